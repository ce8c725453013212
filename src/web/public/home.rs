//! The front page, with the broadest classes of each scheme.

use std::cmp::Reverse;

use askama::Template;

use super::{Choices, html, quoted};
use crate::error::Result;
use crate::model::Element;
use crate::query::Query;
use crate::text::{phrase, words};
use crate::vocabulary::Scheme;
use crate::web::site::{Answer, Site};

const SCHEMES: usize = 12;
const CLASSES: usize = 24;

#[derive(Template)]
#[template(path = "home.html")]
struct Home<'a> {
    site: &'a Site<'a>,
    query: &'a str,
    total: String,
    parts: [(&'static str, Vec<Choices>); 2],
}

pub(in crate::web) fn home(site: &Site) -> Result<Answer> {
    let (shelf, levels) = (site.checker.shelf, site.store.level_schemes()?);
    let mut parts = [
        ("Browse by subject", Vec::new()),
        ("Browse by level", Vec::new()),
    ];
    let mut schemes = site.store.schemes(shelf)?;
    schemes.sort_by_cached_key(|scheme| Reverse(scheme.uses()));
    for mut scheme in schemes.into_iter().take(SCHEMES) {
        let is_named = |source: &String| {
            words::is_same(
                shelf
                    .claimed(Element::TAXON_ID, source)
                    .map_or(source, |list| &list.about.name),
                &scheme.name,
            )
        };
        let is_of_levels = scheme.vocabulary.is_some_and(|list| list.about.is_ordered)
            || levels.iter().any(is_named);
        parts[usize::from(is_of_levels)]
            .1
            .push(broadest(&mut scheme));
    }
    html(
        200,
        &Home {
            site,
            query: "",
            total: phrase::counted(site.store.count(&Query::all())?, "learning resource"),
            parts,
        },
    )
}

/// The fullest of the classes at the top, in their own order.
fn broadest(scheme: &mut Scheme) -> Choices {
    let counts = scheme.counts();
    let mut classes: Vec<usize> = (0..counts.len())
        .filter(|class| counts[*class] > 0 && scheme.classes[*class].parents.is_empty())
        .collect();
    classes.sort_by_key(|class| Reverse(counts[*class]));
    classes.truncate(CLASSES);
    classes.sort_by_cached_key(|class| scheme.rank(*class));
    let mut choices = Choices {
        heading: scheme
            .vocabulary
            .map_or(&scheme.name, |list| &list.about.title)
            .clone(),
        links: Vec::new(),
    };
    for (class, records) in classes
        .into_iter()
        .map(|class| (&scheme.classes[class], counts[class]))
    {
        if let Some(place) = quoted(&format!("{}/{}", scheme.name, class.code)) {
            choices.add(
                if class.label.is_empty() {
                    &class.code
                } else {
                    &class.label
                },
                format!("under:{place}"),
                records,
            );
        }
    }
    choices
}

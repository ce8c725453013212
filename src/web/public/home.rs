//! The front page, with the broadest classes of each scheme.

use std::cmp::Reverse;

use askama::Template;
use hyper::StatusCode;

use super::{Choices, html, quoted};
use crate::error::Result;
use crate::model::Element;
use crate::query::Query;
use crate::text::{phrase, words};
use crate::vocabulary::{Scheme, Shelf};
use crate::web::site::{Answer, Site};

const SCHEMES: usize = 12;
const CLASSES_IN_SCHEME: usize = 24;

/// The front page.
#[derive(Template)]
#[template(path = "home.html")]
struct Home<'a> {
    site: &'a Site<'a>,
    query: &'a str,
    total: String,
    /// Each has its heading and its schemes.
    sections: [(&'static str, Vec<Choices>); 2],
}

pub(in crate::web) fn home(site: &Site) -> Result<Answer> {
    let level_sources = site.view.level_schemes()?;
    let mut schemes = site.view.schemes()?;
    schemes.sort_by_cached_key(|scheme| Reverse(scheme.uses()));
    schemes.truncate(SCHEMES);

    let mut subjects = Vec::new();
    let mut levels = Vec::new();
    for scheme in &mut schemes {
        if is_of_levels(scheme, &level_sources, site.view.shelf()) {
            levels.push(broadest_classes(scheme));
        } else {
            subjects.push(broadest_classes(scheme));
        }
    }

    let page = Home {
        site,
        query: "",
        total: phrase::counted(site.view.count(&Query::all())?, "learning resource"),
        sections: [("Browse by subject", subjects), ("Browse by level", levels)],
    };
    html(StatusCode::OK, &page)
}

/// `level_sources` are the names under which records give the schemes of their levels.
fn is_of_levels(scheme: &Scheme, level_sources: &[String], shelf: &Shelf) -> bool {
    let is_ordered = scheme.vocabulary.is_some_and(|list| list.about.is_ordered);
    let names_scheme = |source: &String| {
        let list = shelf.claimed(Element::TAXON_ID, source);
        let name = list.map_or(source, |list| &list.about.name);
        words::is_same(name, &scheme.name)
    };
    is_ordered || level_sources.iter().any(names_scheme)
}

/// The fullest of the classes at the top, in their own order.
fn broadest_classes(scheme: &mut Scheme) -> Choices {
    let counts = scheme.counts();
    let mut positions: Vec<usize> = (0..counts.len())
        .filter(|&position| counts[position] > 0 && scheme.classes[position].parents.is_empty())
        .collect();
    positions.sort_by_key(|&position| Reverse(counts[position]));
    positions.truncate(CLASSES_IN_SCHEME);
    positions.sort_by_cached_key(|&position| scheme.rank(position));

    let heading = match scheme.vocabulary {
        Some(list) => &list.about.title,
        None => &scheme.name,
    };
    let mut choices = Choices::new(heading.clone());
    for position in positions {
        let class = &scheme.classes[position];
        let label = if class.label.is_empty() {
            &class.code
        } else {
            &class.label
        };
        if let Some(place) = quoted(&format!("{}/{}", scheme.name, class.code)) {
            choices.add(label, format!("under:{place}"), counts[position]);
        }
    }
    choices
}

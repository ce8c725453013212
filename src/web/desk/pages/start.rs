//! The first page: how many records conform, and what to mend next.

use std::sync::Arc;

use askama::Template;

use super::import;
use super::widgets::{Item, Link, Menu};
use crate::catalogue::{Catalogue, Cure, Shortfall};
use crate::check::Severity;
use crate::error::Result;
use crate::query::Query;
use crate::text::phrase;
use crate::web::desk::Desk;
use crate::web::desk::reply::{Reply, Section};
use crate::web::desk::request::Request;
use crate::web::desk::selection::Selection;
use crate::web::desk::task::Errand;

const CHORES_SHOWN: usize = 12;

#[derive(Template)]
#[template(path = "desk/start.html")]
struct Start {
    profile: String,
    profiles: Menu,
    records: u64,
    conforming: u64,
    failing: String,
    required: Vec<Chore>,
    advised: Vec<Chore>,
}

/// One problem, with the way to be rid of it.
struct Chore {
    description: String,
    records: Link,
    cure: Link,
}

pub(in crate::web::desk) fn show(desk: &Arc<Desk>, request: &Request) -> Result<Reply> {
    if desk.open()?.count_matches(&Query::all())? == 0 {
        return import::invite(desk, request);
    }

    // The first time, every record has to be checked.
    Errand::new(Section::Start, "Checking the records", "/history").show(desk, |job| {
        let edition = job.catalogue.edition()?;
        let start = Start::of(job.desk, job.catalogue)?;
        Ok(job.page("Start", &start)?.of_edition(&edition).into())
    })
}

pub(in crate::web::desk) fn state(desk: &Arc<Desk>, _: &Request) -> Result<Reply> {
    let edition = desk.open()?.edition()?;
    Ok(Reply::Json(edition.change.to_string().into()))
}

pub(in crate::web::desk) fn use_profile(desk: &Arc<Desk>, request: &Request) -> Result<Reply> {
    let catalogue = desk.open()?;
    let before = catalogue.edition()?;

    catalogue.use_profile(request.text("profile"))?;
    desk.announce_latest(&catalogue, &before)?;
    Ok(Reply::Redirect("/".to_owned()))
}

impl Start {
    fn of(desk: &Desk, catalogue: &Catalogue) -> Result<Self> {
        let rulebook = catalogue.rulebook()?;
        let mut profiles = Vec::new();
        for text in &rulebook.profiles {
            // A loaded profile that no longer reads is still named.
            let title = rulebook.profile(Some(&text.name)).map(|own| own.title);
            let label = titled(&text.name, &title.unwrap_or_default());
            profiles.push(Item::new(&text.name, label));
        }

        desk.cache.with_checkup(catalogue, |checkup| {
            let (required, advised): (Vec<_>, Vec<_>) = checkup
                .shortfalls()
                .into_iter()
                .partition(|shortfall| shortfall.severity == Severity::Error);
            let chores = |shortfalls: Vec<Shortfall>| {
                let first = shortfalls.into_iter().take(CHORES_SHOWN);
                first.map(Chore::of).collect()
            };
            let failing = format!("fails:{}", checkup.profile);

            Self {
                profile: checkup.profile.to_uppercase(),
                profiles: Menu::of(profiles).choosing(&checkup.profile),
                records: checkup.records(),
                conforming: checkup.conforming(),
                failing: Selection::default().narrowed(&failing).list(),
                required: chores(with_one_automatic(required)),
                advised: chores(advised),
            }
        })
    }
}

impl Chore {
    fn of(shortfall: Shortfall) -> Self {
        let problem = shortfall.problem;
        let selection = Selection::default().narrowed(&problem.condition);
        let is_error = shortfall.severity == Severity::Error;

        let cure = match problem.cure {
            Cure::Automatic if is_error => Link::new("Let lomcat mend it", "/conform"),
            Cure::Map => Link::new("Map the terms", "/map"),
            Cure::Classify => Link::new("Choose subjects", selection.at("/suggest")),
            Cure::Give(field) => {
                let address = selection.at_with("/change", "field", field);
                Link::new("Give them one", address)
            }
            Cure::Automatic | Cure::Edit => Link::new("Go through them", selection.list()),
        };
        Self {
            description: problem.description,
            records: Link::new(
                phrase::counted(shortfall.records, "record"),
                selection.list(),
            ),
            cure,
        }
    }
}

/// One step mends all that lomcat can, so the commonest such problem stands for the others.
fn with_one_automatic(shortfalls: Vec<Shortfall>) -> Vec<Shortfall> {
    let (automatic, mut others): (Vec<_>, Vec<_>) = shortfalls
        .into_iter()
        .partition(|shortfall| matches!(shortfall.problem.cure, Cure::Automatic));
    let unlisted = automatic.len().saturating_sub(1) as u64;

    if let Some(mut first) = automatic.into_iter().next() {
        if unlisted > 0 {
            let things = phrase::counted(unlisted, "other thing");
            first.problem.description += &format!(", and {things} that lomcat can mend");
        }
        others.insert(0, first);
    }
    others
}

/// A profile's title, after its name unless it starts with that.
fn titled(name: &str, title: &str) -> String {
    let name = name.to_uppercase();
    if title.to_uppercase().starts_with(&name) {
        title.to_owned()
    } else {
        format!("{name}: {title}")
    }
}

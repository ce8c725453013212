//! Mapping one's own terms and subjects to those that the profile accepts.

use std::sync::Arc;

use askama::Template;

use super::targets::{Targets, Verdicts};
use super::widgets::{Cures, Hidden};
use crate::catalogue::{MapOptions, Operation};
use crate::edit::Occasion;
use crate::error::Result;
use crate::text::phrase;
use crate::web::desk::Desk;
use crate::web::desk::proposal::Proposal;
use crate::web::desk::reply::{Reply, Section};
use crate::web::desk::request::Request;
use crate::web::desk::selection::Selection;
use crate::web::desk::task::{Errand, Job};

const ROWS_SHOWN: usize = 200;

#[derive(Template)]
#[template(path = "desk/map.html")]
struct Form {
    cures: Cures,
    hidden: Hidden,
    profile: String,
    targets: Targets,
    unshown: u64,
    has_mistake: bool,
}

pub(in crate::web::desk) fn ask(desk: &Arc<Desk>, request: &Request) -> Result<Reply> {
    let selection = Selection::of(request);
    Errand::new(Section::Cure, "Looking at the terms", "/")
        .show(desk, move |job| form(job, &selection, &Verdicts::default()))
}

pub(in crate::web::desk) fn preview(desk: &Arc<Desk>, request: &Request) -> Result<Reply> {
    let selection = Selection::of(request);
    let request = request.clone();

    Errand::new(Section::Cure, "Previewing", selection.at("/map")).start(desk, move |job| {
        let catalogue = job.catalogue;
        let verdicts =
            catalogue.with_editor(None, Occasion::now(), |own| Verdicts::of(own, &request))?;
        if verdicts.has_mistake {
            return form(job, &selection, &verdicts);
        }

        // The shell takes a person's decisions from a sheet.
        let chosen = selection.chosen(job.desk, catalogue)?;
        let command = chosen.command("map").option("--apply", ["map.xlsx"]);
        let operation = Operation::Map {
            records: chosen.records(),
            mappings: verdicts.mappings,
        };
        Proposal::new(operation, command, "/").put(job)
    })
}

fn form(job: &Job, selection: &Selection, verdicts: &Verdicts) -> Result<Reply> {
    let catalogue = job.catalogue;
    let chosen = selection.chosen(job.desk, catalogue)?;
    let options = MapOptions::default();
    let unmapped = catalogue.unmapped(&chosen.query, &options, &mut || job.advance())?;

    let mut values: Vec<_> = unmapped.values.iter().enumerate().collect();
    values.sort_by_key(|(_, value)| std::cmp::Reverse(value.records));
    values.truncate(ROWS_SHOWN);
    values.sort_by_key(|(position, _)| *position);

    let mut targets = Targets::default();
    for (_, value) in &values {
        targets.add(value, unmapped.choices(value), verdicts);
    }

    let form = Form {
        cures: Cures::new("/map", selection, &chosen),
        hidden: Hidden(selection.arguments()),
        profile: unmapped.judge.to_uppercase(),
        targets,
        unshown: (unmapped.values.len() - values.len()) as u64,
        has_mistake: verdicts.has_mistake,
    };
    let page = job.page("Map your terms", &form)?;
    Ok(page.refused_if(verdicts.has_mistake).into())
}

//! Every value of one field, with its number of records, to filter by or to rename.

use std::sync::Arc;

use askama::Template;

use super::filters::Filter;
use super::widgets::{Hidden, Menu, heading_of};
use crate::catalogue::{Facet, Operation, Variants};
use crate::edit::{Column, Occasion, Replacement};
use crate::error::{Error, Result};
use crate::model::Element;
use crate::text::phrase;
use crate::web::desk::Desk;
use crate::web::desk::proposal::Proposal;
use crate::web::desk::reply::{Reply, Section};
use crate::web::desk::request::{Request, argument};
use crate::web::desk::selection::Selection;
use crate::web::desk::task::Errand;

const VALUES_SHOWN: usize = 200;
const VARIANTS_SHOWN: usize = 30;

#[derive(Template)]
#[template(path = "desk/values.html")]
struct Values<'a> {
    selection: &'a Selection,
    field: &'a str,
    fields: Menu,
    /// What the listed values must hold.
    part: &'a str,
    records: String,
    total: u64,
    /// Each as it is stored, with its filter.
    values: Vec<(String, Filter)>,
    variants: Vec<Variants>,
}

pub(in crate::web::desk) fn list(desk: &Arc<Desk>, request: &Request) -> Result<Reply> {
    let selection = Selection::of(request);
    let field = request.given("field").unwrap_or("keyword").to_owned();
    let part = request.text("part").trim().to_owned();

    Errand::new(Section::Records, "Counting the values", selection.list()).show(desk, move |job| {
        let catalogue = job.catalogue;
        let edition = catalogue.edition()?;
        let chosen = selection.chosen(job.desk, catalogue)?;
        let element = Column::find(&field).map_or(Element::ROOT, |column| column.element());

        let mut values = catalogue.facet(&field, &chosen.query)?;
        let sought = part.to_lowercase();
        values.retain(|value| value.value.to_lowercase().contains(&sought));
        let mut variants = match catalogue.variants(Facet::named(&field)?, &chosen.query) {
            // Terms, codes and dates have no variants.
            Err(Error::Refused(_)) => Vec::new(),
            variants => variants?,
        };
        variants.truncate(VARIANTS_SHOWN);

        let page = Values {
            selection: &selection,
            field: &field,
            fields: Menu::of_columns(job.desk, catalogue)?.choosing(&field),
            part: &part,
            records: chosen.in_words(),
            total: values.len() as u64,
            values: catalogue.with_editor(None, Occasion::now(), |editor| {
                let first = values.iter().take(VALUES_SHOWN);
                let filter = |value| Filter::of(editor.checker, &field, element, value);
                Ok(first.map(|own| (own.value.clone(), filter(own))).collect())
            })?,
            variants,
        };
        Ok(job.page("Values", &page)?.of_edition(&edition).into())
    })
}

/// Gives one or more values another spelling, wherever the records have them whole.
pub(in crate::web::desk) fn rename(desk: &Arc<Desk>, request: &Request) -> Result<Reply> {
    let selection = Selection::of(request);
    let field = request.text("field").to_owned();
    let new = request.text("new").trim();
    let olds = request.all("old").into_iter();
    let pairs: Vec<_> = olds.map(|old| (old.to_owned(), new.to_owned())).collect();
    let back = selection.at_with("/values", "field", &field);

    Errand::new(Section::Records, "Previewing", &back).start(desk, move |job| {
        let chosen = selection.chosen(job.desk, job.catalogue)?;
        let mut command = chosen.explicit_command("set").words([&field, "--whole"]);
        for (old, new) in &pairs {
            command = command.option("--replace", [old, new]);
        }

        let operation = Operation::Replace {
            records: chosen.records(),
            replacement: Replacement {
                column: Column::named(&field)?,
                pairs,
                is_whole: true,
            },
        };
        Proposal::new(operation, command, back).put(job)
    })
}

impl Values<'_> {
    fn hidden(&self) -> Hidden {
        let mut arguments = self.selection.arguments();
        arguments.push(argument("field", self.field));
        Hidden(arguments)
    }
}

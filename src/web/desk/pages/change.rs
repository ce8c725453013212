//! Changing many records at once.

use std::sync::Arc;

use askama::Template;

use super::widgets::{Hidden, Menu};
use crate::catalogue::{Catalogue, Edit, Operation};
use crate::edit::{Column, Replacement, Transfer};
use crate::error::{Error, Result};
use crate::web::desk::Desk;
use crate::web::desk::proposal::Proposal;
use crate::web::desk::reply::{Page, Reply, Section, sentence};
use crate::web::desk::request::{Request, malformed};
use crate::web::desk::selection::{Chosen, Selection};
use crate::web::desk::task::{Errand, Job};

/// Each way to change a field, by the name that the form sends.
const WAYS: [(&str, &str); 6] = [
    ("set", "Give it this value, in place of any that it has"),
    ("add", "Add this value"),
    ("remove", "Remove this value"),
    ("replace", "Replace some text within it by this"),
    ("move", "Move one of your own columns into it"),
    ("clear", "Empty it"),
];

#[derive(Template)]
#[template(path = "desk/change.html")]
struct Form<'a> {
    typed: &'a Request,
    selection: Selection,
    records: String,
    fields: Menu,
    own_columns: Menu,
    mistake: Option<String>,
}

pub(in crate::web::desk) fn ask(desk: &Arc<Desk>, request: &Request) -> Result<Reply> {
    form(desk, &desk.open()?, request, None)
}

pub(in crate::web::desk) fn fields(desk: &Arc<Desk>, request: &Request) -> Result<Reply> {
    let typed = request.clone();
    let back = crate::web::desk::request::address("/change", &request.arguments);

    Errand::new(Section::Records, "Previewing", back).start(desk, move |job| {
        let selection = Selection::of(&typed);
        let chosen = selection.chosen(job.desk, job.catalogue)?;

        match proposal(&typed, &chosen, selection.list()).and_then(|own| own.put(job)) {
            Err(Error::Interrupted) => Err(Error::Interrupted),
            Err(error) => form(job.desk, job.catalogue, &typed, Some(sentence(&error))),
            preview => preview,
        }
    })
}

pub(in crate::web::desk) fn fix(desk: &Arc<Desk>, request: &Request) -> Result<Reply> {
    preview(desk, request, |chosen, list| {
        Proposal::new(Edit::fix(chosen.records()), chosen.command("fix"), list)
    })
}

pub(in crate::web::desk) fn delete(desk: &Arc<Desk>, request: &Request) -> Result<Reply> {
    preview(desk, request, |chosen, list| {
        let command = chosen.explicit_command("delete");
        Proposal::new(Edit::delete(chosen.records()), command, list)
    })
}

/// `propose` is given the records, and the address of their list.
fn preview(
    desk: &Arc<Desk>,
    request: &Request,
    propose: fn(&Chosen, String) -> Proposal,
) -> Result<Reply> {
    let selection = Selection::of(request);

    Errand::new(Section::Records, "Previewing", selection.list()).start(desk, move |job: &Job| {
        let chosen = selection.chosen(job.desk, job.catalogue)?;
        propose(&chosen, selection.list()).put(job)
    })
}

fn form(
    desk: &Desk,
    catalogue: &Catalogue,
    typed: &Request,
    mistake: Option<String>,
) -> Result<Reply> {
    let selection = Selection::of(typed);
    let field = typed.given("field").unwrap_or("keyword");
    let form = Form {
        typed,
        records: selection.chosen(desk, catalogue)?.in_words(),
        selection,
        fields: Menu::of_columns(desk, catalogue)?.choosing(field),
        own_columns: Menu::of_own_columns(desk, catalogue)?.choosing(typed.text("from")),
        mistake,
    };

    let page = Page::new(Section::Records, "Change many", &form)?;
    Ok(page.refused_if(form.mistake.is_some()).into())
}

fn proposal(typed: &Request, chosen: &Chosen, next: String) -> Result<Proposal> {
    let records = chosen.records();
    let command = chosen.explicit_command("set");
    let field = typed.text("field");
    let value = typed.text("value").trim();

    let operator = match typed.text("way") {
        "replace" => {
            let old = typed.text("old");
            let new = typed.text("value");
            let replacement = Replacement {
                column: Column::named(field)?,
                pairs: vec![(old.to_owned(), new.to_owned())],
                is_whole: false,
            };
            let operation = Operation::Replace {
                records,
                replacement,
            };
            let command = command.words([field]).option("--replace", [old, new]);
            return Ok(Proposal::new(operation, command, next));
        }
        "move" => {
            let from = typed.text("from");
            let separator = typed.given("split");
            let transfer = Transfer::new(from, field, separator)?;
            let command = command
                .option("--move", [from, field])
                .option("--split", separator);
            let operation = Operation::Transfer { records, transfer };
            return Ok(Proposal::new(operation, command, next));
        }
        "clear" => None,
        _ if value.is_empty() => return Err(Error::Request("type a value".to_owned())),
        "set" => Some("="),
        "add" => Some("+="),
        "remove" => Some("-="),
        _ => return Err(malformed()),
    };

    let assignment = match operator {
        // A space keeps a value's own equals sign from reading as part of a comparison.
        Some(operator) if value.starts_with('=') => format!("{field}{operator} {value}"),
        Some(operator) => format!("{field}{operator}{value}"),
        None => format!("{field}="),
    };
    let edit = Edit::set(records, [&assignment])?;
    Ok(Proposal::new(edit, command.words([assignment]), next))
}

impl Form<'_> {
    fn way(&self) -> &str {
        self.typed.given("way").unwrap_or("set")
    }

    fn hidden(&self) -> Hidden {
        Hidden(self.selection.arguments())
    }
}

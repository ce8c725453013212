//! All that is known of one record, with its history, and a form for a review.

use std::sync::Arc;

use askama::Template;

use crate::catalogue::{
    Catalogue, CommandText, Commit, EditOptions, Effect, Operation, Setting, Step,
};
use crate::edit::Annotation;
use crate::error::Result;
use crate::model::{Element, RecordId, address};
use crate::report::{card, contrast};
use crate::text::phrase;
use crate::web::desk::Desk;
use crate::web::desk::reply::{Announcement, Page, Reply, Section, sentence};
use crate::web::desk::request::Request;

#[derive(Template)]
#[template(path = "desk/card.html")]
struct Card<'a> {
    id: RecordId,
    title: &'a str,
    /// Where the resource is, if that is on the web.
    location: Option<String>,
    sections: Vec<card::Section>,
    steps: Vec<Step>,
    typed: &'a Request,
    institution: Option<String>,
    mistake: Option<String>,
}

pub(in crate::web::desk) fn show(desk: &Arc<Desk>, request: &Request) -> Result<Reply> {
    page(&desk.open()?, request, None)
}

pub(in crate::web::desk) fn review(desk: &Arc<Desk>, request: &Request) -> Result<Reply> {
    let catalogue = desk.open()?;
    let id = request.record()?;
    let review = Annotation {
        author: request.given("author").map(str::to_owned),
        comment: request.text("comment").trim().replace("\r\n", "\n"),
        stars: request
            .number("stars")
            .filter(|stars| (1..=5).contains(stars)),
    };

    let command = CommandText::new("annotate")
        .words([&id.to_string(), &review.comment])
        .option("--stars", review.stars.map(|stars| stars.to_string()))
        .option("--author", &review.author);
    let options = EditOptions {
        command: command.finish(),
        ..EditOptions::default()
    };

    let edit = Operation::Annotate { id, review }.into();
    match catalogue.run(&edit, &options, Commit::Always, &mut |_| {}) {
        Ok(outcome) => {
            desk.announce(Announcement::of(&outcome, options.command));
            Ok(Reply::Redirect(format!("/record/{id}/card")))
        }
        Err(error) => page(&catalogue, request, Some(sentence(&error))),
    }
}

fn page(catalogue: &Catalogue, request: &Request, mistake: Option<String>) -> Result<Reply> {
    let id = request.record()?;
    let details = catalogue.details(id)?;
    let record = &details.record;
    let location = record.root.first_text(Element::LOCATION);

    let card = Card {
        id,
        title: record.title(),
        location: location.and_then(address::web).map(String::from),
        sections: details.sections(),
        steps: catalogue.history_of(id)?,
        typed: request,
        institution: catalogue.setting(&Setting::NAME)?,
        mistake,
    };
    let page = Page::new(Section::Records, &format!("Record {id}"), &card)?;
    Ok(page
        .of_revision(id, &record.revision())
        .refused_if(card.mistake.is_some())
        .into())
}

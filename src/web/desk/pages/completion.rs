//! What a form's script asks for as a person types: completions, and suggested classes.

use std::sync::Arc;

use serde_json::{Value as Json, json};

use super::entries::suggested_scheme;
use crate::catalogue::Catalogue;
use crate::edit::questionnaire::{Answer, Entry};
use crate::edit::{Column, Editor, Kind, Occasion, label};
use crate::error::Result;
use crate::model::{Datatype, Element, Record, language};
use crate::text::words;
use crate::web::desk::Desk;
use crate::web::desk::reply::Reply;
use crate::web::desk::request::Request;

const COMPLETIONS: usize = 20;
/// The fields whose text a class is suggested from.
const TELLING_FIELDS: [&str; 3] = ["title", "description", "keyword"];

/// The terms of a field's lists, and then the values in use, that hold what has been typed.
pub(in crate::web::desk) fn values(desk: &Arc<Desk>, request: &Request) -> Result<Reply> {
    let catalogue = desk.open()?;
    let typed = words::fold(request.text("text"));

    with_entry(&catalogue, request, |editor, entry| {
        let element = entry.question.column.element();
        let mut candidates = entry.question.choices.clone();
        candidates.extend(in_use(desk, &catalogue, entry)?);
        if element.datatype() == Datatype::Language {
            candidates.splice(0..0, language::tag(request.text("text")));
        }

        let people = catalogue.people()?;
        let mut offered: Vec<String> = Vec::new();
        let mut completions = Vec::new();
        for value in candidates {
            let label = label::readable(editor.checker, element, &value);
            let fits = [&value, &label]
                .iter()
                .any(|text| words::fold(text).contains(&typed));
            if !fits || offered.contains(&value) {
                continue;
            }

            let person = match (entry.question.kind, people.card_of(&value)) {
                (Kind::Person, Some(card)) => Answer::of_card(&card),
                _ => Answer::default(),
            };
            completions.push(json!({
                "value": value,
                "label": label,
                "organisation": person.organisation,
                "email": person.email,
            }));
            offered.push(value);
            if offered.len() == COMPLETIONS {
                break;
            }
        }
        Ok(completions)
    })
}

/// The likeliest classes for what is in the form now.
pub(in crate::web::desk) fn classes(desk: &Arc<Desk>, request: &Request) -> Result<Reply> {
    let catalogue = desk.open()?;

    with_entry(&catalogue, request, |editor, entry| {
        let Some(scheme) = suggested_scheme(editor.checker, entry) else {
            return Ok(Vec::new());
        };

        let mut record = Record::empty();
        for field in TELLING_FIELDS {
            let texts = request.all(field).into_iter().map(str::to_owned);
            editor.write(&mut record, &Column::named(field)?, &Vec::from_iter(texts));
        }

        let classifier = desk.cache.classifier(&catalogue, &scheme.about.name)?;
        let suggestions = classifier.suggest(&record).into_iter();
        let classes = suggestions.map(|one| {
            let value = editor.class_as_shown(&entry.question, &one.class.text);
            json!({ "value": value, "label": one.class.label })
        });
        Ok(classes.collect())
    })
}

/// A field that the form has no entry for gets an empty list.
fn with_entry(
    catalogue: &Catalogue,
    request: &Request,
    list: impl FnOnce(&Editor, &Entry) -> Result<Vec<Json>>,
) -> Result<Reply> {
    let key = request.text("field");
    catalogue.with_editor(None, Occasion::now(), |editor| {
        let entries = editor.questionnaire(&Record::empty()).entries;

        let items = match entries.iter().find(|entry| entry.is_named(key)) {
            Some(entry) => list(editor, entry)?,
            None => Vec::new(),
        };
        Ok(Reply::Json(items.into()))
    })
}

/// No two records share a title or an address, and a class of any scheme is more than its label.
fn in_use(desk: &Desk, catalogue: &Catalogue, entry: &Entry) -> Result<Vec<String>> {
    if let Kind::Class(selection) = entry.question.kind {
        let is_listed = !entry.question.choices.is_empty();
        return match selection.wanted(Element::SCHEME).first() {
            Some(scheme) if !is_listed => catalogue.labels_in_use(scheme),
            _ => Ok(Vec::new()),
        };
    }

    let column = &entry.question.column;
    let is_individual = matches!(
        column.element(),
        Element::TITLE
            | Element::DESCRIPTION
            | Element::LOCATION
            | Element::IDENTIFIER_ENTRY
            | Element::TAXON_PATH
            | Element::RELATION
    );
    if is_individual {
        return Ok(Vec::new());
    }

    let values = desk.cache.values(catalogue, &column.name())?;
    Ok(values.iter().map(|own| own.value.clone()).collect())
}

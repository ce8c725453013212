//! Tidying: a spelling with one reading becomes the standard one, and the original goes into a
//! note.

use crate::model::{
    Datatype, Element, Node, Note, NoteKind, Reading, Record, Value, age, date, duration, language,
    size,
};
use crate::vocabulary::Vocabulary;

pub(crate) fn tidy(record: &mut Record, notes: &mut Vec<Note>) {
    tidy_node(&mut record.root, notes);
}

pub(crate) fn tidy_node(node: &mut Node, notes: &mut Vec<Note>) {
    let element = node.element;
    for value in &mut node.values {
        apply(
            text_reading(element, value),
            &mut value.text,
            element,
            notes,
        );
        if let Some(qualifier) = &mut value.qualifier {
            apply(
                qualifier_reading(element, qualifier),
                qualifier,
                element,
                notes,
            );
        }
    }

    for child in &mut node.children {
        tidy_node(child, notes);
    }
}

fn text_reading(element: Element, value: &Value) -> Reading {
    let text = value.text.as_str();
    match element.datatype() {
        Datatype::Age => age::tidy(text),
        Datatype::Language => language::tidy(text),
        Datatype::DateTime => date::tidy(text),
        Datatype::Duration => duration::tidy(text),
        Datatype::Size => size::tidy(text),
        Datatype::Term if let Some(vocabulary) = Vocabulary::of(element) => {
            let term = vocabulary.term_from(value.qualifier.as_deref(), text);
            respelt(text, term.map(|term| term.code.as_str()))
        }
        _ => Reading::AsWritten,
    }
}

/// The reading of a string's language, or of a term's source.
fn qualifier_reading(element: Element, qualifier: &str) -> Reading {
    match element.datatype() {
        Datatype::LangString | Datatype::Age => language::tidy(qualifier),
        Datatype::Term if let Some(vocabulary) = Vocabulary::of(element) => {
            respelt(qualifier, vocabulary.source(qualifier))
        }
        _ => Reading::AsWritten,
    }
}

/// Unlike [`Reading::of`], this copies nothing for the many terms that are right already.
fn respelt(written: &str, meant: Option<&str>) -> Reading {
    match meant {
        Some(meant) if meant != written => Reading::Tidied(meant.to_owned()),
        _ => Reading::AsWritten,
    }
}

fn apply(reading: Reading, text: &mut String, element: Element, notes: &mut Vec<Note>) {
    match reading {
        Reading::AsWritten => {}
        Reading::Tidied(tidied) => {
            let message = format!("tidied to \"{tidied}\"");
            let original = std::mem::replace(text, tidied);
            notes.push(Note::new(NoteKind::Tidied, element, original, message));
        }
        Reading::Doubtful(reason) => {
            let message = format!("kept as written: {reason}");
            notes.push(Note::new(
                NoteKind::Doubtful,
                element,
                text.clone(),
                message,
            ));
        }
    }
}

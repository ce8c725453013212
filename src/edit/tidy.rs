//! Tidying: a spelling with one reading becomes the standard one, and the original goes into a note.

use crate::model::{
    Datatype, Element, Node, Note, NoteKind, Reading, Record, Value, age, date, duration, language,
    size,
};
use crate::vocabulary::Vocabulary;

pub(crate) fn tidy(record: &mut Record, notes: &mut Vec<Note>) {
    tidy_node(&mut record.root, notes);
}

pub(crate) fn tidy_node(node: &mut Node, notes: &mut Vec<Note>) {
    for value in &mut node.values {
        let (text, qualifier) = readings(node.element, value);
        apply(text, &mut value.text, node.element, notes);
        if let Some(written) = &mut value.qualifier {
            apply(qualifier, written, node.element, notes);
        }
    }
    node.children
        .iter_mut()
        .for_each(|child| tidy_node(child, notes));
}

/// Of a value's text, and of its language or source.
fn readings(element: Element, value: &Value) -> (Reading, Reading) {
    let (text, qualifier) = (value.text.as_str(), value.qualifier.as_deref());
    let of_language = || qualifier.map_or(Reading::AsWritten, language::tidy);
    match element.datatype() {
        Datatype::LangString => (Reading::AsWritten, of_language()),
        Datatype::Age => (age::tidy(text), of_language()),
        Datatype::Language => (language::tidy(text), Reading::AsWritten),
        Datatype::DateTime => (date::tidy(text), Reading::AsWritten),
        Datatype::Duration => (duration::tidy(text), Reading::AsWritten),
        Datatype::Size => (size::tidy(text), Reading::AsWritten),
        Datatype::Term if let Some(vocabulary) = Vocabulary::of(element) => {
            let reading = |written: &str, meant: Option<&str>| {
                meant
                    .filter(|meant| *meant != written)
                    .map_or(Reading::AsWritten, |meant| {
                        Reading::Tidied(meant.to_owned())
                    })
            };
            let code = vocabulary
                .term_from(qualifier, text)
                .map(|term| term.code.as_str());
            (
                reading(text, code),
                reading(
                    qualifier.unwrap_or(""),
                    qualifier.and_then(|source| vocabulary.source(source)),
                ),
            )
        }
        _ => (Reading::AsWritten, Reading::AsWritten),
    }
}

fn apply(reading: Reading, text: &mut String, element: Element, notes: &mut Vec<Note>) {
    match reading {
        Reading::AsWritten => {}
        Reading::Tidied(tidied) => {
            let message = format!("tidied to \"{tidied}\"");
            notes.push(Note::new(
                NoteKind::Tidied,
                element,
                std::mem::replace(text, tidied),
                message,
            ));
        }
        Reading::Doubtful(reason) => {
            notes.push(Note::new(
                NoteKind::Doubtful,
                element,
                text.clone(),
                format!("kept as written: {reason}"),
            ));
        }
    }
}

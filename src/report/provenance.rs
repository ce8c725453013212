//! The sections of a card that say what import made of a record, and where it came from.

use foldhash::HashMap;

use super::card::{Line, Section};
use crate::model::{Note, Origin, Record};
use crate::text::phrase;

/// The first of some equal notes, and the number of the others.
struct NoteGroup<'n> {
    first: &'n Note,
    others: u64,
}

/// One misspelt language can be on every string of a record, so equal notes share a line.
pub(crate) fn notes(notes: &[Note]) -> Section {
    let mut groups: Vec<NoteGroup> = Vec::new();
    let mut positions: HashMap<(&str, &str), usize> = HashMap::default();

    for note in notes {
        let wording = (note.original.as_str(), note.message.as_str());
        if let Some(&position) = positions.get(&wording) {
            groups[position].others += 1;
        } else {
            positions.insert(wording, groups.len());
            groups.push(NoteGroup {
                first: note,
                others: 0,
            });
        }
    }

    Section {
        heading: "Notes from import",
        lines: groups.iter().map(NoteGroup::line).collect(),
    }
}

impl NoteGroup<'_> {
    fn line(&self) -> Line {
        let note = self.first;

        let mut text = String::new();
        if !note.original.is_empty() {
            text += &format!("\"{}\": ", note.original);
        }
        text += &note.message;
        if self.others > 0 {
            let places = phrase::counted(self.others, "other place");
            text += &format!(", here and in {places}");
        }

        (note.element.label().to_owned(), text)
    }
}

/// The record's revision, and each place that it was imported from.
pub(crate) fn whereabouts(record: &Record, origins: &[Origin]) -> Section {
    let mut lines = vec![("Revision".to_owned(), record.revision().0)];

    for origin in origins {
        if let Some(path) = origin.described_file() {
            lines.push(("Described from".to_owned(), path.to_owned()));
            continue;
        }

        let source = origin.source.as_deref().unwrap_or("standard input");
        let place = match origin.line {
            0 => source.to_owned(),
            line => format!("{source}, line {line}"),
        };
        lines.push(("Imported from".to_owned(), place));

        if let Some(identifier) = &origin.oai_identifier {
            lines.push(("OAI identifier".to_owned(), identifier.clone()));
        }
    }

    Section {
        heading: "In this catalogue",
        lines,
    }
}

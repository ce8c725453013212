//! One record, with all that the catalogue keeps beside it.

use super::{Catalogue, Similar};
use crate::error::Result;
use crate::model::{Note, Origin, Record, RecordId};
use crate::report::card::{self, Section};
use crate::report::provenance;

const SIMILAR_RECORDS: usize = 3;

/// A record, the notes that import made on it, where it came from, and others like it.
pub(crate) struct RecordDetails {
    pub(crate) record: Record,
    pub(crate) notes: Vec<Note>,
    pub(crate) origins: Vec<Origin>,
    pub(crate) similar: Vec<Similar>,
}

impl Catalogue {
    pub(crate) fn details(&self, id: RecordId) -> Result<RecordDetails> {
        self.store.consistently(|| {
            Ok(RecordDetails {
                record: self.store.record(id)?,
                notes: self.store.notes(id)?,
                origins: self.store.origins(id)?,
                similar: self.similar(id, SIMILAR_RECORDS)?,
            })
        })
    }
}

impl RecordDetails {
    /// The record's card as its cataloguer sees it. No section is empty.
    pub(crate) fn sections(&self) -> Vec<Section> {
        let mut sections = card::sections(&self.record);
        if !self.notes.is_empty() {
            sections.push(provenance::notes(&self.notes));
        }
        sections.push(provenance::whereabouts(&self.record, &self.origins));

        if !self.similar.is_empty() {
            let line = |other: &Similar| {
                (
                    format!("Record {}", other.id),
                    other.record.title().to_owned(),
                )
            };
            sections.push(Section {
                heading: "Similar records",
                lines: self.similar.iter().map(line).collect(),
            });
        }
        sections
    }
}

//! What an import did, in figures.

use std::fmt;

use crate::format::Problem;
use crate::model::{Note, NoteKind};
use crate::text::phrase;

/// What an import did. It displays as one line.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ImportSummary {
    /// Records that were new.
    pub added: u64,
    /// Records that replaced an earlier version.
    pub updated: u64,
    /// Records that the catalogue had already.
    pub unchanged: u64,
    /// Records that were the same as one that this import had just added.
    pub repeated: u64,
    /// Records and files that could not be read.
    pub refused: u64,
    /// Records or fields that were left alone, because both sides had changed them or a spreadsheet
    /// had damaged them.
    pub conflicts: u64,
    /// Each refusal, conflict and warning.
    pub problems: Vec<Problem>,
    /// Notes made, by [`NoteKind`].
    pub(crate) notes: [u64; NoteKind::ALL.len()],
    /// Notices of deletion that were only counted.
    pub(crate) deletions: u64,
    /// Records that a harvest deleted.
    pub(crate) deleted: u64,
    /// Rows for review that are about no record of this catalogue.
    pub(crate) foreign_rows: u64,
    /// Updated records that kept what had been edited in the catalogue.
    pub(crate) merged: u64,
    /// Added and updated records that have no title.
    pub(crate) without_title: u64,
    /// Added and updated records that have no location.
    pub(crate) without_location: u64,
    /// Whether any of them has HTML where plain text belongs.
    pub(crate) has_html: bool,
}

impl ImportSummary {
    pub(crate) fn count_of(&self, kind: NoteKind) -> u64 {
        self.notes[kind as usize]
    }

    pub(crate) fn count_notes(&mut self, notes: &[Note]) {
        for note in notes {
            self.notes[note.kind as usize] += 1;
        }
    }
}

impl fmt::Display for ImportSummary {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            formatter,
            "{} added, {} updated, {} unchanged, {} refused",
            phrase::number(self.added),
            phrase::number(self.updated),
            phrase::number(self.unchanged),
            phrase::number(self.refused)
        )?;

        if self.deleted > 0 {
            write!(formatter, ", {} deleted", phrase::number(self.deleted))?;
        }
        if self.conflicts > 0 {
            let conflicts = phrase::counted(self.conflicts, "conflict");
            write!(formatter, ", {conflicts}")?;
        }
        Ok(())
    }
}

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
    /// What was done to values on their way in, as a sentence without its full stop.
    pub(crate) fn notes_in_words(&self) -> Option<String> {
        let mut clauses = Vec::new();
        for kind in [
            NoteKind::Tidied,
            NoteKind::Converted,
            NoteKind::Mapped,
            NoteKind::Repaired,
            NoteKind::Doubtful,
        ] {
            let count = self.notes[kind as usize];
            if count == 0 {
                continue;
            }
            clauses.push(match kind {
                NoteKind::Tidied => format!("tidied {}", phrase::counted(count, "spelling")),
                NoteKind::Converted => format!("converted {}", phrase::counted(count, "value")),
                NoteKind::Mapped => format!("mapped {}", phrase::counted(count, "value")),
                NoteKind::Described | NoteKind::Supplied => continue,
                NoteKind::Repaired => format!("read past {}", phrase::counted(count, "fault")),
                NoteKind::Doubtful => {
                    format!(
                        "kept {} as written",
                        phrase::counted(count, "doubtful value")
                    )
                }
            });
        }

        if clauses.is_empty() {
            return None;
        }
        Some(phrase::capitalised(&phrase::list(clauses, "and")))
    }

    /// Sentences on the records that the figures do not explain.
    pub(crate) fn matches_in_words(&self) -> Vec<String> {
        let mut sentences = Vec::new();
        match self.repeated {
            0 => {}
            1 => sentences.push(
                "1 row or record repeats another exactly, and was not added again.".to_owned(),
            ),
            count => sentences.push(format!(
                "{} rows or records repeat others exactly, and were not added again.",
                phrase::number(count)
            )),
        }

        if self.merged > 0 {
            let records = phrase::counted(self.merged, "updated record");
            sentences.push(format!("Kept what was edited here in {records}."));
        }
        sentences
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

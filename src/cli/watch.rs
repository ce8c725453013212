//! Telling the user what an import or harvest meets.

use std::sync::Arc;

use super::consent::Consent;
use super::console::Console;
use super::preview::Preview;
use crate::catalogue::{Event, ImportSummary};
use crate::error::Result;
use crate::model::NoteKind;
use crate::text::phrase;

/// A terminal shows this many warnings. Refusals are always shown.
const WARNINGS_SHOWN: u64 = 20;
const FILES_NAMED: usize = 3;

/// What is gathered from an import's events, to be said at its end.
#[derive(Default)]
pub(super) struct Watch {
    pub(super) preview: Preview,
    warnings: u64,
    passed_over: u64,
    first_passed_over: Vec<Arc<str>>,
}

impl Watch {
    pub(super) fn new(consent: Consent) -> Self {
        Self {
            preview: Preview::new(consent),
            ..Self::default()
        }
    }

    pub(super) fn take(&mut self, event: Event, console: &mut Console) {
        match event {
            Event::Reading(place) => console.advance(&place.file),
            Event::Refusal(problem) => console.note(&format!(
                "refused: {}",
                super::hints::explain_problem(&problem)
            )),
            Event::Remark(remark) => console.note(&remark),
            Event::Conflict(problem) => console.note(&format!(
                "conflict: {}",
                super::hints::explain_problem(&problem)
            )),
            Event::Warning(problem) => {
                self.warnings += 1;
                if self.warnings <= WARNINGS_SHOWN || !console.notes_are_read {
                    console.note(&format!(
                        "warning: {}",
                        super::hints::explain_problem(&problem)
                    ));
                }
            }
            Event::PassedOver(name) => {
                self.passed_over += 1;
                self.first_passed_over
                    .extend((self.first_passed_over.len() < FILES_NAMED).then_some(name));
            }
            Event::Update { id, old, new } => self.preview.add(id, Some(old), new),
        }
    }

    pub(super) fn sum_up(&self, summary: &ImportSummary, console: &mut Console) -> Result<()> {
        console.say(&format!("{summary}."))?;
        let counted = |count: u64, noun: &str| (count > 0).then(|| phrase::counted(count, noun));
        let notes = [
            counted(summary.count_of(NoteKind::Tidied), "spelling")
                .map(|count| format!("tidied {count}")),
            counted(summary.count_of(NoteKind::Converted), "value")
                .map(|count| format!("converted {count}")),
            counted(summary.count_of(NoteKind::Repaired), "fault")
                .map(|count| format!("read past {count}")),
            counted(summary.count_of(NoteKind::Doubtful), "doubtful value")
                .map(|count| format!("kept {count} as written")),
        ];
        let notes = Some(phrase::list(notes.into_iter().flatten(), "and"))
            .filter(|notes| !notes.is_empty());
        let unnamed = counted(
            self.passed_over - self.first_passed_over.len() as u64,
            "other",
        );
        let files = phrase::list(
            self.first_passed_over
                .iter()
                .map(|name| name.to_string())
                .chain(unnamed),
            "and",
        );
        let unshown =
            self.warnings.saturating_sub(WARNINGS_SHOWN) * u64::from(console.notes_are_read);
        let remarks = [
            notes.map(|notes| {
                format!(
                    "{}. `show ID` gives each original.",
                    phrase::capitalised(&notes)
                )
            }),
            counted(self.passed_over, "file")
                .map(|count| format!("Passed over {count} with no records: {files}.")),
            counted(summary.foreign_rows, "row").map(|count| {
                format!("The ids of {count} are not from this catalogue, so they were not used.")
            }),
            counted(summary.deletions, "notice")
                .map(|count| format!("Met {count} of a deleted record; import deletes nothing.")),
            counted(unshown, "more warning").map(|count| {
                format!("{count} did not fit; `2> warnings.txt` after the command saves them all.")
            }),
        ];
        remarks
            .iter()
            .flatten()
            .for_each(|remark| console.note(remark));
        Ok(())
    }
}

//! Telling the user what an import or harvest meets.

use std::sync::Arc;

use super::console::Console;
use super::hints::explain_problem;
use super::sheet_reading;
use crate::catalogue::{Event, ImportSummary};
use crate::error::Result;
use crate::format::is_resource_name;
use crate::text::phrase;

/// A terminal shows this many warnings. Refusals are always shown.
const WARNINGS_SHOWN: u64 = 20;
const FILES_NAMED: usize = 3;

/// What is gathered from an import's events, to be said at its end.
#[derive(Default)]
pub(super) struct Watch {
    /// Whether each column of a sheet is shown with some of its values.
    pub(super) shows_samples: bool,
    warnings: u64,
    /// These wait for the end, where they cannot scroll out of sight.
    untitled_files: Vec<String>,
    passed_over: u64,
    first_passed_over: Vec<Arc<str>>,
    has_passed_over_resource: bool,
}

impl Watch {
    pub(super) fn take(&mut self, event: Event, console: &mut Console) {
        match event {
            Event::Reading(place) => console.advance(&place.file),
            Event::Remark(remark) => console.note(&remark),
            Event::Sheet(reading) => {
                if let Some(text) = sheet_reading::describe(&reading, self.shows_samples) {
                    console.note(&text);
                }
            }
            Event::Refusal(problem) => {
                console.note(&format!("refused: {}", explain_problem(&problem)));
            }
            Event::Conflict(problem) => {
                console.note(&format!("conflict: {}", explain_problem(&problem)));
            }
            Event::Warning(problem) => {
                self.warnings += 1;
                if self.warnings <= WARNINGS_SHOWN || !console.notes_are_read {
                    console.note(&format!("warning: {}", explain_problem(&problem)));
                }
            }
            Event::Untitled(problem) => {
                if self.untitled_files.len() < FILES_NAMED {
                    self.untitled_files.push(explain_problem(&problem));
                } else {
                    self.take(Event::Warning(problem), console);
                }
            }
            Event::PassedOver(name) => {
                self.passed_over += 1;
                self.has_passed_over_resource |= is_resource_name(&name);
                if self.first_passed_over.len() < FILES_NAMED {
                    self.first_passed_over.push(name);
                }
            }
            // These are part of the outcome.
            Event::Addition { .. } | Event::Update { .. } => {}
        }
    }

    pub(super) fn sum_up(&self, summary: &ImportSummary, console: &mut Console) -> Result<()> {
        console.say(&format!("{summary}."))?;
        tell_of_matches(summary, console);
        if let Some(sentence) = summary.notes_in_words() {
            console.note(&format!("{sentence}. `show ID` gives each original."));
        }
        self.tell_of_files_passed_over(console);

        if summary.foreign_rows > 0 {
            let rows = phrase::counted(summary.foreign_rows, "row");
            console.note(&format!(
                "The ids of {rows} are not from this catalogue, so they were not used."
            ));
        }
        if summary.deletions > 0 {
            let notices = phrase::counted(summary.deletions, "notice");
            console.note(&format!(
                "Met {notices} of a deleted record; import deletes nothing."
            ));
        }
        self.tell_of_unshown_warnings(console);

        tell_what_is_next(summary, console);
        for warning in &self.untitled_files {
            console.note(&format!("WARNING: {warning}"));
        }
        Ok(())
    }

    /// Sums up the describing of files, which has advice of its own.
    pub(super) fn sum_up_files(
        &self,
        summary: &ImportSummary,
        console: &mut Console,
    ) -> Result<()> {
        console.say(&format!("{summary}."))?;
        tell_of_matches(summary, console);
        self.tell_of_unshown_warnings(console);
        Ok(())
    }

    fn tell_of_unshown_warnings(&self, console: &mut Console) {
        if self.warnings > WARNINGS_SHOWN && console.notes_are_read {
            let unshown = phrase::counted(self.warnings - WARNINGS_SHOWN, "more warning");
            console.note(&format!(
                "{unshown} did not fit; `2> warnings.txt` after the command saves them all."
            ));
        }
    }

    fn tell_of_files_passed_over(&self, console: &mut Console) {
        if self.passed_over == 0 {
            return;
        }

        let names: Vec<String> = self.first_passed_over.iter().map(Arc::to_string).collect();
        let unnamed = self.passed_over - names.len() as u64;
        console.note(&format!(
            "Passed over {} with no records: {}.",
            phrase::counted(self.passed_over, "file"),
            phrase::list_with_others(names, unnamed)
        ));
        if self.has_passed_over_resource {
            console.note("`describe` makes records of the files themselves.");
        }
    }
}

fn tell_of_matches(summary: &ImportSummary, console: &mut Console) {
    for sentence in summary.matches_in_words() {
        console.note(&sentence);
    }
}

/// Says what the records that have just been written lack, and which command helps.
fn tell_what_is_next(summary: &ImportSummary, console: &mut Console) {
    tell_of_gap(summary.without_title, "title", "title", console);
    tell_of_gap(summary.without_location, "address", "location", console);

    if summary.has_html {
        console.note("Some descriptions hold HTML. `fix` would clean it, and shows how first.");
    } else if summary.added > 0 && console.notes_are_read {
        console.note("Next, `find` lists the records, and `quality` shows what they lack.");
    }
}

fn tell_of_gap(records: u64, lacking: &str, field: &str, console: &mut Console) {
    let command = format!("`find missing:{field}`");

    match records {
        0 => {}
        1 => console.note(&format!("1 record has no {lacking}: {command} shows it.")),
        _ => console.note(&format!(
            "{} records have no {lacking}: {command} lists them.",
            phrase::number(records)
        )),
    }
}

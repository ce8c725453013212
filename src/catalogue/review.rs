//! Taking a reviewed row back: a merge of its cells, the record as it was exported, and the record
//! as it is now.

use foldhash::HashMap;

use super::import::{Event, Import};
use super::intake::Arrival;
use crate::edit::typed::Typing;
use crate::edit::{self, Column, Prefer, Retyped, cell, label};
use crate::error::Result;
use crate::format::Problem;
use crate::format::sheet::{Review, damage};
use crate::model::{Datatype, Element, Record};
use crate::own_extension::OwnExtension;
use crate::remedy::Remedy;
use crate::text::phrase;
use crate::vocabulary::built_in;

impl Import<'_, '_> {
    /// An id means nothing without its revision, which only this catalogue can know.
    pub(super) fn take_review(&mut self, review: Review) -> Result<()> {
        let id = review.id;
        let Some(exported) = self.change.at_revision(id, &review.revision)? else {
            self.summary.foreign_rows += 1;
            self.seen.protect_all();
            return self.take_record(Arrival::new(review.into_record(), self.options.as_is));
        };

        (self.observe)(Event::Reading(&review.place()));
        let later = match self.change.revision(id)? {
            Some(revision) if revision == review.revision => None,
            Some(_) => Some(self.change.stored(id)?.record),
            None => {
                let cause = format!("record {id} has been deleted since the export, and stays so");
                self.hold_back(problem(&review, cause));
                return Ok(());
            }
        };
        self.seen.insert(id);

        let cells = self.edited_cells(&review, &exported, later.as_ref());
        if cells.is_empty() {
            self.summary.unchanged += 1;
            return Ok(());
        }

        let current = later.unwrap_or_else(|| exported.clone());
        let prefer = if self.options.overwrite {
            Prefer::Theirs
        } else {
            Prefer::Ours
        };
        let (merged, notes) = edit::revise(&exported, cells, &current, prefer);
        if prefer == Prefer::Ours {
            for conflict in &merged.conflicts {
                let problem = problem(&review, conflict.describe(id));
                self.hold_back(problem.with_remedy(Remedy::Overwrite));
            }
        }

        if merged.record == current {
            self.summary.unchanged += 1;
            return Ok(());
        }
        self.summary.updated += 1;
        for note in &notes {
            self.summary.notes[note.kind as usize] += 1;
        }
        (self.observe)(Event::Update {
            id,
            old: &current,
            new: Some(&merged.record),
        });
        self.change.edit(id, current, merged.record, notes)
    }

    /// The cells that a person has changed. Anything doubtful about the others is reported.
    /// `later` is the record as it is now, if it has changed since the export.
    fn edited_cells(
        &mut self,
        review: &Review,
        exported: &Record,
        later: Option<&Record>,
    ) -> Vec<Retyped> {
        let id = review.id;
        let mut extras = HashMap::<String, Vec<String>>::default();
        for (header, text) in OwnExtension::Column.all(&exported.root) {
            extras.entry(header).or_default().push(text);
        }

        let mut edited = Vec::new();
        for (column, text, typing) in review.cells(self.options.as_is) {
            let old = match column {
                Column::Extra(header) => extras.get(header).cloned().unwrap_or_default(),
                Column::Field { .. } => column.texts(exported),
            };
            let old_cell = cell::join(&old);
            if later.is_none() && old_cell == text {
                continue;
            }

            let name = column.name();
            let mut texts = cell::values(cell::unprotect(text), column.repeats() || old.len() > 1);
            label::restore(column.element(), &mut texts, &old);

            // A cell that was changed back cannot be told from one that was never touched.
            if texts == old || cell::is_unedited(&old_cell, text) {
                if let Some(current) = later
                    && column.texts(current) != old
                {
                    let cause = format!(
                        "the sheet and the catalogue differ in {name} of record {id}. The cell is \
                         {} as it was exported, so the catalogue keeps its later {}. To change \
                         that, export a fresh sheet",
                        phrase::quoted(&old_cell),
                        phrase::quoted(&cell::join(&column.texts(current))),
                    );
                    (self.observe)(Event::Warning(problem(review, cause)));
                }
                continue;
            }

            let added = missing_from(&old, &texts);
            let removed = missing_from(&texts, &old);
            if let Some(reason) = damage(&removed, &added) {
                let cause = format!(
                    "{name} of record {id} was held back: {reason}, from {} to {}",
                    phrase::quoted(&old_cell),
                    phrase::quoted(text),
                );
                self.hold_back(problem(review, cause));
                continue;
            }
            if let Err(error) = check(column, &added, &typing) {
                let cause = format!("{name} of record {id} was held back: {error}");
                self.hold_back(problem(review, cause));
                continue;
            }

            if let Some(list) = added.iter().find(|text| looks_like_list(column, text)) {
                let cause = format!(
                    "{} was taken as one {name} of record {id}, since commas and semicolons \
                     separate nothing in this sheet. Put | between several",
                    phrase::quoted(list),
                );
                (self.observe)(Event::Warning(problem(review, cause)));
            }
            edited.push(Retyped {
                column: column.clone(),
                texts,
                typing,
            });
        }
        edited
    }

    fn hold_back(&mut self, problem: Problem) {
        self.summary.conflicts += 1;
        (self.observe)(Event::Conflict(problem));
    }
}

fn problem(review: &Review, cause: String) -> Problem {
    Problem {
        place: review.place(),
        cause,
        remedy: None,
    }
}

/// Those of `texts` that `others` lack.
fn missing_from<'t>(others: &[String], texts: &'t [String]) -> Vec<&'t str> {
    let is_missing = |text: &&str| !others.iter().any(|other| cell::is_same(other, text));
    texts
        .iter()
        .map(String::as_str)
        .filter(is_missing)
        .collect()
}

/// Why an added text looks like a removed one that a spreadsheet has damaged.
fn damage(removed: &[&str], added: &[&str]) -> Option<&'static str> {
    added
        .iter()
        .find_map(|new| removed.iter().find_map(|old| damage::of(old, new)))
}

fn check(column: &Column, texts: &[&str], typing: &Typing) -> Result<()> {
    for text in texts {
        match &typing.shelf {
            Some(shelf) => column.check(text, shelf.all())?,
            None => column.check(text, built_in())?,
        }
    }
    Ok(())
}

/// Whether one value seems to be several, in a field whose values are a word or two each.
fn looks_like_list(column: &Column, text: &str) -> bool {
    let element = column.element();
    let has_short_values = element == Element::KEYWORD
        || matches!(element.datatype(), Datatype::Term | Datatype::Language);

    has_short_values && column.repeats() && text.contains([',', ';'])
}

//! Taking a reviewed row back: a merge of the cells, the record as it was exported, and the record as it is now.

use super::import::{Event, Import};
use super::intake::Arrival;
use crate::edit::cell;
use crate::error::Result;
use crate::format::sheet::{Review, damage};
use crate::model::{Note, Record};
use crate::text::phrase;

impl Import<'_, '_> {
    /// An id means nothing without its revision, which only this catalogue can know.
    pub(super) fn take_review(&mut self, review: Review) -> Result<()> {
        let (id, place) = (review.id, review.place());
        let Some(exported) = self.change.at_revision(id, &review.revision)? else {
            self.summary.foreign_rows += 1;
            self.seen.protect_all();
            return self.take_record(Arrival::new(review.into_record(), self.options.as_is));
        };
        (self.observe)(Event::Reading(&place));
        let old = match self.change.history_of(id)?.0 {
            Some(revision) if revision == review.revision => exported.clone(),
            Some(_) => self.change.stored(id)?.record,
            None => {
                self.object(
                    &place,
                    format!("record {id} has been deleted since the export, and stays so"),
                );
                return Ok(());
            }
        };
        let mut new = old.clone();
        let merged = merge(&review, &exported, &mut new, self.options.as_is);
        merged
            .objections
            .into_iter()
            .for_each(|cause| self.object(&place, cause));
        self.seen.insert(id);
        if new == old {
            self.summary.unchanged += 1;
            return Ok(());
        }
        self.summary.updated += 1;
        merged
            .notes
            .iter()
            .for_each(|note| self.summary.notes[note.kind as usize] += 1);
        (self.observe)(Event::Update {
            id,
            old: &old,
            new: Some(&new),
        });
        self.change.edit(id, old, new, merged.notes)
    }
}

#[derive(Default)]
pub(super) struct Merged {
    pub(super) notes: Vec<Note>,
    /// What was not applied, and why.
    pub(super) objections: Vec<String>,
}

/// Applies to `current` the cells that differ from `exported`.
pub(super) fn merge(
    review: &Review,
    exported: &Record,
    current: &mut Record,
    as_is: bool,
) -> Merged {
    let (mut merged, before) = (Merged::default(), current.clone());
    let mut cells: Vec<_> = review.cells(as_is).collect();
    cells.sort_by_cached_key(|(column, ..)| column.comes_last(exported));
    for (column, text, mut typing) in cells {
        let old = column.texts(exported);
        let old_cell = cell::join(&old);
        if cell::is_unedited(&old_cell, text) {
            continue;
        }
        let new = cell::values(cell::unprotect(text), column.repeats() || old.len() > 1);
        let removed = || {
            old.iter()
                .filter(|value| !new.iter().any(|kept| cell::is_same(value, kept)))
        };
        let damage = new
            .iter()
            .filter(|value| !old.contains(value))
            .find_map(|value| removed().find_map(|old| damage::of(old, value)));
        let (name, now, change) = (
            column.name(),
            column.texts(&before),
            format!(
                "from {} to {}",
                phrase::quoted(&old_cell),
                phrase::quoted(text)
            ),
        );
        let as_tidied = || {
            let mut wanted = exported.clone();
            column.set(&mut wanted, &new, &mut Default::default());
            column.texts(&wanted)
        };
        if let Some(reason) = damage {
            merged.objections.push(format!(
                "{name} of record {} was held back: {reason}, {change}",
                review.id
            ));
        } else if now == old {
            column.set(current, &new, &mut typing);
            merged.notes.extend(typing.notes);
        } else if now != new && ![&now, &old].contains(&&as_tidied()) {
            let theirs = phrase::quoted(&cell::join(&now));
            merged.objections.push(format!(
                "{name} of record {} was changed {change} here, but to {theirs} in the catalogue, and was left alone",
                review.id
            ));
        }
    }
    merged
}

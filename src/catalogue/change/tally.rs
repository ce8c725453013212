//! Gathering an edit's outcome, record by record.

use foldhash::HashMap;
use xxhash_rust::xxh3::Xxh3;

use super::{Basis, Details, Effect, FieldTotal, Notice, Outcome, RecordDifference};
use crate::check::Checker;
use crate::edit::Occasion;
use crate::model::difference::{self, Difference};
use crate::model::{Record, RecordId};
use crate::own_extension;

/// New records lose nothing, so only a few are listed, however many are asked for.
const ADDITIONS_LISTED: u64 = 20;

/// Is shown every record that an edit touches.
pub(crate) struct Tally<'p> {
    checker: Checker<'p>,
    /// How many altered records are listed one by one.
    pub(super) room: usize,
    pub(super) outcome: Outcome,
    /// Where each field stands in the outcome's totals.
    field_positions: HashMap<String, usize>,
    /// Where each kind of new error stands in the outcome's notices.
    error_positions: HashMap<String, usize>,
    digest: Xxh3,
}

impl<'p> Tally<'p> {
    pub(crate) fn new(checker: Checker<'p>, room: usize, occasion: Occasion) -> Self {
        let outcome = Outcome {
            added: 0,
            changed: 0,
            deleted: 0,
            restored: 0,
            records: Vec::new(),
            fields: Vec::new(),
            notices: Vec::new(),
            summary: String::new(),
            basis: Basis {
                digest: 0,
                occasion,
            },
            change: None,
            matched: 0,
            is_applied: false,
            details: Details::None,
        };

        Self {
            checker,
            room,
            outcome,
            field_positions: HashMap::default(),
            error_positions: HashMap::default(),
            digest: Xxh3::new(),
        }
    }

    /// Counts a new record. Its id is no part of the basis, since anyone's addition would move it.
    pub(crate) fn add(&mut self, id: RecordId, title: impl FnOnce() -> String) {
        self.outcome.added += 1;
        if self.outcome.added <= ADDITIONS_LISTED.min(self.room as u64) {
            self.outcome.records.push(RecordDifference {
                id,
                title: title(),
                effect: Effect::Added,
                fields: Vec::new(),
            });
        }
    }

    /// Counts a record that was there before. `None` is a record that is deleted.
    pub(crate) fn alter(&mut self, id: RecordId, old: Option<&Record>, new: Option<&Record>) {
        self.digest.update(&id.number().to_le_bytes());
        for version in [old, new] {
            let revision = version
                .map(|record| record.revision().0)
                .unwrap_or_default();
            self.rest_on(&revision);
        }

        let mut fields = Vec::new();
        let (effect, record) = match (old, new) {
            (Some(old), Some(new)) => {
                self.outcome.changed += 1;
                fields = difference::between(old, new, own_extension::describe);
                self.total(&fields);
                self.check(id, old, new);
                (Effect::Changed, old)
            }
            (Some(old), None) => {
                self.outcome.deleted += 1;
                (Effect::Deleted, old)
            }
            (None, Some(new)) => {
                self.outcome.restored += 1;
                (Effect::Restored, new)
            }
            (None, None) => return,
        };

        if self.outcome.altered() <= self.room as u64 {
            self.outcome.records.push(RecordDifference {
                id,
                title: record.title().to_owned(),
                effect,
                fields,
            });
        }
    }

    /// Makes a fact part of the basis, so that a change is stale if the fact differs.
    pub(super) fn rest_on(&mut self, fact: &str) {
        self.digest.update(fact.as_bytes());
        self.digest.update(&[0]);
    }

    pub(super) fn notice(&mut self, notice: Notice) {
        self.outcome.notices.push(notice);
    }

    pub(crate) fn finish(mut self, summary: String) -> Outcome {
        self.digest.update(&self.outcome.added.to_le_bytes());
        self.outcome.basis.digest = self.digest.digest128();
        self.outcome.summary = summary;
        self.outcome
    }

    fn total(&mut self, differences: &[Difference]) {
        let totals = &mut self.outcome.fields;
        for difference in differences {
            let position = *self
                .field_positions
                .entry(difference.field.clone())
                .or_insert(totals.len());
            if position == totals.len() {
                totals.push(FieldTotal {
                    field: difference.field.clone(),
                    ..FieldTotal::default()
                });
            }

            let total = &mut totals[position];
            total.records += 1;
            total.removed += difference.removed().len() as u64;
            total.added += difference.added().len() as u64;
        }
    }

    /// Counts the record under each kind of error that it did not have before.
    fn check(&mut self, id: RecordId, old: &Record, new: &Record) {
        let notices = &mut self.outcome.notices;
        let mut counted = Vec::new();
        for error in self.checker.new_errors(old, new) {
            let kind = self.checker.profile.problem(error.element, error.rule);
            let position = *self.error_positions.entry(kind).or_insert(notices.len());
            if counted.contains(&position) {
                continue;
            }
            counted.push(position);

            match notices.get_mut(position) {
                Some(Notice::NewError { records, .. }) => *records += 1,
                _ => notices.push(Notice::NewError {
                    field: error.element.name().to_owned(),
                    records: 1,
                    first: id,
                    message: error.message,
                }),
            }
        }
    }
}

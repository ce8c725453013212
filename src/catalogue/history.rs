//! The changes that a catalogue has had, and what each did to one record.

use super::{Catalogue, Edition, Effect, Logged};
use crate::error::{Error, Result};
use crate::model::difference::{self, Difference};
use crate::model::{Record, RecordId, Revision};
use crate::own_extension;

/// What one change did to one record.
pub(crate) struct Step {
    pub(crate) change: Logged,
    pub(crate) effect: Effect,
    /// The title that the record came or went with.
    pub(crate) title: Option<String>,
    /// For a changed record, each field that differs.
    pub(crate) fields: Vec<Difference>,
}

impl Catalogue {
    pub(crate) fn edition(&self) -> Result<Edition> {
        self.store.edition()
    }

    /// A deleted record has none.
    pub(crate) fn revision(&self, id: RecordId) -> Result<Option<Revision>> {
        self.store.revision(id)
    }

    /// A record as it was at a revision, whatever has become of it since.
    pub(crate) fn record_at(&self, id: RecordId, revision: &Revision) -> Result<Record> {
        let store = &self.store;
        store.consistently(|| {
            if store.revision(id)?.as_ref() == Some(revision) {
                return store.record(id);
            }
            store.earlier_content(id, revision)?.ok_or_else(|| {
                Error::Request(format!("record {id} has never had that version here"))
            })
        })
    }

    /// Every change, latest first.
    pub(crate) fn history(&self) -> Result<Vec<Logged>> {
        let mut changes = self.store.changes()?;
        changes.reverse();
        Ok(changes)
    }

    /// The changes to one record, which may have been deleted, latest first.
    pub(crate) fn history_of(&self, id: RecordId) -> Result<Vec<Step>> {
        let store = &self.store;
        store.consistently(|| {
            let numbers = store.changes_to(id)?;
            let mut after = match store.revision(id)? {
                Some(_) => Some(store.record(id)?),
                None => None,
            };

            let mut steps = Vec::new();
            for change in self.history()? {
                if numbers.binary_search(&change.number).is_ok() {
                    let before = store.before(id, change.number)?.record;
                    steps.push(Step::between(change, before.as_ref(), after.as_ref()));
                    after = before;
                }
            }
            Ok(steps)
        })
    }
}

impl Step {
    fn between(change: Logged, before: Option<&Record>, after: Option<&Record>) -> Self {
        let (effect, fields) = match (before, after) {
            (Some(old), Some(new)) => {
                let fields = difference::between(old, new, own_extension::describe);
                (Effect::Changed, fields)
            }
            (None, Some(_)) => (Effect::Added, Vec::new()),
            (_, None) => (Effect::Deleted, Vec::new()),
        };

        Self {
            change,
            effect,
            title: after.or(before).map(|record| record.title().to_owned()),
            fields,
        }
    }
}

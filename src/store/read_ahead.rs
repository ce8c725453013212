//! Records that are asked for one by one, but usually in the order of their ids.

use foldhash::HashMap;

use super::Store;
use crate::error::Result;
use crate::model::{Record, RecordId, Revision};

const RECORDS_AHEAD: i64 = 32;

/// The records that follow the last one asked for. Reading them together is several times faster.
#[derive(Default)]
pub(super) struct ReadAhead {
    last: i64,
    /// Each has the revision that it had when it was read.
    records: HashMap<RecordId, (Revision, Record)>,
}

impl ReadAhead {
    /// A record that has this revision now.
    pub(super) fn take(
        &mut self,
        store: &Store,
        id: RecordId,
        revision: &Revision,
    ) -> Result<Record> {
        let is_next = id.0 == std::mem::replace(&mut self.last, id.0) + 1;
        if is_next && !self.records.contains_key(&id) {
            self.read_from(store, id)?;
        }

        match self.records.remove(&id) {
            Some((then, record)) if then == *revision => Ok(record),
            _ => store.record(id),
        }
    }

    fn read_from(&mut self, store: &Store, first: RecordId) -> Result<()> {
        self.records.clear();
        let ids: Vec<RecordId> = (first.0..first.0 + RECORDS_AHEAD).map(RecordId).collect();

        store.each_of(&ids, |id, record| {
            if let Ok(Some(revision)) = store.revision(id) {
                self.records.insert(id, (revision, record));
            }
            Ok(())
        })
    }
}

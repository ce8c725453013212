//! The edit loop, through which every record is altered, and the making and deleting of records.

use super::Catalogue;
use crate::edit::{self, LeftOut};
use crate::error::{Error, Result};
use crate::model::{Record, RecordId};
use crate::query::Query;
use crate::store::{Change, Prepared, Selection, Stored};

/// Is shown each record that changes, as it was and as it will be. None is a record that is not there.
pub(crate) type Observer<'a> = &'a mut dyn FnMut(RecordId, Option<&Record>, Option<&Record>);

impl Catalogue {
    /// Does all of an edit but commit it. Returns the number of records that `edit` altered.
    pub(crate) fn stage_edit(
        &self,
        query: &Query,
        mut edit: impl FnMut(RecordId, &mut Record),
        observe: Observer,
    ) -> Result<(Change<'_>, u64)> {
        let (mut change, mut altered) = (self.store.begin()?, 0);
        self.store
            .each_of(&self.store.ids(Selection::by_id(query))?, |id, old| {
                let mut new = old.clone();
                edit(id, &mut new);
                if new == old {
                    return Ok(());
                }
                altered += 1;
                observe(id, Some(&old), Some(&new));
                change.edit(id, old, new, Vec::new())
            })?;
        Ok((change, altered))
    }

    pub(crate) fn stage_deletion(
        &self,
        query: &Query,
        observe: Observer,
    ) -> Result<(Change<'_>, u64)> {
        let mut change = self.store.begin()?;
        let ids = self.store.ids(Selection::by_id(query))?;
        self.store.each_of(&ids, |id, old| {
            observe(id, Some(&old), None);
            change.delete(id, old)
        })?;
        Ok((change, ids.len() as u64))
    }

    /// The first record survives. Also returns what it had no room for, with the record that had it.
    pub(crate) fn stage_merge(
        &self,
        ids: &[RecordId],
        observe: Observer,
    ) -> Result<(Change<'_>, Vec<(RecordId, LeftOut)>)> {
        let (mut change, mut left_out) = (self.store.begin()?, Vec::new());
        let present = |id: &RecordId| match change.stored(*id)? {
            Stored {
                is_deleted: true, ..
            } => Err(Error::Deleted(*id)),
            stored => Ok(stored),
        };
        let mut others = ids.iter().map(present).collect::<Result<Vec<_>>>()?;
        let survivor = others.remove(0);
        let mut merged = survivor.record.clone();
        for other in &others {
            left_out.extend(
                edit::merge(&mut merged, &other.record)
                    .into_iter()
                    .map(|part| (other.id, part)),
            );
        }
        observe(survivor.id, Some(&survivor.record), Some(&merged));
        others
            .iter()
            .for_each(|other| observe(other.id, Some(&other.record), None));
        change.absorb(survivor, merged, others)?;
        Ok((change, left_out))
    }

    pub(crate) fn stage_addition(&self, record: Record) -> Result<(Change<'_>, RecordId)> {
        let mut change = self.store.begin()?;
        let id = change.add(Prepared::new(&record), Vec::new(), Vec::new())?;
        Ok((change, id))
    }
}

//! Undoing a change, which is itself a change.

use super::{Catalogue, Observer};
use crate::error::{Error, Result};
use crate::model::RecordId;
use crate::store::{Change, Logged};

pub(crate) struct Undoing {
    pub(crate) undone: Logged,
    pub(crate) restored: u64,
    /// Records that were left alone, each with the later change to it.
    pub(crate) changed_records: Vec<(RecordId, i64)>,
    /// The same for vocabularies, profiles and settings.
    pub(crate) changed_rules: Vec<String>,
}

impl Catalogue {
    /// With no number, the last change that stands and is no undo, so that undoing again goes further back.
    pub(crate) fn stage_undo(
        &self,
        number: Option<i64>,
        observe: Observer,
    ) -> Result<(Change<'_>, Undoing)> {
        let (mut change, store) = (self.store.begin()?, &self.store);
        let undone = chosen(store.changes()?, number)?;
        let (mut ids, mut changed_records) = (Vec::new(), Vec::new());
        for (id, later) in store.touched_by(undone.number)? {
            match later {
                Some(later) => changed_records.push((id, later)),
                None => ids.push(id),
            }
        }
        change.undo(undone.number)?;
        store.each_of(&ids, |id, record| {
            let (current, version) = (
                store.revision(id)?.map(|_| record),
                store.before(id, undone.number)?,
            );
            observe(id, current.as_ref(), version.record.as_ref());
            change.restore(id, current, version)
        })?;
        let changed_rules = change.restore_rules(undone.number)?;
        self.check_rules().map_err(|error| {
            Error::Request(format!(
                "change {} cannot be undone, since later ones depend on it: {error}",
                undone.number
            ))
        })?;
        Ok((
            change,
            Undoing {
                undone,
                restored: ids.len() as u64,
                changed_records,
                changed_rules,
            },
        ))
    }
}

fn chosen(changes: Vec<Logged>, number: Option<i64>) -> Result<Logged> {
    let is_it = |change: &Logged| {
        number.map_or(change.undoes.or(change.undone_by).is_none(), |number| {
            change.number == number
        })
    };
    match (changes.into_iter().rfind(is_it), number) {
        (
            Some(Logged {
                number,
                undone_by: Some(later),
                ..
            }),
            _,
        ) => Err(format!(
            "change {number} has been undone already. `undo {later}` brings it back"
        )),
        (Some(change), _) => Ok(change),
        (None, Some(number)) => Err(format!("there is no change {number}. `history` lists them")),
        (None, None) => Err("there is nothing to undo. `history` lists the changes".to_owned()),
    }
    .map_err(Error::Request)
}

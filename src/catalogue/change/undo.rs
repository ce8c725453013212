//! Undoing a change, which is itself a change.

use super::{Details, Notice, Run};
use crate::catalogue::store::Logged;
use crate::error::{Error, Result};
use crate::model::{ChangeId, Conflict};
use crate::remedy::Remedy;

impl Run<'_> {
    pub(super) fn undo(&mut self, wanted: Option<ChangeId>, partly: bool) -> Result<String> {
        let store = &self.catalogue.store;
        let undone = choose(store.changes()?, wanted)?;
        let number = undone.number;
        self.tally.rest_on(&number.to_string());

        let mut untouched = Vec::new();
        let mut changed_again = Vec::new();
        for (id, later) in store.touched_by(number)? {
            match later {
                Some(later) => changed_again.push(Conflict::Record(id, ChangeId(later))),
                None => untouched.push(id),
            }
        }

        self.change.undo(number)?;
        let rules = self.change.restore_rules(number)?;
        let mut conflicts: Vec<Conflict> = rules.into_iter().map(Conflict::Rule).collect();
        conflicts.append(&mut changed_again);
        if !conflicts.is_empty() && !partly {
            return Err(Error::Conflicts(conflicts));
        }

        store.each_of(&untouched, |id, record| {
            let is_there = store.revision(id)?.is_some();
            let current = is_there.then_some(record);
            let version = store.before(id, number)?;
            self.tally
                .alter(id, current.as_ref(), version.record.as_ref());
            self.change.restore(id, current, version)
        })?;
        self.catalogue.check_rules().map_err(|error| {
            Error::Request(format!(
                "change {number} cannot be undone, since later ones depend on it: {error}"
            ))
        })?;

        let extent = if conflicts.is_empty() { "" } else { " in part" };
        for conflict in conflicts {
            self.tally.notice(Notice::Conflict(conflict));
        }
        self.tally.outcome.details = Details::Undo(undone);
        Ok(format!("undid change {number}{extent}"))
    }
}

/// With none wanted, it is the last change that stands and is no undoing, so that undoing again
/// goes further back.
fn choose(changes: Vec<Logged>, wanted: Option<ChangeId>) -> Result<Logged> {
    let mut changes = changes.into_iter();
    let Some(ChangeId(number)) = wanted else {
        return changes
            .rfind(|change| change.undoes.is_none() && change.undone_by.is_none())
            .ok_or_else(|| Error::refused("there is nothing to undo", Remedy::SeeHistory));
    };

    let Some(change) = changes.find(|change| change.number == number) else {
        let reason = format!("there is no change {number}");
        return Err(Error::refused(reason, Remedy::SeeHistory));
    };
    match change.undone_by {
        Some(later) => {
            let reason = format!("change {number} has been undone already");
            Err(Error::refused(reason, Remedy::Redo(later)))
        }
        None => Ok(change),
    }
}

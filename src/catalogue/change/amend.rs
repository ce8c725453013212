//! Saving a record that a person has edited on a page, while it may have changed in the catalogue.

use super::{Details, Records, Run};
use crate::edit::{Prefer, reconcile};
use crate::error::Result;
use crate::model::{Record, RecordId, Revision};

/// A record as it was shown, and as a person has left it.
pub(crate) struct Amendment {
    pub(crate) id: RecordId,
    pub(crate) shown: Record,
    pub(crate) edited: Record,
    /// Whose version a conflicting field is to get. It holds only for the revision whose conflicts
    /// the person has seen.
    pub(crate) settlement: Option<(Revision, Prefer)>,
}

impl Run<'_> {
    /// With a conflict that is not settled, nothing changes, and the outcome lists them all.
    pub(super) fn amend(&mut self, amendment: &Amendment) -> Result<String> {
        let mut details = Details::None;
        self.alter_each(&Records::One(amendment.id), |_, record| {
            let settled = match &amendment.settlement {
                Some((seen, prefer)) if *seen == record.revision() => Some(*prefer),
                _ => None,
            };
            let prefer = settled.unwrap_or(Prefer::Ours);
            let merged = reconcile(&amendment.shown, &amendment.edited, record, prefer);

            if merged.conflicts.is_empty() || settled.is_some() {
                *record = merged.record;
            } else {
                details = Details::Conflicts(merged.conflicts, record.revision());
            }
            Ok(())
        })?;

        self.tally.outcome.details = details;
        Ok(format!("edited record {}", amendment.id))
    }
}

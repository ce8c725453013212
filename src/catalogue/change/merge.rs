//! Uniting the records of one resource.

use std::collections::BTreeSet;

use super::{Notice, Run};
use crate::catalogue::store::Stored;
use crate::edit::{self, LeftOut};
use crate::error::{Error, Result};
use crate::model::RecordId;
use crate::text::phrase;

impl Run<'_> {
    pub(super) fn merge(&mut self, into: RecordId, others: &[RecordId]) -> Result<String> {
        check_named_once(into, others)?;
        let summary = format!(
            "merged {} into record {into}",
            phrase::list(others.iter().map(RecordId::to_string), "and")
        );

        let survivor = self.present(into)?;
        let others = others
            .iter()
            .map(|id| self.present(*id))
            .collect::<Result<Vec<_>>>()?;

        let mut merged = survivor.record.clone();
        for other in &others {
            for LeftOut { field, value } in edit::merge(&mut merged, &other.record) {
                self.tally.notice(Notice::LeftOut {
                    record: other.id,
                    field,
                    value,
                });
            }
        }

        self.tally
            .alter(into, Some(&survivor.record), Some(&merged));
        for other in &others {
            self.tally.alter(other.id, Some(&other.record), None);
        }

        let is_public = merged.is_public();
        for original in std::iter::once(&survivor).chain(&others) {
            match (original.record.is_public(), is_public) {
                (false, true) => self.tally.notice(Notice::BecomesPublic(original.id)),
                (true, false) => self.tally.notice(Notice::BecomesPrivate(original.id)),
                _ => {}
            }
        }

        self.change.absorb(survivor, merged, others)?;
        Ok(summary)
    }

    fn present(&mut self, id: RecordId) -> Result<Stored> {
        let stored = self.change.stored(id)?;
        if stored.is_deleted {
            return Err(Error::Deleted(id));
        }
        Ok(stored)
    }
}

fn check_named_once(into: RecordId, others: &[RecordId]) -> Result<()> {
    if others.is_empty() {
        return Err(Error::Request(
            "a merge needs at least two records".to_owned(),
        ));
    }

    let mut named = BTreeSet::from([into]);
    for &id in others {
        if !named.insert(id) {
            return Err(Error::Request(format!("record {id} is named twice")));
        }
    }
    Ok(())
}

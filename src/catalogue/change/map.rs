//! Applying mappings to many records, and remembering them.

use super::{Details, Records, Run};
use crate::catalogue::store::Change;
use crate::edit::mapping::Mapper;
use crate::error::Result;
use crate::model::{Note, Record, RecordId};
use crate::text::phrase;
use crate::vocabulary::mapping::Mapping;

/// Mappings that have just been decided, among those that were known.
pub(super) struct Decisions {
    decided: Mapper,
    /// The earlier decisions that these overturn.
    overturned: Mapper,
    /// All that the catalogue now remembers.
    pub(super) remembered: Mapper,
    /// How many of the decisions are new or different.
    pub(super) new: u64,
}

impl Decisions {
    /// A record that an overturned decision had changed is put right too.
    pub(super) fn apply(&self, record: &mut Record, notes: &mut Vec<Note>) {
        if self.overturned.retract(record, notes) {
            // Another of the record's values may lead to a class that has just been taken away.
            self.remembered.apply(record, notes);
        }
        self.decided.apply(record, notes);
    }
}

impl Run<'_> {
    pub(super) fn map(&mut self, records: &Records, mappings: &[Mapping]) -> Result<String> {
        let decisions = self.remember(mappings)?;
        let altered = self.alter_each_with_notes(records, |_, _, record, notes| {
            decisions.apply(record, notes);
            Ok(())
        })?;

        self.tally.outcome.details = Details::Mappings { new: decisions.new };
        Ok(format!(
            "applied {} to {}",
            phrase::counted(decisions.decided.all().len() as u64, "mapping"),
            phrase::counted(altered, "record")
        ))
    }

    /// As [`Run::alter_each`], for work that reads or makes the records' notes.
    pub(super) fn alter_each_with_notes(
        &mut self,
        records: &Records,
        mut alter: impl FnMut(&mut Change, RecordId, &mut Record, &mut Vec<Note>) -> Result<()>,
    ) -> Result<u64> {
        let ids = self.select(records)?;
        let mut altered = 0;
        self.catalogue.store.each_of(&ids, |id, old| {
            let mut new = old.clone();
            let mut notes = self.change.notes(id)?;
            alter(&mut self.change, id, &mut new, &mut notes)?;
            if new == old {
                return Ok(());
            }

            altered += 1;
            self.tally.alter(id, Some(&old), Some(&new));
            self.change.edit_with_notes(id, old, new, notes)
        })?;
        Ok(altered)
    }

    pub(super) fn remember(&mut self, mappings: &[Mapping]) -> Result<Decisions> {
        let mut decisions = Decisions {
            decided: Mapper::new(mappings.iter().cloned()),
            overturned: Mapper::default(),
            remembered: self.catalogue.mapper()?,
            new: 0,
        };

        for mapping in decisions.decided.all() {
            let remembered = &mut decisions.remembered;
            let earlier = remembered.get(mapping.field, &mapping.value).cloned();
            let mapping = match &earlier {
                Some(earlier) => mapping.clone().over(earlier),
                None => mapping.clone(),
            };
            if earlier
                .as_ref()
                .is_some_and(|old| old.targets == mapping.targets)
            {
                continue;
            }

            if let Some(mut earlier) = earlier {
                earlier.targets.retain(|old| !mapping.targets.contains(old));
                decisions.overturned.insert(earlier);
            }
            self.break_circle(remembered, &mapping)?;
            self.change.set_mapping(&mapping.key(), Some(&mapping))?;
            remembered.insert(mapping);
            decisions.new += 1;
        }
        Ok(decisions)
    }

    /// If earlier mappings lead from a term's target back to the term, the latest word stands.
    fn break_circle(&mut self, remembered: &mut Mapper, mapping: &Mapping) -> Result<()> {
        let [target] = &mapping.targets[..] else {
            return Ok(());
        };
        let chain = remembered.chain(mapping.field, &target.code);
        let leads_back = chain
            .iter()
            .flat_map(|link| &link.targets)
            .any(|reached| reached.code.to_lowercase() == mapping.key().value);

        if leads_back && !mapping.is_of_class() && chain[0].key() != mapping.key() {
            let key = chain[0].key();
            self.change.set_mapping(&key, None)?;
            remembered.remove(&key);
        }
        Ok(())
    }
}

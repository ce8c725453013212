//! Repairing many records, with a total for each kind of repair.

use std::collections::BTreeMap;

use super::outcome::RepairTotal;
use super::{Details, Effect, RecordDifference, Records, Run};
use crate::edit::{Mend, Repair};
use crate::error::Result;
use crate::model::{RecordId, difference};
use crate::own_extension;
use crate::text::phrase;

/// What the repairs have done so far.
struct Totals {
    kinds: BTreeMap<Repair, RepairTotal>,
    errors_removed: u64,
    /// How many examples of each kind are kept.
    room: usize,
}

impl Repair {
    /// The kinds that are named, or with none named every kind that supplies no value.
    pub(crate) fn chosen(only: &[Self], with_defaults: bool) -> Vec<Self> {
        let is_wanted = |repair: &Self| match repair {
            _ if only.contains(repair) => true,
            Self::Defaults => with_defaults,
            _ => only.is_empty(),
        };
        Self::ALL.into_iter().filter(is_wanted).collect()
    }
}

impl Run<'_> {
    pub(super) fn fix(&mut self, records: &Records, repairs: &[Repair]) -> Result<String> {
        let editor = self.editor;
        let mut totals = Totals {
            kinds: BTreeMap::new(),
            errors_removed: 0,
            room: self.tally.room,
        };
        let altered = self.alter_each(records, |id, record| {
            totals.add(id, editor.repair(record, repairs));
            Ok(())
        })?;

        if repairs.contains(&Repair::Defaults) {
            self.notice_missing_settings();
        }
        self.tally.outcome.details = Details::Repairs {
            kinds: totals.kinds.into_values().collect(),
            profile: editor.checker.profile.name.clone(),
            errors_removed: totals.errors_removed,
        };
        Ok(format!("repaired {}", phrase::counted(altered, "record")))
    }
}

impl Totals {
    fn add(&mut self, id: RecordId, mut mends: Vec<Mend>) {
        for mend in &mends {
            self.errors_removed += mend.errors_removed as u64;
        }

        // One kind can be made twice, when another has brought more of its work to light.
        mends.sort_by_key(|mend| mend.repair);
        for rounds in mends.chunk_by(|one, other| one.repair == other.repair) {
            let first = &rounds[0];
            let total = self.kinds.entry(first.repair).or_insert(RepairTotal {
                repair: first.repair,
                records: 0,
                examples: Vec::new(),
            });
            total.records += 1;

            if total.examples.len() < self.room {
                let differences = rounds.iter().flat_map(|mend| {
                    difference::between(&mend.before, &mend.after, own_extension::describe)
                });
                total.examples.push(RecordDifference {
                    id,
                    title: first.before.title().to_owned(),
                    effect: Effect::Changed,
                    fields: differences.collect(),
                });
            }
        }
    }
}

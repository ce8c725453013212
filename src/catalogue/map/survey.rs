//! Gathering the distinct values that need mapping, and proposing targets for each.

use std::cmp::Reverse;

use foldhash::{HashMap, HashSet};

use super::about::Subjects;
use crate::catalogue::Catalogue;
use crate::edit::cell;
use crate::edit::mapping::{Goals, MappingBasis, ProposedMapping, Unaccepted};
use crate::error::Result;
use crate::format::table::Cell;
use crate::model::{Field, Record, RecordId};
use crate::vocabulary::mapping::{MappingKey, holds_classes};

/// So many records are enough to tell what those with a value are about.
const RECORDS_SAMPLED: usize = 40;
const TITLES_KEPT: usize = 2;
const PROPOSALS_KEPT: usize = 3;

/// One value that needs mapping, however many records have it.
#[derive(Clone, Debug)]
pub(crate) struct UnmappedValue {
    pub(crate) field: Field,
    pub(crate) value: String,
    pub(crate) records: u64,
    /// Those of the first records that have it.
    pub(crate) titles: Vec<String>,
    /// The best comes first. There may be none.
    pub(crate) proposals: Vec<ProposedMapping>,
    /// The position of the goal that it does not meet.
    pub(crate) goal: usize,
}

/// The values that have been met so far, in the order of their meeting.
#[derive(Default)]
pub(crate) struct Survey<'p> {
    entries: Vec<Entry<'p>>,
    positions: HashMap<(usize, MappingKey), usize>,
}

/// One value, as the first record with it spells it.
struct Entry<'p> {
    value: Unaccepted<'p>,
    records: u64,
    last_record: Option<RecordId>,
    sample: Vec<RecordId>,
    titles: Vec<String>,
}

impl<'p> Survey<'p> {
    /// Counts a record under a value, and returns the value's position.
    pub(crate) fn add(
        &mut self,
        goals: &Goals,
        value: Unaccepted<'p>,
        id: RecordId,
        record: &Record,
    ) -> usize {
        let key = MappingKey::new(goals.all[value.goal].field, &value.text);
        let next = self.entries.len();
        let position = *self.positions.entry((value.goal, key)).or_insert(next);
        if position == next {
            self.entries.push(Entry {
                value,
                records: 0,
                last_record: None,
                sample: Vec::new(),
                titles: Vec::new(),
            });
        }

        let entry = &mut self.entries[position];
        if entry.last_record.replace(id) != Some(id) {
            entry.records += 1;
            if entry.sample.len() < RECORDS_SAMPLED {
                entry.sample.push(id);
            }
            if entry.titles.len() < TITLES_KEPT {
                entry.titles.push(record.title().to_owned());
            }
        }
        position
    }

    /// The values with their proposals, each at the position that [`Survey::add`] gave it.
    pub(crate) fn propose(
        self,
        catalogue: &Catalogue,
        goals: &Goals,
        only_sure: bool,
    ) -> Result<Vec<UnmappedValue>> {
        let remembered = catalogue.mapper()?;
        let mut subjects = Subjects::new(catalogue);

        let mut values = Vec::new();
        for entry in self.entries {
            catalogue.store.interrupt.check()?;
            let goal = &goals.all[entry.value.goal];

            let mut proposals = goal.known_targets(&entry.value, &remembered);
            if !only_sure && !starts_sure(&proposals) {
                proposals.extend(goal.similar_targets(&entry.value));
                if proposals.is_empty() {
                    proposals = subjects.targets(goal, &entry.value, &entry.sample)?;
                }
            }

            let mut seen = HashSet::default();
            proposals.retain(|proposal| seen.insert(proposal.mapping.target_texts()));
            proposals.truncate(PROPOSALS_KEPT);
            values.push(UnmappedValue {
                field: goal.field,
                value: entry.value.text,
                records: entry.records,
                titles: entry.titles,
                proposals,
                goal: entry.value.goal,
            });
        }
        Ok(values)
    }
}

impl UnmappedValue {
    pub(crate) fn is_sure(&self) -> bool {
        starts_sure(&self.proposals)
    }

    /// The best proposal, unless it goes only by what the records are about, which is often wrong.
    pub(crate) fn likely_proposal(&self) -> Option<&ProposedMapping> {
        let best = self.proposals.first()?;
        (best.basis != MappingBasis::Records).then_some(best)
    }

    pub(crate) fn is_of_class(&self) -> bool {
        holds_classes(self.field)
    }

    /// Its row of a mapping sheet.
    pub(crate) fn cells(&self) -> [Cell; 6] {
        let best = self.proposals.first();
        let joined = |texts: Vec<String>| cell::join(&texts);

        [
            self.field.name().into(),
            self.value.as_str().into(),
            self.records.into(),
            best.map(|best| joined(best.mapping.target_texts())).into(),
            best.map(|best| joined(best.mapping.labels())).into(),
            best.map(|best| best.basis.name()).into(),
        ]
    }
}

fn starts_sure(proposals: &[ProposedMapping]) -> bool {
    proposals.first().is_some_and(|best| best.basis.is_sure())
}

/// Puts values in the order of a sheet. Where two schemes are wanted of one field, a value has a row
/// for each that has something to propose, or else just one.
pub(super) fn arrange(values: &mut Vec<UnmappedValue>) {
    let key = |value: &UnmappedValue| MappingKey::new(value.field, &value.value);
    values.sort_by_cached_key(|value| (value.goal, Reverse(value.records), key(value).value));

    let proposed = values.iter().filter(|value| !value.proposals.is_empty());
    let mut listed: HashSet<MappingKey> = proposed.map(key).collect();
    values.retain(|value| !value.proposals.is_empty() || listed.insert(key(value)));
}

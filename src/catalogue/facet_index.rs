//! The values that each record has in a few fields, kept up to date by reading only the records
//! that have changed. With these, the facets of any set of records are counted at once.

use std::cmp::Reverse;

use foldhash::{HashMap, HashSet};

use super::{Catalogue, Edition, FacetValue};
use crate::error::Result;
use crate::model::{Field, RecordId, Revision};
use crate::query::Query;

/// The default has seen no record and no field yet.
#[derive(Default)]
pub(crate) struct FacetIndex {
    edition: Edition,
    revisions: HashMap<RecordId, Revision>,
    /// The records that have each value, by the name of its field.
    fields: HashMap<&'static str, Holders>,
}

/// The records that have each value of one field, in order and once each.
type Holders = HashMap<String, Vec<RecordId>>;

impl Catalogue {
    /// Counts as [`Catalogue::facet`] does, for each of some fields and among some records.
    pub(crate) fn facets_among(
        &self,
        index: &mut FacetIndex,
        fields: &[&'static str],
        ids: &[RecordId],
    ) -> Result<Vec<Vec<FacetValue>>> {
        // After an error the index is empty, rather than half up to date.
        let mut own = std::mem::take(index);
        self.store.consistently(|| {
            self.update_facets(&mut own)?;

            for field in fields {
                if !own.fields.contains_key(field) {
                    let holders = own.fields.entry(field).or_default();
                    self.add_holders(field, &Query::all(), holders)?;
                }
            }
            Ok(())
        })?;
        *index = own;

        let wanted: HashSet<RecordId> = ids.iter().copied().collect();
        let facet = |field| counts(&index.fields[field], &wanted);
        Ok(fields.iter().map(facet).collect())
    }

    /// A vocabulary decides which spellings are one term, so new rules mean a new start.
    fn update_facets(&self, index: &mut FacetIndex) -> Result<()> {
        let edition = self.store.edition()?;
        if edition == index.edition {
            return Ok(());
        }
        if edition.rules != index.edition.rules {
            index.fields.clear();
        }

        let now: HashMap<RecordId, Revision> = self.store.revisions()?.into_iter().collect();
        let mut changed = HashSet::default();
        for id in now.keys().chain(index.revisions.keys()) {
            if now.get(id) != index.revisions.get(id) {
                changed.insert(*id);
            }
        }

        let query = Query::among(&Vec::from_iter(changed.iter().copied()));
        for (field, holders) in &mut index.fields {
            holders.retain(|_, records| {
                records.retain(|id| !changed.contains(id));
                !records.is_empty()
            });
            self.add_holders(field, &query, holders)?;
        }

        index.revisions = now;
        index.edition = edition;
        Ok(())
    }

    fn add_holders(&self, field: &str, query: &Query, holders: &mut Holders) -> Result<()> {
        self.store
            .each_value(Field::named(field)?, query, |id, value| {
                holders.entry(value).or_default().push(id);
            })?;

        for records in holders.values_mut() {
            records.sort();
            records.dedup();
        }
        Ok(())
    }
}

/// The commonest value comes first.
fn counts(holders: &Holders, wanted: &HashSet<RecordId>) -> Vec<FacetValue> {
    let mut counts = Vec::new();
    for (value, records) in holders {
        let count = records.iter().filter(|id| wanted.contains(id)).count();
        if count > 0 {
            counts.push((Reverse(count as u64), value));
        }
    }
    counts.sort_unstable();

    let facet_value = |(Reverse(records), value): (Reverse<u64>, &String)| FacetValue {
        value: value.clone(),
        records,
    };
    counts.into_iter().map(facet_value).collect()
}

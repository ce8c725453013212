//! Finding the records that describe one resource.

use super::Catalogue;
use crate::catalogue::store::Selection;
use crate::error::Result;
use crate::model::Record;
use crate::model::identity::Identity;
use crate::query::Query;
use crate::report::{Duplicate, Duplicates};

impl Catalogue {
    /// The groups of duplicates among the records that match, in the order of their first ids.
    pub(crate) fn duplicates(&self, query: &Query) -> Result<Vec<Vec<Duplicate>>> {
        let mut duplicates = Duplicates::default();
        let selection = Selection::by_id(query);

        let identify = |_, record: &Record| Identity::of(record);
        self.store
            .study(selection, identify, |id, record, identity| {
                duplicates.add(id, record, identity);
                Ok(())
            })?;
        Ok(duplicates.groups())
    }
}

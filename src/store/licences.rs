//! The licences that records state, which SQL alone cannot recognise.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use foldhash::HashMap;
use rusqlite::params_from_iter;

use super::Store;
use super::compile::Compiler;
use super::values::values;
use crate::error::Result;
use crate::model::RecordId;
use crate::model::licence::{self, Evidence, Stated};
use crate::query::{LicenceTest, Query};

impl Store {
    pub(super) fn records_licensed(&self, test: &LicenceTest) -> Result<Vec<RecordId>> {
        let mut ids = Vec::new();
        self.each_licensed(&Query::all(), |id, stated| {
            if stated.iter().any(|stated| test.accepts(stated)) {
                ids.push(id);
            }
        })?;
        Ok(ids)
    }

    /// Each licence in one spelling, with the number of records that state it, commonest first.
    pub(super) fn licence_facet(&self, query: &Query) -> Result<Vec<(String, u64)>> {
        let mut counts = BTreeMap::<String, u64>::new();
        self.each_licensed(query, |_, stated| {
            for licence in stated {
                *counts.entry(licence.text()).or_default() += 1;
            }
        })?;

        let mut counts = Vec::from_iter(counts);
        counts.sort_by_key(|(_, records)| Reverse(*records));
        Ok(counts)
    }

    pub(super) fn each_licensed(
        &self,
        query: &Query,
        mut take: impl FnMut(RecordId, &[Stated]),
    ) -> Result<()> {
        let mut compiler = Compiler::new(self);
        let restriction = compiler.restriction(query)?;
        let mut by_record = BTreeMap::<RecordId, Vec<Evidence>>::new();

        for element in licence::ELEMENTS {
            let columns = |column: &str| format!("record, {}", self.shown(element, column));
            let sql = values(element.into(), columns, &restriction);
            let mut statement = self.connection.prepare(&sql)?;
            let mut rows = statement.query(params_from_iter(&compiler.parameters))?;

            // A few texts recur in thousands of records.
            let mut known = HashMap::<String, Evidence>::default();
            while let Some(row) = rows.next()? {
                let text = row.get_ref(1)?.as_str().unwrap_or("");
                let evidence = known
                    .entry(text.to_owned())
                    .or_insert_with(|| Evidence::of(element, text));

                let id = RecordId(row.get(0)?);
                by_record.entry(id).or_default().push(evidence.clone());
            }
        }

        for (id, evidence) in by_record {
            take(id, &licence::weigh(&evidence));
        }
        Ok(())
    }
}

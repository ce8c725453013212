//! Figures about the catalogue as a whole.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use foldhash::HashMap;
use rusqlite::params_from_iter;

use super::Store;
use super::assemble::element;
use super::compile::{Compiler, values};
use crate::error::Result;
use crate::model::{Element, Field, Shape};
use crate::query::Query;

pub(crate) struct Overview {
    pub(crate) records: u64,
    pub(crate) sources: u64,
    pub(crate) records_with_notes: u64,
    pub(crate) records_with_extensions: u64,
    pub(crate) changes: u64,
    /// Its time and summary.
    pub(crate) last_change: Option<(String, String)>,
    pub(crate) format_version: u64,
}

impl Store {
    /// Gives each value of a field with the number of records that have it, commonest first.
    pub(crate) fn facet(
        &self,
        field: Field,
        query: &Query,
        mut take: impl FnMut(&str, u64) -> Result<()>,
    ) -> Result<()> {
        let field = field.representative()?;
        if field.element.shape() == Shape::Term {
            return self
                .term_facet(field, query)?
                .iter()
                .try_for_each(|(term, records)| take(term, *records));
        }
        let mut compiler = Compiler::new(self);
        let columns =
            |column: &str| format!("record, {} AS value", self.shown(field.element, column));
        let values = values(field, columns, &compiler.restriction(query)?);
        let sql = format!(
            "WITH found AS MATERIALIZED ({values})
             SELECT value, count(DISTINCT record) FROM found WHERE value != '' GROUP BY value ORDER BY 2 DESC, value"
        );
        let mut statement = self.connection.prepare(&sql)?;
        let mut rows = statement.query(params_from_iter(compiler.parameters))?;
        while let Some(row) = rows.next()? {
            take(&row.get::<_, String>(0)?, row.get::<_, i64>(1)? as u64)?;
        }
        Ok(())
    }

    /// Terms are few, so gathering their records here takes half the time of SQLite's sorting.
    fn term_facet(&self, field: Field, query: &Query) -> Result<Vec<(String, u64)>> {
        let (mut compiler, mut by_spelling) =
            (Compiler::new(self), HashMap::<i64, Vec<i64>>::default());
        let sql = values(
            field,
            |column| format!("{column}, record"),
            &compiler.restriction(query)?,
        );
        let mut statement = self.connection.prepare(&sql)?;
        let mut rows = statement.query(params_from_iter(compiler.parameters))?;
        while let Some(row) = rows.next()? {
            by_spelling
                .entry(row.get(0)?)
                .or_default()
                .push(row.get(1)?);
        }
        let sql = format!(
            "SELECT {} FROM (SELECT ? AS id) AS v",
            self.shown(field.element, "id")
        );
        let (mut shown, mut by_term) = (
            self.connection.prepare(&sql)?,
            BTreeMap::<String, Vec<i64>>::new(),
        );
        for (spelling, records) in by_spelling {
            by_term
                .entry(shown.query_row([spelling], |row| row.get(0))?)
                .or_default()
                .extend(records);
        }
        let counted = by_term
            .into_iter()
            .filter(|(term, _)| !term.is_empty())
            .map(|(term, mut records)| {
                records.sort_unstable();
                (term, records.chunk_by(i64::eq).count() as u64)
            });
        let mut counts: Vec<_> = counted.collect();
        counts.sort_by_key(|(_, records)| Reverse(*records));
        Ok(counts)
    }

    /// Each spelling of a term that a record has used.
    pub(crate) fn used_terms(&self) -> Result<Vec<(Element, String)>> {
        let mut statement = self
            .connection
            .prepare("SELECT DISTINCT element, value FROM used_term LIMIT 10000")?;
        statement
            .query_and_then([], |row| Ok((element(row, 0)?, row.get(1)?)))?
            .collect()
    }

    /// The latest vCard of each name that a record has used.
    pub(crate) fn known_people(&self) -> Result<Vec<(String, String)>> {
        let sql = "SELECT name, vcard, max(id) FROM agent WHERE name NOT NULL GROUP BY name ORDER BY 3 DESC LIMIT 20000";
        self.connection
            .prepare(sql)?
            .query_and_then([], |row| Ok((row.get(0)?, row.get(1)?)))?
            .collect()
    }

    /// Whether the catalogue is known never to have been changed.
    pub(crate) fn is_untouched(&self) -> bool {
        self.connection
            .query_row(
                "SELECT NOT EXISTS (SELECT 1 FROM change UNION ALL SELECT 1 FROM provider)",
                [],
                |row| row.get(0),
            )
            .unwrap_or(false)
    }

    pub(crate) fn overview(&self) -> Result<Overview> {
        Ok(self
            .connection
            .query_row(include_str!("../../sql/overview.sql"), [], |row| {
                let count = |column: usize| row.get::<_, i64>(column).map(|count| count as u64);
                Ok(Overview {
                    records: count(0)?,
                    sources: count(1)?,
                    records_with_notes: count(2)?,
                    records_with_extensions: count(3)?,
                    changes: count(4)?,
                    last_change: row.get::<_, Option<String>>(5)?.zip(row.get(6)?),
                    format_version: count(7)?,
                })
            })?)
    }
}

//! Figures about the catalogue as a whole.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use foldhash::HashMap;
use rusqlite::params_from_iter;

use super::Store;
use super::assemble::element;
use super::compile::Compiler;
use super::values::values;
use crate::error::Result;
use crate::model::{Element, Field, RecordId, Shape};
use crate::query::Query;

/// How much a catalogue holds.
pub(crate) struct Overview {
    pub(crate) records: u64,
    pub(crate) sources: u64,
    pub(crate) records_with_notes: u64,
    pub(crate) records_with_extensions: u64,
    pub(crate) changes: u64,
    /// The time and the summary of the last change.
    pub(crate) last_change: Option<(String, String)>,
    pub(crate) format_version: u64,
}

impl Store {
    /// Gives each value of a field with the number of records that have it, commonest first.
    /// A licence is counted in one spelling, wherever it is stated.
    pub(crate) fn facet(
        &self,
        field: Field,
        query: &Query,
        mut take: impl FnMut(&str, u64) -> Result<()>,
    ) -> Result<()> {
        if field.element != Element::LICENCE {
            return self.facet_as_written(field, query, take);
        }

        for (licence, records) in self.licence_facet(query)? {
            take(&licence, records)?;
        }
        Ok(())
    }

    /// As [`Store::facet`], but of nothing other than what the field itself holds.
    pub(crate) fn facet_as_written(
        &self,
        field: Field,
        query: &Query,
        mut take: impl FnMut(&str, u64) -> Result<()>,
    ) -> Result<()> {
        let field = field.representative()?;
        if field.element.shape() == Shape::Term {
            for (term, records) in self.term_facet(field, query)? {
                take(&term, records)?;
            }
            return Ok(());
        }

        let mut compiler = Compiler::new(self);
        let values = self.shown_values(field, query, &mut compiler)?;
        self.count_values(&values, compiler, take)
    }

    /// Gives `take` the values that [`Store::facet`] counts, each with its record. A record that
    /// has a value twice may come twice.
    pub(crate) fn each_value(
        &self,
        field: Field,
        query: &Query,
        mut take: impl FnMut(RecordId, String),
    ) -> Result<()> {
        if field.element == Element::LICENCE {
            return self.each_licensed(query, |id, stated| {
                for licence in stated {
                    take(id, licence.text());
                }
            });
        }

        let mut compiler = Compiler::new(self);
        let values = self.shown_values(field.representative()?, query, &mut compiler)?;
        let mut statement = self.connection.prepare(&values)?;
        let mut rows = statement.query(params_from_iter(compiler.parameters))?;

        while let Some(row) = rows.next()? {
            let value: Option<String> = row.get(1)?;
            if let Some(value) = value.filter(|value| !value.is_empty()) {
                take(RecordId(row.get(0)?), value);
            }
        }
        Ok(())
    }

    /// SQL that selects the columns `record` and `value`.
    fn shown_values(&self, field: Field, query: &Query, compiler: &mut Compiler) -> Result<String> {
        let columns =
            |column: &str| format!("record, {} AS value", self.shown(field.element, column));
        Ok(values(field, columns, &compiler.restriction(query)?))
    }

    /// As [`Store::facet`], for the extra column with this header.
    pub(crate) fn extra_facet(
        &self,
        header: &str,
        query: &Query,
        take: impl FnMut(&str, u64) -> Result<()>,
    ) -> Result<()> {
        let mut compiler = Compiler::new(self);
        let cells = compiler.extra_cells(header)?;
        let restriction = compiler.restriction(query)?;

        let values = format!("SELECT record, text AS value FROM {cells} AS v WHERE {restriction}");
        self.count_values(&values, compiler, take)
    }

    /// `values` selects the columns `record` and `value`.
    fn count_values(
        &self,
        values: &str,
        compiler: Compiler,
        mut take: impl FnMut(&str, u64) -> Result<()>,
    ) -> Result<()> {
        let mut statement = self.connection.prepare(&format!(
            "WITH found AS MATERIALIZED ({values})
             SELECT value, count(DISTINCT record) FROM found WHERE value != ''
             GROUP BY value ORDER BY 2 DESC, value"
        ))?;
        let mut rows = statement.query(params_from_iter(compiler.parameters))?;

        while let Some(row) = rows.next()? {
            let value: String = row.get(0)?;
            let records: i64 = row.get(1)?;
            take(&value, records as u64)?;
        }
        Ok(())
    }

    /// Terms are few, so gathering their records here takes half the time of SQLite's sorting.
    fn term_facet(&self, field: Field, query: &Query) -> Result<Vec<(String, u64)>> {
        let shown = self.shown(field.element, "id");
        let mut look_up = self
            .connection
            .prepare(&format!("SELECT {shown} FROM (SELECT ? AS id) AS v"))?;

        let mut by_term = BTreeMap::<String, Vec<i64>>::new();
        for (spelling, records) in self.records_by_spelling(field, query)? {
            let term: String = look_up.query_row([spelling], |row| row.get(0))?;
            if !term.is_empty() {
                by_term.entry(term).or_default().extend(records);
            }
        }

        let mut counts = Vec::new();
        for (term, mut records) in by_term {
            records.sort_unstable();
            records.dedup();
            counts.push((term, records.len() as u64));
        }
        counts.sort_by_key(|(_, records)| Reverse(*records));
        Ok(counts)
    }

    /// The ids of the records that use each spelling of a term, by the spelling's id.
    fn records_by_spelling(&self, field: Field, query: &Query) -> Result<HashMap<i64, Vec<i64>>> {
        let mut compiler = Compiler::new(self);
        let restriction = compiler.restriction(query)?;
        let sql = values(field, |column| format!("{column}, record"), &restriction);

        let mut statement = self.connection.prepare(&sql)?;
        let mut rows = statement.query(params_from_iter(compiler.parameters))?;

        let mut records = HashMap::<i64, Vec<i64>>::default();
        while let Some(row) = rows.next()? {
            records.entry(row.get(0)?).or_default().push(row.get(1)?);
        }
        Ok(records)
    }

    /// Each spelling of a term that a record has used.
    pub(crate) fn used_terms(&self) -> Result<Vec<(Element, String)>> {
        let mut statement = self
            .connection
            .prepare("SELECT DISTINCT element, value FROM used_term LIMIT 10000")?;

        let terms = statement.query_and_then([], |row| Ok((element(row, 0)?, row.get(1)?)))?;
        terms.collect()
    }

    /// Each name that a record has used, with its latest vCard.
    pub(crate) fn known_people(&self) -> Result<Vec<(String, String)>> {
        let mut statement = self.connection.prepare(
            "SELECT name, vcard, max(id) FROM agent WHERE name NOT NULL
             GROUP BY name ORDER BY 3 DESC LIMIT 20000",
        )?;

        let people = statement.query_and_then([], |row| Ok((row.get(0)?, row.get(1)?)))?;
        people.collect()
    }

    /// Whether the catalogue is known never to have been changed.
    pub(crate) fn is_untouched(&self) -> bool {
        let sql = "SELECT NOT EXISTS (SELECT 1 FROM change UNION ALL SELECT 1 FROM provider)";
        let answer = self.connection.query_row(sql, [], |row| row.get(0));
        answer.unwrap_or(false)
    }

    pub(crate) fn overview(&self) -> Result<Overview> {
        let sql = include_str!("../../sql/overview.sql");

        self.connection.query_row_and_then(sql, [], |row| {
            let count = |column: usize| row.get(column).map(i64::cast_unsigned);
            let last_time: Option<String> = row.get(5)?;
            let last_summary: Option<String> = row.get(6)?;

            Ok(Overview {
                records: count(0)?,
                sources: count(1)?,
                records_with_notes: count(2)?,
                records_with_extensions: count(3)?,
                changes: count(4)?,
                last_change: last_time.zip(last_summary),
                format_version: count(7)?,
            })
        })
    }
}

//! Finding and counting records, and reading one.

use rusqlite::{OptionalExtension, params_from_iter};

use super::Store;
use super::assemble::Assembler;
use super::compile::{Compiler, Matches};
use super::values::values;
use crate::error::{Error, Result};
use crate::model::{Column, Element, Field, Record, RecordId, Revision};
use crate::query::Query;

/// Which records to read, and in what order.
#[derive(Clone, Copy)]
pub(crate) struct Selection<'q> {
    pub(crate) query: &'q Query,
    pub(crate) order: Order<'q>,
    pub(crate) is_reversed: bool,
    pub(crate) limit: Option<u64>,
    /// The fields to read, unless all are wanted.
    pub(crate) fields: Option<&'q [Field]>,
}

/// The order in which records are read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Order<'c> {
    /// Best match first, or by id if the query has no words.
    Relevance,
    /// By the first value. Records without one come last.
    By(&'c Column),
}

impl<'q> Selection<'q> {
    pub(crate) fn by_id(query: &'q Query) -> Self {
        Self {
            query,
            order: Order::By(&Column::Id),
            is_reversed: false,
            limit: None,
            fields: None,
        }
    }

    pub(crate) fn by_relevance(query: &'q Query) -> Self {
        Self {
            order: Order::Relevance,
            ..Self::by_id(query)
        }
    }
}

impl Store {
    pub(crate) fn count(&self, query: &Query) -> Result<u64> {
        let mut compiler = Compiler::new(self);
        let matches = compiler.matches(query, false)?;

        let count: i64 = self.connection.query_row(
            &format!("SELECT count(*) FROM {}", matches.from),
            params_from_iter(compiler.parameters),
            |row| row.get(0),
        )?;
        Ok(count as u64)
    }

    /// A record's revision. A deleted record has none.
    pub(crate) fn revision(&self, id: RecordId) -> Result<Option<Revision>> {
        let mut statement = self
            .connection
            .prepare_cached("SELECT revision FROM record WHERE id = ?")?;

        let row = statement.query_row([id.0], |row| row.get::<_, Option<String>>(0));
        let revision = row.optional()?.ok_or(Error::NoRecord(id))?;
        Ok(revision.map(Revision))
    }

    pub(crate) fn record(&self, id: RecordId) -> Result<Record> {
        self.consistently(|| {
            if self.revision(id)?.is_none() {
                return Err(Error::Deleted(id));
            }
            Assembler::new(None).record(&self.connection, id)
        })
    }

    pub(crate) fn each_id(
        &self,
        selection: Selection,
        mut take: impl FnMut(RecordId) -> Result<()>,
    ) -> Result<()> {
        let mut compiler = Compiler::new(self);
        let matches = compiler.matches(selection.query, selection.order == Order::Relevance)?;
        let order = self.order_by(selection, &matches, &mut compiler)?;

        // With any limit, even one that means none, SQLite sorts by a slower method.
        let limit = match selection.limit.and_then(|limit| i64::try_from(limit).ok()) {
            Some(limit) => format!("LIMIT {}", compiler.bind(limit)),
            None => String::new(),
        };

        let Matches { from, id, .. } = matches;
        let sql = format!("SELECT {id} FROM {from} ORDER BY {order} {limit}");
        let mut statement = self.connection.prepare(&sql)?;
        let mut rows = statement.query(params_from_iter(compiler.parameters))?;

        while let Some(row) = rows.next()? {
            take(RecordId(row.get(0)?))?;
        }
        Ok(())
    }

    pub(crate) fn ids(&self, selection: Selection) -> Result<Vec<RecordId>> {
        let mut ids = Vec::new();
        self.each_id(selection, |id| {
            ids.push(id);
            Ok(())
        })?;
        Ok(ids)
    }

    /// What follows ORDER BY.
    fn order_by(
        &self,
        selection: Selection,
        matches: &Matches,
        compiler: &mut Compiler,
    ) -> Result<String> {
        let id = matches.id;
        let direction = if selection.is_reversed { "DESC" } else { "" };

        let key = match selection.order {
            Order::Relevance => matches.rank.clone(),
            Order::By(Column::Id) => None,
            Order::By(Column::Revision) => Some(format!(
                "(SELECT revision FROM record AS r WHERE r.id = {id})"
            )),
            Order::By(Column::Field(field)) => Some(self.sort_key(*field, id)?),
            // A cell that is a number sorts as one, and any other as words.
            Order::By(Column::Extra(header)) => Some(format!(
                "(SELECT lomcat_sort_key(text, '{}') FROM {} AS v
                  WHERE v.record = {id} ORDER BY position LIMIT 1)",
                Element::STARS.number(),
                compiler.extra_cells(header)?
            )),
        };
        Ok(match key {
            Some(key) => format!("{key} {direction} NULLS LAST, {id}"),
            None => format!("{id} {direction}"),
        })
    }

    /// A key for the first value of a field in the record whose id is the expression `id`.
    fn sort_key(&self, field: Field, id: &str) -> Result<String> {
        let field = field.representative()?;
        let columns = |column: &str| {
            let text = self.shown(field.element, column);
            let element = field.element.number();
            format!("lomcat_sort_key({text}, '{element}') AS key, node")
        };

        let keys = values(field, columns, &format!("v.record = {id}"));
        Ok(format!("(SELECT key FROM ({keys}) ORDER BY node LIMIT 1)"))
    }
}

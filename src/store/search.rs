//! Finding, counting and reading records.

use std::sync::mpsc;
use std::thread;

use rusqlite::{OptionalExtension, params_from_iter};

use super::Store;
use super::assemble::{Assembler, Parts};
use super::compile::{Compiler, Matches, values};
use crate::error::{Error, Result};
use crate::model::{Column, Element, Field, Record, RecordId, Revision, Shape};
use crate::query::Query;

/// Records are read this many at a time.
const BATCH: usize = 128;
const BATCHES_AHEAD: usize = 2;

type Batch = Vec<(RecordId, Parts)>;

/// Which records to read, and in what order.
#[derive(Clone, Copy)]
pub(crate) struct Selection<'q> {
    pub(crate) query: &'q Query,
    pub(crate) order: Order,
    pub(crate) is_reversed: bool,
    pub(crate) limit: Option<u64>,
    /// If only some fields are wanted, those.
    pub(crate) fields: Option<&'q [Field]>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Order {
    /// Best match first, or by id if the query has no words.
    Relevance,
    /// By the first value. Records without one come last.
    By(Column),
}

impl<'q> Selection<'q> {
    pub(crate) fn by_id(query: &'q Query) -> Self {
        Self {
            query,
            order: Order::By(Column::Id),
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
        let sql = format!(
            "SELECT count(*) FROM {}",
            compiler.matches(query, false)?.from
        );
        Ok(self
            .connection
            .query_row(&sql, params_from_iter(compiler.parameters), |row| {
                row.get::<_, i64>(0)
            })? as u64)
    }

    /// None for a deleted record.
    pub(crate) fn revision(&self, id: RecordId) -> Result<Option<Revision>> {
        let mut statement = self
            .connection
            .prepare_cached("SELECT revision FROM record WHERE id = ?")?;
        let revision = statement
            .query_row([id.0], |row| row.get::<_, Option<String>>(0))
            .optional()?;
        Ok(revision.ok_or(Error::NoRecord(id))?.map(Revision))
    }

    pub(crate) fn record(&self, id: RecordId) -> Result<Record> {
        self.consistently(|| {
            self.revision(id)?.ok_or(Error::Deleted(id))?;
            Assembler::new(&self.connection).record(id)
        })
    }

    pub(crate) fn each_id(
        &self,
        selection: Selection,
        mut take: impl FnMut(RecordId) -> Result<()>,
    ) -> Result<()> {
        let mut compiler = Compiler::new(self);
        let Matches { from, id, rank } =
            compiler.matches(selection.query, selection.order == Order::Relevance)?;
        let direction = if selection.is_reversed { "DESC" } else { "" };
        let key = match selection.order {
            Order::Relevance => rank,
            Order::By(Column::Id) => None,
            Order::By(Column::Revision) => Some(format!(
                "(SELECT revision FROM record AS r WHERE r.id = {id})"
            )),
            Order::By(Column::Field(field)) => Some(self.sort_key(field, id)?),
        };
        let order = key.map_or(format!("{id} {direction}"), |key| {
            format!("{key} {direction} NULLS LAST, {id}")
        });
        let limit = compiler.bind(
            selection
                .limit
                .and_then(|limit| i64::try_from(limit).ok())
                .unwrap_or(-1),
        );
        let mut statement = self.connection.prepare(&format!(
            "SELECT {id} FROM {from} ORDER BY {order} LIMIT {limit}"
        ))?;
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

    /// `take` may change the record that it is given. A deleted one comes empty.
    pub(crate) fn each_of(
        &self,
        ids: &[RecordId],
        mut take: impl FnMut(RecordId, Record) -> Result<()>,
    ) -> Result<()> {
        let mut assembler = Assembler::new(&self.connection);
        ids.chunks(BATCH).try_for_each(|ids| {
            self.batch(&mut assembler, ids)?
                .into_iter()
                .try_for_each(|(id, parts)| take(id, parts.assemble()))
        })
    }

    fn batch(&self, assembler: &mut Assembler, ids: &[RecordId]) -> Result<Batch> {
        self.interrupt.check()?;
        Ok(ids.iter().copied().zip(assembler.read(ids)?).collect())
    }

    pub(crate) fn each_record(
        &self,
        selection: Selection,
        mut take: impl FnMut(RecordId, Record) -> Result<()>,
    ) -> Result<()> {
        self.each_batch(selection, |batch| {
            batch
                .into_iter()
                .try_for_each(|(id, parts)| take(id, parts.assemble()))
        })
    }

    /// `take` runs on a thread of its own, while this one reads on.
    pub(crate) fn each_record_aside(
        &self,
        selection: Selection,
        mut take: impl FnMut(RecordId, Record) + Send,
    ) -> Result<()> {
        let (sender, receiver) = mpsc::sync_channel::<Batch>(BATCHES_AHEAD);
        thread::scope(|scope| {
            scope.spawn(move || {
                receiver
                    .into_iter()
                    .flatten()
                    .for_each(|(id, parts)| take(id, parts.assemble()))
            });
            self.each_batch(selection, move |batch| {
                sender.send(batch).map_err(|_| Error::Interrupted)
            })
        })
    }

    fn each_batch(
        &self,
        selection: Selection,
        mut take: impl FnMut(Batch) -> Result<()>,
    ) -> Result<()> {
        let (mut assembler, mut ids) = (
            selection
                .fields
                .into_iter()
                .fold(Assembler::new(&self.connection), Assembler::only),
            Vec::with_capacity(BATCH),
        );
        let mut take_all =
            |ids: &mut Vec<RecordId>| take(self.batch(&mut assembler, &std::mem::take(ids))?);
        self.consistently(|| {
            self.each_id(selection, |id| {
                ids.push(id);
                if ids.len() == BATCH {
                    take_all(&mut ids)
                } else {
                    Ok(())
                }
            })?;
            take_all(&mut ids)
        })
    }

    fn sort_key(&self, field: Field, id: &str) -> Result<String> {
        let field = field.representative()?;
        let key = |column: &str| {
            format!(
                "lomcat_sort_key({}, '{}') AS key, node",
                self.shown(field.element, column),
                field.element.number()
            )
        };
        Ok(format!(
            "(SELECT key FROM ({}) ORDER BY node LIMIT 1)",
            values(field, key, &format!("v.record = {id}"))
        ))
    }

    /// A value's text, from its column. Every spelling of a known term gives the term's code.
    pub(super) fn shown(&self, element: Element, column: &str) -> String {
        match element.shape() {
            Shape::Term => format!(
                "(SELECT coalesce(code, value) FROM used_term LEFT JOIN term ON term.id = term WHERE used_term.id = v.{column})"
            ),
            Shape::Entity => format!(
                "(SELECT {} FROM agent WHERE id = v.{column})",
                self.agent_text(true)
            ),
            _ => column.to_owned(),
        }
    }
}

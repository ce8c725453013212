//! Gathering rows, so that each table is written at one go.

use rusqlite::Connection;
use rusqlite::types::ValueRef;

use crate::error::Result;

/// Rows on their way to one table.
pub(super) struct Rows<'a> {
    table: &'static str,
    width: usize,
    cells: Vec<ValueRef<'a>>,
}

impl<'a> Rows<'a> {
    pub(super) fn new(table: &'static str, width: usize) -> Self {
        Self {
            table,
            width,
            cells: Vec::new(),
        }
    }

    /// Adds a row, or the next cells of one.
    pub(super) fn push<const N: usize>(&mut self, cells: [ValueRef<'a>; N]) {
        self.cells.extend(cells);
    }

    /// Completes a row with NULL, and returns where that starts.
    pub(super) fn end_row(&mut self) -> usize {
        let start = self.cells.len();
        let end = start.next_multiple_of(self.width);
        self.cells.resize(end, ValueRef::Null);
        start
    }

    /// Overwrites cells that [`Rows::end_row`] left empty.
    pub(super) fn fill(&mut self, start: usize, cells: &[ValueRef<'a>]) {
        self.cells[start..start + cells.len()].copy_from_slice(cells);
    }

    /// Each row has a statement of its own. One with several rows for a strict table would open a
    /// savepoint, at which FTS5 writes its buffer out, and that costs more than it saves.
    pub(super) fn insert(&self, connection: &Connection) -> Result<()> {
        if self.cells.is_empty() {
            return Ok(());
        }

        let parameters = vec!["?"; self.width].join(",");
        let sql = format!("INSERT OR FAIL INTO {} VALUES ({parameters})", self.table);
        let mut statement = connection.prepare_cached(&sql)?;

        for row in self.cells.chunks_exact(self.width) {
            for (position, cell) in row.iter().enumerate() {
                statement.raw_bind_parameter(position + 1, cell)?;
            }
            statement.raw_execute()?;
        }
        Ok(())
    }
}

pub(super) fn number(number: impl TryInto<i64>) -> ValueRef<'static> {
    number.try_into().map_or(ValueRef::Null, ValueRef::Integer)
}

pub(super) fn text<'a>(text: impl Into<Option<&'a str>>) -> ValueRef<'a> {
    text.into().into()
}

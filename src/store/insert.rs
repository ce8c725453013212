//! Inserting many rows with each statement, which is several times faster than one.

use rusqlite::Connection;
use rusqlite::types::ValueRef;

use crate::error::Result;

/// Few sizes are used, so that every statement stays in the cache.
const ROWS_PER_STATEMENT: [usize; 3] = [64, 8, 1];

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

    pub(super) fn insert(&self, connection: &Connection) -> Result<()> {
        let mut rest = self.cells.as_slice();

        for rows in ROWS_PER_STATEMENT {
            let chunks = rest.chunks_exact(rows * self.width);
            rest = chunks.remainder();
            if chunks.len() == 0 {
                continue;
            }

            let mut statement = connection.prepare_cached(&self.sql(rows))?;
            for chunk in chunks {
                for (position, cell) in chunk.iter().enumerate() {
                    statement.raw_bind_parameter(position + 1, cell)?;
                }
                statement.raw_execute()?;
            }
        }
        Ok(())
    }

    fn sql(&self, rows: usize) -> String {
        let row = format!("({})", vec!["?"; self.width].join(","));
        let rows = vec![row; rows].join(",");

        // With the default of ABORT, each statement would open a savepoint, at which FTS5 writes
        // its buffer out.
        format!("INSERT OR FAIL INTO {} VALUES {rows}", self.table)
    }
}

pub(super) fn number(number: impl TryInto<i64>) -> ValueRef<'static> {
    number.try_into().map_or(ValueRef::Null, ValueRef::Integer)
}

pub(super) fn text<'a>(text: impl Into<Option<&'a str>>) -> ValueRef<'a> {
    text.into().into()
}

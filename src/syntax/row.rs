//! One row of a table.

use std::collections::BTreeMap;

/// Cells with no white space at their ends.
#[derive(Clone, Debug, Default)]
pub(crate) struct Row {
    /// The line of a text file, or the row of a worksheet.
    pub(crate) number: u64,
    pub(crate) cells: Vec<String>,
    /// The address behind each cell that is a link, by column.
    pub(crate) links: BTreeMap<usize, String>,
}

impl Row {
    pub(crate) fn new(number: u64, cells: Vec<String>) -> Self {
        Self {
            number,
            cells,
            links: BTreeMap::new(),
        }
    }

    /// None if the cell is empty or the row is short.
    pub(crate) fn cell(&self, column: usize) -> Option<&str> {
        let text = self.cells.get(column)?;
        Some(text.as_str()).filter(|text| !text.is_empty())
    }

    /// The cells that are not empty, each after its column.
    pub(crate) fn filled(&self) -> impl Iterator<Item = (usize, &str)> {
        let cells = self.cells.iter().map(String::as_str).enumerate();
        cells.filter(|(_, text)| !text.is_empty())
    }
}

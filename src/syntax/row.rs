//! One row of a table.

/// Cells with no white space at their ends.
#[derive(Clone, Debug, Default)]
pub(crate) struct Row {
    /// The line of a text file, or the row of a worksheet.
    pub(crate) number: u64,
    pub(crate) cells: Vec<String>,
}

impl Row {
    /// None if it is empty or the row is short.
    pub(crate) fn cell(&self, column: usize) -> Option<&str> {
        self.cells
            .get(column)
            .map(String::as_str)
            .filter(|text| !text.is_empty())
    }
}

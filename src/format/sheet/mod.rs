//! Records as the rows of a table: anyone's spreadsheet in, sheets for review out, and those sheets in again.

pub(crate) mod cell;
mod column;
mod csv;
pub(crate) mod damage;
pub(crate) mod delimited;
mod edit;
mod header;
mod layout;
mod plan;
mod read;
pub(crate) mod typed;
mod vet;
mod workbook;
mod xlsx;

pub(crate) use column::{Column, class_text, term_text};
pub(crate) use csv::CsvWriter;
pub(crate) use header::Target;
pub(crate) use layout::{Columns, mapping};
pub(crate) use read::{Review, SheetOptions, read};
pub(crate) use workbook::{Book, is_old_excel, read_workbook};
pub(crate) use xlsx::XlsxWriter;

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
        self.cells.get(column).map(String::as_str).filter(|text| !text.is_empty())
    }
}

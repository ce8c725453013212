//! Records as the rows of a table: anyone's spreadsheet in, sheets for review out, and those sheets
//! in again.
//!
//! A sheet is read in steps, since a whole column decides how its cells are read. `header` finds
//! the header row, and `lexicon` says what each header may mean. `profile` says what each column's
//! values are like, and `choice` gives each column a field from the two. `plan` then learns each
//! column's separator and order of dates, and `record` makes a record of each row.

mod addresses;
mod cells;
mod choice;
mod csv;
pub(crate) mod damage;
mod doubts;
mod header;
mod layout;
mod lexicon;
mod lists;
pub(crate) mod oer_commons;
mod options;
mod packed;
mod plan;
mod profile;
mod read;
mod reading;
mod record;
mod review;
mod sense;
mod spool;
mod workbook;
mod xlsx;

pub(crate) use csv::CsvWriter;
pub(crate) use layout::mapping;
pub(crate) use options::{SheetOptions, Target};
pub(crate) use read::SheetReader;
pub(crate) use reading::{ColumnReading, Reading, Usage, WhyExtra};
pub(crate) use review::Review;
pub(crate) use workbook::{Book, first_sheet, is_old_excel};
pub(crate) use xlsx::{Row, XlsxWriter};

/// A column as a spreadsheet names it: A, B and so on to AA.
fn letters(position: usize) -> String {
    let last = char::from(b'A' + (position % 26) as u8);

    if position < 26 {
        last.to_string()
    } else {
        format!("{}{last}", letters(position / 26 - 1))
    }
}

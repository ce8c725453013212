//! Records as the rows of a table: anyone's spreadsheet in, sheets for review out, and those sheets in again.

mod check_limits;
mod csv;
pub(crate) mod damage;
mod header;
mod layout;
mod plan;
mod read;
mod reading;
mod workbook;
mod xlsx;

pub(crate) use csv::CsvWriter;
pub(crate) use header::Target;
pub(crate) use layout::mapping;
pub(crate) use read::{Review, SheetOptions, read};
pub(crate) use reading::{ColumnReading, FieldUsage, Reading, Usage, WhyExtra};
pub(crate) use workbook::{Book, is_old_excel, read_workbook};
pub(crate) use xlsx::XlsxWriter;

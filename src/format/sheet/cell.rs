//! Values as the text of one cell.

use std::borrow::Cow;
use std::io;

pub(crate) const SEPARATOR: &str = " | ";

/// Several values in one cell. A bar within a value is written `\|`.
pub(crate) fn join<S: AsRef<str>>(values: &[S]) -> String {
    let escaped: Vec<String> = values.iter().map(|value| value.as_ref().replace('|', "\\|")).collect();
    escaped.join(SEPARATOR)
}

/// Puts an apostrophe before text that a spreadsheet would run as a formula, or that looks protected already.
pub(crate) fn protect(text: &str) -> Cow<'_, str> {
    let starts_formula = text.trim_start_matches(['\'', ' ']).starts_with(['=', '+', '-', '@', '\t', '\r']);
    if starts_formula { Cow::Owned(format!("'{text}")) } else { Cow::Borrowed(text) }
}

/// One row of CSV, with its line ending.
pub(crate) fn csv_line(cells: impl Iterator<Item = String>, is_for_excel: bool) -> io::Result<Vec<u8>> {
    let terminator = if is_for_excel { csv::Terminator::CRLF } else { csv::Terminator::Any(b'\n') };
    let mut writer = csv::WriterBuilder::new().terminator(terminator).buffer_capacity(256).from_writer(Vec::new());
    writer.write_record(cells)?;
    writer.into_inner().map_err(|error| error.into_error())
}

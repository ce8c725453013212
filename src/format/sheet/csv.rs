//! Records as CSV.

use std::io::{self, Write};

use crate::edit::{Columns, cell};
use crate::format::losses::RecordLosses;
use crate::format::{Draft, Writer};
use crate::model::{Record, RecordId};

/// Writes a header, and then a row for each record.
pub(crate) struct CsvWriter {
    pub(crate) columns: Columns,
    /// Excel needs a byte-order mark to read UTF-8; a pipe is better without it.
    pub(crate) is_for_excel: bool,
}

impl CsvWriter {
    fn line(&self, cells: &[String]) -> io::Result<Vec<u8>> {
        let protected = cells.iter().map(|text| cell::protect(text).into_owned());
        cell::csv_line(protected, self.is_for_excel)
    }
}

impl<'p> Writer<'p> for CsvWriter {
    fn begin(&mut self, output: &mut dyn Write) -> io::Result<()> {
        if self.is_for_excel {
            output.write_all("\u{feff}".as_bytes())?;
        }
        output.write_all(&self.line(&self.columns.headers())?)
    }

    fn draft(
        &self,
        id: RecordId,
        record: &Record,
        losses: &mut RecordLosses,
    ) -> io::Result<Draft<'p>> {
        let cells = self.columns.row(id, record, usize::MAX, losses);
        self.line(&cells).map(Draft::of)
    }

    fn finish(&mut self, _: &mut dyn Write) -> io::Result<()> {
        Ok(())
    }
}

//! Records as CSV.

use std::io::{self, Write};

use crate::edit::{Columns, cell};
use crate::format::Writer;
use crate::format::losses::RecordLosses;
use crate::model::{Record, RecordId};

/// Writes a header, and then a row for each record.
pub(crate) struct CsvWriter {
    pub(crate) columns: Columns,
    /// Excel needs a byte-order mark to read UTF-8; a pipe is better without it.
    pub(crate) is_for_excel: bool,
}

impl CsvWriter {
    fn write_row(&self, cells: Vec<String>, output: &mut dyn Write) -> io::Result<()> {
        let protected = cells.iter().map(|text| cell::protect(text).into_owned());
        let line = cell::csv_line(protected, self.is_for_excel)?;
        output.write_all(&line)
    }
}

impl Writer for CsvWriter {
    fn needs_survey(&self) -> bool {
        !self.columns.is_fixed()
    }

    fn survey(&mut self, record: &Record) {
        self.columns.survey(record);
    }

    fn begin(&mut self, output: &mut dyn Write) -> io::Result<()> {
        if self.is_for_excel {
            output.write_all("\u{feff}".as_bytes())?;
        }
        self.write_row(self.columns.headers(), output)
    }

    fn write(
        &mut self,
        id: RecordId,
        record: &Record,
        losses: &mut RecordLosses,
        output: &mut dyn Write,
    ) -> io::Result<()> {
        let cells = self.columns.row(id, record, usize::MAX, losses);
        self.write_row(cells, output)
    }

    fn finish(&mut self, _: &mut dyn Write) -> io::Result<()> {
        Ok(())
    }
}

//! Records as CSV.

use std::io::{self, Write};

use crate::edit::{Columns, cell};
use crate::format::Writer;
use crate::format::losses::RecordLosses;
use crate::model::{Record, RecordId};

pub(crate) struct CsvWriter {
    pub(crate) columns: Columns,
    /// Excel needs a byte-order mark to read UTF-8; a pipe is better without it.
    pub(crate) is_for_excel: bool,
}

impl CsvWriter {
    fn row(&self, cells: impl Iterator<Item = String>, output: &mut dyn Write) -> io::Result<()> {
        output.write_all(&cell::csv_line(
            cells.map(|text| cell::protect(&text).into_owned()),
            self.is_for_excel,
        )?)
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
        output.write_all(if self.is_for_excel { "\u{feff}" } else { "" }.as_bytes())?;
        self.row(self.columns.headers(), output)
    }

    fn write(
        &mut self,
        id: RecordId,
        record: &Record,
        account: &mut RecordLosses,
        output: &mut dyn Write,
    ) -> io::Result<()> {
        self.row(
            [id.to_string(), record.revision().0]
                .into_iter()
                .chain(self.columns.cells(record, usize::MAX, account)),
            output,
        )
    }

    fn finish(&mut self, _: &mut dyn Write) -> io::Result<()> {
        Ok(())
    }
}

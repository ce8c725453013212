//! Records as CSV.

use std::io::{self, Write};

use super::cell;
use super::columns::Columns;
use crate::format::Writer;
use crate::format::ledger::Account;
use crate::model::{Record, RecordId};

pub(crate) struct CsvWriter {
    columns: Columns,
    /// Excel needs a byte-order mark to read UTF-8; a pipe is better without it.
    is_for_excel: bool,
}

impl CsvWriter {
    pub(crate) fn new(is_for_excel: bool) -> Self {
        Self { columns: Columns::new(), is_for_excel }
    }

    fn row(&self, cells: impl Iterator<Item = String>, output: &mut dyn Write) -> io::Result<()> {
        let terminator = if self.is_for_excel { csv::Terminator::CRLF } else { csv::Terminator::Any(b'\n') };
        let mut writer = csv::WriterBuilder::new().terminator(terminator).from_writer(Vec::new());
        writer.write_record(cells.map(|text| cell::protect(&text).into_owned()))?;
        output.write_all(&writer.into_inner().map_err(|error| error.into_error())?)
    }
}

impl Writer for CsvWriter {
    fn needs_survey(&self) -> bool {
        true
    }

    fn survey(&mut self, record: &Record) {
        self.columns.survey(record);
    }

    fn begin(&mut self, output: &mut dyn Write) -> io::Result<()> {
        output.write_all(if self.is_for_excel { "\u{feff}" } else { "" }.as_bytes())?;
        self.row(["id", "revision"].map(str::to_owned).into_iter().chain(self.columns.headers()), output)
    }

    fn write(
        &mut self,
        id: RecordId,
        record: &Record,
        account: &mut Account,
        output: &mut dyn Write,
    ) -> io::Result<()> {
        let cells = self.columns.cells(record, account).into_iter().map(|values| cell::join(&values));
        self.row([id.to_string(), record.revision().0].into_iter().chain(cells), output)
    }

    fn finish(&mut self, _: &mut dyn Write) -> io::Result<()> {
        Ok(())
    }
}

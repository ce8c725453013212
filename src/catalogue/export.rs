//! The export loop, through which every record leaves a catalogue.

use std::fs;
use std::io::Write;
use std::path::Path;

use super::{Catalogue, Destination};
use crate::error::{Error, Result};
use crate::format::ledger::{Account, Ledger};
use crate::format::{Format, Layout, Writer};
use crate::model::{Record, RecordId};
use crate::query::Query;
use crate::store::Selection;

/// What an export wrote.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ExportSummary {
    /// The number of records.
    pub records: u64,
    pub(crate) ledger: Ledger,
}

impl ExportSummary {
    /// The number of values that the format had no place for.
    pub fn lost(&self) -> u64 {
        self.ledger.total().lost
    }

    /// The number of values that the format could only carry in part.
    pub fn approximated(&self) -> u64 {
        self.ledger.total().approximated
    }

    fn write(&mut self, writer: &mut dyn Writer, id: RecordId, record: &Record, output: &mut dyn Write) -> Result<()> {
        let mut account = Account::default();
        writer.write(id, record, &mut account, output)?;
        self.ledger.add(record, &account);
        self.records += 1;
        Ok(())
    }

    /// Writes a document that is one record.
    pub(crate) fn write_alone(
        &mut self,
        format: Format,
        id: RecordId,
        record: &Record,
        is_file: bool,
        output: &mut dyn Write,
    ) -> Result<()> {
        let mut writer = format.writer(Layout { is_standalone: true, is_file });
        writer.survey(record);
        writer.begin(output)?;
        self.write(&mut *writer, id, record, output)?;
        Ok(writer.finish(output)?)
    }
}

impl Catalogue {
    pub(crate) fn export_to(&self, query: &Query, format: Format, destination: Destination) -> Result<ExportSummary> {
        let selection = Selection::by_id(query);
        self.store.consistently(|| match destination {
            Destination::Stream(output) => self.write_document(selection, format, false, output),
            Destination::File(path) => {
                self.write_file(path, |output| self.write_document(selection, format, true, output))
            }
            Destination::Folder(folder) => self.write_folder(selection, format, folder),
        })
    }

    fn write_document(
        &self,
        selection: Selection,
        format: Format,
        is_file: bool,
        output: &mut dyn Write,
    ) -> Result<ExportSummary> {
        let mut writer = format.writer(Layout { is_standalone: false, is_file });
        if writer.needs_survey() {
            self.store.each_record(selection, |_, record| {
                writer.survey(&record);
                Ok(())
            })?;
        }
        let mut summary = ExportSummary::default();
        writer.begin(output)?;
        self.store.each_record(selection, |id, record| summary.write(&mut *writer, id, &record, output))?;
        writer.finish(output)?;
        output.flush()?;
        Ok(summary)
    }

    /// Files are named by id, so nothing in a record decides where it is written.
    fn write_folder(&self, selection: Selection, format: Format, folder: &Path) -> Result<ExportSummary> {
        fs::create_dir_all(folder).map_err(Error::at(folder))?;
        let mut summary = ExportSummary::default();
        self.store.each_record(selection, |id, record| {
            let path = folder.join(format!("{id}.{}", format.endings()[0]));
            self.write_file(&path, |output| summary.write_alone(format, id, &record, true, output))
        })?;
        Ok(summary)
    }
}

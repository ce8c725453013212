//! The export loop, through which every record leaves a catalogue.

use std::fs;
use std::io::Write;
use std::path::Path;

use super::{Catalogue, Destination, write_file};
use crate::check::Checker;
use crate::edit::{Column, Columns};
use crate::error::{Error, Result};
use crate::format::losses::RecordLosses;
use crate::format::{ExportSummary, Format, Layout, Mapping, Writer};
use crate::model::{Record, RecordId};
use crate::query::Query;
use crate::store::Selection;

/// How to export. Make one from a [`Format`], and set what else you need.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ExportOptions {
    /// What to write.
    pub format: Format,
    /// Make each record of an XML format valid against its schema, by repairing or leaving out what that forbids.
    pub strict: bool,
    /// Write JSON-LD in the forms of LRMI 1.1, rather than today's.
    pub lrmi_1_1: bool,
    /// For a sheet. With none, every field in use.
    pub(crate) columns: Vec<Column>,
    /// The profile whose problems a workbook marks, if not the default.
    pub(crate) profile: Option<String>,
}

/// Is shown each record with the writer's account of it.
type Audit<'a> = &'a mut dyn FnMut(RecordId, &Record, &RecordLosses) -> Result<()>;

struct Export<'a> {
    options: &'a ExportOptions,
    checker: Checker<'a>,
    audit: Audit<'a>,
    summary: ExportSummary,
}

impl Catalogue {
    pub(crate) fn export_to(
        &self,
        query: &Query,
        options: &ExportOptions,
        destination: Destination,
        audit: Audit,
    ) -> Result<ExportSummary> {
        options.check()?;
        let rulebook = self.store.rulebook()?;
        let profile = rulebook.profile(options.profile.as_deref())?;
        let (selection, mut export) = (
            Selection::by_id(query),
            Export {
                options,
                checker: rulebook.checker(&profile),
                audit,
                summary: ExportSummary::default(),
            },
        );
        self.store.consistently(|| match destination {
            Destination::Stream(output) => {
                self.write_document(selection, &mut export, false, output)
            }
            Destination::File(path) => write_file(&self.store.path, path, |output| {
                self.write_document(selection, &mut export, true, output)
            }),
            Destination::Folder(folder) => self.write_folder(selection, &mut export, folder),
        })?;
        Ok(export.summary)
    }

    fn write_document(
        &self,
        selection: Selection,
        export: &mut Export,
        is_file: bool,
        output: &mut dyn Write,
    ) -> Result<()> {
        let mut writer = export.options.writer(false, is_file, export.checker);
        if writer.needs_survey() {
            self.store.each_record(selection, |_, record| {
                writer.survey(&record);
                Ok(())
            })?;
        }
        writer.begin(output)?;
        self.store.each_record(selection, |id, record| {
            export.write(&mut *writer, id, &record, output)
        })?;
        writer.finish(output)?;
        Ok(output.flush()?)
    }

    /// Files are named by id, so nothing in a record decides where it is written.
    fn write_folder(&self, selection: Selection, export: &mut Export, folder: &Path) -> Result<()> {
        fs::create_dir_all(folder).map_err(Error::at(folder))?;
        self.store.each_record(selection, |id, record| {
            let path = folder.join(format!("{id}.{}", export.options.format.endings()[0]));
            write_file(&self.store.path, &path, |output| {
                export.write_alone(id, &record, true, output)
            })
        })
    }
}

impl Export<'_> {
    fn write(
        &mut self,
        writer: &mut dyn Writer,
        id: RecordId,
        record: &Record,
        output: &mut dyn Write,
    ) -> Result<()> {
        let mut account = RecordLosses::default();
        writer.write(id, record, &mut account, output)?;
        self.summary.losses.add(record, &account);
        self.summary.records += 1;
        (self.audit)(id, record, &account)
    }

    fn write_alone(
        &mut self,
        id: RecordId,
        record: &Record,
        is_file: bool,
        output: &mut dyn Write,
    ) -> Result<()> {
        let mut writer = self.options.writer(true, is_file, self.checker);
        writer.survey(record);
        writer.begin(output)?;
        self.write(&mut *writer, id, record, output)?;
        Ok(writer.finish(output)?)
    }
}

impl ExportOptions {
    /// Writes a document that is one record.
    pub(crate) fn write_alone(
        &self,
        id: RecordId,
        record: &Record,
        checker: Checker,
        output: &mut dyn Write,
    ) -> Result<ExportSummary> {
        let mut export = Export {
            options: self,
            checker,
            audit: &mut |_, _, _| Ok(()),
            summary: ExportSummary::default(),
        };
        export.write_alone(id, record, false, output)?;
        Ok(export.summary)
    }

    /// The same as text, for a format that is text.
    pub(crate) fn text_of(
        &self,
        id: RecordId,
        record: &Record,
        checker: Checker,
    ) -> Result<String> {
        let mut bytes = Vec::new();
        self.write_alone(id, record, checker, &mut bytes)?;
        Ok(String::from_utf8_lossy(&bytes).into_owned())
    }

    pub(crate) fn mapping(&self) -> Vec<Mapping> {
        self.format.mapping(self.lrmi_1_1)
    }

    pub(crate) fn check(&self) -> Result<()> {
        if self.strict && !self.format.is_xml() {
            return Err(Error::Request(format!(
                "--strict is for the XML formats, which have schemas, and not for {}",
                self.format
            )));
        } else if !self.columns.is_empty() && !self.format.is_sheet() {
            return Err(Error::Request(format!(
                "--columns is for csv and xlsx, and not for {}",
                self.format
            )));
        } else if self.lrmi_1_1 && !matches!(self.format, Format::JsonLd | Format::Turtle) {
            return Err(Error::Request(format!(
                "--lrmi is for jsonld, and not for {}",
                self.format
            )));
        }
        Ok(())
    }

    /// An empty sheet with the columns that a profile wants.
    pub(crate) fn write_template(
        &self,
        checker: Checker,
        is_file: bool,
        output: &mut dyn Write,
    ) -> Result<()> {
        let mut writer = self.format.writer(
            Layout {
                is_file,
                ..Layout::default()
            },
            self.columns().for_profile(checker.profile, true),
            checker,
        );
        Ok(writer.begin(output).and_then(|()| writer.finish(output))?)
    }

    fn columns(&self) -> Columns {
        if self.columns.is_empty() {
            Columns::in_use()
        } else {
            Columns::only(self.columns.clone())
        }
    }

    fn writer<'p>(
        &self,
        is_standalone: bool,
        is_file: bool,
        checker: Checker<'p>,
    ) -> Box<dyn Writer + 'p> {
        let columns = if self.format.is_sheet() {
            self.columns()
        } else {
            Columns::only(Vec::new())
        };
        self.format.writer(
            Layout {
                is_standalone,
                is_file,
                is_strict: self.strict,
                is_lrmi_1_1: self.lrmi_1_1,
            },
            columns,
            checker,
        )
    }
}

impl From<Format> for ExportOptions {
    fn from(format: Format) -> Self {
        Self {
            format,
            strict: false,
            lrmi_1_1: false,
            columns: Vec::new(),
            profile: None,
        }
    }
}

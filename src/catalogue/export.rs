//! The export loop, through which every record leaves a catalogue.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

use super::{Catalogue, Destination, ExportOptions, write_file};
use crate::catalogue::store::Selection;
use crate::check::Checker;
use crate::error::{Error, Result};
use crate::format::losses::RecordLosses;
use crate::format::{ExportSummary, Format, Layout, Writer};
use crate::model::{Record, RecordId};
use crate::query::Query;

/// Is shown each record with the writer's account of it.
type Audit<'a> = &'a mut dyn FnMut(RecordId, &Record, &RecordLosses) -> Result<()>;

/// An export that is under way.
struct Export<'a> {
    options: &'a ExportOptions,
    checker: Checker<'a>,
    layout: Layout,
    audit: Audit<'a>,
    summary: ExportSummary,
}

impl Catalogue {
    /// Writes the records that match, in the order of their ids.
    pub(crate) fn export_to(
        &self,
        query: &Query,
        options: &ExportOptions,
        destination: Destination,
        audit: Audit,
    ) -> Result<ExportSummary> {
        options.check()?;
        let options = &options.with_imprint(self.store.imprint()?);
        let rulebook = self.store.rulebook()?;
        let profile = rulebook.profile(options.profile.as_deref())?;

        let mut export = Export {
            options,
            checker: rulebook.checker(&profile),
            layout: Layout {
                is_standalone: matches!(destination, Destination::Folder(_)),
                is_file: !matches!(destination, Destination::Stream(_)),
                ..options.layout()
            },
            audit,
            summary: ExportSummary::default(),
        };

        self.store.consistently(|| match destination {
            Destination::Stream(output) => self.write_document(query, &mut export, output),
            Destination::File(path) => write_file(&self.store.path, path, |output| {
                self.write_document(query, &mut export, output)
            }),
            Destination::Folder(folder) => self.write_folder(query, &mut export, folder),
        })?;
        Ok(export.summary)
    }

    /// Writes one record as a document of its own.
    pub(crate) fn export_record(
        &self,
        id: RecordId,
        options: &ExportOptions,
        output: &mut dyn Write,
    ) -> Result<ExportSummary> {
        options.check()?;
        let options = &options.with_imprint(self.store.imprint()?);
        let record = self.store.record(id)?;
        let rulebook = self.store.rulebook()?;
        let profile = rulebook.profile(options.profile.as_deref())?;

        options.write_alone(id, &record, rulebook.checker(&profile), output)
    }

    /// The files that an export to a folder would write, whether or not they are there already.
    pub(crate) fn export_paths(
        &self,
        query: &Query,
        format: Format,
        folder: &Path,
    ) -> Result<impl Iterator<Item = PathBuf>> {
        let ids = self.store.ids(Selection::by_id(query))?;
        Ok(ids.into_iter().map(move |id| path_in(folder, id, format)))
    }

    fn write_document(
        &self,
        query: &Query,
        export: &mut Export,
        output: &mut dyn Write,
    ) -> Result<()> {
        let selection = Selection::by_id(query);
        let mut writer = export.options.writer(export.layout, export.checker);

        if writer.needs_survey() {
            self.store.each_record(selection, |_, record| {
                writer.survey(&record);
                Ok(())
            })?;
        }

        let mut offers = match export.options.format {
            Format::Xlsx if export.options.is_for_review() => {
                Some(self.offers(export.checker.profile)?)
            }
            _ => None,
        };

        writer.begin(output)?;
        self.store.each_record(selection, |id, record| {
            if let Some(offers) = &mut offers {
                writer.offer(offers.for_record(&record));
            }
            export.write(&mut *writer, id, &record, output)
        })?;
        writer.finish(output)?;
        Ok(output.flush()?)
    }

    fn write_folder(&self, query: &Query, export: &mut Export, folder: &Path) -> Result<()> {
        fs::create_dir_all(folder).map_err(Error::at(folder))?;
        let selection = Selection::by_id(query);

        self.store.each_record(selection, |id, record| {
            let mut document = Vec::new();
            let omitted = export.summary.omitted;
            export.write_alone(id, &record, &mut document)?;
            if export.summary.omitted > omitted {
                return Ok(());
            }

            let path = path_in(folder, id, export.options.format);
            write_file(&self.store.path, &path, |output| {
                Ok(output.write_all(&document)?)
            })
        })
    }
}

/// Files are named by id, so nothing in a record decides where it is written.
fn path_in(folder: &Path, id: RecordId, format: Format) -> PathBuf {
    folder.join(format!("{id}.{}", format.endings()[0]))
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
        match account.omission {
            Some(_) => self.summary.omitted += 1,
            None => self.summary.records += 1,
        }
        (self.audit)(id, record, &account)
    }

    fn write_alone(&mut self, id: RecordId, record: &Record, output: &mut dyn Write) -> Result<()> {
        let mut writer = self.options.writer(self.layout, self.checker);
        writer.survey(record);

        writer.begin(output)?;
        self.write(&mut *writer, id, record, output)?;
        Ok(writer.finish(output)?)
    }
}

/// These documents need no catalogue.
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
            layout: Layout {
                is_standalone: true,
                ..self.layout()
            },
            audit: &mut |_, _, _| Ok(()),
            summary: ExportSummary::default(),
        };

        export.write_alone(id, record, output)?;
        Ok(export.summary)
    }

    /// The document that is one record, for a format that is text.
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

    /// Writes an empty sheet with the columns that a profile wants.
    pub(crate) fn write_template(
        &self,
        checker: Checker,
        is_file: bool,
        output: &mut dyn Write,
    ) -> Result<()> {
        let layout = Layout {
            is_file,
            ..self.layout()
        };
        let mut writer = if self.is_for_review() {
            let columns = self.columns().for_profile(checker.profile, true);
            self.format.writer(layout, columns, checker)
        } else {
            self.writer(layout, checker)
        };

        writer.begin(output)?;
        Ok(writer.finish(output)?)
    }
}

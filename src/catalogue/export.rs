//! The export loop, through which every record leaves a catalogue.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use super::{Catalogue, Destination, ExportOptions, write_file};
use crate::catalogue::store::Selection;
use crate::check::Checker;
use crate::edit::Columns;
use crate::error::{Error, Result};
use crate::format::losses::{LossTotals, RecordLosses};
use crate::format::{Draft, ExportSummary, Format, Layout, Writer};
use crate::model::{Record, RecordId};
use crate::parallel::locked;
use crate::query::Query;

/// Is shown each record with the writer's account of it.
type Audit<'a> = &'a mut dyn FnMut(RecordId, &Record, &RecordLosses) -> Result<()>;

/// An export that is under way.
struct Export<'a, 'p> {
    options: &'a ExportOptions,
    checker: Checker<'p>,
    layout: Layout,
    audit: Audit<'a>,
    summary: ExportSummary,
    /// Each [`Drafter`] adds to these when it has finished.
    losses: &'a Mutex<LossTotals>,
}

/// One thread's writer, with the totals of what it has drafted.
struct Drafter<'a, 'p> {
    writer: Box<dyn Writer<'p> + 'p>,
    own: LossTotals,
    of_export: &'a Mutex<LossTotals>,
}

/// What a writer has made of a record, with the account of it.
struct Drafted<'p> {
    draft: io::Result<Draft<'p>>,
    account: RecordLosses,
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
            losses: &Mutex::default(),
        };

        self.store.consistently(|| match destination {
            Destination::Stream(output) | Destination::Download(output) => {
                self.write_document(query, &mut export, output)
            }
            Destination::File(path) => write_file(&self.store.path, path, |output| {
                self.write_document(query, &mut export, output)
            }),
            Destination::Folder(folder) => self.write_folder(query, &mut export, folder),
        })?;
        Ok(export.finish())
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
        let Export {
            options,
            layout,
            checker,
            losses,
            ..
        } = *export;

        let columns = self.columns_for(selection, options.columns())?;
        let new_writer = || options.writer(layout, columns.clone(), checker);
        let new_drafter = || {
            let mut drafter = Drafter::new(new_writer(), losses);
            move |id, record| (drafter.draft(id, &record), record)
        };

        let mut offers = match options.format {
            Format::Xlsx if options.is_for_review() => Some(self.offers(checker.profile)?),
            _ => None,
        };

        let mut writer = new_writer();
        writer.begin(output)?;
        self.store
            .map_records(selection, new_drafter, |id, (drafted, record)| {
                if let Some(offers) = &mut offers {
                    writer.offer(offers.for_record(record));
                }
                export.place(&mut *writer, id, record, drafted, output)
            })?;
        writer.finish(output)?;
        Ok(output.flush()?)
    }

    /// Adds the columns that the records need, in the order in which they are first met.
    fn columns_for(&self, selection: Selection, start: Columns) -> Result<Columns> {
        if start.is_fixed() {
            return Ok(start);
        }

        let new_surveyor = || {
            let mut met = start.clone();
            move |_, record| met.survey(&record)
        };
        let mut columns = start.clone();
        self.store.map_records(selection, new_surveyor, |_, new| {
            for column in new {
                columns.add(column);
            }
            Ok(())
        })?;
        Ok(columns)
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

impl<'a, 'p> Drafter<'a, 'p> {
    fn new(writer: Box<dyn Writer<'p> + 'p>, of_export: &'a Mutex<LossTotals>) -> Self {
        Self {
            writer,
            own: LossTotals::default(),
            of_export,
        }
    }

    fn draft(&mut self, id: RecordId, record: &Record) -> Drafted<'p> {
        let mut account = RecordLosses::default();
        let draft = self.writer.draft(id, record, &mut account);
        self.own.add(record, &account);

        Drafted { draft, account }
    }
}

impl Drop for Drafter<'_, '_> {
    fn drop(&mut self) {
        locked(self.of_export).absorb(std::mem::take(&mut self.own));
    }
}

impl<'p> Export<'_, 'p> {
    fn finish(mut self) -> ExportSummary {
        self.summary.losses = std::mem::take(&mut locked(self.losses));
        self.summary
    }

    fn place(
        &mut self,
        writer: &mut dyn Writer<'p>,
        id: RecordId,
        record: &Record,
        drafted: &Drafted<'p>,
        output: &mut dyn Write,
    ) -> Result<()> {
        let Drafted { draft, account } = drafted;
        let draft = draft
            .as_ref()
            .map_err(|error| io::Error::other(error.to_string()))?;

        if account.omission.is_some() {
            self.summary.omitted += 1;
        } else {
            writer.place(draft, record, output)?;
            self.summary.records += 1;
        }

        (self.audit)(id, record, account)
    }

    fn write_alone(&mut self, id: RecordId, record: &Record, output: &mut dyn Write) -> Result<()> {
        let mut columns = self.options.columns();
        columns.survey(record);
        let writer = self.options.writer(self.layout, columns, self.checker);
        let mut drafter = Drafter::new(writer, self.losses);
        let drafted = drafter.draft(id, record);

        let writer = &mut *drafter.writer;
        writer.begin(output)?;
        self.place(writer, id, record, &drafted, output)?;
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
            losses: &Mutex::default(),
        };

        export.write_alone(id, record, output)?;
        Ok(export.finish())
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
        let columns = self.columns().for_profile(checker.profile, true);
        let mut writer = self.writer(layout, columns, checker);

        writer.begin(output)?;
        Ok(writer.finish(output)?)
    }
}

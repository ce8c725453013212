//! The operations on a catalogue. They never print.

mod destination;
mod edit;
mod export;
mod import;
mod intake;
mod matching;
mod review;
mod rules;
mod settings;
mod undo;
mod upkeep;

use std::io::Write;
use std::path::Path;

pub(crate) use destination::{Destination, write_file};
pub(crate) use edit::Observer;
pub use export::ExportOptions;
pub(crate) use import::Event;
pub use import::{ImportOptions, ImportSummary};
pub(crate) use intake::read_as_written;
pub(crate) use rules::VocabularyOptions;
pub(crate) use settings::Setting;
pub(crate) use undo::Undoing;
pub(crate) use upkeep::{Part, Replacing};

use crate::error::{Error, Result};
use crate::format::{ExportSummary, Source};
use crate::interrupt::Interrupt;
use crate::model::{Record, RecordId};
use crate::query::Query;
use crate::store::{Selection, Store};

/// A catalogue file. Each operation happens whole or not at all.
#[derive(Debug)]
pub struct Catalogue {
    pub(crate) store: Store,
}

impl Catalogue {
    /// Opens a catalogue that exists. Another program's file, or a newer format, is refused untouched.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        Ok(Self {
            store: Store::open(path.as_ref(), Interrupt::default())?,
        })
    }

    /// Opens a catalogue, or makes an empty one if there is no file at `path`.
    pub fn open_or_create(path: impl AsRef<Path>) -> Result<Self> {
        Ok(Self {
            store: Store::open_or_create(path.as_ref(), Interrupt::default())?,
        })
    }

    /// Imports files, folders and packages as one change. Bad input is no error: the summary lists it.
    pub fn import(
        &mut self,
        paths: impl IntoIterator<Item: AsRef<Path>>,
        options: &ImportOptions,
    ) -> Result<ImportSummary> {
        let paths = paths
            .into_iter()
            .map(|path| path.as_ref().to_owned())
            .collect();
        let mut problems = Vec::new();
        let (mut change, mut summary) = (self.store.begin()?, ImportSummary::default());
        self.stage_import(
            &mut change,
            Source::Paths(paths),
            options,
            &mut summary,
            &mut |event| {
                if let Event::Refusal(problem)
                | Event::Conflict(problem)
                | Event::Warning(problem) = event
                {
                    problems.push(problem);
                }
            },
        )?;
        change.commit("import", &summary.to_string())?;
        summary.problems = problems;
        Ok(summary)
    }

    /// The number of records that match.
    pub fn count(&self, query: &Query) -> Result<u64> {
        self.store.count(query).map_err(Error::untyped)
    }

    /// The records that match, best first.
    pub fn find(&self, query: &Query) -> Result<Vec<RecordId>> {
        self.store
            .ids(Selection::by_relevance(query))
            .map_err(Error::untyped)
    }

    /// The record with this id.
    pub fn record(&self, id: RecordId) -> Result<Record> {
        self.store.record(id)
    }

    /// Writes the records that match as one document, in the order of their ids.
    pub fn export(
        &self,
        query: &Query,
        options: impl Into<ExportOptions>,
        mut output: impl Write,
    ) -> Result<ExportSummary> {
        self.export_to(
            query,
            &options.into(),
            Destination::Stream(&mut output),
            &mut |_, _, _| Ok(()),
        )
        .map_err(Error::untyped)
    }
}

//! The one door: every operation on a catalogue, taking and returning data. None of them prints.

mod addresses;
mod attachment;
mod browse;
mod change;
mod checkup;
mod choices;
mod command_text;
mod conform;
mod crosswalk;
mod describe;
mod destination;
mod details;
mod duplicates;
mod export;
mod export_options;
mod facet;
mod facet_index;
mod harvest;
mod history;
mod import;
mod intake;
mod links;
mod list;
mod location;
mod map;
mod matching;
mod no_match;
mod overview;
mod public;
mod quality;
mod review;
mod rules;
mod search;
mod settings;
mod spool;
mod sql;
// As a private module of this one, the store is out of reach of `cli` and `web`.
#[path = "../store/mod.rs"]
mod store;
mod suggest;
mod upkeep;
mod validate;

use std::io::Write;
use std::path::Path;

pub(crate) use attachment::Logo;
pub(crate) use browse::{Branch, SchemeUse, TreeOptions};
pub(crate) use change::{Amendment, Commit, Decisions, Details, ImportRequest, Operation, Tally};
pub use change::{
    Basis, Edit, EditOptions, Effect, FieldTotal, Notice, Outcome, RecordDifference, Records,
};
pub(crate) use checkup::{Checkup, Cure, Shortfall};
pub(crate) use choices::Choice;
pub(crate) use command_text::CommandText;
pub(crate) use conform::{Agenda, ConformRequest, ConformSummary, Inquiry};
pub(crate) use crosswalk::CrosswalkTarget;
pub(crate) use describe::{DescribeRequest, DescribeSummary};
pub(crate) use destination::{Destination, write_file};
pub(crate) use details::RecordDetails;
pub use export_options::ExportOptions;
pub(crate) use export_options::FormatOption;
pub use facet::FacetValue;
pub(crate) use facet::{Facet, Variants};
pub(crate) use facet_index::FacetIndex;
pub(crate) use harvest::{Harvest, HarvestEvent, HarvestOptions, HarvestStop, Server, Vanished};
pub(crate) use history::Step;
pub(crate) use import::Event;
pub use import::{ImportOptions, ImportSummary};
pub(crate) use list::ListOptions;
pub(crate) use location::Location;
pub(crate) use map::{MapOptions, Unmapped, UnmappedValue};
pub(crate) use no_match::NoMatch;
pub(crate) use public::{PublicCatalogue, PublicView, UnknownStatuses};
pub(crate) use rules::{LoadedVocabulary, VocabularyOptions};
pub(crate) use search::{Findings, HitColumns, Reading, Similar};
pub(crate) use settings::Setting;
pub(crate) use sql::NamedReport;
pub(crate) use store::{Edition, Item, Logged, Period};
pub(crate) use suggest::Unclassified;
pub(crate) use upkeep::{Part, Replacing};
pub(crate) use validate::{Checked, Subject};
pub use validate::{Finding, ValidateOptions, Validation};

pub(crate) use crate::remote::links::Visitor;

use crate::error::{Error, Result};
use crate::format::ExportSummary;
use crate::interrupt::Interrupt;
use crate::model::{Record, RecordId};
use crate::query::Query;
use store::{Selection, Store};

/// A catalogue file. Each operation happens whole or not at all.
#[derive(Debug)]
pub struct Catalogue {
    store: Store,
}

impl Catalogue {
    /// Opens a catalogue that exists. Another program's file, or a newer format, is refused
    /// untouched.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        Location::new(path.as_ref(), Interrupt::default()).open()
    }

    /// Opens a catalogue, or makes an empty one if there is no file at `path`.
    pub fn open_or_create(path: impl AsRef<Path>) -> Result<Self> {
        Location::new(path.as_ref(), Interrupt::default()).open_or_create()
    }

    /// Imports files, folders and packages as one change. Bad input is no error: the summary lists
    /// it. [`Edit::import`] can be previewed first.
    pub fn import(
        &mut self,
        paths: impl IntoIterator<Item: AsRef<Path>>,
        options: &ImportOptions,
    ) -> Result<ImportSummary> {
        let edit = Edit::import(paths, options);
        let outcome = self
            .apply(&edit, &EditOptions::default(), None)
            .map_err(Error::untyped)?;
        Ok(outcome.import().cloned().unwrap_or_default())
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

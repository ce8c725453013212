//! A catalogue of learning resources in one SQLite file.
//!
//! ```
//! use lomcat::{Catalogue, Format, ImportOptions, Query};
//!
//! # let folder = tempfile::tempdir()?;
//! # let catalogue_path = folder.path().join("catalogue.db");
//! # let xml_path = folder.path().join("lava.xml");
//! std::fs::write(&xml_path, "<lom><general><title><string>Lava flows</string></title></general></lom>")?;
//! let mut catalogue = Catalogue::open_or_create(&catalogue_path)?;
//! assert_eq!(catalogue.import([&xml_path], &ImportOptions::default())?.added, 1);
//!
//! let ids = catalogue.find(&"lava".parse()?)?;
//! assert_eq!(catalogue.record(ids[0])?.values("title")?, ["Lava flows"]);
//! catalogue.export(&Query::all(), Format::JsonLd, std::io::stdout())?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod catalogue;
mod check;
mod cli;
mod edit;
mod error;
mod files;
mod format;
#[cfg(any(test, fuzzing))]
#[doc(hidden)]
pub mod fuzzing;
mod interrupt;
mod limits;
mod model;
mod own_extension;
mod parallel;
mod query;
mod remedy;
mod remote;
mod report;
mod syntax;
mod text;
mod vocabulary;
mod web;

pub use catalogue::{
    Basis, Catalogue, Edit, EditOptions, Effect, ExportOptions, FacetValue, FieldTotal, Finding,
    ImportOptions, ImportSummary, Notice, Outcome, RecordDifference, Records, ValidateOptions,
    Validation,
};
pub use check::Severity;
#[doc(hidden)]
pub use cli::run_command_line;
pub use error::{Error, NameKind, Refusal, Result};
pub use format::{ExportSummary, Format, Problem};
pub use model::difference::Difference;
pub use model::{ChangeId, Conflict, Record, RecordId};
pub use query::Query;

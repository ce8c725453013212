//! What every reader yields.

use std::fmt;
use std::sync::Arc;

use super::sheet::{Reading, Review};
use crate::error::Result;
use crate::model::{Digest, Note, Place, Record};
use crate::remedy::Remedy;

/// Takes what a reader finds. An error stops the reader.
pub(crate) type Sink<'a> = &'a mut dyn FnMut(Found) -> Result<()>;

/// One thing that a reader has come upon. `R` is a record, at whatever stage of preparation.
pub(crate) enum Found<R = Incoming> {
    Record(R),
    /// A row of a sheet that was exported for review.
    Review(Review),
    /// How the input is being read.
    Remark(String),
    /// How the columns of a sheet are being read.
    Sheet(Reading),
    /// A record or file that cannot be read.
    Refusal(Problem),
    /// Something to know that does not stop a record.
    Warning(Problem),
    /// The identifier in an OAI-PMH header that says that a record was deleted.
    Deletion(Option<String>),
    /// The response is one page of a list.
    MoreToFetch(Problem),
    /// A file in a folder that holds no records.
    PassedOver(Arc<str>),
    /// A source has given records and nothing else. The digest is of its bytes.
    EndOfFile(Arc<str>, Digest),
    /// A file with so many records was not read, since the catalogue has them all.
    Unchanged(u32),
}

/// A record as read, before tidying.
pub(crate) struct Incoming {
    pub(crate) record: Record,
    pub(crate) notes: Vec<Note>,
    pub(crate) place: Place,
    /// See [`crate::model::Origin::source`].
    pub(crate) source: Option<Arc<str>>,
    pub(crate) oai_identifier: Option<String>,
}

/// Something that is wrong with the input. It displays as its place and its cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    pub(crate) place: Place,
    pub(crate) cause: String,
    pub(crate) remedy: Option<Remedy>,
}

/// A file, or an entry of an archive, by both its names.
#[derive(Clone)]
pub(crate) struct Document {
    /// The name that the user would give it.
    pub(crate) name: Arc<str>,
    /// A name that is the same however the file is reached. Standard input has none.
    pub(crate) source: Option<Arc<str>>,
}

impl Incoming {
    pub(crate) fn new(
        record: Record,
        notes: Vec<Note>,
        document: &Document,
        line: Option<u64>,
    ) -> Self {
        Self {
            record,
            notes,
            place: document.place(line),
            source: document.source.clone(),
            oai_identifier: None,
        }
    }
}

impl Found {
    /// The same finding, with a record taken to its next stage.
    pub(crate) fn map<R>(self, convert: impl FnOnce(Incoming) -> R) -> Found<R> {
        match self {
            Self::Record(incoming) => Found::Record(convert(incoming)),
            Self::Refusal(problem) => Found::Refusal(problem),
            Self::Warning(problem) => Found::Warning(problem),
            Self::Review(review) => Found::Review(review),
            Self::Remark(remark) => Found::Remark(remark),
            Self::Sheet(reading) => Found::Sheet(reading),
            Self::Deletion(identifier) => Found::Deletion(identifier),
            Self::MoreToFetch(problem) => Found::MoreToFetch(problem),
            Self::PassedOver(name) => Found::PassedOver(name),
            Self::EndOfFile(source, digest) => Found::EndOfFile(source, digest),
            Self::Unchanged(records) => Found::Unchanged(records),
        }
    }
}

impl Document {
    /// A document that has nothing to be known by when it comes again.
    pub(crate) fn named(name: &str) -> Self {
        Self {
            name: name.into(),
            source: None,
        }
    }

    pub(crate) fn place(&self, line: Option<u64>) -> Place {
        Place {
            file: self.name.clone(),
            line,
        }
    }

    pub(crate) fn problem(&self, line: Option<u64>, cause: impl Into<String>) -> Problem {
        Problem {
            place: self.place(line),
            cause: cause.into(),
            remedy: None,
        }
    }

    /// The entry of this archive that has this name.
    pub(crate) fn entry(&self, name: &str) -> Self {
        let within = |outer: &Arc<str>| Arc::from(format!("{outer}!{name}"));
        Self {
            name: within(&self.name),
            source: self.source.as_ref().map(within),
        }
    }
}

impl Problem {
    pub(crate) fn with_remedy(mut self, remedy: Remedy) -> Self {
        self.remedy = Some(remedy);
        self
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}: {}", self.place, self.cause)
    }
}

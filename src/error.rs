//! Why an operation could not run. Input that an import refuses is no error: it is part of the
//! import's result.
//!
//! No message here names a command or a flag. The shell and the pages add their own advice.

use std::fmt;
use std::io;
use std::ops::Range;
use std::path::{Path, PathBuf};

use crate::model::{Conflict, RecordId};
use crate::remedy::Remedy;
use crate::text::phrase;

/// The result of an operation on a catalogue.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why an operation could not run. The catalogue is as it was before.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// There is no file at this path.
    #[error("there is no catalogue at {}", .0.display())]
    NoCatalogue(PathBuf),
    /// The file belongs to another program.
    #[error("{} is not a lomcat catalogue, so it was left untouched", .0.display())]
    NotACatalogue(PathBuf),
    /// The file has a format that only a later lomcat knows.
    #[error(
        "{} was written by a newer lomcat, so it was left untouched. Upgrade lomcat to open it",
        .0.display()
    )]
    NewerFormat(PathBuf),
    /// No record has this id.
    #[error("there is no record {0}")]
    NoRecord(RecordId),
    /// The record with this id has been deleted.
    #[error("record {0} has been deleted")]
    Deleted(RecordId),
    /// A query, name or option cannot be understood or followed.
    #[error("{0}")]
    Request(String),
    /// Nothing of this kind has this name.
    #[error("{}", unknown(.kind, .name, .nearest.as_deref()))]
    #[non_exhaustive]
    Unknown {
        /// What was being named.
        kind: NameKind,
        /// The name as it was given.
        name: String,
        /// The known name that it is most likely a slip for.
        nearest: Option<String>,
    },
    /// Part of a query cannot be understood.
    #[error("{cause}")]
    #[non_exhaustive]
    Query {
        /// The bytes of the query's text that are at fault.
        span: Range<usize>,
        /// What is wrong with them.
        cause: Box<Error>,
    },
    /// A field or setting cannot take a value.
    #[error("{field} cannot be {}: {reason}", phrase::quoted(.value))]
    #[non_exhaustive]
    Invalid {
        /// The name of the field or setting.
        field: String,
        /// The value as it was given.
        value: String,
        /// Why it does not fit.
        reason: String,
    },
    /// The request was understood, and cannot be followed as it stands.
    #[error("{}", .0.reason)]
    Refused(Refusal),
    /// The change would no longer do what its preview showed.
    #[error("the records have changed since the preview, so nothing was changed")]
    Stale,
    /// A change cannot be undone, since later work has touched what it changed.
    #[error("{}, so nothing was changed", phrase::counted(.0.len() as u64, "conflict"))]
    Conflicts(Vec<Conflict>),
    /// Another program holds the catalogue.
    #[error("another program is using the catalogue. Try again when it has finished")]
    Busy,
    /// The work was stopped on request.
    #[error("interrupted; nothing was changed")]
    Interrupted,
    /// A file could not be read or written.
    #[error("{}: {}", .path.display(), describe(.source))]
    #[non_exhaustive]
    File {
        /// The file.
        path: PathBuf,
        /// What the system said.
        source: io::Error,
    },
    /// Results could not be written.
    #[error("the output could not be written: {}", describe(.0))]
    Output(#[from] io::Error),
    /// The catalogue could not be read or changed.
    #[error("{0}")]
    Storage(String),
}

/// What a name was meant to name. It displays as a noun.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum NameKind {
    /// A field of a record.
    Field,
    /// A list of terms.
    Vocabulary,
    /// A classification scheme.
    Scheme,
    /// A class of the scheme with this name.
    Class(String),
    /// An application profile.
    Profile,
    /// A kind of rule in a profile.
    Rule,
    /// A named SQL report.
    Report,
    /// One of the catalogue's settings.
    Setting,
}

/// Why a request cannot be followed. It displays as its reason.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Refusal {
    pub(crate) reason: String,
    pub(crate) remedy: Remedy,
}

impl Error {
    /// For `map_err` on work with the file at `path`.
    pub(crate) fn at(path: &Path) -> impl FnOnce(io::Error) -> Self {
        move |source| Self::File {
            path: path.to_owned(),
            source,
        }
    }

    /// `name` is none of the `known` names of its kind.
    pub(crate) fn unknown<'a>(
        kind: NameKind,
        name: &str,
        known: impl IntoIterator<Item = &'a str>,
    ) -> Self {
        Self::Unknown {
            kind,
            name: name.to_owned(),
            nearest: phrase::nearest(name, known).map(str::to_owned),
        }
    }

    pub(crate) fn invalid(field: &str, value: &str, reason: impl Into<String>) -> Self {
        Self::Invalid {
            field: field.to_owned(),
            value: value.to_owned(),
            reason: reason.into(),
        }
    }

    pub(crate) fn refused(reason: impl Into<String>, remedy: Remedy) -> Self {
        Self::Refused(Refusal {
            reason: reason.into(),
            remedy,
        })
    }

    /// The error as the functions of the first release give it. Their callers match on
    /// [`Error::Request`], which the finer variants must not take from them.
    pub(crate) fn untyped(self) -> Self {
        match self {
            Self::Unknown { .. } | Self::Query { .. } | Self::Invalid { .. } | Self::Refused(_) => {
                Self::Request(self.to_string())
            }
            other => other,
        }
    }
}

impl fmt::Display for NameKind {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::Field => "field",
            Self::Vocabulary => "vocabulary",
            Self::Scheme => "scheme",
            Self::Class(_) => "class",
            Self::Profile => "profile",
            Self::Rule => "rule",
            Self::Report => "report",
            Self::Setting => "setting",
        })
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.reason)
    }
}

fn unknown(kind: &NameKind, name: &str, nearest: Option<&str>) -> String {
    let name = phrase::quoted(name);
    let absence = match kind {
        NameKind::Class(scheme) => format!("{scheme} has no class {name}"),
        _ => format!("there is no {kind} {name}"),
    };

    match nearest {
        Some(nearest) => format!("{absence}. Did you mean \"{nearest}\"?"),
        None => absence,
    }
}

/// A system error without the error number, which tells a cataloguer nothing.
pub(crate) fn describe(error: &io::Error) -> String {
    if error.kind() == io::ErrorKind::NotFound {
        return "there is no such file or folder".to_owned();
    }

    let text = error.to_string();
    match error.raw_os_error() {
        // These are Windows' numbers for a sharing violation and a lock violation.
        Some(32 | 33) if cfg!(windows) => {
            "another program, such as Excel, has it open. Close it there".to_owned()
        }
        Some(number) => text.replace(&format!(" (os error {number})"), ""),
        None => text,
    }
}

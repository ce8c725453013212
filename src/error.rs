//! Why an operation could not run. Input that an import refuses is no error: it is part of the import's result.

use std::io;
use std::path::{Path, PathBuf};

use crate::model::RecordId;

/// The result of an operation on a catalogue.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why an operation could not run. The catalogue is as it was before.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// There is no file at this path.
    #[error("there is no catalogue at {}. `import PATH` starts one, and `demo` shows an example", .0.display())]
    NoCatalogue(PathBuf),
    /// The file belongs to another program.
    #[error("{} is not a lomcat catalogue, so it was left untouched. Name another file with -c", .0.display())]
    NotACatalogue(PathBuf),
    /// The file has a format that only a later lomcat knows.
    #[error("{} was written by a newer lomcat, so it was left untouched. Upgrade lomcat to open it", .0.display())]
    NewerFormat(PathBuf),
    /// No record has this id.
    #[error("there is no record {0}. `find` lists the records with their ids")]
    NoRecord(RecordId),
    /// The record with this id has been deleted.
    #[error("record {0} has been deleted. `history {0}` shows the change to undo")]
    Deleted(RecordId),
    /// A query, name or option cannot be understood or followed.
    #[error("{0}")]
    Request(String),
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

impl Error {
    /// For `map_err` on work with the file at `path`.
    pub(crate) fn at(path: &Path) -> impl FnOnce(io::Error) -> Self {
        move |source| Self::File {
            path: path.to_owned(),
            source,
        }
    }
}

/// A system error without the error number, which tells a cataloguer nothing.
pub(crate) fn describe(error: &io::Error) -> String {
    if error.kind() == io::ErrorKind::NotFound {
        return "there is no such file or folder".to_owned();
    }
    let text = error.to_string();
    text.split(" (os error").next().unwrap_or(&text).to_owned()
}

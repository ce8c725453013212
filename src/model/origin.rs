//! Where a record came from.

use std::fmt;
use std::path::Path;
use std::sync::Arc;

use super::{Digest, Revision};

/// What follows a file's path in its source if the file was described, rather than read for
/// records. No entry of an archive has this name, so one file can be a source in both ways.
pub(crate) const WHOLE_FILE: &str = "!/";

/// A place in the input, as messages name it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Place {
    pub(crate) file: Arc<str>,
    pub(crate) line: Option<u64>,
}

impl fmt::Display for Place {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line {
            Some(line) => write!(formatter, "{}, line {line}", self.file),
            None => formatter.write_str(&self.file),
        }
    }
}

/// What is remembered of an import, to recognise the record when it comes again.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Origin {
    /// The file's full path, followed by `!` and the entry for a file in an archive. Standard input
    /// has none.
    pub(crate) source: Option<Arc<str>>,
    pub(crate) line: u64,
    pub(crate) oai_identifier: Option<String>,
    /// The digest of the record as it was read, before tidying. For a file that was described, it
    /// is the digest of the file.
    pub(crate) digest: Digest,
    /// The revision that the import stored. A record with another has been edited since.
    pub(crate) revision: Revision,
}

impl Origin {
    pub(crate) fn source_of_described(path: &Path) -> Arc<str> {
        format!("{}{WHOLE_FILE}", path.display()).into()
    }

    /// The path of the file that the record describes, if it was made from that.
    pub(crate) fn described_file(&self) -> Option<&str> {
        self.source.as_deref()?.strip_suffix(WHOLE_FILE)
    }
}

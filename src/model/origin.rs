//! Where a record came from.

use std::fmt;
use std::sync::Arc;

use super::{Digest, Revision};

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
    /// The digest of the record as it was read, before tidying.
    pub(crate) digest: Digest,
    /// The revision that the import stored. A record with another has been edited since.
    pub(crate) revision: Revision,
}

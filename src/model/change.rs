//! The numbers of changes, and what can stand in the way of undoing one.

use std::fmt;

use super::RecordId;

/// The number of a change in its catalogue's history.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ChangeId(pub(crate) i64);

/// Later work that undoing a change would overwrite. It displays as a clause.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Conflict {
    /// This record was changed again, last by this change.
    Record(RecordId, ChangeId),
    /// The vocabulary, profile or setting that is described here was changed again.
    Rule(String),
}

impl ChangeId {
    /// The change that the history shows as `number`.
    pub fn new(number: i64) -> Self {
        Self(number)
    }

    /// The number that the history shows.
    pub fn number(self) -> i64 {
        self.0
    }
}

impl fmt::Display for ChangeId {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

impl fmt::Display for Conflict {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Record(id, change) => {
                write!(
                    formatter,
                    "record {id} was changed again by change {change}"
                )
            }
            Self::Rule(rule) => write!(formatter, "{rule} has been changed again"),
        }
    }
}

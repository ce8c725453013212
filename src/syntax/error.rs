//! The fault that stops a parser.

use crate::remedy::Remedy;

/// What is wrong with a file, and on which line.
#[derive(Debug)]
pub(crate) struct ParseError {
    pub(crate) line: Option<u64>,
    pub(crate) cause: String,
    pub(crate) remedy: Option<Remedy>,
    /// Whether what came before the fault is to be refused too, as when a limit is passed.
    pub(crate) spoils_all: bool,
}

impl ParseError {
    pub(crate) fn at(line: impl Into<Option<u64>>, cause: impl Into<String>) -> Self {
        Self {
            line: line.into(),
            cause: cause.into(),
            remedy: None,
            spoils_all: false,
        }
    }

    pub(crate) fn spoiling_all(self) -> Self {
        Self {
            spoils_all: true,
            ..self
        }
    }

    pub(crate) fn with_remedy(self, remedy: Remedy) -> Self {
        Self {
            remedy: Some(remedy),
            ..self
        }
    }
}

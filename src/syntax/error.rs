//! The fault that stops a parser.

use crate::remedy::Remedy;

/// What is wrong with a file, and on which line.
#[derive(Debug)]
pub(crate) struct ParseError {
    pub(crate) line: Option<u64>,
    pub(crate) cause: String,
    pub(crate) remedy: Option<Remedy>,
}

impl ParseError {
    pub(crate) fn at(line: impl Into<Option<u64>>, cause: impl Into<String>) -> Self {
        Self {
            line: line.into(),
            cause: cause.into(),
            remedy: None,
        }
    }

    pub(crate) fn with_remedy(self, remedy: Remedy) -> Self {
        Self {
            remedy: Some(remedy),
            ..self
        }
    }
}

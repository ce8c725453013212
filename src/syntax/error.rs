//! The fault that stops a parser.

/// What is wrong with a file, and on which line.
#[derive(Debug)]
pub(crate) struct ParseError {
    pub(crate) line: Option<u64>,
    pub(crate) cause: String,
}

impl ParseError {
    pub(crate) fn at(line: impl Into<Option<u64>>, cause: impl Into<String>) -> Self {
        Self {
            line: line.into(),
            cause: cause.into(),
        }
    }
}

//! One value of an element, and what can be said about its spelling and size.

use super::{Datatype, age, date, duration, size};

/// Text with no white space at its ends. It is empty only for a term of which just the source was
/// given.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Value {
    pub(crate) text: String,
    /// The language of a string, or the source of a term.
    pub(crate) qualifier: Option<String>,
}

impl Value {
    pub(crate) fn plain(text: impl Into<String>) -> Self {
        Self {
            text: text.into(),
            qualifier: None,
        }
    }
}

/// What tidying makes of a spelling.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Reading {
    /// It is right already, or beyond help.
    AsWritten,
    /// It can only mean this.
    Tidied(String),
    /// It has two readings, for this reason.
    Doubtful(&'static str),
}

impl Reading {
    /// `written` means `meant`, which may be the same text.
    pub(crate) fn of(written: &str, meant: Option<String>) -> Self {
        match meant {
            Some(meant) if meant != written => Self::Tidied(meant),
            _ => Self::AsWritten,
        }
    }
}

/// The stretch that a value covers, ends included: years of age, seconds, bytes, or days as
/// `YYYYMMDD`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Span {
    pub(crate) low: f64,
    pub(crate) high: f64,
}

impl Span {
    pub(crate) const EVERYTHING: Self = Self {
        low: f64::MIN,
        high: f64::MAX,
    };

    pub(crate) fn at(point: f64) -> Self {
        Self {
            low: point,
            high: point,
        }
    }

    pub(crate) fn of(datatype: Datatype, text: &str) -> Option<Self> {
        match datatype {
            Datatype::Age => age::span(text),
            Datatype::DateTime => date::loose_span(text),
            Datatype::Duration => duration::seconds(text).map(Self::at),
            Datatype::Size => size::bytes(text).map(Self::at),
            Datatype::Number => {
                let number: f64 = text.parse().ok()?;
                number.is_finite().then_some(Self::at(number))
            }
            _ => None,
        }
    }

    /// The smallest stretch that covers both.
    pub(crate) fn with(self, other: Self) -> Self {
        Self {
            low: self.low.min(other.low),
            high: self.high.max(other.high),
        }
    }

    pub(crate) fn overlaps(self, other: Self) -> bool {
        self.low <= other.high && other.low <= self.high
    }
}

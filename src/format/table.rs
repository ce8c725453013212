//! The values of a listing or a report's table.

use crate::check::RuleKind;
use crate::model::RecordId;

/// One value of a listing.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Cell {
    Absent,
    Integer(i64),
    Real(f64),
    Text(String),
    List(Vec<String>),
}

impl From<RecordId> for Cell {
    fn from(id: RecordId) -> Self {
        Self::Integer(id.0)
    }
}

impl From<u64> for Cell {
    fn from(count: u64) -> Self {
        Self::Integer(count as i64)
    }
}

impl From<&str> for Cell {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

impl From<String> for Cell {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl<T: Into<Self>> From<Option<T>> for Cell {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Absent, Into::into)
    }
}

impl From<RuleKind<'_>> for Cell {
    fn from(rule: RuleKind) -> Self {
        rule.name().into()
    }
}

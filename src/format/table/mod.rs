//! The values of a listing or a report's table, and tables as files.

mod file;

use serde_json::Value as Json;

pub(crate) use file::{TableFile, write_workbook};

use crate::edit::cell;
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

/// A cell for each column of a table.
pub(crate) type Row = Vec<Cell>;

impl Cell {
    /// The cell as a person reads it.
    pub(crate) fn text(&self) -> String {
        match self {
            Self::Absent => String::new(),
            Self::Integer(number) => number.to_string(),
            Self::Real(number) => format!("{number:?}"),
            Self::Text(text) => text.clone(),
            Self::List(values) => values.join(cell::SEPARATOR),
        }
    }

    /// The cell as CSV holds it, where no text may read as a formula.
    pub(crate) fn csv_text(&self) -> String {
        match self {
            Self::List(values) => cell::protect(&cell::join(values)).into_owned(),
            Self::Text(text) => cell::protect(text).into_owned(),
            Self::Absent | Self::Integer(_) | Self::Real(_) => self.text(),
        }
    }

    pub(crate) fn into_json(self) -> Json {
        match self {
            Self::Absent => Json::Null,
            Self::Integer(number) => number.into(),
            Self::Real(number) => number.into(),
            Self::Text(text) => text.into(),
            Self::List(values) => values.into(),
        }
    }
}

/// The names of a table's columns, as its first row.
pub(crate) fn header(columns: &[String]) -> Row {
    columns.iter().cloned().map(Cell::Text).collect()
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

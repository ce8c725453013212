//! How a sheet was read, as data for the shell or a page to show.

use std::sync::Arc;

use crate::text::phrase;

/// How the columns of one sheet were read.
#[derive(Clone, Debug)]
pub(crate) struct Reading {
    /// The sheet's name, as the user would give it.
    pub(crate) name: Arc<str>,
    /// Whether the sheet has a header. Without one, its columns go by their letters.
    pub(crate) has_header: bool,
    /// The columns that have values, from left to right.
    pub(crate) columns: Vec<ColumnReading>,
}

/// How one column was read.
#[derive(Clone, Debug)]
pub(crate) struct ColumnReading {
    pub(crate) header: String,
    /// What a choice of another field would call it: its header, or else its letter.
    pub(crate) handle: String,
    pub(crate) usage: Usage,
    /// Whether it gives the location too, in rows that have no other.
    pub(crate) gives_location: bool,
    /// Whether lomcat wrote its header, so that the reading is no news.
    pub(crate) is_own: bool,
    /// Its first few different values.
    pub(crate) samples: Vec<String>,
}

/// What became of a column's values.
#[derive(Clone, Debug)]
pub(crate) enum Usage {
    Field(FieldUsage),
    /// They are kept under their header.
    Extra(WhyExtra),
    /// The user asked for them to be left out.
    Ignored,
}

/// How a column's values went into a field.
#[derive(Clone, Debug)]
pub(crate) struct FieldUsage {
    pub(crate) field: String,
    /// The role of its people or dates, or the kind of its relations.
    pub(crate) term: Option<&'static str>,
    /// Whether the field was told from the values, since the header did not tell it.
    pub(crate) is_by_values: bool,
    /// The header of a column that comes first. Where that has a value, this one is an extra.
    pub(crate) yields_to: Option<String>,
    pub(crate) separator: Option<&'static str>,
    /// Whether dates such as 03/04/2005 were read with the day first, if there are any.
    pub(crate) is_day_first: Option<bool>,
}

/// Why a column is kept as an extra field.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum WhyExtra {
    /// The user or the header asked for it.
    Asked,
    /// It was not understood, though it is likely to be this field.
    NotUnderstood { likely: Option<&'static str> },
    /// Its header names this field, which its values do not fit.
    Unfit { field: &'static str },
    /// Another column gives this field.
    Outdone { field: &'static str },
}

impl FieldUsage {
    /// The field, and how the cells were read for it.
    pub(crate) fn in_words(&self) -> String {
        let mut text = self.field.clone();

        if let Some(term) = self.term {
            text += &format!(" ({term})");
        }
        if self.is_by_values {
            text += ", going by its values";
        }
        if let Some(header) = &self.yields_to {
            text += &format!(" where {} gives none", phrase::quoted(header));
        }
        match self.separator {
            Some("\n") => text += ", split at line breaks",
            Some(" ") => text += ", split at spaces",
            Some(separator) => text += &format!(", split at {}", separator.trim()),
            None => {}
        }
        match self.is_day_first {
            Some(true) => text += ", with the day first",
            Some(false) => text += ", with the month first",
            None => {}
        }
        text
    }
}

impl Reading {
    /// The columns of which neither the header nor the values told a field.
    pub(crate) fn not_understood(&self) -> impl Iterator<Item = &ColumnReading> {
        self.columns
            .iter()
            .filter(|column| matches!(column.usage, Usage::Extra(WhyExtra::NotUnderstood { .. })))
    }
}

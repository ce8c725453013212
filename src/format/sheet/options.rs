//! What the user can say about how a sheet is read.

use std::sync::Arc;

use super::letters;
use crate::edit::Column;
use crate::error::Result;
use crate::model::Element;
use crate::text::words;
use crate::vocabulary::Shelf;

/// How to read sheets, where the user does not leave it to lomcat.
#[derive(Clone, Debug, Default)]
pub(crate) struct SheetOptions {
    /// The worksheet to read, by name or number.
    pub(crate) sheet: Option<String>,
    /// Columns by header, or by letter if they have none. The last choice for a column counts.
    pub(crate) columns: Vec<(String, Target)>,
    pub(crate) is_day_first: Option<bool>,
    /// The vocabularies in which a class such as `house/G1` is looked up.
    pub(crate) shelf: Option<Arc<Shelf>>,
}

/// Where the values of a column go.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Target {
    Column(Column),
    Id,
    Revision,
    AgeFrom,
    AgeTo,
    Ignored,
}

impl SheetOptions {
    /// What the user chose for the column with this header and position.
    pub(super) fn choice(&self, header: &str, position: usize) -> Option<&Target> {
        let names_it = |name: &str| {
            if header.is_empty() {
                name.eq_ignore_ascii_case(&letters(position))
            } else {
                words::is_same(name, header)
            }
        };

        let (_, target) = self.columns.iter().rfind(|(name, _)| names_it(name))?;
        Some(target)
    }
}

impl Target {
    /// The target that the user calls `name`, for the column with this header.
    pub(crate) fn chosen(header: &str, name: &str) -> Result<Self> {
        match name.trim() {
            "ignore" | "" => Ok(Self::Ignored),
            "extra" => Ok(Self::extra(header)),
            name => Column::named(name).map(Self::Column),
        }
    }

    pub(super) fn extra(header: &str) -> Self {
        Self::Column(Column::Extra(header.to_owned()))
    }

    /// The column, unless it is an extra one.
    pub(super) fn field(&self) -> Option<&Column> {
        match self {
            Self::Column(column @ Column::Field { .. }) => Some(column),
            _ => None,
        }
    }

    /// The element that takes the values. It is the root if none does.
    pub(super) fn element(&self) -> Element {
        match self {
            Self::Column(column) => column.element(),
            Self::AgeFrom | Self::AgeTo => Element::AGE,
            Self::Id | Self::Revision | Self::Ignored => Element::ROOT,
        }
    }

    /// Whether a column of it is enough to say what a row is about.
    pub(super) fn is_telling(&self) -> bool {
        matches!(
            self.element(),
            Element::TITLE | Element::LOCATION | Element::DESCRIPTION
        )
    }

    /// Whether a cell may hold several values.
    pub(super) fn repeats(&self) -> bool {
        self.field().is_some_and(Column::repeats)
    }

    /// The name of its field, with no language.
    pub(super) fn field_name(&self) -> &'static str {
        match self {
            Self::Column(column) => column.field_name(),
            Self::Id => "id",
            Self::Revision => "revision",
            Self::AgeFrom => "age, from",
            Self::AgeTo => "age, to",
            Self::Ignored => "ignored",
        }
    }

    pub(super) fn name(&self) -> String {
        match self {
            Self::Column(column) => column.name(),
            _ => self.field_name().to_owned(),
        }
    }
}

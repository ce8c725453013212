//! The columns of a sheet or form: those asked for, or one for each field in use.

use foldhash::HashSet;

use super::Column;
use crate::check::{Obligation, Profile};
use crate::model::{Element, Field, Record, Shape};
use crate::own_extension::OwnExtension;

/// The columns that a sheet or form could have, in their order, and which of them it does have.
#[derive(Clone)]
pub(crate) struct Columns {
    candidates: Vec<Candidate>,
    /// The headers of the extra columns that records have added, of which there may be thousands.
    extras: HashSet<String>,
    /// Whether the user has named them, so that no record adds any.
    is_fixed: bool,
}

/// A column that is written if it is asked for, or once a record has something for it.
#[derive(Clone)]
struct Candidate {
    column: Column,
    is_written: bool,
}

impl Columns {
    /// At first only the title is written. [`Columns::survey`] adds what records use.
    pub(crate) fn in_use() -> Self {
        let mut candidates: Vec<Candidate> = Field::all()
            .filter(|field| has_own_column(*field))
            .filter_map(|field| Column::of(field, None).ok())
            .map(|column| Candidate {
                is_written: column.element() == Element::TITLE,
                column,
            })
            .collect();
        candidates.sort_by_key(|candidate| candidate.column.element() != Element::TITLE);

        Self {
            candidates,
            extras: HashSet::default(),
            is_fixed: false,
        }
    }

    pub(crate) fn only(columns: Vec<Column>) -> Self {
        Self {
            candidates: columns.into_iter().map(Candidate::written).collect(),
            extras: HashSet::default(),
            is_fixed: true,
        }
    }

    pub(crate) fn is_fixed(&self) -> bool {
        self.is_fixed
    }

    /// Adds the columns that a profile wants filled, and for a template the common ones.
    pub(crate) fn for_profile(mut self, profile: &Profile, is_template: bool) -> Self {
        for Candidate { column, is_written } in &mut self.candidates {
            let is_common = Field::COMMON.contains(&column.field_name());
            if is_wanted(column, profile) || (is_template && is_common) {
                *is_written = true;
            }
        }
        self
    }

    /// Adds the columns that a record has something for, and returns those that are new.
    pub(crate) fn survey(&mut self, record: &Record) -> Vec<Column> {
        if self.is_fixed {
            return Vec::new();
        }

        let mut used = Vec::new();
        for Candidate { column, is_written } in &self.candidates {
            if !is_written && !column.slots(record).is_empty() {
                used.push(column.clone());
            }
        }
        for (header, _) in OwnExtension::Column.all(&record.root) {
            used.push(Column::Extra(header));
        }
        used.extend(translations(record));

        used.retain(|column| self.add(column));
        used
    }

    /// Has a column written, and says whether that is new. A translation follows the columns of its
    /// field, and an extra column comes last.
    pub(crate) fn add(&mut self, column: &Column) -> bool {
        let position = match column {
            Column::Extra(header) if self.extras.contains(header) => return false,
            Column::Extra(header) => {
                self.extras.insert(header.clone());
                self.candidates.len()
            }
            Column::Field { .. } => {
                let mut candidates = self.candidates.iter_mut();
                if let Some(known) = candidates.find(|known| known.column == *column) {
                    return !std::mem::replace(&mut known.is_written, true);
                }

                let mut candidates = self.candidates.iter();
                match candidates.rposition(|known| known.column.element() == column.element()) {
                    Some(last) => last + 1,
                    // The field is shown within another's cell, which has no room for translations.
                    None => return false,
                }
            }
        };

        self.candidates
            .insert(position, Candidate::written(column.clone()));
        true
    }

    /// Puts the columns in the order of a key, unless the user has named them.
    pub(crate) fn arrange<K: Ord>(&mut self, key: impl Fn(&Column) -> K) {
        if !self.is_fixed {
            self.candidates
                .sort_by_cached_key(|candidate| key(&candidate.column));
        }
    }

    pub(crate) fn all(&self) -> impl Iterator<Item = &Column> {
        self.candidates.iter().map(|candidate| &candidate.column)
    }

    pub(crate) fn written(&self) -> impl Iterator<Item = &Column> {
        self.candidates
            .iter()
            .filter(|candidate| candidate.is_written)
            .map(|candidate| &candidate.column)
    }
}

impl Candidate {
    fn written(column: Column) -> Self {
        Self {
            column,
            is_written: true,
        }
    }
}

/// Catalogues, roles, purposes and the parts of classes and relations go with other cells.
fn has_own_column(field: Field) -> bool {
    let element = field.element;
    if field.selector.is_some() || matches!(element, Element::TAXON | Element::RELATION) {
        return true;
    }

    let is_catalogue =
        element.parent().is_some_and(Element::is_identifier) && element.entry_of().is_none();
    let is_shown_elsewhere = is_catalogue
        || matches!(element, Element::ROLE | Element::PURPOSE)
        || element.is_within(Element::TAXON_PATH)
        || element.is_within(Element::RELATION);
    element.shape() != Shape::Group && !is_shown_elsewhere
}

/// A profile that wants people or classes gets the usual roles and purposes, not the others.
fn is_wanted(column: &Column, profile: &Profile) -> bool {
    if column.has_role_or_purpose() && !column.is_selected() {
        return false;
    }

    let element = match column.element() {
        Element::TAXON_PATH => Element::CLASSIFICATION,
        element => element,
    };
    profile.expectation(element) >= Obligation::Recommended
}

/// A column for each translation in a record whose language can stand in a header.
fn translations(record: &Record) -> Vec<Column> {
    let mut columns = Vec::new();
    record.root.walk(&mut |node| {
        if node.element.shape() != Shape::Strings {
            return;
        }
        for value in node.values.iter().skip(1) {
            if let Some(language) = &value.qualifier
                && !language.contains(['[', ']'])
                && let Ok(column) = Column::of(node.element.into(), Some(language))
            {
                columns.push(column);
            }
        }
    });
    columns
}

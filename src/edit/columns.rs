//! The columns of a sheet or form: those asked for, or one for each field in use.

use super::Column;
use super::own_extension::OwnExtension;
use crate::check::{Obligation, Profile};
use crate::model::{Element, Field, Record, Shape};

#[derive(Clone)]
pub(crate) struct Columns {
    /// Each with whether it is written.
    all: Vec<(Column, bool)>,
    is_fixed: bool,
}

impl Columns {
    pub(crate) fn in_use() -> Self {
        let is_shown_elsewhere = |element: Element| {
            let is_catalog = element.parent().is_some_and(Element::is_identifier)
                && element.entry_of().is_none();
            is_catalog
                || element == Element::ROLE
                || element == Element::PURPOSE
                || [Element::TAXON_PATH, Element::RELATION]
                    .iter()
                    .any(|whole| element != *whole && element.is_within(*whole))
        };
        let has_column = |field: &Field| {
            field.selector.is_some()
                || matches!(field.element, Element::TAXON | Element::RELATION)
                || (field.element.shape() != Shape::Group && !is_shown_elsewhere(field.element))
        };
        let mut all: Vec<(Column, bool)> = Field::all()
            .filter(has_column)
            .filter_map(|field| {
                Some((
                    Column::of(field, None).ok()?,
                    field.element == Element::TITLE,
                ))
            })
            .collect();
        all.sort_by_key(|(column, _)| column.element() != Element::TITLE);
        Self {
            all,
            is_fixed: false,
        }
    }

    pub(crate) fn only(columns: Vec<Column>) -> Self {
        Self {
            all: columns.into_iter().map(|column| (column, true)).collect(),
            is_fixed: true,
        }
    }

    pub(crate) fn is_fixed(&self) -> bool {
        self.is_fixed
    }

    /// Adds the columns that a profile wants filled, and for a template the common ones.
    pub(crate) fn for_profile(mut self, profile: &Profile, is_template: bool) -> Self {
        let is_wanted = |element: Element| profile.expectation(element) >= Obligation::Recommended;
        for (column, is_written) in self.all.iter_mut().filter(|_| !self.is_fixed) {
            let element = if column.element() == Element::TAXON_PATH {
                Element::CLASSIFICATION
            } else {
                column.element()
            };
            let is_others = !column.is_selected()
                && matches!(column.element(), Element::CONTRIBUTOR | Element::TAXON_PATH);
            *is_written |= (is_wanted(element) && !is_others)
                || (is_template && Field::COMMON.contains(&column.field_name()));
        }
        self
    }

    pub(crate) fn survey(&mut self, record: &Record) {
        if self.is_fixed {
            return;
        }
        for (column, is_written) in self.all.iter_mut().filter(|(_, is_written)| !is_written) {
            *is_written = !column.slots(record).is_empty();
        }
        let mut more: Vec<Column> = OwnExtension::Column
            .all(&record.root)
            .map(|(name, _)| Column::Extra(name))
            .collect();
        record.root.walk(&mut |node| {
            let languages = node
                .values
                .iter()
                .skip(1)
                .filter(|_| node.element.shape() == Shape::Strings)
                .filter_map(|value| value.qualifier.as_deref());
            more.extend(
                languages
                    .filter(|tag| !tag.contains(['[', ']']))
                    .filter_map(|tag| Column::of(node.element.into(), Some(tag)).ok()),
            );
        });
        for column in more {
            let after = self
                .all
                .iter()
                .rposition(|(known, _)| known.element() == column.element())
                .or((column.element() == Element::ROOT).then(|| self.all.len() - 1));
            if let Some(after) =
                after.filter(|_| self.all.iter().all(|(known, _)| *known != column))
            {
                self.all.insert(after + 1, (column, true));
            }
        }
    }

    pub(crate) fn all(&self) -> impl Iterator<Item = &Column> {
        self.all.iter().map(|(column, _)| column)
    }

    pub(crate) fn written(&self) -> impl Iterator<Item = &Column> {
        self.all
            .iter()
            .filter(|(_, is_written)| *is_written)
            .map(|(column, _)| column)
    }
}

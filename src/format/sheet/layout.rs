//! The columns of a sheet that is written: those asked for, or one for each field in use.

use super::typed::Typing;
use super::{Column, cell};
use crate::format::crosswalk::{Mapping, source_loss};
use crate::format::kept::Kept;
use crate::format::ledger::Account;
use crate::model::{Element, Field, Node, Record, Shape, Value};
use crate::profile::{Obligation, Profile};

#[derive(Clone)]
pub(crate) struct Columns {
    /// Each with whether it is written.
    all: Vec<(Column, bool)>,
    is_fixed: bool,
}

impl Columns {
    pub(crate) fn in_use() -> Self {
        let is_shown_elsewhere = |element: Element| {
            let is_catalog = element.parent().is_some_and(Element::is_identifier) && element.entry_of().is_none();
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
            .filter_map(|field| Some((Column::of(field, None).ok()?, field.element == Element::TITLE)))
            .collect();
        all.sort_by_key(|(column, _)| column.element() != Element::TITLE);
        Self { all, is_fixed: false }
    }

    pub(crate) fn only(columns: Vec<Column>) -> Self {
        Self { all: columns.into_iter().map(|column| (column, true)).collect(), is_fixed: true }
    }

    pub(crate) fn is_fixed(&self) -> bool {
        self.is_fixed
    }

    /// Adds the columns that a profile wants filled, and for a template the common ones.
    pub(crate) fn for_profile(mut self, profile: &Profile, is_template: bool) -> Self {
        let is_wanted = |element: Element| profile.expectation(element) >= Obligation::Recommended;
        for (column, is_written) in self.all.iter_mut().filter(|_| !self.is_fixed) {
            let element =
                if column.element() == Element::TAXON_PATH { Element::CLASSIFICATION } else { column.element() };
            let is_others =
                !column.is_selected() && matches!(column.element(), Element::CONTRIBUTOR | Element::TAXON_PATH);
            *is_written |=
                (is_wanted(element) && !is_others) || (is_template && Field::COMMON.contains(&column.field_name()));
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
        let mut more: Vec<Column> = Kept::Column.all(&record.root).map(|(name, _)| Column::Extra(name)).collect();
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
            if let Some(after) = after.filter(|_| self.all.iter().all(|(known, _)| *known != column)) {
                self.all.insert(after + 1, (column, true));
            }
        }
    }

    pub(crate) fn all(&self) -> impl Iterator<Item = &Column> {
        self.all.iter().map(|(column, _)| column)
    }

    pub(crate) fn written(&self) -> impl Iterator<Item = &Column> {
        self.all.iter().filter(|(_, is_written)| *is_written).map(|(column, _)| column)
    }

    pub(super) fn headers(&self) -> impl Iterator<Item = String> {
        ["id", "revision"].map(String::from).into_iter().chain(self.written().map(Column::name))
    }

    /// The text of each cell after `id` and `revision`. One longer than `room` is left out, and says so.
    pub(super) fn cells(&self, record: &Record, room: usize, account: &mut Account) -> Vec<String> {
        let cells = self.written().map(|column| {
            let slots = column.slots(record);
            let texts = match column {
                Column::Extra(_) => column.texts(record),
                Column::Field { .. } => slots.iter().map(|slot| slot.text.clone()).collect(),
            };
            let text = cell::join(&texts);
            if text.len() > room && text.encode_utf16().count() > room {
                slots
                    .iter()
                    .filter_map(|slot| slot.nodes.last())
                    .for_each(|node| account.excuse_all(node, "it is too long for a cell"));
                return cell::TOO_LONG.to_owned();
            }
            let is_spread = slots.len() > 1 && !column.repeats();
            slots.iter().for_each(|slot| claim(column, &slot.nodes, slot.value, &slot.text, is_spread, account));
            if let Column::Extra(name) = column {
                let own = record.root.extensions.iter().filter(|kept| Kept::Column.text_under(name, kept).is_some());
                own.for_each(|extension| account.claim(extension, "extra", None));
            }
            text
        });
        cells.collect()
    }
}

/// A value is kept if reading its text gives it back.
fn claim(column: &Column, nodes: &[&Node], position: usize, text: &str, is_spread: bool, account: &mut Account) {
    let (Some(node), (back, term)) = (nodes.last(), column.read(&cell::normal(text), &mut Typing::default())) else {
        return;
    };
    let mut enter = |element: Element, value: &Value, is_back: bool, is_shown: bool| {
        let shortfall = (!is_back || is_spread).then_some(if element.shape() == Shape::Entity {
            "only the name is written"
        } else {
            "it is not read back quite the same"
        });
        if is_back || is_shown {
            account.claim(value, column.field_name(), shortfall.or(source_loss(element, value)));
        }
    };
    let comes_back = |element: Element, value: &Value| back.values_of(element).any(|other| other.text == value.text);
    match node.values.get(position) {
        Some(value) => enter(node.element, value, comes_back(node.element, value), true),
        None => node.walk(&mut |part| {
            part.values.iter().for_each(|value| {
                enter(
                    part.element,
                    value,
                    comes_back(part.element, value),
                    !value.text.is_empty() && text.contains(&value.text),
                )
            })
        }),
    }
    let container =
        nodes.iter().rev().nth(1).filter(|_| matches!(node.element, Element::CONTRIBUTOR | Element::TAXON_PATH));
    if let Some((decider, value)) = container.and_then(|container| {
        Some((container.element.children()[0], container.values_of(container.element.children()[0]).next()?))
    }) {
        enter(decider, value, term.as_ref() == Some(&value.text), true);
    }
}

pub(crate) fn mapping() -> Vec<Mapping> {
    let mut rows: Vec<Mapping> = Columns::in_use()
        .all
        .iter()
        .map(|(column, _)| Mapping { element: column.element(), target: column.name(), note: String::new() })
        .collect();
    rows.sort_by_key(|row| row.element);
    rows
}

//! One column of the sheet of records: how it looks, what it says of itself, and whether it shows.

use super::importance::{self, Importance};
use super::marks::Problems;
use crate::check::{Checker, Obligation};
use crate::edit::{Column, Slot, cell, label};
use crate::model::{Datatype, Element, Record, Shape};

/// An optional column is hidden unless at least one row in so many fills it.
const SPARSE: u32 = 10;
/// The room that a filter's button takes beside a name, in characters.
const BUTTON: usize = 6;
const WIDEST_NAME: usize = 30;

/// A column, with what its rows have shown so far.
pub(super) struct Heading<'p> {
    pub(super) column: Column,
    pub(super) importance: Importance,
    /// In characters.
    pub(super) width: usize,
    /// The number of cells that are not empty.
    pub(super) filled: u32,
    /// The number of cells that have a note.
    pub(super) notes: usize,
    pub(super) problems: Problems<'p>,
    checker: Checker<'p>,
}

impl<'p> Heading<'p> {
    pub(super) fn new(column: &Column, checker: Checker<'p>) -> Self {
        let element = column.element();
        let name_width = column.name().chars().count().min(WIDEST_NAME) + BUTTON;
        Self {
            column: column.clone(),
            importance: Importance::of(column, checker.profile),
            width: text_width(element).max(name_width),
            filled: 0,
            notes: 0,
            problems: Problems::default(),
            checker,
        }
    }

    /// The text of a record's cell with labels for its codes, if the column has any.
    pub(super) fn labelled(&self, record: &Record) -> Option<String> {
        if !label::applies_to(self.column.element()) {
            return None;
        }

        let slots = self.column.slots(record);
        let labels: Vec<String> = slots.iter().map(|slot| self.label(slot)).collect();
        Some(cell::join(&labels)).filter(|text| text.len() <= cell::EXCEL_CHARACTERS)
    }

    /// The list that a term names as its source is asked before the profile's.
    fn label(&self, slot: &Slot) -> String {
        let element = self.column.element();
        let value = slot
            .nodes
            .last()
            .and_then(|node| node.values.get(slot.value));
        let meaning = value.and_then(|value| self.checker.shelf.meaning(element, value));

        let list = meaning.map(|(list, _)| list).or_else(|| {
            let mut lists = self.checker.lists(element).into_iter();
            lists.find(|list| list.has_code(&slot.text))
        });
        label::shown(element, &slot.text, list)
    }

    /// The terms that the column offers in every row.
    pub(super) fn choices(&self) -> Vec<String> {
        let element = self.column.element();
        if element.shape() == Shape::Group {
            return Vec::new();
        }

        let mut choices = Vec::new();
        for list in self.checker.lists(element) {
            let terms = list.terms().iter();
            choices.extend(terms.map(|term| label::shown(element, &term.code, Some(list))));
        }
        choices
    }

    /// Whether the column would only be in a reviewer's way, in a sheet of so many rows.
    pub(super) fn is_clutter(&self, rows: u32) -> bool {
        if self.problems.need_a_person() {
            return false;
        }

        let is_sparse = self.filled * SPARSE < rows;
        match self.importance {
            Importance::Bookkeeping => true,
            Importance::Optional | Importance::Extra => is_sparse,
            _ => is_sparse && self.column.language().is_some(),
        }
    }

    /// What the column is for, and what the profile asks of it.
    pub(super) fn purpose(&self) -> String {
        let profile = self.checker.profile;
        let Column::Field { field, language } = &self.column else {
            return "A column of your own.".to_owned();
        };
        let name = match field.element {
            Element::TAXON_PATH if field.selector.is_none() => "Any other class".to_owned(),
            Element::IDENTIFIER_ENTRY => "Identifier".to_owned(),
            _ => field.heading(),
        };
        if let Some(language) = language {
            return format!("{name}, translated into {language}.");
        }

        let obligation = match importance::obligation(&self.column, profile) {
            Obligation::Unused => format!("not used by {}", profile.name),
            obligation => obligation.name().to_owned(),
        };
        match &profile.rule(field.element).guidance {
            Some(guidance) => format!("{name} ({obligation}). {guidance}"),
            None => format!("{name} ({obligation})."),
        }
    }
}

/// The room that an element's texts need, in characters.
fn text_width(element: Element) -> usize {
    match element {
        Element::DESCRIPTION => 58,
        Element::TITLE => 36,
        Element::ROOT => 22,
        Element::LOCATION
        | Element::IDENTIFIER_ENTRY
        | Element::KEYWORD
        | Element::RIGHTS
        | Element::LICENCE => 32,
        _ => match element.datatype() {
            Datatype::Group => 32,
            Datatype::Entity | Datatype::LangString => 24,
            Datatype::Term | Datatype::Code | Datatype::Text => 18,
            _ => 14,
        },
    }
}

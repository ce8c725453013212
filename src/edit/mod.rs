//! Making and mending one record: from assignments, answers and edited text, from the profile, and by repairs.

mod annotation;
mod assign;
pub(crate) mod cell;
mod column;
mod columns;
pub(crate) mod compose;
pub(crate) mod disclosure;
pub(crate) mod form;
mod merge;
mod occasion;
pub(crate) mod own_extension;
mod people;
mod question;
mod reconcile;
mod repair;
mod supply;
pub(crate) mod tidy;
pub(crate) mod typed;
mod write;

pub(crate) use annotation::Annotation;
pub(crate) use assign::{Assignment, Replacement};
pub(crate) use column::{Column, class_text, term_text};
pub(crate) use columns::Columns;
pub(crate) use merge::merge;
pub(crate) use occasion::Occasion;
pub(crate) use people::People;
pub(crate) use question::{Kind, Question};
pub(crate) use reconcile::{FieldConflict, Prefer, Reconciled, reconcile};
pub(crate) use repair::{Mend, Repair};
pub(crate) use supply::Institution;

use crate::check::Checker;
use crate::model::{Element, Record, Shape, Value};
use typed::Typing;

/// Writes values as a profile wants them.
pub(crate) struct Editor<'p> {
    pub(crate) checker: Checker<'p>,
    pub(crate) institution: Institution,
    pub(crate) occasion: Occasion,
}

impl Editor<'_> {
    /// Makes a column hold `texts`, as a spreadsheet's cell would, but knowing the catalogue's own vocabularies.
    pub(crate) fn write(&self, record: &mut Record, column: &Column, texts: &[String]) {
        let element = column.element();
        let expanded = |text: &String| {
            class_text(self.checker.shelf.all(), text)
                .filter(|_| element == Element::TAXON_PATH)
                .unwrap_or_else(|| text.clone())
        };
        let old: Vec<Value> = record
            .root
            .values_of(element)
            .filter(|_| element.shape() == Shape::Term)
            .cloned()
            .collect();
        column.set(
            record,
            &texts.iter().map(expanded).collect::<Vec<_>>(),
            &mut Typing::default(),
        );
        record.root.rework(&mut |node| {
            if node.element == element && element.shape() == Shape::Term {
                node.values
                    .iter_mut()
                    .filter(|value| !old.contains(value))
                    .for_each(|value| self.name_source(element, value));
            }
        });
    }

    /// A term of one of the profile's lists gets that list's spelling and name.
    fn name_source(&self, element: Element, value: &mut Value) {
        let lists = self.checker.lists(element);
        if let Some((list, term)) = lists
            .iter()
            .find_map(|list| Some((list, list.term(&value.text)?)))
        {
            *value = Value {
                text: term.code.clone(),
                qualifier: Some(list.usual_name().to_owned()),
            };
        }
    }
}

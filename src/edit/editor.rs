//! Writing values as a profile wants them, with the catalogue's own vocabularies.

use super::column::Reach;
use super::mapping::Goals;
use super::typed::Typing;
use super::write::Manner;
use super::{Column, Institution, Occasion, class_text};
use crate::check::Checker;
use crate::error::Result;
use crate::model::{Element, Record, Shape, Value};

/// What an edit knows besides the record: the profile, the institution and the day.
pub(crate) struct Editor<'p> {
    pub(crate) checker: Checker<'p>,
    pub(crate) institution: Institution,
    pub(crate) occasion: Occasion,
}

impl<'p> Editor<'p> {
    /// What the profile asks of each field that can be mapped.
    pub(crate) fn goals(&self) -> Goals<'p> {
        Goals::of_profile(self.checker, None)
    }

    /// Makes a column hold `texts`. Those that it did not hold before are new values.
    pub(crate) fn write(&self, record: &mut Record, column: &Column, texts: &[String]) {
        let texts = self.with_classes_in_full(column, texts);

        self.naming_sources(record, column.element(), |record| {
            column.set(record, &texts, Manner::Assigned, &mut Typing::default());
        });
    }

    /// As [`Editor::write`], but it refuses a class that its scheme lacks.
    pub(super) fn write_checked(
        &self,
        record: &mut Record,
        column: &Column,
        texts: &[String],
    ) -> Result<()> {
        let old = column.texts_within(record, Reach::Language);
        self.check_new_texts(column, &old, texts)?;

        self.write(record, column, texts);
        Ok(())
    }

    pub(super) fn check_new_texts(
        &self,
        column: &Column,
        old: &[String],
        texts: &[String],
    ) -> Result<()> {
        for text in texts.iter().filter(|text| !old.contains(text)) {
            column.check(text, self.checker.shelf.all())?;
        }
        Ok(())
    }

    /// The texts, with any class such as `house/G1` looked up.
    pub(super) fn with_classes_in_full(&self, column: &Column, texts: &[String]) -> Vec<String> {
        let mut texts = texts.to_vec();
        if column.element() != Element::TAXON_PATH {
            return texts;
        }

        for text in &mut texts {
            let (_, class) = column.split_role_or_purpose(text, &Typing::default());
            if let Some(full) = class_text(self.checker.shelf.all(), class) {
                let purpose = &text[..text.len() - class.len()];
                *text = format!("{purpose}{full}");
            }
        }
        texts
    }

    /// Makes a change, and then gives the terms that it brought their sources.
    pub(super) fn naming_sources(
        &self,
        record: &mut Record,
        element: Element,
        change: impl FnOnce(&mut Record),
    ) {
        let old: Vec<Value> = match element.shape() {
            Shape::Term => record.root.values_of(element).cloned().collect(),
            _ => Vec::new(),
        };

        change(record);
        self.name_new_sources(record, element, &old);
    }

    pub(super) fn name_new_sources(&self, record: &mut Record, element: Element, old: &[Value]) {
        if element.shape() != Shape::Term {
            return;
        }

        record.root.rework(&mut |node| {
            for value in &mut node.values {
                if node.element == element && !old.contains(value) {
                    self.name_source(element, value);
                }
            }
        });
    }

    /// A term of one of the profile's lists gets that list's spelling and name.
    pub(super) fn name_source(&self, element: Element, value: &mut Value) {
        for list in self.checker.lists(element) {
            if let Some(term) = list.term(&value.text) {
                value.text.clone_from(&term.code);
                value.qualifier = Some(list.usual_name().to_owned());
                return;
            }
        }
    }
}

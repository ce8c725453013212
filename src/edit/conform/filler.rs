//! A value that a person gives once, for all the records that lack it.

use std::slice;

use crate::check::Selection;
use crate::edit::{Assignment, Editor, Kind, Question};
use crate::error::{Error, Result};
use crate::model::{Element, Field, Record};
use crate::text::phrase;

/// `FIELD=VALUE`, for the records that lack the field.
pub(crate) enum Filler<'p> {
    Field(Assignment),
    /// A class that the profile asks for under a name of its own, as in `key-stage=KS2`.
    Class {
        selection: &'p Selection,
        question: Question<'p>,
        typed: String,
    },
}

impl Filler<'_> {
    pub(super) fn is_date(&self) -> bool {
        matches!(self, Self::Field(assignment) if assignment.column().name() == Element::DATE.name())
    }
}

impl<'p> Editor<'p> {
    /// Reads a filler. One that no record could take is refused.
    pub(crate) fn filler(&self, text: &str) -> Result<Filler<'p>> {
        let filler = match self.class_filler(text) {
            Some(filler) => filler,
            None => Filler::Field(field_filler(text)?),
        };

        let mut scratch = Record::empty();
        self.fill_in(&mut scratch, &filler)?;
        let mut errors = self.checker.errors(&scratch).into_iter();
        match errors.find(|error| error.is_about_a_value()) {
            Some(error) => Err(Error::Request(error.message)),
            None => Ok(filler),
        }
    }

    fn class_filler(&self, text: &str) -> Option<Filler<'p>> {
        let (name, typed) = text.split_once('=')?;
        if Field::find(name).is_some() || typed.trim().is_empty() {
            return None;
        }

        let question = self.question_named(name)?;
        let Kind::Class(selection) = question.kind else {
            return None;
        };
        Some(Filler::Class {
            selection,
            question,
            typed: typed.to_owned(),
        })
    }

    pub(super) fn fill_in(&self, record: &mut Record, filler: &Filler) -> Result<()> {
        match filler {
            Filler::Field(date) if filler.is_date() => self.give_date(record, date),
            Filler::Field(assignment) if assignment.column().texts(record).is_empty() => {
                self.assign(record, slice::from_ref(assignment))
            }
            Filler::Class {
                selection,
                question,
                typed,
            } if !self.checker.selects_any(selection, record) => {
                self.answer(record, question, typed).map_err(Error::Request)
            }
            _ => Ok(()),
        }
    }
}

fn field_filler(text: &str) -> Result<Assignment> {
    let assignment = Assignment::parse(text)?;
    if assignment.gives_values() {
        return Ok(assignment);
    }

    Err(Error::Request(format!(
        "{} gives no value to the records that lack one. Write FIELD=VALUE",
        phrase::quoted(text)
    )))
}

//! `FIELD=VALUE` and its relatives.

use super::column::Reach;
use super::notation::bracketed;
use super::{Column, Editor, cell};
use crate::error::{Error, Result};
use crate::model::{Record, extra};
use crate::remedy::Remedy;
use crate::text::{phrase, words};

/// Values for a field to take, gain or lose.
pub(crate) struct Assignment {
    column: Column,
    operator: Operator,
    values: Vec<String>,
}

/// `=`, `+=` or `-=`.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Operator {
    Set,
    Add,
    Remove,
}

/// The text of an assignment, taken apart.
struct Written<'t> {
    name: &'t str,
    operator: Operator,
    value: &'t str,
}

impl Assignment {
    /// Tells one from a word of a query, such as `time<=30m`, `title==Tides` or an address.
    /// A value that starts with `=` is assigned with a space before it, which is trimmed.
    pub(crate) fn is_one(text: &str) -> bool {
        Written::of(text).is_some_and(|written| !written.is_comparison())
    }

    /// Reads an assignment that stands beside a query, where `==` compares.
    pub(crate) fn parse(text: &str) -> Result<Self> {
        match Written::of(text) {
            Some(written) if written.is_comparison() => Err(malformed(text, Remedy::QueryFirst)),
            _ => Self::parse_alone(text),
        }
    }

    /// Reads an assignment where there is no query, so that its value may start with `=`.
    pub(crate) fn parse_alone(text: &str) -> Result<Self> {
        let Some(written) = Written::of(text) else {
            return Err(malformed(text, Remedy::QuoteValue));
        };

        let column = Column::named(written.name)?;
        if written.operator == Operator::Add && !column.repeats() {
            let name = column.name();
            let reason = format!("a record has only one {name}");
            return Err(Error::refused(reason, Remedy::Assign(name)));
        }

        Ok(Self {
            values: cell::values(written.value, column.repeats()),
            operator: written.operator,
            column,
        })
    }

    pub(super) fn column(&self) -> &Column {
        &self.column
    }

    /// Whether it is a plain `FIELD=VALUE`, which neither clears, adds nor removes.
    pub(super) fn gives_values(&self) -> bool {
        self.operator == Operator::Set && !self.values.is_empty()
    }
}

impl<'t> Written<'t> {
    fn of(text: &'t str) -> Option<Self> {
        let is_in_name = |letter: char| letter.is_alphanumeric() || "._-".contains(letter);
        let field_end = text.find(|letter| !is_in_name(letter))?;
        let field = &text[..field_end];
        if field.is_empty() || field == "id" {
            return None;
        }

        // A header in brackets may hold any sign, and brackets of its own.
        let name_end = if text[field_end..].starts_with('[') {
            field_end + extra::closing_bracket(&text[field_end..])? + 1
        } else {
            field.trim_end_matches('-').len()
        };
        let (name, rest) = text.split_at(name_end);
        let (sign, value) = rest.split_once('=')?;
        let operator = match sign {
            "" => Operator::Set,
            "+" => Operator::Add,
            "-" => Operator::Remove,
            _ => return None,
        };

        Some(Self {
            name,
            operator,
            value,
        })
    }

    fn is_comparison(&self) -> bool {
        self.operator == Operator::Set && self.value.starts_with('=')
    }
}

fn malformed(text: &str, remedy: Remedy) -> Error {
    let reason = format!("{} is not of the form FIELD=VALUE", phrase::quoted(text));
    Error::refused(reason, remedy)
}

impl Editor<'_> {
    /// Makes the assignments in their order, except that translations come last, since a new first
    /// string would take them away again.
    pub(crate) fn assign(&self, record: &mut Record, assignments: &[Assignment]) -> Result<()> {
        let mut assignments: Vec<&Assignment> = assignments.iter().collect();
        assignments.sort_by_key(|assignment| assignment.column.language().is_some());

        for Assignment {
            column,
            operator,
            values,
        } in assignments
        {
            match operator {
                Operator::Set if values.is_empty() => self.clear(record, column),
                Operator::Set => self.write_checked(record, column, values)?,
                Operator::Add => self.add_values(record, column, values)?,
                Operator::Remove => self.remove_values(record, column, values),
            }
        }
        Ok(())
    }

    fn clear(&self, record: &mut Record, column: &Column) {
        for column in column.with_translations(record) {
            self.write(record, &column, &[]);
        }
    }

    /// Adds those of `values` that the column lacks.
    pub(super) fn add_values(
        &self,
        record: &mut Record,
        column: &Column,
        values: &[String],
    ) -> Result<()> {
        let mut texts = column.texts_within(record, Reach::Language);
        for value in values {
            let spellings = self.spellings(column, value);
            if !texts.iter().any(|held| is_among(held, &spellings)) {
                texts.push(value.clone());
            }
        }
        self.write_checked(record, column, &texts)
    }

    /// A translation that is named goes alone, and a first string takes its translations along.
    fn remove_values(&self, record: &mut Record, column: &Column, values: &[String]) {
        for column in column.with_translations(record) {
            let spellings: Vec<String> = values
                .iter()
                .flat_map(|value| self.spellings(&column, value))
                .collect();

            let mut texts = column.texts_within(record, Reach::Language);
            texts.retain(|held| !is_among(held, &spellings));
            self.write(record, &column, &texts);
        }
    }

    /// A text as it was typed, and as the column would show it once it is stored.
    pub(super) fn spellings(&self, column: &Column, typed: &str) -> Vec<String> {
        let mut spellings = vec![typed.to_owned()];
        let mut scratch = Record::empty();
        self.write(&mut scratch, column, &spellings);

        spellings.extend(column.texts(&scratch));
        spellings
    }
}

/// Whether one of `spellings` means a text that a column holds. It may leave out what is in
/// brackets, and a class is known by its code.
pub(super) fn is_among(held: &str, spellings: &[String]) -> bool {
    let plain = |text: &str| words::squeeze(text).to_lowercase();
    let code = |text: &str| {
        let (_, note) = bracketed(text)?;
        note.contains('/').then(|| plain(note))
    };
    let without_note = bracketed(held).map_or(held, |(text, _)| text);

    spellings.iter().any(|spelling| {
        plain(spelling) == plain(held)
            || plain(spelling) == plain(without_note)
            || (code(held).is_some() && code(held) == code(spelling))
    })
}

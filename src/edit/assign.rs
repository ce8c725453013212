//! `FIELD=VALUE` and its relatives.

use super::{Column, Editor, cell};
use crate::error::{Error, Result};
use crate::model::{Field, Record};
use crate::text::{phrase, words};

pub(crate) struct Assignment {
    column: Column,
    operator: Operator,
    values: Vec<String>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Operator {
    Set,
    Add,
    Remove,
}

pub(crate) struct Replacement {
    pub(crate) column: Column,
    /// Old and new.
    pub(crate) pairs: Vec<(String, String)>,
    /// Whether the old text must be a whole value.
    pub(crate) is_whole: bool,
}

impl Assignment {
    /// Tells one from a word of a query, such as `time<=30m`, `title==Tides` or an address.
    /// A value that starts with `=` is assigned with a space before it, which is trimmed.
    pub(crate) fn is_one(text: &str) -> bool {
        text.split_once('=').is_some_and(|(name, value)| {
            let is_comparison = value.starts_with('=') && !name.ends_with(['+', '-']);
            let field = name.split('[').next().unwrap_or(name).trim_end_matches('+');
            !is_comparison
                && !field.is_empty()
                && field != "id"
                && field
                    .chars()
                    .all(|c| c.is_alphanumeric() || "._-".contains(c))
        })
    }

    pub(crate) fn parse(text: &str) -> Result<Self> {
        let Some((name, value)) = text.split_once('=').filter(|_| Self::is_one(text)) else {
            let advice = if text.contains("==") {
                "A condition goes before the assignments, and a value that starts with = needs \
                 a space before it, as in title=\" =1+1\""
            } else {
                "A value with spaces needs quotation marks, as in title=\"Hot rocks\""
            };
            return Err(Error::Request(format!(
                "{} is not of the form FIELD=VALUE. {advice}",
                phrase::quoted(text)
            )));
        };
        let operator = match name.chars().next_back() {
            Some('+') => Operator::Add,
            Some('-') => Operator::Remove,
            _ => Operator::Set,
        };
        let column = Column::named(name.trim_end_matches(['+', '-']))?;
        if operator == Operator::Add && !column.repeats() {
            return Err(Error::Request(format!(
                "a record has only one {0}. Write {0}=VALUE",
                column.name()
            )));
        }
        Ok(Self {
            values: cell::values(value, column.repeats()),
            column,
            operator,
        })
    }
}

impl Editor<'_> {
    pub(crate) fn assign(
        &self,
        record: &mut Record,
        Assignment {
            column,
            operator,
            values,
        }: &Assignment,
    ) {
        if *operator == Operator::Set && !values.is_empty() {
            return self.write(record, column, values);
        }
        let columns = if *operator == Operator::Add {
            vec![column.clone()]
        } else {
            column.with_translations(record)
        };
        for column in &columns {
            let mut texts = column.texts(record);
            match operator {
                Operator::Set => texts.clear(),
                Operator::Remove => {
                    texts.retain(|text| !values.iter().any(|value| self.means(column, value, text)))
                }
                Operator::Add => values.iter().for_each(|value| {
                    texts.extend(
                        (!texts.iter().any(|text| self.means(column, value, text)))
                            .then(|| value.clone()),
                    );
                }),
            }
            self.write(record, column, &texts);
        }
    }

    /// Reaches every language of a field, and for people and classes every role and purpose.
    pub(crate) fn replace(
        &self,
        record: &mut Record,
        Replacement {
            column,
            pairs,
            is_whole,
        }: &Replacement,
    ) {
        let is_general = matches!(column, Column::Field { field, .. } if field.selector.is_none());
        let selected = Field::all()
            .filter(|field| is_general && field.selector.is_some())
            .filter_map(|field| Column::of(field, None).ok());
        for column in selected
            .filter(|other| other.element() == column.element())
            .chain(column.with_translations(record))
        {
            let replaced = |text: &String| {
                pairs.iter().fold(text.clone(), |text, (old, new)| {
                    if *is_whole {
                        replace_whole(text, old, new)
                    } else {
                        text.replace(old, new)
                    }
                })
            };
            let old = column.texts(record);
            let mut new: Vec<String> = Vec::new();
            // A replacement may leave nothing, or what the field has already.
            for (text, was) in old.iter().map(|was| (replaced(was).trim().to_owned(), was)) {
                let is_repeat = text != *was && (old.contains(&text) || new.contains(&text));
                new.extend((!text.is_empty() && !is_repeat).then_some(text));
            }
            if new != old {
                self.write(record, &column, &new);
            }
        }
    }

    /// Whether `typed` is a way of writing a text that the column holds.
    fn means(&self, column: &Column, typed: &str, held: &str) -> bool {
        let mut scratch = Record::empty();
        self.write(&mut scratch, column, &[typed.to_owned()]);
        let plain = |text: &str| words::squeeze(text).to_lowercase();
        let (without_aside, code) = (
            held.rsplit_once(" [").map(|(text, _)| text),
            |text: &str| {
                text.rsplit_once(" [")
                    .filter(|(_, aside)| aside.contains('/'))
                    .map(|(_, aside)| plain(aside))
            },
        );
        column
            .texts(&scratch)
            .iter()
            .map(String::as_str)
            .chain([typed])
            .any(|meant| {
                [held]
                    .into_iter()
                    .chain(without_aside)
                    .any(|held| plain(held) == plain(meant))
                    || code(meant).is_some_and(|meant| Some(meant) == code(held))
            })
    }
}

/// A role or code in brackets after the value stays.
fn replace_whole(text: String, old: &str, new: &str) -> String {
    match words::squeeze(&text).strip_prefix(&words::squeeze(old)) {
        Some(rest) if rest.is_empty() || rest.starts_with(" [") => format!("{new}{rest}"),
        _ => text,
    }
}

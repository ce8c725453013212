//! Replacing text within the values of a field, which keep all else about them.

use super::column::Reach;
use super::{Column, Editor};
use crate::model::{Field, Record};
use crate::text::words;

/// Texts to be replaced within one field.
pub(crate) struct Replacement {
    pub(crate) column: Column,
    /// Each old text with its new one. They are applied in turn.
    pub(crate) pairs: Vec<(String, String)>,
    /// Whether the old text must be a whole value.
    pub(crate) is_whole: bool,
}

impl Editor<'_> {
    /// Reaches every language of a field, and for people and classes every role and purpose.
    pub(crate) fn replace(&self, record: &mut Record, replacement: &Replacement) {
        let reach = match replacement.column.language() {
            Some(_) => Reach::Language,
            None => Reach::Translations,
        };

        for column in replacement.columns(record) {
            let old = column.texts_within(record, reach);
            let new = replacement.applied_to_all(&old);
            if new != old {
                self.naming_sources(record, column.element(), |record| {
                    column.correct(record, &new, reach);
                });
            }
        }
    }
}

impl Replacement {
    /// The column that states roles or purposes comes last, so that a text which moves out of it
    /// is not replaced twice.
    fn columns(&self, record: &Record) -> Vec<Column> {
        let mut columns = self.column.with_translations(record);
        if self.column.has_role_or_purpose() && !self.column.is_selected() {
            let selected = Field::all()
                .filter(|field| field.selector.is_some())
                .filter_map(|field| Column::of(field, None).ok())
                .filter(|other| other.element() == self.column.element());
            columns.splice(0..0, selected);
        }
        columns
    }

    /// A text that would repeat another comes out empty.
    fn applied_to_all(&self, old: &[String]) -> Vec<String> {
        let replaced: Vec<String> = old.iter().map(|text| self.applied_to(text)).collect();
        let stays = |text: &String| {
            let mut pairs = old.iter().zip(&replaced);
            pairs.any(|(old, new)| old == text && new == text)
        };

        let mut new: Vec<String> = Vec::new();
        for (old, text) in old.iter().zip(&replaced) {
            let is_repeat = text != old && (stays(text) || new.contains(text));
            new.push(if is_repeat {
                String::new()
            } else {
                text.clone()
            });
        }
        new
    }

    fn applied_to(&self, original: &str) -> String {
        let mut text = original.to_owned();
        for (old, new) in &self.pairs {
            if !self.is_whole {
                text = text.replace(old, new);
            } else if let Some(note) = note_after(&text, old) {
                text = format!("{new}{note}");
            }
        }

        if text == original {
            return text;
        }
        text.trim().to_owned()
    }
}

/// The role or code in brackets that follows, if `text` is otherwise just `value`.
fn note_after(text: &str, value: &str) -> Option<String> {
    let text = words::squeeze(text);
    let rest = text.strip_prefix(&words::squeeze(value))?;

    (rest.is_empty() || rest.starts_with(" [")).then(|| rest.to_owned())
}

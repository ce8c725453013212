//! The words in which the history tells of a change, whichever face it was made from.

use crate::query::Query;
use crate::text::phrase;

/// How much of a command the history keeps.
const COMMAND_CHARACTERS: usize = 2000;

/// A command as the history gives it, which can be typed again.
pub(crate) struct CommandText(String);

impl CommandText {
    pub(crate) fn new(name: &str) -> Self {
        Self(name.to_owned())
    }

    /// Adds arguments, leaving out any that is empty.
    pub(crate) fn words(mut self, words: impl IntoIterator<Item: AsRef<str>>) -> Self {
        for word in words {
            let word = word.as_ref().trim();
            if !word.is_empty() {
                self.push(word);
            }
        }
        self
    }

    /// Adds the whole text of a query.
    pub(crate) fn query(mut self, text: &str) -> Self {
        if !text.is_empty() {
            self.0 += &format!(" {}", Query::as_arguments(text));
        }
        self
    }

    pub(crate) fn flag(mut self, flag: &str, is_given: bool) -> Self {
        if is_given {
            self.push(flag);
        }
        self
    }

    /// Adds a flag with its values, if it has any.
    pub(crate) fn option(
        mut self,
        flag: &str,
        values: impl IntoIterator<Item: AsRef<str>>,
    ) -> Self {
        for (position, value) in values.into_iter().enumerate() {
            if position == 0 {
                self.push(flag);
            }
            self.push(value.as_ref());
        }
        self
    }

    pub(crate) fn in_full(self) -> String {
        self.0
    }

    pub(crate) fn finish(self) -> Option<String> {
        if self.0.len() <= COMMAND_CHARACTERS {
            return Some(self.0);
        }
        Some(phrase::shortened(&self.0, COMMAND_CHARACTERS))
    }

    /// Only the value of `name=value` is quoted, which is how people write it.
    fn push(&mut self, word: &str) {
        let is_plain = |text: &str| {
            !text.is_empty()
                && text
                    .chars()
                    .all(|c| c.is_alphanumeric() || "-+_.".contains(c))
        };

        self.0.push(' ');
        match word.split_once('=') {
            Some((name, "")) if is_plain(name) => self.0 += word,
            Some((name, value)) if is_plain(name) && !value.starts_with('=') => {
                self.0 += &format!("{name}={}", phrase::as_argument(value));
            }
            _ if is_plain(word) => self.0 += word,
            _ => self.0 += &phrase::as_argument(word),
        }
    }
}

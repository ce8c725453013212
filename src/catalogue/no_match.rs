//! Why a query found nothing.

use super::Catalogue;
use crate::error::Result;
use crate::model::Field;
use crate::query::{Condition, Query, Test};
use crate::text::{phrase, words};

/// The likeliest reason why no record matches a query.
pub(crate) enum NoMatch {
    EmptyCatalogue,
    /// A word is only the start of words that records have.
    PartOfWord {
        /// The condition that would find the longer words.
        condition: String,
    },
    /// No record uses a term in a field.
    UnusedTerm {
        field: Field,
        /// The term in use that it is most likely a slip for.
        nearest: Option<String>,
    },
    Unexplained,
}

impl Catalogue {
    /// Looks for the reason why a query found nothing.
    pub(crate) fn why_no_match(&self, query: &Query) -> Result<NoMatch> {
        if self.store.count(&Query::all())? == 0 {
            return Ok(NoMatch::EmptyCatalogue);
        }

        for condition in query.sought() {
            let reason = match condition {
                Condition::Words(phrase) => self.part_of_word(None, &phrase.words)?,
                Condition::Value(field, Test::Words(phrase)) => {
                    self.part_of_word(Some(*field), &phrase.words)?
                }
                Condition::Value(field, Test::Term { keys, .. }) => {
                    self.unused_term(*field, keys)?
                }
                _ => None,
            };
            if let Some(reason) = reason {
                return Ok(reason);
            }
        }
        Ok(NoMatch::Unexplained)
    }

    fn part_of_word(&self, field: Option<Field>, word: &str) -> Result<Option<NoMatch>> {
        let whole = match field {
            Some(field) => format!("{}:{word}", field.name()),
            None => word.to_owned(),
        };
        let condition = format!("{whole}*");

        if word.contains(' ') || self.finds_any(&whole)? || !self.finds_any(&condition)? {
            return Ok(None);
        }
        Ok(Some(NoMatch::PartOfWord { condition }))
    }

    /// Text that is no query finds nothing.
    fn finds_any(&self, text: &str) -> Result<bool> {
        match Query::parse(text) {
            Ok(query) => Ok(self.store.count(&query)? > 0),
            Err(_) => Ok(false),
        }
    }

    /// `keys` are the spellings of one term, with the one that was typed first.
    fn unused_term(&self, field: Field, keys: &[String]) -> Result<Option<NoMatch>> {
        let Some(typed) = keys.first() else {
            return Ok(None);
        };
        let used = self.terms_in_use(field.element)?;
        if used.iter().any(|term| keys.contains(&words::key(term))) {
            return Ok(None);
        }

        let nearest = phrase::nearest(typed, used.iter().map(String::as_str));
        Ok(Some(NoMatch::UnusedTerm {
            field,
            nearest: nearest.map(str::to_owned),
        }))
    }
}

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
    /// No record has any value in a field that the query asks about.
    EmptyField(Field),
    /// No record meets this one of the query's conditions.
    Unmet {
        clause: String,
    },
    /// Some records meet the first conditions, and none of those meets the next.
    Emptied {
        earlier: String,
        records: u64,
        clause: String,
    },
    Unexplained,
}

/// What a search would find, given the text of a query.
pub(crate) struct SearchInstead {
    pub(crate) text: String,
    pub(crate) records: u64,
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
        self.emptying_clause(query)
    }

    /// Gives nothing if the query has no words, or a search would find nothing either.
    pub(crate) fn search_instead(&self, query: &Query) -> Result<Option<SearchInstead>> {
        let is_words = |condition: &&Condition| matches!(condition, Condition::Words(_));
        if !query.sought().iter().any(is_words) {
            return Ok(None);
        }

        let text = query.clauses.join(" ");
        let records = self.search(&text, &Query::all(), 0)?.all.len() as u64;
        Ok((records > 0).then_some(SearchInstead { text, records }))
    }

    fn emptying_clause(&self, query: &Query) -> Result<NoMatch> {
        for clause in &query.clauses {
            let Ok(alone) = Query::parse(clause) else {
                continue;
            };
            if self.store.count(&alone)? > 0 {
                continue;
            }

            if let [Condition::Value(field, _)] = alone.sought()[..]
                && !self.finds_any(&format!("has:{}", field.name()))?
            {
                return Ok(NoMatch::EmptyField(*field));
            }
            if query.clauses.len() > 1 {
                return Ok(NoMatch::Unmet {
                    clause: clause.clone(),
                });
            }
        }

        let mut records = 0;
        for (position, clause) in query.clauses.iter().enumerate() {
            let Ok(so_far) = Query::parse(&query.clauses[..=position].join(" ")) else {
                break;
            };
            match self.store.count(&so_far)? {
                0 if position > 0 => {
                    return Ok(NoMatch::Emptied {
                        earlier: query.clauses[..position].join(" "),
                        records,
                        clause: clause.clone(),
                    });
                }
                left => records = left,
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

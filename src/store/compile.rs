//! Queries as SQL. Every text from the user is a bound parameter; only names from our own tables
//! are written in.

use rusqlite::types::Value as Sql;

use super::assemble::id_list;
use super::prepared::SEARCH_COLUMNS;
use super::values::{used_terms, values};
use super::{Audience, Store};
use crate::error::{Error, Result};
use crate::model::{Element, RecordId, Shape};
use crate::query::{Condition, Expression, Phrase, Query, Test};

/// Writes the conditions of one statement, and gathers its parameters.
pub(super) struct Compiler<'s> {
    pub(super) store: &'s Store,
    pub(super) parameters: Vec<Sql>,
}

/// The records that match, as the parts of a SELECT.
pub(super) struct Matches {
    /// What follows FROM, up to the end of the WHERE clause.
    pub(super) from: String,
    pub(super) id: &'static str,
    /// A key that sorts the best first. A query with no words has none.
    pub(super) rank: Option<String>,
}

impl<'s> Compiler<'s> {
    pub(super) fn new(store: &'s Store) -> Self {
        Self {
            store,
            parameters: Vec::new(),
        }
    }

    /// Adds a parameter, and returns what stands for it.
    pub(super) fn bind(&mut self, value: impl Into<Sql>) -> String {
        self.parameters.push(value.into());
        format!("?{}", self.parameters.len())
    }

    pub(super) fn matches(&mut self, query: &Query, is_ranked: bool) -> Result<Matches> {
        let parts = match &query.root {
            Expression::All(parts) => parts.as_slice(),
            other => std::slice::from_ref(other),
        };
        let searches: Vec<String> = parts.iter().filter_map(full_text).collect();
        let others = parts.iter().filter(|part| full_text(part).is_none());

        // Where words narrow the whole query, the index leads and the other conditions filter.
        if !searches.is_empty() {
            let search = self.bind(searches.join(" AND "));
            // The plus stops SQLite from searching once for each record that the others select.
            let filter = self.combined(others, "AND", "+search.rowid")?;
            let visibility = self.store.visibility("search.rowid");

            return Ok(Matches {
                from: format!("search WHERE search MATCH {search} AND {filter}{visibility}"),
                id: "search.rowid",
                rank: Some(rank()),
            });
        }

        let filter = self.combined(others, "AND", "record.id")?;
        let visibility = self.store.visibility("record.id");
        let condition = format!("record.revision NOT NULL AND {filter}{visibility}");

        let sought: Vec<String> = query.sought().into_iter().filter_map(search_of).collect();
        if sought.is_empty() || !is_ranked {
            return Ok(Matches {
                from: format!("record WHERE {condition}"),
                id: "record.id",
                rank: None,
            });
        }

        // Words that only some of the matches have still rank those first.
        let search = self.bind(sought.join(" OR "));
        let hits = format!(
            "WITH hits AS MATERIALIZED (SELECT rowid, {} AS score FROM search({search}))
             SELECT * FROM hits",
            rank()
        );
        Ok(Matches {
            from: format!(
                "record LEFT JOIN ({hits}) AS hit ON hit.rowid = record.id WHERE {condition}"
            ),
            id: "record.id",
            rank: Some("coalesce(hit.score, 0)".to_owned()),
        })
    }

    /// A query as a condition on the column `v.record`.
    pub(super) fn restriction(&mut self, query: &Query) -> Result<String> {
        let condition = self.expression(&query.root, "v.record")?;
        Ok(condition + &self.store.visibility("v.record"))
    }

    fn combined<'e>(
        &mut self,
        parts: impl Iterator<Item = &'e Expression>,
        operator: &str,
        id: &str,
    ) -> Result<String> {
        let mut conditions = Vec::new();
        for part in parts {
            conditions.push(self.expression(part, id)?);
        }
        Ok(balanced(&conditions, operator))
    }

    fn expression(&mut self, expression: &Expression, id: &str) -> Result<String> {
        if let Some(search) = full_text(expression) {
            let search = self.bind(search);
            return Ok(format!("{id} IN (SELECT rowid FROM search({search}))"));
        }

        match expression {
            Expression::All(parts) => self.combined(parts.iter(), "AND", id),
            Expression::Any(parts) => self.combined(parts.iter(), "OR", id),
            Expression::Not(inner) => Ok(format!("NOT ({})", self.expression(inner, id)?)),
            Expression::Condition(condition) => self.condition(condition, id),
        }
    }

    fn condition(&mut self, condition: &Condition, id: &str) -> Result<String> {
        let store = self.store;

        match condition {
            Condition::Id(ids) => {
                let first = self.bind(*ids.start());
                let last = self.bind(*ids.end());
                Ok(format!("{id} BETWEEN {first} AND {last}"))
            }
            Condition::Value(field, test) => {
                let test = self.test(field.element, test);
                let test = store.outside_private_parts(field.element, test);
                let records = values(*field, |_| "record".to_owned(), &test);
                Ok(format!("{id} IN ({records})"))
            }
            Condition::Extra {
                header,
                read_as,
                test,
            } => {
                let cells = self.extra_cells(header)?;
                let test = self.test_of_text(*read_as, test).replace('$', "text");
                Ok(format!("{id} IN (SELECT record FROM {cells} WHERE {test})"))
            }
            Condition::Fails { .. } | Condition::Weak(_) if store.audience != Audience::Staff => {
                let reason = "fails: and weak: are only for the catalogue's keepers";
                Err(Error::Request(reason.to_owned()))
            }
            Condition::Fails {
                profile,
                element,
                rule,
            } => {
                let failing = store.records_failing(profile, *element, rule.as_deref())?;
                Ok(self.among(failing, id))
            }
            Condition::Weak(weakness) => Ok(self.among(store.records_with(*weakness)?, id)),
            Condition::Licence(test) => Ok(self.among(store.records_licensed(test)?, id)),
            Condition::Among(ids) => Ok(self.among(ids.to_vec(), id)),
            Condition::Under(place) => Ok(self.among(store.records_under(place)?, id)),
            // The index answers for words, so these never come this far.
            Condition::Words(_) => Ok("0".to_owned()),
        }
    }

    fn among(&mut self, ids: Vec<RecordId>, id: &str) -> String {
        let list = self.bind(id_list(ids.into_iter()));
        format!("{id} IN (SELECT value FROM json_each({list}))")
    }

    /// A condition in which `$` stands for the value's column.
    fn test(&mut self, element: Element, test: &Test) -> String {
        let condition = self.test_of_text(element, test);

        match element.shape() {
            Shape::Term => format!("$ IN {}", used_terms(element, &condition)),
            Shape::Entity => {
                let text = self.store.agent_text(matches!(test, Test::Whole { .. }));
                let condition = condition.replace('$', text);
                format!("$ IN (SELECT id FROM agent WHERE {condition})")
            }
            _ => condition,
        }
    }

    /// A condition in which `$` stands for a text. For a term, it is one on a row of `used_term`.
    fn test_of_text(&mut self, element: Element, test: &Test) -> String {
        match test {
            Test::Present if element.shape() == Shape::Term => "value != ''".to_owned(),
            Test::Present => "1".to_owned(),
            Test::Words(phrase) => {
                let words = self.bind(phrase.words.clone());
                format!("lomcat_has_words($, {words}, {})", phrase.is_prefix)
            }
            Test::Whole { text, is_prefix } => {
                format!("lomcat_is($, {}, {is_prefix})", self.bind(text.clone()))
            }
            Test::Term { keys, is_prefix } => {
                let mut tests = Vec::new();
                for key in keys {
                    let is_it = format!("lomcat_is(key, {}, {is_prefix})", self.bind(key.clone()));
                    tests.push(format!(
                        "{is_it} OR EXISTS (
                             SELECT * FROM label WHERE label.term = used_term.term AND {is_it})"
                    ));
                }
                balanced(&tests, "OR")
            }
            Test::Identifier(canonical) => {
                format!("lomcat_identifier($) = {}", self.bind(canonical.clone()))
            }
            Test::Language(tag) => format!("lomcat_is_language($, {})", self.bind(tag.clone())),
            Test::Overlaps(span) => {
                let low = self.bind(span.low);
                let high = self.bind(span.high);
                format!("lomcat_overlaps($, '{}', {low}, {high})", element.number())
            }
        }
    }
}

fn rank() -> String {
    let weights = SEARCH_COLUMNS.map(|column| column.weight.to_string());
    format!("bm25(search, {})", weights.join(", "))
}

/// Joins conditions in bracketed halves, so that a long list stays within SQLite's limit on depth.
fn balanced(conditions: &[String], operator: &str) -> String {
    match conditions {
        [] if operator == "AND" => "1".to_owned(),
        [] => "0".to_owned(),
        [only] => only.clone(),
        _ => {
            let (first, second) = conditions.split_at(conditions.len() / 2);
            let first = balanced(first, operator);
            let second = balanced(second, operator);
            format!("({first} {operator} {second})")
        }
    }
}

/// An expression as an FTS5 query, if the index alone can answer it.
fn full_text(expression: &Expression) -> Option<String> {
    match expression {
        Expression::Condition(condition) => search_of(condition),
        Expression::Any(parts) => {
            let mut searches = Vec::new();
            for part in parts {
                // FTS5 nests less deeply than a query may, so only a flat list is handed over.
                let Expression::Condition(condition) = part else {
                    return None;
                };
                searches.push(search_of(condition)?);
            }
            Some(format!("({})", searches.join(" OR ")))
        }
        Expression::All(_) | Expression::Not(_) => None,
    }
}

/// A condition as an FTS5 query, if the index alone can answer it.
fn search_of(condition: &Condition) -> Option<String> {
    match condition {
        Condition::Words(phrase) => Some(quoted(phrase)),
        Condition::Value(field, Test::Words(phrase)) => {
            let column = SEARCH_COLUMNS
                .iter()
                .find(|column| column.elements == [field.element])?;
            Some(format!("{}:{}", column.name, quoted(phrase)))
        }
        _ => None,
    }
}

/// Folded words hold no quotation mark, so none needs escaping.
fn quoted(phrase: &Phrase) -> String {
    let star = if phrase.is_prefix { "*" } else { "" };
    format!("\"{}\"{star}", phrase.words)
}

//! Queries as SQL. Every text from the user is a bound parameter; only names from our own tables are written in.

use rusqlite::types::Value as Sql;

use super::assemble::id_list;
use super::layout::{ContainerTable, ValueTable};
use super::prepared::SEARCH_COLUMNS;
use super::{Audience, Store};
use crate::error::{Error, Result};
use crate::model::{Element, Field, RecordId, Selector, Shape};
use crate::query::{Condition, Expression, Phrase, Query, Test};
use crate::text::words;

/// The parameters of the statement that is being written.
pub(super) struct Compiler<'s> {
    store: &'s Store,
    pub(super) parameters: Vec<Sql>,
}

/// The records that match, as the parts of a SELECT.
pub(super) struct Matches {
    /// What follows FROM, up to the end of the WHERE clause.
    pub(super) from: String,
    pub(super) id: &'static str,
    /// Best first. None if the query has no words.
    pub(super) rank: Option<String>,
}

impl<'s> Compiler<'s> {
    pub(super) fn new(store: &'s Store) -> Self {
        Self {
            store,
            parameters: Vec::new(),
        }
    }

    pub(super) fn bind(&mut self, value: impl Into<Sql>) -> String {
        self.parameters.push(value.into());
        format!("?{}", self.parameters.len())
    }

    /// Where words narrow the whole query, the full-text index leads and the other conditions filter.
    pub(super) fn matches(&mut self, query: &Query, is_ranked: bool) -> Result<Matches> {
        let parts = match &query.root {
            Expression::All(parts) => parts.as_slice(),
            other => std::slice::from_ref(other),
        };
        let searches: Vec<String> = parts.iter().filter_map(full_text).collect();
        let others = parts.iter().filter(|part| full_text(part).is_none());
        let weights = SEARCH_COLUMNS
            .map(|(_, weight, _)| weight.to_string())
            .join(", ");
        let rank = format!("bm25(search, {weights})");
        if !searches.is_empty() {
            let search = self.bind(searches.join(" AND "));
            // The plus stops SQLite from running the search once for each record that the others select.
            let from = format!(
                "search WHERE search MATCH {search} AND {}",
                self.combined(others, "AND", "+search.rowid")?
            ) + &self.store.visibility("search.rowid");
            return Ok(Matches {
                from,
                id: "search.rowid",
                rank: Some(rank),
            });
        }
        let condition = format!(
            "record.revision NOT NULL AND {}",
            self.combined(others, "AND", "record.id")?
        ) + &self.store.visibility("record.id");
        let sought: Vec<String> = query.sought().into_iter().filter_map(search_of).collect();
        if sought.is_empty() || !is_ranked {
            return Ok(Matches {
                from: format!("record WHERE {condition}"),
                id: "record.id",
                rank: None,
            });
        }
        let search = self.bind(sought.join(" OR "));
        let hits = format!(
            "WITH hits AS MATERIALIZED (SELECT rowid, {rank} AS score FROM search({search})) SELECT * FROM hits"
        );
        let from =
            format!("record LEFT JOIN ({hits}) AS hit ON hit.rowid = record.id WHERE {condition}");
        Ok(Matches {
            from,
            id: "record.id",
            rank: Some("coalesce(hit.score, 0)".to_owned()),
        })
    }

    /// A condition on the column `record`.
    pub(super) fn restriction(&mut self, query: &Query) -> Result<String> {
        Ok(self.expression(&query.root, "v.record")? + &self.store.visibility("v.record"))
    }

    fn combined<'e>(
        &mut self,
        parts: impl Iterator<Item = &'e Expression>,
        operator: &str,
        id: &str,
    ) -> Result<String> {
        let parts = parts
            .map(|part| self.expression(part, id))
            .collect::<Result<Vec<_>>>()?;
        Ok(balanced(&parts, operator))
    }

    fn expression(&mut self, expression: &Expression, id: &str) -> Result<String> {
        if let Some(search) = full_text(expression) {
            return Ok(format!(
                "{id} IN (SELECT rowid FROM search({}))",
                self.bind(search)
            ));
        }
        match expression {
            Expression::All(parts) => self.combined(parts.iter(), "AND", id),
            Expression::Any(parts) => self.combined(parts.iter(), "OR", id),
            Expression::Not(inner) => Ok(format!("NOT ({})", self.expression(inner, id)?)),
            Expression::Condition(condition) => self.condition(condition, id),
        }
    }

    fn condition(&mut self, condition: &Condition, id: &str) -> Result<String> {
        Ok(match condition {
            Condition::Id(ids) => format!(
                "{id} BETWEEN {} AND {}",
                self.bind(*ids.start()),
                self.bind(*ids.end())
            ),
            Condition::Value(field, test) => {
                let test = self.test(field.element, test);
                format!(
                    "{id} IN ({})",
                    values(*field, |_| "record".to_owned(), &test)
                )
            }
            Condition::Fails { .. } | Condition::Weak(_)
                if self.store.audience != Audience::Staff =>
            {
                return Err(Error::Request(
                    "fails: and weak: are only for the catalogue's keepers".to_owned(),
                ));
            }
            Condition::Under(place) => self.among(self.store.records_under(place)?, id),
            Condition::Fails {
                profile,
                element,
                rule,
            } => self.among(
                self.store
                    .records_failing(profile, *element, rule.as_deref())?,
                id,
            ),
            Condition::Weak(weakness) => self.among(self.store.records_with(*weakness)?, id),
            Condition::Words(_) => "0".to_owned(),
        })
    }

    fn among(&mut self, ids: Vec<RecordId>, id: &str) -> String {
        format!(
            "{id} IN (SELECT value FROM json_each({}))",
            self.bind(id_list(ids.into_iter()))
        )
    }

    /// A condition in which `$` stands for the value's column.
    fn test(&mut self, element: Element, test: &Test) -> String {
        let condition = match test {
            Test::Present if element.shape() == Shape::Term => "value != ''".to_owned(),
            Test::Present => "1".to_owned(),
            Test::Words(Phrase { words, is_prefix }) => {
                format!(
                    "lomcat_has_words($, {}, {})",
                    self.bind(words.clone()),
                    self.bind(*is_prefix)
                )
            }
            Test::Whole { text, is_prefix } => {
                format!(
                    "lomcat_is($, {}, {})",
                    self.bind(text.clone()),
                    self.bind(*is_prefix)
                )
            }
            Test::Term { keys, is_prefix } => {
                let tests = keys.iter().map(|key| {
                    let is_it = format!("lomcat_is(key, {}, {})", self.bind(key.clone()), u8::from(*is_prefix));
                    format!("{is_it} OR EXISTS (SELECT * FROM label WHERE label.term = used_term.term AND {is_it})")
                });
                tests
                    .chain(["0".to_owned()])
                    .collect::<Vec<_>>()
                    .join(" OR ")
            }
            Test::Language(tag) => format!("lomcat_is_language($, {})", self.bind(tag.clone())),
            Test::Overlaps(span) => {
                format!(
                    "lomcat_overlaps($, '{}', {}, {})",
                    element.number(),
                    self.bind(span.low),
                    self.bind(span.high)
                )
            }
        };
        match element.shape() {
            Shape::Term => format!("$ IN {}", used_terms(element, &condition)),
            Shape::Entity => format!(
                "$ IN (SELECT id FROM agent WHERE {})",
                condition.replace(
                    '$',
                    self.store.agent_text(matches!(test, Test::Whole { .. }))
                )
            ),
            _ => condition,
        }
    }
}

/// Brackets halves, so that a long list stays within SQLite's limit on depth.
fn balanced(parts: &[String], operator: &str) -> String {
    match parts {
        [] => u8::from(operator == "AND").to_string(),
        [only] => only.clone(),
        _ => {
            let (first, second) = parts.split_at(parts.len() / 2);
            format!(
                "({} {operator} {})",
                balanced(first, operator),
                balanced(second, operator)
            )
        }
    }
}

/// An expression as an FTS5 query, if the index alone can answer it.
fn full_text(expression: &Expression) -> Option<String> {
    match expression {
        Expression::Condition(condition) => search_of(condition),
        // FTS5 nests less deeply than a query may, so only a flat list is handed over.
        Expression::Any(parts) => {
            let searches = parts.iter().map(|part| {
                if let Expression::Condition(one) = part {
                    search_of(one)
                } else {
                    None
                }
            });
            Some(format!(
                "({})",
                searches.collect::<Option<Vec<_>>>()?.join(" OR ")
            ))
        }
        Expression::All(_) | Expression::Not(_) => None,
    }
}

/// Folded words hold no quotation mark.
fn search_of(condition: &Condition) -> Option<String> {
    let quoted = |phrase: &Phrase| {
        format!(
            "\"{}\"{}",
            phrase.words,
            if phrase.is_prefix { "*" } else { "" }
        )
    };
    match condition {
        Condition::Words(phrase) => Some(quoted(phrase)),
        Condition::Value(field, Test::Words(phrase)) => {
            let (column, ..) = SEARCH_COLUMNS
                .iter()
                .find(|(_, _, elements)| *elements == [field.element])?;
            Some(format!("{column}:{}", quoted(phrase)))
        }
        _ => None,
    }
}

fn used_terms(element: Element, condition: &str) -> String {
    format!(
        "(SELECT id FROM used_term WHERE element = '{}' AND ({condition}))",
        element.number()
    )
}

/// A SELECT over a field's values, wherever they are kept, as rows named `v`. The field is no group but for a taxon.
///
/// `columns` is given the value's column, for which `$` stands in `condition`. A term or agent is its id.
pub(super) fn values(field: Field, columns: impl Fn(&str) -> String, condition: &str) -> String {
    let selection = field.selector.map_or(String::new(), selected);
    let select = |table: &str, column: &str, filter: String| {
        let condition = condition.replace('$', column);
        format!(
            "SELECT {} FROM {table} AS v WHERE {filter} AND ({condition}){selection}",
            columns(column)
        )
    };
    let (element, table) = (field.element, ValueTable::of(field.element));
    if element == Element::TAXON {
        return select(
            "taxon",
            "coalesce(entry, code)",
            "coalesce(entry, code) NOT NULL".to_owned(),
        );
    }
    let is_of = |element: Element| format!("element = '{}'", element.number());
    let general = match table {
        ValueTable::Terms => select(
            table.name(),
            "used_term",
            format!("used_term IN {}", used_terms(element, "1")),
        ),
        ValueTable::Agents => select(table.name(), "agent", is_of(element)),
        ValueTable::Strings | ValueTable::Plain => select(table.name(), "text", is_of(element)),
    };
    let Some((table, position)) = ContainerTable::holding(element) else {
        return general;
    };
    let (column, _) = table.columns[position];
    let filter = element
        .parent()
        .filter(|_| table.has_element_column())
        .map_or("1".to_owned(), is_of);
    format!(
        "{} UNION ALL {general}",
        select(
            table.name,
            column,
            format!("{filter} AND {column} NOT NULL")
        )
    )
}

/// Nodes are numbered in document order, so a value's container is the last one before it.
fn selected(selector: &Selector) -> String {
    let Some((table, position)) = ContainerTable::holding(selector.by) else {
        return String::new();
    };
    let (name, (column, _)) = (table.name, table.columns[position]);
    let terms = used_terms(
        selector.by,
        &format!("key = '{}'", words::key(selector.term)),
    );
    format!(
        " AND (SELECT {column} FROM {name} WHERE record = v.record AND node <= v.node ORDER BY node DESC LIMIT 1) IN {terms}"
    )
}

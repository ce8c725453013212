//! The records that a page is about. It travels from page to page in their addresses.

use std::sync::Arc;

use super::Desk;
use super::cache::Found;
use super::request::{Arguments, Request, address, argument, encoded};
use crate::catalogue::{Catalogue, CommandText, ListOptions, Records};
use crate::error::{Error, Result};
use crate::model::RecordId;
use crate::query::Query;
use crate::text::phrase;

/// A search with its filters and its order, and perhaps just some of its hits.
#[derive(Clone, Default)]
pub(super) struct Selection {
    /// What is in the search box.
    pub(super) words: String,
    /// Each filter, in the query language.
    pub(super) conditions: Vec<String>,
    pub(super) sort: Option<String>,
    pub(super) is_reversed: bool,
    /// The columns of its table, if they are not the usual ones.
    pub(super) columns: Vec<String>,
    /// With none, every hit is meant.
    pub(super) ticked: Vec<RecordId>,
}

/// The records that a selection comes to, for a change or a report.
pub(super) struct Chosen {
    pub(super) ids: Vec<RecordId>,
    pub(super) query: Query,
    /// The query as it would be typed. It is empty for every record.
    pub(super) text: String,
}

impl Selection {
    pub(super) fn of(request: &Request) -> Self {
        let texts = |name| Vec::from_iter(request.all(name).into_iter().map(str::to_owned));

        Self {
            words: request.text("q").trim().to_owned(),
            conditions: texts("where"),
            sort: request.given("sort").map(str::to_owned),
            is_reversed: request.has("reverse"),
            columns: texts("column"),
            ticked: request.ids("id"),
        }
    }

    /// The same selection with one more filter.
    pub(super) fn narrowed(&self, condition: &str) -> Self {
        let mut narrowed = self.without(condition);
        narrowed.conditions.push(condition.to_owned());
        narrowed
    }

    pub(super) fn without(&self, condition: &str) -> Self {
        let mut wider = self.hits();
        wider.conditions.retain(|own| own != condition);
        wider
    }

    /// The same selection with nothing ticked.
    pub(super) fn hits(&self) -> Self {
        Self {
            ticked: Vec::new(),
            ..self.clone()
        }
    }

    pub(super) fn is_everything(&self) -> bool {
        self.words.is_empty() && self.conditions.is_empty() && self.ticked.is_empty()
    }

    pub(super) fn arguments(&self) -> Arguments {
        let mut arguments = self.search();
        arguments.extend(self.order());
        arguments.extend(self.columns.iter().map(|name| argument("column", name)));
        arguments.extend(self.ticked.iter().map(|id| argument("id", id)));
        arguments
    }

    /// The arguments that decide which records are hits.
    pub(super) fn search(&self) -> Arguments {
        let mut arguments = Vec::new();
        if !self.words.is_empty() {
            arguments.push(argument("q", &self.words));
        }
        arguments.extend(self.conditions.iter().map(|text| argument("where", text)));
        arguments
    }

    fn order(&self) -> Arguments {
        let mut arguments = Vec::from_iter(self.sort.iter().map(|name| argument("sort", name)));
        if self.is_reversed {
            arguments.push(argument("reverse", 1));
        }
        arguments
    }

    /// The address of a page for these records.
    pub(super) fn at(&self, path: &str) -> String {
        address(path, &self.arguments())
    }

    /// As [`Selection::at`], with one more argument.
    pub(super) fn at_with(&self, path: &str, name: &str, value: impl ToString) -> String {
        let mut arguments = self.arguments();
        arguments.push(argument(name, value));
        address(path, &arguments)
    }

    /// The address of the list that the records were chosen from.
    pub(super) fn list(&self) -> String {
        self.hits().at("/records")
    }

    /// Every hit, whatever is ticked.
    pub(super) fn found(&self, desk: &Desk, catalogue: &Catalogue) -> Result<Arc<Found>> {
        let key = encoded(&[self.search(), self.order()].concat());
        let find = || self.find(desk, catalogue);
        desk.cache.found.get(catalogue, &key, find)
    }

    pub(super) fn chosen(&self, desk: &Desk, catalogue: &Catalogue) -> Result<Chosen> {
        let mut ids = self.ticked.clone();
        if ids.is_empty() {
            ids.clone_from(&self.found(desk, catalogue)?.ids);
        }
        ids.sort_unstable();
        ids.dedup();

        if self.is_everything() {
            return Ok(Chosen {
                ids,
                query: Query::all(),
                text: String::new(),
            });
        }
        if ids.is_empty() {
            return Err(Error::Request("no record is selected".to_owned()));
        }

        // A search forgives and a query does not, so its hits can only be named one by one.
        let text = if self.words.is_empty() && self.ticked.is_empty() {
            let conditions = self.conditions.iter();
            conditions.fold(String::new(), |text, next| Query::narrowed(&text, next))
        } else {
            Query::text_among(&ids)
        };
        Ok(Chosen {
            query: Query::among(&ids),
            ids,
            text,
        })
    }

    fn find(&self, desk: &Desk, catalogue: &Catalogue) -> Result<Found> {
        let mut query = self.filter(desk, catalogue)?;
        let mut readings = Vec::new();

        if !self.words.is_empty() {
            let findings = catalogue.search(&self.words, &query, usize::MAX)?;
            readings.extend(findings.readings.iter().map(ToString::to_string));
            if self.sort.is_none() {
                let ids = findings.best;
                return Ok(Found { ids, readings });
            }
            query = Query::among(&findings.all);
        }

        let mut options = ListOptions::new(&[], self.sort.as_deref())?;
        options.is_reversed = self.is_reversed;
        let ids = catalogue.listed_ids(&query, &options)?;
        Ok(Found { ids, readings })
    }

    /// All the conditions as one query. The checkup answers those that would check every record.
    fn filter(&self, desk: &Desk, catalogue: &Catalogue) -> Result<Query> {
        let mut parts = Vec::new();
        for condition in &self.conditions {
            let query = Query::parse(condition)?;
            let known = desk
                .cache
                .with_checkup(catalogue, |checkup| checkup.answer(&query))?;
            parts.push(known.map_or(query, |ids| Query::among(&ids)));
        }
        Ok(Query::all_of(parts))
    }
}

impl Chosen {
    pub(super) fn records(&self) -> Records {
        Records::all_or(self.query.clone())
    }

    /// As in "all 30 records".
    pub(super) fn in_words(&self) -> String {
        let records = phrase::counted(self.ids.len() as u64, "record");
        match (self.text.is_empty(), self.ids.len()) {
            (true, 2..) => format!("all {records}"),
            (true, _) => records,
            (false, _) => format!("the {records} that you selected"),
        }
    }

    /// The start of a command that takes every record unless it is given a query.
    pub(super) fn command(&self, name: &str) -> CommandText {
        CommandText::new(name).query(&self.text)
    }

    /// The start of a command that must be told to take every record.
    pub(super) fn explicit_command(&self, name: &str) -> CommandText {
        self.command(name).flag("--all", self.text.is_empty())
    }
}

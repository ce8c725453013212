//! A page of hits, with facets that narrow them.

use askama::Template;
use hyper::StatusCode;

use super::{Choices, Notice, html, quoted};
use crate::error::{Error, Result};
use crate::limits;
use crate::model::{Field, Record, RecordId, language};
use crate::query::Query;
use crate::text::phrase;
use crate::web::site::{Answer, Site};

const HITS_IN_PAGE: u64 = 20;
const FACETS: [&str; 5] = ["type", "subject", "level", "publisher", "language"];
const VALUES_IN_FACET: usize = 8;
const TITLE_CHARACTERS: usize = 200;
const DESCRIPTION_CHARACTERS: usize = 240;

/// One page of a search's results.
#[derive(Template)]
#[template(path = "search.html")]
struct Results<'a> {
    site: &'a Site<'a>,
    query: &'a str,
    total: String,
    hits: Vec<Hit>,
    facets: Vec<Choices>,
    page: u64,
    pages: u64,
}

/// A record as a list of results shows it.
struct Hit {
    id: RecordId,
    title: String,
    description: String,
    facts: String,
}

/// A search that has been understood.
struct Search<'a> {
    site: &'a Site<'a>,
    text: &'a str,
    query: Query,
    /// How many records it finds.
    total: u64,
}

pub(in crate::web) fn search(site: &Site, text: &str, page: u32) -> Result<Answer> {
    let results = Search::new(site, text).and_then(|search| search.results(page.into()));
    match results {
        Ok(results) => html(StatusCode::OK, &results),
        Err(error) if is_visitors_mistake(&error) => {
            let notice = Notice {
                site,
                query: text,
                title: "That search cannot be made",
                text: &phrase::capitalised(&error.to_string()),
            };
            html(StatusCode::BAD_REQUEST, &notice)
        }
        Err(error) => Err(error),
    }
}

fn is_visitors_mistake(error: &Error) -> bool {
    matches!(
        error,
        Error::Request(_)
            | Error::Query { .. }
            | Error::Unknown { .. }
            | Error::Invalid { .. }
            | Error::Refused(_)
    )
}

impl<'a> Search<'a> {
    fn new(site: &'a Site<'a>, text: &'a str) -> Result<Self> {
        if text.chars().count() > limits::PUBLIC_QUERY_CHARACTERS {
            return Err(Error::Request(format!(
                "a search may have at most {} characters.",
                limits::PUBLIC_QUERY_CHARACTERS
            )));
        }

        let query = Query::parse(text)?;
        Ok(Self {
            site,
            text,
            total: site.view.count(&query)?,
            query,
        })
    }

    /// A page beyond the last gives the last.
    fn results(&self, page: u64) -> Result<Results<'a>> {
        let pages = self.total.div_ceil(HITS_IN_PAGE).max(1);
        let page = page.clamp(1, pages);
        let skipped = (page - 1) * HITS_IN_PAGE;

        let mut hits = Vec::new();
        for (id, record) in self.site.view.search(&self.query, skipped, HITS_IN_PAGE)? {
            hits.push(Hit::of(id, &record)?);
        }

        let mut facets = Vec::new();
        for name in FACETS {
            let facet = self.facet(name)?;
            if !facet.links.is_empty() {
                facets.push(facet);
            }
        }

        Ok(Results {
            site: self.site,
            query: self.text,
            total: phrase::counted(self.total, "resource"),
            hits,
            facets,
            page,
            pages,
        })
    }

    fn facet(&self, name: &str) -> Result<Choices> {
        let field = Field::named(name)?;
        let mut choices = Choices::new(field.heading());

        self.site.view.facet(field, &self.query, |value, records| {
            // A value that every hit has would narrow nothing.
            let narrows = records < self.total;
            if narrows
                && choices.links.len() < VALUES_IN_FACET
                && let Some(exact) = quoted(value)
            {
                let narrower = Query::narrowed(self.text, &format!("{name}=={exact}"));
                choices.add(&label(name, value), narrower, records);
            }
        })?;
        Ok(choices)
    }
}

fn label(field: &str, value: &str) -> String {
    if field == "language"
        && let Some(name) = language::friendly(value)
    {
        return name;
    }
    phrase::capitalised(value)
}

impl Hit {
    fn of(id: RecordId, record: &Record) -> Result<Self> {
        let first = |field: &str| -> Result<Option<String>> {
            Ok(record.values(field)?.into_iter().next())
        };
        let description = first("description")?.unwrap_or_default();
        let facts = [
            first("type")?.map(|kind| phrase::capitalised(&kind)),
            first("age")?.map(|ages| format!("Ages {ages}")),
            first("publisher")?,
        ];
        let facts: Vec<String> = facts.into_iter().flatten().collect();

        Ok(Self {
            id,
            title: phrase::shortened(record.title(), TITLE_CHARACTERS),
            description: phrase::shortened(&description, DESCRIPTION_CHARACTERS),
            facts: facts.join(" · "),
        })
    }
}

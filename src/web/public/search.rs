//! A page of hits, with facets that narrow them.

use askama::Template;
use hyper::StatusCode;

use super::{Choices, Notice, html, quoted};
use crate::catalogue::Findings;
use crate::error::Result;
use crate::limits;
use crate::model::{Field, Record, RecordId, language};
use crate::query::Query;
use crate::text::passage::Passage;
use crate::text::phrase;
use crate::web::site::{Answer, Site};

const HITS_IN_PAGE: usize = 20;
const FACETS: [&str; 5] = ["type", "subject", "level", "publisher", "language"];
const VALUES_IN_FACET: usize = 8;
const TITLE_CHARACTERS: usize = 200;

/// One page of a search's results.
#[derive(Template)]
#[template(path = "search.html")]
struct Results<'a> {
    site: &'a Site<'a>,
    query: &'a str,
    total: String,
    /// How the search was read, in sentences.
    readings: Vec<String>,
    hits: Vec<Hit>,
    facets: Vec<Choices>,
    page: usize,
    pages: usize,
}

/// A record as a list of results shows it.
struct Hit {
    id: RecordId,
    title: Passage,
    excerpt: Passage,
    facts: String,
    /// Whether the hits that lack some of the words begin with this one, or before this page.
    starts_the_rest: bool,
}

/// A search that has been made.
struct Search<'a> {
    site: &'a Site<'a>,
    text: &'a str,
    findings: Findings,
    /// The query that just the records found match.
    query: Query,
    /// How many records it found.
    total: u64,
}

pub(in crate::web) fn search(site: &Site, text: &str, page: u32) -> Result<Answer> {
    let limit = limits::PUBLIC_QUERY_CHARACTERS;
    if text.chars().count() > limit {
        let notice = Notice {
            site,
            query: text,
            title: "That search cannot be made",
            text: &format!("A search may have at most {limit} characters."),
        };
        return html(StatusCode::BAD_REQUEST, &notice);
    }

    let page = (page as usize).max(1);
    let findings = site.view.search(text, page.saturating_mul(HITS_IN_PAGE))?;
    let search = Search {
        site,
        text,
        query: Query::among(&findings.all),
        total: findings.all.len() as u64,
        findings,
    };
    html(StatusCode::OK, &search.results(page)?)
}

impl<'a> Search<'a> {
    /// A page beyond the last gives the last.
    fn results(&self, page: usize) -> Result<Results<'a>> {
        let findings = &self.findings;
        let pages = findings.all.len().div_ceil(HITS_IN_PAGE).max(1);
        let page = page.min(pages);
        let skipped = (page - 1) * HITS_IN_PAGE;

        let mut hits = Vec::new();
        for (rank, &id) in findings.best.iter().enumerate().skip(skipped) {
            if let Some(record) = self.site.view.record(id)? {
                hits.push(Hit {
                    id,
                    title: findings
                        .marker
                        .mark(&phrase::shortened(record.title(), TITLE_CHARACTERS)),
                    excerpt: findings.marker.context(&record),
                    facts: facts(&record)?,
                    starts_the_rest: rank == findings.with_every_word.max(skipped),
                });
            }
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
            readings: findings.readings.iter().map(ToString::to_string).collect(),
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

/// What kind of resource it is, who it is for and who published it, on one line.
fn facts(record: &Record) -> Result<String> {
    let first =
        |field: &str| -> Result<Option<String>> { Ok(record.values(field)?.into_iter().next()) };
    let facts = [
        first("type")?.map(|kind| phrase::capitalised(&kind)),
        first("age")?.map(|ages| format!("Ages {ages}")),
        first("publisher")?,
    ];
    Ok(facts.into_iter().flatten().collect::<Vec<_>>().join(" · "))
}

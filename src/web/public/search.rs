//! A page of hits, with facets that narrow them.

use askama::Template;

use super::{Choices, Notice, html, quoted};
use crate::error::{Error, Result};
use crate::limits;
use crate::model::{Field, Record, RecordId, language};
use crate::query::Query;
use crate::store::Selection;
use crate::text::phrase;
use crate::web::site::{Answer, Site};

const PAGE: u64 = 20;
const FACETS: [&str; 5] = ["type", "subject", "level", "publisher", "language"];
const VALUES_IN_FACET: usize = 8;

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

struct Hit {
    id: RecordId,
    title: String,
    description: String,
    facts: String,
}

pub(in crate::web) fn search(site: &Site, text: &str, page: u32) -> Result<Answer> {
    match results(site, text, page.into()) {
        Ok(results) => html(200, &results),
        Err(Error::Request(complaint)) => {
            // What follows a backtick is advice for the shell.
            let complaint = phrase::capitalised(complaint.split('`').next().unwrap_or(""));
            html(
                400,
                &Notice {
                    site,
                    query: text,
                    title: "That search cannot be made",
                    text: &complaint,
                },
            )
        }
        Err(error) => Err(error),
    }
}

fn results<'a>(site: &'a Site, text: &'a str, page: u64) -> Result<Results<'a>> {
    if text.chars().count() > limits::PUBLIC_QUERY_CHARACTERS {
        return Err(Error::Request(format!(
            "a search may have at most {} characters.",
            limits::PUBLIC_QUERY_CHARACTERS
        )));
    }
    let (query, mut hits): (Query, _) = (text.parse()?, Vec::new());
    let total = site.store.count(&query)?;
    let pages = total.div_ceil(PAGE).max(1);
    let page = page.clamp(1, pages);
    let ids = site.store.ids(Selection {
        limit: Some(page * PAGE),
        ..Selection::by_relevance(&query)
    })?;
    site.store.each_of(
        ids.get(((page - 1) * PAGE) as usize..).unwrap_or(&[]),
        |id, record| {
            hits.push(Hit::of(id, &site.store.published(record))?);
            Ok(())
        },
    )?;
    let mut facets = FACETS
        .into_iter()
        .map(|name| facet(site, Field::named(name)?, &query, text, total))
        .collect::<Result<Vec<_>>>()?;
    facets.retain(|facet| !facet.links.is_empty());
    Ok(Results {
        site,
        query: text,
        total: phrase::counted(total, "resource"),
        hits,
        facets,
        page,
        pages,
    })
}

/// A value that every hit has would narrow nothing.
fn facet(site: &Site, field: Field, query: &Query, text: &str, total: u64) -> Result<Choices> {
    let mut choices = Choices {
        heading: field.heading(),
        links: Vec::new(),
    };
    site.store.facet(field, query, |value, records| {
        if let Some(exact) =
            quoted(value).filter(|_| records < total && choices.links.len() < VALUES_IN_FACET)
        {
            let label = language::friendly(value)
                .filter(|_| field.name() == "language")
                .unwrap_or_else(|| phrase::capitalised(value));
            choices.add(
                &label,
                Query::narrowed(text, &format!("{}=={exact}", field.name())),
                records,
            );
        }
        Ok(())
    })?;
    Ok(choices)
}

impl Hit {
    fn of(id: RecordId, record: &Record) -> Result<Self> {
        let first = |field: &str| Ok::<_, Error>(record.values(field)?.into_iter().next());
        let facts = [
            first("type")?.map(|kind| phrase::capitalised(&kind)),
            first("age")?.map(|ages| format!("Ages {ages}")),
            first("publisher")?,
        ];
        Ok(Self {
            id,
            title: phrase::shortened(record.title(), 200),
            description: phrase::shortened(&first("description")?.unwrap_or_default(), 240),
            facts: facts.into_iter().flatten().collect::<Vec<_>>().join(" · "),
        })
    }
}

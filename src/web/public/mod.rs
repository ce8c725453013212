//! Pages for the public. Their markup is in `templates/`, which escapes every text.

mod home;
mod record;
mod search;

use askama::Template;

pub(super) use home::home;
pub(super) use record::record;
pub(super) use search::search;

use super::site::{Answer, Site};
use crate::error::Result;
use crate::model::date::datestamp;
use crate::query::Query;
use crate::text::phrase;

/// The most that one sitemap may list.
const SITEMAP_ENTRIES: u32 = 50_000;

/// Links to searches, under a heading.
struct Choices {
    heading: String,
    /// Each has its label, its query and its number of records.
    links: Vec<(String, String, String)>,
}

#[derive(Template)]
#[template(path = "notice.html")]
struct Notice<'a> {
    site: &'a Site<'a>,
    query: &'a str,
    title: &'a str,
    text: &'a str,
}

#[derive(Template)]
#[template(path = "sitemap.xml")]
struct Sitemap<'a> {
    site: &'a Site<'a>,
    /// Of an index. With none, it lists records.
    pages: u64,
    /// Ids with their datestamps.
    records: Vec<(i64, String)>,
}

pub(super) fn not_found(site: &Site) -> Result<Answer> {
    html(
        404,
        &Notice {
            site,
            query: "",
            title: "Not found",
            text: "There is no such page. It may have been withdrawn.",
        },
    )
}

pub(super) fn sitemap(site: &Site, page: Option<u32>) -> Result<Answer> {
    let pages = Some(
        site.store
            .count(&Query::all())?
            .div_ceil(SITEMAP_ENTRIES.into()),
    )
    .filter(|pages| *pages > 1 && page.is_none());
    let skipped = page
        .unwrap_or(1)
        .saturating_sub(1)
        .saturating_mul(SITEMAP_ENTRIES);
    let records = site
        .store
        .stamps(skipped, if pages.is_some() { 0 } else { SITEMAP_ENTRIES })?;
    let sitemap = Sitemap {
        site,
        pages: pages.unwrap_or(0),
        records: records
            .into_iter()
            .map(|(id, stamp)| (id, datestamp(stamp)))
            .collect(),
    };
    Ok(Answer::xml(html(200, &sitemap)?.body))
}

fn html(status: u16, page: &impl Template) -> Result<Answer> {
    Ok(Answer {
        status,
        media_type: "text/html; charset=utf-8",
        body: page.render().map_err(std::io::Error::other)?,
    })
}

impl Choices {
    fn add(&mut self, label: &str, query: String, records: u64) {
        self.links
            .push((phrase::shortened(label, 80), query, phrase::number(records)));
    }
}

/// A text as the value of a condition, unless the query language cannot quote it.
fn quoted(text: &str) -> Option<String> {
    (!text.contains(['"', '“', '”']) && text.len() < 200).then(|| format!("\"{text}\""))
}

//! What search engines are told.

use askama::Template;
use hyper::StatusCode;

use super::rendered;
use crate::error::Result;
use crate::model::RecordId;
use crate::model::date::datestamp;
use crate::query::Query;
use crate::web::site::{Answer, Site};

/// The most that one sitemap may list.
const ENTRIES: u32 = 50_000;

/// A list of records, or an index of several such lists.
#[derive(Template)]
#[template(path = "sitemap.xml")]
struct Sitemap<'a> {
    site: &'a Site<'a>,
    /// How many lists an index names. It is 0 for a list of records.
    pages: u64,
    /// Each id has its datestamp.
    records: Vec<(RecordId, String)>,
}

pub(in crate::web) fn sitemap(site: &Site, page: Option<u32>) -> Result<Answer> {
    let pages = site.view.count(&Query::all())?.div_ceil(ENTRIES.into());
    let mut sitemap = Sitemap {
        site,
        pages: 0,
        records: Vec::new(),
    };

    if pages > 1 && page.is_none() {
        sitemap.pages = pages;
    } else {
        let earlier_pages = page.unwrap_or(1).saturating_sub(1);
        let skipped = earlier_pages.saturating_mul(ENTRIES);
        for (id, stamp) in site.view.stamps(skipped, ENTRIES)? {
            sitemap.records.push((id, datestamp(stamp)));
        }
    }
    Ok(Answer::xml(rendered(&sitemap)?))
}

pub(in crate::web) fn robots(site: &Site) -> Answer {
    let rules = format!(
        "User-agent: *\nDisallow: /search\nSitemap: {}/sitemap.xml",
        site.url
    );
    Answer::plain(StatusCode::OK, &rules)
}

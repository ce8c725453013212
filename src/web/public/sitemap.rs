//! What search engines are told.

use askama::Template;

use super::links::{Links, Place};
use super::{Pages, rendered};
use crate::error::Result;
use crate::model::address;
use crate::model::date::datestamp;
use crate::query::Query;

pub(super) const SITEMAP: &str = "sitemap.xml";
/// The most that one sitemap may list.
const ENTRIES: u32 = 50_000;

/// A list of pages, or an index of several such lists.
#[derive(Template)]
#[template(path = "site/sitemap.xml")]
struct Sitemap {
    is_index: bool,
    entries: Vec<Entry>,
}

/// A page, or in an index, a sitemap.
struct Entry {
    address: String,
    changed: Option<String>,
}

impl Pages<'_> {
    /// How many sitemaps the records fill.
    pub(super) fn sitemap_count(&self) -> Result<u32> {
        Ok(self.view.count(&Query::all())?.div_ceil(ENTRIES.into()) as u32)
    }

    /// One numbered part of the sitemap. With no number, it is the only part, or an index of all.
    pub(super) fn sitemap(&self, links: &Links, part: Option<u32>) -> Result<String> {
        let parts = self.sitemap_count()?;
        let is_index = parts > 1 && part.is_none();

        let mut entries = Vec::new();
        if is_index {
            entries.extend((1..=parts).map(|part| Entry {
                address: links.file(&self.sitemap_path(part)),
                changed: None,
            }));
        } else {
            let earlier_parts = part.unwrap_or(1).saturating_sub(1);
            let skipped = earlier_parts.saturating_mul(ENTRIES);
            for (id, stamp) in self.view.stamps(skipped, ENTRIES)? {
                entries.push(Entry {
                    address: links.canonical(Place::Record(id)),
                    changed: Some(datestamp(stamp)),
                });
            }
        }
        rendered(&Sitemap { is_index, entries })
    }

    pub(super) fn sitemap_path(&self, part: u32) -> String {
        if self.is_static {
            format!("sitemap-{part}.xml")
        } else {
            format!("{SITEMAP}?page={part}")
        }
    }
}

/// The rules for a site at `url`. Their paths start at the top of the host.
pub(super) fn robots(url: &str) -> String {
    let path = address::path_of(url);
    format!("User-agent: *\nDisallow: {path}/search\nSitemap: {url}/{SITEMAP}\n")
}

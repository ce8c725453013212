//! Pages for the public. Their markup is in `templates/`, which escapes every text.

mod home;
mod record;
mod search;
mod sitemap;

use askama::Template;
use hyper::StatusCode;

pub(super) use home::home;
pub(super) use record::{download, record};
pub(super) use search::search;
pub(super) use sitemap::{robots, sitemap};

use super::site::{Answer, Site};
use crate::error::Result;
use crate::query::Query;
use crate::text::phrase;

const LABEL_CHARACTERS: usize = 80;
/// A longer value is not offered as a link.
const VALUE_BYTES: usize = 200;

/// Links to searches, under a heading.
struct Choices {
    heading: String,
    links: Vec<Choice>,
}

/// A link to a search.
struct Choice {
    label: String,
    query: String,
    /// How many records the search finds.
    records: String,
}

/// A page that has only something to say.
#[derive(Template)]
#[template(path = "notice.html")]
struct Notice<'a> {
    site: &'a Site<'a>,
    query: &'a str,
    title: &'a str,
    text: &'a str,
}

impl Choices {
    fn new(heading: String) -> Self {
        Self {
            heading,
            links: Vec::new(),
        }
    }

    fn add(&mut self, label: &str, query: String, records: u64) {
        self.links.push(Choice {
            label: phrase::shortened(label, LABEL_CHARACTERS),
            query,
            records: phrase::number(records),
        });
    }
}

pub(super) fn not_found(site: &Site) -> Result<Answer> {
    let notice = Notice {
        site,
        query: "",
        title: "Not found",
        text: "There is no such page. It may have been withdrawn.",
    };
    html(StatusCode::NOT_FOUND, &notice)
}

fn html(status: StatusCode, page: &impl Template) -> Result<Answer> {
    Ok(Answer {
        status,
        media_type: "text/html; charset=utf-8",
        body: rendered(page)?,
    })
}

fn rendered(page: &impl Template) -> Result<String> {
    Ok(page.render().map_err(std::io::Error::other)?)
}

/// A text as the value of a condition, unless it is too long for a link.
fn quoted(text: &str) -> Option<String> {
    (text.len() < VALUE_BYTES).then(|| Query::quoted(text))
}

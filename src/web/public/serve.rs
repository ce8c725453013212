//! The routes at which a server gives the pages.

use askama::Template;
use axum::http::StatusCode;

use super::directory::Directory;
use super::download;
use super::links::{self, Links, Place};
use super::listing::Listing;
use super::record::SIMILAR_RECORDS;
use super::sitemap::{self, SITEMAP};
use super::tag::{Facet, Tag};
use super::{Frame, Pages, rendered};
use crate::error::Result;
use crate::format::Format;
use crate::limits;
use crate::model::RecordId;
use crate::text::site_words::fill;
use crate::web::site::{Answer, Cache, Request, Site};

/// Filters beyond this many are passed over, since each costs a look at every record.
const MOST_FILTERS: usize = 16;

/// A page that has only something to say.
#[derive(Template)]
#[template(path = "site/notice.html")]
struct Notice<'a> {
    frame: &'a Frame<'a>,
    title: &'a str,
    text: &'a str,
}

/// Answers a request for the path with these segments, which start at the top of the site.
pub(in crate::web) fn answer(
    site: &Site,
    segments: &[&str],
    request: &Request,
    cache: &mut Cache,
) -> Result<Answer> {
    let pages = Pages::served(site.view, &site.url)?;
    let page = request.page().unwrap_or(1) as usize;
    let key = format!("{} {segments:?} {:?}", site.url, request.arguments);
    let with_pages = |name| Facet::named(name).filter(|facet| Facet::WITH_PAGES.contains(facet));

    let mut listed = |make: &dyn Fn(&Directory) -> Result<Answer>| {
        cache.page(key.clone(), |directory| make(directory.complete(&pages)?))
    };

    match *segments {
        [] => listed(&|directory| pages.home(directory).map(Answer::html)),
        ["search"] => listed(&|directory| search(&pages, directory, request, page)),
        ["all"] => listed(&|directory| {
            let listing = Listing::new(&pages, directory, None);
            listing.page(page).map(Answer::html)
        }),
        [name] if let Some(facet) = with_pages(name) => {
            listed(&|directory| pages.index(directory, facet).map(Answer::html))
        }
        [name, slug] if let Some(facet) = with_pages(name) => listed(&|directory| {
            let Some(group) = directory.group(facet, slug) else {
                return not_found(&pages);
            };
            let listing = Listing::new(&pages, directory, Some(group));
            listing.page(page).map(Answer::html)
        }),
        ["record", id] if let Ok(id) = id.parse() => record(&pages, RecordId::new(id)),
        ["record", id, format] if let Ok(id) = id.parse() => {
            download(&pages, RecordId::new(id), format)
        }
        [SITEMAP] => {
            let links = Links::absolute(&site.url, false);
            pages.sitemap(&links, request.page()).map(Answer::xml)
        }
        ["robots.txt"] => {
            let rules = sitemap::robots(&site.url);
            Ok(Answer::plain(StatusCode::OK, rules.trim_end()))
        }
        [name]
            if let Some(logo) = &pages.house.logo
                && name == links::logo_path(logo) =>
        {
            Ok(Answer::of(logo.media_type, logo.bytes.clone()))
        }
        _ => not_found(&pages),
    }
}

fn search(pages: &Pages, directory: &Directory, request: &Request, page: usize) -> Result<Answer> {
    let text = request.argument("q").unwrap_or("");
    let limit = limits::PUBLIC_QUERY_CHARACTERS;
    if text.chars().count() > limit {
        let words = pages.words();
        let reason = fill(&words.too_long_text, &[("count", &limit.to_string())]);
        return notice(pages, StatusCode::BAD_REQUEST, &words.too_long, &reason);
    }

    let mut chosen = Vec::new();
    for (name, slug) in &request.arguments {
        if let Some(facet) = Facet::named(name) {
            chosen.push(match directory.group(facet, slug) {
                Some(group) => group.tag.clone(),
                None => Tag::unknown(facet, slug),
            });
        }
    }

    let chosen: Vec<&Tag> = chosen.iter().take(MOST_FILTERS).collect();
    pages
        .search(directory, text, &chosen, page)
        .map(Answer::html)
}

fn record(pages: &Pages, id: RecordId) -> Result<Answer> {
    let Some(record) = pages.view.record(id)? else {
        return not_found(pages);
    };

    let json_ld = pages.view.document(id, &record, &Format::JsonLd.into())?;
    let similar = pages.view.similar(id, SIMILAR_RECORDS)?;
    pages
        .record(id, &record, &json_ld, similar)
        .map(Answer::html)
}

/// A record in the format with this name.
fn download(pages: &Pages, id: RecordId, format: &str) -> Result<Answer> {
    let mut offers = download::OF_RECORD.iter();
    let offer = offers.find(|offer| offer.format.name() == format);
    let (Some(offer), Some(record)) = (offer, pages.view.record(id)?) else {
        return not_found(pages);
    };

    let document = pages.view.document(id, &record, &offer.format.into())?;
    Ok(Answer::of(offer.media_type, document))
}

fn not_found(pages: &Pages) -> Result<Answer> {
    let words = pages.words();
    let status = StatusCode::NOT_FOUND;
    notice(pages, status, &words.not_found, &words.not_found_text)
}

fn notice(pages: &Pages, status: StatusCode, title: &str, text: &str) -> Result<Answer> {
    let notice = Notice {
        frame: &pages.frame(Place::Search),
        title,
        text,
    };
    Ok(Answer {
        status,
        ..Answer::html(rendered(&notice)?)
    })
}

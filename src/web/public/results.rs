//! One page of a list of records, with the filters that narrow it.

use std::ops::Range;

use askama::Template;

use super::card::Card;
use super::directory::{Count, Directory};
use super::tag::{Facet, Tag};
use super::{Frame, Link};
use crate::model::RecordId;
use crate::text::site_words::{SiteWords, fill};

pub(super) const RECORDS_IN_PAGE: usize = 20;
/// A filter shows this many tags at once, and folds the others away.
pub(super) const FIRST_CHOICES: usize = 7;
pub(super) const CHOICES: usize = 30;

/// A page of results.
#[derive(Template)]
#[template(path = "site/results.html")]
pub(super) struct Results<'a> {
    pub(super) frame: &'a Frame<'a>,
    /// What the browser calls the page, before the site's name.
    pub(super) title: &'a str,
    pub(super) banner: &'a Banner,
    pub(super) filters: &'a [FilterGroup],
    pub(super) cards: Vec<Card>,
    /// The position of the first card that lacks some of the words that were sought.
    pub(super) partial_from: Option<usize>,
    pub(super) pager: Option<Pager>,
}

/// What says which list this is.
#[derive(Default)]
pub(super) struct Banner {
    pub(super) eyebrow: Option<Link>,
    pub(super) heading: String,
    pub(super) remarks: Vec<String>,
    /// The filters in force. Each link leads to the same search without its filter.
    pub(super) chosen: Vec<Link>,
}

/// The tags of one facet that would narrow a list.
pub(super) struct FilterGroup {
    heading: String,
    first: Vec<Choice>,
    more: Vec<Choice>,
}

/// A link to the records that have a tag.
pub(super) struct Choice {
    pub(super) label: String,
    pub(super) address: String,
    /// How many records it leads to.
    pub(super) records: String,
    pub(super) tone: u64,
}

/// Which page of a list is shown.
#[derive(Clone, Copy)]
pub(super) struct Paging {
    pub(super) page: usize,
    pub(super) pages: usize,
    records: usize,
}

/// The way to the pages on either side.
pub(super) struct Pager {
    position: String,
    previous: Option<String>,
    next: Option<String>,
}

impl Paging {
    /// A page beyond the last gives the last.
    pub(super) fn new(records: usize, wanted: usize) -> Self {
        let pages = records.div_ceil(RECORDS_IN_PAGE).max(1);
        Self {
            page: wanted.clamp(1, pages),
            pages,
            records,
        }
    }

    /// The positions of the page's records in the whole list.
    pub(super) fn range(self) -> Range<usize> {
        (self.page - 1) * RECORDS_IN_PAGE..self.records.min(self.page * RECORDS_IN_PAGE)
    }

    /// A list of one page needs none.
    pub(super) fn pager(
        self,
        words: &SiteWords,
        address: impl Fn(usize) -> String,
    ) -> Option<Pager> {
        let page = words.number(self.page);
        let pages = words.number(self.pages);

        (self.pages > 1).then(|| Pager {
            position: fill(&words.page, &[("page", &page), ("pages", &pages)]),
            previous: (self.page > 1).then(|| address(self.page - 1)),
            next: (self.page < self.pages).then(|| address(self.page + 1)),
        })
    }
}

/// The filters for `ids`, which the frame's query has found among the records with `chosen`.
pub(super) fn filters(
    frame: &Frame,
    directory: &Directory,
    ids: &[RecordId],
    chosen: &[&Tag],
) -> Vec<FilterGroup> {
    // One record with many tags is alone on many pages, and nothing narrows those.
    if ids.len() < 2 {
        return Vec::new();
    }

    let mut counts = directory.counts(ids);
    // A tag that every record has would narrow nothing.
    counts.retain(|count| count.records < ids.len());
    let narrower = |tag: &Tag| {
        let tags = [chosen, &[tag]].concat();
        frame.links.search_for(frame.query, &tags, 1)
    };

    let mut groups = Vec::new();
    for facet in Facet::ALL {
        let of_facet = counts.iter().filter(|count| count.tag.facet == facet);
        let offered: Vec<Count> = of_facet.take(CHOICES).copied().collect();
        let (first, more) = offered.split_at(FIRST_CHOICES.min(offered.len()));

        if !first.is_empty() {
            groups.push(FilterGroup {
                heading: facet.heading(frame.words).to_owned(),
                first: choices(first, frame.words, narrower),
                more: choices(more, frame.words, narrower),
            });
        }
    }
    groups
}

/// Links for some tags of one facet. Those of a scale are put in its order.
pub(super) fn choices(
    counts: &[Count],
    words: &SiteWords,
    address: impl Fn(&Tag) -> String,
) -> Vec<Choice> {
    let mut counts = counts.to_vec();
    if counts.iter().any(|count| count.tag.facet.is_scale()) {
        counts.sort_by_cached_key(|count| count.tag.order());
    }

    let choice = |count: Count| Choice {
        label: count.tag.label.clone(),
        address: address(count.tag),
        records: words.number(count.records),
        tone: count.tag.tone(),
    };
    counts.into_iter().map(choice).collect()
}

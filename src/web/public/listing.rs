//! The lists that need no search: every record, the records with one tag, and a facet's tags.

use askama::Template;

use super::directory::{Count, Directory, Group};
use super::links::Place;
use super::results::{self, Banner, Choice, FilterGroup, Paging, Results};
use super::tag::{Facet, Tag};
use super::{Frame, Link, Pages, rendered};
use crate::error::Result;
use crate::model::RecordId;

/// A list of records, with what all its pages share.
pub(super) struct Listing<'a> {
    pages: &'a Pages<'a>,
    /// With none, it lists every record.
    tag: Option<&'a Tag>,
    ids: &'a [RecordId],
    banner: Banner,
    filters: Vec<FilterGroup>,
}

/// The page that lists a facet's tags.
#[derive(Template)]
#[template(path = "site/index.html")]
struct Index<'a> {
    frame: &'a Frame<'a>,
    heading: &'a str,
    choices: Vec<Choice>,
}

impl<'a> Listing<'a> {
    /// The records of a group, or with none, all of them.
    pub(super) fn new(
        pages: &'a Pages<'a>,
        directory: &'a Directory,
        group: Option<&'a Group>,
    ) -> Self {
        let tag = group.map(|group| &group.tag);
        let ids = group.map_or(directory.ids(), |group| &group.ids);
        let frame = pages.frame(place(tag, 1));
        let words = frame.words;

        let banner = Banner {
            eyebrow: tag.map(|tag| Link {
                label: tag.facet.heading(words).to_owned(),
                address: frame.links.to(Place::Index(tag.facet)),
            }),
            heading: tag.map_or(&words.all_resources, |tag| &tag.label).clone(),
            remarks: vec![words.counted(ids.len(), &words.one_resource, &words.many_resources)],
            chosen: Vec::new(),
        };

        Self {
            pages,
            tag,
            ids,
            banner,
            filters: results::filters(&frame, directory, ids, tag.as_slice()),
        }
    }

    pub(super) fn page_count(&self) -> usize {
        Paging::new(self.ids.len(), 1).pages
    }

    pub(super) fn place(&self, page: usize) -> Place<'a> {
        place(self.tag, page)
    }

    pub(super) fn page(&self, page: usize) -> Result<String> {
        let paging = Paging::new(self.ids.len(), page);
        let frame = self.pages.frame(self.place(paging.page));
        let ids = self.ids[paging.range()].iter().copied();

        rendered(&Results {
            frame: &frame,
            title: &self.banner.heading,
            banner: &self.banner,
            filters: &self.filters,
            cards: self.pages.cards_of(ids)?,
            partial_from: None,
            pager: paging.pager(frame.words, |page| frame.links.to(self.place(page))),
        })
    }
}

impl Pages<'_> {
    pub(super) fn index(&self, directory: &Directory, facet: Facet) -> Result<String> {
        let frame = self.frame(Place::Index(facet));

        let mut counts = Vec::new();
        for group in directory.groups(facet) {
            counts.push(Count {
                tag: &group.tag,
                records: group.ids.len(),
            });
        }

        rendered(&Index {
            frame: &frame,
            heading: facet.invitation(frame.words),
            choices: results::choices(&counts, frame.words, |tag| frame.links.tag(tag)),
        })
    }
}

fn place(tag: Option<&Tag>, page: usize) -> Place<'_> {
    match tag {
        Some(tag) => Place::Tagged(tag, page),
        None => Place::Everything(page),
    }
}

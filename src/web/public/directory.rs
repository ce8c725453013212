//! Which records have which tags.

use std::cmp::Reverse;

use foldhash::HashMap;

use super::Pages;
use super::resource;
use super::tag::{Facet, Tag};
use crate::error::Result;
use crate::model::RecordId;

/// The public records and their tags.
#[derive(Default)]
pub(in crate::web) struct Directory {
    /// In order.
    ids: Vec<RecordId>,
    /// For each of `ids`, the positions of the groups that it is in.
    memberships: Vec<Box<[u32]>>,
    groups: Vec<Group>,
    by_slug: HashMap<(Facet, String), u32>,
    is_complete: bool,
}

/// The records that have one tag.
pub(super) struct Group {
    /// It has the label that the first of them gives it.
    pub(super) tag: Tag,
    /// In order.
    pub(super) ids: Vec<RecordId>,
}

/// A tag, with how many of some records have it.
#[derive(Clone, Copy)]
pub(super) struct Count<'a> {
    pub(super) tag: &'a Tag,
    pub(super) records: usize,
}

impl Directory {
    /// Reads the records that it lacks. If that is cut short, the next call goes on from there.
    pub(super) fn complete(&mut self, pages: &Pages) -> Result<&Self> {
        if !self.is_complete {
            let last = self.ids.last().copied();
            let words = pages.words();
            let shelf = pages.view.shelf();

            let tags_of = |_, record| resource::tags(&record, words, shelf);
            pages.view.map_records(last, tags_of, |id, tags| {
                self.add(id, tags);
                Ok(())
            })?;
            self.is_complete = true;
        }
        Ok(self)
    }

    /// Records are added in the order of their ids.
    pub(super) fn add(&mut self, id: RecordId, tags: &[Tag]) {
        let mut membership = Vec::new();

        for tag in tags {
            let key = (tag.facet, tag.slug.clone());
            let position = *self.by_slug.entry(key).or_insert_with(|| {
                self.groups.push(Group {
                    tag: tag.clone(),
                    ids: Vec::new(),
                });
                self.groups.len() as u32 - 1
            });

            self.groups[position as usize].ids.push(id);
            membership.push(position);
        }

        self.ids.push(id);
        self.memberships.push(membership.into());
    }

    pub(super) fn ids(&self) -> &[RecordId] {
        &self.ids
    }

    pub(super) fn group(&self, facet: Facet, slug: &str) -> Option<&Group> {
        let position = self.by_slug.get(&(facet, slug.to_owned()))?;
        Some(&self.groups[*position as usize])
    }

    /// A facet's groups, in the order of their tags.
    pub(super) fn groups(&self, facet: Facet) -> Vec<&Group> {
        let of_facet = self.groups.iter().filter(|group| group.tag.facet == facet);
        let mut groups: Vec<&Group> = of_facet.collect();
        groups.sort_by_cached_key(|group| group.tag.order());
        groups
    }

    /// The records that have all of these tags, in order.
    pub(super) fn with_all(&self, tags: &[&Tag]) -> Vec<RecordId> {
        let mut ids = self.ids.clone();
        for tag in tags {
            let group = self.group(tag.facet, &tag.slug);
            ids.retain(|id| group.is_some_and(|group| group.ids.binary_search(id).is_ok()));
        }
        ids
    }

    /// The tags that any of these records have, commonest first.
    pub(super) fn counts(&self, ids: &[RecordId]) -> Vec<Count<'_>> {
        let mut records_in: HashMap<u32, usize> = HashMap::default();
        for position in ids.iter().filter_map(|id| self.ids.binary_search(id).ok()) {
            for group in &self.memberships[position] {
                *records_in.entry(*group).or_default() += 1;
            }
        }

        let mut counts = Vec::new();
        for (group, records) in records_in {
            let tag = &self.groups[group as usize].tag;
            counts.push(Count { tag, records });
        }
        counts.sort_by_cached_key(|count| {
            let tag = count.tag;
            (Reverse(count.records), tag.order(), tag.facet, &tag.slug)
        });
        counts
    }
}

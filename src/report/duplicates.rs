//! Records that describe one resource.

use xxhash_rust::xxh3::{xxh3_64, xxh3_64_with_seed};

use super::near::{self, Groups};
use crate::model::identity::Identity;
use crate::model::vcard::Agent;
use crate::model::{Element, Record, RecordId, address};
use crate::text::words;

/// An identifier or address that more records than this have is a collection's, not a resource's.
const GENERIC: usize = 10;
/// A description is known by the least of its words under so many hashes. Alike ones share most of them.
const SAMPLES: usize = 16;

#[derive(Default)]
pub(crate) struct Duplicates {
    sketches: Vec<Sketch>,
    identifiers: Vec<(u64, u32)>,
    locations: Vec<(u64, u32)>,
}

/// What is compared of a record.
struct Sketch {
    id: RecordId,
    /// Folded, and without spaces.
    title: String,
    numbering: String,
    description: Option<[u16; SAMPLES]>,
    /// Hashes of the first contributor, of the language and of a local identifier.
    person: Option<u64>,
    language: Option<u64>,
    local_identifier: Option<u64>,
}

impl Duplicates {
    pub(crate) fn add(&mut self, id: RecordId, record: &Record) {
        let (position, identity) = (self.sketches.len() as u32, Identity::of(record));
        let (global, local): (Vec<_>, Vec<_>) = identity
            .identifiers
            .iter()
            .partition(|identifier| identifier.is_global);
        let keys = global.iter().map(|identifier| {
            address::normalised(&identifier.key).unwrap_or_else(|| identifier.key.clone())
        });
        self.identifiers
            .extend(keys.map(|key| (hash(&key), position)));
        self.locations.extend(
            identity
                .locations
                .iter()
                .filter_map(|text| address::normalised(text))
                .map(|key| (hash(&key), position)),
        );
        let first = |element: Element| record.root.first_text(element);
        let title = words::fold(first(Element::TITLE).unwrap_or(""));
        self.sketches.push(Sketch {
            id,
            numbering: near::numbering(&title),
            title: title.replace(' ', ""),
            description: first(Element::DESCRIPTION).map(sample),
            person: first(Element::CONTRIBUTOR)
                .map(|card| hash(&super::variants::key(Agent::read(card).label()))),
            language: first(Element::LANGUAGE)
                .and_then(|tag| tag.split('-').next())
                .map(hash),
            local_identifier: local.first().map(|identifier| hash(&identifier.key)),
        });
    }

    /// Each record comes with the strongest reason for which it is in its group.
    pub(crate) fn groups(self) -> Vec<Vec<(RecordId, &'static str)>> {
        let sketches = &self.sketches;
        let (mut groups, mut reasons) = (Groups::new(sketches.len()), vec![None; sketches.len()]);
        let mut join = |one: usize, other: usize, reason: &'static str| {
            groups.join(one, other);
            [one, other]
                .iter()
                .for_each(|position| _ = reasons[*position].get_or_insert(reason));
        };
        for (keys, reason) in [
            (self.identifiers, "identifier"),
            (self.locations, "location"),
        ] {
            near::each_neighbour(keys, |one, other, holders| {
                let is_distinctive =
                    holders <= GENERIC || sketches[one].title == sketches[other].title;
                if is_distinctive && !sketches[one].is_in_series_with(&sketches[other]) {
                    join(one, other, reason);
                }
            });
        }
        // Among many records with one title, those with one description are then neighbours.
        let mut order: Vec<usize> = (0..sketches.len()).collect();
        order.sort_by_key(|position| (sketches[*position].description, sketches[*position].person));
        near::each_pair(
            &order
                .iter()
                .map(|position| sketches[*position].title.as_str())
                .collect::<Vec<_>>(),
            |one, other| {
                if sketches[order[one]].agrees_with(&sketches[order[other]]) {
                    join(order[one], order[other], "title");
                }
            },
        );
        let member =
            |position: usize| (sketches[position].id, reasons[position].unwrap_or_default());
        groups
            .finish()
            .into_iter()
            .map(|group| group.into_iter().map(member).collect())
            .collect()
    }
}

impl Sketch {
    fn is_in_series_with(&self, other: &Self) -> bool {
        self.numbering != other.numbering
            && !self.numbering.is_empty()
            && !other.numbering.is_empty()
    }

    /// For records whose titles are alike. Descriptions decide, if both have one.
    fn agrees_with(&self, other: &Self) -> bool {
        let same = |part: fn(&Self) -> Option<u64>| {
            part(self).zip(part(other)).map(|(own, other)| own == other)
        };
        let shared = self.description.zip(other.description).map(|(own, other)| {
            own.iter()
                .zip(other)
                .filter(|(own, other)| *own == other)
                .count()
        });
        let has_agreement = shared.map_or(same(|sketch| sketch.person) == Some(true), |shared| {
            shared * 2 > SAMPLES
        });
        let figures = |sketch: &Self| sketch.numbering.replace(char::is_alphabetic, "");
        figures(self)
            .split_whitespace()
            .eq(figures(other).split_whitespace())
            && (self.title == other.title || !self.is_in_series_with(other))
            && same(|sketch| sketch.language) != Some(false)
            && (has_agreement
                || (same(|sketch| sketch.local_identifier) == Some(true) && shared.is_none()))
    }
}

fn hash(text: &str) -> u64 {
    xxh3_64(text.as_bytes())
}

fn sample(description: &str) -> [u16; SAMPLES] {
    let mut least = [u16::MAX; SAMPLES];
    for word in words::fold(description).split(' ') {
        for (seed, four) in (0..).zip(least.chunks_mut(4)) {
            let hash = xxh3_64_with_seed(word.as_bytes(), seed);
            (0..)
                .zip(four)
                .for_each(|(part, least)| *least = (*least).min((hash >> (16 * part)) as u16));
        }
    }
    least
}

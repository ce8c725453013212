//! Records that describe one resource.

use xxhash_rust::xxh3::{xxh3_64, xxh3_64_with_seed};

use super::near::{self, Groups, Keyed};
use super::variants;
use crate::model::identity::Identity;
use crate::model::vcard::Agent;
use crate::model::{Element, Record, RecordId, address};
use crate::text::words;

/// An identifier or address that more records than this have is a collection's, not a resource's.
const MOST_HOLDERS: usize = 10;
/// A description is known by the least of its words under so many hashes. Descriptions that are
/// alike share most of them.
const SAMPLES: usize = 16;

/// Is fed records, and then finds the groups among them.
#[derive(Default)]
pub(crate) struct Duplicates {
    sketches: Vec<Sketch>,
    identifiers: Vec<Keyed>,
    locations: Vec<Keyed>,
}

/// One member of a group of duplicates.
pub(crate) struct Duplicate {
    pub(crate) id: RecordId,
    /// The strongest reason for which it is in its group.
    pub(crate) reason: Likeness,
}

/// What a record shares with another, strongest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Likeness {
    Identifier,
    Location,
    Title,
}

/// What is compared of a record.
struct Sketch {
    id: RecordId,
    /// The title, folded and without spaces.
    title: String,
    numbering: String,
    description: Option<[u16; SAMPLES]>,
    /// A hash of the first contributor's name.
    person: Option<u64>,
    /// A hash of the language, without its country.
    language: Option<u64>,
    /// A hash of the first identifier that is not unique to the resource.
    local_identifier: Option<u64>,
}

impl Duplicates {
    pub(crate) fn add(&mut self, id: RecordId, record: &Record, identity: &Identity) {
        let position = self.sketches.len() as u32;

        for identifier in &identity.identifiers {
            if identifier.is_global {
                let address = address::normalised(&identifier.key);
                let key = address.as_deref().unwrap_or(&identifier.key);
                self.identifiers.push(Keyed::new(key, position));
            }
        }

        for location in &identity.locations {
            if let Some(address) = address::normalised(location) {
                self.locations.push(Keyed::new(&address, position));
            }
        }

        self.sketches.push(Sketch::of(id, record, identity));
    }

    /// The groups are in the order of their first records.
    pub(crate) fn groups(self) -> Vec<Vec<Duplicate>> {
        let sketches = &self.sketches;
        let mut groups = Groups::new(sketches.len());
        // Every record starts with the weakest reason, which counts only if it is in a group.
        let mut reasons = vec![Likeness::Title; sketches.len()];

        let mut join = |one: usize, other: usize, reason: Likeness| {
            groups.join(one, other);
            reasons[one] = reasons[one].min(reason);
            reasons[other] = reasons[other].min(reason);
        };
        pair_by_key(sketches, self.identifiers, |one, other| {
            join(one, other, Likeness::Identifier);
        });
        pair_by_key(sketches, self.locations, |one, other| {
            join(one, other, Likeness::Location);
        });
        pair_by_title(sketches, |one, other| join(one, other, Likeness::Title));

        let member = |position: usize| Duplicate {
            id: sketches[position].id,
            reason: reasons[position],
        };
        groups
            .finish()
            .into_iter()
            .map(|group| group.into_iter().map(member).collect())
            .collect()
    }
}

fn pair_by_key(sketches: &[Sketch], keys: Vec<Keyed>, mut take: impl FnMut(usize, usize)) {
    near::each_neighbour(keys, |one, other, holders| {
        let has_same_title = sketches[one].title == sketches[other].title;
        let is_distinctive = holders <= MOST_HOLDERS || has_same_title;

        if is_distinctive && !sketches[one].is_in_series_with(&sketches[other]) {
            take(one, other);
        }
    });
}

fn pair_by_title(sketches: &[Sketch], mut take: impl FnMut(usize, usize)) {
    // Among many records with one title, this order makes neighbours of those that agree.
    let mut order: Vec<usize> = (0..sketches.len()).collect();
    order.sort_by_key(|&position| (sketches[position].description, sketches[position].person));

    let titles: Vec<&str> = order
        .iter()
        .map(|&position| sketches[position].title.as_str())
        .collect();

    near::each_pair(&titles, |one, other| {
        let one = order[one];
        let other = order[other];
        if sketches[one].agrees_with(&sketches[other]) {
            take(one, other);
        }
    });
}

impl Likeness {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Identifier => "identifier",
            Self::Location => "location",
            Self::Title => "title",
        }
    }
}

impl Sketch {
    fn of(id: RecordId, record: &Record, identity: &Identity) -> Self {
        let first = |element: Element| record.root.first_text(element);

        let title = words::fold(first(Element::TITLE).unwrap_or(""));
        let person =
            first(Element::CONTRIBUTOR).map(|card| variants::key(Agent::read(card).label()));
        let language = first(Element::LANGUAGE).and_then(|tag| tag.split('-').next());
        let local_identifier = identity
            .identifiers
            .iter()
            .find(|identifier| !identifier.is_global);

        Self {
            id,
            title: title.replace(' ', ""),
            numbering: near::numbering(&title),
            description: first(Element::DESCRIPTION).map(sample),
            person: person.as_deref().map(hash),
            language: language.map(hash),
            local_identifier: local_identifier.map(|identifier| hash(&identifier.key)),
        }
    }

    fn is_in_series_with(&self, other: &Self) -> bool {
        self.numbering != other.numbering
            && !self.numbering.is_empty()
            && !other.numbering.is_empty()
    }

    /// Whether two records whose titles are alike describe one resource. Their descriptions
    /// decide, if both have one.
    fn agrees_with(&self, other: &Self) -> bool {
        let is_translation = is_same(self.language, other.language) == Some(false);
        let is_another_part = self.title != other.title && self.is_in_series_with(other);
        if is_translation || is_another_part || !self.has_same_figures(other) {
            return false;
        }

        if let Some(own) = self.description
            && let Some(theirs) = other.description
        {
            let shared = (0..SAMPLES).filter(|&at| own[at] == theirs[at]).count();
            return shared * 2 > SAMPLES;
        }

        is_same(self.person, other.person) == Some(true)
            || is_same(self.local_identifier, other.local_identifier) == Some(true)
    }

    fn has_same_figures(&self, other: &Self) -> bool {
        let own = self.numbering.replace(char::is_alphabetic, "");
        let theirs = other.numbering.replace(char::is_alphabetic, "");
        own.split_whitespace().eq(theirs.split_whitespace())
    }
}

/// There is no answer unless both hashes are there.
fn is_same(one: Option<u64>, other: Option<u64>) -> Option<bool> {
    Some(one? == other?)
}

fn hash(text: &str) -> u64 {
    xxh3_64(text.as_bytes())
}

/// The least of a description's words under each hash. One 64-bit hash serves as four.
fn sample(description: &str) -> [u16; SAMPLES] {
    let mut samples = [u16::MAX; SAMPLES];

    for word in words::fold(description).split(' ') {
        for (seed, four) in (0..).zip(samples.chunks_mut(4)) {
            let hash = xxh3_64_with_seed(word.as_bytes(), seed);
            for (quarter, least) in four.iter_mut().enumerate() {
                *least = (*least).min((hash >> (16 * quarter)) as u16);
            }
        }
    }
    samples
}

//! Similar records for every page of a published site. A server asks the catalogue's search for one
//! record at a time, which would take too long for all of them.

use std::cmp::Reverse;

use foldhash::HashMap;

use super::word_index::{Prominence, WordIndex};
use crate::web::public::record::SIMILAR_RECORDS;

/// How many terms stand for a record.
const TELLING_TERMS: usize = 10;
/// A term that more records have tells little, and would make the work grow with their square.
const COMMONEST: usize = 200;
/// A record is similar if it scores at least one part in this many of what the record itself does.
const LEAST_LIKENESS: u32 = 7;

/// The most telling terms of each record.
pub(super) struct Likeness<'a> {
    index: &'a WordIndex,
    telling: Vec<Vec<Weighted>>,
}

/// A term, with what it counts for in one record. Whole numbers sum alike on every machine.
#[derive(Clone, Copy)]
struct Weighted {
    term: usize,
    weight: u32,
}

impl<'a> Likeness<'a> {
    pub(super) fn new(index: &'a WordIndex) -> Self {
        let mut telling = vec![Vec::new(); index.records];

        for (term, entry) in index.terms.iter().enumerate() {
            // A term that only one record has leads to no other.
            let records = entry.places.len();
            if !entry.is_telling || !(2..=COMMONEST).contains(&records) {
                continue;
            }

            let rarity = 1 + (index.records / records).ilog2();
            for place in &entry.places {
                let weight = rarity * emphasis(place.prominence);
                telling[place.record].push(Weighted { term, weight });
            }
        }

        for terms in &mut telling {
            terms.sort_by_key(|term| Reverse(term.weight));
            terms.truncate(TELLING_TERMS);
        }
        Self { index, telling }
    }

    /// The positions of the records that are most like the one at this position.
    pub(super) fn similar_to(&self, record: usize) -> Vec<usize> {
        let mut scores: HashMap<usize, u32> = HashMap::default();
        for Weighted { term, weight } in &self.telling[record] {
            for place in &self.index.terms[*term].places {
                *scores.entry(place.record).or_default() += weight * emphasis(place.prominence);
            }
        }

        let own = scores.remove(&record).unwrap_or(0);
        let mut others: Vec<usize> = scores.keys().copied().collect();
        others.retain(|other| scores[other] * LEAST_LIKENESS >= own);
        others.sort_by_cached_key(|other| (Reverse(scores[other]), *other));
        others.truncate(SIMILAR_RECORDS);
        others
    }
}

fn emphasis(prominence: Prominence) -> u32 {
    match prominence {
        Prominence::Description => 1,
        Prominence::Keyword | Prominence::Title => 3,
    }
}

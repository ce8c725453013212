//! Putting the records that a search found in order, by BM25F.

use std::cmp::Reverse;

use foldhash::{HashMap, HashSet};

use super::sought::{Match, Sought, rarity};
use crate::catalogue::store::{Index, Lengths, Zone};
use crate::error::Result;
use crate::model::RecordId;

/// BM25's k1: how soon a word's repeats stop counting.
const SATURATION: f32 = 2.0;
/// BM25's b: how far a long text's words count for less.
const LENGTH_PENALTY: f32 = 0.75;
/// What two words of the search count for again where they stand together.
const NEARNESS: f32 = 0.3;
/// Words that are at most this far apart stand together.
const NEAR: u32 = 2;
/// Among records that lack a word, one that fits a wish has its score multiplied by this.
const FITTING: f32 = 1.5;
/// A shorter search is more likely to be for one item, which feedback would push down.
const FEWEST_FOR_FEEDBACK: usize = 4;

/// The groups that hits come in, best first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Group {
    /// The search is its whole title or identifier.
    Named,
    EveryWord,
    SomeWords,
}

/// A record with its score.
#[derive(Clone, Copy, Debug)]
pub(super) struct Hit {
    pub(super) record: RecordId,
    pub(super) score: f32,
    group: Group,
    wishes_met: usize,
}

/// The records that a search has found so far.
pub(super) struct Ranker<'a> {
    index: &'a Index<'a>,
    sought: &'a [Sought],
    /// The records that fit each wish.
    fits: &'a [HashSet<RecordId>],
    groups: HashMap<RecordId, Group>,
}

/// One record, as far as scoring needs it.
struct Scorer {
    /// What a word counts for in each zone of this record.
    weights: [f32; 5],
}

impl<'a> Ranker<'a> {
    /// Starts with each record that has a required word, or any word if none is required.
    pub(super) fn new(
        index: &'a Index<'a>,
        sought: &'a [Sought],
        fits: &'a [HashSet<RecordId>],
    ) -> Self {
        let required = sought.iter().filter(|word| !word.is_optional).count();
        let mut counts: HashMap<RecordId, usize> = HashMap::default();
        for word in sought
            .iter()
            .filter(|word| !word.is_optional || required == 0)
        {
            counts.reserve(word.records);
            for matches in word.by_record() {
                *counts.entry(matches[0].place.record).or_default() += 1;
            }
        }

        let group = |words| {
            if words >= required {
                Group::EveryWord
            } else {
                Group::SomeWords
            }
        };
        let groups = counts
            .into_iter()
            .map(|(record, words)| (record, group(words)));
        Self {
            index,
            sought,
            fits,
            groups: groups.collect(),
        }
    }

    /// Adds records that need have no word.
    pub(super) fn admit(&mut self, records: Vec<RecordId>) {
        self.groups
            .extend(records.into_iter().map(|record| (record, Group::EveryWord)));
    }

    pub(super) fn put_first(&mut self, records: &[RecordId]) {
        self.groups
            .extend(records.iter().map(|record| (*record, Group::Named)));
    }

    pub(super) fn keep_only(&mut self, allowed: &HashSet<RecordId>) {
        self.groups.retain(|record, _| allowed.contains(record));
    }

    pub(super) fn leave_out(&mut self, record: RecordId) {
        self.groups.remove(&record);
    }

    /// In the order of their ids.
    pub(super) fn all(&self) -> Vec<RecordId> {
        let mut records: Vec<RecordId> = self.groups.keys().copied().collect();
        records.sort_unstable();
        records
    }

    pub(super) fn with_every_word(&self) -> usize {
        self.groups
            .values()
            .filter(|group| **group != Group::SomeWords)
            .count()
    }

    /// Whether this is a long question that no record answers whole.
    pub(super) fn wants_feedback(&self) -> bool {
        let present = self.sought.iter().filter(|word| !word.is_absent()).count();
        present >= FEWEST_FOR_FEEDBACK && self.with_every_word() == 0
    }

    pub(super) fn best(&self, wanted: usize) -> Result<Vec<Hit>> {
        self.best_with(&[], wanted)
    }

    /// `related` words raise the records that have them, but bring in no others.
    pub(super) fn best_with(&self, related: &[Sought], wanted: usize) -> Result<Vec<Hit>> {
        let needs_all = self.with_every_word() < wanted;
        let mut records = self.all();
        records.retain(|record| needs_all || self.groups[record] != Group::SomeWords);
        let lengths = self.index.lengths(&records)?;

        let mut hits = Vec::with_capacity(records.len());
        for record in records {
            let lengths = lengths.get(&record).copied().unwrap_or_default();
            hits.push(self.hit(record, lengths, related));
        }

        hits.sort_by(|one, other| {
            let standing = |hit: &Hit| (hit.group, Reverse(hit.wishes_met));
            standing(one)
                .cmp(&standing(other))
                .then(other.score.total_cmp(&one.score))
        });
        hits.truncate(wanted);
        Ok(hits)
    }

    fn hit(&self, record: RecordId, lengths: Lengths, related: &[Sought]) -> Hit {
        let group = self.groups[&record];
        let scorer = Scorer::new(group, lengths, self.index.average);
        let rarity_of = |word: &Sought| rarity(word.records as u64, self.index.records);

        let mut score = 0.0;
        let mut previous: Option<(&Sought, &[Match])> = None;
        for word in self.sought {
            let matches = word.in_record(record);
            if !matches.is_empty() {
                score += word.importance * rarity_of(word) * scorer.strength(matches.iter());
                if let Some((before, earlier)) = previous {
                    let together = matches.iter().filter(|later| follows(later, earlier));
                    let rarity = rarity_of(word).min(rarity_of(before));
                    score += NEARNESS * word.importance * rarity * scorer.strength(together);
                }
            }
            previous = Some((word, matches)).filter(|(_, matches)| !matches.is_empty());
        }
        for word in related {
            score +=
                word.importance * rarity_of(word) * scorer.strength(word.in_record(record).iter());
        }

        // A wish outranks relevance only among records that have every word.
        let mut wishes_met = self
            .fits
            .iter()
            .filter(|fitting| fitting.contains(&record))
            .count();
        if group == Group::SomeWords {
            score *= FITTING.powi(std::mem::take(&mut wishes_met) as i32);
        }
        Hit {
            record,
            score,
            group,
            wishes_met,
        }
    }
}

impl Scorer {
    /// Someone whose every word a record has is often recalling its title. In a long question, the
    /// title is only a little better than the description.
    fn new(group: Group, lengths: Lengths, average: Lengths) -> Self {
        let zones = [
            (
                Zone::Title,
                if group == Group::SomeWords { 3.0 } else { 10.0 },
            ),
            (Zone::Description, 1.0),
            (Zone::Keyword, 3.0),
            (Zone::Subject, 2.0),
            (Zone::Name, 2.0),
        ];

        let weights = zones.map(
            |(zone, weight)| match lengths.of(zone).zip(average.of(zone)) {
                // A zone that few records fill has a tiny average, beside which any text is long.
                Some((length, average)) => {
                    weight / (1.0 - LENGTH_PENALTY + LENGTH_PENALTY * length / average.max(3.0))
                }
                None => weight,
            },
        );
        Self { weights }
    }

    /// From 0 for no match toward 1 for many.
    fn strength<'m>(&self, matches: impl Iterator<Item = &'m Match>) -> f32 {
        let weigh = |found: &Match| found.weight * self.weights[found.place.zone as usize];
        let frequency: f32 = matches.map(weigh).sum();
        frequency / (frequency + SATURATION)
    }
}

/// Whether a match stands just after one of `earlier`, which are in order.
fn follows(later: &Match, earlier: &[Match]) -> bool {
    let before = earlier.partition_point(|found| found.place < later.place);
    earlier[..before].last().is_some_and(|found| {
        found.place.zone == later.place.zone && later.place.offset - found.place.offset <= NEAR
    })
}

//! Finding the records that an earlier release made of the same input.
//!
//! Today's readers may give that input another title, location and identifier. What remains is
//! where in the source it stood, and its words. A word counts for more the fewer records have it.

use std::time::UNIX_EPOCH;

use foldhash::HashMap;

use super::candidate::Base;
use super::likeness::{ALIKE, Words};
use super::{Seen, sources};
use crate::catalogue::intake::Arrival;
use crate::catalogue::store::{Change, EarlierOrigin};
use crate::error::Result;

/// A word or a line that more records have than this leads to none of them in particular.
const RARE: usize = 50;
/// This many records that are accounted for are read too, to learn which words are common.
const SAMPLE: usize = 200;
/// What standing on the same line adds to a score. In a file that has not changed, it is enough.
const SAME_LINE: f64 = 0.15;

/// The records from one source that nothing in this import has claimed.
#[derive(Default)]
struct Leftovers {
    records: Vec<Leftover>,
    /// How many records have each word.
    frequency: HashMap<u64, usize>,
    /// The positions of the first records with each word, and on each line.
    by_word: HashMap<u64, Vec<usize>>,
    by_line: HashMap<u64, Vec<usize>>,
}

/// A record as an earlier release read it.
struct Leftover {
    origin: EarlierOrigin,
    line: u64,
    words: Words,
}

/// How well one incoming record fits one leftover.
struct Score {
    value: f64,
    arrival: usize,
    leftover: usize,
}

/// Gives each record of one source the earlier origin that fits it, if any. The best fits go first.
pub(super) fn pair(
    change: &mut Change,
    seen: &Seen,
    origins: Vec<EarlierOrigin>,
    arrivals: &[Arrival],
) -> Result<Vec<Option<EarlierOrigin>>> {
    let mut pairs = vec![None; arrivals.len()];
    let is_open = |origin: &EarlierOrigin| seen.is_open(origin.record, origin.digest);
    if !origins.iter().any(is_open) {
        return Ok(pairs);
    }

    let leftovers = Leftovers::read(change, seen, origins)?;
    let modified_at = arrivals.first().and_then(modification_time);

    let mut scores = Vec::new();
    for (position, arrival) in arrivals.iter().enumerate() {
        let words = Words::of(&arrival.prepared.record()?);
        for leftover in leftovers.near(&words, arrival.origin.line) {
            let value = leftovers.score(leftover, &words, arrival.origin.line, modified_at);
            if value >= ALIKE {
                scores.push(Score {
                    value,
                    arrival: position,
                    leftover,
                });
            }
        }
    }

    // The sort is stable, so records that fit equally well are paired in their order.
    scores.sort_by(|one, other| other.value.total_cmp(&one.value));
    let mut is_taken = vec![false; leftovers.records.len()];
    for score in scores {
        if pairs[score.arrival].is_none() && !is_taken[score.leftover] {
            is_taken[score.leftover] = true;
            pairs[score.arrival] = Some(leftovers.records[score.leftover].origin);
        }
    }
    Ok(pairs)
}

impl Leftovers {
    fn read(change: &mut Change, seen: &Seen, origins: Vec<EarlierOrigin>) -> Result<Self> {
        let mut leftovers = Self::default();
        let mut sampled = 0;

        for earlier in origins {
            let is_open = seen.is_open(earlier.record, earlier.digest);
            if !is_open && sampled == SAMPLE {
                continue;
            }

            let stored = change.stored(earlier.record)?;
            let mut origins = stored.origins.iter();
            let Some(origin) = origins.find(|origin| origin.digest == earlier.digest) else {
                continue;
            };
            let words = Words::of(Base::of(change, &stored, origin)?.or(&stored.record));
            for word in &words.0 {
                *leftovers.frequency.entry(*word).or_default() += 1;
            }

            if is_open {
                leftovers.add(Leftover {
                    origin: earlier,
                    line: origin.line,
                    words,
                });
            } else {
                sampled += 1;
            }
        }
        Ok(leftovers)
    }

    fn add(&mut self, leftover: Leftover) {
        let position = self.records.len();
        let enter = |positions: &mut Vec<usize>| {
            if positions.len() < RARE {
                positions.push(position);
            }
        };

        for word in &leftover.words.0 {
            enter(self.by_word.entry(*word).or_default());
        }
        enter(self.by_line.entry(leftover.line).or_default());
        self.records.push(leftover);
    }

    /// The positions of the records that stood on this line, or that have the rarest of the words.
    fn near(&self, words: &Words, line: u64) -> Vec<usize> {
        let holders = words.0.iter().filter_map(|word| self.by_word.get(word));
        let mut holders: Vec<&Vec<usize>> = holders.collect();
        holders.sort_by_key(|positions| positions.len());

        let by_word = holders.into_iter().flatten().take(RARE);
        let by_line = self.by_line.get(&line).into_iter().flatten();
        let mut near: Vec<usize> = by_word.chain(by_line).copied().collect();
        near.sort_unstable();
        near.dedup();
        near
    }

    fn score(&self, position: usize, words: &Words, line: u64, modified_at: Option<i64>) -> f64 {
        let leftover = &self.records[position];

        // A better reading mostly adds words, so what counts is how much of the old one is there.
        let mut kept = 0.0;
        let mut total = 0.0;
        for word in &leftover.words.0 {
            let weight = 1.0 / self.frequency[word] as f64;
            total += weight;
            if words.contains(*word) {
                kept += weight;
            }
        }
        let is_blank = leftover.words.0.is_empty();
        let share = if is_blank { 0.0 } else { kept / total };

        let is_unmodified = modified_at.is_some_and(|time| time <= leftover.origin.read_at);
        if leftover.line != line {
            share
        } else if is_unmodified || is_blank {
            share + ALIKE
        } else {
            share + SAME_LINE
        }
    }
}

/// When the file that a record comes from was last written, in Unix time.
fn modification_time(arrival: &Arrival) -> Option<i64> {
    let file = sources::file_of(arrival.origin.source.as_deref()?)?;
    let modified = file.metadata().ok()?.modified().ok()?;
    let seconds = modified.duration_since(UNIX_EPOCH).ok()?.as_secs();
    i64::try_from(seconds).ok()
}

//! The words that tell what some records are about, for finding more like them.

use std::collections::BTreeMap;

use super::expand::Expander;
use super::rank::{Hit, Ranker};
use super::sought::{Sought, rarity};
use crate::catalogue::Catalogue;
use crate::error::{Error, Result};
use crate::model::{Element, Record, RecordId};
use crate::query::Word;
use crate::text::stem::Stemmer;
use crate::text::{stop_words, words};

/// How many of a long question's best records lend it their words.
pub(super) const LEADERS: usize = 5;
/// How many words stand for some records.
const TELLING_WORDS: usize = 10;
/// How many of their commonest words are weighed for that, since each costs a look at the index.
const WORDS_WEIGHED: usize = 60;
/// A record is similar if it scores at least this share of what the record itself does.
const LEAST_LIKENESS: f32 = 0.15;

/// A record that is like another.
#[derive(Clone, Debug)]
pub(crate) struct Similar {
    pub(crate) id: RecordId,
    pub(crate) record: Record,
}

/// The words of some records, by their English stems, so that a plural is counted with its singular.
#[derive(Default)]
struct Tally(BTreeMap<String, Tallied>);

/// The first form of a word that was met, and how much the word has counted so far.
struct Tallied {
    form: String,
    weight: f32,
}

impl Catalogue {
    /// Up to `wanted` records that are about much the same as this one, likest first.
    pub(crate) fn similar(&self, id: RecordId, wanted: usize) -> Result<Vec<Similar>> {
        self.store.consistently(|| {
            let mut tally = Tally::default();
            tally.add(&self.store.record(id)?, 3.0, 1.0);
            let index = self.store.index()?;
            let sought = tally.telling(&mut Expander::new(&index)?, 1.0)?;

            let mut ranker = Ranker::new(&index, &sought, &[]);
            let best_score = ranker.best(1)?.first().map_or(0.0, |hit| hit.score);
            ranker.leave_out(id);

            let mut similar = Vec::new();
            for hit in ranker.best(wanted)? {
                if hit.score < best_score * LEAST_LIKENESS {
                    continue;
                }
                match self.store.record(hit.record) {
                    Ok(record) => similar.push(Similar {
                        id: hit.record,
                        record,
                    }),
                    // A damaged record must not keep a sound one from being shown.
                    Err(Error::Storage(_)) => {}
                    Err(error) => return Err(error),
                }
            }
            Ok(similar)
        })
    }
}

/// The words of the best records so far, which together count as much as the question's own.
pub(super) fn words_of_leaders(
    catalogue: &Catalogue,
    expander: &mut Expander,
    leaders: &[Hit],
    asked: &[Sought],
) -> Result<Vec<Sought>> {
    let mut tally = Tally::default();
    for leader in leaders {
        tally.add(&catalogue.store.record(leader.record)?, 1.0, leader.score);
    }
    tally.telling(expander, asked.len() as f32)
}

impl Tally {
    /// A record's words together count for `share`. One in a heading counts `emphasis` times.
    fn add(&mut self, record: &Record, emphasis: f32, share: f32) {
        let parts = [
            (Element::TITLE, emphasis),
            (Element::KEYWORD, emphasis),
            (Element::TAXON_ENTRY, 1.0),
            (Element::DESCRIPTION, 1.0),
        ];

        let mut found = Vec::new();
        for (element, weight) in parts {
            for value in record.root.values_of(element) {
                let folded = words::fold(&value.text);
                let telling = folded
                    .split_whitespace()
                    .filter(|word| !stop_words::contains(word));
                found.extend(telling.map(|word| Tallied {
                    form: word.to_owned(),
                    weight,
                }));
            }
        }

        let total: f32 = found.iter().map(|word| word.weight).sum();
        for word in found {
            let weight = share * word.weight / total;
            let stem = Stemmer::ENGLISH.stem(&word.form);
            self.0
                .entry(stem)
                .or_insert(Tallied {
                    weight: 0.0,
                    ..word
                })
                .weight += weight;
        }
    }

    /// The words that are common here and rare elsewhere, with importances that sum to `total`.
    fn telling(self, expander: &mut Expander, total: f32) -> Result<Vec<Sought>> {
        let heaviest_first = |one: &Tallied, other: &Tallied| other.weight.total_cmp(&one.weight);
        let mut tallied: Vec<Tallied> = self.0.into_values().collect();
        tallied.sort_by(heaviest_first);
        tallied.truncate(WORDS_WEIGHED);

        for word in &mut tallied {
            // A word that only one record has leads to no other.
            let records = expander.index.frequency(&word.form)?;
            word.weight *= if records > 1 {
                rarity(records, expander.index.records)
            } else {
                0.1
            };
        }
        tallied.sort_by(heaviest_first);
        tallied.truncate(TELLING_WORDS);

        let sum: f32 = tallied.iter().map(|word| word.weight).sum();
        let mut sought = Vec::new();
        for word in tallied {
            let mut expanded = expander.expand(&Word::optional(&word.form))?;
            expanded.importance = total * word.weight / sum;
            sought.push(expanded);
        }
        Ok(sought)
    }
}

//! One word of a search, with every place where the catalogue has it in any form.

use crate::catalogue::store::Occurrence;
use crate::model::RecordId;
use crate::text::stop_words;

/// A place where some form of a word stands.
#[derive(Clone, Copy, Debug)]
pub(super) struct Match {
    pub(super) place: Occurrence,
    /// How sure it is that this form is what was meant, up to 1.
    pub(super) weight: f32,
}

/// A word that is sought.
#[derive(Clone, Debug, Default)]
pub(super) struct Sought {
    /// The indexed words that count as it.
    pub(super) forms: Vec<String>,
    /// In the order of their places.
    matches: Vec<Match>,
    /// The number of records that have it.
    pub(super) records: usize,
    pub(super) is_optional: bool,
    /// What its part in a score is multiplied by.
    pub(super) importance: f32,
}

impl Sought {
    pub(super) fn new(is_optional: bool) -> Self {
        Self {
            is_optional,
            importance: 1.0,
            ..Self::default()
        }
    }

    /// Adds the places of one form. [`Sought::finish`] must follow.
    pub(super) fn add(&mut self, form: &str, places: &[Occurrence], weight: f32) {
        if places.is_empty() {
            return;
        }

        let words = form
            .split_whitespace()
            .filter(|word| *word == form || !stop_words::contains(word));
        self.forms.extend(words.map(str::to_owned));
        self.matches
            .extend(places.iter().map(|&place| Match { place, weight }));
    }

    /// Puts the matches in order. A place that was reached in two ways counts once, by the surer.
    pub(super) fn finish(&mut self) {
        self.matches.sort_by(|one, other| {
            one.place
                .cmp(&other.place)
                .then(other.weight.total_cmp(&one.weight))
        });
        self.matches.dedup_by_key(|found| found.place);
        self.records = self.by_record().count();
    }

    pub(super) fn is_absent(&self) -> bool {
        self.matches.is_empty()
    }

    /// The matches of each record that has any, in the order of their ids.
    pub(super) fn by_record(&self) -> impl Iterator<Item = &[Match]> {
        self.matches
            .chunk_by(|one, other| one.place.record == other.place.record)
    }

    pub(super) fn in_record(&self, record: RecordId) -> &[Match] {
        let start = self
            .matches
            .partition_point(|found| found.place.record < record);
        let rest = &self.matches[start..];
        let length = rest
            .iter()
            .take_while(|found| found.place.record == record)
            .count();
        &rest[..length]
    }
}

/// BM25's inverse document frequency, for a word that `with_word` of `records` have.
pub(super) fn rarity(with_word: u64, records: u64) -> f32 {
    let without = records.saturating_sub(with_word) as f32;
    (1.0 + (without + 0.5) / (with_word as f32 + 0.5)).ln()
}

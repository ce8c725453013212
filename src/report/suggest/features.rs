//! Texts as vectors. A word counts as its stem and as its five-letter pieces, which do the work of
//! a stemmer in any language and find the parts of compound words.

use std::borrow::Cow;
use std::iter;

use foldhash::HashMap;

use crate::text::stem::Stemmer;
use crate::text::{stop_words, words};

const PIECE_LETTERS: usize = 5;
/// A word has several pieces and only one stem, so the stem counts for more.
const STEM_WEIGHT: f32 = 1.75;
/// The start of a long text says what it is about, and the rest would only cost memory.
const MOST_WORDS: usize = 400;

/// The telling words of a record or of a class.
#[derive(Default)]
pub(crate) struct Text {
    /// Folded words with a space between them. A word that counts more is there more often.
    words: String,
    count: usize,
}

/// A stem or a piece, by its place among all that were met.
pub(super) type Feature = u32;

/// Features in rising order, each with its weight.
#[derive(Clone, Default)]
pub(super) struct Vector(pub(super) Vec<(Feature, f32)>);

/// Every feature that was met, and how common it is.
#[derive(Default)]
pub(super) struct Features {
    by_name: HashMap<Name, Feature>,
    by_word: HashMap<String, Vec<Feature>>,
    facts: Vec<Facts>,
    texts: u32,
}

#[derive(PartialEq, Eq, Hash)]
enum Name {
    Stem(String),
    /// A short word's piece is filled up with spaces.
    Piece([char; PIECE_LETTERS]),
}

/// What decides a feature's weight, apart from the text at hand.
struct Facts {
    is_stem: bool,
    /// The number of texts that have it.
    texts: u32,
}

impl Text {
    pub(crate) fn plain(text: &str) -> Self {
        let mut plain = Self::default();
        plain.add(text, 1);
        plain
    }

    /// Adds the words of `text`, each of them `times` over.
    pub(crate) fn add(&mut self, text: &str, times: usize) {
        let folded = words::fold(text);
        let telling = folded
            .split_whitespace()
            .filter(|word| !stop_words::contains(word));

        for word in telling.take(MOST_WORDS - self.count) {
            self.count += 1;
            for _ in 0..times {
                self.words.extend([word, " "]);
            }
        }
    }

    pub(super) fn as_str(&self) -> &str {
        &self.words
    }

    pub(super) fn words(&self) -> impl Iterator<Item = &str> {
        self.words.split_terminator(' ')
    }
}

impl Features {
    pub(super) fn count(&self) -> usize {
        self.facts.len()
    }

    /// Notes the features of one more text.
    pub(super) fn meet(&mut self, text: &Text) {
        let mut features: Vec<Feature> = Vec::new();
        for word in text.words() {
            if !self.by_word.contains_key(word) {
                let numbered = names(word).map(|name| self.number(name)).collect();
                self.by_word.insert(word.to_owned(), numbered);
            }
            features.extend(&self.by_word[word]);
        }

        features.sort_unstable();
        features.dedup();
        for feature in features {
            self.facts[feature as usize].texts += 1;
        }
        self.texts += 1;
    }

    fn number(&mut self, name: Name) -> Feature {
        let is_stem = matches!(name, Name::Stem(_));

        *self.by_name.entry(name).or_insert_with(|| {
            self.facts.push(Facts { is_stem, texts: 0 });
            (self.facts.len() - 1) as Feature
        })
    }

    /// Those of a word's features that were met.
    pub(super) fn of_word(&self, word: &str) -> Cow<'_, [Feature]> {
        match self.by_word.get(word) {
            Some(features) => Cow::Borrowed(features),
            None => names(word)
                .filter_map(|name| self.by_name.get(&name).copied())
                .collect(),
        }
    }

    /// A feature weighs more the more often the text has it and the fewer other texts do.
    pub(super) fn vector(&self, text: &Text) -> Vector {
        let mut features = Vec::new();
        for word in text.words() {
            features.extend_from_slice(&self.of_word(word));
        }
        features.sort_unstable();

        let mut entries = Vec::with_capacity(features.len());
        for run in features.chunk_by(PartialEq::eq) {
            let facts = &self.facts[run[0] as usize];
            let rarity = ((self.texts as f32 + 1.0) / (facts.texts as f32 + 0.5)).ln();
            let kind = if facts.is_stem { STEM_WEIGHT } else { 1.0 };

            entries.push((run[0], (1.0 + (run.len() as f32).ln()) * rarity * kind));
        }
        entries.shrink_to_fit();
        Vector(entries).unit()
    }
}

fn names(word: &str) -> impl Iterator<Item = Name> {
    let mut letters: Vec<char> = format!("_{word}_").chars().collect();
    if letters.len() < PIECE_LETTERS {
        letters.resize(PIECE_LETTERS, ' ');
    }

    let pieces: Vec<Name> = letters
        .array_windows()
        .map(|piece| Name::Piece(*piece))
        .collect();
    iter::once(Name::Stem(Stemmer::ENGLISH.stem(word))).chain(pieces)
}

impl Vector {
    /// The sum of some vectors, each multiplied by its factor.
    pub(super) fn sum<'a>(parts: impl IntoIterator<Item = (&'a Self, f32)>) -> Self {
        let mut entries = Vec::new();
        for (vector, factor) in parts {
            let scaled = vector.0.iter();
            entries.extend(scaled.map(|(feature, weight)| (*feature, weight * factor)));
        }
        entries.sort_by_key(|(feature, _)| *feature);

        let runs = entries.chunk_by(|one, other| one.0 == other.0);
        let sums = runs.map(|run| (run[0].0, run.iter().map(|(_, weight)| weight).sum()));
        Self(sums.collect())
    }

    pub(super) fn length(&self) -> f32 {
        let squares = self.0.iter().map(|(_, weight)| weight * weight);
        squares.sum::<f32>().sqrt()
    }

    /// The same direction at length 1, unless the vector is empty.
    pub(super) fn unit(mut self) -> Self {
        let length = self.length();
        for (_, weight) in &mut self.0 {
            *weight /= length;
        }
        self
    }

    pub(super) fn weight_of(&self, feature: Feature) -> f32 {
        match self.0.binary_search_by_key(&feature, |entry| entry.0) {
            Ok(position) => self.0[position].1,
            Err(_) => 0.0,
        }
    }
}

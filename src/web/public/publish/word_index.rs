//! The words of a published site's records, in the form that `templates/site/ranking.js` reads.
//!
//! Words with one stem are one term. A term lists its spellings, so that the script needs neither a
//! stemmer nor the rules of British and American spelling.

use std::fmt::Write;

use foldhash::HashMap;
use serde_json::{Value as Json, json};

use crate::model::{Element, Record, Span};
use crate::text::stem::Stemmer;
use crate::text::{spelling, stop_words, words};
use crate::web::public::resource::Resource;
use crate::web::public::tag::Facet;

/// A description adds no more terms than this to its record, so that the index stays small.
const DESCRIPTION_TERMS: usize = 100;
/// A longer word is part of an address or a code.
const LONGEST_WORD: usize = 40;
/// Each age up to this one has a term, and this one stands for all above it.
const OLDEST: u8 = 19;

/// Where in a record a word stands. The script has a weight for each, in this order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Prominence {
    Description,
    Keyword,
    Title,
}

/// The terms of the records that have been added, each of which is known by its position.
pub(super) struct WordIndex {
    stemmer: Stemmer,
    pub(super) terms: Vec<Term>,
    term_of_word: HashMap<String, usize>,
    term_of_stem: HashMap<String, usize>,
    pub(super) records: usize,
}

/// The words that share a stem.
pub(super) struct Term {
    stem: String,
    words: Vec<String>,
    /// One for each record that has the term, in order.
    pub(super) places: Vec<Place>,
    /// Whether it says anything of what a record is about.
    pub(super) is_telling: bool,
}

/// A record that has a term.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub(super) record: usize,
    pub(super) prominence: Prominence,
}

impl Prominence {
    const KINDS: usize = 3;
}

impl WordIndex {
    pub(super) fn new(language: &str) -> Self {
        Self {
            stemmer: Stemmer::of(language).unwrap_or(Stemmer::ENGLISH),
            terms: Vec::new(),
            term_of_word: HashMap::default(),
            term_of_stem: HashMap::default(),
            records: 0,
        }
    }

    /// The most prominent texts go first, since a record keeps only its first place for a term.
    pub(super) fn add(&mut self, record: &Record, resource: &Resource) {
        let root = &record.root;
        for title in root.values_of(Element::TITLE) {
            self.add_text(&title.text, Prominence::Title, usize::MAX);
        }

        let keywords = root.values_of(Element::KEYWORD);
        let codes = root.values_of(Element::TAXON_ID);
        let codes = codes.filter(|code| !code.text.contains("://"));
        for value in keywords.chain(codes) {
            self.add_text(&value.text, Prominence::Keyword, usize::MAX);
        }
        for tag in &resource.tags {
            if !matches!(tag.facet, Facet::Age | Facet::Licence | Facet::Language) {
                self.add_text(&tag.label, Prominence::Keyword, usize::MAX);
            }
        }

        let description = resource.running_text();
        self.add_text(&description, Prominence::Description, DESCRIPTION_TERMS);
        self.add_ages(&resource.ages);
        self.records += 1;
    }

    fn add_text(&mut self, text: &str, prominence: Prominence, most_terms: usize) {
        let mut added = 0;

        for word in words::fold(text).split_whitespace() {
            // A title may have nothing but small words.
            let is_wanted = prominence == Prominence::Title || !stop_words::contains(word);
            if is_wanted && word.len() <= LONGEST_WORD {
                added += usize::from(self.add_word(word, prominence));
            }
            if added == most_terms {
                break;
            }
        }
    }

    fn add_ages(&mut self, ages: &[Span]) {
        for age in 0..=OLDEST {
            let mut wanted = Span::at(age.into());
            if age == OLDEST {
                wanted.high = f64::MAX;
            }

            if ages.iter().any(|ages| ages.overlaps(wanted)) {
                self.add_word(&format!("age:{age}"), Prominence::Description);
            }
        }
    }

    /// Returns whether the word's term is new to the record that is being added.
    fn add_word(&mut self, word: &str, prominence: Prominence) -> bool {
        let record = self.records;
        let term = match self.term_of_word.get(word) {
            Some(term) => *term,
            None => self.learn(word),
        };

        let places = &mut self.terms[term].places;
        let is_new = places.last().is_none_or(|last| last.record != record);
        if is_new {
            places.push(Place { record, prominence });
        }
        is_new
    }

    fn learn(&mut self, word: &str) -> usize {
        let is_age = word.contains(':');
        let stem = if is_age {
            word.to_owned()
        } else {
            self.stemmer.stem(word)
        };

        let term = *self.term_of_stem.entry(stem.clone()).or_insert_with(|| {
            self.terms.push(Term {
                stem,
                words: Vec::new(),
                places: Vec::new(),
                is_telling: !is_age && !stop_words::contains(word),
            });
            self.terms.len() - 1
        });

        self.terms[term].words.push(word.to_owned());
        self.term_of_word.insert(word.to_owned(), term);
        term
    }

    pub(super) fn to_json(&self) -> Json {
        // In the order of their stems, the spellings compress far better.
        let mut terms: Vec<&Term> = self.terms.iter().collect();
        terms.sort_unstable_by_key(|term| &term.stem);

        let spellings: Vec<String> = terms.iter().map(|term| term.spellings()).collect();
        let places: Vec<String> = terms.iter().map(|term| term.place_list()).collect();
        json!({
            "records": self.records,
            "stopWords": stop_words::all().collect::<Vec<_>>(),
            "oldest": OLDEST,
            "spellings": spellings,
            "places": places,
        })
    }
}

impl Term {
    /// Its stem, its words, and the other ways to spell them.
    fn spellings(&self) -> String {
        let mut spellings = vec![self.stem.clone()];
        spellings.extend_from_slice(&self.words);

        for word in &self.words {
            for other in spelling::regional(word) {
                if !self.words.contains(&other) {
                    spellings.push(other);
                }
            }
        }
        spellings.join(" ")
    }

    fn place_list(&self) -> String {
        let places = self.places.iter();
        let places = places.map(|place| (place.record, place.prominence as usize));
        list(places, Prominence::KINDS)
    }
}

/// Rising numbers, each with one of several kinds, as the script's `readPlaces` takes them.
pub(super) fn list(numbers: impl Iterator<Item = (usize, usize)>, kinds: usize) -> String {
    let mut list = String::new();
    let mut last = 0;

    for (number, kind) in numbers {
        // Writing to a string cannot fail.
        let _ = write!(list, "{} ", (number - last) * kinds + kind);
        last = number;
    }
    list.pop();
    list
}

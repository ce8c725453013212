//! From a word as it was typed to the indexed words that share its stem, spelling or meaning.

use std::collections::BTreeMap;
use std::rc::Rc;

use foldhash::HashMap;

use super::sought::Sought;
use crate::catalogue::store::{Index, IndexedWord, Key, Occurrence, UNSTATED};
use crate::error::Result;
use crate::model::RecordId;
use crate::query::Word;
use crate::text::stem::Stemmer;
use crate::text::{spelling, stop_words, words};

/// How much a form counts beside the word as it was typed.
const OTHER_FORM: f32 = 0.9;
const SYNONYM: f32 = 0.6;
/// The most words in a run that is looked up as the label of a term.
const LONGEST_LABEL: usize = 4;
/// A prefix stands for the commonest of its words, up to this many.
const MOST_COMPLETIONS: usize = 200;
/// Text that states no language is also stemmed as one whose commonest word is in this share of it.
const TELLTALE_SHARE: f64 = 0.1;
/// A word this short shares its stem with words that it has nothing to do with.
const SHORTEST_STEMMED: usize = 3;

/// A language of the catalogue's text.
struct Language {
    code: String,
    stemmers: Vec<Stemmer>,
}

/// Expands words, and remembers what it has read of the index.
pub(super) struct Expander<'a> {
    pub(super) index: &'a Index<'a>,
    languages: Vec<Language>,
    words_by_prefix: HashMap<String, Rc<[IndexedWord]>>,
    records_by_language: HashMap<usize, Rc<[RecordId]>>,
}

impl<'a> Expander<'a> {
    pub(super) fn new(index: &'a Index<'a>) -> Result<Self> {
        let mut languages = Vec::new();
        for language in index.languages()? {
            let stemmers = if language.text == UNSTATED {
                guess_stemmers(index, language.records)?
            } else {
                // Many records give the resource's language, and describe it in English.
                let own = Stemmer::of(&language.text).filter(|own| *own != Stemmer::ENGLISH);
                own.into_iter().chain([Stemmer::ENGLISH]).collect()
            };
            languages.push(Language {
                code: language.text,
                stemmers,
            });
        }

        Ok(Self {
            index,
            languages,
            words_by_prefix: HashMap::default(),
            records_by_language: HashMap::default(),
        })
    }

    pub(super) fn expand_all(&mut self, typed: &[Word]) -> Result<Vec<Sought>> {
        let mut sought = typed
            .iter()
            .map(|word| self.expand(word))
            .collect::<Result<Vec<_>>>()?;
        for start in 0..typed.len() {
            for end in start + 1..=typed.len().min(start + LONGEST_LABEL) {
                self.add_synonyms(&typed[start..end], &mut sought[start..end])?;
            }
        }

        for word in &mut sought {
            word.finish();
        }
        Ok(sought)
    }

    /// A word in all its forms, but not its synonyms.
    pub(super) fn expand(&mut self, word: &Word) -> Result<Sought> {
        let mut sought = Sought::new(word.is_optional);
        if let Some(identifier) = &word.identifier {
            let records = self.index.with_key(Key::Identifier(identifier))?;
            let places: Vec<_> = records.into_iter().map(Occurrence::in_names).collect();
            sought.add("", &places, 1.0);
        }

        if word.is_prefix {
            self.add_completions(&word.folded, &mut sought)?;
        } else if !word.folded.is_empty() {
            let mut spellings = vec![word.folded.clone()];
            spellings.extend(word.spellings.iter().cloned());
            spellings.extend(spelling::regional(&word.folded));
            spellings.extend(spelling::with_umlauts_folded(&word.folded, false));
            self.add_forms(&spellings, 1.0, &mut sought)?;
        }

        sought.finish();
        Ok(sought)
    }

    /// Adds the places where some folded words stand together.
    pub(super) fn add_phrase(&self, phrase: &str, weight: f32, sought: &mut Sought) -> Result<()> {
        let records = self.index.with_phrase(phrase)?;
        let longest = phrase.split(' ').max_by_key(|word| word.len());
        if let Some(longest) = longest
            && !records.is_empty()
        {
            let mut places = self.index.occurrences(longest)?;
            places.retain(|place| records.binary_search(&place.record).is_ok());
            sought.add(phrase, &places, weight);
        }
        Ok(())
    }

    pub(super) fn words_starting(&mut self, prefix: &str) -> Result<Rc<[IndexedWord]>> {
        if let Some(words) = self.words_by_prefix.get(prefix) {
            return Ok(words.clone());
        }
        let words: Rc<[IndexedWord]> = self.index.words_starting(prefix)?.into();
        self.words_by_prefix
            .insert(prefix.to_owned(), words.clone());
        Ok(words)
    }

    /// Adds each spelling, and each indexed word that shares a stem with one in a language of the
    /// record that has it. The first spelling counts fully.
    fn add_forms(&mut self, spellings: &[String], weight: f32, sought: &mut Sought) -> Result<()> {
        let mut forms = self.inflections(spellings)?;
        for spelling in spellings {
            forms.insert(spelling.clone(), Vec::from_iter(0..self.languages.len()));
        }

        for (form, languages) in forms {
            let mut places = self.index.occurrences(&form)?;
            if languages.len() < self.languages.len() {
                let lists = languages
                    .into_iter()
                    .map(|language| self.records_in(language));
                let lists = lists.collect::<Result<Vec<_>>>()?;
                places.retain(|place| {
                    lists
                        .iter()
                        .any(|ids| ids.binary_search(&place.record).is_ok())
                });
            }

            let share = if form == spellings[0] {
                1.0
            } else {
                OTHER_FORM
            };
            sought.add(&form, &places, weight * share);
        }
        Ok(())
    }

    /// The indexed words that share a stem with a spelling, each with the languages where it does.
    fn inflections(&mut self, spellings: &[String]) -> Result<BTreeMap<String, Vec<usize>>> {
        let mut stemmers: Vec<Stemmer> = Vec::new();
        for stemmer in self
            .languages
            .iter()
            .flat_map(|language| &language.stemmers)
        {
            if !stemmers.contains(stemmer) {
                stemmers.push(*stemmer);
            }
        }

        let mut forms: BTreeMap<String, Vec<usize>> = BTreeMap::new();
        for spelling in spellings
            .iter()
            .filter(|word| word.chars().count() >= SHORTEST_STEMMED)
        {
            for &stemmer in &stemmers {
                for form in self.sharing_stem(spelling, stemmer)? {
                    let languages = forms.entry(form).or_default();
                    for (number, language) in self.languages.iter().enumerate() {
                        if language.stemmers.contains(&stemmer) && !languages.contains(&number) {
                            languages.push(number);
                        }
                    }
                }
            }
        }
        Ok(forms)
    }

    /// A stemmer may change a stem's last letter, as in "happy" and "happi", but seldom more.
    fn sharing_stem(&mut self, word: &str, stemmer: Stemmer) -> Result<Vec<String>> {
        let stem = stemmer.stem(word);
        let length = stem.chars().count();
        let kept = if length > SHORTEST_STEMMED || stem.ends_with('i') {
            length - 1
        } else {
            length
        };
        let prefix: String = stem.chars().take(kept.max(2)).collect();

        let mut forms = Vec::new();
        for known in self.words_starting(&prefix)?.iter() {
            if !stop_words::contains(&known.text) && stemmer.stem(&known.text) == stem {
                forms.push(known.text.clone());
            }
        }
        Ok(forms)
    }

    fn add_completions(&mut self, prefix: &str, sought: &mut Sought) -> Result<()> {
        let mut words = self.words_starting(prefix)?.to_vec();
        words.sort_by_key(|word| std::cmp::Reverse(word.records));
        for word in words.iter().take(MOST_COMPLETIONS) {
            sought.add(&word.text, &self.index.occurrences(&word.text)?, 1.0);
        }
        Ok(())
    }

    /// If a run of words is a label of a term, its other labels count as each word of the run.
    fn add_synonyms(&mut self, run: &[Word], sought: &mut [Sought]) -> Result<()> {
        let key: String = run.iter().map(|word| word.folded.as_str()).collect();
        if run
            .iter()
            .any(|word| word.folded.is_empty() || word.is_prefix)
        {
            return Ok(());
        }

        let mut labels = self.index.labels_beside(&key)?;
        if labels.is_empty() {
            // A label may be the plural of what was typed, or the singular.
            let other_number = key
                .strip_suffix('s')
                .map_or(format!("{key}s"), str::to_owned);
            labels = self.index.labels_beside(&other_number)?;
        }

        for label in labels {
            let label = words::fold(&label);
            if label.is_empty() || stop_words::contains(&label) {
                continue;
            }
            for word in sought.iter_mut() {
                if label.contains(' ') {
                    self.add_phrase(&label, SYNONYM, word)?;
                } else {
                    self.add_forms(std::slice::from_ref(&label), SYNONYM, word)?;
                }
            }
        }
        Ok(())
    }

    fn records_in(&mut self, language: usize) -> Result<Rc<[RecordId]>> {
        if let Some(records) = self.records_by_language.get(&language) {
            return Ok(records.clone());
        }
        let records: Rc<[RecordId]> = self
            .index
            .in_language(&self.languages[language].code)?
            .into();
        self.records_by_language.insert(language, records.clone());
        Ok(records)
    }
}

/// The stemmers for the text of `records` records that state no language.
fn guess_stemmers(index: &Index, records: u64) -> Result<Vec<Stemmer>> {
    let mut stemmers = vec![Stemmer::ENGLISH];
    for (language, telltale) in stop_words::telltales() {
        if let Some(stemmer) = Stemmer::of(language)
            && stemmer != Stemmer::ENGLISH
            && index.frequency(telltale)? as f64 >= records as f64 * TELLTALE_SHARE
        {
            stemmers.push(stemmer);
        }
    }
    Ok(stemmers)
}

//! Finding terms by the words of their labels, with the forgiveness of a search.

use std::cmp::Reverse;

use foldhash::HashMap;

use super::{Label, Shelf, Term, Vocabulary};
use crate::error::Result;
use crate::text::stem::Stemmer;
use crate::text::{spelling, stop_words, words};

/// A word this long also finds the words that it begins.
const SHORTEST_START: usize = 3;
const MOST_WORDS: usize = 16;

/// A term that some words have found.
pub(crate) struct FoundTerm<'v> {
    pub(crate) vocabulary: &'v Vocabulary,
    pub(crate) term: &'v Term,
    merit: Merit,
}

/// What a search of vocabularies found, best first.
pub(crate) struct FoundTerms<'v> {
    pub(crate) terms: Vec<FoundTerm<'v>>,
    /// Whether they were found only by forgiving a typing error.
    pub(crate) is_by_slip: bool,
    /// Whether each has all the words, and not only as many as any term has.
    pub(super) have_every_word: bool,
}

/// How well a label answers. Each field settles a tie in the one before it.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Merit {
    words_found: usize,
    /// The sum of the words' [`Likeness`].
    likeness: usize,
    words_besides: Reverse<usize>,
}

/// How a word of a label is like one that was typed.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Likeness {
    Slip = 1,
    Start = 2,
    Same = 3,
}

/// One typed word, which remembers its verdict on each word of a label.
struct Typed {
    spellings: Vec<String>,
    verdicts: HashMap<String, Option<Likeness>>,
    /// Whether any label has it without a slip.
    is_known: bool,
}

impl Shelf {
    /// Finds terms in the vocabulary with this name, or with none in them all.
    pub(crate) fn find(&self, text: &str, name: Option<&str>) -> Result<FoundTerms<'_>> {
        let lists = match name {
            Some(name) => vec![self.named(name)?],
            None => self.all().collect(),
        };
        Ok(find_terms(&lists, text))
    }
}

/// The terms with the most of the words of `text`. A term whose code is `text` comes first.
pub(super) fn find_terms<'v>(lists: &[&'v Vocabulary], text: &str) -> FoundTerms<'v> {
    let mut typed = Typed::all(text);
    let mut terms = gather(lists, text, &mut typed);

    // Only a word that is in no label is taken for a slip.
    let mut is_by_slip = false;
    for word in typed.iter_mut().filter(|word| !word.is_known) {
        is_by_slip |= word.forgive_slips();
    }
    if is_by_slip {
        terms = gather(lists, text, &mut typed);
    }

    let most = terms.iter().map(|found| found.merit.words_found).max();
    terms.retain(|found| Some(found.merit.words_found) == most);
    terms.sort_by_key(|found| Reverse(found.merit));
    FoundTerms {
        terms,
        is_by_slip,
        have_every_word: most == Some(typed.len()),
    }
}

fn gather<'v>(lists: &[&'v Vocabulary], text: &str, typed: &mut [Typed]) -> Vec<FoundTerm<'v>> {
    let mut found = Vec::new();
    for &vocabulary in lists {
        for term in vocabulary.terms() {
            let labels = term.labels.iter().map(|label| merit(label, typed));
            let mut best = labels.max().unwrap_or_default();
            if term.code.eq_ignore_ascii_case(text.trim()) {
                best = Merit {
                    words_found: typed.len().max(1),
                    likeness: usize::MAX,
                    words_besides: Reverse(0),
                };
            }

            if best.words_found > 0 {
                found.push(FoundTerm {
                    vocabulary,
                    term,
                    merit: best,
                });
            }
        }
    }
    found
}

fn merit(label: &Label, typed: &mut [Typed]) -> Merit {
    let stemmer = label
        .language
        .as_deref()
        .and_then(Stemmer::of)
        .unwrap_or(Stemmer::ENGLISH);
    let folded = words::fold(&label.text);
    let own: Vec<&str> = folded.split_whitespace().collect();

    let mut merit = Merit::default();
    for word in typed {
        if let Some(likeness) = own
            .iter()
            .filter_map(|own| word.likeness(own, stemmer))
            .max()
        {
            merit.words_found += 1;
            merit.likeness += likeness as usize;
        }
    }
    merit.words_besides = Reverse(own.len().saturating_sub(merit.words_found));
    merit
}

impl Typed {
    fn all(text: &str) -> Vec<Self> {
        let folded = words::fold(text);
        let mut words: Vec<&str> = folded.split_whitespace().take(MOST_WORDS).collect();
        if !words.iter().all(|word| stop_words::contains(word)) {
            words.retain(|word| !stop_words::contains(word));
        }
        words.into_iter().map(Self::new).collect()
    }

    fn new(word: &str) -> Self {
        let mut spellings = vec![word.to_owned()];
        spellings.extend(spelling::regional(word));
        spellings.extend(spelling::with_umlauts_folded(word, false));
        Self {
            spellings,
            verdicts: HashMap::default(),
            is_known: false,
        }
    }

    fn likeness(&mut self, known: &str, stemmer: Stemmer) -> Option<Likeness> {
        if let Some(verdict) = self.verdicts.get(known) {
            return *verdict;
        }

        // Stemming is the dear part, and words that share a stem share their first letter.
        let shares_stem = |spelling: &String| {
            spelling.chars().next() == known.chars().next()
                && stemmer.stem(spelling) == stemmer.stem(known)
        };
        let typed = &self.spellings[0];
        let verdict = if self.spellings.iter().any(shares_stem) {
            Some(Likeness::Same)
        } else if typed.len() >= SHORTEST_START && known.starts_with(typed) {
            Some(Likeness::Start)
        } else {
            None
        };

        self.is_known |= verdict.is_some();
        self.verdicts.insert(known.to_owned(), verdict);
        verdict
    }

    /// Accepts the nearest of the words that have been met. Returns whether there were any.
    fn forgive_slips(&mut self) -> bool {
        let typed = &self.spellings[0];
        for slips in 1..=spelling::slips_allowed(typed) {
            let mut is_found = false;
            for (known, verdict) in &mut self.verdicts {
                if spelling::slips_between(typed, known, slips).is_some() {
                    *verdict = Some(Likeness::Slip);
                    is_found = true;
                }
            }
            if is_found {
                return true;
            }
        }
        false
    }
}

impl FoundTerm<'_> {
    /// The labels from the broadest class down to this one.
    pub(crate) fn path(&self) -> Vec<String> {
        let lineage = self.vocabulary.lineage(&self.term.code);
        lineage.into_iter().map(|(_, label)| label).collect()
    }
}

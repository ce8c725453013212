//! Vocabularies: lists of terms, and finding a term by any of its spellings.

mod built_in;
pub(crate) mod digits;
mod draft;
mod equivalents;
mod find;
pub(crate) mod mapping;
pub(crate) mod read;
mod resemble;
mod scheme;
mod shelf;

use std::iter;
use std::sync::OnceLock;

use foldhash::HashMap;
use serde::{Deserialize, Serialize};

use crate::model::{Element, language};
use crate::text::phrase::{self, Letters};
use crate::text::words;

pub(crate) use built_in::{BUILT_IN_TEXT, built_in, built_in_named};
pub(crate) use draft::Draft;
pub(crate) use equivalents::says_nothing;
pub(crate) use resemble::{Degree, Foreign, Resemblance};
pub(crate) use scheme::{Scheme, Taxon};
pub(crate) use shelf::Shelf;

/// A list of terms, indexed by every way of naming one.
#[derive(Clone, Debug)]
pub(crate) struct Vocabulary {
    pub(crate) about: About,
    terms: Vec<Term>,
    /// The positions of terms, by their codes and addresses as written.
    by_code: HashMap<String, usize>,
    /// The positions of terms, by the [`words::key`] of each spelling.
    by_key: HashMap<String, usize>,
    source_keys: Vec<String>,
    /// The letters of each of [`Vocabulary::spellings`], once a slip has been looked for.
    letters: OnceLock<Vec<Letters>>,
}

/// All of a vocabulary but its terms.
#[derive(Clone, Debug, Default, Deserialize, Serialize)]
pub(crate) struct About {
    pub(crate) name: String,
    pub(crate) title: String,
    /// Who published the list.
    pub(crate) origin: String,
    /// What records call it, the usual spelling first.
    pub(crate) sources: Vec<String>,
    /// Where its terms belong. With none, they belong wherever a record names the list.
    pub(crate) elements: Vec<Element>,
    /// Whether every term is known, so that any other is wrong.
    pub(crate) is_whole: bool,
    /// Whether the terms form a scale, lowest first.
    pub(crate) is_ordered: bool,
    /// Whether codes are built as [`digits`] describes.
    pub(crate) digits_narrow: bool,
    pub(crate) is_loaded: bool,
}

/// One entry of a vocabulary.
#[derive(Clone, Debug, Default, Deserialize, PartialEq, Eq, Serialize)]
pub(crate) struct Term {
    /// What a record holds.
    pub(crate) code: String,
    pub(crate) uri: Option<String>,
    pub(crate) labels: Vec<Label>,
    pub(crate) definition: Option<String>,
    /// Positions in the vocabulary. They form no cycle.
    pub(crate) parents: Vec<usize>,
    /// What its list says that it matches in other lists.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) matches: Vec<Match>,
}

/// A concept of another list that a term is like.
#[derive(Clone, Debug, Deserialize, PartialEq, Eq, Serialize)]
pub(crate) struct Match {
    pub(crate) address: String,
    pub(crate) is_exact: bool,
}

/// A name of a term, for people.
#[derive(Clone, Debug, Default, Deserialize, PartialEq, Eq, Hash, Serialize)]
pub(crate) struct Label {
    pub(crate) text: String,
    pub(crate) language: Option<String>,
    pub(crate) is_synonym: bool,
}

impl Vocabulary {
    pub(crate) fn new(about: About, terms: Vec<Term>) -> Self {
        let source_keys = about.sources.iter().map(|source| words::key(source));

        Self {
            source_keys: source_keys.collect(),
            by_code: index_by_code(&terms),
            by_key: index_by_key(&terms),
            letters: OnceLock::new(),
            about,
            terms,
        }
    }

    /// The list that LOM draws an element's terms from.
    pub(crate) fn of(element: Element) -> Option<&'static Self> {
        let name = element.vocabulary()?;
        built_in::of_lom()
            .iter()
            .find(|vocabulary| vocabulary.about.name == name)
    }

    /// Whether a term's source goes without saying: there is none, or it is the element's usual
    /// list.
    pub(crate) fn is_implied(element: Element, source: Option<&str>) -> bool {
        let Some(source) = source else {
            return true;
        };
        Self::of(element).is_some_and(|vocabulary| vocabulary.source(source).is_some())
    }

    pub(crate) fn terms(&self) -> &[Term] {
        &self.terms
    }

    pub(crate) fn has_code(&self, code: &str) -> bool {
        self.by_code.contains_key(code)
    }

    /// The position of a term, whatever its letter case, spacing or hyphens.
    pub(crate) fn position(&self, spelling: &str) -> Option<usize> {
        if let Some(position) = self.by_code.get(spelling) {
            return Some(*position);
        }

        if let Some(stem) = self.stem(spelling) {
            for code in digits::spellings(&stem) {
                if let Some(position) = self.by_code.get(&code) {
                    return Some(*position);
                }
            }
        }

        self.by_key.get(&words::key(spelling)).copied()
    }

    pub(crate) fn term(&self, spelling: &str) -> Option<&Term> {
        let position = self.position(spelling)?;
        Some(&self.terms[position])
    }

    /// The usual spelling of `source`, if it names this list.
    pub(crate) fn source(&self, source: &str) -> Option<&str> {
        let usual = self.about.sources.first()?;
        let names_it = usual == source || self.has_source(&words::key(source));
        names_it.then_some(usual)
    }

    /// Whether a source with this [`words::key`] names the list.
    pub(crate) fn has_source(&self, key: &str) -> bool {
        self.source_keys.iter().any(|own| own == key)
    }

    /// The term that a record means, if its source is this list or it names none.
    pub(crate) fn term_from(&self, source: Option<&str>, spelling: &str) -> Option<&Term> {
        if source.is_some_and(|source| self.source(source).is_none()) {
            return None;
        }
        self.term(spelling)
    }

    /// What to call the list in a message.
    pub(crate) fn usual_name(&self) -> &str {
        self.about.sources.first().unwrap_or(&self.about.name)
    }

    /// The code and label of a class and of each above it, broadest first.
    pub(crate) fn lineage(&self, spelling: &str) -> Vec<(String, String)> {
        let mut lineage = Vec::new();

        if let Some(stem) = self.stem(spelling) {
            for stem in iter::successors(Some(stem), |stem| digits::broader(stem)) {
                let code = digits::usual_spelling(&stem);
                let label = self.term(&code).map_or(code.as_str(), Term::label);
                lineage.push((code.clone(), label.to_owned()));
            }
        } else {
            for term in iter::successors(self.term(spelling), |term| self.first_parent(term)) {
                lineage.push((term.code.clone(), term.label().to_owned()));
            }
        }

        lineage.reverse();
        lineage
    }

    /// Every code and label.
    pub(crate) fn spellings(&self) -> impl Iterator<Item = &str> {
        self.terms.iter().flat_map(|term| {
            let labels = term.labels.iter().map(|label| label.text.as_str());
            iter::once(term.code.as_str()).chain(labels)
        })
    }

    /// Every code and label, with its letters.
    pub(crate) fn counted_spellings(&self) -> impl Iterator<Item = (&str, Letters)> {
        let count = || self.spellings().map(Letters::of).collect();
        self.spellings()
            .zip(self.letters.get_or_init(count).iter().copied())
    }

    /// The term that `typed` is most likely a slip for.
    pub(crate) fn nearest(&self, typed: &str) -> Option<&Term> {
        self.term(phrase::nearest_counted(typed, self.counted_spellings())?)
    }

    fn first_parent(&self, term: &Term) -> Option<&Term> {
        let parent = term.parents.first()?;
        Some(&self.terms[*parent])
    }

    /// The stem of a well-formed code, in a list whose digits narrow.
    fn stem(&self, code: &str) -> Option<String> {
        if !self.about.digits_narrow {
            return None;
        }
        digits::stem(code)
    }
}

fn index_by_code(terms: &[Term]) -> HashMap<String, usize> {
    let mut index = HashMap::default();
    for (position, term) in terms.iter().enumerate() {
        index.insert(term.code.clone(), position);
        if let Some(uri) = &term.uri {
            index.insert(uri.clone(), position);
        }
    }
    index
}

/// Where spellings clash, a code wins over a label, and a label over a synonym.
fn index_by_key(terms: &[Term]) -> HashMap<String, usize> {
    let mut index = HashMap::default();
    for (position, term) in terms.iter().enumerate() {
        index.entry(words::key(&term.code)).or_insert(position);
    }

    for is_synonym in [false, true] {
        for (position, term) in terms.iter().enumerate() {
            for label in &term.labels {
                if label.is_synonym == is_synonym {
                    index.entry(words::key(&label.text)).or_insert(position);
                }
            }
        }
    }
    index
}

impl Term {
    /// The English label if there is one, or else the first, or else the code.
    pub(crate) fn label(&self) -> &str {
        self.label_in("en")
    }

    /// The label in a language, or else one in no language, or else the first, or else the code.
    pub(crate) fn label_in(&self, wanted: &str) -> &str {
        let preferred = || self.labels.iter().filter(|label| !label.is_synonym);

        preferred()
            .find(|label| label.is_in(wanted))
            .or_else(|| preferred().find(|label| label.language.is_none()))
            .or_else(|| preferred().next())
            .map_or(&self.code, |label| &label.text)
    }
}

impl Label {
    /// A label in no language.
    pub(crate) fn plain(text: impl Into<String>, is_synonym: bool) -> Self {
        Self {
            text: text.into(),
            language: None,
            is_synonym,
        }
    }

    fn is_in(&self, wanted: &str) -> bool {
        self.language
            .as_deref()
            .is_some_and(|tag| language::is_within(tag, wanted))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_vocabulary_that_the_element_table_names_exists() {
        let named = Element::all().filter(|element| element.vocabulary().is_some());
        assert_eq!(
            named
                .filter(|element| Vocabulary::of(*element).is_none())
                .collect::<Vec<_>>(),
            []
        );
    }

    #[test]
    fn a_term_is_found_in_any_spelling_but_only_from_its_own_source() {
        let types = Vocabulary::of(Element::numbered("5.2")).unwrap();
        assert_eq!(
            types
                .term_from(Some("LOM v1.0"), "SelfAssessment")
                .unwrap()
                .code,
            "self assessment"
        );
        assert_eq!(types.term_from(Some("House list"), "exercise"), None);
    }

    #[test]
    fn a_jacs_code_is_found_with_or_without_its_zeros() {
        let jacs = built_in_named("jacs");
        assert_eq!(
            ["K1", "k100", "K000"].map(|code| jacs.term(code).unwrap().code.as_str()),
            ["K100", "K100", "K"]
        );
    }
}

//! Vocabularies: lists of terms, and finding a term by any of its spellings.

mod built_in;
pub(crate) mod digits;
mod draft;
pub(crate) mod read;
mod scheme;
mod shelf;

use foldhash::HashMap;
use serde::{Deserialize, Serialize};

use crate::model::Element;
use crate::text::{phrase, words};

pub(crate) use built_in::{BUILT_IN_TEXT, built_in, built_in_named};
pub(crate) use draft::Draft;
pub(crate) use scheme::{Class, Scheme, Taxon};
pub(crate) use shelf::Shelf;

#[derive(Clone, Debug)]
pub(crate) struct Vocabulary {
    pub(crate) about: About,
    terms: Vec<Term>,
    /// Codes and addresses, as written.
    by_code: HashMap<String, usize>,
    by_key: HashMap<String, usize>,
    source_keys: Vec<String>,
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
    /// Where its terms belong. Empty for anywhere that a record names it.
    pub(crate) elements: Vec<Element>,
    /// Whether every term is known, so that any other is wrong.
    pub(crate) is_whole: bool,
    /// Whether the terms form a scale, lowest first.
    pub(crate) is_ordered: bool,
    /// Whether codes are built as [`digits`] describes.
    pub(crate) digits_narrow: bool,
    pub(crate) is_loaded: bool,
}

#[derive(Clone, Debug, Default, Deserialize, PartialEq, Eq, Serialize)]
pub(crate) struct Term {
    /// What a record holds.
    pub(crate) code: String,
    pub(crate) uri: Option<String>,
    pub(crate) labels: Vec<Label>,
    pub(crate) definition: Option<String>,
    /// Positions in the vocabulary. They form no cycle.
    pub(crate) parents: Vec<usize>,
}

#[derive(Clone, Debug, Default, Deserialize, PartialEq, Eq, Serialize)]
pub(crate) struct Label {
    pub(crate) text: String,
    pub(crate) language: Option<String>,
    pub(crate) is_synonym: bool,
}

impl Vocabulary {
    pub(crate) fn new(about: About, terms: Vec<Term>) -> Self {
        let (mut by_code, mut by_key) = (HashMap::default(), HashMap::default());
        // Where spellings clash, a code wins over a label and a label over a synonym.
        let mut spellings: Vec<(u8, &str, usize)> = Vec::new();
        for (position, term) in terms.iter().enumerate() {
            by_code.extend(
                [&term.code]
                    .into_iter()
                    .chain(&term.uri)
                    .map(|code| (code.clone(), position)),
            );
            spellings.push((0, &term.code, position));
            spellings.extend(term.labels.iter().map(|label| {
                (
                    1 + u8::from(label.is_synonym),
                    label.text.as_str(),
                    position,
                )
            }));
        }
        spellings.sort_by_key(|(rank, ..)| *rank);
        for (_, spelling, position) in spellings {
            by_key.entry(words::key(spelling)).or_insert(position);
        }
        Self {
            source_keys: about
                .sources
                .iter()
                .map(|source| words::key(source))
                .collect(),
            about,
            terms,
            by_code,
            by_key,
        }
    }

    /// The list that LOM draws an element's terms from.
    pub(crate) fn of(element: Element) -> Option<&'static Self> {
        let name = element.vocabulary()?;
        built_in::of_lom()
            .iter()
            .find(|vocabulary| vocabulary.about.name == name)
    }

    /// Whether a term's source goes without saying, because there is none or it is the element's usual list.
    pub(crate) fn is_implied(element: Element, source: Option<&str>) -> bool {
        source.is_none_or(|source| {
            Self::of(element).is_some_and(|vocabulary| vocabulary.source(source).is_some())
        })
    }

    pub(crate) fn terms(&self) -> &[Term] {
        &self.terms
    }

    pub(crate) fn has_code(&self, code: &str) -> bool {
        self.by_code.contains_key(code)
    }

    /// The position of a term, whatever its letter case, spacing or hyphens.
    pub(crate) fn position(&self, spelling: &str) -> Option<usize> {
        let by_stem = || {
            digits::stem(spelling)
                .filter(|_| self.about.digits_narrow)
                .and_then(|stem| digits::spellings(&stem).find_map(|code| self.by_code.get(&code)))
        };
        self.by_code
            .get(spelling)
            .or_else(by_stem)
            .or_else(|| self.by_key.get(&words::key(spelling)))
            .copied()
    }

    pub(crate) fn term(&self, spelling: &str) -> Option<&Term> {
        self.position(spelling)
            .map(|position| &self.terms[position])
    }

    /// The usual spelling of `source`, if it names this list.
    pub(crate) fn source(&self, source: &str) -> Option<&str> {
        let usual = self.about.sources.first()?;
        (usual == source || self.source_keys.contains(&words::key(source))).then_some(usual)
    }

    /// The term that a record means, if its source is this list or it names none.
    pub(crate) fn term_from(&self, source: Option<&str>, spelling: &str) -> Option<&Term> {
        self.term(spelling)
            .filter(|_| source.is_none_or(|source| self.source(source).is_some()))
    }

    /// What to call the list in a message.
    pub(crate) fn usual_name(&self) -> &str {
        self.about.sources.first().unwrap_or(&self.about.name)
    }

    /// The code and label of a class and of each above it, broadest first.
    pub(crate) fn lineage(&self, spelling: &str) -> Vec<(String, String)> {
        let mut lineage: Vec<(String, String)> =
            match digits::stem(spelling).filter(|_| self.about.digits_narrow) {
                Some(stem) => {
                    let codes = std::iter::successors(Some(stem), |stem| digits::broader(stem))
                        .filter_map(|stem| digits::spellings(&stem).next());
                    codes
                        .map(|code| {
                            (
                                code.clone(),
                                self.term(&code)
                                    .map_or(code, |term| term.label().to_owned()),
                            )
                        })
                        .collect()
                }
                None => {
                    let terms = std::iter::successors(self.term(spelling), |term| {
                        term.parents.first().map(|parent| &self.terms[*parent])
                    });
                    terms
                        .map(|term| (term.code.clone(), term.label().to_owned()))
                        .collect()
                }
            };
        lineage.reverse();
        lineage
    }

    /// Every code and label.
    pub(crate) fn spellings(&self) -> impl Iterator<Item = &str> {
        self.terms.iter().flat_map(|term| {
            [term.code.as_str()]
                .into_iter()
                .chain(term.labels.iter().map(|label| label.text.as_str()))
        })
    }

    /// The term that `typed` is most likely a slip for.
    pub(crate) fn nearest(&self, typed: &str) -> Option<&Term> {
        self.term(phrase::nearest(typed, self.spellings())?)
    }
}

impl Term {
    /// In English if there is one, or else the first, or else the code.
    pub(crate) fn label(&self) -> &str {
        self.label_in("en")
    }

    pub(crate) fn label_in(&self, wanted: &str) -> &str {
        let preferred = || self.labels.iter().filter(|label| !label.is_synonym);
        let is_wanted = |label: &&Label| {
            label
                .language
                .as_deref()
                .is_some_and(|tag| crate::model::language::is_within(tag, wanted))
        };
        let unmarked = || preferred().find(|label| label.language.is_none());
        preferred()
            .find(is_wanted)
            .or_else(unmarked)
            .or_else(|| preferred().next())
            .map_or(&self.code, |label| &label.text)
    }
}

impl Label {
    pub(crate) fn plain(text: impl Into<String>, is_synonym: bool) -> Self {
        Self {
            text: text.into(),
            language: None,
            is_synonym,
        }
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

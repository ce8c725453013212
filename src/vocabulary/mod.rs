//! Vocabularies: lists of terms, and finding a term by any of its spellings.

mod built_in;

use foldhash::HashMap;

use crate::model::{Element, words};

pub(crate) use built_in::{BUILT_IN_TEXT, built_in};

#[derive(Clone, Debug, Default)]
pub(crate) struct Vocabulary {
    pub(crate) name: String,
    pub(crate) title: String,
    /// Who published the list.
    pub(crate) origin: String,
    /// What records call it in `source`, the usual spelling first.
    pub(crate) sources: Vec<String>,
    /// Whether every term is known, so that any other is wrong.
    pub(crate) is_whole: bool,
    /// Whether the terms form a scale, lowest first.
    pub(crate) is_ordered: bool,
    terms: Vec<Term>,
    by_key: HashMap<String, usize>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Term {
    /// What a record holds.
    pub(crate) code: String,
    pub(crate) label: Option<String>,
    pub(crate) synonyms: Vec<String>,
}

impl Vocabulary {
    /// The list that LOM draws an element's terms from.
    pub(crate) fn of(element: Element) -> Option<&'static Self> {
        let name = element.vocabulary()?;
        built_in().iter().find(|vocabulary| vocabulary.name == name)
    }

    /// Whether a term's source goes without saying, because there is none or it is the element's usual list.
    pub(crate) fn is_implied(element: Element, source: Option<&str>) -> bool {
        source.is_none_or(|source| Self::of(element).is_some_and(|vocabulary| vocabulary.source(source).is_some()))
    }

    fn push(&mut self, term: Term) {
        for spelling in [&term.code].into_iter().chain(&term.label).chain(&term.synonyms) {
            self.by_key.entry(words::key(spelling)).or_insert(self.terms.len());
        }
        self.terms.push(term);
    }

    pub(crate) fn terms(&self) -> &[Term] {
        &self.terms
    }

    /// The position of a term, whatever its letter case, spacing or hyphens.
    pub(crate) fn position(&self, spelling: &str) -> Option<usize> {
        self.by_key.get(spelling).or_else(|| self.by_key.get(&words::key(spelling))).copied()
    }

    pub(crate) fn term(&self, spelling: &str) -> Option<&Term> {
        self.position(spelling).map(|position| &self.terms[position])
    }

    /// The usual spelling of `source`, if it names this list.
    pub(crate) fn source(&self, source: &str) -> Option<&str> {
        let is_named = |known: &String| known == source || words::key(known) == words::key(source);
        self.sources.first().filter(|_| self.sources.iter().any(is_named)).map(String::as_str)
    }

    /// The term that a record means, if its source is this list or it names none.
    pub(crate) fn term_from(&self, source: Option<&str>, spelling: &str) -> Option<&Term> {
        self.term(spelling).filter(|_| source.is_none_or(|source| self.source(source).is_some()))
    }
}

impl Term {
    pub(crate) fn label(&self) -> &str {
        self.label.as_deref().unwrap_or(&self.code)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_vocabulary_that_the_element_table_names_exists() {
        let named = Element::all().filter(|element| element.vocabulary().is_some());
        assert_eq!(named.filter(|element| Vocabulary::of(*element).is_none()).collect::<Vec<_>>(), []);
    }

    #[test]
    fn a_term_is_found_in_any_spelling_but_only_from_its_own_source() {
        let types = Vocabulary::of(Element::numbered("5.2")).unwrap();
        assert_eq!(types.term_from(Some("LOM v1.0"), "SelfAssessment").unwrap().code, "self assessment");
        assert_eq!(types.term_from(Some("House list"), "exercise"), None);
    }
}

//! The terms of some lists that a value from elsewhere may stand for, judged by its words alone.

use std::iter;

use super::find::find_terms;
use super::{Term, Vocabulary, equivalents};
use crate::syntax::rdf::local_name;
use crate::text::{slip, stop_words, words};

/// In a shorter word, one letter too easily makes another word.
const SHORTEST_SLIP: usize = 5;
/// A longer value is a remark, and any term within it is there by chance.
const MOST_WORDS: usize = 8;
/// How many of the labels that have a value's words are offered.
const LABELS_OFFERED: usize = 3;

/// A value that is to be mapped.
#[derive(Clone, Copy)]
pub(crate) struct Foreign<'a> {
    pub(crate) text: &'a str,
    /// What it means in a list of its own, if the catalogue knows that list.
    pub(crate) meaning: Option<&'a Term>,
    /// A class is not known by a short code: a level `2` need not be key stage 2.
    pub(crate) is_class: bool,
}

/// A term that a value resembles.
#[derive(Clone, Copy)]
pub(crate) struct Resemblance<'v> {
    pub(crate) list: &'v Vocabulary,
    pub(crate) term: &'v Term,
    pub(crate) degree: Degree,
}

/// How like a term a value is. The most alike sorts first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Degree {
    /// It is the term's code, label or address, in some spelling.
    Same,
    /// It is another name for the term.
    Synonym,
    /// It is listed as coming close, or it is a slip for a name of the term.
    Close,
    /// It has some words in common with a name of the term.
    Partial,
}

impl Foreign<'_> {
    /// The terms that the whole value is a name of, or is listed as close to. The best comes first.
    pub(crate) fn named_terms<'v>(self, lists: &[&'v Vocabulary]) -> Vec<Resemblance<'v>> {
        let mut found = self.by_name(self.text, lists);
        for name in self.other_names() {
            let resemblances = self.by_name(name, lists).into_iter();
            found.extend(resemblances.map(|one| one.at_best(Degree::Synonym)));
        }
        found.extend(self.by_published_match(lists));
        found.sort_by_key(|one| self.preference(one, lists));
        found
    }

    /// The terms that the value is a slip for, or has words in common with. The best comes first.
    pub(crate) fn similar_terms<'v>(self, lists: &[&'v Vocabulary]) -> Vec<Resemblance<'v>> {
        let text = match self.meaning {
            Some(term) => term.label(),
            None if self.is_address() => local_name(self.text),
            None => self.text,
        };
        let folded = words::fold(text);
        let words: Vec<&str> = folded.split(' ').collect();
        if words.len() > MOST_WORDS || !text.contains(char::is_alphabetic) {
            return Vec::new();
        }

        let mut found = by_slip(text, lists);

        // The longest run of words says most. In English the last word says what a thing is, but
        // of several things the first is the main one.
        let names_several = text.contains(['/', ',', '&', '|']) || words.contains(&"and");
        for length in (1..words.len()).rev() {
            let mut runs: Vec<&[&str]> = words.windows(length).collect();
            if !names_several {
                runs.reverse();
            }

            for run in runs {
                if run.iter().all(|word| is_slight(word)) {
                    continue;
                }
                let resemblances = self.by_name(&run.join(" "), lists).into_iter();
                found.extend(resemblances.map(|one| one.at_best(Degree::Partial)));
            }
        }

        let labelled = find_terms(lists, text);
        if labelled.have_every_word && !labelled.is_by_slip {
            let best = labelled.terms.iter().take(LABELS_OFFERED);
            found.extend(best.map(|one| Resemblance {
                list: one.vocabulary,
                term: one.term,
                degree: Degree::Partial,
            }));
        }
        found.sort_by_key(|one| self.preference(one, lists));
        found
    }

    /// A catalogue is easier to browse if its classes are all of one scheme, so the first scheme
    /// that has anything to offer comes first.
    fn preference(&self, one: &Resemblance, lists: &[&Vocabulary]) -> (Option<usize>, Degree) {
        if !self.is_class {
            return (None, one.degree);
        }

        let position = lists.iter().position(|list| std::ptr::eq(*list, one.list));
        (position, one.degree)
    }

    fn is_address(&self) -> bool {
        self.text.contains("://")
    }

    /// Its labels in its own list, and the last part of its address.
    fn other_names(&self) -> Vec<&str> {
        let labels = self.meaning.iter().flat_map(|term| &term.labels);
        let mut names: Vec<&str> = labels
            .filter(|label| !label.is_synonym)
            .map(|label| label.text.as_str())
            .collect();

        let last_part = local_name(self.text);
        if self.is_address() && !last_part.contains(|c: char| c.is_ascii_digit()) {
            names.push(last_part);
        }
        names
    }

    fn by_name<'v>(&self, name: &str, lists: &[&'v Vocabulary]) -> Vec<Resemblance<'v>> {
        let mut found = Vec::new();
        for &list in lists {
            let singular = || list.term(name.strip_suffix('s')?);
            let plural = || list.term(&format!("{name}s"));

            if let Some(term) = list.term(name).or_else(singular).or_else(plural)
                && let Some(degree) = self.degree_of_name(name, list, term)
            {
                found.push(Resemblance { list, term, degree });
            }
        }

        for equivalent in equivalents::of(name) {
            if let Some((list, term)) = equivalent.among(lists)
                && slip::has_same_signs(name, equivalent.word)
            {
                let degree = if equivalent.is_same {
                    Degree::Synonym
                } else {
                    Degree::Close
                };
                found.push(Resemblance { list, term, degree });
            }
        }
        found.sort_by_key(|one| one.degree);
        found
    }

    /// How far a term that a list finds by `name` can be trusted to be what the name means.
    fn degree_of_name(&self, name: &str, list: &Vocabulary, term: &Term) -> Option<Degree> {
        let key = equivalents::key(name);
        let is_name =
            |text: &str| equivalents::key(text) == key && slip::has_same_signs(text, name);

        let Some(label) = term.labels.iter().find(|label| is_name(&label.text)) else {
            let has_digit = name.contains(|c: char| c.is_ascii_digit());
            let is_telling = name.len() > 2 && name.contains(char::is_alphabetic);
            let is_code = is_name(&term.code) || has_digit;
            let is_meant = term.uri.as_deref() == Some(name) || is_code;
            return (is_meant && (is_telling || !self.is_class)).then_some(Degree::Same);
        };

        // A label such as "General" may be in many places of a scheme.
        let has_label = |other: &&Term| other.labels.iter().any(|own| own.text == label.text);
        Some(if list.terms().iter().filter(has_label).count() > 1 {
            Degree::Close
        } else if label.is_synonym {
            Degree::Synonym
        } else {
            Degree::Same
        })
    }

    /// Either the value's own list or the target may have published a match with the other.
    fn by_published_match<'v>(&self, lists: &[&'v Vocabulary]) -> Vec<Resemblance<'v>> {
        let own_address = match self.meaning {
            Some(term) => term.uri.as_deref(),
            None if self.is_address() => Some(self.text),
            None => None,
        };

        let mut found = Vec::new();
        for &list in lists {
            let mut add = |term, is_exact| {
                let degree = if is_exact {
                    Degree::Synonym
                } else {
                    Degree::Close
                };
                found.push(Resemblance { list, term, degree });
            };

            for published in self.meaning.iter().flat_map(|term| &term.matches) {
                if let Some(term) = list.term(&published.address) {
                    add(term, published.is_exact);
                }
            }

            let Some(own_address) = own_address else {
                continue;
            };
            for term in list.terms() {
                for published in term.matches.iter().filter(|one| one.address == own_address) {
                    add(term, published.is_exact);
                }
            }
        }
        found
    }
}

impl Resemblance<'_> {
    fn at_best(self, best: Degree) -> Self {
        Self {
            degree: self.degree.max(best),
            ..self
        }
    }
}

/// Whether a word says too little to be matched by itself.
fn is_slight(word: &str) -> bool {
    word.len() <= 2 || stop_words::contains(word)
}

fn by_slip<'v>(text: &str, lists: &[&'v Vocabulary]) -> Vec<Resemblance<'v>> {
    // The lengths alone rule out most names, and much sooner.
    let is_slip = |name: &str| {
        name.len().abs_diff(text.len()) <= 2 && slip::is_slip(text, name, SHORTEST_SLIP)
    };

    let mut found = Vec::new();
    for &list in lists {
        for term in list.terms() {
            let mut names = iter::once(term.code.as_str()).chain([term.label()]);
            if names.any(is_slip) {
                found.push((list, term));
            }
        }
    }
    for equivalent in equivalents::all() {
        if let Some(meant) = equivalent.among(lists)
            && is_slip(equivalent.word)
        {
            found.push(meant);
        }
    }

    let resemblance = |(list, term)| Resemblance {
        list,
        term,
        degree: Degree::Close,
    };
    found.into_iter().map(resemblance).collect()
}

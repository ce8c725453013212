//! The labels that a workbook shows in place of codes, such as `Case study` for `CaseStudy`.
//!
//! A label must still be understood when the workbook comes back, and a loaded vocabulary may have
//! changed by then. Its terms therefore carry their codes: `Guided walk [T7]`.

use std::sync::LazyLock;

use super::cell;
use super::notation::bracketed;
use crate::check::Checker;
use crate::model::{Datatype, Element, duration};
use crate::model::{Licence, language};
use crate::text::phrase;
use crate::vocabulary::mapping::Mapping;
use crate::vocabulary::{Shelf, Vocabulary, built_in};

/// A term of a built-in list whose label is not its code.
struct Labelled {
    code: &'static str,
    label: String,
}

/// The labelled terms of each element.
static BUILT_IN: LazyLock<foldhash::HashMap<Element, Vec<Labelled>>> = LazyLock::new(|| {
    let elements = Element::all().filter(|element| element.datatype() == Datatype::Term);
    elements
        .map(|element| (element, labelled_terms(element)))
        .collect()
});

/// Whether any value of the element can have a label.
pub(crate) fn applies_to(element: Element) -> bool {
    matches!(element.datatype(), Datatype::Term | Datatype::Duration)
}

/// What to show for a stored text, which may be a term of `list`.
pub(crate) fn shown(element: Element, stored: &str, list: Option<&Vocabulary>) -> String {
    let from_loaded_list = || {
        let loaded =
            list.filter(|list| list.about.is_loaded && element.datatype() == Datatype::Term)?;
        let term = loaded.term(stored).filter(|term| term.code == stored)?;
        let text = format!("{} [{stored}]", term.label());

        let is_clear = term.label() != stored && stands_for(element, &text, stored);
        is_clear.then_some(text)
    };

    built_in_label(element, stored)
        .or_else(from_loaded_list)
        .unwrap_or_else(|| stored.to_owned())
}

/// Turns the labels among `texts` back into the `stored` texts that they were shown for.
pub(crate) fn restore(element: Element, texts: &mut [String], stored: &[String]) {
    if !applies_to(element) {
        return;
    }

    // Two stored texts can be shown alike, so each is given back only once.
    let mut unclaimed: Vec<&String> = stored.iter().collect();
    for text in texts {
        let is_meant = |old: &&String| cell::is_same(old, text) || stands_for(element, text, old);
        if let Some(position) = unclaimed.iter().position(is_meant) {
            text.clone_from(unclaimed.remove(position));
        }
    }
}

/// The code of a term that has been chosen by its label.
pub(super) fn code(element: Element, text: &str, shelf: Option<&Shelf>) -> Option<String> {
    let labelled = BUILT_IN.get(&element)?;
    if let Some(term) = labelled.iter().find(|term| term.label == text) {
        return Some(term.code.to_owned());
    }

    let (_, code) = bracketed(text)?;
    let is_known = shelf?
        .all()
        .any(|list| list.about.is_loaded && list.has_code(code));
    is_known.then(|| code.to_owned())
}

fn stands_for(element: Element, text: &str, stored: &str) -> bool {
    built_in_label(element, stored).is_some_and(|label| cell::is_same(&label, text))
        || bracketed(text).is_some_and(|(_, code)| code == stored)
}

fn built_in_label(element: Element, stored: &str) -> Option<String> {
    if element.datatype() == Datatype::Duration {
        let label = duration::friendly(stored)?;
        let is_exact = duration::standard(&label).is_some_and(|meant| meant == stored);
        return is_exact.then_some(label);
    }

    let labelled = BUILT_IN.get(&element)?;
    let term = labelled.iter().find(|term| term.code == stored)?;
    Some(term.label.clone())
}

/// A label that is also a code, or that an earlier term has, would have two readings.
fn labelled_terms(element: Element) -> Vec<Labelled> {
    let others = built_in().filter(|list| list.about.elements.contains(&element));
    let lists: Vec<&Vocabulary> = Vocabulary::of(element).into_iter().chain(others).collect();

    let mut labelled: Vec<Labelled> = Vec::new();
    for term in lists.iter().flat_map(|list| list.terms()) {
        let label = in_words(&term.code, term.label());
        let is_taken = lists.iter().any(|list| list.has_code(&label))
            || labelled.iter().any(|other| other.label == label);
        if !is_taken {
            let code = &term.code;
            labelled.push(Labelled { code, label });
        }
    }
    labelled
}

/// A mapping's targets by their labels. To leave a value out has none.
pub(crate) fn of_targets(mapping: &Mapping) -> String {
    if mapping.targets.is_empty() {
        return "leave it out".to_owned();
    }

    let targets = mapping.targets.iter();
    let labels: Vec<String> = targets
        .map(|target| in_words(&target.code, &target.label))
        .collect();
    cell::join(&labels)
}

/// A stored term, language or licence in everyday words. Any other text is as it is.
pub(crate) fn readable(checker: Checker, element: Element, stored: &str) -> String {
    let words = match element.datatype() {
        Datatype::Term => {
            let lists = checker.lists(element);
            let term = lists.iter().find_map(|list| list.term(stored));
            term.map(|term| phrase::capitalised(&in_words(&term.code, term.label())))
        }
        Datatype::Language => language::friendly(stored),
        _ if element == Element::LICENCE => Licence::named(stored).map(|known| known.name()),
        _ => None,
    };
    words.unwrap_or_else(|| stored.to_owned())
}

/// A term's label, or else its code with the words set apart.
pub(crate) fn in_words(code: &str, label: &str) -> String {
    if label != code {
        return label.to_owned();
    }

    let mut words = String::new();
    for letter in code.chars() {
        if letter.is_ascii_uppercase() && words.ends_with(char::is_lowercase) {
            words.extend([' ', letter.to_ascii_lowercase()]);
        } else {
            words.push(letter);
        }
    }
    words
}

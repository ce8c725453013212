//! Repairs that have only one right outcome. None of them makes up descriptive content.

use std::hash::Hash;

use super::Editor;
use super::compose::leaf;
use crate::check::markup;
use crate::model::{Datatype, Element, Node, Reading, Record, Shape, Value, language, vcard};
use crate::text::slip;
use crate::vocabulary::{Vocabulary, built_in_named};

/// One repair can bring another to light, as when decoding reveals HTML.
const ROUNDS: usize = 6;
/// In a shorter word, one letter too easily makes another word.
const SHORTEST_RESPELT_WORD: usize = 4;
/// A longer text is a remark, not a misspelt term.
const LONGEST_TERM: usize = 80;

/// A kind of repair.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Repair {
    Encoding,
    Html,
    Vcards,
    Terms,
    Labels,
    Repeats,
    Defaults,
}

/// One repair that was made to a record.
pub(crate) struct Mend {
    pub(crate) repair: Repair,
    pub(crate) before: Record,
    pub(crate) after: Record,
    pub(crate) errors_removed: usize,
}

impl Repair {
    pub(crate) const ALL: [Self; 7] = [
        Self::Encoding,
        Self::Html,
        Self::Vcards,
        Self::Terms,
        Self::Labels,
        Self::Repeats,
        Self::Defaults,
    ];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Encoding => "encoding",
            Self::Html => "html",
            Self::Vcards => "vcards",
            Self::Terms => "terms",
            Self::Labels => "labels",
            Self::Repeats => "repeats",
            Self::Defaults => "defaults",
        }
    }

    pub(crate) fn description(self) -> &'static str {
        match self {
            Self::Encoding => "Doubly encoded text",
            Self::Html => "HTML in plain text",
            Self::Vcards => "Malformed vCards",
            Self::Terms => "Near-miss terms",
            Self::Labels => "Missing labels of known classes",
            Self::Repeats => "Repeated values",
            Self::Defaults => "The profile's supplied values and defaults",
        }
    }
}

impl Editor<'_> {
    /// Makes the repairs until none has more to do.
    pub(crate) fn repair(&self, record: &mut Record, repairs: &[Repair]) -> Vec<Mend> {
        let mut mends = Vec::new();
        for _ in 0..ROUNDS {
            let made = mends.len();
            for repair in repairs {
                if let Some(mend) = self.attempt(*repair, record) {
                    record.clone_from(&mend.after);
                    mends.push(mend);
                }
            }

            if mends.len() == made {
                break;
            }
        }
        mends
    }

    /// A repair that would leave more errors than there were is not made.
    fn attempt(&self, repair: Repair, record: &Record) -> Option<Mend> {
        let mut after = record.clone();
        self.make(repair, &mut after);
        if after == *record {
            return None;
        }

        let errors_before = self.checker.errors(record).len();
        let errors_after = self.checker.errors(&after).len();
        Some(Mend {
            repair,
            errors_removed: errors_before.checked_sub(errors_after)?,
            before: record.clone(),
            after,
        })
    }

    fn make(&self, repair: Repair, record: &mut Record) {
        match repair {
            Repair::Encoding => {
                mend_values(record, |element, value| {
                    markup::decoded(element, &value.text)
                });
            }
            Repair::Html => mend_values(record, without_html),
            Repair::Vcards => mend_values(record, well_formed_card),
            Repair::Terms => mend_values(record, |element, value| self.respelt(element, value)),
            Repair::Labels => record.root.rework(&mut |node| self.add_labels(node)),
            Repair::Repeats => record.root.rework(&mut remove_repeats),
            Repair::Defaults => self.supply(record),
        }
    }

    /// The standard spelling of a language, media type or term.
    fn respelt(&self, element: Element, value: &Value) -> Option<String> {
        // An address is as good as its code.
        if value.text.contains("://") {
            return None;
        }

        match element.datatype() {
            Datatype::Language => match language::tidy(&value.text) {
                Reading::Tidied(tag) => Some(tag),
                _ => None,
            },
            Datatype::Code if element == Element::FORMAT => {
                let term = built_in_named("media-types").term(&value.text)?;
                Some(term.code.clone())
            }
            Datatype::Term => {
                let lists = match &value.qualifier {
                    Some(source) => Vec::from_iter(self.checker.shelf.claimed(element, source)),
                    None => self.checker.lists(element),
                };
                listed_spelling(&lists, &value.text).or_else(|| only_near_term(&lists, &value.text))
            }
            _ => None,
        }
    }

    /// Gives each taxon of a known scheme that has only a code its label.
    fn add_labels(&self, path: &mut Node) {
        if path.element != Element::TAXON_PATH {
            return;
        }
        let scheme = path.first_text(Element::SCHEME);
        let shelf = self.checker.shelf;
        let Some(list) = scheme.and_then(|scheme| shelf.claimed(Element::TAXON_ID, scheme)) else {
            return;
        };

        for taxon in &mut path.children {
            if taxon.first_text(Element::TAXON_ENTRY).is_none()
                && let Some(code) = taxon.first_text(Element::TAXON_ID)
                && let Some(term) = list.term(code)
                && let Some(label) = term.labels.iter().find(|label| label.text == term.label())
            {
                let language = label.language.as_deref();
                taxon.adopt(leaf(Element::TAXON_ENTRY, &label.text, language));
            }
        }
    }
}

/// Gives each value the text that `mend` has for it. No value is emptied.
fn mend_values(record: &mut Record, mend: impl Fn(Element, &Value) -> Option<String>) {
    record.root.rework(&mut |node| {
        for value in &mut node.values {
            if let Some(text) = mend(node.element, value)
                && !text.is_empty()
            {
                value.text = text;
            }
        }
    });
}

fn without_html(element: Element, value: &Value) -> Option<String> {
    if element.shape() != Shape::Strings {
        return None;
    }
    markup::without_html(&value.text)
}

fn well_formed_card(element: Element, value: &Value) -> Option<String> {
    if element.shape() != Shape::Entity || vcard::fault(&value.text).is_none() {
        return None;
    }
    vcard::repaired(&value.text)
}

/// The code of a term that is written with other capitals or spaces, or by its label.
fn listed_spelling(lists: &[&Vocabulary], text: &str) -> Option<String> {
    let mut whole_lists = lists.iter().filter(|list| list.about.is_whole);
    let term = whole_lists.find_map(|list| list.term(text))?;

    // A list finds its terms whatever their signs, but A- is not A.
    let labels = term.labels.iter().map(|label| &label.text);
    let mut spellings = labels.chain([&term.code]);
    let is_same = spellings.any(|spelling| slip::has_same_signs(spelling, text));
    is_same.then(|| term.code.clone())
}

/// The one term that the text is a slip for. Only whole lists can show that a spelling is wrong.
fn only_near_term(lists: &[&Vocabulary], text: &str) -> Option<String> {
    if text.len() > LONGEST_TERM || !lists.iter().all(|list| list.about.is_whole) {
        return None;
    }

    let near: Vec<&String> = lists
        .iter()
        .flat_map(|list| list.terms())
        .map(|term| &term.code)
        .filter(|code| slip::is_slip(text, code, SHORTEST_RESPELT_WORD))
        .collect();
    match near[..] {
        [code] => Some(code.clone()),
        _ => None,
    }
}

/// A path may well have one name twice, and an attribute belongs to its value's position.
fn remove_repeats(node: &mut Node) {
    if node.element != Element::TAXON_PATH {
        keep_first(&mut node.children);
    }
    if node.extensions.is_empty() {
        keep_first(&mut node.values);
    }
}

fn keep_first<T: Eq + Hash>(items: &mut Vec<T>) {
    if items.len() < 2 {
        return;
    }

    let mut seen = foldhash::HashSet::default();
    let are_first: Vec<bool> = items.iter().map(|item| seen.insert(item)).collect();

    let mut are_first = are_first.into_iter();
    items.retain(|_| are_first.next() == Some(true));
}

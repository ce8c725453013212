//! Repairs that have only one right outcome. None of them makes up descriptive content.

use super::Editor;
use super::compose::leaf;
use crate::check::markup;
use crate::model::{Datatype, Element, Node, Reading, Record, Shape, Value, language, vcard};
use crate::text::words;
use crate::vocabulary::{Vocabulary, built_in_named};

/// One repair can bring another to light, as when decoding reveals HTML.
const ROUNDS: usize = 6;
/// How alike a spelling must be to one term, and to no other, to be taken for it.
const LIKENESS: f64 = 0.8;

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
        self.words().0
    }

    pub(crate) fn description(self) -> &'static str {
        self.words().1
    }

    fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Encoding => ("encoding", "Doubly encoded text"),
            Self::Html => ("html", "HTML in plain text"),
            Self::Vcards => ("vcards", "Malformed vCards"),
            Self::Terms => ("terms", "Near-miss terms"),
            Self::Labels => ("labels", "Missing labels of known classes"),
            Self::Repeats => ("repeats", "Repeated values"),
            Self::Defaults => ("defaults", "The profile's supplied values and defaults"),
        }
    }
}

impl Editor<'_> {
    /// A repair that would leave more errors than there were is not made.
    pub(crate) fn repair(&self, record: &mut Record, repairs: &[Repair]) -> Vec<Mend> {
        let mut mends = Vec::new();
        for _ in 0..ROUNDS {
            let made = mends.len();
            for &repair in repairs {
                let mut after = record.clone();
                self.make(repair, &mut after);
                let count = |record: &Record| self.checker.errors(record).len();
                if after != *record
                    && let Some(errors_removed) = count(record).checked_sub(count(&after))
                {
                    mends.push(Mend {
                        repair,
                        before: std::mem::replace(record, after.clone()),
                        after,
                        errors_removed,
                    });
                }
            }
            if mends.len() == made {
                break;
            }
        }
        mends
    }

    fn make(&self, repair: Repair, record: &mut Record) {
        let mut each_text = |mend: &dyn Fn(Element, &str) -> Option<String>| {
            record.root.rework(&mut |node| {
                for value in &mut node.values {
                    mend(node.element, &value.text)
                        .filter(|text| !text.is_empty())
                        .into_iter()
                        .for_each(|text| value.text = text);
                }
            });
        };
        match repair {
            Repair::Encoding => each_text(&markup::decoded),
            Repair::Html => each_text(&|element, text| {
                markup::without_html(text).filter(|_| element.shape() == Shape::Strings)
            }),
            Repair::Vcards => each_text(&|element, text| {
                (element.shape() == Shape::Entity && vcard::fault(text).is_some())
                    .then(|| vcard::repaired(text))?
            }),
            Repair::Terms => record.root.rework(&mut |node| {
                node.values
                    .iter_mut()
                    .for_each(|value| self.respell(node.element, value))
            }),
            Repair::Labels => record.root.rework(&mut |node| self.label(node)),
            Repair::Repeats => record.root.rework(&mut remove_repeats),
            Repair::Defaults => self.supply(record),
        }
    }

    fn respell(&self, element: Element, value: &mut Value) {
        let meant = match element.datatype() {
            Datatype::Language if let Reading::Tidied(tag) = language::tidy(&value.text) => {
                Some(tag)
            }
            Datatype::Code if element == Element::FORMAT => built_in_named("media-types")
                .term(&value.text)
                .map(|term| term.code.clone()),
            Datatype::Term => {
                let claimed = value
                    .qualifier
                    .as_deref()
                    .map(|source| self.checker.shelf.claimed(element, source));
                let lists = claimed.map_or_else(|| self.checker.lists(element), Vec::from_iter);
                let exact = lists
                    .iter()
                    .filter(|list| list.about.is_whole)
                    .find_map(|list| list.term(&value.text))
                    .map(|term| term.code.clone());
                exact.or_else(|| only_near(&lists, &value.text))
            }
            _ => None,
        };
        // An address is as good as its code.
        meant
            .filter(|_| !value.text.contains("://"))
            .into_iter()
            .for_each(|meant| value.text = meant);
    }

    fn label(&self, path: &mut Node) {
        let scheme = (path.element == Element::TAXON_PATH)
            .then(|| path.first_text(Element::SCHEME))
            .flatten();
        let Some(list) =
            scheme.and_then(|scheme| self.checker.shelf.claimed(Element::TAXON_ID, scheme))
        else {
            return;
        };
        for taxon in path
            .children
            .iter_mut()
            .filter(|taxon| taxon.first_text(Element::TAXON_ENTRY).is_none())
        {
            let term = taxon
                .first_text(Element::TAXON_ID)
                .and_then(|code| list.term(code));
            let label =
                term.and_then(|term| term.labels.iter().find(|label| label.text == term.label()));
            label.into_iter().for_each(|label| {
                taxon.adopt(leaf(
                    Element::TAXON_ENTRY,
                    &label.text,
                    label.language.as_deref(),
                ))
            });
        }
    }
}

/// Only a whole list can show that a spelling is wrong, and "50 user" is no slip for "5 user".
fn only_near(lists: &[&Vocabulary], text: &str) -> Option<String> {
    let key = words::key(text);
    let is_near = |code: &&String| {
        strsim::normalized_damerau_levenshtein(&key, &words::key(code)) >= LIKENESS
    };
    let is_judged = lists.iter().all(|list| list.about.is_whole)
        && !key.contains(|c: char| c.is_ascii_digit())
        && key.len() < 60;
    let mut near = lists
        .iter()
        .filter(|_| is_judged)
        .flat_map(|list| list.terms())
        .map(|term| &term.code)
        .filter(is_near);
    near.next().filter(|_| near.next().is_none()).cloned()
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

fn keep_first<T: PartialEq>(items: &mut Vec<T>) {
    for item in std::mem::take(items) {
        items.extend((!items.contains(&item)).then_some(item));
    }
}

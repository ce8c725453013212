//! Things that a good record does, though no profile demands them.

use crate::model::{Element, Record, licence};
use crate::text::words;

const ACCESSIBILITY: [Element; 4] = [
    Element::numbered("4.8"),
    Element::numbered("4.9"),
    Element::numbered("4.10"),
    Element::numbered("4.11"),
];
/// Signs, in folded text, of a licence that is not a known one. A space before one makes it the
/// start of a word.
const LICENCE_NAMES: [&str; 4] = [
    "creativecommons",
    " creative commons",
    " licen",
    " public domain",
];
const DENIALS: [&str; 3] = ["no", "not", "without"];

/// The number of records that do each thing.
#[derive(Default)]
pub(super) struct TraitCounts {
    pub(super) translate_title: u64,
    pub(super) state_licence: u64,
    pub(super) state_terms: u64,
    pub(super) describe_access: u64,
}

impl TraitCounts {
    /// The counts of one record, each of which is 0 or 1.
    pub(super) fn of(record: &Record, has_licence: bool) -> Self {
        let states_licence = has_licence || grants_unknown_licence(record);

        Self {
            translate_title: translates_title(record).into(),
            state_licence: states_licence.into(),
            state_terms: (states_licence || states_terms(record)).into(),
            describe_access: describes_access(record).into(),
        }
    }

    pub(super) fn add(&mut self, more: &Self) {
        self.translate_title += more.translate_title;
        self.state_licence += more.state_licence;
        self.state_terms += more.state_terms;
        self.describe_access += more.describe_access;
    }
}

fn has(record: &Record, element: Element) -> bool {
    record.root.first_text(element).is_some()
}

fn translates_title(record: &Record) -> bool {
    let titles = record.root.find(Element::TITLE);
    titles.iter().any(|title| title.values.len() > 1)
}

fn grants_unknown_licence(record: &Record) -> bool {
    record
        .root
        .values_of(Element::RIGHTS)
        .flat_map(|rights| rights.text.split(['.', ';', '\n']))
        .any(grants_licence)
}

/// Whether a sentence names a licence, with no denial before it.
fn grants_licence(sentence: &str) -> bool {
    let folded = format!(" {}", words::fold(sentence));
    let starts = LICENCE_NAMES.iter().filter_map(|name| folded.find(name));
    let Some(start) = starts.min() else {
        return false;
    };

    let mut words_before = folded[..start].split(' ');
    !words_before.any(|word| DENIALS.contains(&word))
}

fn states_terms(record: &Record) -> bool {
    let mut rights = record.root.values_of(Element::RIGHTS);
    rights.any(|terms| !licence::is_none(&terms.text))
}

fn describes_access(record: &Record) -> bool {
    if ACCESSIBILITY.iter().any(|&element| has(record, element)) {
        return true;
    }

    let mut purposes = record.root.values_of(Element::PURPOSE);
    purposes.any(|purpose| words::is_same(&purpose.text, "accessibility restrictions"))
}

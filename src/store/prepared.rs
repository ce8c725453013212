//! All the work on a record that needs no database, so that another thread can do it.

use crate::model::identity::Identity;
use crate::model::{Digest, Element, Record, Revision, words};

/// The columns of the `search` table, with their weight in ranking and what they index.
pub(super) const SEARCH_COLUMNS: [(&str, f64, &[Element]); 4] = [
    ("title", 10.0, &[Element::TITLE]),
    ("description", 1.0, &[Element::DESCRIPTION]),
    ("keyword", 5.0, &[Element::KEYWORD]),
    ("subject", 3.0, &[Element::TAXON_ID, Element::TAXON_ENTRY, Element::numbered("9.4")]),
];
/// A word that no query can hold, so that no phrase runs from one value into the next.
const BETWEEN_VALUES: &str = " # ";

pub(crate) struct Prepared {
    pub(crate) record: Record,
    pub(crate) digest: Digest,
    pub(crate) revision: Revision,
    pub(crate) identity: Identity,
    pub(crate) weight: usize,
    pub(super) words: [String; 4],
}

impl Prepared {
    pub(crate) fn new(record: Record) -> Self {
        let digest = record.digest();
        Self::with_digest(record, digest)
    }

    pub(crate) fn with_digest(record: Record, digest: Digest) -> Self {
        let weight = record.weight();
        Self {
            digest,
            revision: digest.into(),
            identity: Identity::of(&record),
            words: indexed_words(&record),
            weight,
            record,
        }
    }
}

/// Removing a record from the index takes the words that it was added with, so changing this takes a migration.
pub(super) fn indexed_words(record: &Record) -> [String; 4] {
    SEARCH_COLUMNS.map(|(_, _, elements)| {
        let mut column = String::new();
        for value in elements.iter().flat_map(|element| record.root.values_of(*element)) {
            column.reserve(value.text.len() + BETWEEN_VALUES.len());
            column.push_str(if column.is_empty() { "" } else { BETWEEN_VALUES });
            words::push_folded(&value.text, &mut column);
        }
        column
    })
}

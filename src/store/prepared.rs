//! All the work on a record that needs no database, so that another thread can do it.

use super::failure::or_damaged;
use super::name_index;
use crate::error::Result;
use crate::model::identity::Identity;
use crate::model::{Digest, Element, Packed, Record, Revision};
use crate::text::words;

/// A column of the `search` table.
pub(super) struct SearchColumn {
    pub(super) name: &'static str,
    /// How much a word in this column counts in ranking.
    pub(super) weight: f64,
    pub(super) elements: &'static [Element],
}

pub(super) const SEARCH_COLUMNS: [SearchColumn; 4] = [
    SearchColumn {
        name: "title",
        weight: 10.0,
        elements: &[Element::TITLE],
    },
    SearchColumn {
        name: "description",
        weight: 1.0,
        elements: &[Element::DESCRIPTION],
    },
    SearchColumn {
        name: "keyword",
        weight: 5.0,
        elements: &[Element::KEYWORD],
    },
    SearchColumn {
        name: "subject",
        weight: 3.0,
        elements: &[
            Element::TAXON_ID,
            Element::TAXON_ENTRY,
            Element::numbered("9.4"),
        ],
    },
];

/// A word that no query can hold, so that no phrase runs from one value into the next.
const BETWEEN_VALUES: &str = " # ";

/// The text for each of the [`SEARCH_COLUMNS`].
pub(super) type IndexedWords = [String; SEARCH_COLUMNS.len()];

/// A record that is ready to be written.
///
/// It does not hold the tree, which is freed much faster by the thread that made it.
pub(crate) struct Prepared {
    pub(super) content: Content,
    pub(crate) digest: Digest,
    pub(crate) revision: Revision,
    pub(crate) identity: Identity,
    pub(super) is_public: bool,
}

/// What the tables and the index hold of a record.
pub(super) struct Content {
    pub(super) packed: Packed,
    pub(super) words: IndexedWords,
    /// The tokens for the table of names and keys.
    pub(super) names: String,
}

impl Prepared {
    pub(crate) fn new(record: &Record) -> Self {
        Self::from_packed(record, Packed::of(record))
    }

    /// Prepares a record that has been packed already.
    pub(crate) fn from_packed(record: &Record, packed: Packed) -> Self {
        let digest = Digest::of(&packed);

        Self {
            content: Content {
                packed,
                words: indexed_words(record),
                names: name_index::tokens(record),
            },
            digest,
            revision: digest.into(),
            identity: Identity::of(record),
            is_public: record.is_public(),
        }
    }

    pub(crate) fn record(&self) -> Result<Record> {
        or_damaged(self.content.packed.unpack())
    }

    /// About how many bytes it takes in memory, with its rows.
    pub(crate) fn weight(&self) -> usize {
        self.content.weight()
    }
}

impl Content {
    pub(super) fn of(record: &Record) -> Self {
        Self {
            packed: Packed::of(record),
            words: indexed_words(record),
            names: name_index::tokens(record),
        }
    }

    pub(super) fn weight(&self) -> usize {
        self.packed.0.len() * 4
    }
}

/// Removing a record from the index takes the words that it was added with, so changing this takes
/// a migration.
pub(super) fn indexed_words(record: &Record) -> IndexedWords {
    SEARCH_COLUMNS.map(|column| {
        let mut text = String::new();

        for element in column.elements {
            for value in record.root.values_of(*element) {
                text.reserve(value.text.len() + BETWEEN_VALUES.len());
                if !text.is_empty() {
                    text.push_str(BETWEEN_VALUES);
                }
                words::push_folded(&value.text, &mut text);
            }
        }
        text
    })
}

//! All the work on a record that needs no database, so that another thread can do it.

use super::shred::sound;
use crate::error::Result;
use crate::model::identity::Identity;
use crate::model::{Digest, Element, Packed, Record, Revision};
use crate::text::words;

/// The columns of the `search` table, with their weight in ranking and what they index.
pub(super) const SEARCH_COLUMNS: [(&str, f64, &[Element]); 4] = [
    ("title", 10.0, &[Element::TITLE]),
    ("description", 1.0, &[Element::DESCRIPTION]),
    ("keyword", 5.0, &[Element::KEYWORD]),
    (
        "subject",
        3.0,
        &[
            Element::TAXON_ID,
            Element::TAXON_ENTRY,
            Element::numbered("9.4"),
        ],
    ),
];
/// A word that no query can hold, so that no phrase runs from one value into the next.
const BETWEEN_VALUES: &str = " # ";

/// The tree itself is let go by the thread that made it, which is much faster than handing it over.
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
    pub(super) words: [String; 4],
}

impl Prepared {
    pub(crate) fn new(record: &Record) -> Self {
        Self::from_packed(record, Packed::of(record))
    }

    /// For a record that has been packed already.
    pub(crate) fn from_packed(record: &Record, packed: Packed) -> Self {
        let content = Content {
            packed,
            words: indexed_words(record),
        };
        let digest = Digest::of(&content.packed);
        Self {
            content,
            digest,
            revision: digest.into(),
            identity: Identity::of(record),
            is_public: record.is_public(),
        }
    }

    pub(crate) fn record(&self) -> Result<Record> {
        sound(self.content.packed.unpack())
    }
}

impl Content {
    pub(super) fn of(record: &Record) -> Self {
        Self {
            packed: Packed::of(record),
            words: indexed_words(record),
        }
    }

    /// About how many bytes it takes in memory, with its rows.
    pub(super) fn weight(&self) -> usize {
        self.packed.0.len() * 4
    }
}

/// Removing a record from the index takes the words that it was added with, so changing this takes a migration.
pub(super) fn indexed_words(record: &Record) -> [String; 4] {
    SEARCH_COLUMNS.map(|(_, _, elements)| {
        let mut column = String::new();
        for value in elements
            .iter()
            .flat_map(|element| record.root.values_of(*element))
        {
            column.reserve(value.text.len() + BETWEEN_VALUES.len());
            column.push_str(if column.is_empty() {
                ""
            } else {
                BETWEEN_VALUES
            });
            words::push_folded(&value.text, &mut column);
        }
        column
    })
}

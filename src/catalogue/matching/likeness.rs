//! How alike two records are, for when neither an identifier nor a title and location decide.

use xxhash_rust::xxh3::xxh3_64;

use crate::model::{Record, difference};
use crate::own_extension;

/// The share of their words above which two records are taken for versions of one.
pub(super) const ALIKE: f64 = 0.5;

/// The different words of a record, in whichever elements they stand, as sorted hashes.
pub(super) struct Words(pub(super) Vec<u64>);

impl Words {
    pub(super) fn of(record: &Record) -> Self {
        let mut words = Self(Vec::new());
        record.root.walk(&mut |node| {
            for value in &node.values {
                words.add(&value.text);
            }
            for extension in &node.extensions {
                words.add(&own_extension::describe(extension).1);
            }
        });

        words.0.sort_unstable();
        words.0.dedup();
        words
    }

    pub(super) fn contains(&self, word: u64) -> bool {
        self.0.binary_search(&word).is_ok()
    }

    /// The share of their words that the two have in common, from 0 to 1.
    pub(super) fn overlap(&self, other: &Self) -> f64 {
        let shared = self.0.iter().filter(|word| other.contains(**word)).count();
        let total = self.0.len() + other.0.len();
        (2 * shared) as f64 / total.max(1) as f64
    }

    /// A word in Latin letters counts without its accented ones, which a wrong encoding garbles.
    fn add(&mut self, text: &str) {
        let is_break = |character: char| character.is_ascii() && !character.is_ascii_alphanumeric();

        for word in text.split(is_break).filter(|word| !word.is_empty()) {
            let mut letters = word.to_lowercase();
            if word.bytes().any(|byte| byte.is_ascii()) {
                letters = word.to_ascii_lowercase();
                letters.retain(|character| character.is_ascii());
            }
            self.0.push(xxh3_64(letters.as_bytes()));
        }
    }
}

pub(super) fn are_alike(one: &Record, other: &Record) -> bool {
    Words::of(one).overlap(&Words::of(other)) >= ALIKE
}

/// Whether one field alone differs, while at least two others say that it is the same resource.
pub(super) fn differ_in_one_field(one: &Record, other: &Record) -> bool {
    let fields = |old, new| difference::between(old, new, own_extension::describe).len();
    let empty = Record::empty();
    fields(one, other) <= 1 && fields(&empty, one) > 2
}

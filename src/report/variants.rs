//! Spellings of one keyword, person or publisher.

use super::near::{self, Groups, Keyed};
use crate::text::words;

/// The endings by which a singular and its plural differ, longest first.
const ENDINGS: [&str; 5] = ["ies", "es", "s", "e", "y"];

/// Groups the positions of the values that are spellings of one thing. `values` come commonest
/// first, and so does each cluster.
pub(crate) fn clusters(values: &[&str]) -> Vec<Vec<usize>> {
    let folded: Vec<String> = values.iter().map(|value| words::fold(value)).collect();
    let folded: Vec<&str> = folded.iter().map(String::as_str).collect();
    let mut groups = Groups::new(values.len());

    join_by_key(values, &folded, key, &mut groups);
    join_by_key(values, &folded, words::key, &mut groups);
    join_slips(&folded, &mut groups);

    groups.finish()
}

/// A key that is the same whatever the letter case, accents, punctuation, order of words or plural
/// endings.
pub(super) fn key(text: &str) -> String {
    let folded = words::fold(text);
    let mut stems: Vec<&str> = folded.split(' ').map(stem).collect();
    stems.sort_unstable();
    stems.join(" ")
}

fn stem(word: &str) -> &str {
    ENDINGS
        .iter()
        .filter_map(|ending| word.strip_suffix(ending))
        .find(|stem| stem.len() > 2)
        .unwrap_or(word)
}

fn join_by_key(values: &[&str], folded: &[&str], key: fn(&str) -> String, groups: &mut Groups) {
    let mut keys = Vec::new();
    for (position, value) in values.iter().enumerate() {
        if !folded[position].is_empty() {
            keys.push(Keyed::new(&key(value), position as u32));
        }
    }

    near::each_neighbour(keys, |one, other, _| {
        if has_same_numbering(folded[one], folded[other]) {
            groups.join(one, other);
        }
    });
}

/// A slip joins its likeliest original, but never links two clusters.
fn join_slips(folded: &[&str], groups: &mut Groups) {
    let mut originals: Vec<usize> = (0..folded.len()).collect();
    near::each_pair(folded, |commoner, rarer| {
        if may_be_slip(folded[commoner], folded[rarer]) {
            originals[rarer] = originals[rarer].min(commoner);
        }
    });

    for (slip, &original) in originals.iter().enumerate() {
        if groups.first_of(slip) == slip && groups.first_of(original) == original {
            groups.join(original, slip);
        }
    }
}

/// Whether the one letter by which two folded texts differ could be a typing error.
fn may_be_slip(one: &str, other: &str) -> bool {
    has_same_numbering(one, other)
        && one.chars().next() == other.chars().next()
        && short_words(one).eq(short_words(other))
}

fn has_same_numbering(one: &str, other: &str) -> bool {
    near::numbering(one) == near::numbering(other)
}

/// One letter is too much of a short word to be a slip: BY-NC is not BY-ND.
fn short_words(folded: &str) -> impl Iterator<Item = &str> {
    folded.split(' ').filter(|word| word.len() <= 3)
}

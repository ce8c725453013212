//! Spellings of one keyword, person or publisher.

use super::near::{self, Groups};
use crate::text::words;

/// The same whatever the letter case, accents, punctuation, order of words or plural endings.
pub(super) fn key(text: &str) -> String {
    let folded = words::fold(text);
    let singular = |word: &str| {
        let stem = ["ies", "es", "s", "e", "y"]
            .iter()
            .find_map(|ending| word.strip_suffix(ending).filter(|stem| stem.len() > 2));
        stem.unwrap_or(word).to_owned()
    };
    let mut words: Vec<String> = folded.split(' ').map(singular).collect();
    words.sort_unstable();
    words.join(" ")
}

/// One letter is too much of these to be a slip: BY-NC is not BY-ND.
fn short_words(folded: &str) -> impl Iterator<Item = &str> {
    folded.split(' ').filter(|word| word.len() <= 3)
}

/// `values` come commonest first, and so does each cluster, which is of positions.
pub(crate) fn clusters(values: &[&str]) -> Vec<Vec<usize>> {
    let mut groups = Groups::new(values.len());
    let folded: Vec<String> = values.iter().map(|value| words::fold(value)).collect();
    for key in [key, words::key] {
        let keys = (0..)
            .zip(values)
            .filter(|(at, _)| !folded[*at as usize].is_empty());
        near::each_neighbour(
            keys.map(|(at, value)| (xxhash_rust::xxh3::xxh3_64(key(value).as_bytes()), at))
                .collect(),
            |one, other, _| {
                if near::numbering(&folded[one]) == near::numbering(&folded[other]) {
                    groups.join(one, other);
                }
            },
        );
    }
    // A slip joins its likeliest original, but never links two clusters.
    let mut originals: Vec<usize> = (0..values.len()).collect();
    near::each_pair(
        &folded.iter().map(String::as_str).collect::<Vec<_>>(),
        |one, other| {
            if near::numbering(&folded[one]) == near::numbering(&folded[other])
                && folded[one].chars().next() == folded[other].chars().next()
                && short_words(&folded[one]).eq(short_words(&folded[other]))
            {
                originals[other] = originals[other].min(one);
            }
        },
    );
    for (slip, &original) in originals.iter().enumerate() {
        if groups.first_of(slip) == slip && groups.first_of(original) == original {
            groups.join(original, slip);
        }
    }
    groups.finish()
}

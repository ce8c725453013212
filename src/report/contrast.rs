//! The old and new values of a field, side by side. Only what is the same on both sides is ever
//! left out, so a person sees every word that goes.

use std::ops::Range;

use similar::{Algorithm, DiffOp};

use crate::edit::cell::SEPARATOR;
use crate::model::difference::Difference;
use crate::text::words;

/// Sides no longer than this are given whole.
const SHORT: usize = 70;
/// How many unchanged words stand on each side of a change.
const CONTEXT_WORDS: usize = 3;
/// Comparing words takes time with the square of their number, so longer texts are given whole.
const MOST_WORDS_COMPARED: usize = 5000;
const GAP: &str = "…";
const NOTHING: &str = "(none)";

/// The two sides of a difference, each on one line.
pub(crate) struct Sides {
    pub(crate) old: String,
    pub(crate) new: String,
}

pub(crate) fn of(difference: &Difference) -> Sides {
    let old = words::squeeze(&difference.old.join(SEPARATOR));
    let new = words::squeeze(&difference.new.join(SEPARATOR));

    let is_short = old.chars().count().max(new.chars().count()) <= SHORT;
    if is_short || old.is_empty() || new.is_empty() || old == new {
        return Sides {
            old: or_nothing(old),
            new: or_nothing(new),
        };
    }
    changed_passages(&old, &new).unwrap_or(Sides { old, new })
}

fn or_nothing(text: String) -> String {
    if text.is_empty() {
        NOTHING.to_owned()
    } else {
        text
    }
}

/// The passages that differ, or `None` if the texts are too long to compare.
fn changed_passages(old: &str, new: &str) -> Option<Sides> {
    let old: Vec<&str> = old.split(' ').collect();
    let new: Vec<&str> = new.split(' ').collect();
    if old.len().max(new.len()) > MOST_WORDS_COMPARED {
        return None;
    }

    let steps = similar::capture_diff_slices(Algorithm::Myers, &old, &new);
    let passages = similar::group_diff_ops(steps, CONTEXT_WORDS);
    Some(Sides {
        old: excerpt(&old, &passages, DiffOp::old_range),
        new: excerpt(&new, &passages, DiffOp::new_range),
    })
}

/// One side's words in each passage, with a mark for each run of words that is left out.
fn excerpt(words: &[&str], passages: &[Vec<DiffOp>], side: fn(&DiffOp) -> Range<usize>) -> String {
    let mut shown = Vec::new();
    let mut end = 0;
    for range in passages
        .iter()
        .flatten()
        .map(side)
        .filter(|range| !range.is_empty())
    {
        if range.start > end {
            shown.push(GAP);
        }
        end = range.end;
        shown.extend(&words[range]);
    }

    if end < words.len() {
        shown.push(GAP);
    }
    shown.join(" ")
}

#[cfg(test)]
mod tests {
    use super::changed_passages;

    #[test]
    fn every_change_in_a_long_text_is_shown_with_its_neighbours() {
        let old = "a b c d e LOST f g h i j k l m n o p q GONE";
        let new = "a b c d e f g h i j k l m n o p q here";

        let sides = changed_passages(old, new).unwrap();

        assert_eq!(sides.old, "… c d e LOST f g h … o p q GONE");
        assert_eq!(sides.new, "… c d e f g h … o p q here");
    }
}

//! The words of a search that say who a resource is for, or that it should cost nothing.

use super::Word;
use crate::model::{Span, level};

const OLDEST: u8 = 99;

/// Something that makes a record preferable, though none is ruled out for lacking it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Wish {
    /// The ages, with the folded words that were read as them.
    Ages {
        said: String,
        ages: Span,
    },
    Free,
}

/// A wish at the start of some words.
struct Reading {
    wish: Wish,
    length: usize,
    /// Whether records may also have the words themselves, as they may "KS2" and "free".
    are_words_too: bool,
}

/// Takes the wishes out of `words`.
pub(super) fn take_from(words: &mut Vec<Word>) -> Vec<Wish> {
    let folded: Vec<&str> = words.iter().map(|word| word.folded.as_str()).collect();
    let mut wishes = Vec::new();
    let mut rest = Vec::new();

    let mut position = 0;
    while position < words.len() {
        let Some(reading) = at_start(&folded[position..]) else {
            rest.push(words[position].clone());
            position += 1;
            continue;
        };

        if reading.are_words_too {
            let said = &folded[position..position + reading.length];
            rest.extend(said.iter().copied().map(Word::optional));
        }
        if !wishes.contains(&reading.wish) {
            wishes.push(reading.wish);
        }
        position += reading.length;
    }

    *words = rest;
    wishes
}

fn at_start(words: &[&str]) -> Option<Reading> {
    if let Some(("free", rest)) = words.split_first().map(|(first, rest)| (*first, rest)) {
        return Some(Reading {
            wish: Wish::Free,
            length: if rest.starts_with(&["of", "charge"]) {
                3
            } else {
                1
            },
            are_words_too: !rest.starts_with(&["of", "charge"]),
        });
    }

    let level = level::at_start(words).filter(|level| level.is_unmistakable);
    let (ages, length) = stated_ages(words).or(level.map(|level| (level.ages, level.length)))?;
    Some(Reading {
        wish: Wish::Ages {
            said: words[..length].join(" "),
            ages,
        },
        length,
        // A bare number would match every "Part 4".
        are_words_too: length == 1,
    })
}

/// As in `age 9`, `ages 7 to 11` and `9-year-olds`, with the number of words taken.
fn stated_ages(words: &[&str]) -> Option<(Span, usize)> {
    if let ["age" | "ages" | "aged", rest @ ..] = words {
        let (ages, length) = range(rest)?;
        let has_unit = matches!(rest.get(length), Some(&("years" | "yrs")));
        return Some((ages, 1 + length + usize::from(has_unit)));
    }

    let (ages, length) = range(words)?;
    match words[length..] {
        ["year" | "years" | "yr", "old" | "olds", ..] => Some((ages, length + 2)),
        _ => None,
    }
}

/// One age, or two with or without a word between them. Folding has taken out any hyphen.
fn range(words: &[&str]) -> Option<(Span, usize)> {
    let low = number(words.first()?)?;
    let gap = usize::from(matches!(words.get(1), Some(&("to" | "and" | "or"))));

    match words.get(1 + gap).and_then(|word| number(word)) {
        Some(high) if high >= low => Some((Span { low, high }, 2 + gap)),
        _ => Some((Span::at(low), 1)),
    }
}

fn number(word: &str) -> Option<f64> {
    const NAMES: [&str; 18] = [
        "one",
        "two",
        "three",
        "four",
        "five",
        "six",
        "seven",
        "eight",
        "nine",
        "ten",
        "eleven",
        "twelve",
        "thirteen",
        "fourteen",
        "fifteen",
        "sixteen",
        "seventeen",
        "eighteen",
    ];

    let named = (1..)
        .zip(NAMES)
        .find(|(_, name)| *name == word)
        .map(|(age, _)| age);
    let age = named.or_else(|| word.parse::<u8>().ok())?;
    (age <= OLDEST).then_some(f64::from(age))
}

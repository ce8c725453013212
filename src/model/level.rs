//! The ages that an educational level implies, from `vocabularies/ages.tsv`.

use std::sync::LazyLock;

use super::Span;

/// In England, Year 1 is for children who are five when it begins.
const AGE_IN_YEAR_ZERO: f64 = 4.0;
/// In the United States, first grade is for children who are six when it begins.
const AGE_IN_GRADE_ZERO: f64 = 5.0;
const LAST_SCHOOL_YEAR: u8 = 13;

/// One name of a level.
struct Level {
    words: Vec<&'static str>,
    ages: Span,
    /// Whether the name means this level even among the words of a search.
    is_unmistakable: bool,
}

/// A level that is named at the start of some words.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Named {
    pub(crate) ages: Span,
    /// How many words the name takes.
    pub(crate) length: usize,
    pub(crate) is_unmistakable: bool,
}

static LEVELS: LazyLock<Vec<Level>> = LazyLock::new(|| {
    let mut levels = Vec::new();
    for line in include_str!("../../vocabularies/ages.tsv").lines() {
        if let [names, low, high, asked] = line.split('\t').collect::<Vec<_>>()[..]
            && let (Ok(low), Ok(high)) = (low.parse(), high.parse())
        {
            levels.extend(names.split(", ").map(|name| Level {
                words: name.split(' ').collect(),
                ages: Span { low, high },
                is_unmistakable: asked == "yes",
            }));
        }
    }
    levels
});

/// The level with the longest name that these folded words start with.
pub(crate) fn at_start(words: &[&str]) -> Option<Named> {
    let listed = LEVELS
        .iter()
        .filter(|level| words.starts_with(&level.words));
    let longest = listed
        .max_by_key(|level| level.words.len())
        .map(|level| Named {
            ages: level.ages,
            length: level.words.len(),
            is_unmistakable: level.is_unmistakable,
        });
    longest.or_else(|| school_year(words))
}

/// The ages of each level that is named anywhere in a folded text.
pub(crate) fn implied_by(folded: &str) -> Vec<Span> {
    let words: Vec<&str> = folded.split(' ').collect();
    let mut ages = Vec::new();
    let mut position = 0;
    while position < words.len() {
        match at_start(&words[position..]) {
            Some(level) => {
                ages.push(level.ages);
                position += level.length;
            }
            None => position += 1,
        }
    }
    ages
}

/// As in `Year 4`, `Grade 3` and `3rd grade`.
fn school_year(words: &[&str]) -> Option<Named> {
    let (number, age_in_zero) = match *words {
        ["year" | "yr", number, ..] => (number, AGE_IN_YEAR_ZERO),
        ["grade", number, ..] => (number, AGE_IN_GRADE_ZERO),
        [ordinal, "grade" | "graders", ..] => (
            ordinal.trim_end_matches(char::is_alphabetic),
            AGE_IN_GRADE_ZERO,
        ),
        _ => return None,
    };

    let year = number
        .parse::<u8>()
        .ok()
        .filter(|year| (1..=LAST_SCHOOL_YEAR).contains(year))?;
    let low = age_in_zero + f64::from(year);
    Some(Named {
        ages: Span {
            low,
            high: low + 1.0,
        },
        length: 2,
        is_unmistakable: true,
    })
}

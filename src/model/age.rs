//! Age ranges: `7-11`, `18-`, and the same in a few words.

use super::{Reading, Span};
use crate::text::words;

/// Words that can stand round ages without changing them. Any other ("Year 9", "Key Stage 2") means it is no age.
const FILLERS: &[&str] = &[
    "age", "ages", "aged", "years", "yrs", "old", "to", "and", "or", "ans", "anos", "jaar",
    "jahre", "a", "de", "do", "dos", "em", "ou", "van", "tot", "von", "bis",
];
const UPWARDS: &[&str] = &[
    "from", "over", "above", "up", "older", "partir", "acima", "mais", "diante", "ab", "vanaf",
];
const DOWNWARDS: &[&str] = &["under", "below", "younger"];

/// Only a bare range is tidied: words in a language string are the author's.
pub(crate) fn tidy(text: &str) -> Reading {
    let is_age = |text: &str| {
        (1..=3).contains(&text.len()) && text.bytes().all(|byte| byte.is_ascii_digit())
    };
    let range = ["-", "–", " to "]
        .iter()
        .find_map(|dash| text.split_once(dash))
        .map(|(a, b)| (a.trim(), b.trim()));
    Reading::of(
        text,
        range
            .filter(|(a, b)| is_age(a) && is_age(b))
            .map(|(a, b)| format!("{a}-{b}")),
    )
}

pub(crate) fn span(text: &str) -> Option<Span> {
    let folded = words::fold(text);
    let (ages, words): (Vec<&str>, Vec<&str>) = folded
        .split(' ')
        .partition(|word| word.parse::<u8>().is_ok());
    if !words.iter().all(|word| {
        [FILLERS, UPWARDS, DOWNWARDS]
            .iter()
            .any(|list| list.contains(word))
    }) {
        return None;
    }
    let ages: Vec<f64> = ages.iter().filter_map(|age| age.parse().ok()).collect();
    let says = |list: &[&str]| words.iter().any(|word| list.contains(word));
    Some(match ages[..] {
        [] => return None,
        [high]
            if says(DOWNWARDS) || folded.starts_with("up to") || text.starts_with(['-', '<']) =>
        {
            Span { low: 0.0, high }
        }
        [low] if says(UPWARDS) || text.contains(['-', '+', '>']) => Span {
            low,
            high: f64::MAX,
        },
        _ => Span {
            low: ages.iter().copied().fold(f64::MAX, f64::min),
            high: ages.iter().copied().fold(0.0, f64::max),
        },
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ranges_are_read_by_meaning() {
        for (text, low, high) in [
            ("7-11", 7.0, 11.0),
            ("9", 9.0, 9.0),
            ("Age 7 to 90", 7.0, 90.0),
            ("7,8,9,10", 7.0, 10.0),
            ("18-", 18.0, f64::MAX),
            ("16+", 16.0, f64::MAX),
            ("a partir de 15 anos", 15.0, f64::MAX),
            ("up to 5", 0.0, 5.0),
        ] {
            assert_eq!(span(text), Some(Span { low, high }), "{text}");
        }
    }

    #[test]
    fn a_school_year_is_no_age() {
        assert_eq!(
            [span("Year 9"), span("Key Stage 2"), span("adults")],
            [None; 3]
        );
    }

    #[test]
    fn only_a_bare_range_is_tidied() {
        assert_eq!(tidy("7 to 11"), Reading::Tidied("7-11".to_owned()));
        assert_eq!(tidy("7 to 11 years"), Reading::AsWritten);
    }
}

//! Age ranges: `7-11`, `18-`, and the same in a few words.

use super::{Reading, Span};
use crate::text::words;

/// Words that can stand round ages without changing them. Any other, as in "Year 9" or "Key Stage
/// 2", means that the text is no age.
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
    Reading::of(text, bare_range(text))
}

fn bare_range(text: &str) -> Option<String> {
    let is_age =
        |end: &str| (1..=3).contains(&end.len()) && end.bytes().all(|byte| byte.is_ascii_digit());

    if let Some(low) = text.strip_suffix('+') {
        return is_age(low).then(|| format!("{low}-"));
    }

    let (low, high) = ["-", "–", " to "]
        .iter()
        .find_map(|dash| text.split_once(dash))?;
    let low = low.trim();
    let high = high.trim();
    (is_age(low) && is_age(high)).then(|| format!("{low}-{high}"))
}

/// The years of age that a text covers.
pub(crate) fn span(text: &str) -> Option<Span> {
    let folded = words::fold(text);
    let mut ages = Vec::new();
    let mut goes_up = text.contains(['-', '+', '>']);
    let mut goes_down = text.starts_with(['-', '<']) || folded.starts_with("up to");

    for word in words_of(text) {
        let word = word.as_str();
        if let Some(age) = number(word) {
            ages.push(Span::at(age));
        } else if UPWARDS.contains(&word) {
            goes_up = true;
        } else if DOWNWARDS.contains(&word) {
            goes_down = true;
        } else if !FILLERS.contains(&word) {
            return None;
        }
    }

    // Only a lone age is open at one end.
    let is_alone = ages.len() == 1;
    let mut span = ages.into_iter().reduce(Span::with)?;
    if is_alone && goes_down {
        span.low = 0.0;
    } else if is_alone && goes_up {
        span.high = f64::MAX;
    }
    Some(span)
}

/// The folded words of a text, with a number such as `2.5` kept whole.
fn words_of(text: &str) -> Vec<String> {
    let mut found = Vec::new();
    for piece in text.split(|c: char| !c.is_alphanumeric() && c != '.') {
        if number(piece).is_some() {
            found.push(piece.to_owned());
        } else {
            found.extend(words::fold(piece).split_whitespace().map(str::to_owned));
        }
    }
    found
}

fn number(word: &str) -> Option<f64> {
    let (years, fraction) = word.split_once('.').unwrap_or((word, ""));
    years.parse::<u8>().ok()?;
    if !fraction.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    word.parse().ok()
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

//! Dates that are no one day, month or year, such as `c. 1920`, `1920s` and `2019/20`. They stay
//! as they are written, and this says which days they cover.

use super::{Date, digits, span};
use crate::model::Span;

/// A longer text is a sentence, and not a date.
const LONGEST: usize = 60;
/// Words that leave a period as it is. Nobody knows how wide "about" is, or when winter ends.
const HEDGES: &[&str] = &[
    "c",
    "ca",
    "circa",
    "about",
    "approx",
    "approximately",
    "around",
    "probably",
    "um",
    "vers",
    "hacia",
    "rond",
    "early",
    "mid",
    "late",
    "the",
    "spring",
    "summer",
    "autumn",
    "fall",
    "winter",
    "term",
    "semester",
    "ws",
    "wise",
    "ss",
    "sose",
    "copyright",
    "ad",
    "between",
    "from",
];
const BEFORE: [&str; 5] = ["before ", "pre-", "pre ", "vor ", "avant "];
const AFTER: [&str; 6] = ["after ", "since ", "post-", "post ", "seit ", "depuis "];
const BETWEEN: [&str; 7] = ["-", "/", " to ", " and ", " or ", " bis ", ", "];
/// What follows the first year of a decade.
const DECADES: [&str; 4] = ["s", "'s", "’s", "er"];

/// The days covered, as `YYYYMMDD`.
pub(super) fn days(text: &str) -> Option<Span> {
    if text.len() > LONGEST {
        return None;
    }

    let text = text.to_lowercase().replace(['–', '—'], "-");
    let text = text.replace(['[', ']', '(', ')', '©', '~'], " ");
    let text = text.trim();
    single(text)
        .or_else(|| open(text))
        .or_else(|| range(text))
        .or_else(|| sound_start(text))
}

/// Reads a day whose time is garbled, or a date with zeros for what is not known, as `2005-05-00`.
fn sound_start(text: &str) -> Option<Span> {
    let (day, time) = text.split_at_checked("2004-05-03".len())?;
    let time = time.strip_prefix(['t', ' ']).unwrap_or(time);
    let is_time = time.len() <= "10.15.00".len()
        && time
            .chars()
            .all(|c| c.is_ascii_digit() || ".:;".contains(c));

    if !is_time || !day.split('-').map(str::len).eq([4, 2, 2]) {
        return None;
    }
    span(day.trim_end_matches("-00"))
}

/// Reads `before 1900`, `since 1990` or `1990-`.
fn open(text: &str) -> Option<Span> {
    let mut days = Span::EVERYTHING;
    if let Some(end) = BEFORE.iter().find_map(|word| text.strip_prefix(word)) {
        days.high = single(end)?.low.next_down();
        return Some(days);
    }

    let start = AFTER.iter().find_map(|word| text.strip_prefix(word));
    let start = start.or(text
        .strip_suffix("present")
        .unwrap_or(text)
        .trim_end()
        .strip_suffix('-'));
    days.low = single(start?)?.low;
    Some(days)
}

/// Reads `1914-1918`, `1914-18` or `2020-09-01/2021-07-31`.
fn range(text: &str) -> Option<Span> {
    let mut breaks = BETWEEN.iter().flat_map(|sign| text.match_indices(sign));
    breaks.find_map(|(at, sign)| {
        let first = &text[..at];
        let last = &text[at + sign.len()..];
        let whole = || {
            let start = single(first)?;
            let end = single(last)?;
            (start.low <= end.high).then(|| start.with(end))
        };
        whole().or_else(|| shortened(&unhedged(first), last.trim()))
    })
}

/// A range of years whose end has lost its century. `2004/05` could be May too, which it covers.
fn shortened(first: &str, last: &str) -> Option<Span> {
    let start: i16 = digits(first, 4..=4)?;
    let ending: i16 = digits(last, 1..=2)?;
    let unit = 10_i16.pow(last.len() as u32);

    let mut end = start - start % unit + ending;
    if end <= start {
        end += unit;
        if end > start + 1 && (1..=12).contains(&ending) {
            return Some(Date::of_month(first, last)?.span());
        }
    }
    Some(years(start, end))
}

/// A date, a decade or a century, with any hedges round it.
fn single(text: &str) -> Option<Span> {
    let text = unhedged(text);
    span(text.trim_end_matches('?'))
        .or_else(|| span(&text.to_uppercase()))
        .or_else(|| decade(&text))
        .or_else(|| century(&text))
}

fn unhedged(text: &str) -> String {
    let mut kept = Vec::new();
    for word in text.split_whitespace() {
        // A hedge may be joined to its year, as in `c.1920` and `mid-1920s`.
        let rest = word.trim_start_matches(char::is_alphabetic);
        if HEDGES.contains(&&word[..word.len() - rest.len()]) {
            kept.push(rest.trim_start_matches(['.', '-']));
        } else {
            kept.push(word);
        }
    }
    kept.join(" ").trim_matches([' ', '.']).to_owned()
}

/// Reads `1920s`, and the `192-` and `19--` of library catalogues. `1800s` may be a century.
fn decade(text: &str) -> Option<Span> {
    let text = text.trim_end_matches('?');
    if let Some(year) = DECADES.iter().find_map(|ending| text.strip_suffix(ending)) {
        let start: i16 = digits(year, 4..=4)?;
        return match start % 100 {
            0 => Some(years(start, start + 99)),
            within if within % 10 == 0 => Some(years(start, start + 9)),
            _ => None,
        };
    }

    let known = text.trim_end_matches(['-', 'x', 'u']);
    if text.len() != 4 || !(2..=3).contains(&known.len()) {
        return None;
    }
    let start = digits(&format!("{known:0<4}"), 4..=4)?;
    let end = digits(&format!("{known:9<4}"), 4..=4)?;
    Some(years(start, end))
}

/// Reads `19th century` as 1800 to 1899.
fn century(text: &str) -> Option<Span> {
    let ordinal = text.strip_suffix("century")?.trim_end_matches([' ', '-']);
    let number: i16 = digits(ordinal.trim_end_matches(char::is_alphabetic), 1..=2)?;
    let start = (number - 1) * 100;
    Some(years(start, start + 99))
}

fn years(first: i16, last: i16) -> Span {
    Date::whole_year(first)
        .span()
        .with(Date::whole_year(last).span())
}

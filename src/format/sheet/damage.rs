//! What spreadsheet programs do to cells that nobody has edited.

use crate::edit::cell;
use crate::model::{date, duration};

/// Why `new` looks like `old` damaged, rather than edited.
pub(crate) fn of(old: &str, new: &str) -> Option<&'static str> {
    let number = |text: &str| {
        text.replace(',', ".")
            .parse::<f64>()
            .ok()
            .filter(|_| text.contains(|c: char| c.is_ascii_digit()))
    };
    let is_scientific = new.contains(['E', 'e']) && number(new).is_some() && number(old).is_some();
    let is_range = old
        .split_once(['-', '/'])
        .is_some_and(|(low, high)| low.parse::<u16>().is_ok() && high.parse::<u16>().is_ok());
    let is_same_day = date::span(old)
        .zip(date::span(new))
        .is_some_and(|(old_days, new_days)| old_days.overlaps(new_days));
    let checks = [
        (
            is_scientific,
            "a number has been turned into scientific notation",
        ),
        (
            number(old).is_some()
                && number(old) == number(new)
                && old.starts_with('0')
                && !new.starts_with('0'),
            "its leading zeros have been lost",
        ),
        (
            number(old)
                .zip(number(new))
                .is_some_and(|(old, new)| (old - new).abs() <= old.abs() * 1e-14),
            "a number has been respelt",
        ),
        (
            old.strip_suffix('-')
                .is_some_and(|digits| new.strip_prefix('-') == Some(digits)),
            "it has been turned into a negative number",
        ),
        (
            is_same_day && old.len() > 4 && is_respelt(old, new),
            "a date has been respelt",
        ),
        (
            is_range
                && looks_like_date(new)
                && !(date::standard(old).is_some()
                    && date::standard(new).is_some_and(|standard| standard == new)),
            "it has been turned into a date",
        ),
        (
            old.contains(':')
                && duration::seconds(old).is_some()
                && duration::seconds(old)
                    == duration::seconds(new.trim_end_matches(['A', 'P', 'M', ' '])),
            "a time has been respelt",
        ),
        (
            old.contains(':') && new.starts_with(old.trim_start_matches('0')) && new.ends_with('M'),
            "a time has been respelt",
        ),
        (has_lost_letters(old, new), "its accents have been damaged"),
        (
            matches!(new, "TRUE" | "FALSE") && old.eq_ignore_ascii_case(new),
            "it has been turned into a truth value",
        ),
        (
            new.starts_with('#') && new.ends_with(['!', '?']) && !new.contains(' ')
                || new.starts_with("Err:"),
            "it has been run as a formula",
        ),
        (
            new.chars().count() >= cell::EXCEL_CHARACTERS - 10 && old.starts_with(new),
            "it has been cut short",
        ),
    ];
    checks
        .into_iter()
        .find(|(is_so, _)| *is_so)
        .map(|(_, reason)| reason)
}

/// A person who narrows 2021-04 to a day does not choose the first, or write it another way.
fn is_respelt(old: &str, new: &str) -> bool {
    let is_standard = date::standard(new).is_some_and(|standard| standard == new);
    let is_settled = date::standard(old).is_none() && is_standard;
    !is_settled
        && (!is_standard
            || old.starts_with(new) && old.len() > 10
            || new == format!("{old}-01")
            || date::standard(old).as_deref() == Some(new)
            || new.starts_with(old) && old.len() >= 10)
}

/// `07-Nov`, `Jul-11`, `11/07/2026` or `07/11/26`.
fn looks_like_date(text: &str) -> bool {
    let parts: Vec<&str> = text
        .split(['-', '/', '.', ' '])
        .filter(|part| !part.is_empty())
        .collect();
    let is_number = |part: &&str| part.parse::<u16>().is_ok();
    let is_month =
        |part: &&str| part.len() == 3 && date::standard(&format!("{part} 2000")).is_some();
    parts.iter().all(|part| is_number(part) || is_month(part))
        && (parts.len() == 3 || (parts.len() == 2 && parts.iter().any(is_month)))
}

/// Saved in an encoding that lacks its letters, or opened in the wrong one.
fn has_lost_letters(old: &str, new: &str) -> bool {
    let marks = |text: &str| text.matches(['?', char::REPLACEMENT_CHARACTER]).count();
    let foreign = |text: &str| {
        text.chars()
            .filter(|c| !c.is_ascii() && *c != char::REPLACEMENT_CHARACTER)
            .count()
    };
    let misread = |letter: char| {
        new.contains(
            &*encoding_rs::WINDOWS_1252
                .decode(letter.to_string().as_bytes())
                .0,
        )
    };
    (marks(new) > marks(old) && foreign(new) < foreign(old))
        || old
            .chars()
            .filter(|letter| !letter.is_ascii())
            .any(|letter| !new.contains(letter) && misread(letter))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn damage_is_told_from_an_edit() {
        let damaged = [
            ("7-11", "07-Nov"),
            ("7-11", "2026-11-07"),
            ("08-27", "27-Aug"),
            ("0123", "123"),
            ("1.0", "1"),
            ("9780140449136", "9.78E+12"),
            ("2021-03-04", "04/03/2021"),
            ("2021-04", "Apr-21"),
            ("2021-04", "2021-04-01"),
            ("Łódź café", "?ód? café"),
            ("café", "cafÃ©"),
        ];
        for (old, new) in damaged {
            assert!(of(old, new).is_some(), "{old} {new}");
        }
        for (old, new) in [
            ("7-11", "7-12"),
            ("2021-03-04", "2021-03-05"),
            ("2021", "2021-04"),
            ("03/04/2005", "2005-04-03"),
            ("1.0", "1.1"),
            ("Why", "Why?"),
            ("cafe", "café"),
        ] {
            assert_eq!(of(old, new), None, "{old} {new}");
        }
    }
}

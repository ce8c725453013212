//! What spreadsheet programs do to cells that nobody has edited.

use encoding_rs::WINDOWS_1252;

use crate::edit::cell;
use crate::model::{date, duration};

/// A spreadsheet keeps about 15 digits of a number.
const PRECISION: f64 = 1e-14;
/// The length of `2021`.
const YEAR_LENGTH: usize = 4;
/// The length of `2021-04-01`.
const DAY_LENGTH: usize = 10;

/// Why `new` looks like `old` damaged, rather than edited.
pub(crate) fn of(old: &str, new: &str) -> Option<&'static str> {
    to_number(old, new)
        .or_else(|| to_date(old, new))
        .or_else(|| to_time(old, new))
        .or_else(|| to_text(old, new))
}

fn to_number(old: &str, new: &str) -> Option<&'static str> {
    if let Some(digits) = old.strip_suffix('-')
        && new.strip_prefix('-') == Some(digits)
    {
        return Some("it has been turned into a negative number");
    }

    let old_number = number(old)?;
    let new_number = number(new)?;
    if new.contains(['E', 'e']) {
        Some("a number has been turned into scientific notation")
    } else if old_number == new_number && old.starts_with('0') && !new.starts_with('0') {
        Some("its leading zeros have been lost")
    } else if (old_number - new_number).abs() <= old_number.abs() * PRECISION {
        Some("a number has been respelt")
    } else {
        None
    }
}

/// Words such as `infinity` would parse too, but are no numbers here.
fn number(text: &str) -> Option<f64> {
    if !text.contains(|letter: char| letter.is_ascii_digit()) {
        return None;
    }
    text.replace(',', ".").parse().ok()
}

fn to_date(old: &str, new: &str) -> Option<&'static str> {
    if let Some(old_days) = date::span(old)
        && let Some(new_days) = date::span(new)
        && old_days.overlaps(new_days)
        && old.len() > YEAR_LENGTH
        && is_respelt_date(old, new)
    {
        return Some("a date has been respelt");
    }

    let is_range = old
        .split_once(['-', '/'])
        .is_some_and(|(low, high)| is_small_number(low) && is_small_number(high));
    let is_edited_date = date::standard(old).is_some() && is_standard_date(new);
    if is_range && looks_like_date(new) && !is_edited_date {
        return Some("it has been turned into a date");
    }
    None
}

/// A person who narrows 2021-04 to a day does not choose the first, or write it another way.
fn is_respelt_date(old: &str, new: &str) -> bool {
    if !is_standard_date(new) {
        return true;
    }
    // A date with two readings has been settled by a person.
    let Some(standard) = date::standard(old) else {
        return false;
    };

    let has_lost_time = old.starts_with(new) && old.len() > DAY_LENGTH;
    let has_gained_time = new.starts_with(old) && old.len() >= DAY_LENGTH;
    let has_gained_first_day = new.strip_suffix("-01") == Some(old);
    standard == new || has_lost_time || has_gained_time || has_gained_first_day
}

fn is_standard_date(text: &str) -> bool {
    date::standard(text).as_deref() == Some(text)
}

/// Whether the text is like `07-Nov`, `Jul-11`, `11/07/2026` or `07/11/26`.
fn looks_like_date(text: &str) -> bool {
    let is_month =
        |part: &str| part.len() == 3 && date::standard(&format!("{part} 2000")).is_some();
    let parts: Vec<&str> = text
        .split(['-', '/', '.', ' '])
        .filter(|part| !part.is_empty())
        .collect();

    let has_month_name = parts.iter().any(|part| is_month(part));
    parts
        .iter()
        .all(|part| is_small_number(part) || is_month(part))
        && (parts.len() == 3 || (parts.len() == 2 && has_month_name))
}

fn is_small_number(text: &str) -> bool {
    text.parse::<u16>().is_ok()
}

fn to_time(old: &str, new: &str) -> Option<&'static str> {
    if !old.contains(':') {
        return None;
    }

    let seconds = duration::seconds(old);
    let on_the_clock = new.trim_end_matches(['A', 'P', 'M', ' ']);
    let is_same_time = seconds.is_some() && seconds == duration::seconds(on_the_clock);
    let is_time_of_day = new.starts_with(old.trim_start_matches('0')) && new.ends_with('M');
    (is_same_time || is_time_of_day).then_some("a time has been respelt")
}

fn to_text(old: &str, new: &str) -> Option<&'static str> {
    let is_excel_error = new.starts_with('#') && new.ends_with(['!', '?']) && !new.contains(' ');
    let fills_cell = new.chars().count() >= cell::EXCEL_CHARACTERS - 10;

    if has_lost_letters(old, new) || has_misread_letters(old, new) {
        Some("its accents have been damaged")
    } else if matches!(new, "TRUE" | "FALSE") && old.eq_ignore_ascii_case(new) {
        Some("it has been turned into a truth value")
    } else if is_excel_error || new.starts_with("Err:") {
        Some("it has been run as a formula")
    } else if fills_cell && old.starts_with(new) {
        Some("it has been cut short")
    } else {
        None
    }
}

/// Whether the text was saved in an encoding that lacks its letters.
fn has_lost_letters(old: &str, new: &str) -> bool {
    let marks = |text: &str| text.matches(['?', char::REPLACEMENT_CHARACTER]).count();
    let is_foreign = |letter: char| !letter.is_ascii() && letter != char::REPLACEMENT_CHARACTER;

    marks(new) > marks(old) && new.matches(is_foreign).count() < old.matches(is_foreign).count()
}

/// Whether UTF-8 was opened as Windows-1252.
fn has_misread_letters(old: &str, new: &str) -> bool {
    old.matches(|letter: char| !letter.is_ascii())
        .any(|letter| {
            let (misread, ..) = WINDOWS_1252.decode(letter.as_bytes());
            !new.contains(letter) && new.contains(&*misread)
        })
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

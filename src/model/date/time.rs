//! The time of day that may follow a date.

use super::{digits, is_digits};

/// What the hours, the minutes and the seconds must each stay below.
const LIMITS: [u8; 3] = [24, 60, 60];

/// A date without its time, and the time as LOM appends it, which is empty if there is none.
/// Gives nothing if what stands in the place of a time is not one.
pub(super) fn split_off(text: &str) -> Option<(&str, String)> {
    // XML Schema lets a day have a time zone. LOM does not, and the day is the same without it.
    if let Some((day, zone)) = text.split_at_checked("2004-05-03".len())
        && day.split('-').map(str::len).eq([4, 2, 2])
        && (zone == "Z" || zone.contains(':'))
        && zone_in_lom(zone).is_some()
    {
        return Some((day, String::new()));
    }

    match separator(text) {
        Some(at) => Some((&text[..at], in_lom(&text[at + 1..])?)),
        None => Some((text, String::new())),
    }
}

/// Where the `T` after a digit is, or else the last space before a colon.
fn separator(text: &str) -> Option<usize> {
    let mut pairs = text.as_bytes().windows(2);
    match pairs.position(|pair| pair[0].is_ascii_digit() && pair[1] == b'T') {
        Some(digit) => Some(digit + 1),
        None => text[..text.find(':')?].rfind(' '),
    }
}

fn in_lom(text: &str) -> Option<String> {
    // Ruby and many site generators put a space before the zone, or give its name.
    let text = text.replace("UTC", "Z").replace("GMT", "Z");
    let text = text
        .replace(" Z", "Z")
        .replace(" +", "+")
        .replace(" -", "-");

    let (clock, zone) = text.split_at(text.find(['Z', '+', '-']).unwrap_or(text.len()));
    let (clock, fraction) = match clock.split_once(['.', ',']) {
        Some((clock, fraction)) => (clock, Some(fraction)),
        None => (clock, None),
    };

    let mut parts = Vec::new();
    for (position, part) in fields(clock).into_iter().enumerate() {
        let number: u8 = digits(part, 1..=2)?;
        if number >= *LIMITS.get(position)? {
            return None;
        }
        parts.push(format!("{number:02}"));
    }

    let fraction = match fraction {
        Some(given) if parts.len() == 3 && !given.is_empty() && is_digits(given) => given,
        Some(_) => return None,
        None if zone.is_empty() => return Some(format!("T{}", parts.join(":"))),
        // The IEEE schema allows a time zone only after a fraction of a second.
        None => "0",
    };

    parts.resize(3, "00".to_owned());
    let zone = zone_in_lom(zone)?;
    Some(format!("T{}.{fraction}{zone}", parts.join(":")))
}

/// The hours, minutes and seconds of `10:15:00` or of `101500`.
fn fields(clock: &str) -> Vec<&str> {
    if is_digits(clock) && matches!(clock.len(), 4 | 6) {
        let starts = (0..clock.len()).step_by(2);
        return starts.map(|start| &clock[start..start + 2]).collect();
    }
    clock.split(':').collect()
}

fn zone_in_lom(zone: &str) -> Option<String> {
    if zone.is_empty() || zone == "Z" {
        return Some(zone.to_owned());
    }

    let offset = zone.strip_prefix(['+', '-'])?;
    let (hours, rest) = offset.split_at_checked(2)?;
    let minutes = match rest {
        "" => "00",
        _ => rest.strip_prefix(':').unwrap_or(rest),
    };

    let is_real = digits::<u8>(hours, 2..=2)? < 24 && digits::<u8>(minutes, 2..=2)? < 60;
    is_real.then(|| format!("{}{hours}:{minutes}", &zone[..1]))
}

//! Durations: LOM's form of ISO 8601, clock times, and words such as `45 min`.

use std::ops::Range;

use super::Reading;

/// A count of each unit, in the order of [`UNITS`].
#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Duration([f64; 6]);

/// One of the units that LOM's durations count.
struct Unit {
    /// The letter that follows its count in ISO 8601.
    letter: char,
    /// What a listing calls it.
    name: &'static str,
    seconds: f64,
}

const YEARS: usize = 0;
const MONTHS: usize = 1;
const DAYS: usize = 2;
const HOURS: usize = 3;
const MINUTES: usize = 4;
const SECONDS: usize = 5;

/// The units that come before ISO's `T`, and those that come after it.
const DATE_UNITS: Range<usize> = YEARS..HOURS;
const TIME_UNITS: Range<usize> = HOURS..SECONDS + 1;

const UNITS: [Unit; 6] = [
    Unit::new('Y', "year", 365.0 * 86_400.0),
    Unit::new('M', "month", 30.0 * 86_400.0),
    Unit::new('D', "day", 86_400.0),
    Unit::new('H', "h", 3600.0),
    Unit::new('M', "min", 60.0),
    Unit::new('S', "s", 1.0),
];

pub(crate) fn tidy(text: &str) -> Reading {
    if let Some(duration) = Duration::from_lom(text) {
        let has_only_months = duration.0[MONTHS] > 0.0 && !text.contains(['Y', 'D', 'T']);
        return if has_only_months {
            Reading::Doubtful("this means months; minutes need PT")
        } else {
            Reading::AsWritten
        };
    }

    match Duration::from_other(text) {
        Some(duration) => Reading::Tidied(duration.in_lom()),
        None if numbers(text, ':').is_some_and(|parts| parts.len() <= 2) => {
            Reading::Doubtful("it does not say whether it counts hours, minutes or seconds")
        }
        None => Reading::AsWritten,
    }
}

/// The duration in LOM's form, if `text` can be read.
pub(crate) fn standard(text: &str) -> Option<String> {
    match Duration::from_lom(text) {
        Some(_) => Some(text.to_owned()),
        None => Duration::from_other(text).map(Duration::in_lom),
    }
}

/// The duration as IMS 1.1 writes it: `0000-00-00T01:20:00`.
pub(crate) fn on_clock(text: &str) -> Option<String> {
    let [years, months, days, hours, minutes, seconds] = Duration::from_lom(text)?.0;
    if years >= 100.0 {
        return None;
    }

    Some(format!(
        "{years:04}-{months:02}-{days:02}T{hours:02}:{minutes:02}:{seconds:02}"
    ))
}

pub(crate) fn seconds(text: &str) -> Option<f64> {
    let counts = Duration::read(text)?.0.into_iter().zip(&UNITS);
    Some(counts.map(|(count, unit)| count * unit.seconds).sum())
}

/// The duration in everyday units, as in `1 h 20 min`.
pub(crate) fn friendly(text: &str) -> Option<String> {
    let mut counts = Duration::read(text)?.0;
    for unit in [SECONDS, MINUTES] {
        counts[unit - 1] += (counts[unit] / 60.0).floor();
        counts[unit] = to_thousandths(counts[unit] % 60.0);
    }

    let mut parts = Vec::new();
    for (unit, count) in counts.into_iter().enumerate() {
        if count > 0.0 {
            let is_plural = DATE_UNITS.contains(&unit) && count != 1.0;
            let ending = if is_plural { "s" } else { "" };
            parts.push(format!("{count} {}{ending}", UNITS[unit].name));
        }
    }

    if parts.is_empty() {
        return Some("0 min".to_owned());
    }
    Some(parts.join(" "))
}

impl Unit {
    const fn new(letter: char, name: &'static str, seconds: f64) -> Self {
        Self {
            letter,
            name,
            seconds,
        }
    }
}

impl Duration {
    fn read(text: &str) -> Option<Self> {
        Self::from_lom(text).or_else(|| Self::from_other(text))
    }

    fn from_lom(text: &str) -> Option<Self> {
        let body = text.strip_prefix('P')?;
        if !body.contains(|c: char| c.is_ascii_digit()) {
            return None;
        }

        let (date, time) = body.split_once('T').unwrap_or((body, ""));
        let mut duration = Self::default();
        duration.read_counts(date, DATE_UNITS)?;
        duration.read_counts(time, TIME_UNITS)?;
        Some(duration)
    }

    /// Reads one half of LOM's form, such as `1H20M`. Only seconds may have a fraction.
    fn read_counts(&mut self, mut text: &str, units: Range<usize>) -> Option<()> {
        for unit in units {
            if let Some((count, rest)) = text.split_once(UNITS[unit].letter) {
                if unit != SECONDS && count.contains('.') {
                    return None;
                }
                self.0[unit] = number(count)?;
                text = rest;
            }
        }
        text.is_empty().then_some(())
    }

    fn from_other(text: &str) -> Option<Self> {
        Self::from_clock(text).or_else(|| Self::from_words(&text.to_lowercase()))
    }

    /// Reads `01:20:00`, and IMS 1.1's `0000-00-00T01:20`.
    fn from_clock(text: &str) -> Option<Self> {
        let (date, time) = match text.split_once('T') {
            Some(halves) => halves,
            None if text.split(':').count() == 3 => ("0-0-0", text),
            None => return None,
        };
        let date = numbers(date, '-')?;
        let time = numbers(time, ':')?;

        // A real year makes it a date in the wrong place.
        if date.len() != 3 || time.len() > 3 || date[YEARS] >= 100.0 {
            return None;
        }

        let mut duration = Self::default();
        for (unit, count) in date.into_iter().chain(time).enumerate() {
            duration.add(unit, count)?;
        }
        Some(duration)
    }

    /// Reads `1.5 hours`, `1h30`, `2 weeks`, and ISO 8601 with a slip, such as `p40m0s`.
    fn from_words(text: &str) -> Option<Self> {
        let is_iso = text.starts_with('p');
        let mut rest = text;
        if let Some(body) = text.strip_prefix('p') {
            if may_mean_months(body) {
                return None;
            }
            rest = body.strip_prefix('t').unwrap_or(body);
        }

        let mut duration = Self::default();
        let mut last_unit = None;
        while !rest.is_empty() {
            let (count, after) = split_while(rest, |c| c.is_ascii_digit() || c == '.');
            let (name, after) = split_while(after.trim_start(), char::is_alphabetic);
            let (unit, factor) = match name {
                "" if last_unit == Some(HOURS) => (MINUTES, 1.0),
                _ if is_iso => unit_named(name.trim_end_matches('t'))?,
                _ => unit_named(name)?,
            };
            if last_unit >= Some(unit) {
                return None;
            }

            duration.add(unit, number(count)? * factor)?;
            last_unit = Some(unit);
            rest = after
                .trim_start_matches([' ', ',', '.'])
                .trim_start_matches("and ");
        }
        last_unit.is_some().then_some(duration)
    }

    /// LOM has fractions of seconds only, so a fraction of an hour or minute moves down.
    fn add(&mut self, unit: usize, count: f64) -> Option<()> {
        let count = to_thousandths(count);
        if unit == SECONDS || count.fract() == 0.0 {
            self.0[unit] += count;
            return Some(());
        }
        if DATE_UNITS.contains(&unit) {
            return None;
        }

        self.0[unit] += count.trunc();
        self.add(unit + 1, count.fract() * 60.0)
    }

    fn in_lom(self) -> String {
        let date = self.written(DATE_UNITS);
        let time = self.written(TIME_UNITS);

        if !time.is_empty() {
            format!("P{date}T{time}")
        } else if !date.is_empty() {
            format!("P{date}")
        } else {
            "PT0S".to_owned()
        }
    }

    fn written(self, units: Range<usize>) -> String {
        units
            .filter(|unit| self.0[*unit] > 0.0)
            .map(|unit| format!("{}{}", self.0[unit], UNITS[unit].letter))
            .collect()
    }
}

/// Before ISO's T, an M is months. It can only be minutes among hours or seconds.
fn may_mean_months(body: &str) -> bool {
    let (date, _) = body.split_once('t').unwrap_or((body, ""));
    date.contains('m') && (date.contains(['y', 'd', 'w']) || !date.contains(['h', 's']))
}

/// The unit that a word counts in, and how many of that unit it stands for.
fn unit_named(name: &str) -> Option<(usize, f64)> {
    Some(match name {
        "y" | "year" | "years" => (YEARS, 1.0),
        "month" | "months" => (MONTHS, 1.0),
        "w" | "week" | "weeks" => (DAYS, 7.0),
        "d" | "day" | "days" => (DAYS, 1.0),
        "h" | "hr" | "hrs" | "hour" | "hours" => (HOURS, 1.0),
        "m" | "min" | "mins" | "minute" | "minutes" => (MINUTES, 1.0),
        "s" | "sec" | "secs" | "second" | "seconds" => (SECONDS, 1.0),
        _ => return None,
    })
}

/// The characters at the start of `text` that pass the test, and the rest.
fn split_while(text: &str, is_taken: fn(char) -> bool) -> (&str, &str) {
    let rest = text.trim_start_matches(is_taken);
    text.split_at(text.len() - rest.len())
}

fn to_thousandths(count: f64) -> f64 {
    (count * 1000.0).round() / 1000.0
}

/// Reads digits, perhaps with a decimal point among them.
fn number(text: &str) -> Option<f64> {
    let is_digit = |c: char| c.is_ascii_digit();
    let is_plain = text.starts_with(is_digit)
        && text.ends_with(is_digit)
        && text.chars().all(|c| is_digit(c) || c == '.');
    if !is_plain {
        return None;
    }

    text.parse().ok().filter(|number| *number < 1e12)
}

fn numbers(text: &str, separator: char) -> Option<Vec<f64>> {
    text.split(separator).map(number).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_duration_with_one_reading_is_tidied() {
        for (written, meant) in [
            ("01:20:00", "PT1H20M"),
            ("0000-00-00T01:20", "PT1H20M"),
            ("0000-00-02T00:00:30", "P2DT30S"),
            ("45 min", "PT45M"),
            ("1.5 hours", "PT1H30M"),
            ("1h30", "PT1H30M"),
            ("1 hour and 5 minutes", "PT1H5M"),
            ("P40M0S", "PT40M"),
            ("pt45m", "PT45M"),
            ("PT1.5H", "PT1H30M"),
            ("P2W", "P14D"),
        ] {
            assert_eq!(
                tidy(written),
                Reading::Tidied(meant.to_owned()),
                "{written}"
            );
            assert_eq!(tidy(meant), Reading::AsWritten, "{meant}");
        }
    }

    #[test]
    fn a_duration_with_two_readings_is_doubtful() {
        for text in ["P90M", "01:20", "45"] {
            assert!(matches!(tidy(text), Reading::Doubtful(_)), "{text}");
        }
    }

    #[test]
    fn what_is_no_duration_stays_as_written() {
        for text in [
            "two lessons",
            "30-45 min",
            "2004-05-03T01:20",
            "P",
            "p90m",
            "1.5 days",
            "5 min 2 hours",
        ] {
            assert_eq!(
                (tidy(text), seconds(text)),
                (Reading::AsWritten, None),
                "{text}"
            );
        }
    }

    #[test]
    fn durations_are_shown_in_everyday_units() {
        assert_eq!(friendly("PT80M").unwrap(), "1 h 20 min");
        assert_eq!(friendly("P2DT30.5S").unwrap(), "2 days 30.5 s");
        assert_eq!(seconds("PT1H20M"), Some(4800.0));
    }
}

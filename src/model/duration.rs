//! Durations: LOM's form of ISO 8601, clock times, and words such as `45 min`.

use super::Reading;

/// Years, months, days, hours, minutes and seconds.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Duration([f64; 6]);

const MONTHS: usize = 1;
const DAYS: usize = 2;
const HOURS: usize = 3;
const MINUTES: usize = 4;
const SECONDS: usize = 5;
const LETTERS: [char; 6] = ['Y', 'M', 'D', 'H', 'M', 'S'];
const IN_SECONDS: [f64; 6] = [
    365.0 * 86_400.0,
    30.0 * 86_400.0,
    86_400.0,
    3600.0,
    60.0,
    1.0,
];

pub(crate) fn tidy(text: &str) -> Reading {
    if let Some(duration) = Duration::from_lom(text) {
        let only_months = duration.0[MONTHS] > 0.0 && !text.contains(['Y', 'D', 'T']);
        return if only_months {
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

/// In LOM's form, if `text` can be read.
pub(crate) fn standard(text: &str) -> Option<String> {
    Duration::from_lom(text)
        .map(|_| text.to_owned())
        .or_else(|| Duration::from_other(text).map(Duration::in_lom))
}

/// As IMS 1.1 writes it: `0000-00-00T01:20:00`.
pub(crate) fn on_clock(text: &str) -> Option<String> {
    let [years, months, days, hours, minutes, seconds] = Duration::from_lom(text)?.0;
    (years < 100.0)
        .then(|| format!("{years:04}-{months:02}-{days:02}T{hours:02}:{minutes:02}:{seconds:02}"))
}

pub(crate) fn seconds(text: &str) -> Option<f64> {
    Duration::read(text).map(|duration| {
        duration
            .0
            .iter()
            .zip(IN_SECONDS)
            .map(|(count, unit)| count * unit)
            .sum()
    })
}

/// As in `1 h 20 min`.
pub(crate) fn friendly(text: &str) -> Option<String> {
    let mut counts = Duration::read(text)?.0;
    for unit in [SECONDS, MINUTES] {
        counts[unit - 1] += (counts[unit] / 60.0).floor();
        counts[unit] = (counts[unit] % 60.0 * 1000.0).round() / 1000.0;
    }
    let names = ["year", "month", "day", "h", "min", "s"]
        .into_iter()
        .enumerate();
    let parts = names.zip(counts).filter(|(_, count)| *count > 0.0);
    let parts: Vec<String> = parts
        .map(|((unit, name), count)| {
            format!(
                "{count} {name}{}",
                if unit < HOURS && count != 1.0 {
                    "s"
                } else {
                    ""
                }
            )
        })
        .collect();
    Some(if parts.is_empty() {
        "0 min".to_owned()
    } else {
        parts.join(" ")
    })
}

impl Duration {
    fn read(text: &str) -> Option<Self> {
        Self::from_lom(text).or_else(|| Self::from_other(text))
    }

    fn from_lom(text: &str) -> Option<Self> {
        let body = text
            .strip_prefix('P')
            .filter(|body| body.contains(|c: char| c.is_ascii_digit()))?;
        let (date, time) = body.split_once('T').unwrap_or((body, ""));
        let mut duration = Self::default();
        for (mut rest, units) in [(date, 0..HOURS), (time, HOURS..LETTERS.len())] {
            for unit in units {
                if let Some((count, after)) = rest.split_once(LETTERS[unit]) {
                    duration.0[unit] =
                        number(count).filter(|_| unit == SECONDS || !count.contains('.'))?;
                    rest = after;
                }
            }
            if !rest.is_empty() {
                return None;
            }
        }
        Some(duration)
    }

    fn from_other(text: &str) -> Option<Self> {
        Self::from_clock(text).or_else(|| Self::from_words(&text.to_lowercase()))
    }

    /// `01:20:00`, and IMS 1.1's `0000-00-00T01:20`.
    fn from_clock(text: &str) -> Option<Self> {
        let (date, time) = match text.split_once('T') {
            Some((date, time)) => (numbers(date, '-')?, numbers(time, ':')?),
            None => (
                vec![0.0; 3],
                numbers(text, ':').filter(|time| time.len() == 3)?,
            ),
        };
        // A real year makes it a date in the wrong place.
        if date.len() != 3 || time.len() > 3 || date[0] >= 100.0 {
            return None;
        }
        let mut duration = Self::default();
        (0..)
            .zip(date.into_iter().chain(time))
            .try_for_each(|(unit, count)| duration.add(unit, count))?;
        Some(duration)
    }

    /// `1.5 hours`, `1h30`, `2 weeks`, and ISO 8601 with a slip, such as `P40M0S`.
    fn from_words(text: &str) -> Option<Self> {
        let (mut rest, is_iso) = text
            .strip_prefix('p')
            .map_or((text, false), |rest| (rest, true));
        // Before ISO's T, M is months; it can only be minutes among hours or seconds.
        let (date, _) = rest.split_once('t').unwrap_or((rest, ""));
        if is_iso
            && date.contains('m')
            && (date.contains(['y', 'd', 'w']) || !date.contains(['h', 's']))
        {
            return None;
        }
        rest = rest.strip_prefix('t').filter(|_| is_iso).unwrap_or(rest);
        let (mut duration, mut last) = (Self::default(), None);
        while !rest.is_empty() {
            let (count, after) = rest.split_at(
                rest.find(|c: char| !c.is_ascii_digit() && c != '.')
                    .unwrap_or(rest.len()),
            );
            let after = after.trim_start();
            let (name, after) = after.split_at(
                after
                    .find(|c: char| !c.is_alphabetic())
                    .unwrap_or(after.len()),
            );
            let (unit, factor) = match name {
                "" if last == Some(HOURS) => (MINUTES, 1.0),
                _ => unit_named(if is_iso {
                    name.trim_end_matches('t')
                } else {
                    name
                })?,
            };
            duration
                .add(unit, number(count)? * factor)
                .filter(|()| last < Some(unit))?;
            last = Some(unit);
            rest = after
                .trim_start_matches([' ', ',', '.'])
                .trim_start_matches("and ");
        }
        last.map(|_| duration)
    }

    /// LOM has fractions of seconds only, so a fraction of an hour or minute moves down.
    fn add(&mut self, unit: usize, count: f64) -> Option<()> {
        let count = (count * 1000.0).round() / 1000.0;
        if unit == SECONDS || count.fract() == 0.0 {
            self.0[unit] += count;
            return Some(());
        }
        self.0[unit] += count.trunc();
        (unit >= HOURS).then(|| self.add(unit + 1, count.fract() * 60.0))?
    }

    fn in_lom(self) -> String {
        let part = |units: std::ops::Range<usize>| -> String {
            units
                .filter(|unit| self.0[*unit] > 0.0)
                .map(|unit| format!("{}{}", self.0[unit], LETTERS[unit]))
                .collect()
        };
        match (part(0..HOURS), part(HOURS..LETTERS.len())) {
            (date, time) if date.is_empty() && time.is_empty() => "PT0S".to_owned(),
            (date, time) if time.is_empty() => format!("P{date}"),
            (date, time) => format!("P{date}T{time}"),
        }
    }
}

fn unit_named(name: &str) -> Option<(usize, f64)> {
    Some(match name {
        "y" | "year" | "years" => (0, 1.0),
        "month" | "months" => (MONTHS, 1.0),
        "w" | "week" | "weeks" => (DAYS, 7.0),
        "d" | "day" | "days" => (DAYS, 1.0),
        "h" | "hr" | "hrs" | "hour" | "hours" => (HOURS, 1.0),
        "m" | "min" | "mins" | "minute" | "minutes" => (MINUTES, 1.0),
        "s" | "sec" | "secs" | "second" | "seconds" => (SECONDS, 1.0),
        _ => return None,
    })
}

fn number(text: &str) -> Option<f64> {
    let is_digit = |c: char| c.is_ascii_digit();
    let is_plain = text.starts_with(is_digit)
        && text.ends_with(is_digit)
        && text.chars().all(|c| is_digit(c) || c == '.');
    text.parse()
        .ok()
        .filter(|number| is_plain && *number < 1e12)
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

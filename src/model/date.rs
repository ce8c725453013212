//! Dates: LOM's form of ISO 8601, and the other spellings that people use.

use super::{Reading, Span};

const MONTHS: [&str; 12] = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
];

/// A real day, month or year.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Date {
    year: i16,
    month: Option<i8>,
    day: Option<i8>,
}

pub(crate) fn today() -> String {
    jiff::ZonedDateTime::now().date().to_string()
}

pub(crate) fn tidy(text: &str) -> Reading {
    match readings(text) {
        (Some(one), Some(other)) if one != other => {
            Reading::Doubtful("either the day or the month could come first")
        }
        (one, other) => Reading::of(
            text,
            one.or(other).map(|(date, time)| date.in_lom() + &time),
        ),
    }
}

/// In LOM's form, if `text` has just one reading.
pub(crate) fn standard(text: &str) -> Option<String> {
    let (Some((date, time)), None) = readings(text) else {
        return None;
    };
    Some(date.in_lom() + &time)
}

/// In LOM's form, if `text` is three numbers that make a date with the day first, or with the month first.
pub(crate) fn in_order(text: &str, is_day_first: bool) -> Option<String> {
    let (date, time) = split_time(text);
    let [first, second, year] = date.split(['-', '/', '.']).collect::<Vec<_>>()[..] else {
        return None;
    };
    let (day, month) = if is_day_first {
        (first, second)
    } else {
        (second, first)
    };
    let date = Date::new(year, Some(month), Some(day))
        .filter(|_| is_digits(first) && is_digits(second))?;
    Some(date.in_lom() + &time.map_or(Some(String::new()), time_in_lom)?)
}

/// The days covered, as `YYYYMMDD`. A date with two readings covers both.
pub(crate) fn span(text: &str) -> Option<Span> {
    let (one, other) = readings(text);
    let spans = one.into_iter().chain(other).map(|(date, _)| date.span());
    spans.reduce(|a, b| Span {
        low: a.low.min(b.low),
        high: a.high.max(b.high),
    })
}

/// As in `14 March 2021`, if `text` has just one reading.
pub(crate) fn friendly(text: &str) -> Option<String> {
    let (Some((date, _)), None) = readings(text) else {
        return None;
    };
    let month = date
        .month
        .map(|month| crate::text::phrase::capitalised(MONTHS[month as usize - 1]));
    let parts = [
        date.day.map(|day| day.to_string()),
        month,
        Some(date.year.to_string()),
    ];
    Some(parts.into_iter().flatten().collect::<Vec<_>>().join(" "))
}

/// A date, and its time of day as LOM appends it.
type Moment = (Date, String);

fn readings(text: &str) -> (Option<Moment>, Option<Moment>) {
    let (date, time) = split_time(text);
    let Some(time) = time.map_or(Some(String::new()), time_in_lom) else {
        return (None, None);
    };
    let (one, other) = dates(date);
    let with_time =
        |date: Date| (time.is_empty() || date.day.is_some()).then(|| (date, time.clone()));
    (one.and_then(with_time), other.and_then(with_time))
}

fn split_time(text: &str) -> (&str, Option<&str>) {
    let bytes = text.as_bytes();
    let is_t = |at: &usize| bytes[*at] == b'T' && bytes[*at - 1].is_ascii_digit();
    let before_colon = || text[..text.find(':')?].rfind(' ');
    match (1..bytes.len()).find(is_t).or_else(before_colon) {
        Some(at) => (&text[..at], Some(&text[at + 1..])),
        None => (text, None),
    }
}

/// The IEEE schema allows a time zone only after a fraction of a second, so one is added where needed.
fn time_in_lom(text: &str) -> Option<String> {
    let (clock, zone) = text.split_at(text.find(['Z', '+', '-']).unwrap_or(text.len()));
    let (clock, fraction) = clock
        .split_once('.')
        .map_or((clock, None), |(clock, fraction)| (clock, Some(fraction)));
    let mut parts = Vec::new();
    for (part, limit) in clock.split(':').zip([24, 60, 60, 0]) {
        parts.push(format!(
            "{:02}",
            digits::<u8>(part, 1..=2).filter(|number| *number < limit)?
        ));
    }
    if fraction
        .is_some_and(|fraction| parts.len() < 3 || fraction.is_empty() || !is_digits(fraction))
    {
        return None;
    }
    let fraction = fraction.or((!zone.is_empty()).then_some("0"));
    if fraction.is_some() {
        parts.resize(3, "00".to_owned());
    }
    let fraction = fraction
        .map(|fraction| format!(".{fraction}"))
        .unwrap_or_default();
    Some(format!(
        "T{}{fraction}{}",
        parts.join(":"),
        zone_in_lom(zone)?
    ))
}

fn zone_in_lom(zone: &str) -> Option<String> {
    if zone.is_empty() || zone == "Z" {
        return Some(zone.to_owned());
    }
    let (sign, offset) = zone.split_at(1);
    let (hours, minutes) = offset.split_at_checked(2)?;
    let minutes = if minutes.is_empty() {
        "00"
    } else {
        minutes.strip_prefix(':').unwrap_or(minutes)
    };
    let is_real =
        sign != "Z" && digits::<u8>(hours, 2..=2)? < 24 && digits::<u8>(minutes, 2..=2)? < 60;
    is_real.then(|| format!("{sign}{hours}:{minutes}"))
}

fn dates(text: &str) -> (Option<Date>, Option<Date>) {
    let is_year = |part: &str| part.len() == 4 && is_digits(part);
    let parts: Vec<&str> = text
        .split(['-', '/', '.', ' ', ','])
        .filter(|part| !part.is_empty())
        .collect();
    // "1990-" and "-500" say more than their digits.
    if !text.starts_with(char::is_alphanumeric) || !text.ends_with(char::is_alphanumeric) {
        return (None, None);
    }
    let one = match parts[..] {
        [year] if is_year(year) => Date::new(year, None, None),
        [all] if all.len() == 8 && is_digits(all) && matches!(&all[..2], "18" | "19" | "20") => {
            Date::new(&all[..4], Some(&all[4..6]), Some(&all[6..]))
        }
        // "2004/05" is as likely an academic year.
        [year, month] if is_year(year) && text.contains('-') => Date::new(year, Some(month), None),
        [month, year] => Date::new(year, Some(month), None),
        [year, month, day] if is_year(year) => Date::new(year, Some(month), Some(day)),
        [first, second, year] => {
            let (one, other) = (
                Date::new(year, Some(second), Some(first)),
                Date::new(year, Some(first), Some(second)),
            );
            return (
                one.or(other),
                other.filter(|other| one.is_some_and(|one| one != *other)),
            );
        }
        _ => None,
    };
    (one, None)
}

impl Date {
    fn new(year: &str, month: Option<&str>, day: Option<&str>) -> Option<Self> {
        let year = digits(year, 4..=4).filter(|year| *year > 0)?;
        let month = month.map_or(Some(None), |month| month_number(month).map(Some))?;
        let day = day.map_or(Some(None), |day| day_number(day).map(Some))?;
        jiff::civil::Date::new(year, month.unwrap_or(1), day.unwrap_or(1)).ok()?;
        Some(Self { year, month, day })
    }

    fn in_lom(self) -> String {
        let parts = [self.month, self.day].into_iter().flatten();
        parts.fold(format!("{:04}", self.year), |text, part| {
            format!("{text}-{part:02}")
        })
    }

    fn span(self) -> Span {
        let number = |month: i8, day: i8| {
            f64::from(self.year) * 10_000.0
                + f64::from(self.month.unwrap_or(month)) * 100.0
                + f64::from(self.day.unwrap_or(day))
        };
        Span {
            low: number(1, 1),
            high: number(12, 31),
        }
    }
}

fn month_number(text: &str) -> Option<i8> {
    digits(text, 1..=2).or_else(|| {
        let name = text.to_ascii_lowercase();
        (1..)
            .zip(MONTHS)
            .find(|(_, month)| name.len() >= 3 && month.starts_with(&name))
            .map(|(number, _)| number)
    })
}

fn day_number(text: &str) -> Option<i8> {
    digits(
        ["st", "nd", "rd", "th"]
            .iter()
            .find_map(|ending| text.strip_suffix(ending))
            .unwrap_or(text),
        1..=2,
    )
}

fn digits<T: std::str::FromStr>(text: &str, length: std::ops::RangeInclusive<usize>) -> Option<T> {
    (length.contains(&text.len()) && is_digits(text)).then(|| text.parse().ok())?
}

fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

pub(crate) fn datestamp(seconds: i64) -> String {
    jiff::Timestamp::from_second(seconds)
        .unwrap_or_default()
        .to_string()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_date_with_one_reading_is_tidied() {
        for (written, meant) in [
            ("20040503", "2004-05-03"),
            ("2004-5-03", "2004-05-03"),
            ("2004/05/03", "2004-05-03"),
            ("25/12/2004", "2004-12-25"),
            ("12/25/2004", "2004-12-25"),
            ("05/05/2004", "2004-05-05"),
            ("14th March 2021", "2021-03-14"),
            ("March 4, 2021", "2021-03-04"),
            ("Sept 2021", "2021-09"),
            ("2004-05-03 9:30", "2004-05-03T09:30"),
            ("2020-01-02T03:04:05Z", "2020-01-02T03:04:05.0Z"),
            ("2020-01-02T03:04+0100", "2020-01-02T03:04:00.0+01:00"),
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
    fn what_is_no_date_stays_as_written() {
        for text in [
            "circa 1900",
            "2004-02-30",
            "2004/05",
            "1990-",
            "1914-1918",
            "2004-05-03T25:00",
            "0000",
            "é:é",
        ] {
            assert_eq!(
                (tidy(text), span(text)),
                (Reading::AsWritten, None),
                "{text}"
            );
        }
    }

    #[test]
    fn day_and_month_are_never_guessed() {
        assert!(matches!(tidy("03/04/2005"), Reading::Doubtful(_)));
        assert_eq!(
            span("03/04/2005"),
            Some(Span {
                low: 20_050_304.0,
                high: 20_050_403.0
            })
        );
        assert_eq!(friendly("03/04/2005"), None);
    }

    #[test]
    fn a_year_covers_all_its_days() {
        assert_eq!(
            span("2010"),
            Some(Span {
                low: 20_100_101.0,
                high: 20_101_231.0
            })
        );
    }
}

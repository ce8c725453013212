//! Dates: LOM's form of ISO 8601, and the other spellings that people use.

mod period;
mod time;

use std::ops::RangeInclusive;
use std::str::FromStr;

use super::{Reading, Span};
use crate::text::phrase;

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

/// What the text of a date may mean.
struct Meaning {
    date: Date,
    /// A second reading, which is as likely as the first.
    rival: Option<Date>,
    /// The time of day as LOM appends it. It is empty if there is none.
    time: String,
}

pub(crate) fn today() -> String {
    jiff::ZonedDateTime::now().date().to_string()
}

/// A count of seconds since 1970 as OAI-PMH writes it.
pub(crate) fn datestamp(seconds: i64) -> String {
    jiff::Timestamp::from_second(seconds)
        .unwrap_or_default()
        .to_string()
}

pub(crate) fn tidy(text: &str) -> Reading {
    let Some(meaning) = Meaning::of(text) else {
        return Reading::AsWritten;
    };

    match meaning.rival {
        Some(Date { month: None, .. }) => {
            Reading::Doubtful("it could be a month or a range of years")
        }
        Some(_) => Reading::Doubtful("either the day or the month could come first"),
        None => Reading::of(text, Some(meaning.in_lom())),
    }
}

/// The date in LOM's form, if `text` has just one reading.
pub(crate) fn standard(text: &str) -> Option<String> {
    Some(Meaning::sure(text)?.in_lom())
}

/// The date in LOM's form, if `text` is three numbers that make a date in the order given.
pub(crate) fn in_order(text: &str, is_day_first: bool) -> Option<String> {
    let (date, time) = time::split_off(text)?;
    let parts: Vec<&str> = date.split(['-', '/', '.']).collect();
    let [first, second, year] = parts[..] else {
        return None;
    };
    if !is_digits(first) || !is_digits(second) {
        return None;
    }

    let date = if is_day_first {
        Date::of_day(year, second, first)?
    } else {
        Date::of_day(year, first, second)?
    };
    Some(date.in_lom() + &time)
}

/// The days covered, as `YYYYMMDD`. A date with two readings covers both.
pub(crate) fn span(text: &str) -> Option<Span> {
    let meaning = Meaning::of(text)?;
    let rival = meaning.rival.unwrap_or(meaning.date);
    Some(meaning.date.span().with(rival.span()))
}

/// As [`span`], but also of a period or an uncertain date, such as `1920s` or `c. 1920`.
pub(crate) fn loose_span(text: &str) -> Option<Span> {
    span(text).or_else(|| period::days(text))
}

/// The date in words, as in `14 March 2021`, if `text` has just one reading.
pub(crate) fn friendly(text: &str) -> Option<String> {
    let date = Meaning::sure(text)?.date;

    let mut parts = Vec::new();
    if let Some(day) = date.day {
        parts.push(day.to_string());
    }
    if let Some(month) = date.month {
        parts.push(phrase::capitalised(MONTHS[month as usize - 1]));
    }
    parts.push(date.year.to_string());
    Some(parts.join(" "))
}

impl Meaning {
    fn of(text: &str) -> Option<Self> {
        let (text, time) = time::split_off(text)?;

        // "1990-" and "-500" say more than their digits.
        if !text.starts_with(char::is_alphanumeric) || !text.ends_with(char::is_alphanumeric) {
            return None;
        }

        let separated = text.split(['-', '/', '.', ' ', ',']);
        let parts: Vec<&str> = separated.filter(|part| !part.is_empty()).collect();
        let mut rival = None;
        let date = match parts[..] {
            [year] if is_year(year) => Date::of_year(year)?,
            [compact] => Date::of_compact(compact)?,
            // "2004/05" is as likely an academic year.
            [year, month] if is_year(year) && text.contains('-') => {
                let date = Date::of_month(year, month)?;
                rival = date.year_ending_in(month);
                date
            }
            [month, year] => Date::of_month(year, month)?,
            [year, month, day] if is_year(year) => Date::of_day(year, month, day)?,
            [first, second, year] => {
                let month_first = Date::of_day(year, first, second);
                let date = Date::of_day(year, second, first).or(month_first)?;
                rival = month_first.filter(|other| *other != date);
                date
            }
            _ => return None,
        };

        // Only a day can have a time.
        (time.is_empty() || date.day.is_some()).then_some(Self { date, rival, time })
    }

    /// The meaning of a text that has just one.
    fn sure(text: &str) -> Option<Self> {
        Self::of(text).filter(|meaning| meaning.rival.is_none())
    }

    fn in_lom(&self) -> String {
        self.date.in_lom() + &self.time
    }
}

impl Date {
    fn of_year(year: &str) -> Option<Self> {
        let year = digits(year, 4..=4).filter(|year| *year > 0)?;
        Some(Self::whole_year(year))
    }

    fn whole_year(year: i16) -> Self {
        Self {
            year,
            month: None,
            day: None,
        }
    }

    /// The later year of this decade that a lone digit could stand for, as in `2004-5`.
    fn year_ending_in(self, digit: &str) -> Option<Self> {
        let last: i16 = digits(digit, 1..=1)?;
        let year = self.year - self.year % 10 + last;
        (year > self.year).then(|| Self::whole_year(year))
    }

    fn of_month(year: &str, month: &str) -> Option<Self> {
        let mut date = Self::of_year(year)?;
        date.month = Some(month_number(month)?);
        Some(date)
    }

    fn of_day(year: &str, month: &str, day: &str) -> Option<Self> {
        let mut date = Self::of_month(year, month)?;
        date.day = Some(day_number(day)?);

        let is_real = jiff::civil::Date::new(date.year, date.month?, date.day?).is_ok();
        is_real.then_some(date)
    }

    /// Reads `20040503`. Outside the last three centuries, eight digits are likelier a code.
    fn of_compact(text: &str) -> Option<Self> {
        if text.len() != 8 || !is_digits(text) || !matches!(&text[..2], "18" | "19" | "20") {
            return None;
        }
        Self::of_day(&text[..4], &text[4..6], &text[6..])
    }

    fn in_lom(self) -> String {
        let year = self.year;
        match (self.month, self.day) {
            (Some(month), Some(day)) => format!("{year:04}-{month:02}-{day:02}"),
            (Some(month), None) => format!("{year:04}-{month:02}"),
            (None, _) => format!("{year:04}"),
        }
    }

    fn span(self) -> Span {
        Span {
            low: day_count(self.year, self.month.unwrap_or(1), self.day.unwrap_or(1)),
            high: day_count(self.year, self.month.unwrap_or(12), self.day.unwrap_or(31)),
        }
    }
}

/// A day as the number `YYYYMMDD`.
fn day_count(year: i16, month: i8, day: i8) -> f64 {
    f64::from(year) * 10_000.0 + f64::from(month) * 100.0 + f64::from(day)
}

/// Reads a month's number, or at least three letters of its name.
fn month_number(text: &str) -> Option<i8> {
    if let Some(number) = digits(text, 1..=2) {
        return (1..=12).contains(&number).then_some(number);
    }
    if text.len() < 3 {
        return None;
    }

    let name = text.to_ascii_lowercase();
    let position = MONTHS.iter().position(|month| month.starts_with(&name))?;
    Some(position as i8 + 1)
}

/// Reads `3` or `3rd`.
fn day_number(text: &str) -> Option<i8> {
    let number = ["st", "nd", "rd", "th"]
        .iter()
        .find_map(|ending| text.strip_suffix(ending));
    digits(number.unwrap_or(text), 1..=2)
}

/// The number that `text` is, if it is only digits and has a fitting `length`.
fn digits<T: FromStr>(text: &str, length: RangeInclusive<usize>) -> Option<T> {
    if !length.contains(&text.len()) || !is_digits(text) {
        return None;
    }
    text.parse().ok()
}

fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

fn is_year(text: &str) -> bool {
    text.len() == 4 && is_digits(text)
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

//! Telling the user how the columns of a sheet were read.

use crate::format::sheet::{ColumnReading, Reading, Usage, WhyExtra};
use crate::text::phrase;

const HEADER_WIDTH: usize = 30;
const SAMPLE_WIDTH: usize = 32;
/// More columns than this that were not understood are counted rather than named again.
const HEADERS_NAMED: usize = 8;

/// A line for each column, with some of its values if `with_samples`. None if nothing is news.
pub(super) fn describe(reading: &Reading, with_samples: bool) -> Option<String> {
    let columns: Vec<&ColumnReading> = reading
        .columns
        .iter()
        .filter(|column| !column.is_own)
        .collect();
    let width = columns
        .iter()
        .map(|column| column.header.chars().count().min(HEADER_WIDTH))
        .max()?;

    let mut text = format!("The columns of {}", reading.name);
    if !reading.has_header {
        text += ", which has no header";
    }
    text += ":";

    for column in columns {
        let header = phrase::shortened(&column.header, HEADER_WIDTH);
        text += &format!("\n  {header:width$}  {}", usage(column));
        if with_samples {
            text += &format!("\n  {:width$}    {}", "", samples(column));
        }
    }

    if let Some(sentence) = not_understood(reading) {
        text += &format!("\n{sentence}");
    }
    Some(text)
}

fn usage(column: &ColumnReading) -> String {
    let mut text = match &column.usage {
        Usage::Field(usage) => usage.in_words(),
        Usage::Extra(why) => format!("kept as an extra field{}", why_extra(why, column)),
        Usage::Ignored => "ignored".to_owned(),
    };

    if column.gives_location {
        text += "; its addresses give the location";
    }
    text
}

fn why_extra(why: &WhyExtra, column: &ColumnReading) -> String {
    match why {
        WhyExtra::Asked | WhyExtra::NotUnderstood { likely: None } => String::new(),
        WhyExtra::NotUnderstood {
            likely: Some(field),
        } => {
            let choice = phrase::as_argument(&format!("{}={field}", column.handle));
            format!(". For {field}, add --column {choice}")
        }
        WhyExtra::Unfit { field } => format!(", since its values do not fit {field}"),
        WhyExtra::Outdone { field } => format!(", since another column gives the {field}"),
    }
}

fn samples(column: &ColumnReading) -> String {
    let quoted: Vec<String> = column
        .samples
        .iter()
        .map(|sample| format!("\"{}\"", phrase::shortened(sample, SAMPLE_WIDTH)))
        .collect();
    quoted.join(", ")
}

fn not_understood(reading: &Reading) -> Option<String> {
    let headers: Vec<String> = reading
        .not_understood()
        .map(|column| phrase::quoted(&column.header))
        .collect();

    let which = match headers.len() {
        0 => return None,
        1..=HEADERS_NAMED => phrase::list(headers, "and"),
        count => phrase::counted(count as u64, "column"),
    };
    Some(format!(
        "Not understood, but kept: {which}. --column \"HEADER=FIELD\" names a column's field."
    ))
}

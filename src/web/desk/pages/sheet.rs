//! How the columns of a dropped sheet were read, each with a menu to correct it.

use super::widgets::{Item, Menu, heading_of};
use crate::format::sheet::{ColumnReading, Reading, Usage, WhyExtra};
use crate::text::phrase;

const SAMPLE_CHARACTERS: usize = 70;

/// The columns of one sheet.
pub(super) struct Sheet {
    pub(super) name: String,
    pub(super) columns: Vec<SheetColumn>,
}

/// One row of the table.
pub(super) struct SheetColumn {
    pub(super) header: String,
    /// What a choice of its field calls it.
    pub(super) handle: String,
    pub(super) samples: Vec<String>,
    pub(super) menu: Menu,
    pub(super) remark: String,
    /// Whether a person should look at it.
    pub(super) is_doubtful: bool,
}

impl Sheet {
    /// A sheet that lomcat wrote itself has nothing to correct.
    pub(super) fn of(reading: &Reading, chosen: &[(String, String)]) -> Option<Self> {
        let mut columns = Vec::new();
        for column in reading.columns.iter().filter(|column| !column.is_own) {
            let choice = chosen.iter().rfind(|(header, _)| *header == column.handle);
            let field = choice.map(|(_, field)| field.as_str());
            columns.push(SheetColumn::of(column, field));
        }

        (!columns.is_empty()).then(|| Self {
            name: reading.name.to_string(),
            columns,
        })
    }
}

impl SheetColumn {
    fn of(column: &ColumnReading, chosen: Option<&str>) -> Self {
        let unaided = match &column.usage {
            _ if chosen.is_some() => "Let lomcat decide".to_owned(),
            Usage::Field(usage) => heading_of(&usage.field),
            Usage::Extra(_) => "A column of your own".to_owned(),
            Usage::Ignored => "Nothing".to_owned(),
        };
        let first = [
            Item::new("", unaided),
            Item::new("extra", "Keep it as a column of my own"),
            Item::new("ignore", "Leave it out"),
        ];
        let samples = column.samples.iter();

        Self {
            header: column.header.clone(),
            handle: column.handle.clone(),
            samples: samples
                .map(|sample| phrase::shortened(sample, SAMPLE_CHARACTERS))
                .collect(),
            menu: Menu::of_fields()
                .after(first)
                .choosing(chosen.unwrap_or("")),
            remark: remark(column),
            is_doubtful: matches!(&column.usage, Usage::Extra(why) if *why != WhyExtra::Asked),
        }
    }
}

fn remark(column: &ColumnReading) -> String {
    let mut remark = match &column.usage {
        Usage::Field(usage) if usage.in_words() != usage.field => {
            format!("Read as {}.", usage.in_words())
        }
        Usage::Field(_) | Usage::Ignored | Usage::Extra(WhyExtra::Asked) => String::new(),
        Usage::Extra(WhyExtra::NotUnderstood { likely: None }) => {
            "Not understood, but kept.".to_owned()
        }
        Usage::Extra(WhyExtra::NotUnderstood {
            likely: Some(field),
        }) => format!("Kept. It may be: {}.", heading_of(field)),
        Usage::Extra(WhyExtra::Unfit { field }) => {
            format!("Kept, since its values do not fit the field {field}.")
        }
        Usage::Extra(WhyExtra::Outdone { field }) => {
            format!("Kept, since another column gives the {field}.")
        }
    };

    if column.gives_location {
        remark += " Its addresses give the web address.";
    }
    remark
}

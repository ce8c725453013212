//! How each column of one sheet is read, which depends on all that is in it.

use super::{SheetOptions, Target, header};
use crate::edit::typed::Typing;
use crate::edit::{Column, cell, compose};
use crate::limits;
use crate::model::{Datatype, Element, Note, Record, Shape, date};
use crate::syntax::Row;
use crate::text::{phrase, words};

/// Most certain first.
const SEPARATORS: [&str; 6] = ["||", "|", " * ", "\n", ";", ","];

pub(super) struct Plan {
    pub(super) columns: Vec<Planned>,
    /// How many of them the header has.
    pub(super) width: usize,
    /// The first row with something beyond those.
    pub(super) first_overrun: Option<u64>,
    as_is: bool,
}

pub(super) struct Planned {
    pub(super) header: String,
    pub(super) target: Target,
    pub(super) is_used: bool,
    /// Whether lomcat wrote the sheet, and so only a bar separates.
    is_ours: bool,
    /// Whether a cell uses each separator.
    separators: [bool; SEPARATORS.len()],
    /// Whether a date has the day first, has the month first, or could have either.
    dates: [bool; 3],
    is_day_first: Option<bool>,
    shelf: Option<std::sync::Arc<crate::vocabulary::Shelf>>,
}

impl Plan {
    /// With `id` and `revision`, the sheet is one of ours.
    pub(super) fn new(headers: &[String], options: &SheetOptions, as_is: bool) -> Self {
        let has = |name: &str| {
            headers
                .iter()
                .any(|header| header.eq_ignore_ascii_case(name))
        };
        let is_ours = has("id") && has("revision");
        let columns = headers.iter().enumerate().map(|(position, header)| {
            let chosen = options.columns.iter().rev().find(|(name, _)| {
                words::is_same(name, header)
                    || (header.is_empty() && name.eq_ignore_ascii_case(&letters(position)))
            });
            let target = match header.to_lowercase().as_str() {
                "id" if is_ours => Some(Target::Id),
                "revision" if is_ours => Some(Target::Revision),
                _ => chosen
                    .map(|(_, target)| target.clone())
                    .or_else(|| Target::of(header)),
            };
            Planned {
                is_ours,
                shelf: options.shelf.clone(),
                ..Planned::new(header, position, target, options.is_day_first)
            }
        });
        Self {
            columns: columns.collect(),
            width: headers.len(),
            first_overrun: None,
            as_is,
        }
    }

    pub(super) fn position(&self, target: &Target) -> Option<usize> {
        self.columns
            .iter()
            .position(|column| column.target == *target)
    }

    /// How many columns are known, if one of them says what a row is about.
    pub(super) fn score(&self) -> usize {
        let known = || {
            self.columns
                .iter()
                .filter(|column| !matches!(column.target, Target::Column(Column::Extra(_))))
        };
        let is_telling = |column: &Planned| match &column.target {
            Target::Column(column) => {
                matches!(
                    column.element(),
                    Element::TITLE | Element::LOCATION | Element::DESCRIPTION
                )
            }
            other => *other == Target::Revision,
        };
        if known().any(is_telling) {
            known().count()
        } else {
            0
        }
    }

    pub(super) fn survey(&mut self, row: &Row) {
        if row
            .cells
            .iter()
            .skip(self.width)
            .any(|text| !text.is_empty())
        {
            self.first_overrun.get_or_insert(row.number);
        }
        let known = self.columns.len();
        self.columns.extend(
            (known..row.cells.len()).map(|position| Planned::new("", position, None, None)),
        );
        self.columns
            .iter_mut()
            .zip(&row.cells)
            .filter(|(_, text)| !text.is_empty())
            .for_each(|(column, text)| column.survey(text));
    }

    /// It is known before the values are made, since they could fill the memory.
    pub(super) fn has_too_many_values(&self, row: &Row) -> bool {
        let cells = self
            .columns
            .iter()
            .zip(&row.cells)
            .filter(|(_, text)| !text.is_empty());
        let counts = cells.map(|(column, text)| {
            column
                .separator()
                .map_or(1, |separator| text.split(separator).count())
        });
        counts.sum::<usize>() > limits::RECORD_VALUES
    }

    /// Why a row may be a note, units or a sum rather than a resource.
    pub(super) fn doubt_about(&self, row: &Row) -> Option<&'static str> {
        let is_title = |planned: &Planned| {
            !planned.is_ours
                && planned
                    .column()
                    .is_some_and(|column| column.element() == Element::TITLE)
        };
        let mut titles = self
            .columns
            .iter()
            .enumerate()
            .filter(|(_, planned)| is_title(planned))
            .peekable();
        titles.peek()?;
        match titles
            .find_map(|(position, _)| row.cell(position))
            .map(words::fold)
            .as_deref()
        {
            None | Some("") => Some("this row has no title. It is read as a record all the same"),
            Some("total" | "totals" | "sum") => {
                Some("this row looks like a sum. It is read as a record all the same")
            }
            Some(_) => None,
        }
    }

    pub(super) fn record(&self, row: &Row) -> (Record, Vec<Note>) {
        let (mut record, mut notes) = (Record::empty(), Vec::new());
        let mut filled: Vec<(&Planned, &Column, &str)> = self
            .columns
            .iter()
            .enumerate()
            .filter_map(|(position, planned)| match &planned.target {
                Target::Column(column) => Some((planned, column, row.cell(position)?)),
                _ => None,
            })
            .collect();
        // Translations and dates join what is there; a bare taxon id must not join a subject.
        filled.sort_by_key(|(_, column, _)| {
            (
                matches!(
                    column,
                    Column::Field {
                        language: Some(_),
                        ..
                    }
                ) || column.element().datatype() == Datatype::DateTime,
                column.element() == Element::TAXON_PATH,
            )
        });
        for (planned, column, text) in filled {
            let mut typing = planned.typing(self.as_is);
            let is_taken = matches!(column, Column::Field { .. })
                && !column.repeats()
                && !column.texts(&record).is_empty();
            let column = if is_taken {
                &Column::Extra(planned.header.clone())
            } else {
                column
            };
            planned
                .values(text)
                .iter()
                .for_each(|value| column.add(&mut record, value, &mut typing));
            notes.extend(typing.notes);
        }
        let [from, to] = [Target::AgeFrom, Target::AgeTo]
            .map(|end| self.position(&end).and_then(|position| row.cell(position)));
        if from.or(to).is_some() {
            compose::add(
                &mut record.root,
                compose::leaf(
                    Element::AGE,
                    &format!("{}-{}", from.unwrap_or(""), to.unwrap_or("")),
                    None,
                ),
            );
        }
        (compose::finish(record.root, &mut notes), notes)
    }
}

impl Planned {
    /// With no target, it is an extra field.
    fn new(
        header: &str,
        position: usize,
        target: Option<Target>,
        is_day_first: Option<bool>,
    ) -> Self {
        let header = if header.is_empty() {
            format!("Column {}", letters(position))
        } else {
            header.to_owned()
        };
        let target = target.unwrap_or_else(|| Target::Column(Column::Extra(header.clone())));
        Self {
            header,
            target,
            is_used: false,
            is_ours: false,
            separators: [false; SEPARATORS.len()],
            dates: [false; 3],
            shelf: None,
            is_day_first,
        }
    }

    fn column(&self) -> Option<&Column> {
        if let Target::Column(column) = &self.target {
            Some(column)
        } else {
            None
        }
    }

    fn survey(&mut self, text: &str) {
        self.is_used = true;
        let Some(element) = self.column().map(Column::element) else {
            return;
        };
        for (is_seen, separator) in self.separators.iter_mut().zip(SEPARATORS) {
            *is_seen = *is_seen || separates(separator, element, text);
        }
        if element.datatype() == Datatype::DateTime {
            let [day_first, month_first] =
                [true, false].map(|is_day_first| date::in_order(text, is_day_first));
            let kind = [
                day_first.is_some() && month_first.is_none(),
                month_first.is_some() && day_first.is_none(),
                day_first.is_some() && month_first.is_some() && day_first != month_first,
            ];
            self.dates = std::array::from_fn(|position| self.dates[position] || kind[position]);
        }
    }

    fn separator(&self) -> Option<&'static str> {
        self.column().filter(|column| column.repeats())?;
        if self.is_ours {
            return Some("|");
        }
        SEPARATORS
            .into_iter()
            .zip(self.separators)
            .find(|(_, is_seen)| *is_seen)
            .map(|(separator, _)| separator)
    }

    fn date_order(&self) -> Option<bool> {
        self.is_day_first
            .or((self.dates[0] != self.dates[1]).then_some(self.dates[0]))
    }

    pub(super) fn typing(&self, as_is: bool) -> Typing {
        Typing {
            as_is,
            is_day_first: self.date_order(),
            shelf: self.shelf.clone(),
            notes: Vec::new(),
        }
    }

    pub(super) fn values(&self, text: &str) -> Vec<String> {
        let (text, element) = (
            cell::unprotect(text),
            self.column().map_or(Element::ROOT, Column::element),
        );
        let values = match self.separator() {
            Some("|") => cell::split(text),
            Some(",") if is_inverted_name(text) => vec![text.to_owned()],
            Some(separator) => text
                .split(separator)
                .map(|value| value.trim().to_owned())
                .collect(),
            None => vec![text.replace("\\|", "|")],
        };
        // A header such as "Time (minutes)" gives bare numbers their unit.
        let unit = ["min", "hour"].into_iter().find(|unit| {
            element.datatype() == Datatype::Duration && self.header.to_lowercase().contains(unit)
        });
        let with_unit = |value: String| {
            unit.filter(|_| value.parse::<f64>().is_ok())
                .map_or(value.clone(), |unit| format!("{value} {unit}"))
        };
        let says_something = |value: &String| {
            !value.is_empty()
                && (element != Element::IDENTIFIER_ENTRY || value.contains(char::is_alphanumeric))
        };
        values
            .into_iter()
            .filter(says_something)
            .map(with_unit)
            .collect()
    }

    /// How it is read, for the user.
    pub(super) fn account(&self) -> String {
        match (self.column(), self.separator()) {
            (Some(Column::Extra(name)), _) if *name == self.header => {
                let hint = header::nearest(name)
                    .map(|field| format!(". For {field}, add --column \"{name}={field}\""));
                format!("kept as an extra field{}", hint.unwrap_or_default())
            }
            (_, Some(separator)) => format!(
                "{}, split at {}",
                self.target.name(),
                if separator == "\n" {
                    "line breaks"
                } else {
                    separator.trim()
                }
            ),
            _ if self.dates.contains(&true)
                && let Some(is_day_first) = self.date_order() =>
            {
                format!(
                    "{}, with the {} first",
                    self.target.name(),
                    if is_day_first { "day" } else { "month" }
                )
            }
            _ => self.target.name(),
        }
    }

    pub(super) fn doubt(&self) -> Option<String> {
        let header = phrase::quoted(&self.header);
        (self.dates[2] && self.date_order().is_none()).then(|| format!("the column {header} does not show whether the day or the month comes first, so such dates are kept as written. --dates dmy or --dates mdy says which"))
    }
}

/// Whether a cell shows that its column uses a separator. Prose has punctuation of its own, and names have commas.
fn separates(separator: &str, element: Element, text: &str) -> bool {
    let is_prose = element.datatype() == Datatype::LangString && element != Element::KEYWORD;
    match separator {
        "||" => text.contains("||"),
        "|" if is_prose => text.contains(cell::SEPARATOR),
        "|" => text
            .replace("\\|", "/")
            .split('|')
            .filter(|value| !value.trim().is_empty())
            .nth(1)
            .is_some(),
        _ if is_prose => false,
        ";" if text.contains("://") || element.datatype() == Datatype::Code => {
            text.contains("; ") && !text.contains("charset")
        }
        "," => {
            text.contains(',')
                && !is_inverted_name(text)
                && (element == Element::KEYWORD
                    || matches!(element.datatype(), Datatype::Term | Datatype::Language))
        }
        "\n" if element.shape() == Shape::Entity => text.contains('\n') && !text.contains("VCARD"),
        _ => text.contains(separator),
    }
}

fn is_inverted_name(text: &str) -> bool {
    matches!(text.splitn(3, ", ").collect::<Vec<_>>()[..], [surname, forename] if [surname, forename].iter().all(|part| part.starts_with(char::is_uppercase)))
}

/// As a spreadsheet names a column: A, B and so on to AA.
pub(super) fn letters(position: usize) -> String {
    let last = char::from(b'A' + (position % 26) as u8);
    if position < 26 {
        last.to_string()
    } else {
        format!("{}{last}", letters(position / 26 - 1))
    }
}

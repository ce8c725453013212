//! How each column of one sheet is read, which depends on all that is in it.

use std::sync::Arc;

use super::choice::{self, Choice};
use super::lists::{self, Evidence, Splitter};
use super::profile::Profile;
use super::reading::{ColumnReading, FieldUsage, Usage, WhyExtra};
use super::sense::Strength;
use super::{SheetOptions, Target, header, letters, lexicon};
use crate::edit::typed::Typing;
use crate::edit::{Column, cell};
use crate::limits;
use crate::model::{Datatype, Element, date};
use crate::syntax::Row;
use crate::vocabulary::Shelf;

/// How one sheet is read.
pub(super) struct Plan {
    /// There is one for every cell of the widest row.
    pub(super) columns: Vec<Planned>,
    /// Whether lomcat wrote the sheet, so that only a bar separates and no cell is second-guessed.
    pub(super) is_ours: bool,
    /// Whether it is a workbook for review, which shows terms by their labels.
    pub(super) has_labels: bool,
    pub(super) as_is: bool,
    shelf: Option<Arc<Shelf>>,
}

/// How one column is read.
pub(super) struct Planned {
    /// Its header, or one made of its letter. Values that find no field are kept under it.
    pub(super) header: String,
    has_header: bool,
    pub(super) target: Target,
    /// The role of its people or dates, or the kind of its relations.
    pub(super) term: Option<&'static str>,
    pub(super) strength: Strength,
    why_extra: WhyExtra,
    /// The column that comes first where both have a value.
    pub(super) yields_to: Option<usize>,
    /// Whether its addresses give the location too, in rows that have no other.
    pub(super) gives_location: bool,
    /// The unit that its header gives to bare numbers, as "Time (minutes)" does.
    unit: Option<&'static str>,
    /// It is gathered for columns whose cells may hold lists.
    separators: Option<Evidence>,
    splitter: Option<Splitter>,
    dates: DateEvidence,
    chosen_day_first: Option<bool>,
}

/// Which orders a column's dates prove: 25/12/2004 proves day first, and 12/25/2004 month first.
#[derive(Default)]
struct DateEvidence {
    day_first: bool,
    month_first: bool,
    ambiguous: bool,
}

impl Plan {
    /// `profiles` has one for each column, and `rows` counts the rows of data.
    pub(super) fn new(
        headers: &[String],
        profiles: &[Profile],
        rows: usize,
        options: &SheetOptions,
        as_is: bool,
    ) -> Self {
        let is_ours = header::is_ours(headers);
        let mut headers: Vec<&str> = headers.iter().map(String::as_str).collect();
        headers.resize(profiles.len(), "");

        let choices = if is_ours {
            choice::for_our_sheet(&headers, options)
        } else {
            choice::for_any_sheet(&headers, profiles, rows, options)
        };

        let mut columns = Vec::new();
        for (position, choice) in choices.into_iter().enumerate() {
            let mut planned = Planned::new(headers[position], position, choice);
            planned.chosen_day_first = options.is_day_first;
            if !is_ours && planned.target.repeats() {
                planned.separators = planned.target.field().map(Evidence::new);
            }
            columns.push(planned);
        }

        Self {
            columns,
            is_ours,
            has_labels: false,
            as_is,
            shelf: options.shelf.clone(),
        }
    }

    pub(super) fn position(&self, target: &Target) -> Option<usize> {
        self.columns
            .iter()
            .position(|column| column.target == *target)
    }

    /// Learns from a row which separators and orders of dates its columns use.
    pub(super) fn survey(&mut self, row: &Row) {
        for (position, text) in row.filled() {
            let column = &mut self.columns[position];

            if let Some(evidence) = &mut column.separators {
                evidence.take(text);
            }
            if column.target.element().datatype() == Datatype::DateTime {
                column.dates.take(text);
            }
        }
    }

    pub(super) fn finish_survey(&mut self) {
        for column in &mut self.columns {
            column.splitter = column.separators.as_ref().and_then(Evidence::splitter);
        }
    }

    /// This is known before the values are made into nodes, which could fill the memory.
    pub(super) fn has_too_many_values(&self, row: &Row) -> bool {
        let bytes: usize = row.cells.iter().map(String::len).sum();
        if bytes <= limits::RECORD_VALUES {
            return false;
        }

        let counts = row.filled().map(|(position, text)| {
            let column = &self.columns[position];
            match column.target.element() {
                Element::LOCATION => text
                    .matches("://")
                    .count()
                    .max(self.values(column, text).len()),
                _ => self.values(column, text).len(),
            }
        });
        counts.sum::<usize>() > limits::RECORD_VALUES
    }

    pub(super) fn typing(&self, column: &Planned) -> Typing {
        Typing {
            as_is: self.as_is,
            is_day_first: column.is_day_first(),
            shelf: self.shelf.clone(),
            has_labels: self.has_labels,
            notes: Vec::new(),
        }
    }

    /// The values in one of a column's cells.
    pub(super) fn values(&self, column: &Planned, text: &str) -> Vec<String> {
        let text = cell::unprotect(text);
        let repeats = column.target.repeats();
        if self.is_ours || column.target.field().is_none() {
            return cell::values(text, repeats);
        }

        let mut values = match (lists::list_literal(text), column.splitter) {
            (Some(items), _) if repeats || items.len() == 1 => items,
            (_, Some(splitter)) => splitter
                .split(text)
                .into_iter()
                .map(str::to_owned)
                .collect(),
            _ => vec![text.to_owned()],
        };

        for value in &mut values {
            if value.contains("\\|") {
                *value = value.replace("\\|", "|");
            }
            if let Some(unit) = column.unit
                && value.parse::<f64>().is_ok()
            {
                *value = format!("{value} {unit}");
            }
        }
        values.retain(|value| !value.trim().is_empty());
        values
    }

    /// How each column that has values is read, for the user.
    pub(super) fn readings(&self, profiles: &[Profile]) -> Vec<ColumnReading> {
        let mut readings = Vec::new();

        for (position, (column, profile)) in self.columns.iter().zip(profiles).enumerate() {
            if profile.filled == 0 {
                continue;
            }
            let handle = if column.has_header {
                column.header.clone()
            } else {
                letters(position)
            };
            readings.push(ColumnReading {
                header: column.header.clone(),
                handle,
                usage: self.usage(column),
                gives_location: column.gives_location,
                is_own: self.is_ours && column.header == column.target.name(),
                samples: profile.examples(),
            });
        }
        readings
    }

    fn usage(&self, column: &Planned) -> Usage {
        match &column.target {
            Target::Ignored => return Usage::Ignored,
            Target::Column(Column::Extra(_)) => return Usage::Extra(column.why_extra.clone()),
            _ => {}
        }

        let first = column.yields_to.map(|first| &self.columns[first]);
        let DateEvidence {
            day_first,
            month_first,
            ambiguous,
        } = column.dates;
        let order_matters = day_first || month_first || ambiguous;

        Usage::Field(FieldUsage {
            field: column.target.name(),
            term: column.term,
            is_by_values: column.strength <= Strength::Hint,
            yields_to: first.map(|first| first.header.clone()),
            separator: column.splitter.map(|splitter| splitter.separator),
            is_day_first: if order_matters {
                column.is_day_first()
            } else {
                None
            },
        })
    }
}

impl Planned {
    fn new(header: &str, position: usize, choice: Choice) -> Self {
        let has_header = !header.is_empty();
        let header = if has_header {
            header.to_owned()
        } else {
            format!("Column {}", letters(position))
        };

        let mut planned = Self {
            target: Target::extra(&header),
            header,
            has_header,
            term: None,
            strength: Strength::Guess,
            why_extra: WhyExtra::Asked,
            yields_to: choice.yields_to,
            gives_location: choice.gives_location,
            unit: None,
            separators: None,
            splitter: None,
            dates: DateEvidence::default(),
            chosen_day_first: None,
        };

        match choice.sense {
            Err(why) => planned.why_extra = why,
            // The lexicon does not know the header that an extra is to be kept under.
            Ok(sense) if sense.target == Target::extra("") => {}
            Ok(sense) => {
                if sense.target.element().datatype() == Datatype::Duration {
                    planned.unit = lexicon::unit_in(&planned.header);
                }
                planned.target = sense.target;
                planned.term = sense.term;
                planned.strength = sense.strength;
            }
        }
        planned
    }

    /// The name under which its values are kept, if they find no field.
    pub(super) fn extra_name(&self) -> &str {
        match &self.target {
            Target::Column(Column::Extra(name)) => name,
            _ => &self.header,
        }
    }

    /// The user's choice wins. Otherwise the column decides, unless it proves both orders or none.
    fn is_day_first(&self) -> Option<bool> {
        let proven = match (self.dates.day_first, self.dates.month_first) {
            (true, false) => Some(true),
            (false, true) => Some(false),
            _ => None,
        };
        self.chosen_day_first.or(proven)
    }

    /// Whether it has dates that could be read in either order, with nothing to say which.
    pub(super) fn has_undecided_dates(&self) -> bool {
        self.dates.ambiguous && self.is_day_first().is_none()
    }
}

impl DateEvidence {
    fn take(&mut self, text: &str) {
        match (date::in_order(text, true), date::in_order(text, false)) {
            (Some(_), None) => self.day_first = true,
            (None, Some(_)) => self.month_first = true,
            (Some(one), Some(other)) if one != other => self.ambiguous = true,
            _ => {}
        }
    }
}

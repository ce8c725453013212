//! What may be amiss in a sheet that can be read all the same. Each kind is said once.

use super::cells::{self, WORDS};
use super::plan::{Plan, Planned};
use super::sense::Strength;
use super::{Target, addresses, header, letters};
use crate::edit::Column;
use crate::format::{Document, Problem};
use crate::model::{Element, date, identity};
use crate::remedy::Remedy;
use crate::syntax::Row;
use crate::text::phrase;

/// A message quotes this many cells of a row.
const CELLS_QUOTED: usize = 8;

/// Whether a cell that should hold a range, such as `7-11`, holds a date.
pub(super) fn is_range_made_date(element: Element, text: &str) -> bool {
    if !matches!(element, Element::AGE | Element::TAXON_PATH) {
        return false;
    }
    let Some((start, end)) = text.split_once(['-', '/']) else {
        return false;
    };

    let is_day_and_month = |day: &str, month: &str| {
        day.parse::<u8>().is_ok()
            && month.len() == 3
            && date::standard(&format!("{month} 2000")).is_some()
    };
    date::standard(text).is_some()
        || date::in_order(text, true).is_some()
        || is_day_and_month(start, end)
        || is_day_and_month(end, start)
}

/// Whether a cell with no web address can say where a resource is.
pub(super) fn could_be_location(text: &str) -> bool {
    addresses::is_path(text) || identity::is_uri(text)
}

/// How many cells or rows have one fault, and which is the first.
#[derive(Default)]
pub(super) struct Occurrences {
    count: u64,
    first_row: u64,
    first_column: usize,
}

impl Occurrences {
    pub(super) fn add(&mut self, row: u64, column: usize) {
        if self.count == 0 {
            self.first_row = row;
            self.first_column = column;
        }
        self.count += 1;
    }

    /// The warning about such cells, if there are any. `fault` says what the first of them has.
    pub(super) fn of_cells(
        &self,
        document: &Document,
        fault: &str,
        effect: &str,
    ) -> Option<Problem> {
        let subject = format!("the cell in column {}", letters(self.first_column));
        self.warning(document, &format!("{subject} {fault}"), effect)
    }

    /// The warning about such rows, if there are any.
    pub(super) fn of_rows(
        &self,
        document: &Document,
        fault: &str,
        effect: &str,
    ) -> Option<Problem> {
        self.warning(document, &format!("this row {fault}"), effect)
    }

    fn warning(&self, document: &Document, fault: &str, effect: &str) -> Option<Problem> {
        let cause = match self.count {
            0 => return None,
            1 => format!("{fault}. {effect}"),
            count => format!(
                "{fault}, like {}. {effect}",
                phrase::counted(count - 1, "other")
            ),
        };
        Some(document.problem(Some(self.first_row), cause))
    }
}

/// What the rows of one sheet give cause to say.
#[derive(Default)]
pub(super) struct Doubts {
    /// The rows that repeat the header or rule a line.
    pub(super) rows_of_no_data: Occurrences,
    /// The first row with something beyond the header.
    first_overrun: Option<u64>,
    errors: Occurrences,
    ranges_made_dates: Occurrences,
    words_for_addresses: Occurrences,
    links_in_review: Occurrences,
    odd_rows: OddRows,
}

impl Doubts {
    /// Looks at a row of a sheet whose header has `width` cells, if it has one.
    pub(super) fn take(&mut self, row: &Row, plan: &Plan, width: Option<usize>) {
        self.odd_rows.take(row, plan);

        for (position, text) in row.filled() {
            let column = &plan.columns[position];
            let element = column.target.element();
            let link = row.links.get(&position);

            if element == Element::ROOT && width.is_some_and(|width| position >= width) {
                self.first_overrun.get_or_insert(row.number);
            }

            if plan.is_ours {
                if link.is_some_and(|link| !addresses::shows(text, link)) {
                    self.links_in_review.add(row.number, position);
                }
            } else if cells::is_error(text) && element != Element::ROOT {
                self.errors.add(row.number, position);
            } else if is_range_made_date(element, text) {
                self.ranges_made_dates.add(row.number, position);
            } else if element == Element::LOCATION
                && link.is_none()
                && column.strength != Strength::Chosen
                && is_no_address(text)
            {
                self.words_for_addresses.add(row.number, position);
            }
        }
    }

    pub(super) fn warnings(&self, plan: &Plan, document: &Document) -> Vec<Problem> {
        let overrun = self.first_overrun.map(|line| {
            let cause = "this row is the first with cells beyond the header. They are kept as \
                         extra fields, but may be a sign of a stray separator or a missing \
                         line end";
            document.problem(Some(line), cause)
        });

        let mut warnings: Vec<Problem> = [
            overrun,
            self.rows_of_no_data.of_rows(
                document,
                "repeats the header or rules a line",
                "Such rows are not read",
            ),
            self.errors.of_cells(
                document,
                "holds a spreadsheet's error",
                "Such cells are left out",
            ),
            self.ranges_made_dates.of_cells(
                document,
                "holds a date, which the spreadsheet may have made of a range such as 7-11",
                "Such cells are kept as written",
            ),
            self.words_for_addresses.of_cells(
                document,
                "holds no address",
                "Such cells are kept as extra fields",
            ),
            self.links_in_review.of_cells(
                document,
                "has an address behind its text",
                "In a row under review, only the text is read",
            ),
        ]
        .into_iter()
        .flatten()
        .chain(self.odd_rows.warnings(document))
        .collect();

        // A sheet under review gives back the dates that its records have.
        if plan.is_ours {
            return warnings;
        }
        for column in plan.columns.iter().filter(|c| c.has_undecided_dates()) {
            let cause = format!(
                "the column {} does not show whether the day or the month comes first, \
                 so such dates are kept as written",
                phrase::quoted(&column.header)
            );
            warnings.push(
                document
                    .problem(None, cause)
                    .with_remedy(Remedy::NameDateOrder),
            );
        }
        warnings
    }
}

fn is_no_address(text: &str) -> bool {
    !addresses::starts_with_address(text)
        && !cells::is_placeholder(text)
        && !could_be_location(text)
        && addresses::find(text).found.is_empty()
}

/// The rows that may be notes, headings or sums, rather than resources.
#[derive(Default)]
struct OddRows {
    /// Whether any column gives titles. It is worked out at the first row.
    has_titles: Option<bool>,
    rows: u64,
    untitled: Occurrences,
    only_titled: Occurrences,
    sums: Occurrences,
}

impl OddRows {
    fn take(&mut self, row: &Row, plan: &Plan) {
        let gives_titles = |column: &Planned| column.target.element() == Element::TITLE;
        let has_titles = || !plan.is_ours && plan.columns.iter().any(gives_titles);
        if !*self.has_titles.get_or_insert_with(has_titles) {
            return;
        }

        self.rows += 1;
        let mut cells = row.filled();
        let is_title = |(position, _): &(usize, &str)| gives_titles(&plan.columns[*position]);
        let is_blank = || row.filled().all(|(_, text)| cells::is_placeholder(text));

        match cells.find(is_title) {
            // Such a row makes no record, and is reported then.
            None if is_blank() => {}
            None => self.untitled.add(row.number, 0),
            Some((_, title)) if WORDS.sums.has(title.trim_end_matches(':')) => {
                self.sums.add(row.number, 0);
            }
            Some(_) if row.filled().count() == 1 && row.links.is_empty() => {
                self.only_titled.add(row.number, 0);
            }
            Some(_) => {}
        }
    }

    fn warnings(&self, document: &Document) -> impl Iterator<Item = Problem> {
        const EFFECT: &str = "Such rows are read as records all the same";

        let mut warnings = vec![
            self.untitled.of_rows(document, "has no title", EFFECT),
            self.sums.of_rows(document, "looks like a sum", EFFECT),
        ];
        // Where many rows have only a title, that is how the list is kept.
        if self.only_titled.count * 4 <= self.rows {
            let fault = "has only a title, and may be a heading";
            warnings.push(self.only_titled.of_rows(document, fault, EFFECT));
        }
        warnings.into_iter().flatten()
    }
}

/// The warning for a sheet that looks exported, but has lost its `id` or its `revision`.
pub(super) fn of_half_our_header(headers: &[String], first: Option<&Row>) -> Option<String> {
    let (kept, lost) = match (header::has(headers, "id"), header::has(headers, "revision")) {
        (true, false) => (Target::Id, Target::Revision),
        (false, true) => (Target::Revision, Target::Id),
        _ => return None,
    };

    let is_exact = |header: &String| {
        *header == kept.name() || Column::find(header).is_some_and(|own| own.name() == *header)
    };
    let id = headers.iter().position(|header| header == "id");
    let first_id = id.and_then(|position| first?.cell(position));
    let has_foreign_id = first_id.is_some_and(|id| id.parse::<u64>().is_err());

    (headers.iter().all(is_exact) && !has_foreign_id).then(|| {
        format!(
            "it has no column \"{}\", so its rows are read as new records, not as changes. \
             If it was exported for review, put that column back",
            lost.name()
        )
    })
}

/// Some cells of a row, each after its letter.
pub(super) fn quoted_cells(row: &Row) -> String {
    let quoted = |(position, text): (usize, &str)| {
        let cell = format!("{} \"{}\"", letters(position), phrase::shortened(text, 40));
        match row.links.get(&position) {
            Some(link) => format!("{cell} ({link})"),
            None => cell,
        }
    };

    let mut cells: Vec<String> = row.filled().take(CELLS_QUOTED).map(quoted).collect();
    let more = row.filled().count() - cells.len();
    if more > 0 {
        cells.push(phrase::counted(more as u64, "more cell"));
    }
    phrase::list(cells, "and")
}

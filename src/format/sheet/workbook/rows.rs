//! A worksheet's cells as rows of text, as a person sees them: merged cells are filled, and links
//! have their addresses.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::iter::{Fuse, Peekable};
use std::ops::RangeInclusive;

use calamine::{Data, ExcelDateTime};
use foldhash::HashMap;

use super::check_limits::{WORKSHEET_BYTES, too_much_text};
use super::formula;
use super::markup::{Area, Markup, Shown};
use crate::edit::cell;
use crate::format::sheet::addresses;
use crate::format::sheet::doubts::Occurrences;
use crate::format::{Document, Problem};
use crate::limits;
use crate::syntax::{ParseError, Row};

/// The serial number of the day after 9999-12-31.
const END_OF_DAYS: f64 = 2_958_466.0;

/// One cell as the workbook stores it. Rows and columns count from 0.
pub(super) struct Cell {
    pub(super) row: u32,
    pub(super) column: u32,
    pub(super) value: Data,
    pub(super) formula: Option<String>,
}

/// What a person should know about a worksheet's cells.
#[derive(Default)]
pub(super) struct Oddities {
    hidden_rows: Occurrences,
    formulas_without_results: Occurrences,
    links_not_worked_out: Occurrences,
}

/// Makes rows of cells that come in order.
pub(super) struct RowMaker<'o, C: Iterator> {
    cells: Peekable<Fuse<C>>,
    links: Sweep<String>,
    /// Each has the text and link of its first cell, once that has been read.
    merges: Sweep<Option<Merged>>,
    hidden_rows: Vec<RangeInclusive<u32>>,
    formats: HashMap<(u32, u32), Shown>,
    oddities: &'o mut Oddities,
    /// A workbook leaves out empty cells, so every row is made as wide as the widest so far.
    width: usize,
    cells_made: usize,
    /// Any number of cells can share one long text, so the size of the file does not limit these.
    bytes_in_row: usize,
    bytes_made: usize,
    has_failed: bool,
}

/// What the first cell of a merged range holds.
struct Merged {
    text: String,
    link: Option<String>,
}

/// Areas that each have a value, gone through from the top of the sheet down.
struct Sweep<T> {
    /// The one that starts highest comes last.
    waiting: Vec<(Area, T)>,
    /// Those that reach the current row, by column.
    current: BTreeMap<usize, (Area, T)>,
}

impl<T> Sweep<T> {
    fn new(mut waiting: Vec<(Area, T)>) -> Self {
        waiting.sort_by_key(|(area, _)| Reverse(area.top));
        Self {
            waiting,
            current: BTreeMap::new(),
        }
    }

    fn advance_to(&mut self, row: u32, width: usize) {
        while let Some((area, value)) = self.waiting.pop_if(|(area, _)| area.top <= row) {
            if (area.column as usize) < width {
                self.current.insert(area.column as usize, (area, value));
            }
        }
        self.current.retain(|_, (area, _)| area.bottom >= row);
    }
}

impl<'o, C: Iterator<Item = Result<Cell, ParseError>>> RowMaker<'o, C> {
    pub(super) fn new(cells: C, markup: Markup, oddities: &'o mut Oddities) -> Self {
        let merges = markup.merges.into_iter().map(|area| (area, None));

        Self {
            cells: cells.fuse().peekable(),
            links: Sweep::new(markup.links),
            merges: Sweep::new(merges.collect()),
            hidden_rows: markup.hidden_rows,
            formats: markup.formats,
            oddities,
            width: 0,
            cells_made: 0,
            bytes_in_row: 0,
            bytes_made: 0,
            has_failed: false,
        }
    }

    /// The next row that has something in it.
    fn next_row(&mut self) -> Result<Option<Row>, ParseError> {
        while let Some(first) = self.cells.next().transpose()? {
            let index = first.row;
            let is_in_row =
                |cell: &Result<Cell, ParseError>| cell.as_ref().is_ok_and(|cell| cell.row == index);

            let mut row = Row::new(u64::from(index) + 1, Vec::new());
            let mut formulas = Vec::new();
            self.bytes_in_row = 0;
            self.put(first, &mut row, &mut formulas);
            while let Some(Ok(cell)) = self.cells.next_if(is_in_row) {
                self.put(cell, &mut row, &mut formulas);
                if self.bytes_in_row > limits::RECORD_BYTES {
                    return Err(ParseError::at(row.number, limits::too_large("row")));
                }
            }
            for (column, formula) in formulas {
                self.put_link_of(&formula, column, &mut row);
            }

            self.cells_made += row.cells.len();
            if self.cells_made > limits::SHEET_CELLS {
                return Err(ParseError::at(row.number, limits::too_many_cells()).spoiling_all());
            }
            if row.filled().next().is_some() {
                self.apply_markup(index, &mut row);
                self.count_text(&row)?;
                return Ok(Some(row));
            }
        }
        Ok(None)
    }

    fn count_text(&mut self, row: &Row) -> Result<(), ParseError> {
        let texts = row.cells.iter().chain(row.links.values());
        self.bytes_made += texts.map(String::len).sum::<usize>();

        if self.bytes_made > WORKSHEET_BYTES {
            return Err(ParseError::at(row.number, too_much_text(WORKSHEET_BYTES)).spoiling_all());
        }
        Ok(())
    }

    /// Puts a cell's text in its row. A formula that makes a link waits until the row is whole.
    fn put(&mut self, cell: Cell, row: &mut Row, formulas: &mut Vec<(usize, String)>) {
        let column = (cell.column as usize).min(limits::SHEET_COLUMNS);
        let has_result = cell.value != Data::Empty;
        let shown = self.formats.get(&(cell.row, cell.column));
        let text = text(&cell.value, shown.copied());

        match cell.formula {
            // A formula may choose to show no link.
            Some(_) if has_result && text.is_empty() => {}
            Some(formula) if formula::is_link(&formula) => formulas.push((column, formula)),
            Some(_) if !has_result => {
                self.oddities
                    .formulas_without_results
                    .add(row.number, column);
            }
            _ => {}
        }
        if !text.is_empty() {
            self.set(row, column, text);
        }
    }

    fn set(&mut self, row: &mut Row, column: usize, text: String) {
        self.width = self.width.max(column + 1);
        self.bytes_in_row += text.len();
        row.cells.resize(self.width, String::new());
        row.cells[column] = text;
    }

    fn put_link_of(&mut self, formula: &str, column: usize, row: &mut Row) {
        let Some(link) = formula::link(formula, row) else {
            if !row.cell(column).is_some_and(addresses::starts_with_address) {
                self.oddities.links_not_worked_out.add(row.number, column);
            }
            return;
        };

        // Some programs store no result of a formula, and others store a zero.
        if matches!(row.cell(column), None | Some("0")) {
            let label = link.label.unwrap_or_else(|| link.address.clone());
            self.set(row, column, cell::normal(&label));
        }
        put_link(row, column, &link.address);
    }

    fn apply_markup(&mut self, index: u32, row: &mut Row) {
        self.links.advance_to(index, self.width);
        for (column, (_, address)) in &self.links.current {
            put_link(row, *column, address);
        }

        self.merges.advance_to(index, self.width);
        for (column, (area, merged)) in &mut self.merges.current {
            if area.top == index {
                *merged = Some(Merged {
                    text: row.cells[*column].clone(),
                    link: row.links.get(column).cloned(),
                });
            } else if let Some(Merged { text, link }) = merged
                && row.cell(*column).is_none()
            {
                row.cells[*column].clone_from(text);
                put_link(row, *column, link.as_deref().unwrap_or(""));
            }
        }

        let next_hidden = self.hidden_rows.partition_point(|rows| *rows.end() < index);
        if self
            .hidden_rows
            .get(next_hidden)
            .is_some_and(|rows| rows.contains(&index))
        {
            self.oddities.hidden_rows.add(row.number, 0);
        }
    }
}

impl<C: Iterator<Item = Result<Cell, ParseError>>> Iterator for RowMaker<'_, C> {
    type Item = Result<Row, ParseError>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.has_failed {
            return None;
        }

        let row = self.next_row();
        self.has_failed = row.is_err();
        row.transpose()
    }
}

/// A link on an empty cell is a leftover that no one sees, and one to another cell is no address.
fn put_link(row: &mut Row, column: usize, address: &str) {
    let address = address.trim();
    let is_address = !address.is_empty() && !address.starts_with('#');
    let bare = address.strip_prefix("mailto:").unwrap_or(address);

    if is_address && row.cell(column).is_some_and(|text| text != bare) {
        row.links.insert(column, address.to_owned());
    }
}

impl Oddities {
    pub(super) fn warnings(&self, document: &Document) -> impl Iterator<Item = Problem> {
        [
            self.hidden_rows
                .of_rows(document, "is hidden", "Hidden rows are read like the rest"),
            self.formulas_without_results.of_cells(
                document,
                "has a formula with no stored result",
                "Such cells are read as empty. Open the workbook and save it to store the results",
            ),
            self.links_not_worked_out.of_cells(
                document,
                "has a HYPERLINK formula whose address could not be worked out",
                "Only the text of such cells is read",
            ),
        ]
        .into_iter()
        .flatten()
    }
}

fn text(value: &Data, shown: Option<Shown>) -> String {
    match (value, shown) {
        (Data::String(text), _) => cell::normal(text),
        (Data::Bool(is_so), _) => is_so.to_string().to_uppercase(),
        (Data::Float(number), Some(Shown::Padded(digits))) => format!("{number:0digits$}"),
        (Data::DateTime(time), _) if time.is_duration() || time.as_f64() < 1.0 => clock(time),
        (Data::DateTime(time), _) if time.as_f64() < END_OF_DAYS => moment(time, shown),
        (other, _) => other.to_string(),
    }
}

fn clock(time: &ExcelDateTime) -> String {
    let seconds = (time.as_f64() * 86_400.0).round() as i64;
    format!(
        "{:02}:{:02}:{:02}",
        seconds / 3600,
        seconds / 60 % 60,
        seconds % 60
    )
}

/// A first of January that is shown as a year means that year.
fn moment(time: &ExcelDateTime, shown: Option<Shown>) -> String {
    let (year, month, day, hour, minute, second, _) = time.to_ymd_hms_milli();
    let date = format!("{year:04}-{month:02}-{day:02}");

    match shown {
        _ if hour + minute + second > 0 => format!("{date}T{hour:02}:{minute:02}:{second:02}"),
        Some(Shown::Year) if month == 1 && day == 1 => format!("{year:04}"),
        Some(Shown::YearAndMonth) if day == 1 => format!("{year:04}-{month:02}"),
        _ => date,
    }
}

//! Rows of results, as a table, CSV or JSON.

use std::io::Write;

use clap::{Args, ValueEnum};
use comfy_table::{Attribute, CellAlignment, ColumnConstraint, ContentArrangement, Table, presets};
use serde_json::{Map, Value as Json};

use super::console::{Console, printable};
use crate::edit::cell;
use crate::error::Result;
use crate::format::table::{self, Cell, Row};
use crate::text::{phrase, words};

/// How many rows a table shows on a terminal, unless asked for more.
const SCREENFUL: u64 = 25;
/// On a terminal, a longer value is cut short.
const CELL_CHARACTERS: usize = 240;
/// A table must be held whole to be aligned, so a long one is printed in parts.
const ROWS_IN_PART: usize = 5000;

/// The form that a listing takes.
#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
enum Style {
    #[default]
    Table,
    Csv,
    Json,
}

/// The choice of a listing's form.
#[derive(Args, Clone, Copy, Default)]
pub(super) struct Presentation {
    /// How to list the results
    #[arg(long, value_enum, default_value_t)]
    #[arg(ignore_case = true, display_order = 90)]
    format: Style,
}

/// The form and length of a listing that can be very long.
#[derive(Args, Clone, Copy)]
pub(super) struct LimitArgs {
    /// List at most this many
    #[arg(long, value_name = "N", display_order = 89)]
    limit: Option<u64>,
    #[command(flatten)]
    pub(super) presentation: Presentation,
}

/// Counts all that could be listed, and admits only as much as there is room for.
pub(super) struct Quota {
    room: u64,
    total: u64,
}

/// A listing that is being written.
pub(super) struct Listing<'a> {
    console: &'a mut Console,
    style: Style,
    columns: Vec<String>,
    /// The rows of a table that are not printed yet.
    waiting: Vec<Row>,
    count: u64,
    has_shortened: bool,
}

impl Presentation {
    pub(super) fn is_table(self) -> bool {
        self.format == Style::Table
    }

    /// How many of a listing's columns to give, where a terminal has room for only the first `few`.
    pub(super) fn columns_that_fit(self, console: &Console, few: usize, all: usize) -> usize {
        if self.is_table() && console.is_terminal {
            few
        } else {
            all
        }
    }

    pub(super) fn begin<S: Into<String>>(
        self,
        console: &mut Console,
        columns: impl IntoIterator<Item = S>,
    ) -> Result<Listing<'_>> {
        let mut listing = Listing {
            console,
            style: self.format,
            columns: columns.into_iter().map(Into::into).collect(),
            waiting: Vec::new(),
            count: 0,
            has_shortened: false,
        };

        listing.write_header()?;
        Ok(listing)
    }

    /// Writes a whole listing, and returns the number of its rows.
    pub(super) fn list<const N: usize>(
        self,
        console: &mut Console,
        columns: [&str; N],
        rows: impl IntoIterator<Item = [Cell; N]>,
    ) -> Result<u64> {
        let mut listing = self.begin(console, columns)?;
        for row in rows {
            listing.row(row.into())?;
        }
        listing.finish()
    }
}

impl LimitArgs {
    /// The limit asked for, or else a screenful if a person is reading a table.
    pub(super) fn limit(self, console: &Console) -> Option<u64> {
        let is_on_screen = console.is_terminal && console.tables.is_none();
        if self.limit.is_none() && is_on_screen && self.presentation.is_table() {
            return Some(SCREENFUL);
        }
        self.limit
    }

    pub(super) fn asked(self) -> Option<u64> {
        self.limit
    }

    pub(super) fn quota(self, console: &Console) -> Quota {
        Quota {
            room: self.limit(console).unwrap_or(u64::MAX),
            total: 0,
        }
    }

    /// Says so if a table was cut short, and returns whether any listing was.
    pub(super) fn note_if_truncated(
        self,
        console: &mut Console,
        shown: u64,
        total: u64,
        noun: &str,
    ) -> bool {
        let is_truncated = shown < total;
        if is_truncated && self.presentation.is_table() {
            let all = phrase::counted(total, noun);
            console.note(&format!(
                "The first {shown} of {all}. --limit {total} lists them all."
            ));
        }
        is_truncated
    }

    /// Says so if a table had no room for all that its quota counted.
    pub(super) fn note_if_over(self, console: &mut Console, quota: &Quota, noun: &str) {
        self.note_if_truncated(console, quota.room, quota.total, noun);
    }
}

impl Quota {
    /// Counts one more, and says whether there is room for it.
    pub(super) fn admits(&mut self) -> bool {
        self.total += 1;
        self.total <= self.room
    }

    pub(super) fn total(&self) -> u64 {
        self.total
    }
}

impl Listing<'_> {
    pub(super) fn count(&self) -> u64 {
        self.count
    }

    /// Cells beyond the listing's last column are left out.
    pub(super) fn row(&mut self, mut cells: Row) -> Result<()> {
        cells.truncate(self.columns.len());
        self.count += 1;
        if let Some(file) = &mut self.console.tables {
            return Ok(file.row(&cells)?);
        }

        match self.style {
            Style::Csv => self.write_csv(&cells),
            Style::Json => self.write_json(cells),
            Style::Table => {
                self.waiting.push(cells);
                if self.waiting.len() == ROWS_IN_PART {
                    self.write_table()?;
                }
                Ok(())
            }
        }
    }

    /// Returns the number of rows. An empty table prints nothing, so that the command can say why.
    pub(super) fn finish(mut self) -> Result<u64> {
        match self.style {
            Style::Table if !self.waiting.is_empty() => self.write_table()?,
            Style::Table | Style::Csv => {}
            Style::Json if self.count == 0 => writeln!(self.console.output, "]")?,
            Style::Json => writeln!(self.console.output, "\n]")?,
        }

        if self.has_shortened {
            self.console
                .note("Long values end in …; --format csv gives them whole.");
        }
        Ok(self.count)
    }

    fn write_header(&mut self) -> Result<()> {
        if let Some(file) = &mut self.console.tables {
            return Ok(file.begin(&self.columns)?);
        }

        match self.style {
            Style::Table => Ok(()),
            Style::Csv => self.write_csv(&table::header(&self.columns)),
            Style::Json => Ok(write!(self.console.output, "[")?),
        }
    }

    fn write_csv(&mut self, cells: &[Cell]) -> Result<()> {
        let line = cell::csv_line(cells.iter().map(Cell::csv_text), false)?;
        self.console.write_data(&line)
    }

    fn write_json(&mut self, cells: Row) -> Result<()> {
        let mut object = Map::new();
        for (column, cell) in self.columns.iter().zip(cells) {
            object.insert(unused_key(column, &object), cell.into_json());
        }

        let separator = if self.count == 1 { "" } else { "," };
        let line = format!("{separator}\n  {}", Json::Object(object));
        self.console.write_data(line.as_bytes())
    }

    fn write_table(&mut self) -> Result<()> {
        let mut table = new_table(self.console);
        table.load_style(presets::UTF8_FULL_CONDENSED);
        table.set_header(self.columns.iter().map(|name| heading(name)));

        let rows = std::mem::take(&mut self.waiting);
        for row in &rows {
            table.add_row(row.iter().map(|cell| self.fitted(cell)));
        }

        for (position, column) in table.column_iter_mut().enumerate() {
            let has_text = |row: &Row| matches!(row[position], Cell::Text(_) | Cell::List(_));
            if !rows.iter().any(has_text) {
                column.set_constraint(ColumnConstraint::ContentWidth);
                column.set_cell_alignment(CellAlignment::Right);
            }
        }
        Ok(writeln!(self.console.output, "{table}")?)
    }

    /// A cell's text on one line, and cut short if it would fill a terminal.
    fn fitted(&mut self, cell: &Cell) -> String {
        let mut text = words::squeeze(&cell.text());
        if self.console.is_terminal && text.chars().count() > CELL_CHARACTERS {
            text = phrase::shortened(&text, CELL_CHARACTERS);
            self.has_shortened = true;
        }
        printable(&text).into_owned()
    }
}

/// SQL can give two columns one name, and an object would keep only the last.
fn unused_key(column: &str, object: &Map<String, Json>) -> String {
    let mut key = column.to_owned();
    let mut number = 1;
    while object.contains_key(&key) {
        number += 1;
        key = format!("{column}:{number}");
    }
    key
}

fn heading(name: &str) -> comfy_table::Cell {
    comfy_table::Cell::new(printable(name)).add_attribute(Attribute::Bold)
}

/// A table that fits the terminal, if there is one. Its cells must be [`printable`].
fn new_table(console: &Console) -> Table {
    let mut table = Table::new();

    if console.is_terminal
        && let Some(width) = table.width()
        && width > 0
    {
        table.set_content_arrangement(ContentArrangement::Dynamic);
        table.set_width(width);
    }
    if !console.has_styles() {
        table.force_no_tty();
    }
    table
}

/// Writes labels with their values beside them, and no rules.
pub(super) fn write_pairs<L: AsRef<str>>(
    console: &mut Console,
    pairs: &[(L, String)],
    label_width: usize,
) -> Result<()> {
    let mut table = new_table(console);
    table.load_style(presets::NOTHING);

    for (label, value) in pairs {
        let label = format!("{:label_width$}", label.as_ref());
        table.add_row([printable(&label), printable(value)]);
    }

    if let Some(labels) = table.column_mut(0) {
        labels.set_padding((2, 1));
        labels.set_constraint(ColumnConstraint::ContentWidth);
    }
    Ok(writeln!(console.output, "{}", table.trim_fmt())?)
}

/// The cell of a column that holds `yes` or `no`.
pub(super) fn yes_or_no(is_so: bool) -> Cell {
    Cell::from(if is_so { "yes" } else { "no" })
}

/// The cell that says where a profile or vocabulary comes from.
pub(super) fn loaded_or_built_in(is_loaded: bool) -> Cell {
    Cell::from(if is_loaded { "loaded" } else { "built in" })
}

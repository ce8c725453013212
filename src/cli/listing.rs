//! Rows of results, as a table, CSV or JSON.

use std::io::Write;

use clap::{Args, ValueEnum};
use comfy_table::{Attribute, CellAlignment, ColumnConstraint, ContentArrangement, Table, presets};
use serde_json::{Map, Value as Json};

use super::console::{Console, printable};
use crate::edit::cell;
use crate::error::Result;
use crate::format::table::Cell;
use crate::text::{phrase, words};

/// How many rows a table shows on a terminal, unless asked for more.
const SCREENFUL: u64 = 25;
const CELL_CHARACTERS: usize = 240;
/// A table must be held whole to be aligned, so a long one is printed in parts.
const ROWS_IN_PART: usize = 5000;

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
enum Style {
    #[default]
    Table,
    Csv,
    Json,
}

#[derive(Args, Clone, Copy, Default)]
pub(super) struct Presentation {
    /// How to list the results
    #[arg(
        long,
        value_enum,
        default_value_t,
        ignore_case = true,
        display_order = 90
    )]
    format: Style,
}

/// For listings that can be very long.
#[derive(Args, Clone, Copy)]
pub(super) struct LimitArgs {
    /// List at most this many
    #[arg(long, value_name = "N", display_order = 89)]
    limit: Option<u64>,
    #[command(flatten)]
    pub(super) presentation: Presentation,
}

pub(super) struct Listing<'a> {
    console: &'a mut Console,
    style: Style,
    columns: Vec<String>,
    waiting: Vec<Vec<Cell>>,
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
        let columns: Vec<String> = columns.into_iter().map(Into::into).collect();
        let mut listing = Listing {
            console,
            style: self.format,
            columns,
            waiting: Vec::new(),
            count: 0,
            has_shortened: false,
        };
        match self.format {
            _ if let Some(tables) = &mut listing.console.tables => {
                tables.begin(&listing.columns)?
            }
            Style::Table => {}
            Style::Csv => listing.write_csv(
                &listing
                    .columns
                    .iter()
                    .cloned()
                    .map(Cell::Text)
                    .collect::<Vec<_>>(),
            )?,
            Style::Json => write!(listing.console.output, "[")?,
        }
        Ok(listing)
    }

    pub(super) fn list<const N: usize>(
        self,
        console: &mut Console,
        columns: [&str; N],
        rows: impl IntoIterator<Item = [Cell; N]>,
    ) -> Result<u64> {
        let mut listing = self.begin(console, columns)?;
        rows.into_iter()
            .try_for_each(|row| listing.row(row.into()))?;
        listing.finish()
    }
}

impl LimitArgs {
    /// The limit asked for, or else a screenful if a person is reading a table.
    pub(super) fn limit(self, console: &Console) -> Option<u64> {
        self.limit.or((self.presentation.is_table()
            && console.is_terminal
            && console.tables.is_none())
        .then_some(SCREENFUL))
    }

    pub(super) fn asked(self) -> Option<u64> {
        self.limit
    }

    /// Says so if a table was cut short, and returns whether it was.
    pub(super) fn note_if_truncated(
        self,
        console: &mut Console,
        shown: u64,
        total: u64,
        noun: &str,
    ) -> bool {
        if self.presentation.is_table() && shown < total {
            console.note(&format!(
                "The first {shown} of {}. --limit {total} lists them all.",
                phrase::counted(total, noun)
            ));
        }
        shown < total
    }
}

impl Listing<'_> {
    pub(super) fn count(&self) -> u64 {
        self.count
    }

    pub(super) fn row(&mut self, cells: Vec<Cell>) -> Result<()> {
        self.count += 1;
        match self.style {
            _ if let Some(tables) = &mut self.console.tables => Ok(tables.row(&cells)?),
            Style::Csv => self.write_csv(&cells),
            Style::Json => self.write_json(cells),
            Style::Table => {
                self.waiting.push(cells);
                if self.waiting.len() == ROWS_IN_PART {
                    self.write_table()
                } else {
                    Ok(())
                }
            }
        }
    }

    /// Returns the number of rows. An empty table prints nothing, so that the command can say why.
    pub(super) fn finish(mut self) -> Result<u64> {
        match self.style {
            Style::Table if !self.waiting.is_empty() => self.write_table()?,
            Style::Json => writeln!(
                self.console.output,
                "{}]",
                if self.count == 0 { "" } else { "\n" }
            )?,
            Style::Table | Style::Csv => {}
        }
        if self.has_shortened {
            self.console
                .note("Long values end in …; --format csv gives them whole.");
        }
        Ok(self.count)
    }

    fn write_csv(&mut self, cells: &[Cell]) -> Result<()> {
        let line = cell::csv_line(cells.iter().map(csv_text), false)?;
        self.console.write_data(&line)
    }

    fn write_json(&mut self, cells: Vec<Cell>) -> Result<()> {
        let mut object = Map::new();
        for (column, cell) in self.columns.iter().zip(cells) {
            // SQL can give two columns one name, and an object would keep only the last.
            let mut names = [column.clone()]
                .into_iter()
                .chain((2..).map(|number| format!("{column}:{number}")));
            let name = names
                .find(|name| !object.contains_key(name))
                .unwrap_or_default();
            object.insert(name, json_of(cell));
        }
        let line = format!(
            "{}\n  {}",
            if self.count == 1 { "" } else { "," },
            Json::Object(object)
        );
        self.console.write_data(line.as_bytes())
    }

    fn write_table(&mut self) -> Result<()> {
        let mut table = new_table(self.console);
        table.load_style(presets::UTF8_FULL_CONDENSED);
        table.set_header(
            self.columns
                .iter()
                .map(|name| comfy_table::Cell::new(printable(name)).add_attribute(Attribute::Bold)),
        );
        let rows = std::mem::take(&mut self.waiting);
        for row in &rows {
            table.add_row(row.iter().map(|cell| self.fitted(cell)));
        }
        for (position, column) in table.column_iter_mut().enumerate() {
            if rows.iter().all(|row| {
                matches!(
                    row[position],
                    Cell::Integer(_) | Cell::Real(_) | Cell::Absent
                )
            }) {
                column
                    .set_constraint(ColumnConstraint::ContentWidth)
                    .set_cell_alignment(CellAlignment::Right);
            }
        }
        Ok(writeln!(self.console.output, "{table}")?)
    }

    fn fitted(&mut self, cell: &Cell) -> String {
        let text = words::squeeze(&text_of(cell));
        let is_long = self.console.is_terminal && text.chars().count() > CELL_CHARACTERS;
        self.has_shortened |= is_long;
        printable(&if is_long {
            phrase::shortened(&text, CELL_CHARACTERS)
        } else {
            text
        })
        .into_owned()
    }
}

/// A table that fits the terminal, if there is one. Its cells must be [`printable`].
pub(super) fn new_table(console: &Console) -> Table {
    let mut table = Table::new();
    let width = table
        .width()
        .filter(|width| console.is_terminal && *width > 0);
    if let Some(width) = width {
        table
            .set_content_arrangement(ContentArrangement::Dynamic)
            .set_width(width);
    }
    if !console.has_styles() {
        table.force_no_tty();
    }
    table
}

/// Labels with their values beside them, and no rules.
pub(super) fn write_pairs<L: AsRef<str>>(
    console: &mut Console,
    pairs: &[(L, String)],
    label_width: usize,
) -> Result<()> {
    let mut table = new_table(console);
    table.load_style(presets::NOTHING);
    table.add_rows(pairs.iter().map(|(label, value)| {
        [
            printable(&format!("{:label_width$}", label.as_ref())).into_owned(),
            printable(value).into_owned(),
        ]
    }));
    if let Some(labels) = table.column_mut(0) {
        labels
            .set_padding((2, 1))
            .set_constraint(ColumnConstraint::ContentWidth);
    }
    Ok(writeln!(console.output, "{}", table.trim_fmt())?)
}

pub(super) fn csv_text(cell: &Cell) -> String {
    match cell {
        Cell::List(values) => cell::protect(&cell::join(values)).into_owned(),
        Cell::Text(text) => cell::protect(text).into_owned(),
        other => text_of(other),
    }
}

fn text_of(cell: &Cell) -> String {
    match cell {
        Cell::Absent => String::new(),
        Cell::Integer(number) => number.to_string(),
        Cell::Real(number) => format!("{number:?}"),
        Cell::Text(text) => text.clone(),
        Cell::List(values) => values.join(cell::SEPARATOR),
    }
}

fn json_of(cell: Cell) -> Json {
    match cell {
        Cell::Absent => Json::Null,
        Cell::Integer(number) => number.into(),
        Cell::Real(number) => number.into(),
        Cell::Text(text) => text.into(),
        Cell::List(values) => values.into(),
    }
}

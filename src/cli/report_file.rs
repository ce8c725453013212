//! A command's report in a file: a web page, or its listings as CSV or a workbook.

use std::io::{self, BufWriter, Seek, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use rust_xlsxwriter::{Format, Workbook, XlsxError};

use super::arguments::PATH;
use super::listing::csv_text;
use super::session::Session;
use crate::catalogue::write_file;
use crate::edit::cell;
use crate::error::{Error, Result};
use crate::format::table::Cell;
use crate::report::page::Page;

#[derive(Args)]
pub(super) struct Reporting {
    /// Write the report to a .html, .csv or .xlsx file
    #[arg(short, long, value_name = PATH, conflicts_with = "format")]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Medium {
    Screen,
    Page,
    Csv,
    Workbook,
}

/// Takes a command's listings instead of the console.
pub(super) enum Tables {
    Csv(BufWriter<std::fs::File>),
    /// With the number of sheets, and of rows in the last.
    Workbook(Box<Workbook>, usize, u32),
}

impl Reporting {
    pub(super) fn medium(&self) -> Result<Medium> {
        let Some(path) = &self.output else {
            return Ok(Medium::Screen);
        };
        match path
            .extension()
            .unwrap_or_default()
            .to_string_lossy()
            .to_lowercase()
            .as_str()
        {
            "html" | "htm" => Ok(Medium::Page),
            "csv" => Ok(Medium::Csv),
            "xlsx" => Ok(Medium::Workbook),
            _ => Err(Error::Request(format!(
                "the name {} must end in .html, .csv or .xlsx",
                path.display()
            ))),
        }
    }

    /// Runs `list`, whose listings go to the file if that is a table.
    pub(super) fn with_tables<T>(
        &self,
        session: &mut Session,
        list: impl FnOnce(&mut Session) -> Result<T>,
    ) -> Result<T> {
        session.console.tables = match self.medium()? {
            Medium::Screen | Medium::Page => None,
            Medium::Csv => Some(Tables::Csv(BufWriter::new(tempfile::tempfile()?))),
            Medium::Workbook => Some(Tables::Workbook(Box::default(), 0, 0)),
        };
        let (outcome, tables) = (list(session), session.console.tables.take());
        let value = outcome?;
        tables
            .map_or(Ok(()), |tables| {
                self.write(session, |output| tables.save(output))
            })
            .map(|()| value)
    }

    pub(super) fn write_page(&self, session: &mut Session, page: &Page) -> Result<()> {
        self.write(session, |output| page.write_html(output))
    }

    fn write(
        &self,
        session: &mut Session,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<()> {
        let path = self.output.as_deref().unwrap_or(Path::new(""));
        write_file(&session.path, path, |output| Ok(write(output)?))?;
        session.console.note(&format!("Wrote {}.", path.display()));
        Ok(())
    }
}

impl Tables {
    /// A sheet is named after its first column.
    pub(super) fn begin(&mut self, columns: &[String]) -> io::Result<()> {
        let Self::Workbook(book, sheets, rows) = self else {
            return self.row(&columns.iter().cloned().map(Cell::Text).collect::<Vec<_>>());
        };
        (*sheets, *rows) = (*sheets + 1, 1);
        begin_sheet(book, columns).map_err(io::Error::other)
    }

    pub(super) fn row(&mut self, cells: &[Cell]) -> io::Result<()> {
        match self {
            Self::Csv(file) => file.write_all(&cell::csv_line(cells.iter().map(csv_text), true)?),
            Self::Workbook(book, sheets, rows) => {
                *rows += 1;
                write_row(book, *sheets - 1, *rows - 1, cells)
                    .map_err(|error| io::Error::other(format!("{error} Use a .csv file")))
            }
        }
    }

    fn save(self, output: &mut dyn Write) -> io::Result<()> {
        let mut file = match self {
            Self::Csv(file) => output
                .write_all("\u{feff}".as_bytes())
                .and_then(|()| Ok(file.into_inner()?))?,
            Self::Workbook(mut book, ..) => tempfile::tempfile().and_then(|file| {
                book.save_to_writer(&file)
                    .map(|()| file)
                    .map_err(io::Error::other)
            })?,
        };
        file.rewind()?;
        io::copy(&mut file, output).map(drop)
    }
}

fn begin_sheet(book: &mut Workbook, columns: &[String]) -> Result<(), XlsxError> {
    let sheet = book
        .add_worksheet_with_constant_memory()?
        .set_name(format!("By {}", columns[0]))?
        .set_freeze_panes(1, 0)?;
    for (position, name) in (0..).zip(columns) {
        let is_prose = [
            "title", "message", "problem", "command", "source", "value", "reason", "detail",
            "target", "note",
        ]
        .contains(&name.as_str());
        sheet
            .set_column_width(position, if is_prose { 55 } else { 16 })?
            .write_string_with_format(0, position, name, &Format::new().set_bold())?;
    }
    sheet
        .autofilter(0, 0, 0, columns.len() as u16 - 1)
        .map(drop)
}

fn write_row(book: &mut Workbook, sheet: usize, row: u32, cells: &[Cell]) -> Result<(), XlsxError> {
    let sheet = book.worksheet_from_index(sheet)?;
    for (column, cell) in (0..).zip(cells) {
        match cell {
            Cell::Absent => continue,
            Cell::Integer(number) => sheet.write_number(row, column, *number as f64),
            Cell::Real(number) => sheet.write_number(row, column, *number),
            Cell::Text(text) => sheet.write_string(row, column, cell::fitted(text)),
            Cell::List(texts) => sheet.write_string(row, column, cell::fitted(&cell::join(texts))),
        }?;
    }
    Ok(())
}

//! The rows of XLSX, XLS and ODS workbooks.

use std::fs::File;
use std::io::BufReader;

use calamine::{Data, Ods, Reader, Sheets, Xls, Xlsx};

use super::SheetOptions;
use super::xlsx::OWN_SHEETS;
use crate::error::Result;
use crate::format::{Document, Found, Sink};
use crate::limits;
use crate::syntax::{ParseError, Row};
use crate::text::phrase;

#[derive(Clone, Copy)]
pub(crate) enum Book {
    Xlsx,
    Xls,
    Ods,
}

/// A cell's row, column and text.
type Cell = Result<(u32, u32, String), ParseError>;

pub(crate) fn is_old_excel(head: &[u8]) -> bool {
    head.starts_with(&[0xd0, 0xcf, 0x11, 0xe0])
}

/// Reads the sheet that is named, or else the first that holds records. If there is none, returns why.
pub(crate) fn read_workbook(
    file: File,
    kind: Book,
    document: &Document,
    options: &SheetOptions,
    as_is: bool,
    sink: Sink,
) -> Result<Option<String>> {
    let mut book = match super::check_limits::check_limits(&file, kind)
        .and_then(|()| open_safely(file, kind))
    {
        Ok(book) => book,
        Err(error) => {
            return sink(Found::Refusal(document.problem(None, error.cause))).map(|()| None);
        }
    };
    let names: Vec<String> = book
        .sheet_names()
        .into_iter()
        .filter(|name| !OWN_SHEETS.contains(&name.as_str()))
        .collect();
    let is_wanted = |(position, name): &(usize, &String)| {
        options.sheet.as_ref().is_none_or(|wanted| {
            wanted.eq_ignore_ascii_case(name) || wanted.parse() == Ok(position + 1)
        })
    };
    let mut absence = None;
    for (position, name) in names.iter().enumerate().filter(is_wanted) {
        let sheet = if names.len() > 1 {
            document.entry(name)
        } else {
            document.clone()
        };
        if let Some(cause) = with_rows(&mut book, name, |rows| {
            super::read(rows, &sheet, options, as_is, sink)
        })? {
            absence.get_or_insert(cause);
            continue;
        }
        let unread: Vec<&String> = names[position + 1..]
            .iter()
            .filter(|other| {
                options.sheet.is_none() && with_rows(&mut book, other, |rows| rows.next().is_some())
            })
            .collect();
        let cause = format!(
            "only the sheet {} was read. --sheet picks {}",
            phrase::quoted(name),
            phrase::list(unread.iter().map(|name| phrase::quoted(name)), "or")
        );
        return if unread.is_empty() {
            Ok(None)
        } else {
            sink(Found::Warning(document.problem(None, cause))).map(|()| None)
        };
    }
    Ok(Some(absence.unwrap_or_else(|| {
        format!(
            "it has no such sheet. It has {}",
            phrase::list(names.iter().map(|name| phrase::quoted(name)), "and")
        )
    })))
}

/// The reader of old Excel files trusts some of the lengths in them.
fn open_safely(file: File, kind: Book) -> Result<Sheets<BufReader<File>>, ParseError> {
    std::panic::catch_unwind(|| open(BufReader::new(file), kind).map_err(unreadable))
        .unwrap_or_else(|_| Err(unreadable("it cannot be read")))
}

fn open(file: BufReader<File>, kind: Book) -> Result<Sheets<BufReader<File>>, calamine::Error> {
    Ok(match kind {
        Book::Xlsx => Sheets::Xlsx(Xlsx::new(file)?),
        Book::Xls => Sheets::Xls(Xls::new(file)?),
        Book::Ods => Sheets::Ods(Ods::new(file)?),
    })
}

pub(super) fn unreadable(error: impl std::fmt::Display) -> ParseError {
    ParseError::at(
        None,
        format!("the workbook is damaged, or protected by a password ({error})"),
    )
}

/// XLSX is streamed; the others can only be had whole.
fn with_rows<T>(
    book: &mut Sheets<BufReader<File>>,
    name: &str,
    read: impl FnOnce(&mut dyn Iterator<Item = Result<Row, ParseError>>) -> T,
) -> T {
    let failure = |error: ParseError| std::iter::once(Err(error));
    match book {
        Sheets::Xlsx(book) => match book.worksheet_cells_reader(name) {
            Ok(mut reader) => {
                let cells = std::iter::from_fn(|| reader.next_cell().transpose());
                read(&mut rows(cells.map(|cell| {
                    cell.map(|cell| {
                        (
                            cell.get_position().0,
                            cell.get_position().1,
                            text(&cell.get_value().clone().into()),
                        )
                    })
                    .map_err(unreadable)
                })))
            }
            Err(error) => read(&mut failure(unreadable(error))),
        },
        _ => match book.worksheet_range(name) {
            Ok(range) => {
                let (top, left) = range.start().unwrap_or_default();
                read(&mut rows(range.used_cells().map(|(row, column, value)| {
                    Ok((top + row as u32, left + column as u32, text(value)))
                })))
            }
            Err(error) => read(&mut failure(unreadable(error))),
        },
    }
}

/// A workbook leaves out empty cells, so every row is as wide as the widest so far.
fn rows(cells: impl Iterator<Item = Cell>) -> impl Iterator<Item = Result<Row, ParseError>> {
    let (mut cells, mut width, mut count) = (
        cells
            .filter(|cell| !cell.as_ref().is_ok_and(|(.., text)| text.is_empty()))
            .peekable(),
        0,
        0,
    );
    std::iter::from_fn(move || {
        let number = match cells.peek()? {
            Ok((row, ..)) => *row,
            Err(_) => return cells.next().and_then(Result::err).map(Err),
        };
        let mut row = Row::new(u64::from(number) + 1, Vec::new());
        while let Some(Ok((_, column, text))) =
            cells.next_if(|cell| cell.as_ref().is_ok_and(|(row, ..)| *row == number))
        {
            let column = (column as usize).min(limits::SHEET_COLUMNS);
            width = width.max(column + 1);
            row.cells.resize(width, String::new());
            row.cells[column] = text;
        }
        count += width;
        let too_many = || ParseError::at(u64::from(number) + 1, limits::too_many_cells());
        Some(if count > limits::SHEET_CELLS {
            Err(too_many())
        } else {
            Ok(row)
        })
    })
}

fn text(value: &Data) -> String {
    match value {
        Data::String(text) => crate::edit::cell::normal(text),
        Data::Bool(is_so) => is_so.to_string().to_uppercase(),
        Data::DateTime(time) if time.is_duration() || time.as_f64() < 1.0 => {
            let seconds = (time.as_f64() * 86_400.0).round() as i64;
            format!(
                "{:02}:{:02}:{:02}",
                seconds / 3600,
                seconds / 60 % 60,
                seconds % 60
            )
        }
        Data::DateTime(time) if (1.0..2_958_466.0).contains(&time.as_f64()) => {
            match time.to_ymd_hms_milli() {
                (year, month, day, 0, 0, 0, _) => format!("{year:04}-{month:02}-{day:02}"),
                (year, month, day, hour, minute, second, _) => {
                    format!("{year:04}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}")
                }
            }
        }
        other => other.to_string(),
    }
}

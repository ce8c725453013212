//! Making sure that a zipped workbook is within the limits, before a reader that knows none has it.

use std::io::{BufRead, BufReader, Read};

use quick_xml::events::{BytesStart, Event};

use super::markup::{attribute, number};
use super::open::Parts;
use super::{Book, unreadable};
use crate::limits;
use crate::syntax::ParseError;

/// A worksheet of XLSX is streamed, and so may be as large as its cells could make it.
pub(super) const WORKSHEET_BYTES: usize = limits::SHEET_CELLS * 200;

pub(super) fn check_limits(parts: &mut Parts, kind: Book) -> Result<(), ParseError> {
    for index in 0..parts.len() {
        let part = parts.by_index(index).map_err(unreadable)?;
        let name = String::from_utf8_lossy(part.name_raw()).to_lowercase();

        let is_picture = name.contains("media/") || name.starts_with("pictures/");
        if name.starts_with("xl/worksheets/") {
            measure(part, WORKSHEET_BYTES)?;
        } else if !is_picture {
            measure(part, limits::ARCHIVE_ENTRY_BYTES)?;
        }
    }

    if matches!(kind, Book::Ods) {
        let content = parts.by_name("content.xml").map_err(unreadable)?;
        count_cells(BufReader::new(content))?;
    }
    Ok(())
}

/// Limits a part's size, and that of whatever stands between two tags, which is held whole.
fn measure(part: impl Read, limit: usize) -> Result<(), ParseError> {
    let mut part = BufReader::with_capacity(1 << 16, part);
    let mut total = 0;
    let mut since_tag = 0;

    loop {
        let bytes = part.fill_buf().map_err(unreadable)?;
        let length = bytes.len();
        if length == 0 {
            return Ok(());
        }

        total += length;
        since_tag = match memchr::memrchr(b'<', bytes) {
            Some(position) => length - position,
            None => since_tag + length,
        };
        part.consume(length);

        if since_tag > limits::RECORD_BYTES {
            return Err(ParseError::at(None, limits::too_large("cell")));
        }
        if total > limit {
            let limit = limits::in_mebibytes(limit);
            let cause = format!("a part of it unpacks to more than the limit of {limit}");
            return Err(ParseError::at(None, cause));
        }
    }
}

/// The extent of the filled cells of one ODS table, as far as it has been read.
#[derive(Default)]
struct Extent {
    row: usize,
    column: usize,
    width: usize,
    cells: usize,
    /// How many times the current row stands, and how many times the current cell does in all.
    row_repeats: usize,
    cell_repeats: usize,
}

/// In ODS a few bytes can repeat a cell or a row a million times. Empty ones count only if they
/// come before one that is filled.
fn count_cells(content: impl BufRead) -> Result<(), ParseError> {
    let mut reader = quick_xml::Reader::from_reader(content);
    let mut buffer = Vec::new();
    let mut in_earlier_tables = 0_usize;
    let mut table = Extent::default();
    let mut text_bytes = 0_usize;

    loop {
        buffer.clear();
        let event = reader.read_event_into(&mut buffer).map_err(unreadable)?;
        let length = text_length(&event);
        match event {
            Event::Eof => return Ok(()),
            Event::Start(tag) | Event::Empty(tag) if tag.local_name().as_ref() == "table" => {
                in_earlier_tables += table.cells;
                table = Extent::default();
            }
            Event::Start(tag) | Event::Empty(tag) => table.take(&tag),
            _ => {}
        }

        text_bytes = text_bytes.saturating_add(length.saturating_mul(table.cell_repeats));
        if text_bytes > limits::DOCUMENT_BYTES {
            return Err(ParseError::at(None, too_much_text(limits::DOCUMENT_BYTES)));
        }
        if in_earlier_tables.saturating_add(table.cells) > limits::SHEET_CELLS {
            return Err(ParseError::at(None, limits::too_many_cells()));
        }
    }
}

/// How much text a piece of XML adds to the cell that it is in.
fn text_length(event: &Event) -> usize {
    match event {
        Event::Text(text) => text.trim_ascii().len(),
        Event::CData(text) => text.len(),
        Event::Start(tag) | Event::Empty(tag) if tag.local_name().as_ref() == "s" => {
            number(tag, "c").unwrap_or(1) as usize
        }
        Event::Start(tag) | Event::Empty(tag) => ["string-value", "formula"]
            .into_iter()
            .filter_map(|name| attribute(tag, name))
            .map(|value| value.len())
            .sum(),
        _ => 0,
    }
}

pub(super) fn too_much_text(limit: usize) -> String {
    let limit = limits::in_mebibytes(limit);
    format!("its cells hold more text than the limit of {limit}")
}

impl Extent {
    fn take(&mut self, tag: &BytesStart) {
        let repeats = |name: &str| attribute(tag, name)?.parse::<usize>().ok();

        match tag.local_name().as_ref() {
            "table-row" => {
                let rows = repeats("number-rows-repeated").unwrap_or(1);
                self.row = self.row.saturating_add(rows);
                self.column = 0;
                self.row_repeats = rows;
            }
            "table-cell" | "covered-table-cell" => {
                let columns = repeats("number-columns-repeated").unwrap_or(1);
                self.column = self.column.saturating_add(columns);
                self.cell_repeats = self.row_repeats.saturating_mul(columns);

                if tag.contains("value") || tag.contains("formula") {
                    self.width = self.width.max(self.column);
                    self.cells = self.row.saturating_mul(self.width);
                }
            }
            _ => {}
        }
    }
}

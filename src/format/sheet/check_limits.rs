//! Making sure that a zipped workbook is within the limits, before a reader that knows none is given it.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Seek};

use quick_xml::events::{BytesStart, Event};
use zip::ZipArchive;

use super::workbook::{Book, unreadable};
use crate::limits;
use crate::syntax::ParseError;

/// A worksheet of XLSX is streamed, and so may be as large as its cells could make it.
const WORKSHEET_BYTES: usize = limits::SHEET_CELLS * 200;

pub(super) fn check_limits(mut file: &File, kind: Book) -> Result<(), ParseError> {
    if matches!(kind, Book::Xls) {
        return Ok(());
    }
    let mut zip = ZipArchive::new(BufReader::new(file)).map_err(unreadable)?;
    for index in 0..zip.len() {
        let entry = zip.by_index(index).map_err(unreadable)?;
        let name = String::from_utf8_lossy(entry.name_raw()).to_lowercase();
        if !name.contains("media/") && !name.starts_with("pictures/") {
            measure(
                entry,
                if name.starts_with("xl/worksheets/") {
                    WORKSHEET_BYTES
                } else {
                    limits::ARCHIVE_ENTRY_BYTES
                },
            )?;
        }
    }
    if matches!(kind, Book::Ods) {
        count_cells(BufReader::new(
            zip.by_name("content.xml").map_err(unreadable)?,
        ))?;
    }
    file.rewind().map_err(unreadable)
}

/// Whatever stands between two tags is held whole.
fn measure(entry: impl Read, limit: usize) -> Result<(), ParseError> {
    let (mut entry, mut total, mut run) = (BufReader::with_capacity(1 << 16, entry), 0, 0);
    loop {
        let bytes = entry.fill_buf().map_err(unreadable)?;
        let length = bytes.len();
        (total, run) = (
            total + length,
            memchr::memrchr(b'<', bytes).map_or(run + length, |at| length - at),
        );
        match length {
            0 => return Ok(()),
            _ if run > limits::RECORD_BYTES => {
                return Err(ParseError::at(None, limits::too_large("cell")));
            }
            _ if total > limit => {
                return Err(ParseError::at(
                    None,
                    format!(
                        "a part of it unpacks to more than the limit of {}",
                        limits::in_mebibytes(limit)
                    ),
                ));
            }
            _ => entry.consume(length),
        }
    }
}

/// In ODS a few bytes can repeat a cell or row a million times. Empty ones count only before one that is filled.
fn count_cells(content: impl io::BufRead) -> Result<(), ParseError> {
    let (mut reader, mut buffer) = (quick_xml::Reader::from_reader(content), Vec::new());
    let (mut earlier, mut area, mut width, mut row, mut column) = (0_usize, 0, 0, 0_usize, 0_usize);
    loop {
        buffer.clear();
        match reader.read_event_into(&mut buffer).map_err(unreadable)? {
            Event::Eof => return Ok(()),
            Event::Start(tag) | Event::Empty(tag) => match tag.local_name().as_ref() {
                "table" => (earlier, area, width, row) = (earlier + area, 0, 0, 0),
                "table-row" => (row, column) = (row.saturating_add(repeats(&tag)), 0),
                "table-cell" | "covered-table-cell" => {
                    column = column.saturating_add(repeats(&tag));
                    if tag.contains("value") || tag.contains("formula") {
                        width = width.max(column);
                        area = row.saturating_mul(width);
                    }
                }
                _ => {}
            },
            _ => {}
        }
        if earlier.saturating_add(area) > limits::SHEET_CELLS {
            return Err(ParseError::at(None, limits::too_many_cells()));
        }
    }
}

fn repeats(tag: &BytesStart) -> usize {
    let mut attributes = tag
        .attributes()
        .flatten()
        .filter(|attribute| attribute.key.as_ref().ends_with("-repeated"));
    attributes
        .next()
        .and_then(|attribute| attribute.value.parse().ok())
        .unwrap_or(1)
}

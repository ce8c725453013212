//! Rows from CSV and its relatives, in any encoding, with any usual separator and line ends.

use std::collections::VecDeque;
use std::io::{self, Read};

use super::decode::Decoder;
use super::{ParseError, Row};
use crate::error::describe;
use crate::limits;

const SEPARATORS: [char; 4] = [',', ';', '\t', '|'];
const ROWS_EXAMINED: usize = 50;

/// The rows that have something in them. `remark` is told what had to be assumed about the encoding.
pub(crate) fn rows(
    input: impl Read,
    remark: &mut Option<String>,
) -> impl Iterator<Item = Result<Row, ParseError>> {
    let mut source = Source::new(input);
    let (separator, skipped) = source.find_separator();
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(separator as u8)
        .from_reader(source);
    let (mut record, mut has_failed) = (csv::StringRecord::new(), false);
    let rows = std::iter::from_fn(move || match reader.read_record(&mut record) {
        _ if has_failed => None,
        Ok(false) => {
            *remark = reader.get_ref().decoder.remark().map(str::to_owned);
            None
        }
        Ok(true) => {
            let number = reader.get_mut().row_lines.pop_front().unwrap_or(0);
            Some(Ok(Row {
                number,
                cells: record.iter().map(|cell| cell.trim().to_owned()).collect(),
            }))
        }
        Err(error) => {
            has_failed = true;
            Some(Err(reader
                .get_mut()
                .error
                .take()
                .unwrap_or_else(|| ParseError::at(None, error.to_string()))))
        }
    });
    rows.skip(skipped).filter(|row| {
        !row.as_ref()
            .is_ok_and(|row| row.cells.iter().all(String::is_empty))
    })
}

/// Hands the csv crate whole rows of UTF-8, having checked their quotation marks, which it would not.
struct Source<R> {
    decoder: Decoder<R>,
    has_more: bool,
    unread: String,
    /// The row that is being checked.
    row: String,
    ready: VecDeque<u8>,
    /// The line on which each ready row starts.
    row_lines: VecDeque<u64>,
    separator: char,
    state: State,
    line: u64,
    row_line: u64,
    follows_return: bool,
    error: Option<ParseError>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    CellStart,
    Bare,
    /// Since this line.
    Quoted(u64),
    /// After a quotation mark, which either closes the cell or is doubled.
    Closing(u64),
}

impl<R: Read> Source<R> {
    fn new(input: R) -> Self {
        Self {
            decoder: Decoder::new(input),
            has_more: true,
            unread: String::new(),
            row: String::new(),
            ready: VecDeque::new(),
            row_lines: VecDeque::new(),
            separator: ',',
            state: State::CellStart,
            line: 1,
            row_line: 1,
            follows_return: false,
            error: None,
        }
    }

    /// Returns it with the number of rows to skip, which is one if a `sep=` line names it.
    fn find_separator(&mut self) -> (char, usize) {
        while self.has_more && self.unread.len() < 1 << 16 {
            self.decode();
        }
        let named = self
            .unread
            .trim_start_matches('"')
            .strip_prefix("sep=")
            .and_then(|rest| rest.chars().next())
            .filter(char::is_ascii);
        self.separator = named.unwrap_or_else(|| likeliest_separator(&self.unread));
        (self.separator, usize::from(named.is_some()))
    }

    fn decode(&mut self) {
        self.has_more = self.decoder.read(&mut self.unread).unwrap_or_else(|error| {
            self.error = Some(ParseError::at(
                None,
                format!("it cannot be read: {}", describe(&error)),
            ));
            false
        });
    }

    fn check_unread(&mut self) -> Result<(), ParseError> {
        std::mem::take(&mut self.unread)
            .chars()
            .try_for_each(|character| self.take(character))?;
        match self.state {
            State::Quoted(line) if !self.has_more || self.row.len() > limits::RECORD_BYTES => {
                Err(unclosed(line))
            }
            _ if self.row.len() > limits::RECORD_BYTES => Err(ParseError::at(
                self.row_line,
                format!(
                    "the row is longer than the limit of {}",
                    limits::in_mebibytes(limits::RECORD_BYTES)
                ),
            )),
            _ if !self.has_more => self.take('\r'),
            _ => Ok(()),
        }
    }

    fn take(&mut self, character: char) -> Result<(), ParseError> {
        if std::mem::replace(&mut self.follows_return, character == '\r') && character == '\n' {
            return Ok(());
        }
        let character = if character == '\r' { '\n' } else { character };
        self.state = match (self.state, character) {
            (State::Quoted(line), '"') => State::Closing(line),
            (State::Quoted(line), _) | (State::Closing(line), '"') => State::Quoted(line),
            (State::CellStart, '"') => State::Quoted(self.line),
            _ if character == '\n' || character == self.separator => State::CellStart,
            // A space before a quoted cell, or after one, is no part of it.
            (State::CellStart | State::Closing(_), ' ') => return Ok(()),
            // The mark that seemed to close the cell opened another, so rows have been swallowed.
            (State::Closing(line), _) if line < self.line => return Err(unclosed(line)),
            _ => State::Bare,
        };
        self.row.push(character);
        self.line += u64::from(character == '\n');
        if character == '\n' && self.state == State::CellStart {
            if self.row.len() > 1 {
                self.ready.extend(self.row.as_bytes());
                self.row_lines.push_back(self.row_line);
            }
            self.row.clear();
            self.row_line = self.line;
        }
        Ok(())
    }
}

impl<R: Read> Read for Source<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.ready.is_empty()
            && self.error.is_none()
            && (self.has_more || !self.unread.is_empty() || !self.row.is_empty())
        {
            if self.unread.is_empty() && self.has_more {
                self.decode();
            }
            self.error = self.check_unread().err().or(self.error.take());
        }
        if self.ready.is_empty() && self.error.is_some() {
            Err(io::ErrorKind::InvalidData.into())
        } else {
            self.ready.read(buffer)
        }
    }
}

fn unclosed(line: u64) -> ParseError {
    ParseError::at(
        line,
        "a quotation mark opens a cell here and is never closed, so no row from here on could be read",
    )
}

/// The one that cuts most rows into the same number of cells.
fn likeliest_separator(text: &str) -> char {
    let outside_quotes: String = text.split('"').step_by(2).collect();
    let lines: Vec<&str> = outside_quotes
        .split(['\n', '\r'])
        .filter(|line| !line.trim().is_empty())
        .take(ROWS_EXAMINED)
        .collect();
    let score = |separator: &char| {
        let counts: Vec<usize> = lines
            .iter()
            .map(|line| line.matches(*separator).count())
            .collect();
        // A header is among the first rows, and no row should have more cells than it.
        let agreement = |count: &usize| {
            (
                counts.iter().filter(|other| *other == count).count() * 2
                    + counts
                        .iter()
                        .filter(|other| (1..*count).contains(other))
                        .count(),
                *count,
            )
        };
        counts
            .iter()
            .take(10)
            .filter(|count| **count > 0)
            .map(agreement)
            .max()
    };
    SEPARATORS
        .into_iter()
        .rev()
        .max_by_key(score)
        .unwrap_or(',')
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Vec<String> {
        let shown = |row: Result<Row, ParseError>| {
            row.map_or_else(
                |error| format!("{:?}!", error.line),
                |row| format!("{} {}", row.number, row.cells.join("/")),
            )
        };
        rows(text.as_bytes(), &mut None).map(shown).collect()
    }

    #[test]
    fn separators_line_ends_and_empty_rows_are_taken_as_they_come() {
        for text in [
            "a,b\n\n\"c,\nd\",e",
            "a;b\r\n;\r\n\"c,\r\nd\"; e\r\n",
            "a\tb\r\r \"c,\rd\" \te\r",
        ] {
            assert_eq!(read(text), ["1 a/b", "3 c,\nd/e"], "{text:?}");
        }
        assert_eq!(read("sep=|\na,b|c"), ["2 a,b/c"]);
        assert_eq!(
            read("title;author\nLava;Byron, Ada, and others"),
            ["1 title/author", "2 Lava/Byron, Ada, and others"]
        );
    }

    #[test]
    fn an_unclosed_quotation_mark_swallows_no_row_in_silence() {
        assert_eq!(read("a,b\n\"c,d\ne,f\n"), ["1 a/b", "Some(2)!"]);
        assert_eq!(read("a,b\n\"c,d\ne,\"f\"\n"), ["1 a/b", "Some(2)!"]);
        assert_eq!(read("a,5\" disk\n"), ["1 a/5\" disk"]);
    }
}

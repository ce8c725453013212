//! Rows from CSV and its relatives, in any encoding, with any usual separator and line ends.
//!
//! The csv crate is not used here, since it lets an unclosed quotation mark swallow the later rows.

use std::cmp::Reverse;
use std::collections::VecDeque;
use std::io::Read;
use std::mem;

use super::decode::Decoder;
use super::{ParseError, Row};
use crate::error::describe;
use crate::limits;

/// The likeliest comes first.
const SEPARATORS: [char; 4] = [',', ';', '\t', '|'];
const BYTES_EXAMINED: usize = 1 << 16;
const LINES_EXAMINED: usize = 50;

/// The rows that have something in them. `remark` is told what had to be assumed about the
/// encoding, once the last row has been read.
pub(crate) fn rows(
    input: impl Read,
    remark: &mut Option<String>,
) -> impl Iterator<Item = Result<Row, ParseError>> {
    let mut source = Source::open(input);

    std::iter::from_fn(move || {
        let row = source.next_row();
        if row.is_none() {
            *remark = source.decoder.remark().map(str::to_owned);
        }
        row
    })
}

/// The cells of a text that is one row. None if it is several, or is not well formed.
pub(crate) fn cells(text: &str, separator: char) -> Option<Vec<String>> {
    let mut parser = Parser {
        separator,
        ..Parser::default()
    };
    parser.take_text(text).ok()?;
    parser.finish().ok()?;

    let row = parser.rows.pop_front()?;
    parser.rows.is_empty().then_some(row.cells)
}

/// Decodes text a chunk at a time, and has it parsed.
struct Source<R> {
    decoder: Decoder<R>,
    parser: Parser,
    has_more: bool,
    /// What stopped the reading. It is given after the rows that came before it.
    error: Option<ParseError>,
}

impl<R: Read> Source<R> {
    fn open(input: R) -> Self {
        let mut source = Self {
            decoder: Decoder::new(input),
            parser: Parser::default(),
            has_more: true,
            error: None,
        };

        let mut text = String::new();
        while source.has_more && text.len() < BYTES_EXAMINED {
            source.decode(&mut text);
        }

        let named = named_separator(&text);
        source.parser.separator = named.unwrap_or_else(|| likeliest_separator(&text));
        source.parse(&text);

        // The line that names the separator is no row.
        if named.is_some() {
            source.parser.rows.pop_front();
        }
        source
    }

    fn next_row(&mut self) -> Option<Result<Row, ParseError>> {
        while self.parser.rows.is_empty() && self.has_more {
            let mut text = String::new();
            self.decode(&mut text);
            self.parse(&text);
        }

        match self.parser.rows.pop_front() {
            Some(row) => Some(Ok(row)),
            None => self.error.take().map(Err),
        }
    }

    fn decode(&mut self, text: &mut String) {
        match self.decoder.read(text) {
            Ok(has_more) => self.has_more = has_more,
            Err(error) => {
                let cause = format!("it cannot be read: {}", describe(&error));
                self.error = Some(ParseError::at(None, cause));
                self.has_more = false;
            }
        }
    }

    fn parse(&mut self, text: &str) {
        let mut result = self.parser.take_text(text);
        if result.is_ok() && !self.has_more && self.error.is_none() {
            result = self.parser.finish();
        }

        if let Err(error) = result {
            self.error = Some(error);
            self.has_more = false;
        }
    }
}

/// Makes rows of characters.
#[derive(Default)]
struct Parser {
    separator: char,
    state: State,
    /// The cell so far, without the quotation marks that enclose it.
    cell: String,
    /// The cells of the row so far.
    cells: Vec<String>,
    row_bytes: usize,
    /// The rows that are complete, and not yet taken.
    rows: VecDeque<Row>,
    /// How many lines have ended, and how many had when the row began.
    lines: u64,
    lines_before_row: u64,
    follows_return: bool,
}

/// Where in a cell the parser is.
#[derive(Clone, Copy, Default)]
enum State {
    #[default]
    CellStart,
    Bare,
    /// It is within quotation marks, since this line.
    Quoted {
        line: u64,
    },
    /// It has passed a quotation mark that either closes the cell or is doubled, and some spaces.
    Closing {
        line: u64,
        spaces: usize,
    },
}

impl Parser {
    fn take_text(&mut self, text: &str) -> Result<(), ParseError> {
        for character in text.chars() {
            let completes_line_end = self.follows_return && character == '\n';
            self.follows_return = character == '\r';
            self.row_bytes += character.len_utf8();

            if self.follows_return {
                self.take('\n')?;
            } else if !completes_line_end {
                self.take(character)?;
            }
        }

        if self.row_bytes <= limits::RECORD_BYTES {
            return Ok(());
        }
        if let State::Quoted { line } = self.state {
            return Err(unclosed(line));
        }
        let limit = limits::in_mebibytes(limits::RECORD_BYTES);
        let cause = format!("the row is longer than the limit of {limit}");
        Err(ParseError::at(self.lines_before_row + 1, cause))
    }

    fn take(&mut self, character: char) -> Result<(), ParseError> {
        let this_line = self.lines + 1;
        if character == '\n' {
            self.lines += 1;
        }

        match (self.state, character) {
            (State::Quoted { line }, '"') => self.state = State::Closing { line, spaces: 0 },
            (State::Quoted { .. }, _) => self.cell.push(character),
            (State::Closing { line, spaces: 0 }, '"') => {
                self.cell.push('"');
                self.state = State::Quoted { line };
            }
            (State::CellStart, '"') => self.state = State::Quoted { line: this_line },
            (_, '\n') => self.end_row(),
            _ if character == self.separator => self.end_cell()?,

            // A space before a quoted cell, or after one, is no part of it.
            (State::CellStart, ' ') => {}
            (State::Closing { line, spaces }, ' ') => {
                let spaces = spaces + 1;
                self.state = State::Closing { line, spaces };
            }

            // The mark that seemed to close the cell opened another, so rows have been swallowed.
            (State::Closing { line, .. }, _) if line < this_line => return Err(unclosed(line)),

            // The cell goes on, so it only starts with a quotation, as in `"Rain" for schools`.
            (State::Closing { spaces, .. }, _) => {
                self.cell = format!("\"{}\"{}{character}", self.cell, " ".repeat(spaces));
                self.state = State::Bare;
            }
            (State::CellStart | State::Bare, _) => {
                self.cell.push(character);
                self.state = State::Bare;
            }
        }
        Ok(())
    }

    fn end_cell(&mut self) -> Result<(), ParseError> {
        self.push_cell();

        if self.cells.len() >= limits::RECORD_VALUES {
            let line = self.lines_before_row + 1;
            return Err(ParseError::at(line, limits::too_many_values()));
        }
        Ok(())
    }

    fn push_cell(&mut self) {
        self.cells.push(self.cell.trim().to_owned());
        self.cell.clear();
        self.state = State::CellStart;
    }

    fn end_row(&mut self) {
        self.push_cell();

        let cells = mem::take(&mut self.cells);
        if cells.iter().any(|cell| !cell.is_empty()) {
            self.rows
                .push_back(Row::new(self.lines_before_row + 1, cells));
        }
        self.lines_before_row = self.lines;
        self.row_bytes = 0;
    }

    fn finish(&mut self) -> Result<(), ParseError> {
        if let State::Quoted { line } = self.state {
            return Err(unclosed(line));
        }
        self.end_row();
        Ok(())
    }
}

fn unclosed(line: u64) -> ParseError {
    let cause = "a quotation mark opens a cell here and is never closed, \
                 so no row from here on could be read";
    ParseError::at(line, cause)
}

/// The separator that a first line such as `sep=;` names.
fn named_separator(text: &str) -> Option<char> {
    let rest = text.trim_start_matches('"').strip_prefix("sep=")?;
    rest.chars().next().filter(char::is_ascii)
}

/// How well a separator explains some lines. The greater is the better.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Fit {
    /// How many other separators there are in lines that lack this one. A separator of values
    /// within cells is missing from the header, which tells it from the separator of cells.
    unexplained: Reverse<usize>,
    /// How well the lines agree on a number of cells.
    agreement: usize,
    separators_a_line: usize,
}

fn likeliest_separator(text: &str) -> char {
    let outside_quotes: String = text.split('"').step_by(2).collect();
    let lines: Vec<&str> = outside_quotes
        .split(['\n', '\r'])
        .filter(|line| !line.trim().is_empty())
        .take(LINES_EXAMINED)
        .collect();

    // Of equals, the last is chosen.
    let candidates = SEPARATORS.into_iter().rev();
    candidates
        .max_by_key(|separator| fit(*separator, &lines))
        .unwrap_or(',')
}

/// None if none of the first lines, among which the header is, has the separator.
fn fit(separator: char, lines: &[&str]) -> Option<Fit> {
    let counts: Vec<usize> = lines
        .iter()
        .map(|line| line.matches(separator).count())
        .collect();
    let unexplained = lines
        .iter()
        .filter(|line| !line.contains(separator))
        .map(|line| line.matches(SEPARATORS).count())
        .sum();

    let with_header = |header: &usize| {
        let equal = counts.iter().filter(|count| *count == header);
        let shorter = counts.iter().filter(|count| (1..*header).contains(count));
        Fit {
            unexplained: Reverse(unexplained),
            agreement: equal.count() * 2 + shorter.count(),
            separators_a_line: *header,
        }
    };
    let first_counts = counts.iter().take(10).filter(|count| **count > 0);
    first_counts.map(with_header).max()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Vec<String> {
        let shown = |row: Result<Row, ParseError>| match row {
            Ok(row) => format!("{} {}", row.number, row.cells.join("/")),
            Err(error) => format!("{:?}!", error.line),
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
    }

    #[test]
    fn punctuation_within_cells_is_not_taken_for_the_separator() {
        assert_eq!(
            read("title;author\nLava;Byron, Ada, and others"),
            ["1 title/author", "2 Lava/Byron, Ada, and others"]
        );
        assert_eq!(
            read("a,b,c\nd,e; f\ng,h; i\nj,k; l"),
            ["1 a/b/c", "2 d/e; f", "3 g/h; i", "4 j/k; l"]
        );
    }

    #[test]
    fn a_cell_may_start_with_a_quotation() {
        assert_eq!(
            read("\"Rain\" for schools\t\"a \"\"b\"\"\"\n"),
            ["1 \"Rain\" for schools/a \"b\""]
        );
    }

    #[test]
    fn an_unclosed_quotation_mark_swallows_no_row_in_silence() {
        assert_eq!(read("a,b\n\"c,d\ne,f\n"), ["1 a/b", "Some(2)!"]);
        assert_eq!(read("a,b\n\"c,d\ne,\"f\"\n"), ["1 a/b", "Some(2)!"]);
        assert_eq!(read("a,5\" disk\n"), ["1 a/5\" disk"]);
    }
}

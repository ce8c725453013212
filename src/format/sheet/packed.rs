//! Rows that are packed into one cell, as when a spreadsheet has opened CSV at the wrong separator.

use super::doubts::Occurrences;
use super::lexicon;
use super::sense::Sense;
use crate::format::{Document, Problem};
use crate::syntax::Row;
use crate::syntax::delimited;

/// A bar is left out, since it parts the values of one cell.
const SEPARATORS: [char; 3] = [',', ';', '\t'];

/// Unpacks the rows of one sheet, which must be given in order.
#[derive(Default)]
pub(super) struct Unpacker {
    layout: Layout,
    unpacked: Occurrences,
    misfits: Occurrences,
}

/// What the first row with several cells, packed or not, shows of the sheet.
#[derive(Clone, Copy, Default)]
enum Layout {
    #[default]
    Unknown,
    /// Its header is packed with this separator.
    Packed(char),
    /// It has this many columns, though some later rows may be packed.
    Columns(usize),
}

impl Unpacker {
    pub(super) fn unpack(&mut self, mut row: Row) -> Row {
        let width = width(&row.cells);
        if let (Layout::Unknown, 2..) = (self.layout, width) {
            self.layout = Layout::Columns(width);
        }
        if width != 1 || !row.links.is_empty() {
            return row;
        }

        let text = &row.cells[0];
        let cells = match self.layout {
            Layout::Unknown => self.unpack_header(text),
            Layout::Packed(separator) => delimited::cells(text, separator),
            Layout::Columns(columns) => self.unpack_to_fit(text, columns, row.number),
        };
        if let Some(cells) = cells {
            row.cells = cells;
            self.unpacked.add(row.number, 0);
        }
        row
    }

    /// It takes known headers to tell a packed header from a title with commas in it.
    fn unpack_header(&mut self, text: &str) -> Option<Vec<String>> {
        let is_known = |header: &&String| {
            let senses = lexicon::understand(header).senses;
            senses.iter().any(Sense::is_stated)
        };

        let separator = packing_separator(text, 2)?;
        let cells = delimited::cells(text, separator)?;
        cells.iter().filter(is_known).nth(1)?;

        self.layout = Layout::Packed(separator);
        Some(cells)
    }

    /// In a table of two columns, one separator is too little to go by.
    fn unpack_to_fit(&mut self, text: &str, columns: usize, line: u64) -> Option<Vec<String>> {
        let separator = packing_separator(text, columns.max(3))?;
        let cells = delimited::cells(text, separator);

        if cells.as_ref().is_some_and(|cells| width(cells) <= columns) {
            return cells;
        }
        self.misfits.add(line, 0);
        None
    }

    pub(super) fn warnings(&self, document: &Document) -> impl Iterator<Item = Problem> {
        [
            self.unpacked.of_rows(
                document,
                "is packed into its first cell",
                "Such rows are split into their columns",
            ),
            self.misfits.of_rows(
                document,
                "seems to be packed into its first cell, but does not fit the columns",
                "Such rows are read as one cell",
            ),
        ]
        .into_iter()
        .flatten()
    }
}

/// How many cells there are up to the last that is filled.
fn width(cells: &[String]) -> usize {
    let last = cells.iter().rposition(|cell| !cell.is_empty());
    last.map_or(0, |position| position + 1)
}

/// A separator that stands often enough for this many columns. Punctuation has a space after it.
fn packing_separator(text: &str, columns: usize) -> Option<char> {
    let uses = |separator: &char| {
        let pieces = text.split(*separator).skip(1);
        pieces.filter(|piece| !piece.starts_with(' ')).count()
    };

    let likeliest = SEPARATORS.into_iter().max_by_key(uses)?;
    (uses(&likeliest) + 1 >= columns).then_some(likeliest)
}

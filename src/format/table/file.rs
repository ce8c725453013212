//! Tables as a CSV file or a workbook. Rows wait in a temporary file, so any number of them fit.

use std::fs::File;
use std::io::{self, BufWriter, Seek, Write};

use rust_xlsxwriter::{Format, Workbook, XlsxError};

use super::{Cell, header};
use crate::edit::cell;

/// Excel reads CSV as UTF-8 only if it starts with this.
const BYTE_ORDER_MARK: &str = "\u{feff}";
/// The default level is slower, for a file that is only about an eighth smaller.
const COMPRESSION_LEVEL: u8 = 2;
/// The columns that hold sentences, and so are made wide.
const PROSE_COLUMNS: [&str; 10] = [
    "title", "message", "problem", "command", "source", "value", "reason", "detail", "target",
    "note",
];

/// A file for a spreadsheet program, which is fed tables row by row.
pub(crate) enum TableFile {
    Csv(BufWriter<File>),
    Workbook(Box<Sheets>),
}

/// A workbook with a sheet for each table.
#[derive(Default)]
pub(crate) struct Sheets {
    book: Workbook,
    /// The position of the sheet that is being written.
    sheet: usize,
    next_row: u32,
}

impl TableFile {
    pub(crate) fn csv() -> io::Result<Self> {
        let mut spool = BufWriter::new(tempfile::tempfile()?);
        spool.write_all(BYTE_ORDER_MARK.as_bytes())?;
        Ok(Self::Csv(spool))
    }

    pub(crate) fn workbook() -> Self {
        Self::Workbook(Box::default())
    }

    /// Starts a table.
    pub(crate) fn begin(&mut self, columns: &[String]) -> io::Result<()> {
        match self {
            Self::Csv(_) => self.row(&header(columns)),
            Self::Workbook(sheets) => sheets.begin(columns).map_err(io::Error::other),
        }
    }

    pub(crate) fn row(&mut self, cells: &[Cell]) -> io::Result<()> {
        match self {
            Self::Csv(spool) => {
                let line = cell::csv_line(cells.iter().map(Cell::csv_text), true)?;
                spool.write_all(&line)
            }
            Self::Workbook(sheets) => sheets
                .row(cells)
                .map_err(|error| io::Error::other(format!("{error} Use a .csv file"))),
        }
    }

    /// Writes the whole file.
    pub(crate) fn finish(self, output: &mut dyn Write) -> io::Result<()> {
        match self {
            Self::Csv(spool) => copy_spool(spool.into_inner()?, output),
            Self::Workbook(mut sheets) => write_workbook(&mut sheets.book, output),
        }
    }
}

impl Sheets {
    /// A sheet is named after its first column.
    fn begin(&mut self, columns: &[String]) -> Result<(), XlsxError> {
        self.sheet = self.book.worksheets().len();
        self.next_row = 1;

        let sheet = self.book.add_worksheet_with_constant_memory()?;
        sheet.set_name(format!("By {}", columns[0]))?;
        sheet.set_freeze_panes(1, 0)?;

        let bold = Format::new().set_bold();
        for (position, name) in (0..).zip(columns) {
            let is_prose = PROSE_COLUMNS.contains(&name.as_str());
            sheet.set_column_width(position, if is_prose { 55 } else { 16 })?;
            sheet.write_string_with_format(0, position, name, &bold)?;
        }

        sheet.autofilter(0, 0, 0, columns.len() as u16 - 1)?;
        Ok(())
    }

    fn row(&mut self, cells: &[Cell]) -> Result<(), XlsxError> {
        let sheet = self.book.worksheet_from_index(self.sheet)?;
        let row = self.next_row;
        self.next_row += 1;

        for (column, cell) in (0..).zip(cells) {
            match cell {
                Cell::Absent => continue,
                Cell::Integer(number) => sheet.write_number(row, column, *number as f64)?,
                Cell::Real(number) => sheet.write_number(row, column, *number)?,
                Cell::Text(text) => sheet.write_string(row, column, cell::fitted(text))?,
                Cell::List(texts) => {
                    sheet.write_string(row, column, cell::fitted(&cell::join(texts)))?
                }
            };
        }
        Ok(())
    }
}

/// A workbook is an archive, whose writer must be able to seek. So it goes to `output` by way of a
/// temporary file.
pub(crate) fn write_workbook(book: &mut Workbook, output: &mut dyn Write) -> io::Result<()> {
    let spool = tempfile::tempfile()?;
    book.set_zip_compression_level(COMPRESSION_LEVEL);
    book.save_to_writer(&spool).map_err(io::Error::other)?;
    copy_spool(spool, output)
}

fn copy_spool(mut spool: File, output: &mut dyn Write) -> io::Result<()> {
    spool.rewind()?;
    io::copy(&mut spool, output)?;
    Ok(())
}

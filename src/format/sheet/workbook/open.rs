//! A workbook that is open. Its values come from calamine, and its markup from our own look at it.

use std::fs::File;
use std::io::{BufReader, Seek};
use std::{iter, panic};

use calamine::{Data, Ods, Reader, SheetType, SheetVisible, Sheets, Xls, Xlsx};
use zip::ZipArchive;

use super::check_limits::check_limits;
use super::markup::{Area, Markup};
use super::rows::{Cell, Oddities, RowMaker};
use super::{Book, ods, unreadable, xlsx};
use crate::format::sheet::read::Rows;
use crate::syntax::ParseError;

pub(super) type Parts = ZipArchive<BufReader<File>>;

/// An XLSX, XLS or ODS file.
pub(super) struct Workbook {
    sheets: Sheets<BufReader<File>>,
    /// The same file as an archive, unless it is XLS. The two are never read at the same time.
    parts: Option<Parts>,
}

/// One sheet of a workbook.
pub(super) struct Worksheet {
    pub(super) name: String,
    pub(super) is_hidden: bool,
}

impl Workbook {
    pub(super) fn open(file: File, kind: Book) -> Result<Self, ParseError> {
        let parts = match kind {
            Book::Xls => None,
            Book::Xlsx | Book::Ods => {
                let copy = BufReader::new(file.try_clone().map_err(unreadable)?);
                let mut parts = ZipArchive::new(copy).map_err(unreadable)?;
                check_limits(&mut parts, kind)?;
                Some(parts)
            }
        };

        // The reader of old Excel files trusts some of the lengths in them.
        let sheets = panic::catch_unwind(|| open_sheets(BufReader::new(file), kind))
            .map_err(|_| unreadable("it cannot be read"))?
            .map_err(unreadable)?;
        Ok(Self { sheets, parts })
    }

    pub(super) fn worksheets(&self) -> Vec<Worksheet> {
        let sheets = self.sheets.sheets_metadata().iter();

        sheets
            .filter(|sheet| sheet.typ == SheetType::WorkSheet)
            .map(|sheet| Worksheet {
                name: sheet.name.clone(),
                is_hidden: sheet.visible != SheetVisible::Visible,
            })
            .collect()
    }

    pub(super) fn markup(&mut self, sheet: &Worksheet) -> Markup {
        match (&self.sheets, &mut self.parts) {
            (Sheets::Xlsx(_), Some(parts)) => xlsx::markup(parts, &sheet.name),
            (Sheets::Ods(_), Some(parts)) => ods::markup(parts, &sheet.name),
            (Sheets::Xls(book), _) => {
                let merges = book.merge_cells_by_sheet_name(&sheet.name);
                let areas = merges.unwrap_or_default().into_iter().map(|merge| Area {
                    top: merge.start.0,
                    bottom: merge.end.0,
                    column: merge.start.1,
                });
                Markup {
                    merges: areas.collect(),
                    ..Markup::default()
                }
            }
            _ => Markup::default(),
        }
    }

    /// Gives `read` the rows of a sheet. XLSX is streamed; the others can only be had whole.
    pub(super) fn with_rows<T>(
        &mut self,
        sheet: &Worksheet,
        markup: Markup,
        oddities: &mut Oddities,
        read: impl FnOnce(Rows) -> T,
    ) -> T {
        if let Sheets::Xlsx(book) = &mut self.sheets {
            let mut reader = match book.worksheet_cells_reader(&sheet.name) {
                Ok(reader) => reader,
                Err(error) => return read(&mut iter::once(Err(unreadable(error)))),
            };
            let cells = iter::from_fn(|| reader.next_cell_with_formula().transpose()).map(|cell| {
                let cell = cell.map_err(unreadable)?;
                Ok(cell_at(cell.pos, cell.value.into(), cell.formula))
            });
            return read(&mut RowMaker::new(cells, markup, oddities));
        }

        let values = match self.sheets.worksheet_range(&sheet.name) {
            Ok(values) => values,
            Err(error) => return read(&mut iter::once(Err(unreadable(error)))),
        };
        let formulas = self
            .sheets
            .worksheet_formula(&sheet.name)
            .unwrap_or_default();
        let (top, left) = values.start().unwrap_or_default();

        let cells = values.used_cells().map(|(row, column, value)| {
            let position = (top + row as u32, left + column as u32);
            let formula = formulas.get_value(position).filter(|text| !text.is_empty());
            Ok(cell_at(position, value.clone(), formula.cloned()))
        });
        read(&mut RowMaker::new(cells, markup, oddities))
    }
}

fn cell_at((row, column): (u32, u32), value: Data, formula: Option<String>) -> Cell {
    Cell {
        row,
        column,
        value,
        formula,
    }
}

fn open_sheets(
    mut file: BufReader<File>,
    kind: Book,
) -> Result<Sheets<BufReader<File>>, calamine::Error> {
    file.rewind()?;

    Ok(match kind {
        Book::Xlsx => Sheets::Xlsx(Xlsx::new(file)?),
        Book::Xls => Sheets::Xls(Xls::new(file)?),
        Book::Ods => Sheets::Ods(Ods::new(file)?),
    })
}

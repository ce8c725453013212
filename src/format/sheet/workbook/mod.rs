//! XLSX, XLS and ODS workbooks: choosing the sheet to read, and saying what else there is.

mod check_limits;
mod formula;
mod markup;
mod ods;
mod open;
mod rows;
mod xlsx;

use std::cmp::Reverse;
use std::fmt::Display;
use std::fs::File;

use super::header::{self, Certainty};
use super::read::SheetReader;
use super::xlsx::{INSTRUCTIONS_SHEET, LISTS_SHEET};
use crate::error::Result;
use crate::format::{Document, Found, Problem};
use crate::remedy::Remedy;
use crate::syntax::{ParseError, Row};
use crate::text::phrase;
use markup::Markup;
use open::{Workbook, Worksheet};
use rows::Oddities;

/// A kind of workbook.
#[derive(Clone, Copy)]
pub(crate) enum Book {
    Xlsx,
    Xls,
    Ods,
}

/// A worksheet that is not empty, with how plainly its first rows are a table of resources.
struct Appraisal<'w> {
    sheet: &'w Worksheet,
    certainty: Option<Certainty>,
}

pub(crate) fn is_old_excel(head: &[u8]) -> bool {
    head.starts_with(&[0xd0, 0xcf, 0x11, 0xe0])
}

/// All the rows of the first sheet that is not hidden, for a table that is not one of records.
pub(crate) fn first_sheet(file: File, kind: Book) -> Result<Vec<Row>, ParseError> {
    let mut book = Workbook::open(file, kind)?;
    let sheets = book.worksheets();
    let Some(sheet) = sheets.iter().find(|sheet| !sheet.is_hidden) else {
        return Ok(Vec::new());
    };

    let markup = book.markup(sheet);
    book.with_rows(sheet, markup, &mut Oddities::default(), |rows| {
        rows.collect()
    })
}

impl SheetReader<'_> {
    /// Reads the sheet that the user names, or else the first that holds records. If there is
    /// none, the reason is returned.
    pub(crate) fn read_workbook(
        &mut self,
        file: File,
        kind: Book,
        document: &Document,
    ) -> Result<Option<Problem>> {
        let mut book = match Workbook::open(file, kind) {
            Ok(book) => book,
            Err(error) => {
                (self.sink)(Found::Refusal(document.problem(None, error.cause)))?;
                return Ok(None);
            }
        };

        let sheets = without_our_aids(book.worksheets());
        let Some(wanted) = &self.options.sheet else {
            return self.read_best(&mut book, &sheets, document);
        };

        let by_name = sheets.iter().find(|s| s.name.eq_ignore_ascii_case(wanted));
        let by_number = || sheets.get(wanted.parse::<usize>().ok()?.checked_sub(1)?);
        match by_name.or_else(by_number) {
            Some(sheet) => self.read_worksheet(&mut book, sheet, sheets.len(), document),
            None => {
                let names = sheets.iter().map(|sheet| phrase::quoted(&sheet.name));
                let cause = format!(
                    "it has no such sheet. It has {}",
                    phrase::list(names, "and")
                );
                Ok(Some(document.problem(None, cause)))
            }
        }
    }

    /// Tries visible sheets before hidden ones, and plain tables before doubtful ones.
    fn read_best(
        &mut self,
        book: &mut Workbook,
        sheets: &[Worksheet],
        document: &Document,
    ) -> Result<Option<Problem>> {
        let mut appraisals: Vec<Appraisal> = sheets
            .iter()
            .filter_map(|sheet| self.appraise(book, sheet))
            .collect();
        appraisals
            .sort_by_key(|appraisal| (appraisal.sheet.is_hidden, Reverse(appraisal.certainty)));

        let mut first_absence = None;
        for Appraisal { sheet, .. } in &appraisals {
            if let Some(absence) = self.read_worksheet(book, sheet, sheets.len(), document)? {
                first_absence.get_or_insert(absence);
                continue;
            }

            let others = appraisals.iter().map(|other| other.sheet);
            let unread: Vec<&Worksheet> = others.filter(|other| other.name != sheet.name).collect();
            if !unread.is_empty() {
                (self.sink)(Found::Warning(of_unread(sheet, &unread, document)))?;
            }
            return Ok(None);
        }
        Ok(first_absence.or_else(|| Some(document.problem(None, "it is empty"))))
    }

    /// None if the sheet is empty.
    fn appraise<'w>(&self, book: &mut Workbook, sheet: &'w Worksheet) -> Option<Appraisal<'w>> {
        let first: Vec<Result<Row, ParseError>> =
            book.with_rows(sheet, Markup::default(), &mut Oddities::default(), |rows| {
                rows.take(header::ROWS_SEARCHED).collect()
            });
        if first.is_empty() {
            return None;
        }

        let first: Vec<Row> = first.into_iter().flatten().collect();
        let certainty = header::find(&first, self.options).map(|start| start.certainty);
        Some(Appraisal { sheet, certainty })
    }

    /// Reads one sheet of a workbook that has `count` of them.
    fn read_worksheet(
        &mut self,
        book: &mut Workbook,
        sheet: &Worksheet,
        count: usize,
        workbook: &Document,
    ) -> Result<Option<Problem>> {
        let document = if count > 1 {
            workbook.entry(&sheet.name)
        } else {
            workbook.clone()
        };

        let markup = book.markup(sheet);
        let mut oddities = Oddities::default();
        let absence = book.with_rows(sheet, markup, &mut oddities, |rows| {
            self.read(rows, &document)
        })?;

        if absence.is_none() {
            for warning in oddities.warnings(&document) {
                (self.sink)(Found::Warning(warning))?;
            }
        }
        Ok(absence)
    }
}

/// Leaves out the instructions and the lists of terms, if this is a workbook that lomcat wrote.
fn without_our_aids(mut sheets: Vec<Worksheet>) -> Vec<Worksheet> {
    let is_our_lists = |sheet: &Worksheet| sheet.name == LISTS_SHEET && sheet.is_hidden;
    let is_aid = |sheet: &Worksheet| [INSTRUCTIONS_SHEET, LISTS_SHEET].contains(&&*sheet.name);

    let is_ours =
        sheets.iter().any(is_our_lists) || sheets.iter().filter(|s| is_aid(s)).count() == 2;
    if is_ours && !sheets.iter().all(is_aid) {
        sheets.retain(|sheet| !is_aid(sheet));
    }
    sheets
}

fn of_unread(read: &Worksheet, unread: &[&Worksheet], document: &Document) -> Problem {
    let described = |sheet: &Worksheet| {
        let aside = if sheet.is_hidden { " (hidden)" } else { "" };
        format!("{}{aside}", phrase::quoted(&sheet.name))
    };

    let others = phrase::list(unread.iter().map(|sheet| described(sheet)), "or");
    let cause = format!("only the sheet {} was read, not {others}", described(read));
    let names = unread.iter().map(|sheet| sheet.name.clone()).collect();
    document
        .problem(None, cause)
        .with_remedy(Remedy::PickSheet(names))
}

fn unreadable(error: impl Display) -> ParseError {
    let cause = format!("the workbook is damaged, or protected by a password ({error})");
    ParseError::at(None, cause)
}

//! Spreadsheets: delimited text, and workbooks.

use std::fs::File;
use std::io::Read;

use super::{Input, Reached};
use crate::error::Result;
use crate::format::sheet::{Book, SheetReader};
use crate::format::{Document, Found, Problem};
use crate::remedy::Remedy;
use crate::syntax::delimited;

impl Input<'_> {
    pub(super) fn read_delimited(
        &mut self,
        input: &mut dyn Read,
        document: &Document,
        reached: Reached,
    ) -> Result<()> {
        let mut remark = None;
        let has_table = self.read_sheets(document, reached, |reader| {
            reader.read(&mut delimited::rows(input, &mut remark), document)
        })?;

        if let Some(remark) = remark
            && has_table
        {
            let problem = document.problem(None, remark);
            self.emit(Found::Warning(problem.with_remedy(Remedy::NameEncoding)))?;
        }
        Ok(())
    }

    pub(super) fn read_book(
        &mut self,
        file: File,
        kind: Book,
        document: &Document,
        reached: Reached,
    ) -> Result<()> {
        // A package's workbooks are its content, not its metadata.
        if reached != Reached::InPackage {
            self.read_sheets(document, reached, |reader| {
                reader.is_workbook = true;
                reader.read_workbook(file, kind, document)
            })?;
        }
        Ok(())
    }

    /// Lends `read` a reader. Returns false, having said why, if it finds no table of records.
    fn read_sheets(
        &mut self,
        document: &Document,
        reached: Reached,
        read: impl FnOnce(&mut SheetReader) -> Result<Option<Problem>>,
    ) -> Result<bool> {
        let options = self.options;
        let absence = read(&mut SheetReader {
            options: &options.sheet,
            as_is: options.as_is,
            is_named: reached == Reached::Named,
            is_workbook: false,
            sink: &mut |found| self.emit(found),
        })?;

        match absence {
            None => return Ok(true),
            Some(problem) if reached == Reached::Named => self.emit(Found::Refusal(problem))?,
            Some(problem) => self.report_fruitless(document, reached, problem.cause)?,
        }
        Ok(false)
    }
}

//! Spreadsheets: delimited text, and workbooks.

use std::fs::File;
use std::io::Read;

use super::{Input, Reached};
use crate::error::Result;
use crate::format::sheet::{self, Book};
use crate::format::{Document, Found};
use crate::remedy::Remedy;
use crate::syntax::delimited;

impl Input<'_> {
    pub(super) fn read_delimited(
        &mut self,
        input: &mut dyn Read,
        document: &Document,
        reached: Reached,
    ) -> Result<()> {
        let (options, mut remark) = (self.options, None);
        let absence = sheet::read(
            &mut delimited::rows(input, &mut remark),
            document,
            &options.sheet,
            options.as_is,
            &mut |found| self.emit(found),
        )?;
        if let Some(remark) = remark.filter(|_| absence.is_none()) {
            let problem = document.problem(None, remark);
            self.emit(Found::Warning(problem.with_remedy(Remedy::NameEncoding)))?;
        }
        absence.map_or(Ok(()), |cause| {
            self.report_fruitless(document, reached, cause)
        })
    }

    pub(super) fn read_book(
        &mut self,
        file: File,
        kind: Book,
        document: &Document,
        reached: Reached,
    ) -> Result<()> {
        if reached == Reached::InPackage {
            return Ok(());
        }
        let options = self.options;
        let absence = sheet::read_workbook(
            file,
            kind,
            document,
            &options.sheet,
            options.as_is,
            &mut |found| self.emit(found),
        )?;
        absence.map_or(Ok(()), |cause| {
            self.report_fruitless(document, reached, cause)
        })
    }
}

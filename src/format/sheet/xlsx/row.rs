//! A record as a row of the review sheet, before it is put into the workbook.

use super::heading::Heading;
use super::importance::Importance;
use super::{marks, style};
use crate::check::{Checker, Finding, Severity};
use crate::format::sheet::layout::KEY_COLUMNS;
use crate::model::Record;

/// One row of a workbook.
#[derive(Default)]
pub(crate) struct Row<'p> {
    pub(in crate::format) cells: Vec<String>,
    /// Its errors and warnings, each with the positions of the headings that it belongs under.
    pub(super) findings: Vec<(Finding<'p>, Vec<usize>)>,
    /// How many lines its longest text takes.
    pub(super) lines: usize,
}

impl<'p> Row<'p> {
    /// `cells` has the keys, and then a text for each heading.
    pub(super) fn for_review(
        record: &Record,
        mut cells: Vec<String>,
        headings: &[Heading],
        checker: Checker<'p>,
    ) -> Self {
        let mut lines = 1;
        for (text, heading) in cells.iter_mut().skip(KEY_COLUMNS.len()).zip(headings) {
            if text.is_empty() {
                continue;
            }
            if let Some(labelled) = heading.labelled(record) {
                *text = labelled;
            }
            if heading.importance < Importance::Bookkeeping {
                lines = lines.max(style::lines_of(text, heading.width - style::INDENT));
            }
        }

        let mut findings = Vec::new();
        for finding in checker.check(record) {
            if finding.severity < Severity::Advice {
                let columns = headings.iter().map(|heading| &heading.column);
                let positions = marks::columns_of(&finding, record, columns, checker.profile);
                findings.push((finding, positions));
            }
        }

        Self {
            cells,
            findings,
            lines,
        }
    }
}

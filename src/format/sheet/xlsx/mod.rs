//! Records as an Excel workbook for review.

mod heading;
mod importance;
mod lists;
mod marks;
mod row;
mod style;

use std::io::{self, Write};

use rust_xlsxwriter::{Workbook, XlsxError};

pub(crate) use row::Row;

use super::layout::KEY_COLUMNS;
use crate::check::{Checker, Finding};
use crate::edit::{Columns, cell};
use crate::format::losses::RecordLosses;
use crate::format::table::write_workbook;
use crate::format::{Draft, Writer};
use crate::model::{Record, RecordId};
use crate::text::phrase;
use heading::Heading;
use importance::Importance;
use lists::Lists;
use marks::Problems;
use style::Styles;

pub(super) const INSTRUCTIONS_SHEET: &str = "Instructions";
pub(super) const LISTS_SHEET: &str = "Lists";
const INSTRUCTIONS: &str = include_str!("instructions.txt");

const EXCEL_ROWS: u32 = 1_048_576;
const ID: u16 = 0;
const REVISION: u16 = 1;
const FIRST_FIELD: u16 = KEY_COLUMNS.len() as u16;
/// Spreadsheet programs are slow to open many notes. Past this many in a column, a cell is only
/// coloured, and the note on its heading must do.
const NOTES_A_COLUMN: usize = 50;
const FINDINGS_A_NOTE: usize = 8;

/// Writes a sheet of records, a sheet of instructions, and a hidden sheet of terms to choose from.
pub(crate) struct XlsxWriter<'p> {
    columns: Columns,
    /// There is one for each column after the keys.
    headings: Vec<Heading<'p>>,
    /// The problems that belong in no column.
    unplaced: Problems<'p>,
    checker: Checker<'p>,
    book: Workbook,
    lists: Lists,
    /// The classes that are suggested for the next row.
    suggestions: Vec<String>,
    rows: u32,
    styles: Styles,
}

impl<'p> XlsxWriter<'p> {
    pub(crate) fn new(columns: Columns, checker: Checker<'p>) -> Self {
        let mut columns = columns.for_profile(checker.profile, false);
        columns.arrange(|column| importance::order(column, checker.profile));
        let headings = columns
            .written()
            .map(|column| Heading::new(column, checker));

        Self {
            headings: headings.collect(),
            columns,
            unplaced: Problems::default(),
            checker,
            book: Workbook::new(),
            lists: Lists::new(),
            suggestions: Vec::new(),
            rows: 0,
            styles: Styles::new(),
        }
    }

    fn write_header(&mut self) -> Result<(), XlsxError> {
        let sheet = self.book.add_worksheet_with_constant_memory()?;
        sheet.set_name("Records")?.set_row_height(0, 24)?;

        let key_style = style::heading(Importance::Bookkeeping);
        for (position, name) in (ID..).zip(KEY_COLUMNS) {
            sheet.set_column_format(position, &self.styles.key)?;
            sheet.write_string_with_format(0, position, name, &key_style)?;
        }
        sheet.set_column_width(ID, 9)?;
        sheet.set_column_width(REVISION, 15)?;
        sheet.set_column_hidden(REVISION)?;

        for (position, heading) in (FIRST_FIELD..).zip(&self.headings) {
            let style = style::heading(heading.importance);
            sheet.set_column_width(position, heading.width as u32)?;
            sheet.set_column_format(position, &self.styles.plain)?;
            sheet.write_string_with_format(0, position, heading.column.name(), &style)?;
        }

        // The header and the title stay in view, on the screen and on paper.
        sheet.set_freeze_panes(1, FIRST_FIELD + 1)?;
        sheet.set_landscape().set_print_scale(60);
        sheet.set_margins(0.4, 0.4, 0.4, 0.4, 0.2, 0.2);
        sheet.set_repeat_rows(0, 0)?;
        sheet.set_repeat_columns(ID, FIRST_FIELD)?;
        Ok(())
    }

    fn write_row(&mut self, content: &Row<'p>) -> Result<(), XlsxError> {
        self.rows += 1;
        let row = self.rows;
        let (keys, cells) = content.cells.split_at(KEY_COLUMNS.len());
        let findings = self.findings_by_cell(content);
        self.offer_suggestions(cells)?;

        let sheet = self.book.worksheet_from_index(0)?;
        for (position, text) in (ID..).zip(keys) {
            sheet.write_string(row, position, text)?;
        }

        let headings = (FIRST_FIELD..).zip(&mut self.headings);
        for ((position, heading), (text, findings)) in headings.zip(cells.iter().zip(findings)) {
            if text.is_empty() && findings.is_empty() {
                continue;
            }

            // An empty cell needs no note, since its colour says that something is missing.
            if !text.is_empty() {
                heading.filled += 1;
                if !findings.is_empty() && heading.notes < NOTES_A_COLUMN {
                    heading.notes += 1;
                    sheet.insert_note(row, position, &style::note(&messages(&findings)))?;
                }
            }

            let gravest = findings.iter().map(|finding| finding.severity).min();
            match self.styles.cell(heading.importance, gravest) {
                Some(style) => sheet.write_string_with_format(row, position, text, style)?,
                None => sheet.write_string(row, position, text)?,
            };
        }

        sheet.set_row_height_pixels(row, style::row_pixels(content.lines))?;
        Ok(())
    }

    /// A choice takes the place of the whole cell, so each holds what the cell has already.
    fn offer_suggestions(&mut self, cells: &[String]) -> Result<(), XlsxError> {
        let suggestions = std::mem::take(&mut self.suggestions);
        let mut columns = (FIRST_FIELD..).zip(self.headings.iter().zip(cells));
        let subject = columns.find(|(_, (heading, _))| heading.column.name() == "subject");
        let Some((position, (_, held))) = subject else {
            return Ok(());
        };

        let mut choices = Vec::new();
        for class in suggestions {
            let mut values = cell::split(held);
            if !values.contains(&class) {
                values.push(class);
                choices.push(cell::join(&values));
            }
        }
        choices.retain(|choice| choice.len() <= cell::EXCEL_CHARACTERS);
        if choices.is_empty() {
            return Ok(());
        }

        let unused = FIRST_FIELD + self.headings.len() as u16;
        let list = self.lists.for_cell(self.rows, unused, &choices)?;
        let sheet = self.book.worksheet_from_index(0)?;
        sheet.add_data_validation(self.rows, position, self.rows, position, &list)?;
        Ok(())
    }

    /// The errors and warnings of each of a row's fields. They are counted under their headings.
    fn findings_by_cell<'r>(&mut self, content: &'r Row<'p>) -> Vec<Vec<&'r Finding<'p>>> {
        let mut by_cell = vec![Vec::new(); self.headings.len()];

        for (finding, positions) in &content.findings {
            if positions.is_empty() {
                self.unplaced.add(self.rows, finding);
            }
            for &position in positions {
                self.headings[position].problems.add(self.rows, finding);
                by_cell[position].push(finding);
            }
        }
        by_cell
    }

    /// Columns that the user has named are all shown.
    fn hides(&self, heading: &Heading) -> bool {
        !self.columns.is_fixed() && heading.is_clutter(self.rows)
    }

    /// Gives each column its note and its list, and hides it if it is clutter.
    fn complete_columns(&mut self) -> Result<(), XlsxError> {
        let profile = self.checker.profile;

        for (position, heading) in (FIRST_FIELD..).zip(&self.headings) {
            let is_hidden = self.hides(heading);
            let choices = heading.choices();
            let sheet = self.book.worksheet_from_index(0)?;

            if is_hidden {
                sheet.set_column_hidden(position)?;
            }
            if !choices.is_empty() {
                let list = self.lists.for_column(position, &choices)?;
                sheet.add_data_validation(1, position, EXCEL_ROWS - 1, position, &list)?;
            }

            let mut lines = vec![heading.purpose()];
            lines.extend(heading.problems.lines(profile));
            sheet.insert_note(0, position, &style::note(&cell::fitted(&lines.join("\n"))))?;
        }

        let last = REVISION + self.headings.len() as u16;
        let sheet = self.book.worksheet_from_index(0)?;
        sheet.autofilter(0, ID, self.rows, last)?;
        Ok(())
    }

    /// Each topic of the instructions, with its text.
    fn advice(&self) -> Vec<(String, String)> {
        let profile = self.checker.profile;
        let mut advice = Vec::new();

        for line in INSTRUCTIONS.lines() {
            if let Some((topic, text)) = line.split_once('\t') {
                advice.push((topic.to_owned(), text.replace("PROFILE", &profile.name)));
            }
        }

        let unplaced = self.unplaced.lines(profile);
        if !unplaced.is_empty() {
            advice.push(("Problems in no column".to_owned(), unplaced.join("\n")));
        }
        advice
    }

    /// Each column's name, with what it is for and what is wrong in it.
    fn glossary(&self) -> Vec<(String, String)> {
        let profile = self.checker.profile;

        let entry = |heading: &Heading| {
            let mut lines = vec![heading.purpose()];
            if self.hides(heading) {
                lines[0].insert_str(0, "Hidden. ");
            }
            lines.extend(heading.problems.lines(profile));
            (heading.column.name(), lines.join("\n"))
        };
        self.headings.iter().map(entry).collect()
    }

    fn add_instructions(&mut self) -> Result<(), XlsxError> {
        let parts = [
            ("How to review", self.advice()),
            ("The columns", self.glossary()),
        ];
        let banner = style::heading(Importance::Title);
        let wrapped = style::wrapped();
        let bold = style::wrapped().set_bold();

        let sheet = self.book.add_worksheet().set_name(INSTRUCTIONS_SHEET)?;
        sheet.set_column_width(0, 26)?.set_column_width(1, 100)?;
        sheet.set_screen_gridlines(false);
        sheet.set_landscape().set_print_fit_to_pages(1, 0);

        let mut row = 0;
        for (title, entries) in parts {
            sheet.set_row_height(row, 24)?;
            sheet.write_row_with_format(row, 0, [title, ""], &banner)?;
            for (topic, text) in entries {
                row += 1;
                sheet.write_string_with_format(row, 0, topic, &bold)?;
                sheet.write_string_with_format(row, 1, cell::fitted(&text), &wrapped)?;
            }
            row += 2;
        }
        Ok(())
    }

    fn complete(&mut self) -> Result<(), XlsxError> {
        self.complete_columns()?;
        self.add_instructions()?;

        let lists = std::mem::replace(&mut self.lists, Lists::new());
        self.book.push_worksheet(lists.into_sheet()?);
        Ok(())
    }
}

/// The text of a cell's note.
fn messages(findings: &[&Finding]) -> String {
    let shown = findings.iter().take(FINDINGS_A_NOTE);
    let messages: Vec<&str> = shown.map(|finding| finding.message.as_str()).collect();
    messages.join("\n")
}

impl<'p> Writer<'p> for XlsxWriter<'p> {
    fn begin(&mut self, _: &mut dyn Write) -> io::Result<()> {
        self.write_header().map_err(io::Error::other)
    }

    fn offer(&mut self, classes: Vec<String>) {
        self.suggestions = classes;
    }

    fn draft(
        &self,
        id: RecordId,
        record: &Record,
        losses: &mut RecordLosses,
    ) -> io::Result<Draft<'p>> {
        let cells = self.columns.row(id, record, cell::EXCEL_CHARACTERS, losses);
        Ok(Draft {
            row: Row::for_review(record, cells, &self.headings, self.checker),
            ..Draft::default()
        })
    }

    fn place(&mut self, draft: &Draft<'p>, _: &Record, _: &mut dyn Write) -> io::Result<()> {
        if self.rows + 1 == EXCEL_ROWS {
            let limit = phrase::number(EXCEL_ROWS.into());
            let cause =
                format!("Excel takes at most {limit} rows. Export fewer records, or use csv");
            return Err(io::Error::other(cause));
        }
        self.write_row(&draft.row).map_err(io::Error::other)
    }

    fn finish(&mut self, output: &mut dyn Write) -> io::Result<()> {
        self.complete().map_err(io::Error::other)?;
        write_workbook(&mut self.book, output)
    }
}

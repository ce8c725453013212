//! Records as an Excel workbook for review.

use std::io::{self, Write};

use rust_xlsxwriter::{
    Color, DataValidation, Format, FormatAlign, Formula, Note, Workbook, Worksheet, XlsxError,
};

use super::layout::KEY_COLUMNS;
use super::letters;
use crate::check::{Checker, Finding, Severity};
use crate::edit::{Column, Columns, Slot, cell};
use crate::format::Writer;
use crate::format::losses::RecordLosses;
use crate::format::table::write_workbook;
use crate::model::{Datatype, Element, Record, RecordId, Shape};
use crate::text::phrase;
use crate::vocabulary::Vocabulary;

pub(super) const INSTRUCTIONS_SHEET: &str = "Instructions";
pub(super) const LISTS_SHEET: &str = "Lists";
const INSTRUCTIONS: &str = include_str!("instructions.txt");

const EXCEL_ROWS: u32 = 1_048_576;
const FIRST_FIELD: u16 = KEY_COLUMNS.len() as u16;
const KEY_WIDTHS: [u32; 2] = [7, 15];
/// Notes are held in memory, and Excel is slow with many. Past this many, a cell is only coloured.
const NOTES: usize = 20_000;
const FINDINGS_A_NOTE: usize = 8;

/// Writes a sheet of records, a sheet of instructions, and a hidden sheet of terms to choose from.
pub(crate) struct XlsxWriter<'p> {
    columns: Columns,
    checker: Checker<'p>,
    book: Workbook,
    rows: u32,
    notes: usize,
    styles: Styles,
}

/// The formats of the cells of records.
struct Styles {
    plain: Format,
    warning: Format,
    error: Format,
    /// For `id` and `revision`.
    key: Format,
}

impl Styles {
    fn new() -> Self {
        // The text format stops Excel from turning 7-11 into a date.
        let plain = Format::new()
            .set_num_format("@")
            .set_align(FormatAlign::Top);

        Self {
            warning: plain.clone().set_background_color(Color::RGB(0xfff2cc)),
            error: plain.clone().set_background_color(Color::RGB(0xf8cbad)),
            key: plain.clone().set_font_color(Color::RGB(0x666666)),
            plain,
        }
    }

    fn of(&self, position: u16, findings: &[&Finding]) -> &Format {
        match findings.iter().map(|finding| finding.severity).min() {
            Some(Severity::Error) => &self.error,
            Some(_) => &self.warning,
            None if position < FIRST_FIELD => &self.key,
            None => &self.plain,
        }
    }
}

impl<'p> XlsxWriter<'p> {
    pub(crate) fn new(columns: Columns, checker: Checker<'p>) -> Self {
        Self {
            columns: columns.for_profile(checker.profile, false),
            checker,
            book: Workbook::new(),
            rows: 0,
            notes: 0,
            styles: Styles::new(),
        }
    }

    fn write_header(&mut self) -> Result<(), XlsxError> {
        let heading = Format::new()
            .set_bold()
            .set_font_color(Color::White)
            .set_background_color(Color::RGB(0x1f3864));
        let sheet = self.book.add_worksheet_with_constant_memory()?;
        sheet.set_name("Records")?;

        let widths = KEY_WIDTHS
            .into_iter()
            .chain(self.columns.written().map(width));
        let headers = self.columns.headers().into_iter().zip(widths);
        for (position, (header, width)) in (0..).zip(headers) {
            sheet.set_column_width(position, width.max(header.len() as u32 + 4))?;
            sheet.set_column_format(position, &self.styles.plain)?;
            sheet.write_string_with_format(0, position, header, &heading)?;
        }

        // The header and the title stay in view.
        sheet.set_freeze_panes(1, FIRST_FIELD + 1)?;
        Ok(())
    }

    fn write_row(
        &mut self,
        id: RecordId,
        record: &Record,
        losses: &mut RecordLosses,
    ) -> Result<(), XlsxError> {
        self.rows += 1;
        let cells = self.columns.row(id, record, cell::EXCEL_CHARACTERS, losses);

        let mut findings = self.checker.check(record);
        findings.retain(|finding| finding.severity < Severity::Advice);
        let mut findings_by_cell = vec![Vec::new(); cells.len()];
        for finding in &findings {
            findings_by_cell[self.column_of(finding, record)].push(finding);
        }

        let sheet = self.book.worksheet_from_index(0)?;
        for (position, (text, findings)) in (0..).zip(cells.into_iter().zip(findings_by_cell)) {
            if !text.is_empty() || !findings.is_empty() {
                let style = self.styles.of(position, &findings);
                sheet.write_string_with_format(self.rows, position, text, style)?;
            }
            if !findings.is_empty() && self.notes < NOTES {
                self.notes += 1;
                sheet.insert_note(self.rows, position, &note(&findings))?;
            }
        }
        Ok(())
    }

    /// The column that has a finding's value, or where a missing one would go, or else `id`.
    fn column_of(&self, finding: &Finding, record: &Record) -> usize {
        let is_near = |column: &Column| {
            let element = column.element();
            element != Element::ROOT
                && (element.is_within(finding.element) || finding.element.is_within(element))
        };
        let near: Vec<(usize, &Column)> = (KEY_COLUMNS.len()..)
            .zip(self.columns.written())
            .filter(|(_, column)| is_near(column))
            .collect();
        if let [(only, _)] = near[..] {
            return only;
        }

        let has_value = |slot: &Slot| finding.position.is_within(&slot.path, slot.value);
        let by_rule = near
            .iter()
            .find(|(_, column)| column.field_name() == finding.rule.name());
        let by_value = || {
            near.iter()
                .find(|(_, column)| column.slots(record).iter().any(has_value))
        };

        let found = by_rule.or_else(by_value).or(near.first());
        found.map_or(0, |(position, _)| *position)
    }

    /// A list only suggests, since a cell may hold several terms.
    fn add_lists(&mut self) -> Result<(), XlsxError> {
        let mut lists = Worksheet::new();
        let records = self.book.worksheet_from_index(0)?;

        for (position, column) in (FIRST_FIELD..).zip(self.columns.written()) {
            let element = column.element();
            let vocabularies = self.checker.lists(element).into_iter();
            let codes: Vec<&str> = vocabularies
                .flat_map(Vocabulary::terms)
                .map(|term| term.code.as_str())
                .collect();
            if codes.is_empty() || element.shape() == Shape::Group {
                continue;
            }

            let letters = letters(position.into());
            let range = format!("={LISTS_SHEET}!${letters}$1:${letters}${}", codes.len());
            let validation = DataValidation::new()
                .allow_list_formula(Formula::new(range))
                .show_error_message(false);
            records.add_data_validation(1, position, EXCEL_ROWS - 1, position, &validation)?;
            lists.write_column(0, position, codes)?;
        }

        lists.set_name(LISTS_SHEET)?.set_hidden(true);
        self.book.push_worksheet(lists);
        Ok(())
    }

    /// Each topic with its text: the general ones, an empty line, and then each column.
    fn instructions(&self) -> Vec<(String, String)> {
        let profile = self.checker.profile;
        let mut lines = Vec::new();

        for (topic, text) in INSTRUCTIONS
            .lines()
            .filter_map(|line| line.split_once('\t'))
        {
            lines.push((topic.to_owned(), text.replace("PROFILE", &profile.name)));
        }
        if self.notes >= NOTES {
            let count = phrase::number(NOTES as u64);
            let text = format!("Only the first {count} coloured cells have notes.");
            lines.push(("Notes".to_owned(), text));
        }
        lines.push((String::new(), String::new()));

        for column in self.columns.written() {
            let element = column.element();
            if element == Element::ROOT {
                continue;
            }
            let rule = profile.rule(element);
            let obligation = rule.obligation().name();
            let guidance = rule.guidance.as_deref().unwrap_or("");
            let text = format!("{} ({obligation}). {guidance}", element.label());
            lines.push((column.name(), text));
        }
        lines
    }

    fn add_instructions(&mut self) -> Result<(), XlsxError> {
        let bold = Format::new().set_bold().set_align(FormatAlign::Top);
        let wrapped = Format::new().set_text_wrap().set_align(FormatAlign::Top);
        let lines = self.instructions();

        let sheet = self.book.add_worksheet().set_name(INSTRUCTIONS_SHEET)?;
        sheet.set_column_width(0, 24)?.set_column_width(1, 125)?;
        for (row, (topic, text)) in (0..).zip(lines) {
            sheet.write_string_with_format(row, 0, topic, &bold)?;
            sheet.write_string_with_format(row, 1, text, &wrapped)?;
        }
        Ok(())
    }

    fn complete(&mut self) -> Result<(), XlsxError> {
        let last = self.columns.headers().len() as u16 - 1;
        let records = self.book.worksheet_from_index(0)?;
        records.autofilter(0, 0, self.rows, last)?;

        self.add_instructions()?;
        self.add_lists()
    }
}

fn note(findings: &[&Finding]) -> Note {
    let shown = findings.iter().take(FINDINGS_A_NOTE);
    let messages: Vec<&str> = shown.map(|finding| finding.message.as_str()).collect();

    Note::new(messages.join("\n"))
        .add_author_prefix(false)
        .set_width(360)
        .set_height(50 + 40 * messages.len() as u32)
}

/// A column's width, in characters.
fn width(column: &Column) -> u32 {
    match column.element() {
        Element::TITLE | Element::DESCRIPTION => 45,
        Element::LOCATION
        | Element::IDENTIFIER_ENTRY
        | Element::KEYWORD
        | Element::RIGHTS
        | Element::LICENCE => 36,
        element => match element.datatype() {
            Datatype::Group => 36,
            Datatype::Entity | Datatype::LangString | Datatype::DateTime => 24,
            _ => 16,
        },
    }
}

impl Writer for XlsxWriter<'_> {
    fn needs_survey(&self) -> bool {
        !self.columns.is_fixed()
    }

    fn survey(&mut self, record: &Record) {
        self.columns.survey(record);
    }

    fn begin(&mut self, _: &mut dyn Write) -> io::Result<()> {
        self.write_header().map_err(io::Error::other)
    }

    fn write(
        &mut self,
        id: RecordId,
        record: &Record,
        losses: &mut RecordLosses,
        _: &mut dyn Write,
    ) -> io::Result<()> {
        if self.rows + 1 == EXCEL_ROWS {
            let limit = phrase::number(EXCEL_ROWS.into());
            let cause =
                format!("Excel takes at most {limit} rows. Export fewer records, or use csv");
            return Err(io::Error::other(cause));
        }
        self.write_row(id, record, losses).map_err(io::Error::other)
    }

    fn finish(&mut self, output: &mut dyn Write) -> io::Result<()> {
        self.complete().map_err(io::Error::other)?;
        write_workbook(&mut self.book, output)
    }
}

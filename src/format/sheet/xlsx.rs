//! Records as an Excel workbook for review.

use std::io::{self, Write};

use rust_xlsxwriter::{
    Color, DataValidation, Format, FormatAlign, Formula, Note, Workbook, Worksheet, XlsxError,
};

use super::plan::letters;
use crate::check::{Checker, Finding, Severity};
use crate::edit::{Column, Columns, cell};
use crate::format::Writer;
use crate::format::losses::RecordLosses;
use crate::format::table::write_workbook;
use crate::model::{Datatype, Element, Record, RecordId, Shape};
use crate::text::phrase;
use crate::vocabulary::Vocabulary;

pub(super) const OWN_SHEETS: [&str; 2] = ["Instructions", "Lists"];
const EXCEL_ROWS: u32 = 1_048_576;
/// Notes are held in memory, and Excel is slow with many. Past this number a cell is only coloured.
const NOTES: usize = 20_000;
const INSTRUCTIONS: &str = include_str!("instructions.txt");

pub(crate) struct XlsxWriter<'p> {
    columns: Columns,
    checker: Checker<'p>,
    book: Workbook,
    rows: u32,
    notes: usize,
    /// For a cell with no finding, with a warning, with an error, and for `id` and `revision`.
    styles: [Format; 4],
}

impl<'p> XlsxWriter<'p> {
    pub(crate) fn new(columns: Columns, checker: Checker<'p>) -> Self {
        // The text format stops Excel from turning 7-11 into a date.
        let text = Format::new()
            .set_num_format("@")
            .set_align(FormatAlign::Top);
        let filled = |colour: u32| text.clone().set_background_color(Color::RGB(colour));
        let styles = [
            text.clone(),
            filled(0xfff2cc),
            filled(0xf8cbad),
            text.clone().set_font_color(Color::RGB(0x666666)),
        ];
        Self {
            columns: columns.for_profile(checker.profile, false),
            checker,
            book: Workbook::new(),
            rows: 0,
            notes: 0,
            styles,
        }
    }

    fn write_header(&mut self) -> Result<(), XlsxError> {
        let heading = Format::new()
            .set_bold()
            .set_font_color(Color::White)
            .set_background_color(Color::RGB(0x1f3864));
        let sheet = self
            .book
            .add_worksheet_with_constant_memory()?
            .set_name("Records")?;
        let widths = [7, 15].into_iter().chain(self.columns.written().map(width));
        for (position, (header, width)) in (0..).zip(self.columns.headers().zip(widths)) {
            sheet
                .set_column_width(position, width.max(header.len() as u32 + 4))?
                .set_column_format(position, &self.styles[0])?;
            sheet.write_string_with_format(0, position, header, &heading)?;
        }
        sheet.set_freeze_panes(1, 3)?;
        Ok(())
    }

    fn write_row(
        &mut self,
        id: RecordId,
        record: &Record,
        account: &mut RecordLosses,
    ) -> Result<(), XlsxError> {
        self.rows += 1;
        let cells = [id.to_string(), record.revision().0]
            .into_iter()
            .chain(self.columns.cells(record, cell::EXCEL_CHARACTERS, account));
        let mut findings = self.checker.check(record);
        findings.retain(|finding| finding.severity < Severity::Advice);
        let placed: Vec<(u16, &Finding)> = findings
            .iter()
            .map(|finding| (self.column_of(finding, record), finding))
            .collect();
        let sheet = self.book.worksheet_from_index(0)?;
        for (position, text) in (0..).zip(cells) {
            let own: Vec<&Finding> = placed
                .iter()
                .filter(|(column, _)| *column == position)
                .map(|(_, finding)| *finding)
                .collect();
            let style = own
                .first()
                .map_or(if position < 2 { 3 } else { 0 }, |gravest| {
                    if gravest.severity == Severity::Error {
                        2
                    } else {
                        1
                    }
                });
            if !text.is_empty() || !own.is_empty() {
                sheet.write_string_with_format(self.rows, position, text, &self.styles[style])?;
            }
            if !own.is_empty() && self.notes < NOTES {
                self.notes += 1;
                let messages: Vec<&str> = own
                    .iter()
                    .take(8)
                    .map(|finding| finding.message.as_str())
                    .collect();
                sheet.insert_note(
                    self.rows,
                    position,
                    &Note::new(messages.join("\n"))
                        .add_author_prefix(false)
                        .set_width(360)
                        .set_height(50 + 40 * messages.len() as u32),
                )?;
            }
        }
        Ok(())
    }

    /// The column that has the value, or where a missing one would go, or else `id`.
    fn column_of(&self, finding: &Finding, record: &Record) -> u16 {
        let is_near = |column: &Column| {
            column.element() != Element::ROOT
                && (column.element().is_within(finding.element)
                    || finding.element.is_within(column.element()))
        };
        let rank = |column: &Column| {
            (
                column.field_name() != finding.rule.name(),
                !column
                    .texts(record)
                    .iter()
                    .any(|text| finding.message.contains(&phrase::quoted(text))),
            )
        };
        let near: Vec<(u16, &Column)> = (2..)
            .zip(self.columns.written())
            .filter(|(_, column)| is_near(column))
            .collect();
        match near[..] {
            [(only, _)] => only,
            _ => near
                .into_iter()
                .min_by_key(|(_, column)| rank(column))
                .map_or(0, |(position, _)| position),
        }
    }

    /// A list only suggests, since a cell may hold several terms.
    fn add_lists(&mut self) -> Result<(), XlsxError> {
        let mut lists = Worksheet::new();
        for (position, column) in (2_u16..).zip(self.columns.written()) {
            let element = column.element();
            let terms = self
                .checker
                .lists(element)
                .into_iter()
                .flat_map(Vocabulary::terms);
            let terms: Vec<&str> = terms.map(|term| term.code.as_str()).collect();
            if !terms.is_empty() && element.shape() != Shape::Group {
                lists.write_column(0, position, terms.iter().copied())?;
                let range = Formula::new(format!(
                    "={}!${1}$1:${1}${2}",
                    OWN_SHEETS[1],
                    letters(position.into()),
                    terms.len()
                ));
                let validation = DataValidation::new()
                    .allow_list_formula(range)
                    .show_error_message(false);
                self.book.worksheet_from_index(0)?.add_data_validation(
                    1,
                    position,
                    EXCEL_ROWS - 1,
                    position,
                    &validation,
                )?;
            }
        }
        lists.set_name(OWN_SHEETS[1])?.set_hidden(true);
        self.book.push_worksheet(lists);
        Ok(())
    }

    fn add_instructions(&mut self) -> Result<(), XlsxError> {
        let (bold, wrapped) = (
            Format::new().set_bold().set_align(FormatAlign::Top),
            Format::new().set_text_wrap().set_align(FormatAlign::Top),
        );
        let general = INSTRUCTIONS
            .lines()
            .filter_map(|line| line.split_once('\t'))
            .map(|(topic, text)| {
                (
                    topic.to_owned(),
                    text.replace("PROFILE", &self.checker.profile.name),
                )
            });
        let limit = (self.notes >= NOTES).then(|| {
            (
                "Notes".to_owned(),
                format!(
                    "Only the first {} coloured cells have notes. `validate` lists every problem.",
                    phrase::number(NOTES as u64)
                ),
            )
        });
        let fields = self
            .columns
            .written()
            .filter(|column| column.element() != Element::ROOT)
            .map(|column| {
                let rule = self.checker.profile.rule(column.element());
                (
                    column.name(),
                    format!(
                        "{} ({}). {}",
                        column.element().label(),
                        rule.obligation().name(),
                        rule.guidance.as_deref().unwrap_or("")
                    ),
                )
            });
        let sheet = self
            .book
            .add_worksheet()
            .set_name(OWN_SHEETS[0])?
            .set_column_width(0, 24)?
            .set_column_width(1, 125)?;
        for (row, (topic, text)) in (0..).zip(
            general
                .chain(limit)
                .chain([Default::default()])
                .chain(fields),
        ) {
            sheet
                .write_string_with_format(row, 0, topic, &bold)?
                .write_string_with_format(row, 1, text, &wrapped)?;
        }
        Ok(())
    }

    fn complete(&mut self) -> Result<(), XlsxError> {
        let last = self.columns.headers().count() as u16 - 1;
        self.book
            .worksheet_from_index(0)?
            .autofilter(0, 0, self.rows, last)?;
        self.add_instructions()?;
        self.add_lists()
    }
}

fn width(column: &Column) -> u32 {
    match (column.element(), column.element().datatype()) {
        (Element::TITLE | Element::DESCRIPTION, _) => 45,
        (
            Element::LOCATION
            | Element::IDENTIFIER_ENTRY
            | Element::KEYWORD
            | Element::RIGHTS
            | Element::LICENCE,
            _,
        )
        | (_, Datatype::Group) => 36,
        (_, Datatype::Entity | Datatype::LangString | Datatype::DateTime) => 24,
        _ => 16,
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
        account: &mut RecordLosses,
        _: &mut dyn Write,
    ) -> io::Result<()> {
        if self.rows + 1 == EXCEL_ROWS {
            return Err(io::Error::other(format!(
                "Excel takes at most {} rows. Export fewer records, or use csv",
                phrase::number(EXCEL_ROWS.into())
            )));
        }
        self.write_row(id, record, account)
            .map_err(io::Error::other)
    }

    fn finish(&mut self, output: &mut dyn Write) -> io::Result<()> {
        self.complete().map_err(io::Error::other)?;
        write_workbook(&mut self.book, output)
    }
}

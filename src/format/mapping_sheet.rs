//! The workbook in which a person decides mappings: one row for each value, with a drop-down of
//! the targets that it may have.

use std::io::{self, Write};

use rust_xlsxwriter::{
    Color, DataValidation, Format, FormatAlign, Formula, Workbook, Worksheet, XlsxError,
};

use super::table::{Cell, write_workbook};
use crate::edit::cell;

pub(crate) const COLUMNS: [&str; 6] = ["field", "value", "records", "target", "label", "basis"];
const WIDTHS: [u32; 6] = [12, 38, 10, 42, 42, 13];
const TARGET_COLUMN: u16 = 3;
const LABEL_COLUMN: u16 = 4;
const CHOICES_SHEET: &str = "Choices";

const PROPOSED: Color = Color::RGB(0xff_f2_cc);
const UNDECIDED: Color = Color::RGB(0xfc_e4_d6);
const HEADING: Color = Color::RGB(0xe7_e6_e6);
const ADVICE: &str = "Choose from the list, or type a code. A yellow cell is only a proposal. \
                      An empty cell leaves the value as it is.";

/// One value to decide.
pub(crate) struct SheetRow {
    /// One for each of the [`COLUMNS`].
    pub(crate) cells: [Cell; 6],
    pub(crate) is_sure: bool,
    /// The position of its drop-down among the lists of choices.
    pub(crate) choices: usize,
}

pub(crate) fn write(
    rows: &[SheetRow],
    choices: &[Vec<String>],
    output: &mut dyn Write,
) -> io::Result<()> {
    let mut book = workbook(rows, choices).map_err(io::Error::other)?;
    write_workbook(&mut book, output)
}

fn workbook(rows: &[SheetRow], choices: &[Vec<String>]) -> Result<Workbook, XlsxError> {
    let mut sheet = Worksheet::new();
    write_header(&mut sheet)?;
    for (number, row) in (1..).zip(rows) {
        write_row(&mut sheet, number, row)?;
    }
    sheet.autofilter(0, 0, rows.len() as u32, COLUMNS.len() as u16 - 1)?;

    // The lists stand one below another, in one column of a hidden sheet.
    let mut hidden = Worksheet::new();
    hidden.set_name(CHOICES_SHEET)?.set_hidden(true);
    let mut ranges = Vec::new();
    let mut written = 0;
    for list in choices {
        hidden.write_column(written, 0, list)?;
        let first = written + 1;
        written += list.len() as u32;
        ranges
            .push((written >= first).then(|| format!("={CHOICES_SHEET}!$A${first}:$A${written}")));
    }

    let mut first = 1;
    for run in rows.chunk_by(|one, other| one.choices == other.choices) {
        let last = first + run.len() as u32 - 1;
        if let Some(range) = &ranges[run[0].choices] {
            let drop_down = DataValidation::new()
                .allow_list_formula(Formula::new(range))
                .set_input_message(ADVICE)?
                .show_error_message(false);
            sheet.add_data_validation(first, TARGET_COLUMN, last, TARGET_COLUMN, &drop_down)?;
        }
        first = last + 1;
    }

    let mut book = Workbook::new();
    book.push_worksheet(sheet);
    book.push_worksheet(hidden);
    Ok(book)
}

fn write_header(sheet: &mut Worksheet) -> Result<(), XlsxError> {
    sheet.set_name("Mappings")?.set_freeze_panes(1, 0)?;
    sheet.set_landscape().set_print_fit_to_pages(1, 0);
    sheet.set_repeat_rows(0, 0)?;

    let format = Format::new().set_bold().set_background_color(HEADING);
    for (column, (name, width)) in (0..).zip(COLUMNS.into_iter().zip(WIDTHS)) {
        sheet.set_column_width(column, width)?;
        sheet.write_string_with_format(0, column, name, &format)?;
    }
    Ok(())
}

fn write_row(sheet: &mut Worksheet, number: u32, row: &SheetRow) -> Result<(), XlsxError> {
    for (column, content) in (0..).zip(&row.cells) {
        if let Cell::Integer(count) = content {
            let format = Format::new()
                .set_align(FormatAlign::Top)
                .set_align(FormatAlign::Center);
            sheet.write_number_with_format(number, column, *count as f64, &format)?;
            continue;
        }

        // A cell that is formatted as text does not turn a code such as 1-2 into a date.
        let text = cell::fitted(&content.text());
        let plain = Format::new()
            .set_num_format("@")
            .set_text_wrap()
            .set_align(FormatAlign::Top);
        let format = match column {
            TARGET_COLUMN if text.is_empty() => plain.set_background_color(UNDECIDED),
            TARGET_COLUMN if !row.is_sure => plain.set_background_color(PROPOSED),
            LABEL_COLUMN => plain.set_font_color(Color::Gray),
            _ => plain,
        };
        sheet.write_string_with_format(number, column, text, &format)?;
    }
    Ok(())
}

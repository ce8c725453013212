//! Drop-down lists, whose choices are kept on a hidden sheet.

use rust_xlsxwriter::{DataValidation, Formula, Worksheet, XlsxError};

use super::LISTS_SHEET;
use crate::format::sheet::letters;

/// The hidden sheet, which has a column of choices for each column of records that offers some.
pub(super) struct Lists {
    sheet: Worksheet,
}

impl Lists {
    pub(super) fn new() -> Self {
        Self {
            sheet: Worksheet::new(),
        }
    }

    /// Keeps the choices for the column at `position`, and gives the rule that offers them.
    pub(super) fn for_column(
        &mut self,
        position: u16,
        choices: &[String],
    ) -> Result<DataValidation, XlsxError> {
        self.sheet.write_column(0, position, choices)?;

        let letters = letters(position.into());
        let last = choices.len();
        Ok(offering(&format!("${letters}$1:${letters}${last}")))
    }

    /// Keeps the choices for one cell, side by side from the column `first` of the cell's own row.
    pub(super) fn for_cell(
        &mut self,
        row: u32,
        first: u16,
        choices: &[String],
    ) -> Result<DataValidation, XlsxError> {
        self.sheet.write_row(row, first, choices)?;

        let start = letters(first.into());
        let end = letters(usize::from(first) + choices.len() - 1);
        let number = row + 1;
        Ok(offering(&format!("${start}${number}:${end}${number}")))
    }

    pub(super) fn into_sheet(mut self) -> Result<Worksheet, XlsxError> {
        self.sheet.set_name(LISTS_SHEET)?.set_hidden(true);
        Ok(self.sheet)
    }
}

/// A list only suggests, since a cell may hold several terms.
fn offering(range: &str) -> DataValidation {
    DataValidation::new()
        .allow_list_formula(Formula::new(format!("={LISTS_SHEET}!{range}")))
        .show_error_message(false)
}

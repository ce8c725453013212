//! Values as the text of one cell.

use std::borrow::Cow;
use std::io;
use std::sync::LazyLock;

use regex::Regex;

pub(crate) const SEPARATOR: &str = " | ";

pub(crate) const EXCEL_CHARACTERS: usize = 32_767;
/// Stands in a cell for a text that Excel could not hold. On import it means "as it was".
pub(crate) const TOO_LONG: &str = "[too long for a cell, and left out]";

/// Several values in one cell. A bar within a value is written `\|`.
pub(crate) fn join<S: AsRef<str>>(values: &[S]) -> String {
    let escaped: Vec<String> = values
        .iter()
        .map(|value| value.as_ref().replace('|', "\\|"))
        .collect();
    escaped.join(SEPARATOR)
}

/// Puts an apostrophe before text that a spreadsheet would run as a formula, or that looks protected already.
pub(crate) fn protect(text: &str) -> Cow<'_, str> {
    let starts_formula = text
        .trim_start_matches(['\'', ' '])
        .starts_with(['=', '+', '-', '@', '\t', '\r']);
    if starts_formula {
        Cow::Owned(format!("'{text}"))
    } else {
        Cow::Borrowed(text)
    }
}

/// One row of CSV, with its line ending.
pub(crate) fn csv_line(
    cells: impl Iterator<Item = String>,
    is_for_excel: bool,
) -> io::Result<Vec<u8>> {
    let terminator = if is_for_excel {
        csv::Terminator::CRLF
    } else {
        csv::Terminator::Any(b'\n')
    };
    let mut writer = csv::WriterBuilder::new()
        .terminator(terminator)
        .buffer_capacity(256)
        .from_writer(Vec::new());
    writer.write_record(cells)?;
    writer.into_inner().map_err(|error| error.into_error())
}

/// Undoes [`protect`].
pub(crate) fn unprotect(text: &str) -> &str {
    text.strip_prefix('\'')
        .filter(|rest| protect(rest) != *rest)
        .unwrap_or(text)
}

/// Undoes [`join`].
pub(crate) fn split(text: &str) -> Vec<String> {
    let mut values = vec![String::new()];
    for piece in text.split_inclusive('|') {
        let last = values.len() - 1;
        match (piece.strip_suffix("\\|"), piece.strip_suffix('|')) {
            (Some(escaped), _) => values[last].extend([escaped, "|"]),
            (None, Some(whole)) => {
                values[last] += whole;
                values.push(String::new());
            }
            (None, None) => values[last] += piece,
        }
    }
    values
        .iter()
        .map(|value| value.trim().to_owned())
        .filter(|value| !value.is_empty())
        .collect()
}

/// The values of a cell. Where there can be only one, a bar is just a bar.
pub(crate) fn values(text: &str, may_be_several: bool) -> Vec<String> {
    if may_be_several {
        split(text)
    } else {
        Some(text.trim().replace("\\|", "|"))
            .into_iter()
            .filter(|text| !text.is_empty())
            .collect()
    }
}

/// As a cell gives a text back.
pub(crate) fn normal(text: &str) -> String {
    text.trim().replace("\r\n", "\n").replace('\r', "\n")
}

/// Whether two texts differ at most in white space, which spreadsheets change by themselves.
pub(crate) fn is_same(one: &str, other: &str) -> bool {
    one == other || one.split_whitespace().eq(other.split_whitespace())
}

/// Whether `text` is what a spreadsheet gives back for an unedited cell.
pub(crate) fn is_unedited(exported: &str, text: &str) -> bool {
    // LibreOffice undoes XLSX's own escapes once too often, and a tab does not survive ODS.
    static ESCAPE: LazyLock<Regex> =
        LazyLock::new(|| Regex::new(r"_x[[:xdigit:]]{4}_|\s").expect("it is sound"));
    text == TOO_LONG
        || is_same(exported, text)
        || is_same(exported, unprotect(text))
        || ((exported.contains("_x") || exported.contains('\t'))
            && ESCAPE.replace_all(exported, "") == ESCAPE.replace_all(text, ""))
}

/// A text that Excel can hold, with an ellipsis in place of any more.
pub(crate) fn fitted(text: &str) -> String {
    if text.len() > EXCEL_CHARACTERS {
        crate::text::phrase::shortened(text, EXCEL_CHARACTERS / 2)
    } else {
        text.to_owned()
    }
}

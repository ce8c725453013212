//! Values as the text of one cell.

use std::borrow::Cow;
use std::io;
use std::sync::LazyLock;

use regex::Regex;

use crate::text::phrase;

/// What stands between the values of a cell.
pub(crate) const SEPARATOR: &str = " | ";
/// The most characters that Excel holds in a cell.
pub(crate) const EXCEL_CHARACTERS: usize = 32_767;
/// The stand-in for a text that Excel could not hold. On import it means "as it was".
pub(crate) const TOO_LONG: &str = "[too long for a cell, and left out]";

/// What spreadsheets change by themselves: LibreOffice undoes XLSX's own escapes once too often,
/// and a tab does not survive ODS.
static UNSTABLE: LazyLock<Regex> =
    LazyLock::new(|| Regex::new(r"_x[[:xdigit:]]{4}_|\s").expect("the pattern is sound"));

/// Several values in one cell. A bar within a value is written `\|`.
pub(crate) fn join<S: AsRef<str>>(values: &[S]) -> String {
    let mut cell = String::new();
    for (position, value) in values.iter().map(S::as_ref).enumerate() {
        if position > 0 {
            cell.push_str(SEPARATOR);
        }
        if value.contains('|') {
            cell.push_str(&value.replace('|', "\\|"));
        } else {
            cell.push_str(value);
        }
    }
    cell
}

/// Undoes [`join`].
pub(crate) fn split(text: &str) -> Vec<String> {
    let mut values = Vec::new();
    let mut value = String::new();
    for piece in text.split_inclusive('|') {
        if let Some(before_bar) = piece.strip_suffix("\\|") {
            value.push_str(before_bar);
            value.push('|');
        } else if let Some(end) = piece.strip_suffix('|') {
            value.push_str(end);
            values.push(value.trim().to_owned());
            value.clear();
        } else {
            value.push_str(piece);
        }
    }
    values.push(value.trim().to_owned());

    values.retain(|value| !value.is_empty());
    values
}

/// The values of a cell. Where there can be only one, a bar is just a bar.
pub(crate) fn values(text: &str, may_be_several: bool) -> Vec<String> {
    if may_be_several {
        return split(text);
    }

    match text.trim() {
        "" => Vec::new(),
        value => vec![value.replace("\\|", "|")],
    }
}

/// Puts an apostrophe before text that a spreadsheet would run as a formula, or that looks
/// protected already.
pub(crate) fn protect(text: &str) -> Cow<'_, str> {
    if starts_formula(text) {
        Cow::Owned(format!("'{text}"))
    } else {
        Cow::Borrowed(text)
    }
}

/// Undoes [`protect`].
pub(crate) fn unprotect(text: &str) -> &str {
    match text.strip_prefix('\'') {
        Some(rest) if starts_formula(rest) => rest,
        _ => text,
    }
}

fn starts_formula(text: &str) -> bool {
    text.trim_start_matches(['\'', ' '])
        .starts_with(['=', '+', '-', '@', '\t', '\r'])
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
        .buffer_capacity(2048)
        .from_writer(Vec::new());

    writer.write_record(cells)?;
    writer.into_inner().map_err(|error| error.into_error())
}

/// A text as a cell gives it back.
pub(crate) fn normal(text: &str) -> String {
    let text = text.trim();
    if !text.contains('\r') {
        return text.to_owned();
    }
    text.replace("\r\n", "\n").replace('\r', "\n")
}

/// Whether two texts differ at most in white space, which spreadsheets change by themselves.
pub(crate) fn is_same(one: &str, other: &str) -> bool {
    one == other || one.split_whitespace().eq(other.split_whitespace())
}

/// Whether `text` is what a spreadsheet gives back for an unedited cell.
pub(crate) fn is_unedited(exported: &str, text: &str) -> bool {
    if text == TOO_LONG || is_same(exported, text) || is_same(exported, unprotect(text)) {
        return true;
    }

    let is_unstable = exported.contains("_x") || exported.contains('\t');
    is_unstable && UNSTABLE.replace_all(exported, "") == UNSTABLE.replace_all(text, "")
}

/// A text that Excel can hold, with an ellipsis in place of any more.
pub(crate) fn fitted(text: &str) -> String {
    if text.len() > EXCEL_CHARACTERS {
        phrase::shortened(text, EXCEL_CHARACTERS / 2)
    } else {
        text.to_owned()
    }
}

//! Values as the text of one cell.

use std::borrow::Cow;

pub(crate) const SEPARATOR: &str = " | ";

/// Several values in one cell. A bar within a value is written `\|`.
pub(crate) fn join<S: AsRef<str>>(values: &[S]) -> String {
    let escaped: Vec<String> = values.iter().map(|value| value.as_ref().replace('|', "\\|")).collect();
    escaped.join(SEPARATOR)
}

/// Puts an apostrophe before text that a spreadsheet would run as a formula, or that looks protected already.
pub(crate) fn protect(text: &str) -> Cow<'_, str> {
    let starts_formula = text.trim_start_matches(['\'', ' ']).starts_with(['=', '+', '-', '@', '\t', '\r']);
    if starts_formula { Cow::Owned(format!("'{text}")) } else { Cow::Borrowed(text) }
}

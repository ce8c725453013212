//! The one formula that lomcat works out: `HYPERLINK`, of which a workbook stores only the label.

use crate::syntax::Row;

const HYPERLINK: &str = "HYPERLINK(";

/// A link that a formula makes.
pub(super) struct Link {
    pub(super) address: String,
    pub(super) label: Option<String>,
}

pub(super) fn is_link(formula: &str) -> bool {
    formula.to_ascii_uppercase().contains(HYPERLINK)
}

/// The link, if its address is made only of quoted text and cells of the same row.
pub(super) fn link(formula: &str, row: &Row) -> Option<Link> {
    let upper = formula.to_ascii_uppercase();
    if upper.matches(HYPERLINK).count() != 1 {
        return None;
    }
    let arguments = &formula[upper.find(HYPERLINK)? + HYPERLINK.len()..];

    let (address, rest) = joined_text(arguments, row)?;
    let label = rest
        .strip_prefix([',', ';'])
        .and_then(|rest| joined_text(rest, row))
        .map(|(label, _)| label);
    Some(Link { address, label })
}

/// The value of an argument whose terms are joined by `&`, and what follows it.
fn joined_text<'f>(mut rest: &'f str, row: &Row) -> Option<(String, &'f str)> {
    /// No address is longer, and a formula could repeat a long cell without end.
    const LONGEST: usize = 8192;
    let mut text = String::new();

    while text.len() <= LONGEST {
        rest = rest.trim_start();
        rest = match rest.strip_prefix('"') {
            Some(quoted) => push_quoted(quoted, &mut text)?,
            None => push_cell(rest, row, &mut text)?,
        };

        rest = rest.trim_start();
        match rest.strip_prefix('&') {
            Some(more) => rest = more,
            None => return rest.starts_with([',', ';', ')']).then_some((text, rest)),
        }
    }
    None
}

/// Appends a string whose opening mark has been read, and returns what follows it.
fn push_quoted<'f>(mut rest: &'f str, text: &mut String) -> Option<&'f str> {
    loop {
        let (piece, after) = rest.split_once('"')?;
        text.push_str(piece);

        let Some(after_doubled) = after.strip_prefix('"') else {
            return Some(after);
        };
        text.push('"');
        rest = after_doubled;
    }
}

/// Appends the cell that `rest` starts by naming, as `B2` or `[.B2]`, and returns what follows.
fn push_cell<'f>(rest: &'f str, row: &Row, text: &mut String) -> Option<&'f str> {
    let (name, after) = rest.split_at(rest.find(['&', ',', ';', ')'])?);
    let (number, column) = cell_reference(name.trim_matches([' ', '[', '.', ']']))?;
    if u64::from(number) + 1 != row.number {
        return None;
    }

    text.push_str(row.cell(column as usize).unwrap_or(""));
    Some(after)
}

/// The row and column, from 0, of a cell named as `B2` or `$B$2`.
pub(super) fn cell_reference(name: &str) -> Option<(u32, u32)> {
    let name = name.replace('$', "");
    let (letters, digits) = name.split_at(name.find(|c: char| !c.is_ascii_uppercase())?);
    if !(1..=3).contains(&letters.len()) {
        return None;
    }

    let mut column = 0;
    for letter in letters.bytes() {
        column = column * 26 + u32::from(letter - b'A') + 1;
    }
    let row = digits.parse::<u32>().ok()?.checked_sub(1)?;
    Some((row, column - 1))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_address_is_worked_out_from_text_and_cells_of_its_row() {
        let row = Row::new(2, vec!["lava".to_owned()]);
        let address = |formula: &str| link(formula, &row).map(|link| link.address);

        for formula in [
            r#"HYPERLINK("https://a.example/lava","Say ""go""")"#,
            r#"hyperlink("https://a.example/" & $A2, A2)"#,
            r#"of:=HYPERLINK("https://a.example/"&[.A2];"Open")"#,
        ] {
            assert_eq!(address(formula).unwrap(), "https://a.example/lava");
        }
        for formula in [
            "HYPERLINK(A3)",
            "HYPERLINK(LOWER(A2))",
            "HYPERLINK(Other!A2)",
        ] {
            assert_eq!(address(formula), None);
        }
    }
}

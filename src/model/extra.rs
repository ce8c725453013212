//! How an extra column is named among the fields: `extra[Header]`.

const OPENING: &str = "extra[";

/// The header in a name, if all of it is the name of an extra column.
pub(crate) fn header(name: &str) -> Option<&str> {
    let (found, rest) = split_name(name.trim())?;
    rest.is_empty()
        .then(|| &found[OPENING.len()..found.len() - 1])
}

pub(crate) fn name(header: &str) -> String {
    format!("{OPENING}{header}]")
}

/// The name of an extra column that `text` starts with, and all that follows it.
pub(crate) fn split_name(text: &str) -> Option<(&str, &str)> {
    if !text.get(..OPENING.len())?.eq_ignore_ascii_case(OPENING) {
        return None;
    }
    Some(text.split_at(closing_bracket(text)? + 1))
}

/// Whether two headers are one. As with any field, letter case does not matter.
pub(crate) fn is_same(one: &str, other: &str) -> bool {
    one.trim().to_lowercase() == other.trim().to_lowercase()
}

/// The position of the bracket that closes the first in `text`. A header may have its own.
pub(crate) fn closing_bracket(text: &str) -> Option<usize> {
    let mut depth = 0;
    for (position, letter) in text.char_indices() {
        match letter {
            '[' => depth += 1,
            ']' if depth == 1 => return Some(position),
            ']' => depth -= 1,
            _ => {}
        }
    }
    None
}

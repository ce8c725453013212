//! Several values in one element, with semicolons between them, as CONTENTdm and others write.

use super::target::Target;
use crate::model::{Element, identity, vcard};

/// The elements whose values are short enough that a semicolon is no punctuation in them.
const LISTED: &[Element] = &[
    Element::LANGUAGE,
    Element::KEYWORD,
    Element::numbered("1.6"),
    Element::CONTRIBUTOR,
    Element::FORMAT,
    Element::numbered("5.2"),
    Element::numbered("5.5"),
    Element::numbered("5.6"),
];

/// The items of `text`, if it is a list of at most `room`. One item and a semicolon is a list.
pub(super) fn items(target: Target, text: &str, room: usize) -> Option<Vec<&str>> {
    if !may_be_list(target, text) {
        return None;
    }

    let mut items = Vec::new();
    let mut start = 0;
    for end in separators(text).chain([text.len()]) {
        let item = text[start..end].trim();
        start = end + ";".len();

        if item == text || items.len() > room {
            return None;
        }
        if !item.is_empty() {
            items.push(item);
        }
    }
    (!items.is_empty()).then_some(items)
}

fn may_be_list(target: Target, text: &str) -> bool {
    if !text.contains(';') || !LISTED.contains(&target.element) {
        return false;
    }

    // An imprint has semicolons of its own: "London; New York: Fell Press".
    if target.when == Some("publisher") && !text.ends_with(';') {
        return false;
    }

    // So have a media type's parameters and DCMI's boxes and periods, which all have `=` too.
    !text.contains('=') && !identity::is_uri(text) && !vcard::is_card(text)
}

/// The offsets of the semicolons that are outside brackets and end no reference such as `&amp;`.
fn separators(text: &str) -> impl Iterator<Item = usize> {
    let mut depth = 0_usize;
    let mut is_in_reference = false;

    text.bytes().enumerate().filter_map(move |(at, byte)| {
        let is_separator = byte == b';' && depth == 0 && !is_in_reference;

        match byte {
            b'(' | b'[' => depth += 1,
            b')' | b']' => depth = depth.saturating_sub(1),
            _ => {}
        }
        if !byte.is_ascii_alphanumeric() {
            is_in_reference = (byte == b'#' && is_in_reference) || starts_reference(text, at);
        }

        is_separator.then_some(at)
    })
}

/// An ampersand within a word, as in `R&D;`, is told from a reference by the name after it.
fn starts_reference(text: &str, at: usize) -> bool {
    const LONGEST_ENTITY: usize = 32;

    if text.as_bytes()[at] != b'&' {
        return false;
    }
    let after = &text[at + 1..];
    let Some(end) = after
        .bytes()
        .take(LONGEST_ENTITY)
        .position(|byte| byte == b';')
    else {
        return false;
    };

    after.starts_with('#') || quick_xml::escape::resolve_html5_entity(&after[..end]).is_some()
}

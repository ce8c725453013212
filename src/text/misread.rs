//! Text that has been encoded twice: UTF-8 that was taken for Windows-1252, and entities that were
//! never resolved.

use std::sync::LazyLock;

use encoding_rs::WINDOWS_1252;
use quick_xml::escape::resolve_html5_entity;
use regex::{Captures, Regex};

static ENTITY: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new("&(#[0-9]{1,7}|#[xX][[:xdigit:]]{1,6}|[A-Za-z][A-Za-z0-9]{1,30});")
        .expect("the pattern is sound")
});

/// The UTF-8 that was taken for Windows-1252, if the text is such. Real text in that encoding is
/// hardly ever valid UTF-8 as well.
pub(crate) fn reread(text: &str) -> Option<String> {
    if text.is_ascii() {
        return None;
    }

    let (bytes, _, has_other_letters) = WINDOWS_1252.encode(text);
    if has_other_letters {
        return None;
    }
    let reread = String::from_utf8(bytes.into_owned()).ok()?;
    reread.chars().all(is_storable).then_some(reread)
}

/// The text with `&amp;`, `&#39;` and the like resolved. An unknown one stays as it is.
pub(crate) fn without_entities(text: &str) -> String {
    let replace = |entity: &Captures| resolve(&entity[1]).unwrap_or_else(|| entity[0].to_owned());
    ENTITY.replace_all(text, replace).into_owned()
}

/// Whether the text starts with an entity that stands for something.
pub(super) fn starts_with_entity(text: &str) -> bool {
    const LONGEST: usize = 33;

    let Some(end) = text.bytes().take(LONGEST).position(|byte| byte == b';') else {
        return false;
    };
    text[..end].strip_prefix('&').and_then(resolve).is_some()
}

fn resolve(name: &str) -> Option<String> {
    let Some(number) = name.strip_prefix('#') else {
        return resolve_html5_entity(name).map(str::to_owned);
    };

    let code = match number.strip_prefix(['x', 'X']) {
        Some(hexadecimal) => u32::from_str_radix(hexadecimal, 16),
        None => number.parse(),
    };
    let character = char::from_u32(code.ok()?)?;
    is_storable(character).then(|| character.to_string())
}

/// Whether a character can stand in a record, which must be fit to be written as XML.
fn is_storable(character: char) -> bool {
    let is_control = character < ' ' && !matches!(character, '\t' | '\n' | '\r');
    !is_control && !matches!(character, '\u{fffe}' | '\u{ffff}')
}

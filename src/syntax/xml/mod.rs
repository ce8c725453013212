//! XML as it is really written: streamed in pieces, forgiving where the meaning is certain, exact about faults.

mod document;
mod outline;
mod references;
mod scope;
mod tokens;
mod tree;
mod window;
pub(crate) mod write;

pub(crate) use document::{each_child, root_name};
pub(crate) use outline::{outline, with_fragment};
pub(crate) use references::{Entities, Repair};
pub(crate) use scope::Scope;
pub(crate) use tokens::{Tag, Token, Tokens};
pub(crate) use tree::{Attribute, Content, Tree, XmlElement};
pub(crate) use window::Window;

use crate::text::phrase;

pub(crate) const XML_NAMESPACE: &str = "http://www.w3.org/XML/1998/namespace";
pub(crate) const XSI_NAMESPACE: &str = "http://www.w3.org/2001/XMLSchema-instance";

/// Why a piece of text is not XML.
#[derive(Debug)]
pub(crate) struct Fault {
    /// In bytes from the start of the piece.
    pub(crate) offset: usize,
    pub(crate) cause: Cause,
}

#[derive(Debug)]
pub(crate) enum Cause {
    /// More text could mend it.
    Unfinished,
    /// An end tag does not match the element that started at this offset.
    Unclosed {
        name: String,
        start: usize,
        found: String,
    },
    Other(String),
}

impl Fault {
    pub(crate) fn new(offset: usize, cause: impl Into<String>) -> Self {
        Self {
            offset,
            cause: Cause::Other(cause.into()),
        }
    }

    pub(crate) fn unfinished(offset: usize) -> Self {
        Self {
            offset,
            cause: Cause::Unfinished,
        }
    }
}

pub(crate) fn unclosed(name: &str, line: u64, found: &str) -> String {
    format!(
        "</{}> comes before <{}> of line {line} is closed",
        phrase::shortened(found, 40),
        phrase::shortened(name, 40)
    )
}

pub(crate) fn trim(text: &str) -> &str {
    text.trim_matches([' ', '\t', '\n', '\r'])
}

/// The prefix, which may be empty, and the local name.
pub(crate) fn split_name(name: &str) -> (&str, &str) {
    name.bytes()
        .position(|byte| byte == b':')
        .map_or(("", name), |colon| (&name[..colon], &name[colon + 1..]))
}

/// Whether XML 1.0 can carry a character at all.
pub(crate) fn is_allowed(character: char) -> bool {
    !matches!(character, '\0'..='\u{8}' | '\u{b}' | '\u{c}' | '\u{e}'..='\u{1f}' | '\u{fffe}' | '\u{ffff}')
}

/// Whether `name` can name an element or attribute.
pub(crate) fn is_name(name: &str) -> bool {
    let starts = |c: char| c.is_ascii_alphabetic() || c == '_' || (c >= 'À' && c.is_alphabetic());
    let continues = |c: char| {
        starts(c) || c.is_ascii_digit() || matches!(c, '-' | '.' | '·' | '\u{300}'..='\u{36f}')
    };
    let is_part = |part: &str| part.starts_with(starts) && part.chars().all(continues);
    let (prefix, local) = split_name(name);
    is_part(local) && (local.len() == name.len() || is_part(prefix))
}

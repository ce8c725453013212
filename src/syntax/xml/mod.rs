//! XML as it is really written. It is streamed in pieces, forgiven where its meaning is certain,
//! and otherwise refused with the exact place of the fault.

mod document;
mod element;
mod outline;
mod references;
mod scope;
mod tokens;
mod tree;
mod window;
pub(crate) mod write;

pub(crate) use document::{each_child, root_name};
pub(crate) use element::{Attribute, Content, XmlElement};
pub(crate) use outline::{outline, with_fragment};
pub(crate) use references::{Entities, Repair};
pub(crate) use scope::Scope;
pub(crate) use tokens::{Tag, Token, Tokens};
pub(crate) use tree::Tree;
pub(crate) use window::Window;

use crate::text::phrase;

pub(crate) const XML_NAMESPACE: &str = "http://www.w3.org/XML/1998/namespace";
pub(crate) const XSI_NAMESPACE: &str = "http://www.w3.org/2001/XMLSchema-instance";

/// The characters that XML counts as white space.
pub(crate) const WHITE_SPACE: [char; 4] = [' ', '\t', '\n', '\r'];

/// Why a piece of text is not XML, and where.
#[derive(Debug)]
pub(crate) struct Fault {
    /// The place, in bytes from the start of the piece.
    pub(crate) offset: usize,
    pub(crate) cause: Cause,
}

/// The kinds of fault that callers treat differently.
#[derive(Debug)]
pub(crate) enum Cause {
    /// The piece ends too soon, so more text could mend it.
    Unfinished,
    /// The end tag `found` does not match the element `name`, which is at the offset `start`.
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

    pub(crate) fn is_unfinished(&self) -> bool {
        matches!(self.cause, Cause::Unfinished)
    }
}

/// The message for [`Cause::Unclosed`], once the line of the start tag is known.
pub(crate) fn unclosed(name: &str, line: u64, found: &str) -> String {
    format!(
        "</{}> comes before <{}> of line {line} is closed",
        in_message(found),
        in_message(name)
    )
}

/// A name, cut to a length that suits a message.
pub(crate) fn in_message(name: &str) -> String {
    phrase::shortened(name, 40)
}

pub(crate) fn trim(text: &str) -> &str {
    text.trim_matches(WHITE_SPACE)
}

/// Splits a name into its prefix, which may be empty, and its local name.
pub(crate) fn split_name(name: &str) -> (&str, &str) {
    match name.bytes().position(|byte| byte == b':') {
        Some(colon) => (&name[..colon], &name[colon + 1..]),
        None => ("", name),
    }
}

/// Whether XML 1.0 can carry a character at all.
pub(crate) fn is_allowed(character: char) -> bool {
    !matches!(
        character,
        '\0'..='\u{8}' | '\u{b}' | '\u{c}' | '\u{e}'..='\u{1f}' | '\u{fffe}' | '\u{ffff}'
    )
}

/// Whether `name` can name an element or attribute.
pub(crate) fn is_name(name: &str) -> bool {
    let (prefix, local_name) = split_name(name);
    let has_prefix = local_name.len() < name.len();

    is_simple_name(local_name) && (!has_prefix || is_simple_name(prefix))
}

fn is_simple_name(name: &str) -> bool {
    name.starts_with(can_start_name) && name.chars().all(can_continue_name)
}

fn can_start_name(character: char) -> bool {
    character.is_ascii_alphabetic()
        || character == '_'
        || (character >= 'À' && character.is_alphabetic())
}

fn can_continue_name(character: char) -> bool {
    can_start_name(character)
        || matches!(character, '0'..='9' | '-' | '.' | '·' | '\u{300}'..='\u{36f}')
}

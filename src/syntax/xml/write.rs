//! Text and foreign elements as XML.

use std::rc::Rc;

use super::{Content, Scope, XmlElement, is_allowed, split_name};

pub(crate) fn push_text(text: &str, xml: &mut String) {
    push_escaped(text, needs_escape, xml);
}

/// Appends ` name="value"`.
pub(crate) fn push_attribute(name: &str, value: &str, xml: &mut String) {
    // A parser would turn a line feed or a tab in an attribute into a space.
    let is_special = |character| needs_escape(character) || matches!(character, '"' | '\n' | '\t');

    xml.extend([" ", name, "=\""]);
    push_escaped(value, is_special, xml);
    xml.push('"');
}

/// Appends the attribute that declares a namespace. The empty prefix declares the default one.
pub(crate) fn push_declaration(prefix: &str, namespace: &str, xml: &mut String) {
    if prefix.is_empty() {
        push_attribute("xmlns", namespace, xml);
    } else {
        push_attribute(&format!("xmlns:{prefix}"), namespace, xml);
    }
}

/// A parser would turn a carriage return into a line feed, and a terminal could obey a C1 control.
fn needs_escape(character: char) -> bool {
    matches!(character, '&' | '<' | '>' | '\r' | '\u{7f}'..='\u{9f}') || !is_allowed(character)
}

/// The first byte that may start a character which needs escaping. The last two of those start the
/// C1 controls and the characters that XML forbids.
fn first_doubtful(bytes: &[u8]) -> Option<usize> {
    let is_doubtful = |byte: u8| {
        let is_markup = (byte == b'&') | (byte == b'<') | (byte == b'>') | (byte == b'"');
        is_markup | (byte < b' ') | (byte == 0x7f) | (byte == 0xc2) | (byte == 0xef)
    };

    // With no early exit within a block, the processor tests all its bytes at once.
    let is_clear = |block: &&[u8; 16]| {
        let flags = block.iter().map(|byte| u8::from(is_doubtful(*byte)));
        flags.fold(0, |any, flag| any | flag) == 0
    };
    let (blocks, _) = bytes.as_chunks();
    let skipped = blocks.iter().take_while(is_clear).count() * 16;

    let offset = bytes[skipped..]
        .iter()
        .position(|byte| is_doubtful(*byte))?;
    Some(skipped + offset)
}

fn push_escaped(text: &str, is_special: impl Fn(char) -> bool, xml: &mut String) {
    let mut written = 0;
    let mut unread = 0;

    while let Some(offset) = first_doubtful(&text.as_bytes()[unread..]) {
        let at = unread + offset;
        let character = text[at..].chars().next().unwrap_or_default();
        unread = at + character.len_utf8();
        if !is_special(character) {
            continue;
        }

        xml.push_str(&text[written..at]);
        written = unread;

        match character {
            '&' => xml.push_str("&amp;"),
            '<' => xml.push_str("&lt;"),
            '>' => xml.push_str("&gt;"),
            '"' => xml.push_str("&quot;"),
            _ if is_allowed(character) => xml.push_str(&format!("&#{};", u32::from(character))),
            _ => xml.push(char::REPLACEMENT_CHARACTER),
        }
    }

    xml.push_str(&text[written..]);
}

/// An element as XML that means the same wherever it is put, because it declares every namespace
/// that it uses.
pub(crate) fn fragment(element: &XmlElement) -> String {
    // No real namespace is a space, so even an element in no namespace has to declare that.
    let mut scope = Scope::default();
    scope.declare("", " ");

    let mut xml = String::new();
    push_element(element, &mut scope, &mut xml);
    xml
}

fn push_element(element: &XmlElement, scope: &mut Scope, xml: &mut String) {
    let outer_scope = scope.len();

    xml.extend(["<", element.name]);
    push_declarations(element, scope, xml);
    for attribute in &element.attributes {
        push_attribute(attribute.name, &attribute.value, xml);
    }

    if !element.has_elements() && element.texts().all(str::is_empty) {
        xml.push_str("/>");
    } else {
        xml.push('>');
        for content in &element.content {
            match content {
                Content::Element(child) => push_element(child, scope, xml),
                Content::Text(text) => push_text(text, xml),
            }
        }
        xml.extend(["</", element.name, ">"]);
    }

    scope.truncate(outer_scope);
}

/// Declares the namespaces that an element's start tag uses, unless they are in scope already.
fn push_declarations(element: &XmlElement, scope: &mut Scope, xml: &mut String) {
    let mut declare = |name: &str, namespace: &Rc<str>| {
        let (prefix, _) = split_name(name);
        if scope.declared(prefix) != Some(namespace) {
            scope.declare(prefix, namespace);
            push_declaration(prefix, namespace, xml);
        }
    };

    declare(element.name, &element.namespace);
    for attribute in &element.attributes {
        if let Some(namespace) = &attribute.namespace {
            declare(attribute.name, namespace);
        }
        if let Some(namespace) = &attribute.value_namespace {
            declare(&attribute.value, namespace);
        }
    }
}

/// Appends an element as the text that its author meant, with tags and without escapes.
pub(crate) fn push_as_text(element: &XmlElement, text: &mut String) {
    text.extend(["<", element.name]);
    for attribute in &element.attributes {
        text.extend([" ", attribute.name, "=\"", &attribute.value, "\""]);
    }

    if element.content.is_empty() {
        text.push_str("/>");
        return;
    }

    text.push('>');
    for content in &element.content {
        match content {
            Content::Element(child) => push_as_text(child, text),
            Content::Text(inner) => text.push_str(inner),
        }
    }
    text.extend(["</", element.name, ">"]);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_character_is_escaped_as_it_needs_wherever_it_stands() {
        let padding = "é".repeat(11);
        for character in (0..=0x1_0000).filter_map(char::from_u32) {
            let mut xml = String::new();
            push_text(&format!("{padding}{character}{padding}"), &mut xml);

            let is_as_given = xml == format!("{padding}{character}{padding}");
            assert_eq!(is_as_given, !needs_escape(character), "{character:?}");
        }
    }
}

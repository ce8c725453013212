//! Text and foreign elements as XML.

use std::fmt::Write;

use super::{Content, Scope, XmlElement, is_allowed, split_name};

pub(crate) fn push_text(text: &str, xml: &mut String) {
    push_escaped(text, |_| false, xml);
}

/// Appends ` name="value"`.
pub(crate) fn push_attribute(name: &str, value: &str, xml: &mut String) {
    xml.extend([" ", name, "=\""]);
    push_escaped(
        value,
        |character| matches!(character, '"' | '\n' | '\t'),
        xml,
    );
    xml.push('"');
}

pub(crate) fn push_declaration(prefix: &str, namespace: &str, xml: &mut String) {
    push_attribute(
        &if prefix.is_empty() {
            "xmlns".to_owned()
        } else {
            format!("xmlns:{prefix}")
        },
        namespace,
        xml,
    );
}

/// A parser would turn a carriage return into a line feed, and a terminal could obey a C1 control.
fn push_escaped(text: &str, also: impl Fn(char) -> bool, xml: &mut String) {
    let is_special = |c: char| {
        matches!(c, '&' | '<' | '>' | '\r' | '\u{7f}'..='\u{9f}') || also(c) || !is_allowed(c)
    };
    let mut written = 0;
    for (at, character) in text
        .char_indices()
        .filter(|(_, character)| is_special(*character))
    {
        xml.push_str(&text[written..at]);
        written = at + character.len_utf8();
        match character {
            '&' => xml.push_str("&amp;"),
            '<' => xml.push_str("&lt;"),
            '>' => xml.push_str("&gt;"),
            '"' => xml.push_str("&quot;"),
            _ if is_allowed(character) => _ = write!(xml, "&#{};", u32::from(character)),
            _ => xml.push(char::REPLACEMENT_CHARACTER),
        }
    }
    xml.push_str(&text[written..]);
}

/// An element as XML that means the same wherever it is put, because it declares every namespace it uses.
pub(crate) fn fragment(element: &XmlElement) -> String {
    let (mut xml, mut scope) = (String::new(), Scope::default());
    // No real namespace is a space, so an element in none says so.
    scope.declare("", " ");
    push_element(element, &mut scope, &mut xml);
    xml
}

fn push_element(element: &XmlElement, scope: &mut Scope, xml: &mut String) {
    let outer_scope = scope.len();
    xml.extend(["<", element.name]);
    let in_attributes = element.attributes.iter().flat_map(|attribute| {
        [
            (attribute.name, &attribute.namespace),
            (attribute.value.as_ref(), &attribute.value_namespace),
        ]
    });
    let used = in_attributes.filter_map(|(name, namespace)| Some((name, namespace.as_ref()?)));
    for (name, namespace) in [(element.name, &element.namespace)].into_iter().chain(used) {
        let (prefix, _) = split_name(name);
        if scope.declared(prefix) != Some(namespace) {
            scope.declare(prefix, namespace);
            push_declaration(prefix, namespace, xml);
        }
    }
    element
        .attributes
        .iter()
        .for_each(|attribute| push_attribute(attribute.name, &attribute.value, xml));
    if element.elements().next().is_none() && element.texts().all(str::is_empty) {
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

/// Appends an element as the text that its author meant, with tags and without escapes.
pub(crate) fn push_as_text(element: &XmlElement, text: &mut String) {
    text.extend(["<", element.name]);
    element
        .attributes
        .iter()
        .for_each(|attribute| text.extend([" ", attribute.name, "=\"", &attribute.value, "\""]));
    if element.content.is_empty() {
        return text.push_str("/>");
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

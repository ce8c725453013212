//! Foreign XML as lines that a person can read.

use super::{Entities, Scope, Token, Tokens, Tree, XmlElement};
use crate::text::words;

/// A line for each text and attribute in a fragment, after the names of the elements above it.
pub(crate) fn outline(fragment: &str) -> String {
    let mut lines = Vec::new();
    with_fragment(fragment, |root| add_lines(root, "", &mut lines));

    if lines.is_empty() {
        "(empty)".to_owned()
    } else {
        lines.join("\n")
    }
}

/// Parses a fragment and gives it to `read`, unless it is not an element.
pub(crate) fn with_fragment<T>(fragment: &str, read: impl FnOnce(&XmlElement) -> T) -> Option<T> {
    let mut tokens = Tokens::new(fragment);
    let Ok(Token::Start(tag)) = tokens.next() else {
        return None;
    };

    let mut scope = Scope::default();
    let mut tree = Tree::new(&mut scope, Entities::default());
    let element = tree.element(tag, &mut tokens, 0).ok()?;
    Some(read(&element))
}

fn add_lines(element: &XmlElement, path: &str, lines: &mut Vec<String>) {
    let text = words::squeeze(&element.text());
    if !text.is_empty() {
        lines.push(after_path(path, ": ", &text));
    }

    for attribute in &element.attributes {
        let name = after_path(path, "/", attribute.local_name());
        lines.push(format!("{name}: {}", attribute.value));
    }

    for child in element.elements() {
        add_lines(child, &after_path(path, "/", child.local_name), lines);
    }
}

fn after_path(path: &str, separator: &str, text: &str) -> String {
    if path.is_empty() {
        text.to_owned()
    } else {
        format!("{path}{separator}{text}")
    }
}

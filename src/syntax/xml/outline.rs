//! Foreign XML as lines that a person can read.

use super::{Entities, Scope, Token, Tokens, Tree, XmlElement};
use crate::text::words;

/// A line for each text and attribute in a fragment, after the names of the elements that lead to it.
pub(crate) fn outline(fragment: &str) -> String {
    let mut lines = Vec::new();
    with_fragment(fragment, |root| add(root, "", &mut lines));
    if lines.is_empty() {
        "(empty)".to_owned()
    } else {
        lines.join("\n")
    }
}

/// None if the text is not one element.
pub(crate) fn with_fragment<T>(fragment: &str, read: impl FnOnce(&XmlElement) -> T) -> Option<T> {
    let (mut tokens, mut scope) = (Tokens::new(fragment), Scope::default());
    let Ok(Token::Start(tag)) = tokens.next() else {
        return None;
    };
    Tree::new(&mut scope, Entities::default())
        .element(tag, &mut tokens, 0)
        .ok()
        .as_ref()
        .map(read)
}

fn add(element: &XmlElement, path: &str, lines: &mut Vec<String>) {
    let step = |name: &str| {
        if path.is_empty() {
            name.to_owned()
        } else {
            format!("{path}/{name}")
        }
    };
    let text = words::squeeze(&element.text());
    if !text.is_empty() {
        lines.push(if path.is_empty() {
            text
        } else {
            format!("{path}: {text}")
        });
    }
    lines.extend(
        element
            .attributes
            .iter()
            .map(|attribute| format!("{}: {}", step(attribute.local_name()), attribute.value)),
    );
    element
        .elements()
        .for_each(|child| add(child, &step(child.local_name), lines));
}

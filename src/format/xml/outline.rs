//! Foreign XML as lines that a person can read.

use super::{Entities, Scope, Token, Tokens, Tree, XmlElement};
use crate::model::words;

/// A line for each text and attribute in a fragment, after the names of the elements that lead to it.
pub(crate) fn outline(fragment: &str) -> String {
    let (mut tokens, mut scope) = (Tokens::new(fragment), Scope::default());
    let Ok(Token::Start(tag)) = tokens.next() else { return fragment.to_owned() };
    let Ok(root) = Tree::new(&mut scope, Entities::default()).element(tag, &mut tokens, 0) else {
        return fragment.to_owned();
    };
    let mut lines = Vec::new();
    add(&root, "", &mut lines);
    if lines.is_empty() { "(empty)".to_owned() } else { lines.join("\n") }
}

fn add(element: &XmlElement, path: &str, lines: &mut Vec<String>) {
    let step = |name: &str| if path.is_empty() { name.to_owned() } else { format!("{path}/{name}") };
    let text = words::squeeze(&element.text());
    if !text.is_empty() {
        lines.push(if path.is_empty() { text } else { format!("{path}: {text}") });
    }
    lines.extend(
        element.attributes.iter().map(|attribute| format!("{}: {}", step(attribute.local_name()), attribute.value)),
    );
    element.elements().for_each(|child| add(child, &step(child.local_name), lines));
}

//! How a person, a class and a relation are each written on one line, and read back.

pub(super) mod class;
pub(super) mod person;
pub(super) mod relation;

use crate::model::{Element, Node};
use crate::vocabulary::Vocabulary;

/// `text [note]` as its two parts.
pub(super) fn bracketed(text: &str) -> Option<(&str, &str)> {
    let (before, note) = text.strip_suffix(']')?.rsplit_once(" [")?;
    if before.trim().is_empty() {
        return None;
    }
    Some((before, note))
}

/// The code of one of LOM's terms, if the text has one before a colon, and the rest of the text.
fn after_term(element: Element, text: &str) -> (Option<String>, &str) {
    if let Some((spelling, rest)) = text.split_once(':')
        && let Some(term) = Vocabulary::of(element).and_then(|list| list.term(spelling))
    {
        return (Some(term.code.clone()), rest.trim_start());
    }
    (None, text)
}

/// Changes the text that a line shows for an element, and leaves its language and translations.
/// Returns whether there was such a text.
fn respell(node: &mut Node, element: Element, text: &str) -> bool {
    if node.element == element {
        let Some(value) = node.values.iter_mut().find(|value| !value.text.is_empty()) else {
            return false;
        };
        text.clone_into(&mut value.text);
        return true;
    }

    let mut children = node.children.iter_mut();
    children.any(|child| element.is_within(child.element) && respell(child, element, text))
}

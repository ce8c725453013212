//! Uniting two records of one resource.

use crate::model::{Element, ExtensionKind, Node, Record, Shape, Value, display, words};

/// Adds to `survivor` what `other` has besides. Returns the values that it has no room for.
pub(crate) fn merge(survivor: &mut Record, other: &Record) -> Vec<Node> {
    let mut left_out = Vec::new();
    unite(&mut survivor.root, &other.root, &mut left_out);
    left_out
}

fn unite(own: &mut Node, other: &Node, left_out: &mut Vec<Node>) {
    for child in &other.children {
        let element = child.element;
        let is_one = !element.repeats() || element.is_heading() || element == Element::RECORD_CONTRIBUTION;
        let is_held = own.children_of(element).any(|held| says_the_same(held, child));
        match own.children.iter_mut().find(|held| held.element == element).filter(|_| is_one) {
            _ if is_held => {}
            Some(held) if element.shape() == Shape::Group && element != Element::RECORD_CONTRIBUTION => {
                unite(held, child, left_out)
            }
            Some(held) => left_out.extend(add_translations(held, child)),
            None => own.adopt(child.clone()),
        }
    }
    let new: Vec<_> =
        other.extensions.iter().filter(|extension| own.extensions.iter().all(|held| held != *extension)).collect();
    for extension in new {
        // An element can have an attribute only once.
        if extension.kind == ExtensionKind::Element {
            own.extensions.push(extension.clone());
        } else {
            left_out.push(Node::holding(own.element, Value::plain(&extension.content)));
        }
    }
}

/// Returns what is left of `other`, if anything.
fn add_translations(held: &mut Node, other: &Node) -> Option<Node> {
    let mut rest = other.clone();
    if held.element.shape() == Shape::Strings {
        rest.values.retain(|value| {
            let is_known = held.values.iter().any(|known| words::is_same(&known.text, &value.text));
            let is_translation = value.qualifier.is_some()
                && held.values.iter().all(|known| known.qualifier.is_some() && known.qualifier != value.qualifier);
            held.values.extend((is_translation && !is_known).then(|| value.clone()));
            !is_known && !is_translation
        });
    }
    rest.has_value().then_some(rest)
}

/// Words may differ in case and punctuation, but identifiers and addresses not at all.
fn says_the_same(one: &Node, other: &Node) -> bool {
    let texts = |node: &Node| display::texts(node).iter().map(|text| words::key(text)).collect::<Vec<_>>();
    one == other
        || (matches!(one.element.shape(), Shape::Strings | Shape::Term)
            && other.extensions.is_empty()
            && texts(one) == texts(other))
}

//! Building a record from a format that is not shaped like LOM.

use crate::model::{Element, Node, Note, NoteKind, Record, Shape, Value, identity};
use crate::syntax::xml;
use crate::vocabulary::Vocabulary;

/// A value of any element. A term that is one of LOM's says so, and only a string has a language.
pub(crate) fn leaf(element: Element, text: &str, language: Option<&str>) -> Node {
    let text = xml::trim(text);
    if text.is_empty() {
        return Node::new(element);
    }

    let qualifier = match element.shape() {
        Shape::Strings => language.map(xml::trim).filter(|tag| !tag.is_empty()),
        Shape::Term => Vocabulary::of(element)
            .filter(|list| list.term(text).is_some())
            .map(Vocabulary::usual_name),
        _ => None,
    };
    let value = Value {
        text: text.to_owned(),
        qualifier: qualifier.map(str::to_owned),
    };
    Node::holding(element, value)
}

/// An identifier of the resource, the record or a related resource. A URI is its own catalogue.
pub(crate) fn identifier(element: Element, catalog: Option<&str>, entry: &str) -> Node {
    let catalog = match catalog {
        Some(catalog) => catalog,
        None if identity::is_uri(entry) => "URI",
        None => "",
    };

    let parts = element.children().iter().zip([catalog, entry]);
    Node::group(element, parts.map(|(part, text)| leaf(*part, text, None)))
}

/// Adds a node of any element, within the first instance of each container above it.
pub(crate) fn add(container: &mut Node, node: Node) {
    if node.is_empty() {
        return;
    }

    let parent = container.reach(node.element.parent().unwrap_or(Element::ROOT));
    let mut siblings = parent.children.iter_mut();
    match siblings.rfind(|sibling| sibling.element == node.element) {
        Some(earlier) if is_translation(&node, earlier) => earlier.values.extend(node.values),
        _ => parent.adopt(node),
    }
}

/// Strings in several languages are one value where the element cannot repeat, or is a description.
fn is_translation(node: &Node, earlier: &Node) -> bool {
    if node.element.shape() != Shape::Strings || !node.extensions.is_empty() {
        return false;
    }

    let mut values = node.values.iter();
    !node.element.repeats()
        || (node.element == Element::DESCRIPTION
            && values.all(|value| is_in_new_language(value, earlier)))
}

/// A string of no stated language may be in any, so nothing is known to differ from it.
pub(super) fn is_in_new_language(value: &Value, node: &Node) -> bool {
    let mut held = node.values.iter();
    value.qualifier.is_some()
        && held.all(|held| held.qualifier.is_some() && held.qualifier != value.qualifier)
}

/// The contribution with this role, or with none, which is added if need be.
pub(crate) fn contribution<'r>(root: &'r mut Node, role: Option<&str>) -> &'r mut Node {
    let children = &mut root.reach(Element::LIFE_CYCLE).children;
    let known = children.iter().position(|child| {
        child.element == Element::CONTRIBUTION && child.first_text(Element::ROLE) == role
    });

    let position = known.unwrap_or(children.len());
    if known.is_none() {
        let role = leaf(Element::ROLE, role.unwrap_or(""), None);
        children.push(Node::group(Element::CONTRIBUTION, [role]));
    }
    &mut children[position]
}

/// Makes a record of a tree that has been built.
pub(crate) fn finish(mut root: Node, notes: &mut Vec<Note>) -> Record {
    clean(&mut root, notes);
    Record { root }
}

/// Removes what XML could not carry, so that every record can be written as LOM.
pub(crate) fn clean(node: &mut Node, notes: &mut Vec<Note>) {
    for value in &mut node.values {
        clean_text(&mut value.text, node.element, notes);
        if let Some(qualifier) = &mut value.qualifier {
            clean_text(qualifier, node.element, notes);
        }
    }
    node.values.retain(|value| !value.text.is_empty());

    for child in &mut node.children {
        clean(child, notes);
    }
    node.children.retain(|child| !child.is_empty());
}

fn clean_text(text: &mut String, element: Element, notes: &mut Vec<Note>) {
    let is_forbidden = |character: char| !xml::is_allowed(character);
    let Some(forbidden) = text.chars().find(|character| is_forbidden(*character)) else {
        return;
    };
    notes.push(Note::new(
        NoteKind::Repaired,
        element,
        format!("U+{:04X}", u32::from(forbidden)),
        "a character that XML forbids was removed",
    ));

    // A vertical tab or a form feed stands between words.
    let spaced = text.replace(['\u{b}', '\u{c}'], " ");
    *text = xml::trim(&spaced.replace(is_forbidden, "")).to_owned();
}

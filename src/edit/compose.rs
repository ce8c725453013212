//! Building a record from a format that is not shaped like LOM.

use crate::model::{Element, Node, Note, NoteKind, Record, Shape, Value, identity};
use crate::syntax::xml;
use crate::vocabulary::Vocabulary;

/// A value of any element. A term that is one of LOM's says so, and only a string has a language.
pub(crate) fn leaf(element: Element, text: &str, language: Option<&str>) -> Node {
    let qualifier = match element.shape() {
        Shape::Strings => language.map(xml::trim).filter(|tag| !tag.is_empty()),
        Shape::Term => Vocabulary::of(element)
            .filter(|list| list.term(text).is_some())
            .map(Vocabulary::usual_name),
        _ => None,
    };
    let value = Value {
        text: xml::trim(text).to_owned(),
        qualifier: qualifier.map(str::to_owned),
    };
    if value.text.is_empty() {
        Node::new(element)
    } else {
        Node::holding(element, value)
    }
}

/// A 1.1, 3.1 or 7.2.1. A URI is its own catalogue.
pub(crate) fn identifier(element: Element, catalog: Option<&str>, entry: &str) -> Node {
    let catalog = catalog
        .or(identity::is_uri(entry).then_some("URI"))
        .unwrap_or("");
    Node::group(
        element,
        element
            .children()
            .iter()
            .zip([catalog, entry])
            .map(|(child, text)| leaf(*child, text, None)),
    )
}

/// Adds a node of any element, within the first instance of each container above it.
///
/// Strings in several languages are one value where the element cannot repeat, or is a description.
pub(crate) fn add(container: &mut Node, node: Node) {
    let is_translation = |earlier: &Node| {
        let is_new = |value: &Value| {
            value.qualifier.is_some()
                && earlier
                    .values
                    .iter()
                    .all(|known| known.qualifier.is_some() && known.qualifier != value.qualifier)
        };
        node.element.shape() == Shape::Strings
            && (!node.element.repeats()
                || (node.element == Element::DESCRIPTION && node.values.iter().all(is_new)))
    };
    if node.is_empty() {
        return;
    }
    let parent = container.reach(node.element.parent().unwrap_or(Element::ROOT));
    match parent
        .children
        .iter_mut()
        .rfind(|child| child.element == node.element)
        .filter(|earlier| is_translation(earlier) && node.extensions.is_empty())
    {
        Some(earlier) => earlier.values.extend(node.values),
        None => parent.adopt(node),
    }
}

/// The contribution with this role, or with none, which is added if need be.
pub(crate) fn contribution<'r>(root: &'r mut Node, role: Option<&str>) -> &'r mut Node {
    let life_cycle = root.reach(Element::LIFE_CYCLE);
    let has_role = |node: &Node| {
        node.element == Element::CONTRIBUTION && node.first_text(Element::ROLE) == role
    };
    let position = life_cycle
        .children
        .iter()
        .position(has_role)
        .unwrap_or_else(|| {
            life_cycle.children.push(Node::group(
                Element::CONTRIBUTION,
                role.map(|role| leaf(Element::ROLE, role, None)),
            ));
            life_cycle.children.len() - 1
        });
    &mut life_cycle.children[position]
}

/// Removes what XML could not carry, so that every record can be written as LOM.
pub(crate) fn finish(mut root: Node, notes: &mut Vec<Note>) -> Record {
    clean(&mut root, notes);
    Record { root }
}

pub(crate) fn clean(node: &mut Node, notes: &mut Vec<Note>) {
    for text in node
        .values
        .iter_mut()
        .flat_map(|value| [&mut value.text].into_iter().chain(&mut value.qualifier))
    {
        if let Some(forbidden) = text.chars().find(|character| !xml::is_allowed(*character)) {
            notes.push(Note::new(
                NoteKind::Repaired,
                node.element,
                format!("U+{:04X}", u32::from(forbidden)),
                "a character that XML forbids was removed",
            ));
            *text = xml::trim(
                &text
                    .replace(['\u{b}', '\u{c}'], " ")
                    .replace(|character| !xml::is_allowed(character), ""),
            )
            .to_owned();
        }
    }
    node.values.retain(|value| !value.text.is_empty());
    node.children
        .iter_mut()
        .for_each(|child| clean(child, notes));
    node.children.retain(|child| !child.is_empty());
}

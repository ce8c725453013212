//! Values as text for people: names rather than vCards, and a group on one line.

use super::vcard::Agent;
use super::{Datatype, Element, Node, Shape, Value, date, duration, language, size};

/// This stands between the taxa of a path.
pub(crate) const STEP: &str = " > ";

/// A value as stored, but for a vCard, which is given by name.
pub(crate) fn text(element: Element, value: &Value) -> String {
    match element.datatype() {
        Datatype::Entity => Agent::read(&value.text).label().to_owned(),
        _ => value.text.clone(),
    }
}

/// A value in everyday words: `1 h 20 min`, `2.4 MB`, `14 March 2021`.
pub(crate) fn friendly(element: Element, text: &str) -> Option<String> {
    match element.datatype() {
        Datatype::DateTime => date::friendly(text),
        Datatype::Duration => duration::friendly(text),
        Datatype::Size => size::friendly(text),
        Datatype::Language => language::friendly(text),
        _ => None,
    }
}

/// A text for each value of a node, or one for a whole group.
pub(crate) fn texts(node: &Node) -> Vec<String> {
    let mut texts: Vec<String> = match node.element.shape() {
        Shape::Group => vec![summary(node)],
        _ => node
            .values
            .iter()
            .map(|value| text(node.element, value))
            .collect(),
    };
    texts.retain(|text| !text.is_empty());
    texts
}

fn summary(group: &Node) -> String {
    match group.element {
        Element::TAXON_PATH => joined(group.find(Element::TAXON), STEP),
        Element::TAXON => taxon_label(group)
            .map(|label| label.text.clone())
            .unwrap_or_default(),
        element => match element.main() {
            Some(entry) if element.is_identifier() => joined(group.find(entry), ", "),
            _ => joined(&group.children, ", "),
        },
    }
}

fn joined<'r>(nodes: impl IntoIterator<Item = &'r Node>, separator: &str) -> String {
    let parts: Vec<String> = nodes.into_iter().flat_map(texts).collect();
    parts.join(separator)
}

/// What a taxon is called: its entry, or else its id.
pub(crate) fn taxon_label(taxon: &Node) -> Option<&Value> {
    taxon
        .values_of(Element::TAXON_ENTRY)
        .chain(taxon.values_of(Element::TAXON_ID))
        .next()
}

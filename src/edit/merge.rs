//! Uniting two records of one resource.

use super::own_extension;
use crate::model::{Anchor, Element, ExtensionKind, Node, Record, Shape, display};
use crate::text::words;

/// The name and text of something that the survivor has no room for.
pub(crate) type LeftOut = (String, String);

/// Adds to `survivor` what `other` has besides.
pub(crate) fn merge(survivor: &mut Record, other: &Record) -> Vec<LeftOut> {
    let mut left_out = Vec::new();
    unite(&mut survivor.root, &other.root, &mut left_out);
    left_out
}

fn unite(own: &mut Node, other: &Node, left_out: &mut Vec<LeftOut>) {
    for child in &other.children {
        if own
            .children_of(child.element)
            .any(|held| says_the_same(held, child))
        {
            continue;
        }
        match own
            .children
            .iter_mut()
            .find(|held| is_counterpart(held, child))
        {
            Some(held)
                if child.element.shape() == Shape::Group
                    && child.element != Element::RECORD_CONTRIBUTION =>
            {
                unite(held, child, left_out);
            }
            Some(held) => {
                let rest = add_translations(held, child);
                left_out.extend(rest.has_value().then(|| {
                    (
                        rest.element.name().to_owned(),
                        display::texts(&rest).join(", "),
                    )
                }));
                add_extensions(held, child, left_out);
            }
            None => own.adopt(child.clone()),
        }
    }
    add_extensions(own, other, left_out);
}

/// Whether the two are to be one node.
fn is_counterpart(held: &Node, other: &Node) -> bool {
    let element = other.element;
    let alike = |part: Element| keys(held.find(part)) == keys(other.find(part));
    held.element == element
        && match element {
            Element::CONTRIBUTION => alike(Element::ROLE) && alike(Element::CONTRIBUTOR),
            Element::CONTRIBUTOR => alike(element),
            _ => {
                !element.repeats()
                    || element.is_heading()
                    || element == Element::RECORD_CONTRIBUTION
            }
        }
}

/// Returns what is left of `other`.
fn add_translations(held: &mut Node, other: &Node) -> Node {
    let mut rest = other.clone();
    rest.values.retain(|value| !held.values.contains(value));
    if held.element.shape() == Shape::Strings {
        rest.values.retain(|value| {
            let is_known = held
                .values
                .iter()
                .any(|known| words::is_same(&known.text, &value.text));
            let is_translation = value.qualifier.is_some()
                && held
                    .values
                    .iter()
                    .all(|known| known.qualifier.is_some() && known.qualifier != value.qualifier);
            held.values
                .extend((is_translation && !is_known).then(|| value.clone()));
            !is_known && !is_translation
        });
    }
    rest
}

fn add_extensions(own: &mut Node, other: &Node, left_out: &mut Vec<LeftOut>) {
    for extension in &other.extensions {
        // An element can have an attribute only once, and one on a value belongs to that value.
        let has_room = match extension.kind {
            ExtensionKind::Element => true,
            ExtensionKind::Text => false,
            ExtensionKind::Attribute => {
                extension.anchor == Anchor::Node
                    && own
                        .extensions
                        .iter()
                        .all(|held| held.kind != extension.kind)
            }
        };
        if own.extensions.contains(extension) {
            continue;
        } else if has_room {
            own.extensions.insert(
                own.extensions
                    .partition_point(|held| held.kind <= extension.kind),
                extension.clone(),
            );
        } else {
            let (name, text) = own_extension::describe(extension);
            left_out.push((format!("{name} on {}", own.element.name()), text));
        }
    }
}

/// Words may differ in case and punctuation, but identifiers and addresses not at all.
fn says_the_same(one: &Node, other: &Node) -> bool {
    one == other
        || (matches!(one.element.shape(), Shape::Strings | Shape::Term)
            && other.extensions.is_empty()
            && keys([one]) == keys([other]))
}

fn keys<'a>(nodes: impl IntoIterator<Item = &'a Node>) -> Vec<String> {
    nodes
        .into_iter()
        .flat_map(display::texts)
        .map(|text| words::key(&text))
        .collect()
}

//! Finding, putting in and taking out the nodes of a record, by their paths.

use crate::model::{Anchor, Element, Node, Shape};

pub(super) fn at<'n>(root: &'n mut Node, path: &[usize]) -> &'n mut Node {
    let mut node = root;
    for position in path {
        node = &mut node.children[*position];
    }
    node
}

/// The path of the container of the node at `path`.
pub(super) fn above(path: &[usize]) -> &[usize] {
    &path[..path.len().saturating_sub(1)]
}

/// The first instance of `element` that suits.
pub(super) fn find_container<'n>(
    node: &'n mut Node,
    element: Element,
    suits: &dyn Fn(&Node) -> bool,
) -> Option<&'n mut Node> {
    if node.element == element {
        return suits(node).then_some(node);
    }

    node.children
        .iter_mut()
        .filter(|child| element.is_within(child.element))
        .find_map(|child| find_container(child, element, suits))
}

/// Puts a node in the first container with room for it, or else in a new one.
pub(super) fn insert(root: &mut Node, node: Node) {
    let element = node.element;
    let parent = element.parent().unwrap_or(Element::ROOT);
    let has_room = |container: &Node| {
        let mut held = container.children_of(element);
        element.repeats() || held.all(|held| held.values.is_empty())
    };

    if let Some(container) = find_container(root, parent, &has_room) {
        // A date may be waiting with nothing but its description.
        let mut children = container.children.iter_mut();
        match children.find(|held| held.element == element && held.values.is_empty()) {
            Some(held) if !node.values.is_empty() => held.values = node.values,
            _ => container.adopt(node),
        }
    } else if parent != Element::ROOT && parent.lineage().any(Element::repeats) {
        insert(root, Node::group(parent, [node]));
    } else {
        root.reach(parent).adopt(node);
    }
}

/// Removes a value or a group, and any container that is left with nothing to say.
pub(super) fn remove(node: &mut Node, path: &[usize], value: usize) {
    let Some((position, rest)) = path.split_first() else {
        let has_description = node.element.shape() == Shape::Timed && !node.children.is_empty();
        if node.values.len() > 1 || has_description {
            remove_value(node, value);
        } else {
            *node = Node::new(node.element);
        }
        return;
    };

    let child = &mut node.children[*position];
    remove(child, rest, value);
    if child.is_empty() || has_only_label(child) {
        node.children.remove(*position);
    }
}

/// Removes one value with its attributes. Those of later values move up with them.
pub(super) fn remove_value(node: &mut Node, position: usize) {
    node.values.remove(position);
    remove_attributes(node, position);

    for extension in &mut node.extensions {
        if let Anchor::Source(own) | Anchor::Value(own) = &mut extension.anchor
            && *own > position
        {
            *own -= 1;
        }
    }
}

pub(super) fn remove_attributes(node: &mut Node, position: usize) {
    node.extensions.retain(|extension| match extension.anchor {
        Anchor::Node => true,
        Anchor::Source(own) | Anchor::Value(own) => own != position,
    });
}

/// Whether a container has nothing left but its role, purpose or catalogue.
fn has_only_label(container: &Node) -> bool {
    let element = container.element;
    let is_labelled = element.is_identifier()
        || matches!(
            element,
            Element::CONTRIBUTION | Element::RECORD_CONTRIBUTION | Element::CLASSIFICATION
        );

    let label = element.children().first();
    let mut children = container.children.iter();
    is_labelled
        && container.extensions.is_empty()
        && children.all(|child| Some(&child.element) == label)
}

//! The rows of one record, and how they make its tree.

use crate::model::{Element, Extension, Node, Record, Value};

/// A full record has about this many nodes and values.
const USUAL_PARTS: usize = 128;

/// The rows of one record.
#[derive(Default)]
pub(super) struct Parts {
    pub(super) parts: Vec<Part>,
    /// These are in the order of the nodes that hold them.
    pub(super) extensions: Vec<HeldExtension>,
}

/// A node, or one of the values of a node.
pub(super) struct Part {
    pub(super) node: i64,
    pub(super) parent: i64,
    pub(super) element: Element,
    pub(super) value: Option<Value>,
}

/// An extension, with the number of the node that holds it.
pub(super) struct HeldExtension {
    pub(super) node: i64,
    pub(super) extension: Extension,
}

/// A node that has yet to be given to its parent.
struct Loose {
    number: i64,
    parent: i64,
    node: Node,
}

impl Parts {
    pub(super) fn with_usual_room() -> Self {
        Self {
            parts: Vec::with_capacity(USUAL_PARTS),
            extensions: Vec::new(),
        }
    }

    pub(super) fn assemble(mut self) -> Record {
        let mut loose = loose_nodes(self.parts);
        let mut root = Node::new(Element::ROOT);

        // A parent's number is below its children's, so the last node always has all of its own.
        while let Some(mut last) = loose.pop() {
            complete(&mut last.node, last.number, &mut self.extensions);

            let container = last.node.element.parent().unwrap_or(Element::ROOT);
            if container == Element::ROOT {
                root.children.push(last.node);
                continue;
            }

            // A category has no row, so it is made when its first child is met.
            let position = loose.partition_point(|other| other.number < last.parent);
            let is_there = |parent: &Loose| parent.number == last.parent;
            if !loose.get(position).is_some_and(is_there) {
                let category = Loose {
                    number: last.parent,
                    parent: 0,
                    node: Node::new(container),
                };
                loose.insert(position, category);
            }
            loose[position].node.children.push(last.node);
        }

        complete(&mut root, 0, &mut self.extensions);
        Record { root }
    }
}

/// The nodes with their values, in the order of their numbers.
fn loose_nodes(mut parts: Vec<Part>) -> Vec<Loose> {
    // Parts are large, so their positions are sorted instead. Each table's are in order already.
    let mut order: Vec<(i64, usize)> = parts.iter().map(|part| part.node).zip(0..).collect();
    order.sort();

    let mut nodes: Vec<Loose> = Vec::with_capacity(parts.len() + 1);
    for (number, position) in order {
        let part = &mut parts[position];
        let value = part.value.take();

        match nodes.last_mut() {
            Some(last) if last.number == number => last.node.values.extend(value),
            _ => nodes.push(Loose {
                number,
                parent: part.parent,
                node: Node {
                    values: value.map_or_else(Vec::new, |value| vec![value]),
                    ..Node::new(part.element)
                },
            }),
        }
    }
    nodes
}

/// Puts a node's children in order, and gives it its extensions.
fn complete(node: &mut Node, number: i64, extensions: &mut Vec<HeldExtension>) {
    // Children arrive last first, and those in a container's columns are numbered before the rest.
    if node.children.len() > 1 {
        node.children.reverse();
        node.children.sort_by_key(|child| child.element);
    }
    if extensions.is_empty() {
        return;
    }

    let first_own = extensions.partition_point(|held| held.node < number);
    let own = extensions.drain(first_own..);
    node.extensions.extend(own.map(|held| held.extension));
}

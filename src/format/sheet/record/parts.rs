//! Adding a value takes longer the more a record has, so a large record is made in parts.

use std::mem;

use crate::edit::Column;
use crate::model::{Element, Node, Record, Shape};

const VALUES_A_PART: usize = 400;

/// The earlier parts of a record that has very many values.
#[derive(Default)]
pub(super) struct Parts {
    full: Vec<Node>,
    values_in_latest: usize,
}

impl Parts {
    /// Starts a new part if the latest is too full for a value of this column.
    pub(super) fn make_room(&mut self, column: &Column, latest: &mut Record) {
        self.values_in_latest += 1;

        if self.values_in_latest > VALUES_A_PART && column.repeats() {
            self.full.push(mem::replace(latest, Record::empty()).root);
            self.values_in_latest = 0;
        }
    }

    /// Makes the latest part the whole.
    pub(super) fn join_with(mut self, latest: &mut Node) {
        if !self.full.is_empty() {
            self.full
                .push(mem::replace(latest, Node::new(Element::ROOT)));
            *latest = joined(Element::ROOT, self.full);
        }
    }
}

/// Several instances of a group as one, in which the groups that cannot repeat are joined in turn.
fn joined(element: Element, parts: Vec<Node>) -> Node {
    let mut children: Vec<Node> = parts.into_iter().flat_map(|part| part.children).collect();
    let mut whole = Node::new(element);

    for child in element.children() {
        let instances: Vec<Node> = children
            .extract_if(.., |node| node.element == *child)
            .collect();
        if instances.len() > 1 && child.shape() == Shape::Group && !child.repeats() {
            whole.children.push(joined(*child, instances));
        } else {
            whole.children.extend(instances);
        }
    }
    whole
}

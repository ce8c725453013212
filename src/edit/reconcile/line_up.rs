//! Which instances of a repeated element are versions of one another.

use std::collections::BTreeMap;

use super::sides::Sides;
use crate::model::{Element, Node, Shape, Value};

/// The versions of one instance. A side that lacks it has `None`.
pub(super) type Versions<'r> = Sides<Option<&'r Node>>;

/// An element, and the language if its value is a translation.
type FieldKey<'r> = (Element, Option<&'r str>);

/// The instances in their merged order, or `None` if they can be merged only as a whole.
pub(super) fn line_up<'r>(sides: &Sides<Vec<&'r Node>>) -> Option<Vec<Versions<'r>>> {
    let longest = sides.all().map(Vec::len).into_iter().max()?;
    let are_equally_long = sides.all().iter().all(|nodes| nodes.len() == longest);
    let is_heading = sides.base.iter().any(|node| node.element.is_heading());
    if longest <= 1 || (is_heading && are_equally_long) {
        let at = |position| sides.as_ref().map(|nodes| nodes.get(position).copied());
        return Some((0..longest).map(at).collect());
    }

    if have_changed_one_field(sides) {
        return None;
    }
    by_content(sides)
}

fn by_content<'r>(sides: &Sides<Vec<&'r Node>>) -> Option<Vec<Versions<'r>>> {
    let their_origins = origins(&sides.base, &sides.theirs);
    let our_origins = origins(&sides.base, &sides.ours);
    let versions_of = |origin: usize| {
        let within = |origins: &[Option<usize>], nodes: &[&'r Node]| {
            let position = origins.iter().position(|own| *own == Some(origin))?;
            Some(nodes[position])
        };
        Sides {
            base: Some(sides.base[origin]),
            theirs: within(&their_origins, &sides.theirs),
            ours: within(&our_origins, &sides.ours),
        }
    };

    // What one side adds to an instance would have no place if the other side removed it.
    for origin in 0..sides.base.len() {
        let versions = versions_of(origin);
        let is_removed = versions.theirs.is_none() || versions.ours.is_none();
        if is_removed && versions.settled().is_none() {
            return None;
        }
    }

    let in_order_of = |origins: &[Option<usize>], nodes: &[&'r Node]| {
        let versions = origins
            .iter()
            .zip(nodes)
            .map(|(origin, node)| match origin {
                Some(origin) => versions_of(*origin),
                None => Sides {
                    base: None,
                    theirs: Some(*node),
                    ours: Some(*node),
                },
            });
        versions.collect::<Vec<_>>()
    };
    let theirs = in_order_of(&their_origins, &sides.theirs);
    let ours = in_order_of(&our_origins, &sides.ours);

    // The side that has moved or added something gives the order.
    let theirs_stand_still = their_origins.is_sorted() && !their_origins.contains(&None);
    let (mut leading, following) = if theirs_stand_still {
        (ours, theirs)
    } else {
        (theirs, ours)
    };
    for added in following {
        let is_known = leading.iter().any(|versions| versions.ours == added.ours);
        if added.base.is_none() && !is_known {
            leading.push(added);
        }
    }
    Some(leading)
}

/// For each of `nodes`, the position of the instance in `base` that it comes from.
fn origins(base: &[&Node], nodes: &[&Node]) -> Vec<Option<usize>> {
    let mut origins = vec![None; nodes.len()];
    let mut is_taken = vec![false; base.len()];

    let tests: [fn(&Node, &Node) -> bool; 2] = [Node::eq, share_main_value];
    for is_origin in tests {
        for (node, origin) in nodes.iter().zip(&mut origins) {
            if origin.is_some() {
                continue;
            }
            *origin = (0..base.len()).find(|at| !is_taken[*at] && is_origin(base[*at], node));
            if let Some(position) = *origin {
                is_taken[position] = true;
            }
        }
    }
    origins
}

/// Two contributions of one day are not thereby one, so only the main element counts.
fn share_main_value(one: &Node, other: &Node) -> bool {
    let main = one.element.main().unwrap_or(one.element);
    let others = other.find(main);

    one.find(main).into_iter().any(|own| {
        others.iter().any(|other| {
            own == *other || own.values.iter().any(|value| other.values.contains(value))
        })
    })
}

/// Whether some field within the instances has been changed by both sides, and differently.
fn have_changed_one_field(sides: &Sides<Vec<&Node>>) -> bool {
    let fields = sides.as_ref().map(|nodes| values_by_field(nodes));

    fields.theirs.keys().chain(fields.ours.keys()).any(|key| {
        let values = fields.as_ref().map(|by_field| by_field.get(key));
        values.settled().is_none()
    })
}

fn values_by_field<'r>(nodes: &[&'r Node]) -> BTreeMap<FieldKey<'r>, Vec<&'r Value>> {
    let mut by_field: BTreeMap<FieldKey, Vec<&Value>> = BTreeMap::new();
    for node in nodes {
        node.walk(&mut |part| {
            for (position, value) in part.values.iter().enumerate() {
                let key = (part.element, translation(part, position));
                by_field.entry(key).or_default().push(value);
            }
        });
    }
    by_field
}

/// The language of a value, if it is a string that follows the first.
pub(super) fn translation(node: &Node, position: usize) -> Option<&str> {
    if position == 0 || node.element.shape() != Shape::Strings {
        return None;
    }
    node.values[position].qualifier.as_deref()
}

//! RDF's lists and containers. Their members become values of the property that holds them.

use super::{Graph, Object, Property, RDF, Thing};
use crate::limits;

/// Replaces each list, bag, sequence and set of alternatives with its members.
pub(super) fn unwrap(graph: &mut Graph) {
    let mut unwrapper = Unwrapper {
        room: limits::RECORD_VALUES + 2 * statements(graph),
        unwrapped: Vec::new(),
    };

    for position in 0..graph.things.len() {
        if is_container(&graph.things[position]) {
            continue;
        }

        let properties = std::mem::take(&mut graph.things[position].properties);
        let mut flat = Vec::with_capacity(properties.len());
        for property in properties {
            unwrapper.push_flat(graph, property, &mut flat);
        }
        graph.things[position].properties = flat;
    }

    // A container that is still referred to must keep its members.
    if unwrapper.room > 0 {
        for position in unwrapper.unwrapped {
            graph.things[position].properties.clear();
        }
    }
}

/// The state of one pass over a graph.
struct Unwrapper {
    /// How many more members may be copied. A list can be shared, or go round in a circle.
    room: usize,
    unwrapped: Vec<usize>,
}

impl Unwrapper {
    fn push_flat(&mut self, graph: &Graph, property: Property, flat: &mut Vec<Property>) {
        let is_wrapped = matches!(
            property.object,
            Object::Thing(position) if is_container(&graph.things[position])
        );
        if !is_wrapped {
            return flat.push(property);
        }

        let Some(members) = self.members(graph, &property.object) else {
            return flat.push(property);
        };
        for member in members {
            flat.push(Property {
                name: property.name.clone(),
                object: member.clone(),
                is_listed: true,
            });
        }
    }

    /// The members in order, with those of containers within it. None if the room runs out.
    fn members<'g>(&mut self, graph: &'g Graph, container: &'g Object) -> Option<Vec<&'g Object>> {
        let mut members = Vec::new();
        let mut waiting = vec![container];

        while let Some(object) = waiting.pop() {
            self.room = self.room.saturating_sub(1);
            if self.room == 0 {
                return None;
            }

            match object {
                Object::Thing(position) if is_container(&graph.things[*position]) => {
                    self.unwrapped.push(*position);
                    let mut parts: Vec<_> = graph.things[*position].properties.iter().collect();
                    parts.sort_by_key(|part| rank(&part.name));
                    waiting.extend(parts.into_iter().rev().map(|part| &part.object));
                }
                member => members.push(member),
            }
        }
        Some(members)
    }
}

fn statements(graph: &Graph) -> usize {
    let counts = graph.things.iter().map(|thing| thing.properties.len());
    counts.sum()
}

/// Whether a thing says nothing but what its members are.
fn is_container(thing: &Thing) -> bool {
    if !thing.properties.is_empty() {
        return thing
            .properties
            .iter()
            .all(|part| rank(&part.name).is_some());
    }

    let mut names = thing.types.iter().chain(&thing.id);
    names.any(|name| matches!(name.strip_prefix(RDF), Some("Bag" | "Seq" | "Alt" | "nil")))
}

/// Where a property of membership comes in its container. Any other property has no rank.
fn rank(name: &str) -> Option<usize> {
    match name.strip_prefix(RDF)? {
        "first" | "li" => Some(0),
        "rest" => Some(usize::MAX),
        numbered => numbered.strip_prefix('_')?.parse().ok(),
    }
}

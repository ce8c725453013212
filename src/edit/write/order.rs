//! Moving the texts of a column into a new order, each with all that belongs to it.

use std::collections::BTreeMap;

use super::Place;
use super::tree::{above, at};
use crate::edit::Column;
use crate::model::{Node, Shape};

/// What has to move when a text does.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Unit {
    /// An entry takes its catalogue along, and a person their role and date.
    Container,
    Node,
    Value,
}

/// Puts the texts at the positions `wanted` in that order, among their own places. Returns the
/// position that each of the column's texts then has.
pub(super) fn reorder(
    root: &mut Node,
    column: &Column,
    places: &[Place],
    wanted: &[usize],
) -> Vec<usize> {
    let mut positions: Vec<usize> = (0..places.len()).collect();
    if wanted.is_sorted() {
        return positions;
    }

    let belongs_to_container =
        column.has_role_or_purpose() || column.element().entry_of().is_some();
    let each_has_own = |unit: Unit| {
        let mut pairs = places.windows(2);
        pairs.all(|pair| unit.path(&pair[0]) != unit.path(&pair[1]))
    };
    let unit = if belongs_to_container && each_has_own(Unit::Container) {
        Unit::Container
    } else if each_has_own(Unit::Node) {
        Unit::Node
    } else {
        Unit::Value
    };

    // A text that cannot take its surroundings along changes places only within them.
    let mut by_surroundings: BTreeMap<&[usize], Vec<usize>> = BTreeMap::new();
    for position in wanted {
        let path = places[*position].path.as_slice();
        if unit == Unit::Value && !are_interchangeable(at(root, path)) {
            continue;
        }

        let surroundings = match unit {
            Unit::Value => path,
            Unit::Node if belongs_to_container => above(path),
            Unit::Node | Unit::Container => &[],
        };
        by_surroundings
            .entry(surroundings)
            .or_default()
            .push(*position);
    }

    let mut before = root.clone();
    for sources in by_surroundings.values() {
        let mut targets = sources.clone();
        targets.sort_unstable();

        for (source, target) in sources.iter().zip(targets) {
            positions[*source] = target;
            let moved = at(&mut before, unit.path(&places[*source]));
            let held = at(root, unit.path(&places[target]));
            if unit == Unit::Value {
                held.values[places[target].value] = moved.values[places[*source].value].clone();
            } else {
                held.clone_from(moved);
            }
        }
    }
    positions
}

/// A language or an attribute would give a value another meaning in another position.
fn are_interchangeable(node: &Node) -> bool {
    let has_languages = node.element.shape() == Shape::Strings
        && node.values.iter().any(|value| value.qualifier.is_some());
    !has_languages && node.extensions.is_empty()
}

impl Unit {
    fn path(self, place: &Place) -> &[usize] {
        match self {
            Self::Container => above(&place.path),
            Self::Node | Self::Value => &place.path,
        }
    }
}

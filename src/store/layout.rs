//! Which table holds which part of a record. Shredding, assembling and searching all work from this.

use std::sync::LazyLock;

use crate::model::{Element, Shape};

/// Every container's row starts with its record, its node and its parent.
const KEY_COLUMNS: usize = 3;

/// A table with a row for each instance of some containers.
pub(super) struct ContainerTable {
    pub(super) name: &'static str,
    /// The table has an `element` column if there are several.
    pub(super) elements: &'static [Element],
    pub(super) columns: &'static [ChildColumn],
}

/// A column that holds the first value of one of a container's children.
///
/// That child's node is the container's, plus one, plus the column's position. A string's column is
/// followed by `language`.
pub(super) struct ChildColumn {
    pub(super) name: &'static str,
    /// The child's position among its siblings in the element table.
    child: usize,
}

/// Where in a container's row the first value of a child is.
#[derive(Clone, Copy)]
pub(super) struct HeldColumn {
    pub(super) position: usize,
    /// This is the position when the `language` columns are counted too.
    pub(super) cell: usize,
}

/// A table with a row for each value that no container's column holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum ValueTable {
    Strings,
    Terms,
    Plain,
    Agents,
}

const fn column(name: &'static str, child: usize) -> ChildColumn {
    ChildColumn { name, child }
}

pub(super) static CONTAINERS: [ContainerTable; 7] = [
    ContainerTable {
        name: "identifier",
        elements: &[
            Element::IDENTIFIER,
            Element::RECORD_IDENTIFIER,
            Element::RELATED_IDENTIFIER,
        ],
        columns: &[column("catalog", 0), column("entry", 1)],
    },
    ContainerTable {
        name: "contribution",
        elements: &[Element::CONTRIBUTION, Element::RECORD_CONTRIBUTION],
        columns: &[column("role", 0), column("date", 2)],
    },
    ContainerTable {
        name: "relation",
        elements: &[Element::RELATION],
        columns: &[column("kind", 0)],
    },
    ContainerTable {
        name: "annotation",
        elements: &[Element::ANNOTATION],
        columns: &[column("date", 1), column("comment", 2), column("stars", 3)],
    },
    ContainerTable {
        name: "classification",
        elements: &[Element::CLASSIFICATION],
        columns: &[column("purpose", 0)],
    },
    ContainerTable {
        name: "taxon_path",
        elements: &[Element::TAXON_PATH],
        columns: &[column("scheme", 0)],
    },
    ContainerTable {
        name: "taxon",
        elements: &[Element::TAXON],
        columns: &[column("code", 0), column("entry", 1)],
    },
];

impl ContainerTable {
    /// The table for instances of `element`, with its position in [`CONTAINERS`].
    pub(super) fn of(element: Element) -> Option<(usize, &'static Self)> {
        CONTAINERS
            .iter()
            .enumerate()
            .find(|(_, table)| table.elements.contains(&element))
    }

    /// The table that holds the first value of `child`, and the position of the column.
    pub(super) fn holding(child: Element) -> Option<(&'static Self, usize)> {
        let container = child.parent()?;
        let (_, table) = Self::of(container)?;
        let position = table.children(container).position(|held| held == child)?;
        Some((table, position))
    }

    /// The column that holds the first value of `child`. It is asked for with every node written.
    pub(super) fn column_of(child: Element) -> Option<HeldColumn> {
        static BY_ELEMENT: LazyLock<Vec<Option<HeldColumn>>> = LazyLock::new(|| {
            let elements = [Element::ROOT].into_iter().chain(Element::all());
            elements.map(HeldColumn::find).collect()
        });
        BY_ELEMENT[child.index()]
    }

    pub(super) fn has_element_column(&self) -> bool {
        self.elements.len() > 1
    }

    /// The element in each column.
    pub(super) fn children(&self, container: Element) -> impl Iterator<Item = Element> {
        self.columns
            .iter()
            .map(move |column| container.children()[column.child])
    }

    /// How many cells come before those of the children.
    pub(super) fn first_child_cell(&self) -> usize {
        KEY_COLUMNS + usize::from(self.has_element_column())
    }

    pub(super) fn width(&self) -> usize {
        let children = self.children(self.elements[0]);
        self.first_child_cell() + children.map(cells_for).sum::<usize>()
    }
}

impl HeldColumn {
    fn find(child: Element) -> Option<Self> {
        let (table, position) = ContainerTable::holding(child)?;
        let before = table.children(child.parent()?).take(position);

        Some(Self {
            position,
            cell: before.map(cells_for).sum(),
        })
    }
}

impl ValueTable {
    pub(super) const ALL: [Self; 4] = [Self::Strings, Self::Terms, Self::Plain, Self::Agents];

    pub(super) fn of(element: Element) -> Self {
        match element.shape() {
            Shape::Strings => Self::Strings,
            Shape::Term => Self::Terms,
            Shape::Entity => Self::Agents,
            Shape::Plain | Shape::Timed | Shape::Group => Self::Plain,
        }
    }

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Strings => "language_string",
            Self::Terms => "vocabulary_value",
            Self::Plain => "plain_value",
            Self::Agents => "entity",
        }
    }

    pub(super) fn width(self) -> usize {
        match self {
            Self::Strings => 7,
            Self::Terms => 5,
            Self::Plain | Self::Agents => 6,
        }
    }
}

/// How many cells of its container's row a child takes. A string has a second for its language.
pub(super) fn cells_for(child: Element) -> usize {
    if child.shape() == Shape::Strings {
        2
    } else {
        1
    }
}

/// Every table with a `record` column that is rewritten whenever the record changes.
pub(super) fn tables_of_a_record() -> impl Iterator<Item = &'static str> {
    let containers = CONTAINERS.iter().map(|table| table.name);
    let values = ValueTable::ALL.map(ValueTable::name);

    containers
        .chain(values)
        .chain(["container", "extension", "note"])
}

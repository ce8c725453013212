//! Which table holds which part of a record. Shredding, assembling and searching all work from this.

use std::sync::LazyLock;

use crate::model::{Element, Shape};

/// A table with a row for each instance of some containers.
pub(super) struct ContainerTable {
    pub(super) name: &'static str,
    /// The table has an `element` column if there are several.
    pub(super) elements: &'static [Element],
    /// Each holds the first value of the child at this position in the element table, which is the container's node
    /// plus one plus the column's position. A string's column is followed by `language`.
    pub(super) columns: &'static [(&'static str, usize)],
}

pub(super) static CONTAINERS: [ContainerTable; 7] = [
    ContainerTable {
        name: "identifier",
        elements: &[
            Element::IDENTIFIER,
            Element::RECORD_IDENTIFIER,
            Element::RELATED_IDENTIFIER,
        ],
        columns: &[("catalog", 0), ("entry", 1)],
    },
    ContainerTable {
        name: "contribution",
        elements: &[Element::CONTRIBUTION, Element::RECORD_CONTRIBUTION],
        columns: &[("role", 0), ("date", 2)],
    },
    ContainerTable {
        name: "relation",
        elements: &[Element::RELATION],
        columns: &[("kind", 0)],
    },
    ContainerTable {
        name: "annotation",
        elements: &[Element::ANNOTATION],
        columns: &[("date", 1), ("comment", 2), ("stars", 3)],
    },
    ContainerTable {
        name: "classification",
        elements: &[Element::CLASSIFICATION],
        columns: &[("purpose", 0)],
    },
    ContainerTable {
        name: "taxon_path",
        elements: &[Element::TAXON_PATH],
        columns: &[("scheme", 0)],
    },
    ContainerTable {
        name: "taxon",
        elements: &[Element::TAXON],
        columns: &[("code", 0), ("entry", 1)],
    },
];

/// A table with a row for each value that no container's column holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum ValueTable {
    Strings,
    Terms,
    Plain,
    Agents,
}

/// A column of a container's table.
#[derive(Clone, Copy)]
pub(super) struct HeldColumn {
    pub(super) position: usize,
    /// The same, but counting the `language` columns before it.
    pub(super) cell: usize,
}

impl ContainerTable {
    /// The column that holds the first value of `child`.
    pub(super) fn column_of(child: Element) -> Option<HeldColumn> {
        static COLUMNS: LazyLock<Vec<Option<HeldColumn>>> = LazyLock::new(|| {
            let column = |child: Element| {
                let (table, position) = ContainerTable::holding(child)?;
                let languages = table
                    .children(child.parent()?)
                    .take(position)
                    .filter(|held| held.shape() == Shape::Strings);
                Some(HeldColumn {
                    position,
                    cell: position + languages.count(),
                })
            };
            [Element::ROOT]
                .into_iter()
                .chain(Element::all())
                .map(column)
                .collect()
        });
        COLUMNS[child.index()]
    }

    /// With its position in [`CONTAINERS`].
    pub(super) fn of(element: Element) -> Option<(usize, &'static Self)> {
        CONTAINERS
            .iter()
            .enumerate()
            .find(|(_, table)| table.elements.contains(&element))
    }

    /// The table and position of the column that holds the first value of `child`.
    pub(super) fn holding(child: Element) -> Option<(&'static Self, usize)> {
        let container = child.parent()?;
        let (_, table) = Self::of(container)?;
        Some((
            table,
            table.children(container).position(|held| held == child)?,
        ))
    }

    pub(super) fn has_element_column(&self) -> bool {
        self.elements.len() > 1
    }

    /// The element in each column.
    pub(super) fn children(&self, container: Element) -> impl Iterator<Item = Element> {
        self.columns
            .iter()
            .map(move |(_, position)| container.children()[*position])
    }

    pub(super) fn width(&self) -> usize {
        let languages = self
            .children(self.elements[0])
            .filter(|child| child.shape() == Shape::Strings)
            .count();
        3 + usize::from(self.has_element_column()) + self.columns.len() + languages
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

/// Every table with a `record` column that is rewritten whenever the record changes.
pub(super) fn tables_of_a_record() -> impl Iterator<Item = &'static str> {
    let (containers, values) = (
        CONTAINERS.iter().map(|table| table.name),
        ValueTable::ALL.map(ValueTable::name),
    );
    containers
        .chain(values)
        .chain(["container", "extension", "note"])
}

//! From packed records to rows.

use rusqlite::Connection;
use rusqlite::types::ValueRef;

use super::failure::or_damaged;
use super::insert::{Rows, number, text};
use super::layout::{self, CONTAINERS, ContainerTable, ValueTable};
use super::shared::SharedIds;
use crate::error::Result;
use crate::model::packed::{Head, PackedValue, Unpacker};
use crate::model::{Element, Packed, RecordId};

/// Gathers the rows of some records, table by table.
pub(super) struct Shredder<'a> {
    connection: &'a Connection,
    shared: &'a mut SharedIds,
    /// These are in the order of [`CONTAINERS`].
    containers: Vec<Rows<'a>>,
    /// These are in the order of [`ValueTable::ALL`].
    values: [Rows<'a>; 4],
    other_containers: Rows<'a>,
    extensions: Rows<'a>,
    next_node: usize,
}

/// Where a node goes.
#[derive(Clone, Copy)]
struct Address {
    id: RecordId,
    node: usize,
    parent: usize,
    /// The cell for its first value, if its container's row holds that.
    cell: Option<Cell>,
}

/// A cell among the rows that wait for one of the [`CONTAINERS`].
#[derive(Clone, Copy)]
struct Cell {
    table: usize,
    position: usize,
}

impl<'a> Shredder<'a> {
    pub(super) fn new(connection: &'a Connection, shared: &'a mut SharedIds) -> Self {
        let containers = CONTAINERS
            .iter()
            .map(|table| Rows::new(table.name, table.width()));

        Self {
            connection,
            shared,
            containers: containers.collect(),
            values: ValueTable::ALL.map(|table| Rows::new(table.name(), table.width())),
            other_containers: Rows::new("container", 4),
            extensions: Rows::new("extension", 10),
            next_node: 0,
        }
    }

    pub(super) fn add(&mut self, id: RecordId, record: &'a Packed) -> Result<()> {
        let root = Address {
            id,
            node: 0,
            parent: 0,
            cell: None,
        };
        self.next_node = 1;

        let mut rest = record.unpacker();
        let head = or_damaged(rest.head())?;
        self.add_node(head, &mut rest, root)
    }

    pub(super) fn insert(self) -> Result<()> {
        for rows in self.containers.iter().chain(&self.values) {
            rows.insert(self.connection)?;
        }
        self.other_containers.insert(self.connection)?;
        self.extensions.insert(self.connection)
    }

    fn add_node(&mut self, head: Head, rest: &mut Unpacker<'a>, at: Address) -> Result<()> {
        let first_child_cell = self.add_container(&head, at);

        for position in 0..head.values {
            self.add_value(head.element, position, or_damaged(rest.value())?, at)?;
        }
        for position in 0..head.extensions {
            self.add_extension(head.element, position, rest, at)?;
        }

        let mut previous = None;
        for _ in 0..head.children {
            let child = or_damaged(rest.head())?;
            let has_first_value = previous != Some(child.element) && child.values > 0;
            previous = Some(child.element);

            let mut address = Address {
                parent: at.node,
                cell: None,
                ..at
            };
            if has_first_value
                && let Some(start) = first_child_cell
                && let Some(column) = ContainerTable::column_of(child.element)
            {
                address.node = at.node + 1 + column.position;
                address.cell = Some(Cell {
                    table: start.table,
                    position: start.position + column.cell,
                });
            } else {
                address.node = self.next_node;
                self.next_node += 1;
            }
            self.add_node(child, rest, address)?;
        }
        Ok(())
    }

    /// Adds a row for the node itself, if it needs one. If that has cells for its children, this
    /// returns the first. They are filled as the children come.
    fn add_container(&mut self, head: &Head, at: Address) -> Option<Cell> {
        let keys = [number(at.id.0), number(at.node), number(at.parent)];

        let Some((position, table)) = ContainerTable::of(head.element) else {
            if head.values == 0 && !is_implied(head) {
                self.other_containers.push(keys);
                self.other_containers.push([text(head.element.number())]);
            }
            return None;
        };
        self.next_node += table.columns.len();

        let rows = &mut self.containers[position];
        rows.push(keys);
        if table.has_element_column() {
            rows.push([text(head.element.number())]);
        }
        Some(Cell {
            table: position,
            position: rows.end_row(),
        })
    }

    fn add_value(
        &mut self,
        element: Element,
        position: usize,
        value: PackedValue<'a>,
        at: Address,
    ) -> Result<()> {
        let table = ValueTable::of(element);
        let language = value.qualifier.map_or(ValueRef::Null, ValueRef::Text);
        let content = match table {
            ValueTable::Terms | ValueTable::Agents => {
                number(self.shared.id(self.connection, element, value)?)
            }
            ValueTable::Strings | ValueTable::Plain => ValueRef::Text(value.text),
        };

        if position == 0
            && let Some(cell) = at.cell
        {
            let cells = &[content, language][..layout::cells_for(element)];
            self.containers[cell.table].fill(cell.position, cells);
            return Ok(());
        }

        let rows = &mut self.values[table as usize];
        rows.push([
            number(at.id.0),
            number(at.node),
            number(position),
            number(at.parent),
        ]);

        let element = text(element.number());
        match table {
            ValueTable::Strings => rows.push([element, language, content]),
            ValueTable::Terms => rows.push([content]),
            ValueTable::Plain | ValueTable::Agents => rows.push([element, content]),
        }
        Ok(())
    }

    fn add_extension(
        &mut self,
        holder: Element,
        position: usize,
        rest: &mut Unpacker<'a>,
        at: Address,
    ) -> Result<()> {
        let (anchor_position, texts) = or_damaged(rest.extension())?;
        let [kind, anchor, namespace, name, content] = texts.map(ValueRef::Text);

        self.extensions.push([
            number(at.id.0),
            number(at.node),
            number(position),
            text(holder.number()),
            kind,
            anchor,
            number(anchor_position),
            namespace,
            name,
            content,
        ]);
        Ok(())
    }
}

/// The record itself, and a category with children, need no row.
fn is_implied(head: &Head) -> bool {
    match head.element.parent() {
        None => true,
        Some(parent) => parent == Element::ROOT && head.children > 0,
    }
}

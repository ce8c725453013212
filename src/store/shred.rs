//! From packed records to rows.

use rusqlite::Connection;
use rusqlite::types::ValueRef;

use super::failure::damaged;
use super::insert::{Rows, number, text};
use super::layout::{CONTAINERS, ContainerTable, ValueTable};
use super::shared::SharedIds;
use crate::error::Result;
use crate::model::packed::{Head, PackedValue, Unpacker};
use crate::model::{Element, Packed, RecordId, Shape};

pub(super) struct Shredder<'a> {
    connection: &'a Connection,
    shared: &'a mut SharedIds,
    containers: Vec<Rows<'a>>,
    values: [Rows<'a>; 4],
    others: Rows<'a>,
    extensions: Rows<'a>,
    next_node: usize,
}

/// Where a node goes.
#[derive(Clone, Copy)]
struct Address {
    id: RecordId,
    node: usize,
    parent: usize,
    /// The table and cell, if its container's row holds its first value.
    cell: Option<(usize, usize)>,
}

impl<'a> Shredder<'a> {
    pub(super) fn new(connection: &'a Connection, shared: &'a mut SharedIds) -> Self {
        Self {
            connection,
            shared,
            containers: CONTAINERS
                .iter()
                .map(|table| Rows::new(table.name, table.width()))
                .collect(),
            values: ValueTable::ALL.map(|table| Rows::new(table.name(), table.width())),
            others: Rows::new("container", 4),
            extensions: Rows::new("extension", 10),
            next_node: 0,
        }
    }

    pub(super) fn add(&mut self, id: RecordId, record: &'a Packed) -> Result<()> {
        self.next_node = 1;
        let mut rest = record.unpacker();
        self.node(
            sound(rest.head())?,
            &mut rest,
            Address {
                id,
                node: 0,
                parent: 0,
                cell: None,
            },
        )
    }

    pub(super) fn insert(self) -> Result<()> {
        let mut tables = self
            .containers
            .iter()
            .chain(&self.values)
            .chain([&self.others, &self.extensions]);
        tables.try_for_each(|rows| rows.insert(self.connection))
    }

    fn node(&mut self, head: Head, rest: &mut Unpacker<'a>, at: Address) -> Result<()> {
        let row = ContainerTable::of(head.element)
            .map(|(position, table)| (position, self.container(position, table, head.element, at)));
        if row.is_none() && head.values == 0 && !is_implied(&head) {
            self.others.push([
                number(at.id.0),
                number(at.node),
                number(at.parent),
                text(head.element.number()),
            ]);
        }
        for position in 0..head.values {
            self.value(head.element, position, sound(rest.value())?, at)?;
        }
        for position in 0..head.extensions {
            let (anchor_position, texts) = sound(rest.extension())?;
            let [kind, anchor, namespace, name, content] = texts.map(ValueRef::Text);
            self.extensions.push([
                number(at.id.0),
                number(at.node),
                number(position),
                text(head.element.number()),
            ]);
            self.extensions.push([
                kind,
                anchor,
                number(anchor_position),
                namespace,
                name,
                content,
            ]);
        }
        let mut previous = None;
        for _ in 0..head.children {
            let child = sound(rest.head())?;
            let is_first =
                previous.replace(child.element) != Some(child.element) && child.values > 0;
            let address = match row
                .filter(|_| is_first)
                .zip(ContainerTable::column_of(child.element))
            {
                Some(((table, start), column)) => Address {
                    node: at.node + 1 + column.position,
                    cell: Some((table, start + column.cell)),
                    ..at
                },
                None => Address {
                    node: self.take_numbers(1),
                    cell: None,
                    ..at
                },
            };
            self.node(
                child,
                rest,
                Address {
                    parent: at.node,
                    ..address
                },
            )?;
        }
        Ok(())
    }

    fn take_numbers(&mut self, count: usize) -> usize {
        self.next_node += count;
        self.next_node - count
    }

    /// Returns where the cells for its children start. They are filled as those come.
    fn container(
        &mut self,
        position: usize,
        table: &ContainerTable,
        element: Element,
        at: Address,
    ) -> usize {
        self.take_numbers(table.columns.len());
        let rows = &mut self.containers[position];
        rows.push([number(at.id.0), number(at.node), number(at.parent)]);
        if table.has_element_column() {
            rows.push([text(element.number())]);
        }
        rows.end_row()
    }

    fn value(
        &mut self,
        element: Element,
        position: usize,
        value: PackedValue<'a>,
        at: Address,
    ) -> Result<()> {
        let (table, language) = (
            ValueTable::of(element),
            value.qualifier.map_or(ValueRef::Null, ValueRef::Text),
        );
        let content = match table {
            ValueTable::Terms | ValueTable::Agents => {
                number(self.shared.id(self.connection, element, value)?)
            }
            ValueTable::Strings | ValueTable::Plain => ValueRef::Text(value.text),
        };
        if let Some((container, cell)) = at.cell.filter(|_| position == 0) {
            let cells = [content, language];
            self.containers[container].fill(
                cell,
                &cells[..if element.shape() == Shape::Strings {
                    2
                } else {
                    1
                }],
            );
            return Ok(());
        }
        let (rows, name) = (&mut self.values[table as usize], text(element.number()));
        rows.push([
            number(at.id.0),
            number(at.node),
            number(position),
            number(at.parent),
        ]);
        match table {
            ValueTable::Strings => rows.push([name, language, content]),
            ValueTable::Terms => rows.push([content]),
            ValueTable::Plain | ValueTable::Agents => rows.push([name, content]),
        }
        Ok(())
    }
}

pub(super) fn sound<T>(unpacked: Option<T>) -> Result<T> {
    unpacked.ok_or_else(|| damaged("a record cannot be unpacked"))
}

/// The record itself, and a category with children, need no row.
fn is_implied(head: &Head) -> bool {
    head.element
        .parent()
        .is_none_or(|parent| parent == Element::ROOT && head.children > 0)
}

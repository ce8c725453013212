//! From record trees to rows.

use rusqlite::Connection;
use rusqlite::types::ValueRef;

use super::insert::{Rows, number, text};
use super::layout::{CONTAINERS, ContainerTable, ValueTable};
use super::shared::SharedIds;
use crate::error::Result;
use crate::model::{Element, Node, Record, RecordId, Shape, Value};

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
}

impl<'a> Shredder<'a> {
    pub(super) fn new(connection: &'a Connection, shared: &'a mut SharedIds) -> Self {
        Self {
            connection,
            shared,
            containers: CONTAINERS.iter().map(|table| Rows::new(table.name, table.width())).collect(),
            values: ValueTable::ALL.map(|table| Rows::new(table.name(), table.width())),
            others: Rows::new("container", 4),
            extensions: Rows::new("extension", 10),
            next_node: 0,
        }
    }

    pub(super) fn add(&mut self, id: RecordId, record: &'a Record) -> Result<()> {
        self.next_node = 1;
        self.node(&record.root, Address { id, node: 0, parent: 0 }, 0)
    }

    pub(super) fn insert(self) -> Result<()> {
        let mut tables = self.containers.iter().chain(&self.values).chain([&self.others, &self.extensions]);
        tables.try_for_each(|rows| rows.insert(self.connection))
    }

    /// The first `held` values are in the container's row already.
    fn node(&mut self, node: &'a Node, at: Address, held: usize) -> Result<()> {
        let table = ContainerTable::of(node.element);
        match table {
            Some((position, table)) => self.container(position, table, node, at)?,
            None if node.values.is_empty() && !is_implied(node) => {
                self.others.push([number(at.id.0), number(at.node), number(at.parent), text(node.element.number())]);
            }
            None => {}
        }
        for (position, value) in node.values.iter().enumerate().skip(held) {
            self.value(node.element, position, value, at)?;
        }
        self.add_extensions(node, at);
        for child in &node.children {
            let column =
                table.and_then(|(_, table)| table.children(node.element).position(|held| held == child.element));
            let column =
                column.filter(|_| held_child(node, child.element).is_some_and(|held| std::ptr::eq(held, child)));
            let number = column.map_or_else(|| self.take_numbers(1), |column| at.node + 1 + column);
            self.node(child, Address { node: number, parent: at.node, ..at }, usize::from(column.is_some()))?;
        }
        Ok(())
    }

    fn take_numbers(&mut self, count: usize) -> usize {
        self.next_node += count;
        self.next_node - count
    }

    fn container(&mut self, position: usize, table: &ContainerTable, node: &'a Node, at: Address) -> Result<()> {
        self.take_numbers(table.columns.len());
        let rows = &mut self.containers[position];
        rows.push([number(at.id.0), number(at.node), number(at.parent)]);
        if table.has_element_column() {
            rows.push([text(node.element.number())]);
        }
        for element in table.children(node.element) {
            match (element.shape(), held_child(node, element).map(|child| &child.values[0])) {
                (Shape::Strings, None) => rows.push([ValueRef::Null; 2]),
                (_, None) => rows.push([ValueRef::Null]),
                (Shape::Strings, Some(value)) => rows.push([text(&*value.text), text(value.qualifier.as_deref())]),
                (Shape::Term, Some(value)) => rows.push([number(self.shared.id(self.connection, element, value)?)]),
                (_, Some(value)) => rows.push([text(&*value.text)]),
            }
        }
        Ok(())
    }

    fn value(&mut self, element: Element, position: usize, value: &'a Value, at: Address) -> Result<()> {
        let table = ValueTable::of(element);
        let rows = &mut self.values[table as usize];
        rows.push([number(at.id.0), number(at.node), number(position), number(at.parent)]);
        let (name, content) = (text(element.number()), text(&*value.text));
        match table {
            ValueTable::Strings => rows.push([name, text(value.qualifier.as_deref()), content]),
            ValueTable::Terms => rows.push([number(self.shared.id(self.connection, element, value)?)]),
            ValueTable::Plain => rows.push([name, content]),
            ValueTable::Agents => rows.push([name, number(self.shared.id(self.connection, element, value)?)]),
        }
        Ok(())
    }

    fn add_extensions(&mut self, node: &'a Node, at: Address) {
        for (position, extension) in node.extensions.iter().enumerate() {
            let (anchor, anchor_position) = extension.anchor.parts();
            self.extensions.push([number(at.id.0), number(at.node), number(position), text(node.element.number())]);
            self.extensions.push([text(extension.kind.name()), text(anchor), number(anchor_position)]);
            self.extensions.push([&extension.namespace, &extension.name, &extension.content].map(|part| text(&**part)));
        }
    }
}

/// The child whose first value goes in the container's column for `element`.
fn held_child(container: &Node, element: Element) -> Option<&Node> {
    let first = container.children.partition_point(|child| child.element < element);
    container.children.get(first).filter(|child| child.element == element && !child.values.is_empty())
}

/// The record itself, and a category with children, need no row.
fn is_implied(node: &Node) -> bool {
    node.element.parent().is_none_or(|parent| parent == Element::ROOT && !node.children.is_empty())
}

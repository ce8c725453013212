//! Reading the rows of records. They are read in batches, with one pass over each table.

use foldhash::HashMap;
use rusqlite::{Connection, Row};

use super::failure::damaged;
use super::layout::{self, CONTAINERS, ContainerTable, ValueTable};
use super::parts::{HeldExtension, Part, Parts};
use super::shared::SharedValues;
use crate::error::Result;
use crate::model::{
    Anchor, Element, Extension, ExtensionKind, Field, Record, RecordId, Shape, Value,
};

/// SQL for the ids in a parameter that [`id_list`] made.
pub(super) const ID_LIST: &str = "(SELECT value FROM json_each(?))";

/// The order of the rows in a table that has one for each node.
const BY_NODE: &str = "node";
/// The order of the rows in a table that may have several for a node.
const BY_POSITION: &str = "node, position";

/// Reads records, and remembers the terms and agents that they share.
pub(super) struct Assembler {
    shared: SharedValues,
    /// The elements to read, unless all are wanted.
    wanted: Option<Vec<Element>>,
}

/// The records that are being read.
struct Batch<'c> {
    connection: &'c Connection,
    ids: Ids,
    /// Where in `parts` the rows of each id go.
    positions: HashMap<i64, usize>,
    parts: Vec<Parts>,
}

/// How the rows of a batch are asked for.
enum Ids {
    /// Reading straight through is faster than seeking each record, if few lie between them.
    Between(i64, i64),
    Listed(String),
}

impl Assembler {
    /// With some fields, it reads only the tables that those need.
    pub(super) fn new(fields: Option<&[Field]>) -> Self {
        Self {
            shared: SharedValues::default(),
            wanted: fields.map(elements_for),
        }
    }

    pub(super) fn record(&mut self, connection: &Connection, id: RecordId) -> Result<Record> {
        let parts = self.read(connection, &[id])?.pop().unwrap_or_default();
        Ok(parts.assemble())
    }

    /// The rows of each record, in the order of `ids`.
    pub(super) fn read(&mut self, connection: &Connection, ids: &[RecordId]) -> Result<Vec<Parts>> {
        let mut batch = Batch::new(connection, ids);

        // Containers come first, because their columns hold first values.
        self.read_containers(&mut batch)?;
        self.read_values(&mut batch)?;

        match &self.wanted {
            None => read_extensions(&mut batch)?,
            Some(wanted) => {
                for record in &mut batch.parts {
                    record.parts.retain(|part| wanted.contains(&part.element));
                }
            }
        }
        Ok(batch.parts)
    }

    fn wants_any(&self, is_in_table: impl Fn(Element) -> bool) -> bool {
        match &self.wanted {
            None => true,
            Some(wanted) => wanted.iter().copied().any(is_in_table),
        }
    }

    fn read_containers(&mut self, batch: &mut Batch) -> Result<()> {
        let connection = batch.connection;
        for table in &CONTAINERS {
            if self.wants_any(|element| table.elements.contains(&element)) {
                batch.read(table.name, "*", BY_NODE, |row, record| {
                    self.take_container(connection, table, row, &mut record.parts)
                })?;
            }
        }

        let has_no_table_of_its_own = |element: Element| {
            !element.children().is_empty() && ContainerTable::of(element).is_none()
        };
        if self.wants_any(has_no_table_of_its_own) {
            batch.read("container", "*", BY_NODE, |row, record| {
                record.parts.push(part(row, element(row, 3)?, None)?);
                Ok(())
            })?;
        }
        Ok(())
    }

    fn read_values(&mut self, batch: &mut Batch) -> Result<()> {
        let connection = batch.connection;
        for table in ValueTable::ALL {
            let is_in_table = |element: Element| {
                element.shape() != Shape::Group && ValueTable::of(element) == table
            };
            if !self.wants_any(is_in_table) {
                continue;
            }

            let columns = match table {
                ValueTable::Strings => "record, node, parent, element, text, language",
                ValueTable::Terms => "record, node, parent, used_term",
                ValueTable::Plain => "record, node, parent, element, text",
                ValueTable::Agents => "record, node, parent, element, agent",
            };
            batch.read(table.name(), columns, BY_POSITION, |row, record| {
                record.parts.push(self.value(connection, table, row)?);
                Ok(())
            })?;
        }
        Ok(())
    }

    /// Takes a container, and the children that its row holds.
    fn take_container(
        &mut self,
        connection: &Connection,
        table: &ContainerTable,
        row: &Row,
        parts: &mut Vec<Part>,
    ) -> Result<()> {
        let container = if table.has_element_column() {
            element(row, 3)?
        } else {
            table.elements[0]
        };
        if !table.elements.contains(&container) {
            return Err(damaged("a row is in the wrong table"));
        }

        let own = part(row, container, None)?;
        let parent = own.node;
        parts.push(own);

        let mut column = table.first_child_cell();
        for (offset, child) in (1..).zip(table.children(container)) {
            if let Some(value) = self.held_value(connection, child, row, column)? {
                parts.push(Part {
                    node: parent.saturating_add(offset),
                    parent,
                    element: child,
                    value: Some(value),
                });
            }
            column += layout::cells_for(child);
        }
        Ok(())
    }

    /// The value of a child that a container's row holds in `column`.
    fn held_value(
        &mut self,
        connection: &Connection,
        child: Element,
        row: &Row,
        column: usize,
    ) -> Result<Option<Value>> {
        if child.shape() == Shape::Term {
            let Some(id) = row.get(column)? else {
                return Ok(None);
            };
            return Ok(Some(self.shared.term(connection, id)?.value));
        }

        let Some(text) = row.get(column)? else {
            return Ok(None);
        };
        let qualifier = match child.shape() {
            Shape::Strings => row.get(column + 1)?,
            _ => None,
        };
        Ok(Some(Value { text, qualifier }))
    }

    fn value(&mut self, connection: &Connection, table: ValueTable, row: &Row) -> Result<Part> {
        let value = match table {
            ValueTable::Terms => {
                let term = self.shared.term(connection, row.get(3)?)?;
                return part(row, term.element, Some(term.value));
            }
            ValueTable::Agents => self.shared.agent(connection, row.get(4)?)?,
            ValueTable::Strings => Value {
                text: row.get(4)?,
                qualifier: row.get(5)?,
            },
            ValueTable::Plain => Value {
                text: row.get(4)?,
                qualifier: None,
            },
        };
        part(row, element(row, 3)?, Some(value))
    }
}

impl<'c> Batch<'c> {
    fn new(connection: &'c Connection, ids: &[RecordId]) -> Self {
        Self {
            connection,
            ids: Ids::of(ids),
            positions: ids.iter().map(|id| id.0).zip(0..).collect(),
            parts: ids.iter().map(|_| Parts::with_usual_room()).collect(),
        }
    }

    /// Gives `take` each row of a table, with the parts of its record. `columns` starts with that.
    fn read(
        &mut self,
        table: &str,
        columns: &str,
        order: &str,
        mut take: impl FnMut(&Row, &mut Parts) -> Result<()>,
    ) -> Result<()> {
        let condition = match self.ids {
            Ids::Between(..) => "BETWEEN ? AND ?".to_owned(),
            Ids::Listed(_) => format!("IN {ID_LIST}"),
        };
        let mut statement = self.connection.prepare_cached(&format!(
            "SELECT {columns} FROM {table} WHERE record {condition} ORDER BY record, {order}"
        ))?;
        let mut rows = match &self.ids {
            Ids::Between(lowest, highest) => statement.query([lowest, highest])?,
            Ids::Listed(list) => statement.query([list])?,
        };

        while let Some(row) = rows.next()? {
            if let Some(position) = self.positions.get(&row.get(0)?) {
                take(row, &mut self.parts[*position])?;
            }
        }
        Ok(())
    }
}

impl Ids {
    fn of(ids: &[RecordId]) -> Self {
        let lowest = ids.iter().min().map_or(0, |id| id.0);
        let highest = ids.iter().max().map_or(0, |id| id.0);

        if highest.abs_diff(lowest) <= ids.len() as u64 * 3 / 2 {
            Self::Between(lowest, highest)
        } else {
            Self::Listed(id_list(ids.iter().copied()))
        }
    }
}

/// Some ids as one parameter, for [`ID_LIST`].
pub(super) fn id_list(ids: impl Iterator<Item = RecordId>) -> String {
    serde_json::Value::from_iter(ids.map(RecordId::number)).to_string()
}

/// The element whose number is in a column.
pub(super) fn element(row: &Row, column: usize) -> Result<Element> {
    let number = row.get_ref(column)?.as_str().unwrap_or("?");
    Element::from_number(number).ok_or_else(|| damaged("an element is unknown"))
}

fn elements_for(fields: &[Field]) -> Vec<Element> {
    let groups: Vec<Element> = fields.iter().filter_map(outermost_group).collect();
    let is_wanted = |element: &Element| groups.iter().any(|group| element.is_within(*group));
    Element::all().filter(is_wanted).collect()
}

/// A field needs all of any group that it is in, short of a whole category.
fn outermost_group(field: &Field) -> Option<Element> {
    let is_group =
        |step: &Element| *step == field.element || !(step.is_heading() || *step == Element::ROOT);
    field.element.lineage().take_while(is_group).last()
}

/// The part in a row that starts with its record, its node and its parent.
fn part(row: &Row, element: Element, value: Option<Value>) -> Result<Part> {
    Ok(Part {
        node: row.get(1)?,
        parent: row.get(2)?,
        element,
        value,
    })
}

fn read_extensions(batch: &mut Batch) -> Result<()> {
    let columns = "record, node, kind, anchor, anchor_position, namespace, name, content";

    batch.read("extension", columns, BY_POSITION, |row, record| {
        record.extensions.push(HeldExtension {
            node: row.get(1)?,
            extension: extension(row)?,
        });
        Ok(())
    })
}

fn extension(row: &Row) -> Result<Extension> {
    let unreadable = || damaged("an extension is unreadable");
    let kind: String = row.get(2)?;
    let anchor: String = row.get(3)?;
    let anchor_position: u32 = row.get(4)?;

    Ok(Extension {
        kind: ExtensionKind::named(&kind).ok_or_else(unreadable)?,
        anchor: Anchor::from_parts(&anchor, anchor_position as usize).ok_or_else(unreadable)?,
        namespace: row.get(5)?,
        name: row.get(6)?,
        content: row.get(7)?,
    })
}

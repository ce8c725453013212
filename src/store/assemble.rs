//! From rows to record trees. Records are read in batches, with one pass over each table.

use foldhash::HashMap;
use rusqlite::{Connection, Row};

use super::failure::damaged;
use super::layout::{CONTAINERS, ContainerTable, ValueTable};
use super::shared::SharedValues;
use crate::error::Result;
use crate::model::{
    Anchor, Element, Extension, ExtensionKind, Field, Node, Record, RecordId, Shape, Value,
};

pub(super) struct Assembler<'c> {
    connection: &'c Connection,
    shared: SharedValues,
    /// If only some elements are wanted, those.
    wanted: Option<Vec<Element>>,
}

/// The rows of one record.
#[derive(Default)]
pub(super) struct Parts {
    parts: Vec<Part>,
    extensions: Vec<(i64, Extension)>,
}

struct Part {
    node: i64,
    parent: i64,
    element: Element,
    value: Option<Value>,
}

impl<'c> Assembler<'c> {
    pub(super) fn new(connection: &'c Connection) -> Self {
        Self {
            connection,
            shared: SharedValues::default(),
            wanted: None,
        }
    }

    /// Reads only the tables that these fields need. A field needs all of any group that it is in.
    pub(super) fn only(self, fields: &[Field]) -> Self {
        let outermost = |field: &Field| {
            field
                .element
                .lineage()
                .take_while(|step| {
                    *step == field.element || !(step.is_heading() || *step == Element::ROOT)
                })
                .last()
        };
        let is_wanted = |element: &Element| {
            fields
                .iter()
                .filter_map(outermost)
                .any(|group| element.is_within(group))
        };
        Self {
            wanted: Some(Element::all().filter(is_wanted).collect()),
            ..self
        }
    }

    fn wants(&self, is_in_table: impl Fn(Element) -> bool) -> bool {
        self.wanted
            .as_ref()
            .is_none_or(|wanted| wanted.iter().copied().any(is_in_table))
    }

    pub(super) fn record(&mut self, id: RecordId) -> Result<Record> {
        Ok(self.read(&[id])?.pop().unwrap_or_default().assemble())
    }

    /// The rows of each record, in the order of `ids`.
    pub(super) fn read(&mut self, ids: &[RecordId]) -> Result<Vec<Parts>> {
        let mut batch = Batch::new(self.connection, ids);
        // Containers come first because their columns hold first values.
        for table in &CONTAINERS {
            if self.wants(|element| table.elements.contains(&element)) {
                batch.read(table.name, "*", |row, parts| {
                    self.container(table, row, parts)
                })?;
            }
        }
        if self.wants(|element| {
            !element.children().is_empty() && ContainerTable::of(element).is_none()
        }) {
            batch.read("container", "*", |row, parts| {
                parts.parts.push(Part {
                    node: row.get(1)?,
                    parent: row.get(2)?,
                    element: element(row, 3)?,
                    value: None,
                });
                Ok(())
            })?;
        }
        for table in ValueTable::ALL {
            let columns = match table {
                ValueTable::Strings => "record, node, parent, element, text, language",
                ValueTable::Terms => "record, node, parent, used_term",
                ValueTable::Plain => "record, node, parent, element, text",
                ValueTable::Agents => "record, node, parent, element, agent",
            };
            if self.wants(|element| {
                element.shape() != Shape::Group && ValueTable::of(element) == table
            }) {
                batch.read(table.name(), columns, |row, parts| {
                    self.value(table, row, parts)
                })?;
            }
        }
        if let Some(wanted) = &self.wanted {
            batch
                .parts
                .iter_mut()
                .for_each(|parts| parts.parts.retain(|part| wanted.contains(&part.element)));
            return Ok(batch.parts);
        }
        batch.read(
            "extension",
            "record, node, kind, anchor, anchor_position, namespace, name, content",
            |row, parts| {
                parts.extensions.push((row.get(1)?, extension(row)?));
                Ok(())
            },
        )?;
        Ok(batch.parts)
    }

    fn container(
        &mut self,
        table: &ContainerTable,
        row: &Row,
        Parts { parts, .. }: &mut Parts,
    ) -> Result<()> {
        let container = if table.has_element_column() {
            element(row, 3)?
        } else {
            table.elements[0]
        };
        if !table.elements.contains(&container) {
            return Err(damaged("a row is in the wrong table"));
        }
        let parent: i64 = row.get(1)?;
        parts.push(Part {
            node: parent,
            parent: row.get(2)?,
            element: container,
            value: None,
        });
        let mut column = 3 + usize::from(table.has_element_column());
        for (offset, element) in (1..).zip(table.children(container)) {
            let value = match element.shape() {
                Shape::Term => row
                    .get::<_, Option<i64>>(column)?
                    .map(|id| self.shared.term(self.connection, id))
                    .transpose()?
                    .map(|term| term.1),
                shape => {
                    let qualifier = if shape == Shape::Strings {
                        row.get(column + 1)?
                    } else {
                        None
                    };
                    row.get::<_, Option<String>>(column)?
                        .map(|text| Value { text, qualifier })
                }
            };
            parts.extend(value.map(|value| Part {
                node: parent.saturating_add(offset),
                parent,
                element,
                value: Some(value),
            }));
            column += 1 + usize::from(element.shape() == Shape::Strings);
        }
        Ok(())
    }

    fn value(&mut self, table: ValueTable, row: &Row, parts: &mut Parts) -> Result<()> {
        let (element, value) = match table {
            ValueTable::Terms => self.shared.term(self.connection, row.get(3)?)?,
            ValueTable::Strings => (
                element(row, 3)?,
                Value {
                    text: row.get(4)?,
                    qualifier: row.get(5)?,
                },
            ),
            ValueTable::Agents => (
                element(row, 3)?,
                self.shared.agent(self.connection, row.get(4)?)?,
            ),
            ValueTable::Plain => (
                element(row, 3)?,
                Value {
                    text: row.get(4)?,
                    qualifier: None,
                },
            ),
        };
        parts.parts.push(Part {
            node: row.get(1)?,
            parent: row.get(2)?,
            element,
            value: Some(value),
        });
        Ok(())
    }
}

struct Batch<'c> {
    connection: &'c Connection,
    /// As JSON.
    ids: String,
    positions: HashMap<i64, usize>,
    parts: Vec<Parts>,
}

impl<'c> Batch<'c> {
    fn new(connection: &'c Connection, ids: &[RecordId]) -> Self {
        Self {
            connection,
            ids: id_list(ids.iter().copied()),
            positions: ids
                .iter()
                .enumerate()
                .map(|(position, id)| (id.0, position))
                .collect(),
            parts: ids.iter().map(|_| Parts::default()).collect(),
        }
    }

    fn read(
        &mut self,
        table: &str,
        columns: &str,
        mut take: impl FnMut(&Row, &mut Parts) -> Result<()>,
    ) -> Result<()> {
        let order = if table == "container" || CONTAINERS.iter().any(|known| known.name == table) {
            ""
        } else {
            ", position"
        };
        let sql = format!(
            "SELECT {columns} FROM {table} WHERE record IN {ID_LIST} ORDER BY record, node{order}"
        );
        let mut statement = self.connection.prepare_cached(&sql)?;
        let mut rows = statement.query([&self.ids])?;
        while let Some(row) = rows.next()? {
            if let Some(position) = self.positions.get(&row.get(0)?) {
                take(row, &mut self.parts[*position])?;
            }
        }
        Ok(())
    }
}

/// The ids in a parameter made by [`id_list`].
pub(super) const ID_LIST: &str = "(SELECT value FROM json_each(?))";

pub(super) fn id_list(ids: impl Iterator<Item = RecordId>) -> String {
    serde_json::Value::from_iter(ids.map(RecordId::number)).to_string()
}

impl Parts {
    pub(super) fn assemble(mut self) -> Record {
        self.parts.sort_by_key(|part| part.node);
        let mut nodes: Vec<(i64, i64, Node)> = Vec::with_capacity(self.parts.len() + 1);
        for part in self.parts {
            match nodes.last_mut().filter(|(number, ..)| *number == part.node) {
                Some((.., node)) => node.values.extend(part.value),
                None => nodes.push((
                    part.node,
                    part.parent,
                    Node {
                        values: Vec::from_iter(part.value),
                        ..Node::new(part.element)
                    },
                )),
            }
        }
        // A parent's number is below its children's, so the last node is always complete.
        let mut root = Node::new(Element::ROOT);
        while let Some((number, parent, mut node)) = nodes.pop() {
            complete(&mut node, number, &mut self.extensions);
            let at = nodes.partition_point(|(number, ..)| *number < parent);
            match node
                .element
                .parent()
                .filter(|container| *container != Element::ROOT)
            {
                None => root.children.push(node),
                Some(_) if nodes.get(at).is_some_and(|(number, ..)| *number == parent) => {
                    nodes[at].2.children.push(node)
                }
                Some(category) => nodes.insert(
                    at,
                    (
                        parent,
                        0,
                        Node {
                            children: vec![node],
                            ..Node::new(category)
                        },
                    ),
                ),
            }
        }
        complete(&mut root, 0, &mut self.extensions);
        Record { root }
    }
}

/// Children arrive last first, and those that a container's columns hold arrive out of the element table's order.
fn complete(node: &mut Node, number: i64, extensions: &mut Vec<(i64, Extension)>) {
    node.children.reverse();
    node.children.sort_by_key(|child| child.element);
    let own = extensions.partition_point(|(holder, _)| *holder < number);
    node.extensions
        .extend(extensions.drain(own..).map(|(_, extension)| extension));
}

pub(super) fn element(row: &Row, column: usize) -> Result<Element> {
    row.get_ref(column)?
        .as_str()
        .ok()
        .and_then(Element::from_number)
        .ok_or_else(|| damaged("an element is unknown"))
}

fn extension(row: &Row) -> Result<Extension> {
    let (kind, anchor, position): (String, String, u32) = (row.get(2)?, row.get(3)?, row.get(4)?);
    let (kind, anchor) = ExtensionKind::named(&kind)
        .zip(Anchor::from_parts(&anchor, position as usize))
        .ok_or_else(|| damaged("an extension is unreadable"))?;
    Ok(Extension {
        kind,
        anchor,
        namespace: row.get(5)?,
        name: row.get(6)?,
        content: row.get(7)?,
    })
}

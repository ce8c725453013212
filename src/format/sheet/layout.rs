//! A record as the cells of a row, with an account of what they carry.

use foldhash::HashMap;

use crate::edit::typed::Typing;
use crate::edit::{Column, Columns, Slot, cell};
use crate::format::crosswalk::{Mapping, source_loss};
use crate::format::losses::RecordLosses;
use crate::model::{Element, Extension, Node, Record, RecordId, Shape, Value};
use crate::own_extension::OwnExtension;

/// The columns that every row starts with.
pub(super) const KEY_COLUMNS: [&str; 2] = ["id", "revision"];

impl Columns {
    pub(super) fn headers(&self) -> Vec<String> {
        let mut headers = Vec::from(KEY_COLUMNS.map(String::from));
        headers.extend(self.written().map(Column::name));
        headers
    }

    /// The text of each cell. One that is longer than `room` is left out, and says so.
    pub(super) fn row(
        &self,
        id: RecordId,
        record: &Record,
        room: usize,
        losses: &mut RecordLosses,
    ) -> Vec<String> {
        let mut cells = vec![id.to_string(), record.revision().0];
        let extras = extras_by_header(record);

        for column in self.written() {
            cells.push(match column {
                Column::Extra(name) => {
                    let held = extras.get(name).map_or(&[][..], Vec::as_slice);
                    extra_cell(held, room, losses)
                }
                Column::Field { .. } => field_cell(column, record, room, losses),
            });
        }
        cells
    }
}

/// Excel counts in UTF-16, in which no text has more units than it has bytes.
fn is_too_long(text: &str, room: usize) -> bool {
    text.len() > room && text.encode_utf16().count() > room
}

/// The extensions that hold a record's extra cells, each with its text.
fn extras_by_header(record: &Record) -> HashMap<String, Vec<(&Extension, String)>> {
    let mut extras = HashMap::<String, Vec<_>>::default();
    for extension in &record.root.extensions {
        if let Some((header, text)) = OwnExtension::Column.read(extension) {
            extras.entry(header).or_default().push((extension, text));
        }
    }
    extras
}

fn extra_cell(held: &[(&Extension, String)], room: usize, losses: &mut RecordLosses) -> String {
    let texts: Vec<&String> = held.iter().map(|(_, text)| text).collect();
    let text = cell::join(&texts);
    if is_too_long(&text, room) {
        return cell::TOO_LONG.to_owned();
    }

    for (extension, _) in held {
        losses.mark_written(*extension, "extra", None);
    }
    text
}

fn field_cell(column: &Column, record: &Record, room: usize, losses: &mut RecordLosses) -> String {
    let slots = column.slots(record);
    let texts: Vec<&str> = slots.iter().map(|slot| slot.text.as_str()).collect();
    let text = cell::join(&texts);

    if is_too_long(&text, room) {
        for node in slots.iter().filter_map(|slot| slot.nodes.last()) {
            losses.mark_all_lost(node, "it is too long for a cell");
        }
        return cell::TOO_LONG.to_owned();
    }

    let mut written = Written {
        column,
        is_spread: slots.len() > 1 && !column.repeats(),
        losses,
    };
    for slot in &slots {
        written.mark_slot(slot);
    }
    text
}

/// Marks the values that one cell carries. A value is kept if reading its text gives it back.
struct Written<'a> {
    column: &'a Column,
    /// Whether the cell has several texts, though it will be read as one.
    is_spread: bool,
    losses: &'a mut RecordLosses,
}

impl Written<'_> {
    fn mark_slot(&mut self, slot: &Slot) {
        let Some((node, above)) = slot.nodes.split_last() else {
            return;
        };
        let text = cell::normal(&slot.text);
        let (read_back, term) = self.column.read(&text, &mut Typing::default());
        let comes_back = |element: Element, value: &Value| {
            let mut values = read_back.values_of(element);
            values.any(|other| other.text == value.text)
        };

        if let Some(value) = node.values.get(slot.value) {
            self.mark(node.element, value, comes_back(node.element, value));
        } else {
            // The text of a group shows only some of its values.
            node.walk(&mut |part| {
                for value in &part.values {
                    let is_back = comes_back(part.element, value);
                    let is_shown = !value.text.is_empty() && slot.text.contains(&value.text);
                    if is_back || is_shown {
                        self.mark(part.element, value, is_back);
                    }
                }
            });
        }

        if let Some(container) = above.last()
            && matches!(node.element, Element::CONTRIBUTOR | Element::TAXON_PATH)
        {
            self.mark_role_or_purpose(container, term.as_deref());
        }
    }

    /// The role or purpose is the first element of its container.
    fn mark_role_or_purpose(&mut self, container: &Node, read_back: Option<&str>) {
        let element = container.element.children()[0];

        if let Some(value) = container.values_of(element).next() {
            self.mark(element, value, read_back == Some(&value.text));
        }
    }

    fn mark(&mut self, element: Element, value: &Value, comes_back: bool) {
        let reason = if comes_back && !self.is_spread {
            source_loss(element, value)
        } else if element.shape() == Shape::Entity {
            Some("only the name is written")
        } else {
            Some("it is not read back quite the same")
        };
        self.losses
            .mark_written(value, self.column.field_name(), reason);
    }
}

/// Which column each element goes to.
pub(crate) fn mapping() -> Vec<Mapping> {
    let mapping_of = |column: &Column| Mapping {
        element: column.element(),
        target: column.name(),
        note: String::new(),
    };

    let mut rows: Vec<Mapping> = Columns::in_use().all().map(mapping_of).collect();
    rows.sort_by_key(|row| row.element);
    rows
}

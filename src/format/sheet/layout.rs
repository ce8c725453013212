//! A record as the cells of a row, with an account of what they carry.

use crate::edit::Columns;
use crate::edit::own_extension::OwnExtension;
use crate::edit::typed::Typing;
use crate::edit::{Column, cell};
use crate::format::crosswalk::{Mapping, source_loss};
use crate::format::losses::RecordLosses;
use crate::model::{Element, Node, Record, Shape, Value};

impl Columns {
    pub(super) fn headers(&self) -> impl Iterator<Item = String> {
        ["id", "revision"]
            .map(String::from)
            .into_iter()
            .chain(self.written().map(Column::name))
    }

    /// The text of each cell after `id` and `revision`. One longer than `room` is left out, and says so.
    pub(super) fn cells(
        &self,
        record: &Record,
        room: usize,
        account: &mut RecordLosses,
    ) -> Vec<String> {
        let cells = self.written().map(|column| {
            let slots = column.slots(record);
            let texts = match column {
                Column::Extra(_) => column.texts(record),
                Column::Field { .. } => slots.iter().map(|slot| slot.text.clone()).collect(),
            };
            let text = cell::join(&texts);
            if text.len() > room && text.encode_utf16().count() > room {
                slots
                    .iter()
                    .filter_map(|slot| slot.nodes.last())
                    .for_each(|node| account.mark_all_lost(node, "it is too long for a cell"));
                return cell::TOO_LONG.to_owned();
            }
            let is_spread = slots.len() > 1 && !column.repeats();
            slots.iter().for_each(|slot| {
                claim(
                    column,
                    &slot.nodes,
                    slot.value,
                    &slot.text,
                    is_spread,
                    account,
                )
            });
            if let Column::Extra(name) = column {
                let own = record
                    .root
                    .extensions
                    .iter()
                    .filter(|kept| OwnExtension::Column.text_under(name, kept).is_some());
                own.for_each(|extension| account.mark_written(extension, "extra", None));
            }
            text
        });
        cells.collect()
    }
}

/// A value is kept if reading its text gives it back.
fn claim(
    column: &Column,
    nodes: &[&Node],
    position: usize,
    text: &str,
    is_spread: bool,
    account: &mut RecordLosses,
) {
    let (Some(node), (back, term)) = (
        nodes.last(),
        column.read(&cell::normal(text), &mut Typing::default()),
    ) else {
        return;
    };
    let mut enter = |element: Element, value: &Value, is_back: bool, is_shown: bool| {
        let reason = (!is_back || is_spread).then_some(if element.shape() == Shape::Entity {
            "only the name is written"
        } else {
            "it is not read back quite the same"
        });
        if is_back || is_shown {
            account.mark_written(
                value,
                column.field_name(),
                reason.or(source_loss(element, value)),
            );
        }
    };
    let comes_back = |element: Element, value: &Value| {
        back.values_of(element)
            .any(|other| other.text == value.text)
    };
    match node.values.get(position) {
        Some(value) => enter(node.element, value, comes_back(node.element, value), true),
        None => node.walk(&mut |part| {
            part.values.iter().for_each(|value| {
                enter(
                    part.element,
                    value,
                    comes_back(part.element, value),
                    !value.text.is_empty() && text.contains(&value.text),
                )
            })
        }),
    }
    let container = nodes
        .iter()
        .rev()
        .nth(1)
        .filter(|_| matches!(node.element, Element::CONTRIBUTOR | Element::TAXON_PATH));
    if let Some((decider, value)) = container.and_then(|container| {
        Some((
            container.element.children()[0],
            container
                .values_of(container.element.children()[0])
                .next()?,
        ))
    }) {
        enter(decider, value, term.as_ref() == Some(&value.text), true);
    }
}

pub(crate) fn mapping() -> Vec<Mapping> {
    let mut rows: Vec<Mapping> = Columns::in_use()
        .all()
        .map(|column| Mapping {
            element: column.element(),
            target: column.name(),
            note: String::new(),
        })
        .collect();
    rows.sort_by_key(|row| row.element);
    rows
}

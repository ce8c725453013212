//! The columns of a sheet: one for each field in use, and one for each further language of a string.

use std::collections::BTreeSet;

use crate::format::crosswalk::{Mapping, source_loss};
use crate::format::ledger::Account;
use crate::model::{Element, Field, Node, Record, Shape, Value, display};

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Column {
    /// A position in [`Columns::fields`].
    field: usize,
    /// None for the column that holds the first string of each instance, whatever its language.
    language: Option<String>,
}

pub(super) struct Columns {
    fields: Vec<Field>,
    in_use: BTreeSet<Column>,
}

impl Columns {
    pub(super) fn new() -> Self {
        let has_column = |field: &Field| field.selector.is_some() || field.element.shape() != Shape::Group;
        let fields: Vec<Field> = Field::all().filter(has_column).collect();
        let title = fields.iter().position(|field| field.element == Element::TITLE);
        Self { fields, in_use: title.map(|field| Column { field, language: None }).into_iter().collect() }
    }

    pub(super) fn survey(&mut self, record: &Record) {
        for (position, field) in self.fields.iter().enumerate() {
            for node in field.instances(field.element, record) {
                if field.element.shape() == Shape::Group {
                    self.in_use.insert(Column { field: position, language: None });
                }
                self.in_use.extend(
                    placed(node).map(|(language, _)| Column { field: position, language: language.map(str::to_owned) }),
                );
            }
        }
    }

    pub(super) fn headers(&self) -> impl Iterator<Item = String> {
        self.in_use.iter().map(|column| {
            let field = self.fields[column.field];
            // An identifier is known by its entry.
            let group =
                field.element.parent().filter(|group| group.is_identifier() && group.main() == Some(field.element));
            let name = group.map_or(field.name(), Element::name);
            column.language.as_ref().map_or(name.to_owned(), |language| format!("{name}[{language}]"))
        })
    }

    /// The values of each cell of a record's row.
    pub(super) fn cells(&self, record: &Record, account: &mut Account) -> Vec<Vec<String>> {
        let cell = |column: &Column| {
            let field = self.fields[column.field];
            if field.element.shape() == Shape::Group {
                return field.texts(record);
            }
            let values = field.instances(field.element, record).into_iter().flat_map(placed);
            let texts = values.filter(|(language, _)| *language == column.language.as_deref()).map(|(_, value)| {
                let text = display::text(field.element, value);
                account.claim(
                    value,
                    field.name(),
                    source_loss(field.element, value).or((text != value.text).then_some("only the name is written")),
                );
                text
            });
            texts.collect()
        };
        self.in_use.iter().map(cell).collect()
    }
}

/// Each value of a node, with the language of the column that it goes in.
fn placed(node: &Node) -> impl Iterator<Item = (Option<&str>, &Value)> {
    let values = node.values.iter().filter(|value| !value.text.is_empty()).enumerate();
    values.map(|(position, value)| {
        (value.qualifier.as_deref().filter(|_| position > 0 && node.element.shape() == Shape::Strings), value)
    })
}

pub(crate) fn mapping() -> Vec<Mapping> {
    Columns::new()
        .fields
        .into_iter()
        .map(|field| Mapping { element: field.element, target: field.name().to_owned(), note: String::new() })
        .collect()
}

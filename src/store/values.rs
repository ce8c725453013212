//! SQL that selects the values of a field, in whichever tables they are kept.

use super::Store;
use super::layout::{ContainerTable, ValueTable};
use crate::model::{Element, Field, Selector, Shape};
use crate::text::words;

/// Some rows that hold values of a field.
struct Holder {
    table: &'static str,
    /// The expression for the value. A term or an agent is its id.
    column: &'static str,
    /// The condition that picks the field's rows from the table.
    filter: String,
}

/// A SELECT over a field's values, as rows named `v`. The field is no group, unless it is a taxon.
///
/// `columns` is given the value's column, for which `$` stands in `condition`.
pub(super) fn values(field: Field, columns: impl Fn(&str) -> String, condition: &str) -> String {
    let selection = field.selector.map(selected).unwrap_or_default();

    let select = |holder: Holder| {
        let Holder { table, filter, .. } = &holder;
        let columns = columns(holder.column);
        let condition = condition.replace('$', holder.column);
        format!("SELECT {columns} FROM {table} AS v WHERE {filter} AND ({condition}){selection}")
    };

    let selects: Vec<String> = holders(field.element).into_iter().map(select).collect();
    selects.join(" UNION ALL ")
}

/// The ids of the spellings used in an element that meet a condition, in brackets.
pub(super) fn used_terms(element: Element, condition: &str) -> String {
    let is_of_element = is_of(element);
    format!("(SELECT id FROM used_term WHERE {is_of_element} AND ({condition}))")
}

impl Store {
    /// A value's text, from its column. Every spelling of a known term gives the term's code.
    pub(super) fn shown(&self, element: Element, column: &str) -> String {
        match element.shape() {
            Shape::Term => format!(
                "(SELECT coalesce(code, value) FROM used_term LEFT JOIN term ON term.id = term
                  WHERE used_term.id = v.{column})"
            ),
            Shape::Entity => {
                let name = self.agent_text(true);
                format!("(SELECT {name} FROM agent WHERE id = v.{column})")
            }
            _ => column.to_owned(),
        }
    }
}

fn holders(element: Element) -> Vec<Holder> {
    if element == Element::TAXON {
        return vec![Holder {
            table: "taxon",
            column: "coalesce(entry, code)",
            filter: "coalesce(entry, code) NOT NULL".to_owned(),
        }];
    }

    let mut holders = Vec::from_iter(in_container(element));
    holders.push(in_value_table(element));
    holders
}

/// The column of a container's table that holds the element's first value, if there is one.
fn in_container(element: Element) -> Option<Holder> {
    let (table, position) = ContainerTable::holding(element)?;
    let column = table.columns[position].name;

    let mut filter = format!("{column} NOT NULL");
    if table.has_element_column() {
        filter = format!("{} AND {filter}", is_of(element.parent()?));
    }
    Some(Holder {
        table: table.name,
        column,
        filter,
    })
}

fn in_value_table(element: Element) -> Holder {
    let table = ValueTable::of(element);
    let column = match table {
        ValueTable::Terms => "used_term",
        ValueTable::Agents => "agent",
        ValueTable::Strings | ValueTable::Plain => "text",
    };
    let filter = match table {
        ValueTable::Terms => format!("used_term IN {}", used_terms(element, "1")),
        _ => is_of(element),
    };

    Holder {
        table: table.name(),
        column,
        filter,
    }
}

fn is_of(element: Element) -> String {
    format!("element = '{}'", element.number())
}

/// What to add to a condition, so that only values with a certain role or purpose meet it.
fn selected(selector: &Selector) -> String {
    let Some((table, position)) = ContainerTable::holding(selector.by) else {
        return String::new();
    };
    let column = table.columns[position].name;
    let table = table.name;
    let key = words::key(selector.term);
    let terms = used_terms(selector.by, &format!("key = '{key}'"));

    // Nodes are numbered in document order, so a value's container is the last one before it.
    format!(
        " AND (SELECT {column} FROM {table} WHERE record = v.record AND node <= v.node
               ORDER BY node DESC LIMIT 1) IN {terms}"
    )
}

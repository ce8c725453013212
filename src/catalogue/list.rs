//! Listing records as the rows of a table.

use super::Catalogue;
use crate::catalogue::store::{Order, Selection};
use crate::edit::{cell, label};
use crate::error::Result;
use crate::format::table::{Cell, Row};
use crate::model::{Column, Datatype, Element, Field, Record, RecordId, licence};
use crate::own_extension::OwnExtension;
use crate::query::Query;

/// Which columns a listing has, and the order and number of its rows.
pub(crate) struct ListOptions {
    columns: Vec<Column>,
    /// With none, the best match comes first.
    sort: Option<Column>,
    pub(crate) is_reversed: bool,
    pub(crate) limit: Option<u64>,
    /// Whether a duration is given as people say it.
    pub(crate) is_in_words: bool,
}

impl ListOptions {
    /// Takes the names of the columns, and of the one to sort by.
    pub(crate) fn new(columns: &[String], sort: Option<&str>) -> Result<Self> {
        let columns = columns.iter().map(|name| Column::named(name));

        Ok(Self {
            columns: columns.collect::<Result<_>>()?,
            sort: sort.map(Column::named).transpose()?,
            is_reversed: false,
            limit: None,
            is_in_words: false,
        })
    }

    fn selection<'q>(&'q self, query: &'q Query) -> Selection<'q> {
        Selection {
            query,
            order: self.sort.as_ref().map_or(Order::Relevance, Order::By),
            is_reversed: self.is_reversed,
            limit: self.limit,
            fields: None,
        }
    }

    fn row(&self, id: RecordId, record: &Record) -> Row {
        let mut row = Row::new();
        for column in &self.columns {
            let cell = cell_of(column, id, record);
            row.push(if self.is_in_words {
                in_words(cell, column)
            } else {
                cell
            });
        }
        row
    }

    /// The only fields that need be read, unless a column depends on the whole record.
    fn fields(&self) -> Option<Vec<Field>> {
        let mut fields = Vec::new();
        for column in &self.columns {
            match column {
                Column::Id => {}
                Column::Revision | Column::Extra(_) => return None,
                Column::Field(field) if field.element == Element::LICENCE => {
                    fields.extend(licence::ELEMENTS.map(Field::from));
                }
                Column::Field(field) => fields.push(*field),
            }
        }
        Some(fields)
    }
}

impl Catalogue {
    /// As [`Catalogue::count`], with errors that say which name is unknown.
    pub(crate) fn count_matches(&self, query: &Query) -> Result<u64> {
        self.store.count(query)
    }

    /// The records that match, in the order of a listing.
    pub(crate) fn listed_ids(&self, query: &Query, options: &ListOptions) -> Result<Vec<RecordId>> {
        self.store.ids(options.selection(query))
    }

    /// A row for each of these records, in their order.
    pub(crate) fn rows_of(&self, ids: &[RecordId], options: &ListOptions) -> Result<Vec<Row>> {
        let mut rows = Vec::new();
        self.store.each_of(ids, |id, record| {
            rows.push(options.row(id, &record));
            Ok(())
        })?;
        Ok(rows)
    }

    /// The header of each extra column that some record has.
    pub(crate) fn extra_headers(&self) -> Result<Vec<String>> {
        self.store.extra_headers()
    }

    /// Gives `take` a row for each record that matches.
    pub(crate) fn list(
        &self,
        query: &Query,
        options: &ListOptions,
        mut take: impl FnMut(Row) -> Result<()>,
    ) -> Result<()> {
        for column in &options.columns {
            if let Column::Extra(header) = column {
                self.store.check_header(header)?;
            }
        }

        let fields = options.fields();
        let selection = Selection {
            fields: fields.as_deref(),
            ..options.selection(query)
        };

        let worker = |id, record| options.row(id, &record);
        self.store
            .map_records(selection, || worker, |_, row| take(std::mem::take(row)))
    }
}

/// A field that may repeat is always a list, so that programs get one shape.
pub(super) fn cell_of(column: &Column, id: RecordId, record: &Record) -> Cell {
    match column {
        Column::Id => id.into(),
        Column::Revision => record.revision().0.into(),
        Column::Field(field) if field.repeats() => Cell::List(field.texts(record)),
        Column::Field(field) => joined(&field.texts(record)),
        Column::Extra(header) => {
            let extensions = record.root.extensions.iter();
            let cells = extensions.filter_map(|held| OwnExtension::cell_under(header, held));
            joined(&cells.collect::<Vec<_>>())
        }
    }
}

fn joined(texts: &[String]) -> Cell {
    let text = texts.join(cell::SEPARATOR);
    if text.is_empty() {
        Cell::Absent
    } else {
        Cell::Text(text)
    }
}

fn in_words(cell: Cell, column: &Column) -> Cell {
    let element = match column {
        Column::Field(field) if field.element.datatype() == Datatype::Duration => field.element,
        _ => return cell,
    };

    let spoken = |text: String| label::shown(element, &text, None);
    match cell {
        Cell::Text(text) => Cell::Text(spoken(text)),
        Cell::List(texts) => Cell::List(texts.into_iter().map(spoken).collect()),
        other => other,
    }
}

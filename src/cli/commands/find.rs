use clap::Args;

use crate::cli::arguments::{FIELD, FIELDS, Selecting, explain_nothing};
use crate::cli::listing::LimitArgs;
use crate::cli::session::{Session, Status};
use crate::edit::cell;
use crate::error::Result;
use crate::format::table::Cell;
use crate::model::{Column, Field, Record, RecordId};
use crate::store::{Order, Selection};
use crate::text::phrase;

/// List the records that match a query, best first
#[derive(Args)]
#[command(after_help = "Examples:
  find volcano
  find type:exercise age:9 --columns id,title,publisher
  find --sort date --reverse --limit 5")]
pub(in crate::cli) struct Arguments {
    #[command(flatten)]
    selecting: Selecting,
    /// The fields to show
    #[arg(long, value_name = FIELDS, value_delimiter = ',', default_value = "id,title,type,publisher")]
    columns: Vec<String>,
    /// Put the records in the order of this field
    #[arg(long, value_name = FIELD)]
    sort: Option<String>,
    /// Put the last first
    #[arg(long)]
    reverse: bool,
    #[command(flatten)]
    limit_args: LimitArgs,
}

impl Arguments {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        let query = self.selecting.query()?;
        let columns = self
            .columns
            .iter()
            .map(|name| Column::named(name))
            .collect::<Result<Vec<_>>>()?;
        let order = self
            .sort
            .as_deref()
            .map(Column::named)
            .transpose()?
            .map_or(Order::Relevance, Order::By);
        let limit = self.limit_args.limit(&session.console);
        let fields: Vec<Field> = columns
            .iter()
            .filter_map(|column| {
                if let Column::Field(field) = column {
                    Some(*field)
                } else {
                    None
                }
            })
            .collect();
        let fields = (!columns.contains(&Column::Revision)).then_some(fields.as_slice());
        let selection = Selection {
            query: &query,
            order,
            is_reversed: self.reverse,
            limit,
            fields,
        };
        let catalogue = session.open()?;

        let mut listing = self.limit_args.presentation.begin(
            &mut session.console,
            self.columns.iter().map(|name| name.trim()),
        )?;
        catalogue.store.each_record(selection, |id, record| {
            listing.row(
                columns
                    .iter()
                    .map(|column| cell_of(*column, id, &record))
                    .collect(),
            )
        })?;
        let shown = listing.finish()?;

        if self.limit_args.presentation.is_table() {
            let total = if Some(shown) == limit {
                catalogue.count(&query)?
            } else {
                shown
            };
            if total == 0 {
                session.console.note(&explain_nothing(&catalogue, &query)?);
            } else if !self.limit_args.note_if_truncated(
                &mut session.console,
                shown,
                total,
                "record",
            ) {
                session
                    .console
                    .note(&format!("{}.", phrase::counted(total, "record")));
            }
        }
        Ok(Status::Done)
    }
}

/// A field that may repeat is always a list, so that programs get one shape.
fn cell_of(column: Column, id: RecordId, record: &Record) -> Cell {
    match column {
        Column::Id => id.into(),
        Column::Revision => record.revision().0.into(),
        Column::Field(field) if field.repeats() => Cell::List(field.texts(record)),
        Column::Field(field) => Some(field.texts(record).join(cell::SEPARATOR))
            .filter(|text| !text.is_empty())
            .into(),
    }
}

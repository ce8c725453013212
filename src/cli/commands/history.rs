use clap::Args;

use crate::catalogue::{Effect, Logged, Step};
use crate::cli::arguments::record_id;
use crate::cli::listing::LimitArgs;
use crate::cli::session::{Session, Status};
use crate::error::Result;
use crate::format::table::Cell;
use crate::model::RecordId;
use crate::report::contrast;

const CATALOGUE_COLUMNS: &[&str] = &["change", "time", "command", "summary", "undone_by"];
const RECORD_COLUMNS: &[&str] = &["change", "time", "command", "field", "old", "new"];

/// List the changes to the catalogue, or to one record field by field, latest first
#[derive(Args)]
#[command(after_help = "Examples:
  history
  history 3")]
pub(in crate::cli) struct Arguments {
    /// The number of a record, which may have been deleted
    #[arg(value_parser = record_id)]
    id: Option<RecordId>,
    #[command(flatten)]
    limit_args: LimitArgs,
}

impl Arguments {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        let catalogue = session.open()?;
        let mut rows = Vec::new();
        let columns = match self.id {
            Some(id) => {
                for step in catalogue.history_of(id)? {
                    rows.extend(self.rows_of_step(step));
                }
                RECORD_COLUMNS
            }
            None => {
                for change in catalogue.history()? {
                    let undone_by = change.undone_by.map(Cell::Integer);
                    rows.push(
                        self.row(&change, [change.summary.as_str().into(), undone_by.into()]),
                    );
                }
                CATALOGUE_COLUMNS
            }
        };

        let console = &mut session.console;
        let total = rows.len() as u64;
        let limit = self.limit_args.limit(console).unwrap_or(u64::MAX);
        let mut listing = self
            .limit_args
            .presentation
            .begin(console, columns.iter().copied())?;
        for row in rows {
            if listing.count() < limit {
                listing.row(row)?;
            }
        }

        let shown = listing.finish()?;
        self.limit_args
            .note_if_truncated(console, shown, total, "row");
        Ok(Status::Done)
    }

    fn rows_of_step(&self, step: Step) -> Vec<Vec<Cell>> {
        let change = &step.change;
        match step.effect {
            Effect::Added | Effect::Restored => {
                return vec![self.row(change, ["(added)".into(), Cell::Absent, step.title.into()])];
            }
            Effect::Deleted => {
                return vec![self.row(
                    change,
                    ["(deleted)".into(), step.title.into(), Cell::Absent],
                )];
            }
            Effect::Changed => {}
        }

        let mut rows = Vec::new();
        for difference in step.fields {
            let field = difference.field.as_str().into();
            let cells = if self.limit_args.presentation.is_table() {
                let sides = contrast::of(&difference);
                [field, sides.old.into(), sides.new.into()]
            } else {
                [
                    field,
                    Cell::List(difference.old),
                    Cell::List(difference.new),
                ]
            };
            rows.push(self.row(change, cells));
        }
        rows
    }

    /// The cells that every row starts with, and then the rest.
    fn row(&self, change: &Logged, rest: impl IntoIterator<Item = Cell>) -> Vec<Cell> {
        let mut cells = vec![
            Cell::Integer(change.number),
            self.time(change).into(),
            change.command.as_str().into(),
        ];
        cells.extend(rest);
        cells
    }

    /// A table gives the time by the user's own clock.
    fn time(&self, change: &Logged) -> String {
        if self.limit_args.presentation.is_table() {
            change.local_time()
        } else {
            change.time.clone()
        }
    }
}

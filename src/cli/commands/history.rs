use clap::Args;

use crate::catalogue::Catalogue;
use crate::cli::arguments::record_id;
use crate::cli::listing::LimitArgs;
use crate::cli::preview;
use crate::cli::session::{Session, Status};
use crate::edit::own_extension;
use crate::error::Result;
use crate::format::table::Cell;
use crate::model::{Record, RecordId, difference};
use crate::store::Logged;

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
        let (catalogue, console) = (session.open()?, &mut session.console);
        let changes = catalogue.store.changes()?;
        let (columns, rows): (&[&str], Vec<Vec<Cell>>) = match self.id {
            Some(id) => {
                let rows = catalogue
                    .store
                    .consistently(|| self.of_record(&catalogue, &changes, id))?;
                (&["change", "time", "command", "field", "old", "new"], rows)
            }
            None => {
                let rest = |change: &Logged| {
                    vec![
                        change.summary.as_str().into(),
                        change.undone_by.map(Cell::Integer).into(),
                    ]
                };
                (
                    &["change", "time", "command", "summary", "undone_by"],
                    changes
                        .iter()
                        .rev()
                        .map(|change| self.row(change, rest(change)))
                        .collect(),
                )
            }
        };
        let (total, limit) = (
            rows.len() as u64,
            self.limit_args.limit(console).unwrap_or(u64::MAX),
        );
        let mut listing = self
            .limit_args
            .presentation
            .begin(console, columns.iter().copied())?;
        rows.into_iter()
            .zip(0..limit)
            .try_for_each(|(row, _)| listing.row(row))?;
        let shown = listing.finish()?;
        self.limit_args
            .note_if_truncated(console, shown, total, "row");
        Ok(Status::Done)
    }

    fn of_record(
        &self,
        catalogue: &Catalogue,
        changes: &[Logged],
        id: RecordId,
    ) -> Result<Vec<Vec<Cell>>> {
        let (store, mut rows) = (&catalogue.store, Vec::new());
        let (numbers, mut after) = (
            store.changes_to(id)?,
            store.revision(id)?.map(|_| store.record(id)).transpose()?,
        );
        for change in changes
            .iter()
            .rev()
            .filter(|change| numbers.contains(&change.number))
        {
            let before = store.before(id, change.number)?.record;
            let Some((old, new)) = before.as_ref().zip(after.as_ref()) else {
                let [old, new] =
                    [&before, &after].map(|record| record.as_ref().map(Record::title).into());
                rows.push(self.row(
                    change,
                    vec![if after.is_some() { "(added)" } else { "(deleted)" }.into(), old, new],
                ));
                after = before;
                continue;
            };
            for difference in difference::between(old, new, own_extension::describe) {
                let [old, new] = match self.limit_args.presentation.is_table() {
                    true => preview::sides(&difference).map(Cell::from),
                    false => [difference.old, difference.new].map(Cell::List),
                };
                rows.push(self.row(change, vec![difference.field.into(), old, new]));
            }
            after = before;
        }
        Ok(rows)
    }

    /// A table gives the time by the user's own clock.
    fn row(&self, change: &Logged, rest: Vec<Cell>) -> Vec<Cell> {
        let moment = change
            .time
            .parse::<jiff::Timestamp>()
            .ok()
            .filter(|_| self.limit_args.presentation.is_table());
        let local = moment.map(|moment| {
            jiff::tz::TimeZone::system()
                .to_datetime(moment)
                .strftime("%Y-%m-%d %H:%M")
                .to_string()
        });
        [
            vec![
                Cell::Integer(change.number),
                local.unwrap_or_else(|| change.time.clone()).into(),
                change.command.as_str().into(),
            ],
            rest,
        ]
        .concat()
    }
}

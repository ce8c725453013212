//! The `duplicates` command.

use clap::Args;

use crate::catalogue::Catalogue;
use crate::cli::arguments::{Selecting, explain_nothing};
use crate::cli::console::Console;
use crate::cli::listing::LimitArgs;
use crate::cli::session::{Session, Status};
use crate::error::Result;
use crate::format::table::Row;
use crate::report::Duplicate;
use crate::text::phrase;

/// Find records that describe one resource
#[derive(Args)]
#[command(after_help = "Examples:
  duplicates
  duplicates publisher:harbourside --format csv")]
pub(in crate::cli) struct Arguments {
    #[command(flatten)]
    selecting: Selecting,
    #[command(flatten)]
    limit_args: LimitArgs,
}

impl Arguments {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        let query = self.selecting.query()?;
        let catalogue = session.open()?;
        let console = &mut session.console;

        let groups = catalogue.duplicates(&query)?;
        self.list(console, &catalogue, &groups)?;

        match groups.first() {
            None if catalogue.count_matches(&query)? == 0 => {
                console.note(&explain_nothing(&catalogue, &query)?);
            }
            None => console.note("No duplicates were found."),
            Some(first) if self.limit_args.presentation.is_table() => {
                let count = phrase::counted(groups.len() as u64, "group");
                let ids: Vec<String> = first.iter().map(|member| member.id.to_string()).collect();
                let ids = ids.join(" ");
                console.note(&format!("{count}. `merge {ids}` unites the first."));
            }
            Some(_) => {}
        }
        Ok(Status::Done)
    }

    /// The limit is on groups, since part of one would mislead. Only a table has titles.
    fn list(
        &self,
        console: &mut Console,
        catalogue: &Catalogue,
        groups: &[Vec<Duplicate>],
    ) -> Result<()> {
        let presentation = self.limit_args.presentation;
        let mut quota = self.limit_args.quota(console);

        let mut columns = vec!["group", "record", "reason"];
        if presentation.is_table() {
            columns.push("title");
        }
        let mut listing = presentation.begin(console, columns)?;

        for (number, group) in (1_u64..).zip(groups) {
            if !quota.admits() {
                continue;
            }
            for member in group {
                let reason = member.reason.name();
                let mut row: Row = vec![number.into(), member.id.into(), reason.into()];
                if presentation.is_table() {
                    row.push(catalogue.record(member.id)?.title().into());
                }
                listing.row(row)?;
            }
        }
        listing.finish()?;

        self.limit_args.note_if_over(console, &quota, "group");
        Ok(())
    }
}

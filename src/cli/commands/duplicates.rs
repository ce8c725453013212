use clap::Args;

use crate::cli::arguments::{Selecting, explain_nothing};
use crate::cli::listing::LimitArgs;
use crate::cli::session::{Session, Status};
use crate::error::Result;
use crate::report::Duplicates;
use crate::store::Selection;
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
        let (query, catalogue, console) = (
            self.selecting.query()?,
            session.open()?,
            &mut session.console,
        );
        let mut duplicates = Duplicates::default();
        catalogue
            .store
            .each_record_aside(Selection::by_id(&query), |id, record| {
                duplicates.add(id, &record)
            })?;
        let (groups, is_table) = (duplicates.groups(), self.limit_args.presentation.is_table());
        // The limit is on groups, since part of one would mislead.
        let limit = self.limit_args.limit(console).unwrap_or(u64::MAX);
        let mut listing = self.limit_args.presentation.begin(
            console,
            ["group", "record", "reason"]
                .into_iter()
                .chain(is_table.then_some("title")),
        )?;
        for (number, group) in (1..=limit).zip(&groups) {
            for &(id, reason) in group {
                let title = is_table
                    .then(|| catalogue.record(id).map(|record| record.title().into()))
                    .transpose()?;
                listing.row(
                    [number.into(), id.into(), reason.into()]
                        .into_iter()
                        .chain(title)
                        .collect(),
                )?;
            }
        }
        listing.finish()?;
        let total = groups.len() as u64;
        self.limit_args
            .note_if_truncated(console, total.min(limit), total, "group");
        match groups.first() {
            None if catalogue.count(&query)? == 0 => {
                console.note(&explain_nothing(&catalogue, &query)?)
            }
            None => console.note("No duplicates were found."),
            Some(first) if is_table => {
                let ids: Vec<String> = first.iter().map(|(id, _)| id.to_string()).collect();
                console.note(&format!(
                    "{}. `merge {}` unites the first.",
                    phrase::counted(total, "group"),
                    ids.join(" ")
                ));
            }
            Some(_) => {}
        }
        Ok(Status::Done)
    }
}

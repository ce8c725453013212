use clap::Args;

use crate::cli::arguments::{QUERY, explain_nothing};
use crate::cli::consent::{Consent, command_line, deliberate_query};
use crate::cli::preview::Preview;
use crate::cli::session::{Session, Status};
use crate::error::Result;
use crate::text::phrase;

/// Delete the records that match a query. `undo` brings them back
#[derive(Args)]
#[command(after_help = "Examples:
  delete id:7
  delete status:draft --dry-run")]
pub(in crate::cli) struct Arguments {
    /// Words and conditions, as `help query` explains
    #[arg(value_name = QUERY)]
    query: Vec<String>,
    /// Take every record
    #[arg(long)]
    all: bool,
    #[command(flatten)]
    consent: Consent,
}

impl Arguments {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        let (query, mut preview) = (
            deliberate_query(&self.query, self.all)?,
            Preview::new(self.consent),
        );
        let (catalogue, console) = (session.open()?, &mut session.console);
        let (change, count) =
            catalogue.stage_deletion(&query, &mut |id, old, new| preview.add(id, old, new))?;
        if count == 0 {
            console.note(&explain_nothing(&catalogue, &query)?);
            return Ok(Status::Done);
        }
        preview.show(console);
        let command = command_line(
            if self.all { "delete --all" } else { "delete" },
            &self.query,
        );
        self.consent.conclude(
            console,
            change,
            count,
            &command,
            &format!("deleted {}", phrase::counted(count, "record")),
        )
    }
}

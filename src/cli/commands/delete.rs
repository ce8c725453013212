use clap::Args;

use crate::catalogue::Edit;
use crate::cli::arguments::{QUERY, explain_nothing};
use crate::cli::consent::{CommandText, Consent, Proposal, chosen_records};
use crate::cli::session::{Session, Status};
use crate::error::Result;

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
        let records = chosen_records(&self.query, self.all)?;
        let query = records.query()?;
        let command = CommandText::new("delete")
            .flag("--all", self.all)
            .words(&self.query);

        let catalogue = session.open()?;
        let console = &mut session.console;
        let proposal = Proposal {
            catalogue: &catalogue,
            edit: Edit::delete(records),
            options: self.consent.options(None, command.finish()),
            consent: self.consent,
        };

        let attempt = proposal.attempt(console)?;
        if attempt.deleted == 0 {
            console.note(&explain_nothing(&catalogue, &query)?);
            return Ok(Status::Done);
        }
        proposal.put(console, attempt)
    }
}

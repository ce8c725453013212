use clap::Args;

use crate::catalogue::Edit;
use crate::cli::arguments::{ProfileArgs, record_id};
use crate::cli::consent::{CommandText, Consent, Proposal};
use crate::cli::session::{Session, Status};
use crate::error::Result;
use crate::model::RecordId;

/// Unite records of one resource. The first stays, with every identifier and all that the others add
#[derive(Args)]
#[command(after_help = "Examples:
  merge 22 23")]
pub(in crate::cli) struct Arguments {
    /// The numbers that `duplicates` shows
    #[arg(value_name = "ID", value_parser = record_id, num_args = 2.., required = true)]
    ids: Vec<RecordId>,
    #[command(flatten)]
    profile_args: ProfileArgs,
    #[command(flatten)]
    consent: Consent,
}

impl Arguments {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        let command = CommandText::new("merge").words(self.ids.iter().map(RecordId::to_string));
        let profile = self.profile_args.profile.as_deref();

        let catalogue = session.open()?;
        let proposal = Proposal {
            catalogue: &catalogue,
            // The parser has made sure of at least two ids.
            edit: Edit::merge(self.ids[0], self.ids[1..].iter().copied()),
            options: self.consent.options(profile, command.finish()),
            consent: self.consent,
        };

        let attempt = proposal.attempt(&session.console)?;
        proposal.put(&mut session.console, attempt)
    }
}

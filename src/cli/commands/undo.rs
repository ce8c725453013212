use clap::Args;

use crate::catalogue::{Details, Notice, Operation};
use crate::cli::consent::{Consent, Proposal};
use crate::cli::session::{Session, Status};
use crate::cli::{hints, preview};
use crate::error::{Error, Result};
use crate::model::ChangeId;
use crate::text::phrase;

/// Reverse a change: the last one that stands, or any from `history`
#[derive(Args)]
#[command(after_help = "Examples:
  undo
  undo 2")]
pub(in crate::cli) struct Arguments {
    /// The number that `history` shows
    change: Option<i64>,
    /// Where later work has touched some of the records, reverse the change for the others
    #[arg(long)]
    partly: bool,
    #[command(flatten)]
    consent: Consent,
}

impl Arguments {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        let undoing = Operation::Undo {
            change: self.change.map(ChangeId::new),
            partly: self.partly,
        };
        let catalogue = session.open()?;
        let console = &mut session.console;
        let proposal = Proposal {
            catalogue: &catalogue,
            edit: undoing.into(),
            options: self.consent.options(None, None),
            consent: self.consent,
        };

        let attempt = match proposal.attempt(console) {
            Ok(attempt) => attempt,
            Err(ref error @ Error::Conflicts(ref conflicts)) => {
                preview::show_conflicts(console, conflicts);
                console.note(&format!("{}.", hints::explain(error)));
                return Ok(Status::Problems);
            }
            Err(error) => return Err(error),
        };

        if let Details::Undo(undone) = &attempt.details {
            console.note(&format!(
                "Change {} was `{}`: {}.",
                undone.number, undone.command, undone.summary
            ));
        }
        preview::show(console, &attempt);

        let is_conflict = |notice: &Notice| matches!(notice, Notice::Conflict(_));
        let has_conflicts = attempt.notices.iter().any(is_conflict);
        let summary = phrase::capitalised(&attempt.summary);
        if proposal.settle(console, attempt)? {
            console.say(&format!("{summary}."))?;
        }
        Ok(Status::given(has_conflicts))
    }
}

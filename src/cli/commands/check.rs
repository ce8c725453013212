//! `check`: looking for damage in the catalogue.

use clap::Args;

use crate::catalogue::Part;
use crate::cli::listing::Presentation;
use crate::cli::session::{Session, Status};
use crate::error::Result;

/// Verify the catalogue file, its keys, its records and its search index
#[derive(Args)]
#[command(after_help = "The exit status is 1 if there is a fault.

Examples:
  check
  check --rebuild")]
pub(in crate::cli) struct Arguments {
    /// Make the search index anew first
    #[arg(long)]
    rebuild: bool,
    #[command(flatten)]
    presentation: Presentation,
}

impl Arguments {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        let catalogue = session.open()?;
        let console = &mut session.console;

        if self.rebuild {
            catalogue.rebuild_index()?;
            console.note("Rebuilt the search index.");
        }

        let results = catalogue.check()?;
        let rows = results.iter().map(|checked| {
            let result = checked.fault.as_deref().unwrap_or("ok");
            [checked.part.name().into(), result.into()]
        });
        self.presentation.list(console, ["part", "result"], rows)?;

        let Some(first) = results.iter().find(|checked| checked.fault.is_some()) else {
            return Ok(Status::Done);
        };
        console.note(match first.part {
            Part::Index => "`check --rebuild` mends the search index.",
            _ => "Go back to a backup, or `export` what can be read into a new catalogue.",
        });
        Ok(Status::Problems)
    }
}

use clap::Args;

use crate::cli::listing::Presentation;
use crate::cli::session::{Session, Status};
use crate::error::Result;
use crate::store::Part;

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
        let (store, console) = (session.open()?.store, &mut session.console);
        if self.rebuild {
            store.rebuild_index()?;
            console.note("Rebuilt the search index.");
        }
        let faults = Part::ALL
            .iter()
            .map(|part| Ok((*part, store.fault_in(*part)?)))
            .collect::<Result<Vec<_>>>()?;
        let rows = faults
            .iter()
            .map(|(part, fault)| [part.name().into(), fault.as_deref().unwrap_or("ok").into()]);
        self.presentation.list(console, ["part", "result"], rows)?;
        let first = faults.iter().find(|(_, fault)| fault.is_some());
        match first {
            Some((Part::Index, _)) => console.note("`check --rebuild` mends the search index."),
            Some(_) => console
                .note("Go back to a backup, or `export` what can be read into a new catalogue."),
            None => {}
        }
        Ok(Status::given(first.is_some()))
    }
}

//! The `count` command.

use clap::Args;

use crate::cli::arguments::Selecting;
use crate::cli::session::{Session, Status};
use crate::error::Result;

/// Count the records that match a query
#[derive(Args)]
#[command(after_help = "Examples:
  count
  count missing:description")]
pub(in crate::cli) struct Arguments {
    #[command(flatten)]
    selecting: Selecting,
}

impl Arguments {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        let query = self.selecting.query()?;
        let count = session.open()?.count_matches(&query)?;

        session.console.say(&count.to_string())?;
        Ok(Status::Done)
    }
}

//! `backup`: copying the catalogue.

use std::path::PathBuf;

use clap::Args;

use crate::catalogue::Replacing;
use crate::cli::arguments::PATH;
use crate::cli::session::{Session, Status};
use crate::error::{Error, Result};
use crate::model::size;
use crate::remedy::Remedy;

/// Copy the catalogue, with its history, even while it is in use
#[derive(Args)]
#[command(
    after_help = "The copy is a catalogue itself: `lomcat -c copy.db` opens it.
An earlier copy is replaced without a question.

Examples:
  backup copy.db
  backup backups/"
)]
pub(in crate::cli) struct Arguments {
    /// A file, or a folder for a copy with today's date in its name
    #[arg(value_name = PATH)]
    path: PathBuf,
    /// Do not ask before replacing a different catalogue
    #[arg(short, long)]
    yes: bool,
}

impl Arguments {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        let catalogue = session.open()?;
        let console = &mut session.console;
        let replacing = if self.yes {
            Replacing::AnyCatalogue
        } else {
            Replacing::EarlierCopy
        };

        let backup = match catalogue.back_up(&self.path, replacing) {
            Err(Error::Refused(refusal))
                if refusal.remedy == Remedy::ReplaceCatalogue && console.is_attended =>
            {
                if !console.agrees(&format!("{refusal}. Replace it?"))? {
                    console.note("Nothing was changed.");
                    return Ok(Status::Done);
                }
                catalogue.back_up(&self.path, Replacing::AnyCatalogue)?
            }
            outcome => outcome?,
        };

        let bytes = backup.bytes.to_string();
        console.say(&format!(
            "Copied the catalogue to {} ({}).",
            backup.path.display(),
            size::friendly(&bytes).unwrap_or(bytes)
        ))?;
        Ok(Status::Done)
    }
}

use std::path::PathBuf;

use clap::Args;

use crate::catalogue::{Destination, write_file};
use crate::cli::arguments::PATH;
use crate::cli::session::{Session, Status};
use crate::error::{Error, Result};
use crate::model::{date, size};
use crate::store::Store;

/// Copy the catalogue, with its history, even while it is in use
#[derive(Args)]
#[command(
    after_help = "The copy is a catalogue itself: `lomcat -c copy.db` opens it.

Examples:
  backup copy.db
  backup backups/"
)]
pub(in crate::cli) struct Arguments {
    /// A file, or a folder for a copy with today's date in its name
    #[arg(value_name = PATH)]
    path: PathBuf,
}

impl Arguments {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        let (catalogue, mut path) = (session.open()?, self.path);
        if let Destination::Folder(folder) = Destination::of_path(&path) {
            std::fs::create_dir_all(folder).map_err(Error::at(folder))?;
            path.push(format!(
                "{}-{}.db",
                session.path.file_stem().unwrap_or_default().display(),
                date::today()
            ));
        }
        if Store::exists(&path).is_err() {
            return Err(Error::Request(format!(
                "{} is there already, and is no earlier copy. Choose another name",
                path.display()
            )));
        }
        let bytes = write_file(&session.path, &path, |output| {
            catalogue.store.copy_to(output)
        })?
        .to_string();
        session.console.say(&format!(
            "Copied the catalogue to {} ({}).",
            path.display(),
            size::friendly(&bytes).unwrap_or(bytes)
        ))?;
        Ok(Status::Done)
    }
}

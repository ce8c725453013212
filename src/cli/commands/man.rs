use std::path::PathBuf;

use clap::{Args, CommandFactory};

use crate::cli::CommandLine;
use crate::cli::arguments::PATH;
use crate::cli::session::{Session, Status};
use crate::error::{Error, Result};

/// Print the manual page, for `lomcat man | man -l -`
#[derive(Args)]
#[command(after_help = "Examples:
  man -o man1/")]
pub(in crate::cli) struct Arguments {
    /// Write it to this folder instead, with a page for every command
    #[arg(short, long, value_name = PATH)]
    output: Option<PathBuf>,
}

impl Arguments {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        match &self.output {
            Some(folder) => {
                std::fs::create_dir_all(folder)
                    .and_then(|()| clap_mangen::generate_to(CommandLine::command(), folder))
                    .map_err(Error::at(folder))?;
                session
                    .console
                    .note(&format!("Wrote the manual pages to {}.", folder.display()));
            }
            None => {
                clap_mangen::Man::new(CommandLine::command()).render(&mut session.console.data())?
            }
        }
        Ok(Status::Done)
    }
}

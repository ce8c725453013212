//! The `man` command.

use std::fs;
use std::path::{Path, PathBuf};

use clap::{Args, CommandFactory};
use clap_mangen::Man;

use crate::catalogue::write_file;
use crate::cli::CommandLine;
use crate::cli::arguments::PATH;
use crate::cli::replacing::ReplaceArgs;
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
    #[command(flatten)]
    replacing: ReplaceArgs,
}

impl Arguments {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        match &self.output {
            Some(folder) => self.write_pages(session, folder)?,
            None => Man::new(CommandLine::command()).render(&mut session.console.data())?,
        }
        Ok(Status::Done)
    }

    fn write_pages(&self, session: &mut Session, folder: &Path) -> Result<()> {
        let mut commands = CommandLine::command().disable_help_subcommand(true);
        commands.build();
        let pages = pages_of(&commands);

        let path_of = |page: &Man| folder.join(page.get_filename());
        let paths = pages.iter().map(path_of);
        if !self.replacing.allows_files(session, folder, paths)? {
            return Ok(());
        }

        fs::create_dir_all(folder).map_err(Error::at(folder))?;
        for page in &pages {
            write_file(&session.path, &path_of(page), |output| {
                Ok(page.render(output)?)
            })?;
        }

        let sentence = format!("Wrote the manual pages to {}.", folder.display());
        session.console.note(&sentence);
        Ok(())
    }
}

/// The page of a command, and those of all the commands below it.
fn pages_of(command: &clap::Command) -> Vec<Man> {
    let mut pages = vec![Man::new(command.clone())];
    for subcommand in command.get_subcommands() {
        pages.extend(pages_of(subcommand));
    }
    pages
}

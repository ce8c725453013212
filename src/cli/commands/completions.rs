//! The `completions` command.

use clap::{Args, CommandFactory};
use clap_complete::Shell;

use crate::cli::CommandLine;
use crate::cli::session::{Session, Status};
use crate::error::Result;

/// Print the script that lets your system's shell complete lomcat's commands
#[derive(Args)]
#[command(after_help = "\
For bash, put this line in ~/.bashrc: source <(lomcat completions bash)

Examples:
  completions bash")]
pub(in crate::cli) struct Arguments {
    #[arg(value_enum, ignore_case = true)]
    shell: Shell,
}

impl Arguments {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        // The generator would panic at a closed pipe, so it writes to memory.
        let mut script = Vec::new();
        let mut commands = CommandLine::command();
        clap_complete::generate(self.shell, &mut commands, "lomcat", &mut script);

        session.console.write_data(&script)?;
        Ok(Status::Done)
    }
}

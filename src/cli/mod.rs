//! The command line and the shell, which share one tree of commands.

mod arguments;
mod bars;
mod classifying;
mod commands;
mod conforming;
mod consent;
mod console;
mod editor;
mod hints;
mod interview;
mod listing;
mod preview;
mod prompt;
mod replacing;
mod report_file;
mod session;
mod sheet_reading;
mod shell;
mod suggested;
mod watch;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;

use commands::Command;
use console::Console;
use session::{Session, Status};
#[cfg(any(test, fuzzing))]
pub(crate) use shell::read_line;

const DEFAULT_CATALOGUE: &str = "catalogue.db";
const VARIABLE: &str = "LOMCAT_CATALOGUE";

/// A catalogue of learning resources in one file. With no command, it opens a shell.
#[derive(Parser)]
#[command(
    name = "lomcat",
    version,
    max_term_width = 100,
    disable_help_subcommand = true
)]
#[command(
    after_help = "New here? `lomcat demo` gives a tour, and `lomcat help COMMAND` has examples."
)]
struct CommandLine {
    /// The catalogue [default: $LOMCAT_CATALOGUE, or else catalogue.db]
    #[arg(short, long, value_name = "FILE", global = true, display_order = 100)]
    catalogue: Option<PathBuf>,
    #[command(subcommand)]
    command: Option<Command>,
}

/// Runs the `lomcat` program. It is here so that the commands can use the library's private parts.
pub fn run_command_line() -> ExitCode {
    let line = CommandLine::parse();
    let from_environment = || {
        std::env::var_os(VARIABLE)
            .filter(|path| !path.is_empty())
            .map(PathBuf::from)
    };
    let path = line
        .catalogue
        .or_else(from_environment)
        .unwrap_or_else(|| DEFAULT_CATALOGUE.into());
    let mut session = Session::new(path, Console::new());
    let interrupt = session.interrupt.clone();
    // Without a handler Ctrl-C ends the process, and SQLite undoes the unfinished change at the next opening.
    ctrlc::set_handler(move || interrupt.raise()).ok();
    let status: Status = match line.command {
        Some(command) => session.run(command),
        None => shell::run(&mut session),
    };
    ExitCode::from(status as u8)
}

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
mod other_names;
mod preview;
mod prompt;
mod replacing;
mod report_file;
mod session;
mod sheet_reading;
mod shell;
mod start;
mod status_line;
mod suggested;
mod watch;

use std::path::PathBuf;
use std::process::ExitCode;
use std::thread;

use clap::Parser;
use clap::error::{ContextKind, ContextValue};

use crate::parallel::STACK_BYTES;
use commands::Command;
use console::Console;
use session::{Session, Status};
#[cfg(any(test, fuzzing))]
pub(crate) use shell::read_line;

/// A catalogue of learning resources in one file. With no command, it opens a shell.
#[derive(Parser)]
#[command(
    name = "lomcat",
    version,
    max_term_width = 100,
    disable_help_subcommand = true
)]
#[command(
    after_help = "New here? `lomcat demo` gives a tour, and `lomcat help` groups the commands by job."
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
    // Windows gives the first thread an eighth of the stack that others give it.
    let status = match thread::Builder::new().stack_size(STACK_BYTES).spawn(run) {
        Ok(thread) => thread
            .join()
            .unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
        Err(_) => run(),
    };
    ExitCode::from(status as u8)
}

fn run() -> Status {
    let line = match CommandLine::try_parse() {
        Ok(line) => line,
        Err(complaint) => return complain(&complaint),
    };
    let has_command = line.command.is_some();
    let path = line
        .catalogue
        .unwrap_or_else(|| start::usual_catalogue(has_command));
    let mut session = Session::new(path, Console::new());

    // Without a handler Ctrl-C ends the process, and SQLite undoes the unfinished change at the
    // next opening.
    let interrupt = session.interrupt.clone();
    ctrlc::set_handler(move || interrupt.raise()).ok();

    match line.command {
        Some(command) => session.run(command),
        None => shell::run(&mut session),
    }
}

/// A request for help or for the version is a complaint too.
fn complain(complaint: &clap::Error) -> Status {
    if let Some(ContextValue::String(typed)) = complaint.get(ContextKind::InvalidSubcommand)
        && std::env::args_os()
            .nth(1)
            .is_some_and(|first| first == **typed)
        && let Some(better) = other_names::complaint(typed)
    {
        console::note(&format!("error: {better}"));
        return Status::Failed;
    }
    complaint.exit()
}

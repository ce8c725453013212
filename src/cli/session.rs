//! What every command is given, and how its outcome becomes an exit status.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::commands::Command;
use super::console::Console;
use super::{hints, shell, status_line};
use crate::catalogue::{Catalogue, Location};
use crate::check::Rulebook;
use crate::error::{Error, Result};
use crate::interrupt::Interrupt;

/// The exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Status {
    Done = 0,
    /// The work was done, but input was refused, errors were found or changes conflicted.
    Problems = 1,
    Failed = 2,
}

/// The state that lasts from one command to the next.
pub(super) struct Session {
    /// The catalogue's file.
    pub(super) path: PathBuf,
    pub(super) console: Console,
    pub(super) interrupt: Interrupt,
    pub(super) is_in_shell: bool,
}

impl Status {
    pub(super) fn given(has_problems: bool) -> Self {
        if has_problems {
            Self::Problems
        } else {
            Self::Done
        }
    }
}

impl Session {
    pub(super) fn new(path: PathBuf, console: Console) -> Self {
        let interrupt = if console.notes_are_read {
            Interrupt::watched_by(status_line::watch)
        } else {
            Interrupt::default()
        };

        Self {
            path,
            console,
            interrupt,
            is_in_shell: false,
        }
    }

    pub(super) fn location(&self) -> Location {
        Location::new(&self.path, self.interrupt.clone())
    }

    /// Each command opens the file afresh, so an idle shell holds nothing.
    pub(super) fn open(&self) -> Result<Catalogue> {
        self.location().open()
    }

    pub(super) fn open_if_there(&self) -> Result<Option<Catalogue>> {
        self.location().open_if_there()
    }

    pub(super) fn rulebook(&self) -> Result<Rulebook> {
        self.location().rulebook()
    }

    /// For commands that add, and so may have to make the catalogue first.
    pub(super) fn open_to_add<T>(
        &mut self,
        add: impl FnOnce(&mut Self, &Catalogue) -> Result<T>,
    ) -> Result<T> {
        let location = self.location();
        let was_there = self.path.exists();
        let outcome = location.add_to(|catalogue| add(self, catalogue));

        if !was_there && self.path.exists() {
            let path = self.path.display();
            self.console.note(&format!("Created the catalogue {path}."));
        }
        outcome
    }

    /// Expands wildcards, which the shells of Windows leave to the program.
    ///
    /// With no path to read, a command cannot run. One bad path among good ones is only refused.
    pub(super) fn settle_paths(&self, paths: &mut Vec<PathBuf>) -> Result<()> {
        *paths = paths
            .iter()
            .flat_map(|path| shell::with_wildcards(path))
            .collect();

        let is_piped = |path: &PathBuf| path == Path::new("-");
        if self.is_in_shell && paths.iter().any(is_piped) {
            return Err(Error::Request(
                "the shell reads its commands from standard input, so - cannot stand for it. \
                 Name a file"
                    .to_owned(),
            ));
        }

        let has_input = paths.iter().any(|path| is_piped(path) || path.exists());
        if let Some(path) = paths.first()
            && !has_input
        {
            path.metadata().map_err(Error::at(path))?;
        }
        Ok(())
    }

    pub(super) fn run(&mut self, command: Command) -> Status {
        status_line::set_wanted(true);
        let outcome = command.run(self);
        status_line::set_wanted(false);

        self.conclude(outcome)
    }

    /// Tells of any error, and gives the exit status.
    pub(super) fn conclude(&mut self, outcome: Result<Status>) -> Status {
        let flushed = self.console.output.flush();
        let error = match (outcome, flushed) {
            (Ok(status), Ok(())) => return status,
            (Ok(_), Err(error)) => Error::Output(error),
            (Err(error), _) => error,
        };

        let message = match &error {
            // Whoever reads the output has all that they want.
            Error::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => {
                return Status::Done;
            }
            Error::Busy if let Some(writer) = self.location().writer() => format!(
                "the catalogue is being changed by {writer}. Try again when that has finished"
            ),
            _ => hints::explain(&error),
        };
        self.console.note(&format!("error: {message}"));
        Status::Failed
    }
}

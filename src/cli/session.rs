//! What every command is given, and how its outcome becomes an exit status.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::commands::Command;
use super::console::Console;
use crate::catalogue::Catalogue;
use crate::check::Rulebook;
use crate::error::{Error, Result};
use crate::interrupt::Interrupt;
use crate::store::{Store, holder};

/// The exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Status {
    Done = 0,
    /// Done, but input was refused, errors were found or changes conflicted.
    Problems = 1,
    Failed = 2,
}

pub(super) struct Session {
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
        Self {
            path,
            console,
            interrupt: Interrupt::default(),
            is_in_shell: false,
        }
    }

    /// Each command opens the file afresh, so an idle shell holds nothing.
    pub(super) fn open(&self) -> Result<Catalogue> {
        Ok(Catalogue {
            store: Store::open(&self.path, self.interrupt.clone())?,
        })
    }

    pub(super) fn open_if_there(&self) -> Result<Option<Catalogue>> {
        Store::exists(&self.path)?.then(|| self.open()).transpose()
    }

    /// With no catalogue, there is still what is built in.
    pub(super) fn rulebook(&self) -> Result<Rulebook> {
        self.open_if_there()?.map_or_else(
            || Ok(Rulebook::default()),
            |catalogue| catalogue.store.rulebook(),
        )
    }

    /// With no path to read, the command cannot run; one bad path among good ones is only refused.
    pub(super) fn check_paths(&self, paths: &[PathBuf]) -> Result<()> {
        let is_piped = |path: &PathBuf| path == Path::new("-");
        if self.is_in_shell && paths.iter().any(is_piped) {
            return Err(Error::Request(
                "the shell reads its commands from standard input, so - cannot stand for it. Name a file".to_owned(),
            ));
        }
        match paths.first() {
            Some(path) if !paths.iter().any(|path| is_piped(path) || path.exists()) => {
                path.metadata().map(drop).map_err(Error::at(path))
            }
            _ => Ok(()),
        }
    }

    /// For commands that add. A catalogue that is made here is kept only if `add` puts something in it.
    pub(super) fn open_to_add<T>(
        &mut self,
        add: impl FnOnce(&mut Self, &Catalogue) -> Result<T>,
    ) -> Result<T> {
        let is_new = !self.path.exists();
        let catalogue = Catalogue {
            store: Store::open_or_create(&self.path, self.interrupt.clone())?,
        };
        let outcome = add(self, &catalogue);
        if is_new && catalogue.store.is_untouched() {
            drop(catalogue);
            std::fs::remove_file(&self.path).map_err(Error::at(&self.path))?;
        } else if is_new {
            self.console
                .note(&format!("Created the catalogue {}.", self.path.display()));
        }
        outcome
    }

    pub(super) fn run(&mut self, command: Command) -> Status {
        let outcome = command.run(self);
        self.conclude(outcome)
    }

    pub(super) fn conclude(&mut self, outcome: Result<Status>) -> Status {
        let flushed = self.console.output.flush();
        match outcome.and_then(|status| Ok(flushed.map(|()| status)?)) {
            Ok(status) => status,
            // Whoever reads the output has all that they want.
            Err(Error::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => Status::Done,
            Err(Error::Busy) if let Some(holder) = holder(&self.path) => {
                self.console.note(&format!(
                    "error: the catalogue is being changed by {holder}. Try again when that has finished"
                ));
                Status::Failed
            }
            Err(error) => {
                self.console
                    .note(&format!("error: {}", super::hints::explain(&error)));
                Status::Failed
            }
        }
    }
}

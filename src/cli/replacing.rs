//! Asking before output replaces a file.

use std::path::{Path, PathBuf};

use clap::Args;

use super::consent::Consent;
use super::session::Session;
use crate::error::Result;
use crate::text::phrase;

/// How a command that writes files decides whether it may replace any.
#[derive(Args, Clone, Copy)]
pub(super) struct ReplaceArgs {
    /// Do not ask before replacing a file
    #[arg(short, long, display_order = 81)]
    yes: bool,
}

impl From<Consent> for ReplaceArgs {
    fn from(consent: Consent) -> Self {
        Self { yes: consent.yes }
    }
}

impl ReplaceArgs {
    /// Whether there is anyone to ask. A script is never asked.
    pub(super) fn would_ask(self, session: &Session) -> bool {
        session.console.is_attended && !self.yes
    }

    /// Whether the command may write this file. Call it before doing the work.
    pub(super) fn allows_file(self, session: &mut Session, path: &Path) -> Result<bool> {
        // Writing over the catalogue is refused whatever the answer.
        if !self.would_ask(session) || !path.is_file() || is_same_file(path, &session.path) {
            return Ok(true);
        }

        let question = format!("{} is there already. Replace it?", path.display());
        ask(session, &question)
    }

    /// Whether the command may write these files of one folder.
    pub(super) fn allows_files(
        self,
        session: &mut Session,
        folder: &Path,
        paths: impl IntoIterator<Item = PathBuf>,
    ) -> Result<bool> {
        if !self.would_ask(session) {
            return Ok(true);
        }

        let mut replaced = paths.into_iter().filter(|path| path.is_file());
        let Some(first) = replaced.next() else {
            return Ok(true);
        };
        let others = replaced.count() as u64;
        if others == 0 {
            return self.allows_file(session, &first);
        }

        let question = format!(
            "This replaces {} in {}. Go ahead?",
            phrase::counted(1 + others, "file"),
            folder.display()
        );
        ask(session, &question)
    }
}

fn ask(session: &mut Session, question: &str) -> Result<bool> {
    let is_agreed = session.console.agrees(question)?;
    if !is_agreed {
        session.console.note("Nothing was written.");
    }
    Ok(is_agreed)
}

fn is_same_file(one: &Path, other: &Path) -> bool {
    match (one.canonicalize(), other.canonicalize()) {
        (Ok(one), Ok(other)) => one == other,
        _ => false,
    }
}

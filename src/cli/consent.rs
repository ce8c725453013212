//! Deciding whether a change goes ahead.

use clap::Args;

use super::console::Console;
use super::session::Status;
use crate::error::{Error, Result};
use crate::query::Query;
use crate::store::Change;
use crate::text::phrase;

/// How a command that alters records decides whether to go ahead.
#[derive(Args, Clone, Copy)]
pub(super) struct Consent {
    /// Show what would change, and change nothing
    #[arg(long, display_order = 80)]
    pub(super) dry_run: bool,
    /// Do not ask before altering records
    #[arg(short, long, display_order = 81)]
    pub(super) yes: bool,
}

/// For a command that must not take every record by accident.
pub(super) fn deliberate_query(words: &[String], is_all: bool) -> Result<Query> {
    let text = words.join(" ");
    let numbers: Vec<&str> = text
        .split([' ', ','])
        .filter(|word| !word.is_empty())
        .collect();
    let query = Query::from_arguments(words)?;
    let complaint = match (query == Query::all(), is_all) {
        (true, false) => "say which records, with a query such as id:12, or with --all".to_owned(),
        (false, true) => "give a query or --all, but not both".to_owned(),
        (false, _) if numbers.iter().all(|word| word.parse::<u64>().is_ok()) => {
            format!(
                "a bare number would be searched for as text. Write id:{}",
                numbers.join(",")
            )
        }
        _ => return Ok(query),
    };
    Err(Error::Request(complaint))
}

/// A command as the history gives it.
pub(super) fn command_line<S: AsRef<str>>(
    name: &str,
    arguments: impl IntoIterator<Item = S>,
) -> String {
    phrase::shortened(
        &arguments
            .into_iter()
            .fold(name.to_owned(), |line, argument| {
                line + " " + argument.as_ref()
            }),
        200,
    )
}

impl Consent {
    /// As [`Consent::apply`], for a command whose whole result is its summary.
    pub(super) fn conclude(
        self,
        console: &mut Console,
        change: Change,
        altered: u64,
        command: &str,
        summary: &str,
    ) -> Result<Status> {
        if self.apply(console, change, altered, command, summary)? {
            console.say_fitted(&format!(
                "{}. `undo` reverses it.",
                phrase::capitalised(summary)
            ))?;
        }
        Ok(Status::Done)
    }

    /// Commits `change`, after asking if it alters records that were there. Returns whether it went ahead.
    pub(super) fn apply(
        self,
        console: &mut Console,
        change: Change,
        altered: u64,
        command: &str,
        summary: &str,
    ) -> Result<bool> {
        let must_ask = altered > 0 && !self.yes && console.is_attended;
        if self.dry_run
            || (must_ask
                && !console.agrees(&format!(
                    "This alters {}. Go ahead?",
                    phrase::counted(altered, "record")
                ))?)
        {
            console.note(if self.dry_run {
                "This was a dry run: nothing was changed."
            } else {
                "Nothing was changed."
            });
            return Ok(false);
        }
        change.commit(command, summary)?;
        Ok(true)
    }
}

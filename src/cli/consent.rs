//! Deciding whether a change goes ahead. No lock is held while a person thinks: a change that
//! needs an answer is run and rolled back, and run again once the answer is yes.

use clap::Args;

use super::console::Console;
use super::preview;
use super::session::Status;
pub(super) use crate::catalogue::CommandText;
use crate::catalogue::{Catalogue, Commit, Edit, EditOptions, Event, Outcome, Records};
use crate::error::{Error, Result};
use crate::query::Query;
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

/// An edit on its way from a command to the catalogue.
pub(super) struct Proposal<'a> {
    pub(super) catalogue: &'a Catalogue,
    pub(super) edit: Edit,
    pub(super) options: EditOptions,
    pub(super) consent: Consent,
}

impl Consent {
    /// A dry run lists every record, since the list is all that it is for.
    pub(super) fn options(self, profile: Option<&str>, command: Option<String>) -> EditOptions {
        let mut options = EditOptions {
            profile: profile.map(str::to_owned),
            command,
            ..EditOptions::default()
        };
        if self.dry_run {
            options.records_listed = usize::MAX;
        }
        options
    }

    /// Whether the first run of an edit is kept. One that only adds needs no question, and so is
    /// not run twice.
    pub(super) fn first_run(self, console: &Console) -> Commit {
        if self.dry_run {
            Commit::Never
        } else if self.yes || !console.is_attended {
            Commit::Always
        } else {
            Commit::IfOnlyAdding
        }
    }
}

impl Proposal<'_> {
    /// Runs the edit, and keeps it if nobody need be asked.
    pub(super) fn attempt(&self, console: &Console) -> Result<Outcome> {
        let commit = self.consent.first_run(console);
        self.catalogue
            .run(&self.edit, &self.options, commit, &mut |_| {})
    }

    /// Asks about an attempt that was not kept, and makes the change if the answer is yes. Returns
    /// whether the change has been made.
    pub(super) fn settle(&self, console: &mut Console, attempt: Outcome) -> Result<bool> {
        if attempt.is_applied {
            return Ok(true);
        }
        if self.consent.dry_run {
            console.note("This was a dry run: nothing was changed.");
            return Ok(false);
        }

        let records = phrase::counted(attempt.altered(), "record");
        if !console.agrees(&format!("This alters {records}. Go ahead?"))? {
            console.note("Nothing was changed.");
            return Ok(false);
        }

        let commit = Commit::IfStill(attempt.basis);
        console.with_progress(|console| {
            let mut watch = |event: Event| {
                if let Event::Reading(place) = event {
                    console.advance(&place.file);
                }
            };
            self.catalogue
                .run(&self.edit, &self.options, commit, &mut watch)
        })?;
        Ok(true)
    }

    /// As [`Proposal::settle`], for a command whose whole result is the change's summary.
    pub(super) fn conclude(&self, console: &mut Console, attempt: Outcome) -> Result<Status> {
        let summary = phrase::capitalised(&attempt.summary);
        if self.settle(console, attempt)? {
            console.say_fitted(&format!("{summary}. `undo` reverses it."))?;
        }
        Ok(Status::Done)
    }

    /// Shows what an attempt does, and then concludes it.
    pub(super) fn put(&self, console: &mut Console, attempt: Outcome) -> Result<Status> {
        preview::show(console, &attempt);
        self.conclude(console, attempt)
    }
}

/// The records that a query's words or `--all` choose.
pub(super) fn chosen_records(words: &[String], is_all: bool) -> Result<Records> {
    let query = Query::from_arguments(words)?;
    if is_all {
        if query != Query::all() {
            return Err(Error::Request(
                "give a query or --all, but not both".to_owned(),
            ));
        }
        return Ok(Records::All);
    }

    let text = words.join(" ");
    let parts: Vec<&str> = text
        .split([' ', ','])
        .filter(|part| !part.is_empty())
        .collect();
    if !parts.is_empty() && parts.iter().all(|part| part.parse::<u64>().is_ok()) {
        return Err(Error::Request(format!(
            "a bare number would be searched for as text. Write id:{}",
            parts.join(",")
        )));
    }
    Ok(Records::Matching(query))
}

use clap::Args;

use crate::check::Checker;
use crate::cli::arguments::{ProfileArgs, record_id};
use crate::cli::consent::{Consent, command_line};
use crate::cli::preview::Preview;
use crate::cli::session::{Session, Status};
use crate::error::{Error, Result};
use crate::model::{Record, RecordId};
use crate::text::phrase;

/// Unite records of one resource. The first stays, with every identifier and all that the others add
#[derive(Args)]
#[command(after_help = "Examples:
  merge 22 23")]
pub(in crate::cli) struct Arguments {
    /// The numbers that `duplicates` shows
    #[arg(value_name = "ID", value_parser = record_id, num_args = 2.., required = true)]
    ids: Vec<RecordId>,
    #[command(flatten)]
    profile_args: ProfileArgs,
    #[command(flatten)]
    consent: Consent,
}

impl Arguments {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        if let Some((_, id)) = self
            .ids
            .iter()
            .enumerate()
            .find(|(position, id)| self.ids[..*position].contains(id))
        {
            return Err(Error::Request(format!("record {id} is named twice")));
        }
        let (catalogue, console, mut preview) = (
            session.open()?,
            &mut session.console,
            Preview::new(self.consent),
        );
        let (rulebook, mut records, mut merged) =
            (catalogue.store.rulebook()?, Vec::new(), Record::empty());
        let profile = self.profile_args.profile(&rulebook)?;
        let (change, left_out) = catalogue.stage_merge(&self.ids, &mut |id, old, new| {
            preview.add(id, old, new);
            records.extend(old.map(|old| (id, old.clone())));
            new.into_iter().for_each(|new| merged.clone_from(new));
        })?;
        preview.show(console);
        for (id, (name, text)) in left_out {
            let text = phrase::quoted(&text);
            console.note(&format!(
                "left out: {name} {text} of record {id}, since record {} has its own",
                self.ids[0]
            ));
        }
        for warning in warnings(&records, &merged, rulebook.checker(&profile)) {
            console.note(&format!("warning: {warning}"));
        }
        let numbers: Vec<String> = self.ids.iter().map(RecordId::to_string).collect();
        let summary = format!(
            "merged {} into record {}",
            phrase::list(&numbers[1..], "and"),
            numbers[0]
        );
        self.consent.conclude(
            console,
            change,
            numbers.len() as u64,
            &command_line("merge", &numbers),
            &summary,
        )
    }
}

/// `records` are as they were, the survivor first.
fn warnings(records: &[(RecordId, Record)], merged: &Record, checker: Checker) -> Vec<String> {
    let errors = records.iter().take(1).flat_map(|(id, old)| {
        checker
            .new_errors(old, merged)
            .into_iter()
            .map(move |error| format!("record {id}: {}", error.message))
    });
    let shifts = records.iter().filter(|(_, old)| old.is_public() != merged.is_public()).map(|(id, old)| {
        if old.is_public() {
            format!("record {id} is public, but the merged record's status keeps it from being served")
        } else {
            format!("record {id} is not public, but what it adds will be")
        }
    });
    errors.chain(shifts).collect()
}

use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser};

use crate::catalogue::{Details, Operation, Outcome};
use crate::cli::arguments::{ProfileArgs, Selecting, explain_nothing};
use crate::cli::consent::{CommandText, Consent, Proposal};
use crate::cli::console::Console;
use crate::cli::preview;
use crate::cli::session::{Session, Status};
use crate::edit::Repair;
use crate::error::Result;
use crate::text::phrase;

/// How many records of each kind are shown before asking.
const EXAMPLES: usize = 3;

/// Repair faults that have only one right outcome
#[derive(Args)]
#[command(after_help = "Examples:
  fix --dry-run
  fix publisher:northmoor --only vcards,html
  fix id:8 --defaults --profile jorum")]
pub(in crate::cli) struct Arguments {
    #[command(flatten)]
    selecting: Selecting,
    /// Make only these kinds of repair
    #[arg(long, value_name = "KIND", value_delimiter = ',', value_parser = kinds())]
    only: Vec<String>,
    /// Also add the profile's supplied values and defaults
    #[arg(long)]
    defaults: bool,
    #[command(flatten)]
    profile_args: ProfileArgs,
    #[command(flatten)]
    consent: Consent,
}

impl Arguments {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        let query = self.selecting.query()?;
        let records = self.selecting.records()?;
        let mut only = Repair::ALL.to_vec();
        only.retain(|repair| self.only.iter().any(|name| name == repair.name()));
        let repairs = Repair::chosen(&only, self.defaults);

        let profile = self.profile_args.profile.as_deref();
        let mut options = self.consent.options(profile, self.command().finish());
        if !self.consent.dry_run {
            options.records_listed = EXAMPLES;
        }

        let catalogue = session.open()?;
        let console = &mut session.console;
        let proposal = Proposal {
            catalogue: &catalogue,
            edit: Operation::Fix { records, repairs }.into(),
            options,
            consent: self.consent,
        };

        let attempt = proposal.attempt(console)?;
        preview::show_notices(console, &attempt.notices);
        if attempt.matched == 0 {
            console.note(&explain_nothing(&catalogue, &query)?);
            return Ok(Status::Done);
        }
        if attempt.changed == 0 {
            console.note("There is nothing to repair.");
            return Ok(Status::Done);
        }

        show_repairs(console, &attempt);
        proposal.conclude(console, attempt)
    }

    fn command(&self) -> CommandText {
        let only = Some(self.only.join(",")).filter(|kinds| !kinds.is_empty());
        CommandText::new("fix")
            .words([self.selecting.text()])
            .option("--only", only)
            .flag("--defaults", self.defaults)
            .option("--profile", &self.profile_args.profile)
    }
}

fn show_repairs(console: &mut Console, outcome: &Outcome) {
    let Details::Repairs {
        kinds,
        profile,
        errors_removed,
    } = &outcome.details
    else {
        return;
    };

    for kind in kinds {
        console.note(&format!(
            "{} (--only {}): {}",
            kind.repair.description(),
            kind.repair.name(),
            phrase::counted(kind.records, "record")
        ));
        preview::show_records(console, &kind.examples, kind.records);
        console.note("");
    }

    if kinds
        .iter()
        .any(|kind| (kind.examples.len() as u64) < kind.records)
    {
        preview::show_totals(console, outcome);
    }
    let errors = phrase::counted(*errors_removed, "error");
    console.note(&format!("This removes {errors} under {profile}."));
}

fn kinds() -> PossibleValuesParser {
    let kind = |repair: Repair| PossibleValue::new(repair.name()).help(repair.description());
    PossibleValuesParser::new(Repair::ALL.map(kind))
}

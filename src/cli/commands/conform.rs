//! The `conform` command.

use clap::Args;

use crate::catalogue::{ConformRequest, ConformSummary, Details, Operation, Records};
use crate::cli::arguments::{EDITS, ProfileArgs, explain_nothing};
use crate::cli::conforming;
use crate::cli::consent::{CommandText, Consent, Proposal};
use crate::cli::console::Console;
use crate::cli::preview;
use crate::cli::session::{Session, Status};
use crate::edit::{Assignment, Gap};
use crate::error::Result;
use crate::query::Query;
use crate::text::phrase;

/// How many records are shown before asking.
const EXAMPLES: usize = 1;
/// How many kinds of work are listed at the end.
const GAPS_SHOWN: usize = 10;

/// Take every safe step toward a profile, and say what is left
#[derive(Args)]
#[command(override_usage = "lomcat conform [OPTIONS] [QUERY] [FIELD=VALUE]...")]
#[command(after_help = "Examples:
  conform --profile jorum
  conform publisher=\"Kelderby Museum\" rights=\"Free for schools\" --profile jorum
  conform publisher:kelderby key-stage=KS2 --profile mla --dry-run")]
pub(in crate::cli) struct Arguments {
    /// A query [default: every record], and FIELD=VALUE for the records that lack the field
    #[arg(value_name = EDITS)]
    words: Vec<String>,
    #[command(flatten)]
    profile_args: ProfileArgs,
    #[command(flatten)]
    consent: Consent,
}

impl Arguments {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        let query = Query::from_arguments(&self.query_words())?;
        let mut values = self.words.clone();
        values.retain(|word| Assignment::is_one(word));
        let mut request = ConformRequest {
            records: Records::all_or(query.clone()),
            values,
            mappings: Vec::new(),
        };

        let catalogue = session.open()?;
        let text = self.query_words().join(" ");
        self.profile_args.note_if_meant(session, "conform", &text);

        let console = &mut session.console;
        if catalogue.count(&query)? == 0 {
            console.note(&explain_nothing(&catalogue, &query)?);
            return Ok(Status::Done);
        }

        let profile = self.profile_args.profile.as_deref();
        if console.is_attended && !self.consent.yes && !self.consent.dry_run {
            conforming::ask(console, &catalogue, profile, &mut request)?;
        }

        let command = self.command("conform", &request.values);
        let mut options = self.consent.options(profile, Some(command));
        if !self.consent.dry_run {
            options.records_listed = EXAMPLES;
        }
        let proposal = Proposal {
            catalogue: &catalogue,
            edit: Operation::Conform(request).into(),
            options,
            consent: self.consent,
        };
        self.put(console, &proposal)
    }

    fn put(&self, console: &mut Console, proposal: &Proposal) -> Result<Status> {
        let mut attempt = console.with_progress(|console| proposal.attempt(console))?;
        let Details::Conformance(summary) = std::mem::take(&mut attempt.details) else {
            return Ok(Status::Done);
        };
        let records = attempt.matched;

        if attempt.changed == 0 {
            preview::show_notices(console, &attempt.notices);
            console.say_fitted(&format!(
                "There is no safe step to take. {} conform to {}.",
                phrase::share_of_records(summary.conform_now, records),
                summary.profile
            ))?;
            self.show_gaps(console, &summary)?;
            return Ok(Status::Done);
        }

        preview::show(console, &attempt);
        if summary.new_mappings > 0 {
            let mappings = phrase::counted(summary.new_mappings, "mapping");
            console.note(&format!("This remembers {mappings}, for later imports."));
        }
        let before = phrase::share_of_records(summary.conformed_before, records);
        let after = phrase::share_of_records(summary.conform_now, records);
        let profile = &summary.profile;
        if !attempt.is_applied {
            console.note(&format!("{after} would conform to {profile}."));
        }

        let done = phrase::capitalised(&attempt.summary);
        if proposal.settle(console, attempt)? {
            console.say_fitted(&format!("{done}. `undo` reverses it."))?;
        } else if !self.consent.dry_run {
            return Ok(Status::Done);
        }
        console.say_fitted(&format!("Before: {before} conform to {profile}."))?;
        console.say_fitted(&format!("After:  {after} conform to {profile}."))?;
        self.show_gaps(console, &summary)?;
        Ok(Status::Done)
    }

    fn show_gaps(&self, console: &mut Console, summary: &ConformSummary) -> Result<()> {
        let gaps = summary.gaps();
        if gaps.is_empty() {
            return Ok(());
        }

        console.say("\nWhat is left:")?;
        for (gap, records) in gaps.iter().take(GAPS_SHOWN) {
            let command = self.cure(gap, &summary.profile);
            let records = phrase::counted(*records, "record");
            console.say_hanging("  ", &format!("{gap}, in {records}: `{command}`"))?;
        }
        if gaps.len() > GAPS_SHOWN {
            let others = phrase::counted((gaps.len() - GAPS_SHOWN) as u64, "rarer problem");
            let command = self.command("validate", &[]);
            console.say_hanging("  ", &format!("And {others}: `{command}`"))?;
        }

        if let Some(first) = summary.unlisted.first() {
            let schemes = summary.unlisted.iter().map(|scheme| &scheme.source);
            console.say_fitted(&format!(
                "\n{} wants classes of {}, and lomcat knows of no published list. Give a class in \
                 your own words, as in `conform {}=History`. If you have a copy of a list, load it \
                 with `vocab load FILE --source {}`.",
                summary.profile,
                phrase::list(schemes, "and"),
                first.selection,
                phrase::as_argument(&first.source)
            ))?;
        }
        Ok(())
    }

    /// The command that closes a gap.
    fn cure(&self, gap: &Gap, profile: &str) -> String {
        let words = |words: &[&str]| Vec::from_iter(words.iter().map(|word| (*word).to_owned()));

        match gap {
            Gap::Setting => "config".to_owned(),
            Gap::Shared(name) => self.command("conform", &[format!("{name}=VALUE")]),
            Gap::Unmapped(_) => self.command("map", &words(&["-o", "map.xlsx"])),
            Gap::Unclassified(scheme) => {
                let command = CommandText::new("suggest")
                    .words([self.query_text()])
                    .words(["--scheme", scheme, "--apply"]);
                command.finish().unwrap_or_default()
            }
            Gap::Particular { element, rule, .. } => {
                let condition = Query::failing(profile, *element, rule);
                self.command("export", &words(&[&condition, "-o", "review.xlsx"]))
            }
        }
    }

    /// A command for the same records and the same profile.
    fn command(&self, name: &str, rest: &[String]) -> String {
        let command = CommandText::new(name)
            .words([self.query_text()])
            .words(rest)
            .option("--profile", &self.profile_args.profile);
        command.finish().unwrap_or_default()
    }

    fn query_words(&self) -> Vec<String> {
        let mut words = self.words.clone();
        words.retain(|word| !Assignment::is_one(word));
        words
    }

    fn query_text(&self) -> String {
        Query::text_of(&self.query_words())
    }
}

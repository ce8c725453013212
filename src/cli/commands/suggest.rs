//! The `suggest` command.

use clap::Args;

use crate::catalogue::{Catalogue, Commit, Decisions, Operation};
use crate::cli::arguments::{SCHEME, Selecting, explain_nothing};
use crate::cli::classifying::{Answer, KEYS, Turn};
use crate::cli::consent::{CommandText, Consent, Proposal};
use crate::cli::console::Console;
use crate::cli::listing::LimitArgs;
use crate::cli::session::{Session, Status};
use crate::error::{Error, Result};
use crate::format::table::{Cell, Row};
use crate::query::Query;
use crate::report::suggest::{Classifier, Suggestion};
use crate::text::phrase;

const COLUMNS: [&str; 6] = ["record", "rank", "code", "label", "confidence", "basis"];

/// Suggest classes for the records that lack one
#[derive(Args)]
#[command(after_help = "Examples:
  suggest --scheme jacs
  suggest --scheme ldcs --above 0.5 --dry-run
  suggest --scheme jacs --format csv")]
pub(in crate::cli) struct Arguments {
    #[command(flatten)]
    selecting: Selecting,
    /// A scheme from `vocab list` or `browse`, such as jacs or ldcs
    #[arg(long, value_name = SCHEME)]
    scheme: String,
    /// Go through the records, and choose a class for each with one key
    #[arg(long)]
    apply: bool,
    /// Give records their first suggestion, marked as unconfirmed, if its confidence is at least this
    #[arg(long, value_name = "CONFIDENCE", value_parser = confidence)]
    above: Option<f32>,
    /// Accept the unconfirmed classes that the records have
    #[arg(long, conflicts_with_all = ["apply", "above"])]
    accept: bool,
    #[command(flatten)]
    limit_args: LimitArgs,
    #[command(flatten)]
    consent: Consent,
}

/// What each way of running the command works with.
struct Job<'a> {
    catalogue: &'a Catalogue,
    classifier: &'a Classifier,
    query: &'a Query,
}

impl Arguments {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        let query = self.selecting.query()?;
        let catalogue = session.open()?;
        let console = &mut session.console;

        let is_asked = self.apply && self.above.is_none();
        if is_asked && !console.is_attended {
            return Err(Error::Request(
                "there is no terminal to ask at. --above 0.9 applies the surest suggestions unasked"
                    .to_owned(),
            ));
        }

        let classifier = console.with_progress(|_| catalogue.classifier(&self.scheme))?;
        if catalogue.count_matches(&query)? == 0 {
            console.note(&explain_nothing(&catalogue, &query)?);
        }
        let job = Job {
            catalogue: &catalogue,
            classifier: &classifier,
            query: &query,
        };

        if let Some(least) = self.above {
            let decisions =
                console.with_progress(|_| catalogue.proposals_above(&classifier, &query, least))?;
            self.put(console, &job, decisions)
        } else if self.accept {
            self.put(console, &job, catalogue.acceptances(&classifier, &query)?)
        } else if is_asked {
            self.go_through(console, &job)
        } else {
            self.list(console, &job)
        }
    }

    /// The limit is on records. Only a table has titles.
    fn list(&self, console: &mut Console, job: &Job) -> Result<Status> {
        let presentation = self.limit_args.presentation;
        let mut quota = self.limit_args.quota(console);
        let mut columns = COLUMNS.to_vec();
        if presentation.is_table() {
            columns.insert(1, "title");
        }

        let mut unconfirmed = 0;
        let mut without_clue = 0;
        let most = self.limit_args.limit(console);
        let mut listing = presentation.begin(console, columns)?;
        job.catalogue.each_with_suggestions(
            job.classifier,
            job.query,
            most,
            |lacking, suggestions| {
                if !lacking.unconfirmed.is_empty() {
                    unconfirmed += 1;
                    return Ok(());
                }
                if !quota.admits() {
                    return Ok(());
                }

                without_clue += u64::from(suggestions.is_empty());
                for (rank, suggestion) in (1_u64..).zip(suggestions) {
                    let mut row: Row = vec![lacking.id.into()];
                    if presentation.is_table() {
                        row.push((rank == 1).then(|| lacking.record.title()).into());
                    }
                    row.push(rank.into());
                    row.extend(cells(suggestion));
                    listing.row(row)?;
                }
                Ok(())
            },
        )?;
        let rows = listing.finish()?;

        self.limit_args.note_if_over(console, &quota, "record");
        if without_clue > 0 {
            let records = phrase::counted(without_clue, "record");
            console.note(&format!("No word points to any class in {records}."));
        }
        if unconfirmed > 0 {
            let records = phrase::counted(unconfirmed, "record");
            console.note(&format!("Left out for an unconfirmed class: {records}."));
        }
        if quota.total() + unconfirmed == 0 {
            note_none_lacks(console, job)?;
        } else if presentation.is_table() && rows + unconfirmed > 0 {
            let command = self.command().flag("--apply", true).finish();
            console.note(&format!(
                "{} `{}` goes through them.",
                job.classifier.how_it_learnt(),
                command.unwrap_or_default()
            ));
        }
        Ok(Status::Done)
    }

    /// Each answer is its own consent, so there is no further question.
    fn go_through(&self, console: &mut Console, job: &Job) -> Result<Status> {
        let mut ids = Vec::new();
        job.catalogue
            .each_unclassified(job.classifier, job.query, |lacking| {
                ids.push(lacking.id);
                Ok(())
            })?;
        if let Some(limit) = self.limit_args.asked() {
            ids.truncate(limit as usize);
        }
        if ids.is_empty() {
            note_none_lacks(console, job)?;
            return Ok(Status::Done);
        }

        console.say_fitted(&format!("{} {KEYS}", job.classifier.how_it_learnt()))?;
        let mut decisions = Decisions::none(job.classifier);
        for (number, id) in (1..).zip(&ids) {
            let record = match job.catalogue.record(*id) {
                Err(Error::Deleted(_)) => continue,
                record => record?,
            };
            let turn = Turn {
                classifier: job.classifier,
                heading: format!("{number}/{}  id:{id}", ids.len()),
                record: &record,
            };
            match turn.take(console)? {
                Answer::Decided(decided) => decisions.add(*id, decided),
                Answer::Skip => {}
                Answer::Stop => break,
            }
        }

        let proposal = self.proposal(job, decisions);
        if self.consent.dry_run {
            let attempt = proposal.attempt(console)?;
            return proposal.put(console, attempt);
        }
        let outcome = job.catalogue.run(
            &proposal.edit,
            &proposal.options,
            Commit::Always,
            &mut |_| {},
        )?;
        if outcome.changed == 0 {
            console.note("Nothing was changed.");
            return Ok(Status::Done);
        }
        proposal.conclude(console, outcome)
    }

    fn put(&self, console: &mut Console, job: &Job, decisions: Decisions) -> Result<Status> {
        if decisions.by_record.is_empty() {
            console.note(match self.above {
                Some(_) => "No suggestion is as sure as that, so nothing was changed.",
                None => "None of the records has an unconfirmed class of that scheme.",
            });
            return Ok(Status::Done);
        }

        let proposal = self.proposal(job, decisions);
        let attempt = proposal.attempt(console)?;
        let status = proposal.put(console, attempt)?;
        if self.above.is_some() {
            console.note(&format!(
                "Such classes are unconfirmed until a person accepts them, which \
                 `suggest weak:unconfirmed --scheme {} --apply` goes through.",
                phrase::as_argument(&self.scheme)
            ));
        }
        Ok(status)
    }

    fn proposal<'c>(&self, job: &Job<'c>, decisions: Decisions) -> Proposal<'c> {
        let command = self
            .command()
            .flag("--apply", self.apply)
            .option("--above", self.above.map(|least| least.to_string()))
            .flag("--accept", self.accept);

        Proposal {
            catalogue: job.catalogue,
            edit: Operation::Classify(decisions).into(),
            options: self.consent.options(None, command.finish()),
            consent: self.consent,
        }
    }

    fn command(&self) -> CommandText {
        CommandText::new("suggest")
            .words([self.selecting.text()])
            .option("--scheme", [&self.scheme])
    }
}

fn cells(suggestion: Suggestion) -> [Cell; 4] {
    let hundredths = f64::from((suggestion.confidence * 100.0).round());
    [
        suggestion.class.code.into(),
        suggestion.class.label.into(),
        Cell::Real(hundredths / 100.0),
        suggestion.words.join(", ").into(),
    ]
}

fn note_none_lacks(console: &mut Console, job: &Job) -> Result<()> {
    if job.catalogue.count_matches(job.query)? > 0 {
        let scheme = &job.classifier.scheme;
        console.note(&format!("Each of the records has a class of {scheme}."));
    }
    Ok(())
}

fn confidence(text: &str) -> Result<f32, String> {
    match text.parse() {
        Ok(number) if (0.0..=1.0).contains(&number) => Ok(number),
        _ => Err("a confidence is a number from 0 to 1, such as 0.9".to_owned()),
    }
}

use clap::Args;

use crate::catalogue::{Catalogue, Operation, Setting};
use crate::cli::arguments::record_id;
use crate::cli::consent::{Consent, Proposal};
use crate::cli::preview;
use crate::cli::prompt::ask;
use crate::cli::session::{Session, Status};
use crate::edit::Annotation;
use crate::error::Result;
use crate::model::RecordId;

/// Add a review to a record, with its author, today's date and stars
#[derive(Args)]
#[command(after_help = "Examples:
  annotate 3 Worked well with Year 9 --stars 4 --author \"Ada Fell <ada@example.org>\"")]
pub(in crate::cli) struct Arguments {
    /// The number that `find` shows
    #[arg(value_parser = record_id)]
    id: RecordId,
    /// What the reviewer says
    comment: Vec<String>,
    /// From 1 to 5
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..=5))]
    stars: Option<u8>,
    /// The reviewer [default: the name in `config`]
    #[arg(long, value_name = "NAME")]
    author: Option<String>,
    #[command(flatten)]
    consent: Consent,
}

impl Arguments {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        let catalogue = session.open()?;
        let console = &mut session.console;
        let mut review = Annotation {
            author: self.author,
            comment: self.comment.join(" "),
            stars: self.stars,
        };
        if console.is_attended {
            // Nobody should type a review of a record that is not there.
            catalogue.record(self.id)?;
            ask_for_the_rest(&catalogue, &mut review)?;
        }

        // A review takes nothing away, so it needs no question.
        let consent = Consent {
            yes: true,
            ..self.consent
        };
        let proposal = Proposal {
            catalogue: &catalogue,
            edit: Operation::Annotate {
                id: self.id,
                review,
            }
            .into(),
            options: consent.options(None, None),
            consent,
        };
        let attempt = proposal.attempt(console)?;
        if consent.dry_run {
            preview::show(console, &attempt);
        }
        proposal.conclude(console, attempt)
    }
}

fn ask_for_the_rest(catalogue: &Catalogue, review: &mut Annotation) -> Result<()> {
    if review.author.is_none() && catalogue.setting(&Setting::NAME)?.is_none() {
        review.author = Some(ask("Reviewer: ", &[])?);
    }
    if review.comment.trim().is_empty() && review.stars.is_none() {
        review.comment = ask("Review: ", &[])?;
    }
    Ok(())
}

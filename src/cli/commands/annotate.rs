use clap::Args;

use crate::catalogue::Setting;
use crate::cli::arguments::record_id;
use crate::cli::consent::Consent;
use crate::cli::prompt::ask;
use crate::cli::session::{Session, Status};
use crate::edit::compose::{self, leaf};
use crate::edit::typed;
use crate::error::{Error, Result};
use crate::model::{Element, Node, RecordId, date};
use crate::query::Query;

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
        let (catalogue, id, console) = (session.open()?, self.id, &mut session.console);
        catalogue.record(id)?;
        let given_or_asked = |given: Option<String>, prompt: &str| match given
            .filter(|text| !text.trim().is_empty())
        {
            None if console.is_attended => ask(prompt, &[]),
            given => Ok(given.unwrap_or_default()),
        };
        let author = given_or_asked(
            self.author.clone().or(catalogue.setting(&Setting::NAME)?),
            "Reviewer: ",
        )?;
        let comment = if self.stars.is_some() {
            self.comment.join(" ")
        } else {
            given_or_asked(Some(self.comment.join(" ")), "Review: ")?
        };
        if author.is_empty() {
            return Err(Error::Request(
                "a review needs its author. Give --author NAME, or set `config name`".to_owned(),
            ));
        } else if comment.is_empty() && self.stars.is_none() {
            return Err(Error::Request(
                "a review needs a comment, --stars or both".to_owned(),
            ));
        }
        let parts = [
            (
                Element::ANNOTATOR,
                typed::vcard(&author, self.author.is_none()),
            ),
            (Element::ANNOTATION_DATE, date::today()),
            (Element::COMMENT, comment),
            (
                Element::STARS,
                self.stars.map_or(String::new(), |stars| stars.to_string()),
            ),
        ];
        let review = Node::group(
            Element::ANNOTATION,
            parts.map(|(element, text)| leaf(element, &text, None)),
        );
        let review = compose::finish(review, &mut Vec::new()).root;
        let (change, _) = catalogue.stage_edit(
            &Query::of_record(id),
            |_, record| record.root.adopt(review.clone()),
            &mut |_, _, _| {},
        )?;
        self.consent.conclude(
            console,
            change,
            0,
            &format!("annotate {id}"),
            &format!("added a review to record {id}"),
        )
    }
}

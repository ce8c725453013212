use clap::{ArgAction, Args};

use crate::catalogue::{Edit, Operation, Records};
use crate::cli::arguments::{EDITS, ProfileArgs, explain_nothing};
use crate::cli::consent::{CommandText, Consent, Proposal, chosen_records};
use crate::cli::session::{Session, Status};
use crate::edit::{Assignment, Column, Replacement, Transfer};
use crate::error::{Error, Result};
use crate::text::phrase;

/// Change fields of the records that match a query
#[derive(Args)]
#[command(
    override_usage = "lomcat set [OPTIONS] <QUERY> <FIELD=VALUE>...\n       lomcat set [OPTIONS] <QUERY> <FIELD> --replace <OLD> <NEW>\n       lomcat set [OPTIONS] <QUERY> --move <EXTRA> <FIELD>"
)]
#[command(after_help = "Examples:
  set id:3 difficulty=easy time=\"45 min\"
  set publisher:kelderby keyword+=museums keyword-=romans version=
  set --all location --replace http:// https://
  set --all --move extra[Topics] keyword --split \";\"")]
pub(in crate::cli) struct Arguments {
    /// A query, and then FIELD=VALUE to replace, += to add, -= to remove, or FIELD= to clear
    #[arg(value_name = EDITS, required_unless_present = "transfer")]
    words: Vec<String>,
    /// Take every record
    #[arg(long)]
    all: bool,
    /// Replace text within the field that is named after the query
    #[arg(long, num_args = 2, value_names = ["OLD", "NEW"], action = ArgAction::Append, allow_hyphen_values = true)]
    replace: Vec<String>,
    /// Replace only values that are OLD as a whole
    #[arg(long, requires = "replace")]
    whole: bool,
    /// Move an extra column, named as extra[HEADER], into a field
    #[arg(long = "move", num_args = 2, value_names = ["EXTRA", "FIELD"], action = ArgAction::Set, conflicts_with = "replace")]
    transfer: Vec<String>,
    /// Split each cell that is moved at this text
    #[arg(long, value_name = "TEXT", requires = "transfer")]
    split: Option<String>,
    #[command(flatten)]
    profile_args: ProfileArgs,
    #[command(flatten)]
    consent: Consent,
}

impl Arguments {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        let (query_words, rest) = self.words.split_at(self.end_of_query()?);
        let records = chosen_records(query_words, self.all)?;
        let query = records.query()?;
        let edit = self.edit(records, rest)?;
        let profile = self.profile_args.profile.as_deref();

        let catalogue = session.open()?;
        let console = &mut session.console;
        let proposal = Proposal {
            catalogue: &catalogue,
            edit,
            options: self.consent.options(profile, self.command().finish()),
            consent: self.consent,
        };

        let attempt = proposal.attempt(console)?;
        if attempt.matched == 0 {
            console.note(&explain_nothing(&catalogue, &query)?);
            return Ok(Status::Done);
        }
        if attempt.changed == 0 {
            let records = phrase::counted(attempt.matched, "record");
            console.note(&format!("There was nothing to change in {records}."));
            return Ok(Status::Done);
        }
        proposal.put(console, attempt)
    }

    /// The query comes before the assignments, or else before the one field of a replacement.
    fn end_of_query(&self) -> Result<usize> {
        let first_assignment = self.words.iter().position(|word| Assignment::is_one(word));
        if !self.transfer.is_empty() {
            return match first_assignment {
                Some(_) => Err(Error::Request(
                    "--move takes a query, and no FIELD=VALUE".to_owned(),
                )),
                None => Ok(self.words.len()),
            };
        }
        if self.replace.is_empty() {
            return first_assignment.ok_or_else(|| {
                Error::Request("say what to change, as in set id:3 type=exercise".to_owned())
            });
        }

        let ends_in_field = self.words.last().is_some_and(|word| {
            let name = word.split('[').next().unwrap_or(word);
            !name.contains(':')
        });
        let lacks_text = self.replace.chunks(2).any(|pair| pair[0].is_empty());
        if first_assignment.is_some() || !ends_in_field || lacks_text {
            return Err(Error::Request(
                "--replace needs one field and a text, as in set id:3 title --replace OLD NEW"
                    .to_owned(),
            ));
        }
        Ok(self.words.len() - 1)
    }

    /// `words` are those that follow the query.
    fn edit(&self, records: Records, words: &[String]) -> Result<Edit> {
        if let [from, to] = &self.transfer[..] {
            let transfer = Transfer::new(from, to, self.split.as_deref())?;
            return Ok(Operation::Transfer { records, transfer }.into());
        }

        match words {
            [field] if !self.replace.is_empty() => {
                let pairs = self.replace.chunks(2);
                let replacement = Replacement {
                    column: Column::named(field)?,
                    pairs: pairs
                        .map(|pair| (pair[0].clone(), pair[1].clone()))
                        .collect(),
                    is_whole: self.whole,
                };
                Ok(Operation::Replace {
                    records,
                    replacement,
                }
                .into())
            }
            _ => Edit::set(records, words),
        }
    }

    fn command(&self) -> CommandText {
        let mut command = CommandText::new("set")
            .flag("--all", self.all)
            .words(&self.words)
            .flag("--whole", self.whole);
        for pair in self.replace.chunks(2) {
            command = command.option("--replace", pair);
        }
        for pair in self.transfer.chunks(2) {
            command = command.option("--move", pair);
        }
        command
            .option("--split", &self.split)
            .option("--profile", &self.profile_args.profile)
    }
}

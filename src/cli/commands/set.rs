use clap::{ArgAction, Args};

use crate::cli::arguments::{EDITS, ProfileArgs, explain_nothing};
use crate::cli::consent::{Consent, command_line, deliberate_query};
use crate::cli::preview::Preview;
use crate::cli::session::{Session, Status};
use crate::edit::{Assignment, Column, Replacement};
use crate::error::{Error, Result};
use crate::model::{Record, RecordId};
use crate::text::phrase;

/// The same mistake would be in every record, so only the first few are checked for it.
const RECORDS_CHECKED: u64 = 20;

/// Change fields of the records that match a query
#[derive(Args)]
#[command(
    override_usage = "lomcat set [OPTIONS] <QUERY> <FIELD=VALUE>...\n       lomcat set [OPTIONS] <QUERY> <FIELD> --replace <OLD> <NEW>"
)]
#[command(after_help = "Examples:
  set id:3 difficulty=easy time=\"45 min\"
  set publisher:kelderby keyword+=museums keyword-=romans version=
  set --all location --replace http:// https://")]
pub(in crate::cli) struct Arguments {
    /// A query, and then FIELD=VALUE to replace, += to add, -= to remove, or FIELD= to clear
    #[arg(value_name = EDITS, required = true)]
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
    #[command(flatten)]
    profile_args: ProfileArgs,
    #[command(flatten)]
    consent: Consent,
}

impl Arguments {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        let (query, assignments, replacement) = self.parts()?;
        let (query, catalogue) = (deliberate_query(query, self.all)?, session.open()?);
        self.profile_args.with_editor(&catalogue, |editor| {
            let (mut preview, mut warning, mut checked) = (Preview::new(self.consent), None, 0);
            let edit = |_: RecordId, record: &mut Record| {
                assignments
                    .iter()
                    .for_each(|assignment| editor.assign(record, assignment));
                replacement
                    .iter()
                    .for_each(|replacement| editor.replace(record, replacement));
            };
            let mut observe = |id: RecordId, old: Option<&Record>, new: Option<&Record>| {
                preview.add(id, old, new);
                checked += 1;
                if let Some((old, new)) = old
                    .zip(new)
                    .filter(|_| warning.is_none() && checked <= RECORDS_CHECKED)
                {
                    warning = editor
                        .checker
                        .new_errors(old, new)
                        .pop()
                        .map(|error| format!("warning: record {id}: {}", error.message));
                }
            };
            let (change, altered) = catalogue.stage_edit(&query, edit, &mut observe)?;
            let console = &mut session.console;
            if altered == 0 {
                console.note(&match catalogue.count(&query)? {
                    0 => explain_nothing(&catalogue, &query)?,
                    count => format!(
                        "There was nothing to change in {}.",
                        phrase::counted(count, "record")
                    ),
                });
                return Ok(Status::Done);
            }
            preview.show(console);
            warning.iter().for_each(|warning| console.note(warning));
            self.consent.conclude(
                console,
                change,
                altered,
                &self.command(),
                &format!("changed {}", phrase::counted(altered, "record")),
            )
        })
    }

    fn parts(&self) -> Result<(&[String], Vec<Assignment>, Option<Replacement>)> {
        let (query, rest) = self.words.split_at(
            self.words
                .iter()
                .position(|word| Assignment::is_one(word))
                .unwrap_or(self.words.len()),
        );
        let pairs: Vec<(String, String)> = self
            .replace
            .chunks(2)
            .map(|pair| (pair[0].clone(), pair[1].clone()))
            .collect();
        match query.split_last() {
            _ if pairs.is_empty() && !rest.is_empty() => Ok((
                query,
                rest.iter()
                    .map(|text| Assignment::parse(text))
                    .collect::<Result<_>>()?,
                None,
            )),
            _ if pairs.is_empty() => Err(Error::Request(
                "say what to change, as in set id:3 type=exercise".to_owned(),
            )),
            Some((field, query))
                if rest.is_empty()
                    && !field.contains(':')
                    && pairs.iter().all(|(old, _)| !old.is_empty()) =>
            {
                Ok((
                    query,
                    Vec::new(),
                    Some(Replacement {
                        column: Column::named(field)?,
                        pairs,
                        is_whole: self.whole,
                    }),
                ))
            }
            _ => Err(Error::Request(
                "--replace needs one field and a text, as in set id:3 title --replace OLD NEW"
                    .to_owned(),
            )),
        }
    }

    fn command(&self) -> String {
        let replacing = self
            .replace
            .chunks(2)
            .flat_map(|pair| ["--replace", &pair[0], &pair[1]]);
        command_line(
            "set",
            self.all
                .then_some("--all")
                .into_iter()
                .chain(self.words.iter().map(String::as_str))
                .chain(replacing),
        )
    }
}

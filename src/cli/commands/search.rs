//! The `search` command.

use clap::Args;

use crate::catalogue::{Catalogue, Findings, HitColumns, Reading};
use crate::cli::arguments::{FIELDS, WORDS, explain_nothing};
use crate::cli::console::Console;
use crate::cli::listing::LimitArgs;
use crate::cli::session::{Session, Status};
use crate::error::Result;
use crate::query::Query;
use crate::text::phrase;

/// What a person is shown, unless they ask for other columns.
const TABLE_COLUMNS: [&str; 3] = ["id", "title", "excerpt"];
/// What a program is given. These are the columns of `find`.
const DATA_COLUMNS: [&str; 4] = ["id", "title", "type", "publisher"];

/// List the best records for whatever you type, forgiving plurals, spellings and slips
#[derive(Args)]
#[command(
    after_help = "It looks in titles, descriptions, keywords, subjects, names and identifiers.
Words in quotation marks, and conditions such as type:exercise, must match exactly.

Examples:
  search what do we have on volcanoes for 9-year-olds?
  search free roman cookery KS2
  search castles type:exercise --columns id,title,age,match"
)]
pub(in crate::cli) struct Arguments {
    /// Words, a question, a title, a name or an identifier
    #[arg(value_name = WORDS, allow_negative_numbers = true)]
    words: Vec<String>,
    /// The fields to show. `excerpt` is the matching words in their context, and `match` says
    /// whether a record has all the words or some
    #[arg(long, value_name = FIELDS, value_delimiter = ',')]
    columns: Vec<String>,
    #[command(flatten)]
    limit_args: LimitArgs,
}

impl Arguments {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        let is_table = self.limit_args.presentation.is_table();
        let names = self.column_names();
        let mut columns = HitColumns::named(&names)?;
        columns.marks_titles = is_table && self.columns.is_empty();

        let catalogue = session.open()?;
        let console = &mut session.console;
        let limit = self
            .limit_args
            .limit(console)
            .and_then(|limit| limit.try_into().ok());
        let findings =
            catalogue.search(&self.text(), &Query::all(), limit.unwrap_or(usize::MAX))?;
        for reading in &findings.readings {
            // With nothing found, a wish has had no effect.
            if !findings.all.is_empty() || !matches!(reading, Reading::Preferred { .. }) {
                console.note(&reading.to_string());
            }
        }

        let shown = findings.best.len();
        let end_of_first = if is_table {
            findings.with_every_word.min(shown)
        } else {
            shown
        };
        for (number, part) in [0..end_of_first, end_of_first..shown]
            .into_iter()
            .enumerate()
        {
            if number > 0 && part.is_empty() {
                break;
            }
            if number > 0 {
                console.say_boldly("With only some of the words:")?;
            }

            let mut listing = self.limit_args.presentation.begin(console, &names)?;
            catalogue.list_hits(&findings, part, &columns, |row| listing.row(row))?;
            listing.finish()?;
        }

        if is_table {
            self.note_total(console, &catalogue, &findings)?;
        }
        Ok(Status::Done)
    }

    /// The system's shell has eaten the quotation marks of any argument with a space in it.
    fn text(&self) -> String {
        match self.words.as_slice() {
            [whole] => whole.clone(),
            words => Query::text_of(words),
        }
    }

    fn column_names(&self) -> Vec<String> {
        match self.columns.as_slice() {
            [] if self.limit_args.presentation.is_table() => TABLE_COLUMNS.map(String::from).into(),
            [] => DATA_COLUMNS.map(String::from).into(),
            names => names.iter().map(|name| name.trim().to_owned()).collect(),
        }
    }

    fn note_total(
        &self,
        console: &mut Console,
        catalogue: &Catalogue,
        findings: &Findings,
    ) -> Result<()> {
        let total = findings.all.len() as u64;
        if total == 0 {
            let narrowing = findings.narrowing.clone().unwrap_or_else(Query::all);
            if catalogue.count_matches(&narrowing)? == 0 {
                console.note(&explain_nothing(catalogue, &narrowing)?);
            } else {
                console.note("Nothing was found.");
            }
            return Ok(());
        }

        let with_every_word = findings.with_every_word as u64;
        let records = phrase::counted(total, "record");
        if with_every_word == total {
            console.note(&format!("{records}."));
        } else {
            console.note(&format!(
                "{records}, {} with every word.",
                phrase::number(with_every_word)
            ));
        }

        let shown = findings.best.len();
        if (shown as u64) < total {
            console.note(&format!(
                "These are the best {shown}. --limit N lists more."
            ));
        }
        Ok(())
    }
}

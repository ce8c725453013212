//! The `find` command.

use clap::Args;

use crate::catalogue::{Catalogue, ListOptions};
use crate::cli::arguments::{FIELD, FIELDS, Selecting, explain_nothing};
use crate::cli::console::Console;
use crate::cli::listing::LimitArgs;
use crate::cli::report_file::{Medium, Reporting};
use crate::cli::session::{Session, Status};
use crate::error::{Error, Result};
use crate::query::Query;
use crate::text::phrase;

/// List the records that match a query, best first
#[derive(Args)]
#[command(after_help = "Examples:
  find volcano
  find type:exercise age:9 --columns id,title,publisher
  find --sort date --reverse --limit 5
  find volcano -o list.xlsx")]
#[command(mut_arg("output", |flag| flag.help("Write the list to a .csv or .xlsx file")))]
pub(in crate::cli) struct Arguments {
    #[command(flatten)]
    selecting: Selecting,
    /// The fields to show
    #[arg(long, value_name = FIELDS, value_delimiter = ',')]
    #[arg(default_value = "id,title,type,publisher")]
    columns: Vec<String>,
    /// Put the records in the order of this field
    #[arg(long, value_name = FIELD)]
    sort: Option<String>,
    /// Put the last first
    #[arg(long)]
    reverse: bool,
    #[command(flatten)]
    reporting: Reporting,
    #[command(flatten)]
    limit_args: LimitArgs,
}

impl Arguments {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        if !matches!(
            self.reporting.medium(),
            Ok(Medium::Screen | Medium::Csv | Medium::Workbook)
        ) {
            let complaint = "a list can be written to a .csv or .xlsx file. \
                             `export` writes whole records, and `publish` makes web pages";
            return Err(Error::Request(complaint.to_owned()));
        }

        self.reporting
            .run(session, |session, medium| self.list(session, medium))
    }

    fn list(&self, session: &mut Session, medium: Medium) -> Result<Status> {
        let query = self.selecting.query()?;
        let mut options = ListOptions::new(&self.columns, self.sort.as_deref())?;
        options.is_reversed = self.reverse;
        options.limit = self.limit_args.limit(&session.console);
        options.is_in_words = medium == Medium::Screen && self.limit_args.presentation.is_table();

        let catalogue = session.open()?;
        let console = &mut session.console;
        let presentation = self.limit_args.presentation;

        let headings = self.columns.iter().map(|name| name.trim());
        let mut listing = presentation.begin(console, headings)?;
        catalogue.list(&query, &options, |row| listing.row(row))?;
        let shown = listing.finish()?;

        if presentation.is_table() {
            self.note_total(console, &catalogue, &query, shown)?;
        }
        Ok(Status::Done)
    }

    fn note_total(
        &self,
        console: &mut Console,
        catalogue: &Catalogue,
        query: &Query,
        shown: u64,
    ) -> Result<()> {
        let limit_args = self.limit_args;
        let total = if Some(shown) == limit_args.limit(console) {
            catalogue.count_matches(query)?
        } else {
            shown
        };

        if total == 0 {
            console.note(&explain_nothing(catalogue, query)?);
        } else if shown == total {
            console.note(&format!("{}.", phrase::counted(total, "record")));
        } else {
            limit_args.note_if_truncated(console, shown, total, "record");
        }
        Ok(())
    }
}

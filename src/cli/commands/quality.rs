use clap::Args;
use clap::builder::PossibleValuesParser;

use crate::catalogue::{Catalogue, Setting};
use crate::cli::arguments::{ProfileArgs, Selecting, explain_nothing};
use crate::cli::bars;
use crate::cli::listing::LimitArgs;
use crate::cli::report_file::{Medium, Reporting};
use crate::cli::session::{Session, Status};
use crate::error::Result;
use crate::report::{Breakdown, Quality};

/// Say how good the records are, and what to mend first
#[derive(Args)]
#[command(after_help = "Examples:
  quality
  quality publisher:kelderby --profile mla -o report.html
  quality --by source --profile jorum")]
pub(in crate::cli) struct Arguments {
    #[command(flatten)]
    selecting: Selecting,
    #[command(flatten)]
    profile_args: ProfileArgs,
    /// Give a table, with a row for each of these
    #[arg(long, value_name = "WHAT", value_parser = PossibleValuesParser::new(Breakdown::ALL.map(Breakdown::name)))]
    by: Option<String>,
    #[command(flatten)]
    reporting: Reporting,
    #[command(flatten)]
    limit_args: LimitArgs,
}

impl Arguments {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        let (query, medium, catalogue) = (
            self.selecting.query()?,
            self.reporting.medium()?,
            session.open()?,
        );
        let rulebook = catalogue.store.rulebook()?;
        let profile = self.profile_args.profile(&rulebook)?;
        let quality = Quality::of(&catalogue.store, &query, rulebook.checker(&profile))?;
        let tables: Vec<Breakdown> = match &self.by {
            _ if medium == Medium::Page => Vec::new(),
            Some(name) => Breakdown::ALL
                .into_iter()
                .filter(|by| by.name() == name)
                .collect(),
            None if medium == Medium::Workbook => Breakdown::ALL.into(),
            None if medium == Medium::Csv || !self.limit_args.presentation.is_table() => {
                vec![Breakdown::Element]
            }
            None => Vec::new(),
        };
        self.reporting.with_tables(session, |session| {
            tables
                .iter()
                .try_for_each(|by| self.list(session, &catalogue, &quality, *by))
        })?;
        if quality.records() == 0 {
            session.console.note(&explain_nothing(&catalogue, &query)?);
        } else if tables.is_empty() {
            let page = quality.page(catalogue.setting(&Setting::NAME)?, &self.selecting.text());
            if medium == Medium::Page {
                self.reporting.write_page(session, &page)
            } else {
                bars::write_page(&mut session.console, &page)
            }?;
        }
        Ok(Status::Done)
    }

    fn list(
        &self,
        session: &mut Session,
        catalogue: &Catalogue,
        quality: &Quality,
        by: Breakdown,
    ) -> Result<()> {
        let limit = if by == Breakdown::Element {
            self.limit_args.asked()
        } else {
            self.limit_args.limit(&session.console)
        };
        let mut listing = self
            .limit_args
            .presentation
            .begin(&mut session.console, by.columns().iter().copied())?;
        let limit = limit
            .and_then(|limit| limit.try_into().ok())
            .unwrap_or(usize::MAX);
        let total = quality.rows(
            by,
            &catalogue.store,
            &self.selecting.text(),
            limit,
            &mut |row| listing.row(row),
        )?;
        let shown = listing.finish()?;
        self.limit_args
            .note_if_truncated(&mut session.console, shown, total, "row");
        Ok(())
    }
}

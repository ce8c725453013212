//! The `quality` command.

use clap::Args;

use crate::catalogue::Catalogue;
use crate::cli::arguments::{ProfileArgs, Selecting, explain_nothing, one_of};
use crate::cli::console::Console;
use crate::cli::listing::LimitArgs;
use crate::cli::report_file::{Medium, Reporting};
use crate::cli::session::{Session, Status};
use crate::cli::{bars, suggested};
use crate::error::Result;
use crate::report::page::NextStep;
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
    #[arg(long, value_name = "WHAT", value_parser = one_of(Breakdown::ALL, Breakdown::name))]
    by: Option<Breakdown>,
    #[command(flatten)]
    reporting: Reporting,
    #[command(flatten)]
    limit_args: LimitArgs,
}

impl Arguments {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        let query = self.selecting.query()?;
        let text = self.selecting.text();
        let catalogue = session.open()?;
        let mut reported = None;

        self.reporting.run(session, |session, medium| {
            let quality = catalogue.quality(&query, self.profile_args.profile.as_deref())?;

            let tables = self.tables(medium);
            for &breakdown in &tables {
                self.list(&mut session.console, &catalogue, &quality, breakdown)?;
            }

            let wording = |step: &NextStep| self.command(step);
            if quality.records() == 0 {
                session.console.note(&explain_nothing(&catalogue, &query)?);
            } else if medium == Medium::Page {
                let page = catalogue.quality_page(&quality, &text)?;
                self.reporting.write_page(session, &page, &wording)?;
            } else if tables.is_empty() {
                let page = catalogue.quality_brief(&quality, &text)?;
                bars::write_page(&mut session.console, &page, &wording)?;
            }

            if medium != Medium::Screen {
                reported = Some(quality);
            }
            Ok(Status::Done)
        })?;

        self.profile_args.note_if_meant(session, "quality", &text);

        if let Some(quality) = reported
            && !catalogue.keep_figures(&quality, &text)?
        {
            session.console.note(
                "The catalogue cannot be written now, so later reports will not chart this one.",
            );
        }
        Ok(Status::Done)
    }

    /// The tables to give. With none, the report is a page of bars.
    fn tables(&self, medium: Medium) -> Vec<Breakdown> {
        match (medium, self.by) {
            (Medium::Page, _) => Vec::new(),
            (_, Some(breakdown)) => vec![breakdown],
            (Medium::Workbook, None) => Breakdown::ALL.into(),
            (Medium::Screen, None) if self.limit_args.presentation.is_table() => Vec::new(),
            (Medium::Screen | Medium::Csv, None) => vec![Breakdown::Element],
        }
    }

    fn list(
        &self,
        console: &mut Console,
        catalogue: &Catalogue,
        quality: &Quality,
        breakdown: Breakdown,
    ) -> Result<()> {
        let limit_args = self.limit_args;
        // The elements are in LOM's order, so the first screenful of them would tell little.
        let limit = match breakdown {
            Breakdown::Element => limit_args.asked(),
            _ => limit_args.limit(console),
        };

        let columns = breakdown.columns().iter().copied();
        let mut listing = limit_args.presentation.begin(console, columns)?;
        let wording = |step: &NextStep| self.command(step);
        let total =
            catalogue.quality_rows(quality, breakdown, limit, &wording, |row| listing.row(row))?;
        let shown = listing.finish()?;

        limit_args.note_if_truncated(console, shown, total, "row");
        Ok(())
    }

    fn command(&self, step: &NextStep) -> Option<String> {
        suggested::next_step(step, &self.selecting.text())
    }
}

//! The `crosswalk` command.

use clap::Args;

use crate::catalogue::{CrosswalkTarget, ExportOptions};
use crate::cli::arguments::{FormatArgs, Selecting, TARGET, explain_nothing};
use crate::cli::console::Console;
use crate::cli::listing::LimitArgs;
use crate::cli::report_file::{Medium, Reporting};
use crate::cli::session::{Session, Status};
use crate::cli::{bars, suggested};
use crate::error::{Error, Result};
use crate::format::losses::LossTotals;
use crate::format::table::Cell;
use crate::model::Element;
use crate::query::Query;
use crate::report::Losses;
use crate::report::page::{NextStep, Page};

const TERMS_SHOWN: usize = 10;

/// Say what exporting to a format would lose, or what moving to a profile would take
#[derive(Args)]
#[command(after_help = "\
A value is kept if importing the export gives it back in the same element.

Examples:
  crosswalk dc
  crosswalk jsonld castle --details
  crosswalk dc -o losses.html
  crosswalk ims-1.1 --mapping
  crosswalk mla publisher:northmoor")]
pub(in crate::cli) struct Arguments {
    /// A format, as for `export --to`, or a profile
    #[arg(value_name = TARGET)]
    target: String,
    #[command(flatten)]
    selecting: Selecting,
    /// List each value that is lost or altered, with the reason
    #[arg(long)]
    details: bool,
    /// Print the mapping itself, which needs no records
    #[arg(long, conflicts_with_all = ["details", "query"])]
    mapping: bool,
    #[command(flatten)]
    format_args: FormatArgs,
    #[command(flatten)]
    reporting: Reporting,
    #[command(flatten)]
    limit_args: LimitArgs,
}

impl Arguments {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        if self.reporting.medium()? == Medium::Page && self.mapping {
            let complaint = "--mapping is a table. Name a .csv or .xlsx file";
            return Err(Error::Request(complaint.to_owned()));
        }
        let query = self.selecting.query()?;

        match CrosswalkTarget::named(&self.target, &session.rulebook()?)? {
            CrosswalkTarget::Format(format) => {
                self.run_on_format(session, &query, &self.format_args.options(format)?)
            }
            CrosswalkTarget::Profile(name) if self.mapping || self.details => {
                Err(Error::Request(format!(
                    "{name} is a profile. `profile show {name}` gives its rules, and \
                     `validate --profile {name}` the details"
                )))
            }
            CrosswalkTarget::Profile(name) => self.reporting.run(session, |session, medium| {
                self.report_migration(session, medium, &query, &name)?;
                Ok(Status::Done)
            }),
        }
    }

    fn run_on_format(
        &self,
        session: &mut Session,
        query: &Query,
        options: &ExportOptions,
    ) -> Result<Status> {
        self.reporting.run(session, |session, medium| {
            if self.mapping {
                self.list_mapping(&mut session.console, options)?;
            } else if self.details && medium != Medium::Page {
                self.list_details(session, query, options)?;
            } else {
                self.report_losses(session, medium, query, options)?;
            }
            Ok(Status::Done)
        })
    }

    fn list_mapping(&self, console: &mut Console, options: &ExportOptions) -> Result<()> {
        let columns = ["element", "name", "target", "note"];
        let rows = options.mapping().into_iter().map(|row| {
            let element = row.element;
            [element.number(), element.name(), &row.target, &row.note].map(Cell::from)
        });

        self.limit_args.presentation.list(console, columns, rows)?;
        Ok(())
    }

    fn list_details(
        &self,
        session: &mut Session,
        query: &Query,
        options: &ExportOptions,
    ) -> Result<()> {
        let catalogue = session.open()?;
        let console = &mut session.console;
        let mut quota = self.limit_args.quota(console);

        let columns = ["record", "element", "name", "value", "fate", "reason"];
        let mut listing = self.limit_args.presentation.begin(console, columns)?;
        catalogue.each_loss(query, options, |id, item, entry| {
            if !quota.admits() {
                return Ok(());
            }
            listing.row(vec![
                id.into(),
                item.element().map(Element::number).into(),
                item.name().into(),
                item.text().into(),
                entry.fate.name().into(),
                entry.reason.into(),
            ])
        })?;
        listing.finish()?;

        if quota.total() == 0 {
            console.note("Nothing would be lost or altered.");
        }
        self.limit_args.note_if_over(console, &quota, "value");
        Ok(())
    }

    fn report_losses(
        &self,
        session: &mut Session,
        medium: Medium,
        query: &Query,
        options: &ExportOptions,
    ) -> Result<()> {
        let catalogue = session.open()?;
        let losses = catalogue.losses(query, options)?;
        let has_records = losses.summary.records > 0;

        if medium == Medium::Page && has_records {
            let page = losses.page(&catalogue.scope(&self.selecting.text())?);
            return self.write_page(session, &page);
        }

        let console = &mut session.console;
        let is_for_reading = medium == Medium::Screen && self.limit_args.presentation.is_table();
        if has_records && is_for_reading {
            console.say_fitted(&losses.headline())?;
            bars::write_sections(console, losses.missed().as_slice(), &|_| None)?;
            console.say_boldly("\nEvery field")?;
        }
        self.list_elements(console, &losses)?;

        if !has_records {
            console.note(&explain_nothing(&catalogue, query)?);
        } else if is_for_reading {
            self.list_altered_terms(console, &losses)?;
            self.list_worst_records(console, &losses)?;
            console.say_fitted(&format!("\n{}", losses.verdict()))?;
        }
        Ok(())
    }

    fn list_elements(&self, console: &mut Console, losses: &Losses) -> Result<()> {
        let columns = [
            "element",
            "name",
            "target",
            "values",
            "kept",
            "approximated",
            "lost",
        ];
        let rows = losses.by_element().map(|row| {
            [
                row.element.map(Element::number).into(),
                LossTotals::name(row.element).into(),
                row.targets.join(", ").into(),
                row.tally.values().into(),
                row.tally.kept.into(),
                row.tally.approximated.into(),
                row.tally.lost.into(),
            ]
        });

        self.limit_args.presentation.list(console, columns, rows)?;
        Ok(())
    }

    fn list_altered_terms(&self, console: &mut Console, losses: &Losses) -> Result<()> {
        let terms = losses.altered_terms();
        if terms.is_empty() {
            return Ok(());
        }

        let total = terms.len();
        let shown = total.min(TERMS_SHOWN);
        console.say_boldly(&format!("\nTerms with no equivalent ({shown} of {total})"))?;

        let columns = ["field", "term", "values", "reason"];
        let rows = terms[..shown].iter().map(|altered| {
            [
                altered.element.name().into(),
                altered.term.as_str().into(),
                altered.values.into(),
                altered.reason.into(),
            ]
        });
        self.limit_args.presentation.list(console, columns, rows)?;
        Ok(())
    }

    fn list_worst_records(&self, console: &mut Console, losses: &Losses) -> Result<()> {
        let records = losses.worst_records();
        if records.is_empty() {
            return Ok(());
        }
        console.say_boldly("\nRecords that lose most")?;

        let columns = ["id", "title", "lost", "values"];
        let rows = records.iter().map(|record| {
            [
                record.id.into(),
                record.title.as_str().into(),
                record.lost.into(),
                record.values.into(),
            ]
        });
        self.limit_args.presentation.list(console, columns, rows)?;
        Ok(())
    }

    fn report_migration(
        &self,
        session: &mut Session,
        medium: Medium,
        query: &Query,
        profile: &str,
    ) -> Result<()> {
        let catalogue = session.open()?;
        let migration = catalogue.migration(query, profile)?;

        if medium == Medium::Page && migration.records > 0 {
            let page = migration.page(&catalogue.scope(&self.selecting.text())?);
            return self.write_page(session, &page);
        }

        let console = &mut session.console;
        let columns = ["task", "element", "name", "detail", "records"];
        let rows = migration.tasks.iter().map(|(task, affected)| {
            [
                task.kind.name().into(),
                task.element.number().into(),
                task.element.name().into(),
                task.detail.as_str().into(),
                affected.count.into(),
            ]
        });
        self.limit_args.presentation.list(console, columns, rows)?;

        if migration.records == 0 {
            console.note(&explain_nothing(&catalogue, query)?);
        } else if migration.tasks.is_empty() {
            console.note(&format!("These records fit {profile} as they are."));
        }
        Ok(())
    }

    fn write_page(&self, session: &mut Session, page: &Page) -> Result<()> {
        let wording = |step: &NextStep| suggested::next_step(step, &self.selecting.text());
        self.reporting.write_page(session, page, &wording)
    }
}

use std::io;

use clap::Args;

use crate::catalogue::{Catalogue, Destination, ExportOptions, Setting};
use crate::check::Checker;
use crate::cli::arguments::{FormatArgs, Selecting, TARGET, explain_nothing};
use crate::cli::listing::LimitArgs;
use crate::cli::report_file::{Medium, Reporting};
use crate::cli::session::{Session, Status};
use crate::error::{Error, Result};
use crate::format::Format;
use crate::format::losses::{Fate, LossTotals};
use crate::format::table::Cell;
use crate::model::Element;
use crate::query::Query;
use crate::report::{Losses, Migration};
use crate::store::Selection;
use crate::text::phrase;

const TERMS_SHOWN: usize = 10;

/// Say what exporting to a format would lose, or what moving to a profile would take
#[derive(Args)]
#[command(
    after_help = "A value is kept if importing the export gives it back in the same element.

Examples:
  crosswalk dc
  crosswalk jsonld castle --details
  crosswalk dc -o losses.html
  crosswalk ims-1.1 --mapping
  crosswalk mla publisher:northmoor"
)]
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
            return Err(Error::Request(
                "--mapping is a table. Name a .csv or .xlsx file".to_owned(),
            ));
        }
        self.reporting
            .with_tables(session, |session| self.report(session))
    }

    fn report(&self, session: &mut Session) -> Result<Status> {
        let (query, rulebook) = (self.selecting.query()?, session.rulebook()?);
        let profiles = || {
            rulebook
                .profiles
                .iter()
                .map(|profile| profile.name.as_str())
        };
        match self.target.parse::<Format>() {
            Ok(format) if self.mapping => {
                self.write_mapping(session, &self.format_args.options(format)?)
            }
            Ok(format) => self.on_format(session, &query, &self.format_args.options(format)?),
            Err(_) if !profiles().any(|name| name.eq_ignore_ascii_case(&self.target)) => {
                let (formats, typed) =
                    (Format::ALL.map(Format::name), phrase::quoted(&self.target));
                let suggestion = phrase::suggestion(
                    &self.target,
                    formats
                        .into_iter()
                        .map(|name| -> &str { name })
                        .chain(profiles()),
                );
                Err(Error::Request(format!(
                    "{typed} is no format ({}) or profile ({}).{suggestion}",
                    phrase::list(formats, "or"),
                    phrase::list(profiles(), "or")
                )))
            }
            Err(_) if self.mapping || self.details => Err(Error::Request(format!(
                "{0} is a profile. `profile show {0}` gives its rules, and `validate --profile {0}` the details",
                self.target
            ))),
            Err(_) => self.on_profile(
                session,
                &query,
                &rulebook.checker(&rulebook.profile(Some(&self.target))?),
            ),
        }?;
        Ok(Status::Done)
    }

    fn write_mapping(&self, session: &mut Session, options: &ExportOptions) -> Result<()> {
        let rows = options.mapping().into_iter().map(|row| {
            [
                row.element.number(),
                row.element.name(),
                &row.target,
                &row.note,
            ]
            .map(Cell::from)
        });
        self.limit_args
            .presentation
            .list(
                &mut session.console,
                ["element", "name", "target", "note"],
                rows,
            )
            .map(drop)
    }

    fn on_format(
        &self,
        session: &mut Session,
        query: &Query,
        options: &ExportOptions,
    ) -> Result<()> {
        let (catalogue, mut losses) = (session.open()?, Losses::default());
        let medium = self.reporting.medium()?;
        if self.details && medium != Medium::Page {
            return self.write_details(session, &catalogue, query, options);
        }
        let summary = catalogue.export_to(
            query,
            options,
            Destination::Stream(&mut io::sink()),
            &mut |id, record, account| {
                losses.add(id, record, account);
                Ok(())
            },
        )?;
        if medium == Medium::Page && summary.records > 0 {
            let page = losses.page(
                &summary,
                options.format,
                catalogue.setting(&Setting::NAME)?,
                &self.selecting.text(),
            );
            return self.reporting.write_page(session, &page);
        }
        let (presentation, mapping) = (self.limit_args.presentation, options.mapping());
        let rows = summary.losses.rows().map(|(element, tally)| {
            let usual = mapping.iter().filter(|row| {
                Some(row.element) == element
                    && tally.targets.is_empty()
                    && tally.lost < tally.values()
            });
            let targets: Vec<&str> = tally
                .targets
                .iter()
                .copied()
                .chain(usual.map(|row| row.target.as_str()))
                .collect();
            let [values, kept, approximated, lost] =
                [tally.values(), tally.kept, tally.approximated, tally.lost].map(Cell::from);
            [
                element.map(Element::number).into(),
                LossTotals::name(element).into(),
                targets.join(", ").into(),
                values,
                kept,
                approximated,
                lost,
            ]
        });
        presentation.list(
            &mut session.console,
            [
                "element",
                "name",
                "target",
                "values",
                "kept",
                "approximated",
                "lost",
            ],
            rows,
        )?;
        if summary.records == 0 {
            session.console.note(&explain_nothing(&catalogue, query)?);
        } else if presentation.is_table() && medium == Medium::Screen {
            self.write_losses(session, &losses, &summary.losses)?;
            session
                .console
                .say_fitted(&format!("\n{}", Losses::verdict(&summary, options.format)))?;
        }
        Ok(())
    }

    /// A term of an element that has no place at all needs no line of its own.
    fn write_losses(
        &self,
        session: &mut Session,
        losses: &Losses,
        ledger: &LossTotals,
    ) -> Result<()> {
        let has_place = |element: Element| {
            ledger
                .rows()
                .any(|(own, tally)| own == Some(element) && tally.lost < tally.values())
        };
        let terms: Vec<_> = losses
            .terms()
            .into_iter()
            .filter(|(element, ..)| has_place(*element))
            .collect();
        if !terms.is_empty() {
            session.console.say_boldly(&format!(
                "\nTerms with no equivalent ({} of {})",
                terms.len().min(TERMS_SHOWN),
                terms.len()
            ))?;
            let rows = terms
                .into_iter()
                .take(TERMS_SHOWN)
                .map(|(element, term, count, reason)| {
                    [
                        element.name().into(),
                        term.into(),
                        count.into(),
                        reason.into(),
                    ]
                });
            self.limit_args.presentation.list(
                &mut session.console,
                ["field", "term", "values", "reason"],
                rows,
            )?;
        }
        if !losses.worst.is_empty() {
            session.console.say_boldly("\nRecords that lose most")?;
            let rows = losses.worst.iter().map(|loser| {
                [
                    loser.id.into(),
                    loser.title.as_str().into(),
                    loser.lost.into(),
                    loser.values.into(),
                ]
            });
            self.limit_args.presentation.list(
                &mut session.console,
                ["id", "title", "lost", "values"],
                rows,
            )?;
        }
        Ok(())
    }

    fn write_details(
        &self,
        session: &mut Session,
        catalogue: &Catalogue,
        query: &Query,
        options: &ExportOptions,
    ) -> Result<()> {
        let (limit, mut total) = (
            self.limit_args.limit(&session.console).unwrap_or(u64::MAX),
            0,
        );
        let mut listing = self.limit_args.presentation.begin(
            &mut session.console,
            ["record", "element", "name", "value", "fate", "reason"],
        )?;
        catalogue.export_to(
            query,
            options,
            Destination::Stream(&mut io::sink()),
            &mut |id, record, account| {
                let mut altered = Vec::new();
                account.each(record, |item, entry| {
                    altered.extend((entry.fate != Fate::Kept).then_some((item, entry)))
                });
                let room = limit.saturating_sub(total).try_into().unwrap_or(usize::MAX);
                total += altered.len() as u64;
                altered
                    .into_iter()
                    .take(room)
                    .try_for_each(|(item, entry)| {
                        let number = item.element().map(Element::number);
                        listing.row(vec![
                            id.into(),
                            number.into(),
                            item.name().into(),
                            item.text().into(),
                            entry.fate.name().into(),
                            entry.reason.into(),
                        ])
                    })
            },
        )?;
        let shown = listing.finish()?;
        if !self
            .limit_args
            .note_if_truncated(&mut session.console, shown, total, "value")
            && total == 0
        {
            session.console.note("Nothing would be lost or altered.");
        }
        Ok(())
    }

    fn on_profile(&self, session: &mut Session, query: &Query, checker: &Checker) -> Result<()> {
        let (catalogue, mut migration) = (session.open()?, Migration::default());
        catalogue
            .store
            .each_record(Selection::by_id(query), |id, record| {
                migration.add(id, &record, checker);
                Ok(())
            })?;
        if self.reporting.medium()? == Medium::Page && migration.records > 0 {
            let page = migration.page(
                &checker.profile.name,
                catalogue.setting(&Setting::NAME)?,
                &self.selecting.text(),
            );
            return self.reporting.write_page(session, &page);
        }
        let rows = migration
            .tasks
            .into_iter()
            .map(|((task, element, detail), affected)| {
                [
                    task.name().into(),
                    element.number().into(),
                    element.name().into(),
                    detail.into(),
                    affected.count.into(),
                ]
            });
        let count = self.limit_args.presentation.list(
            &mut session.console,
            ["task", "element", "name", "detail", "records"],
            rows,
        )?;
        if migration.records == 0 {
            session.console.note(&explain_nothing(&catalogue, query)?);
        } else if count == 0 {
            session.console.note(&format!(
                "These records fit {} as they are.",
                checker.profile.name
            ));
        }
        Ok(())
    }
}

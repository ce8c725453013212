//! `links`: whether the records' web addresses still answer.

use std::collections::BTreeMap;
use std::time::Duration;

use clap::Args;

use crate::catalogue::{Catalogue, Visitor};
use crate::cli::arguments::Selecting;
use crate::cli::console::Console;
use crate::cli::listing::LimitArgs;
use crate::cli::session::{Session, Status};
use crate::error::Result;
use crate::format::table::Cell;
use crate::model::link::{Link, LinkResult, Visit};
use crate::query::Query;
use crate::text::phrase;

const COLUMNS: [&str; 6] = ["record", "location", "result", "status", "since", "checked"];

/// Check that the records' web addresses still answer
#[derive(Args)]
#[command(
    after_help = "A link has `failed` once, or is `broken` after two checks running. \
Either makes the exit status 1.

Examples:
  links
  links publisher:kelderby --stored --format csv"
)]
pub(in crate::cli) struct Arguments {
    #[command(flatten)]
    selecting: Selecting,
    /// List what the last check found, without using the network
    #[arg(long)]
    stored: bool,
    /// Also visit addresses on this machine and its own network
    #[arg(long, conflicts_with = "stored")]
    allow_private: bool,
    /// How long to wait for each server
    #[arg(
        long,
        value_name = "SECONDS",
        default_value_t = 15,
        value_parser = clap::value_parser!(u64).range(1..=600)
    )]
    timeout: u64,
    #[command(flatten)]
    limit_args: LimitArgs,
}

impl Arguments {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        let query = self.selecting.query()?;
        let catalogue = session.open()?;
        let console = &mut session.console;

        let links = if self.stored {
            catalogue.stored_links(&query)?
        } else {
            self.check(&catalogue, &query, console)?
        };
        let results: Vec<LinkResult> = links
            .iter()
            .filter_map(|link| Some(link.check.as_ref()?.result))
            .collect();

        self.list(links, console)?;
        console.note(&self.summary(&results));
        let has_failures = results.iter().any(|result| result.is_failure());
        Ok(Status::given(has_failures))
    }

    fn check(
        &self,
        catalogue: &Catalogue,
        query: &Query,
        console: &mut Console,
    ) -> Result<Vec<Link>> {
        let visitor = Visitor {
            patience: Duration::from_secs(self.timeout),
            allows_private: self.allow_private,
        };
        let report = console.with_progress(|console| {
            catalogue.check_links(query, visitor, |visit| console.advance(&visit.url))
        })?;

        if report.was_stopped {
            let visited = phrase::counted(report.visits.len() as u64, "link");
            console.note(&format!("Stopped after {visited}."));
        }
        warn_of_proxy(&report.visits, console);
        Ok(report.links)
    }

    fn list(&self, links: Vec<Link>, console: &mut Console) -> Result<()> {
        let presentation = self.limit_args.presentation;
        let mut rows: Vec<[Cell; 6]> = Vec::new();
        for link in links {
            let Some(check) = link.check else {
                continue;
            };
            // A person wants to see only those that need attention.
            if check.result == LinkResult::Ok && presentation.is_table() {
                continue;
            }
            rows.push([
                link.record.into(),
                link.location.into(),
                check.result.name().to_owned().into(),
                check.status.into(),
                check.since.unwrap_or_default().into(),
                check.checked.unwrap_or_default().into(),
            ]);
        }

        let total = rows.len() as u64;
        if let Some(limit) = self.limit_args.limit(console) {
            rows.truncate(limit.min(total) as usize);
        }
        let shown = presentation.list(console, COLUMNS, rows)?;
        self.limit_args
            .note_if_truncated(console, shown, total, "link");
        Ok(())
    }

    fn summary(&self, results: &[LinkResult]) -> String {
        if results.is_empty() && self.stored {
            return "No link has been checked yet.".to_owned();
        }
        if results.is_empty() {
            return "These records have no web addresses.".to_owned();
        }

        let mut counts: BTreeMap<&str, u64> = BTreeMap::new();
        for result in results {
            *counts.entry(result.name()).or_default() += 1;
        }
        let clauses = counts
            .into_iter()
            .map(|(result, count)| format!("{} {result}", phrase::number(count)));

        let mut summary = format!("{}.", phrase::list(clauses, "and"));
        if results.contains(&LinkResult::Skipped) {
            summary += " --allow-private visits private addresses too.";
        }
        summary
    }
}

fn warn_of_proxy(visits: &[Visit], console: &mut Console) {
    let unchecked: Vec<&Visit> = visits
        .iter()
        .filter(|visit| visit.is_proxy_at_fault)
        .collect();

    if let Some(first) = unchecked.first() {
        let links = phrase::counted(unchecked.len() as u64, "link");
        console.note(&format!(
            "warning: {links} could not be checked, because {}.",
            first.status
        ));
    }
}

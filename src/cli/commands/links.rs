use std::collections::BTreeMap;
use std::time::Duration;

use clap::Args;

use crate::catalogue::Catalogue;
use crate::cli::arguments::Selecting;
use crate::cli::listing::LimitArgs;
use crate::cli::session::{Session, Status};
use crate::error::Result;
use crate::format::table::Cell;
use crate::query::Query;
use crate::remote::links::Visitor;
use crate::store::{Link, Visit};
use crate::text::phrase;

/// Check that the records' web addresses still answer
#[derive(Args)]
#[command(
    after_help = "A link has `failed` once, or is `broken` after two checks running. Either makes the exit status 1.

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
    #[arg(long, value_name = "SECONDS", default_value_t = 15, value_parser = clap::value_parser!(u64).range(1..=600))]
    timeout: u64,
    #[command(flatten)]
    limit_args: LimitArgs,
}

impl Arguments {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        let (query, catalogue) = (self.selecting.query()?, session.open()?);
        let mut links = catalogue.store.links(&query)?;
        if !self.stored {
            links = self.visit(session, &catalogue, links)?;
        }
        links.retain(|link| !link.findings[0].is_empty());
        let mut counts: BTreeMap<String, u64> = BTreeMap::new();
        links
            .iter()
            .for_each(|link| *counts.entry(link.findings[0].clone()).or_default() += 1);
        // A person wants to see only those that need attention.
        links.retain(|link| link.findings[0] != "ok" || !self.limit_args.presentation.is_table());
        let (console, total) = (&mut session.console, links.len() as u64);
        let rows = links
            .into_iter()
            .zip(0..self.limit_args.limit(console).unwrap_or(u64::MAX))
            .map(|(link, _)| {
                let [result, status, since, checked] = link.findings.map(Cell::from);
                [
                    link.record.into(),
                    link.location.into(),
                    result,
                    status,
                    since,
                    checked,
                ]
            });
        let shown = self.limit_args.presentation.list(
            console,
            ["record", "location", "result", "status", "since", "checked"],
            rows,
        )?;
        self.limit_args
            .note_if_truncated(console, shown, total, "link");
        console.note(&match phrase::list(
            counts
                .iter()
                .map(|(result, count)| format!("{} {result}", phrase::number(*count))),
            "and",
        ) {
            none if none.is_empty() && self.stored => "No link has been checked yet.".to_owned(),
            none if none.is_empty() => "These records have no web addresses.".to_owned(),
            all => format!(
                "{all}.{}",
                if counts.contains_key("skipped") {
                    " --allow-private visits private addresses too."
                } else {
                    ""
                }
            ),
        });
        Ok(Status::given(
            counts.contains_key("failed") || counts.contains_key("broken"),
        ))
    }

    /// The catalogue is not locked meanwhile. What was found before an interrupt is kept.
    fn visit(
        &self,
        session: &mut Session,
        catalogue: &Catalogue,
        links: Vec<Link>,
    ) -> Result<Vec<Link>> {
        let visitor = Visitor {
            patience: Duration::from_secs(self.timeout),
            allows_private: self.allow_private,
        };
        let (mut visits, locations) = (
            Vec::new(),
            links.iter().map(|link| link.location.clone()).collect(),
        );
        session.console.with_progress(|console| {
            visitor.visit_all(locations, &session.interrupt, |visit| {
                console.advance(&visit.url);
                visits.push(visit);
            })
        });
        if session.interrupt.is_raised() {
            session.interrupt.clear();
            session.console.note(&format!(
                "Stopped after {}.",
                phrase::counted(visits.len() as u64, "link")
            ));
        }
        catalogue.store.record_visits(&visits)?;
        // The query may itself be about links, and so match others now.
        let mut all = catalogue.store.links(&Query::all())?;
        all.retain(|link| {
            links
                .binary_search_by_key(&link.record, |visited| visited.record)
                .is_ok()
        });
        // The catalogue keeps what an earlier check found at an address that this one skipped.
        let skipped: BTreeMap<&str, &Visit> = visits
            .iter()
            .filter(|visit| visit.result == "skipped")
            .map(|visit| (&*visit.url, visit))
            .collect();
        for link in &mut all {
            if let Some(visit) = skipped.get(&*link.location) {
                link.findings = [visit.result, &visit.status, "", ""].map(str::to_owned);
            }
        }
        Ok(all)
    }
}

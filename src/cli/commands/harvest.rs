//! `harvest`: fetching records from OAI-PMH servers.

use std::time::Duration;

use clap::Args;

use crate::catalogue::{
    Catalogue, Commit, Harvest, HarvestEvent, HarvestOptions, HarvestStop, Server, Vanished,
};
use crate::cli::consent::Consent;
use crate::cli::console::{self, Console};
use crate::cli::listing::Presentation;
use crate::cli::session::{Session, Status};
use crate::cli::watch::Watch;
use crate::cli::{hints, preview};
use crate::error::{Error, Result};
use crate::model::{Provider, RecordId};
use crate::text::phrase;

/// Only so many vanished records are given with their titles.
const VANISHED_NAMED: usize = 20;

/// Fetch records from an OAI-PMH server, or bring all that were harvested before up to date
#[derive(Args)]
#[command(after_help = "Examples:
  harvest https://repository.example/oai
  harvest https://repository.example/oai --set history --prefix oai_dc
  harvest")]
pub(in crate::cli) struct Arguments {
    /// The server's base URL [default: every one that is remembered]
    url: Option<String>,
    /// The metadata format [default: LOM if the server has it, or else oai_dc]
    #[arg(long, requires = "url")]
    prefix: Option<String>,
    /// Take only the records of this set
    #[arg(long, requires = "url")]
    set: Option<String>,
    /// Fetch every record, and report those that the server no longer has
    #[arg(long)]
    full: bool,
    /// Take the server's version of records that were also edited here. It implies --full
    #[arg(long)]
    overwrite: bool,
    /// List the servers that are remembered
    #[arg(long, conflicts_with = "url")]
    list: bool,
    /// Stop remembering a server. Its records stay
    #[arg(long, requires = "url", conflicts_with = "dry_run")]
    forget: bool,
    /// How long to wait for the server
    #[arg(
        long,
        value_name = "SECONDS",
        default_value_t = 60,
        value_parser = clap::value_parser!(u64).range(1..=3600)
    )]
    timeout: u64,
    #[command(flatten)]
    consent: Consent,
    #[command(flatten)]
    presentation: Presentation,
}

impl Arguments {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        let location = session.location();
        let server = self.url.as_deref().map(|url| Server {
            url,
            set: self.set.as_deref(),
            prefix: self.prefix.as_deref(),
        });

        if self.list {
            return self.list(location.providers()?, &mut session.console);
        }
        if self.forget
            && let Some(server) = &server
        {
            location.forget_provider(server)?;
            session.console.say("Forgotten. Its records stay.")?;
            return Ok(Status::Done);
        }

        let providers = location.providers_to_harvest(server.as_ref())?;
        session.open_to_add(|session, catalogue| {
            let mut statuses = Vec::new();
            for provider in providers {
                if session.interrupt.is_raised() {
                    break;
                }
                statuses.push(self.harvest(&mut session.console, catalogue, provider)?);
            }
            Ok(overall(&statuses))
        })
    }

    fn list(&self, providers: Vec<Provider>, console: &mut Console) -> Result<Status> {
        let rows = providers.into_iter().map(|provider| {
            [
                provider.url.into(),
                provider.set.into(),
                provider.prefix.into(),
                provider.since.into(),
            ]
        });
        self.presentation
            .list(console, ["url", "set", "prefix", "harvested"], rows)?;
        Ok(Status::Done)
    }

    /// One server's failure is reported here, so that the others are still harvested.
    fn harvest(
        &self,
        console: &mut Console,
        catalogue: &Catalogue,
        provider: Provider,
    ) -> Result<Status> {
        let options = HarvestOptions {
            full: self.full,
            overwrite: self.overwrite,
            patience: Duration::from_secs(self.timeout),
            records_listed: self.consent.options(None, None).records_listed,
            report: console::note,
        };
        let mut harvest = match catalogue.begin_harvest(provider, options) {
            Ok(harvest) => harvest,
            Err(error) => {
                console.note(&format!("error: {}", hints::explain(&error)));
                return Ok(Status::Failed);
            }
        };
        console.note(&announcement(harvest.provider()));

        let mut watch = Watch::default();
        let ending = self.fetch(&mut harvest, &mut watch, console);
        if harvest.pages > 0 {
            watch.sum_up(&harvest.summary, console)?;
        }

        let Err(error) = ending else {
            tell_of_vanished(&harvest.vanished()?, catalogue, console)?;
            if self.consent.dry_run {
                console.note("This was a dry run: nothing was changed.");
            }
            let summary = &harvest.summary;
            return Ok(Status::given(summary.refused + summary.conflicts > 0));
        };

        if harvest.pages > 0 && matches!(error, Error::Interrupted) {
            console.note("Stopped. The same command goes on from here.");
        } else {
            console.note(&format!("error: {}", hints::explain(&error)));
        }
        Ok(if harvest.pages > 0 {
            Status::Problems
        } else {
            Status::Failed
        })
    }

    /// Runs a harvest to its end, asking once if it would alter records.
    fn fetch(&self, harvest: &mut Harvest, watch: &mut Watch, console: &mut Console) -> Result<()> {
        let mut commit = self.consent.first_run(console);
        loop {
            let stop = console.with_progress(|console| {
                harvest.run(commit, &mut |event| match event {
                    HarvestEvent::Import(event) => watch.take(event, console),
                    HarvestEvent::Altered(outcome) => preview::show(console, outcome),
                })
            })?;

            let HarvestStop::NeedsConsent(basis) = stop else {
                return Ok(());
            };
            if !console.agrees("This harvest alters records. Go ahead?")? {
                return Err(Error::Interrupted);
            }
            commit = Commit::IfStill(basis);
        }
    }
}

/// A command has failed only if it could harvest none of its servers.
fn overall(statuses: &[Status]) -> Status {
    if statuses.iter().all(|status| *status == Status::Failed) {
        return Status::Failed;
    }
    Status::given(statuses.iter().any(|status| *status != Status::Done))
}

fn announcement(provider: &Provider) -> String {
    let start = format!("Harvesting {} as {}", provider.url, provider.prefix);
    match (&provider.token, &provider.since) {
        (Some(_), _) => format!("{start}, from where it stopped."),
        (None, Some(since)) => format!("{start}, since {since}."),
        (None, None) => format!("{start}."),
    }
}

fn tell_of_vanished(
    vanished: &Vanished,
    catalogue: &Catalogue,
    console: &mut Console,
) -> Result<()> {
    let unannounced = "This server does not promise to tell of deleted records.";
    match vanished {
        Vanished::Found(ids) if ids.is_empty() => {}
        Vanished::Found(ids) => name_vanished(ids, catalogue, console)?,
        Vanished::NeedsFullHarvest => {
            console.note(&format!("{unannounced} `harvest --full` finds them."));
        }
        Vanished::NeedsAllSets => console.note(&format!(
            "{unannounced} Several of its sets are harvested, so only a harvest with --full \
             and no --set can find them."
        )),
    }
    Ok(())
}

fn name_vanished(ids: &[RecordId], catalogue: &Catalogue, console: &mut Console) -> Result<()> {
    for id in ids.iter().take(VANISHED_NAMED) {
        let title = phrase::quoted(catalogue.record(*id)?.title());
        console.note(&format!("vanished: record {id}, {title}"));
    }

    console.note(&format!(
        "The server no longer lists {} that came from it. Nothing was deleted here: \
         `delete id:{}` does that.",
        phrase::counted(ids.len() as u64, "record"),
        id_ranges(ids)
    ));
    Ok(())
}

/// Ascending ids as a query lists them, as in `2,5..9`.
fn id_ranges(ids: &[RecordId]) -> String {
    let mut ranges = Vec::new();
    for run in ids.chunk_by(|one, next| one.number() + 1 == next.number()) {
        match run {
            [first, .., last] => ranges.push(format!("{first}..{last}")),
            _ => ranges.extend(run.iter().map(RecordId::to_string)),
        }
    }
    ranges.join(",")
}

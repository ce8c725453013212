use std::time::Duration;

use clap::Args;

use crate::catalogue::{Catalogue, ImportOptions, ImportSummary, Outcome, Setting, Tally};
use crate::cli::consent::Consent;
use crate::cli::console::{self, Console};
use crate::cli::listing::Presentation;
use crate::cli::preview;
use crate::cli::session::{Session, Status};
use crate::cli::watch::Watch;
use crate::edit::Occasion;
use crate::error::{Error, Result};
use crate::remote::harvest::{Client, Harvest, base_url};
use crate::store::Provider;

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
    /// Fetch every record, and not only what has changed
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
    #[arg(long, value_name = "SECONDS", default_value_t = 60, value_parser = clap::value_parser!(u64).range(1..=3600))]
    timeout: u64,
    #[command(flatten)]
    consent: Consent,
    #[command(flatten)]
    presentation: Presentation,
}

/// One server's harvest so far.
struct Run {
    watch: Watch,
    summary: ImportSummary,
    consent: Consent,
    pages: u64,
}

impl Arguments {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        let remembered = session
            .open_if_there()?
            .map_or(Ok(Vec::new()), |catalogue| catalogue.store.providers())?;
        if self.list {
            let rows = remembered.into_iter().map(|one| {
                [
                    one.url.into(),
                    one.set.into(),
                    one.prefix.into(),
                    one.since.into(),
                ]
            });
            return self
                .presentation
                .list(
                    &mut session.console,
                    ["url", "set", "prefix", "harvested"],
                    rows,
                )
                .map(|_| Status::Done);
        }
        let providers = self.providers(remembered)?;
        if self.forget {
            providers
                .iter()
                .try_for_each(|provider| session.open()?.store.forget_provider(provider))?;
            return session
                .console
                .say("Forgotten. Its records stay.")
                .map(|()| Status::Done);
        }
        session.open_to_add(
            |Session {
                 console, interrupt, ..
             },
             catalogue| {
                let client = Client::new(
                    Duration::from_secs(self.timeout),
                    catalogue.setting(&Setting::EMAIL)?,
                    interrupt,
                    console::note,
                );
                let wanted = providers.into_iter().take_while(|_| !interrupt.is_raised());
                let statuses = wanted
                    .map(|provider| self.harvest(console, catalogue, client.clone(), provider))
                    .collect::<Result<Vec<_>>>()?;
                let have_all_failed = statuses.iter().all(|status| *status == Status::Failed);
                Ok(if have_all_failed {
                    Status::Failed
                } else {
                    Status::given(statuses.iter().any(|status| *status != Status::Done))
                })
            },
        )
    }

    fn providers(&self, mut providers: Vec<Provider>) -> Result<Vec<Provider>> {
        if let Some(url) = self.url.as_deref().map(base_url).transpose()? {
            let set = self.set.clone().unwrap_or_default();
            providers.retain(|known| {
                known.url == url
                    && known.set == set
                    && self
                        .prefix
                        .as_ref()
                        .is_none_or(|prefix| *prefix == known.prefix)
            });
            let fresh = Provider {
                url,
                set,
                prefix: self.prefix.clone().unwrap_or_default(),
                ..Provider::default()
            };
            providers.extend((providers.is_empty() && !self.forget).then_some(fresh));
        }
        for provider in providers.iter_mut().filter(|_| self.full || self.overwrite) {
            (provider.since, provider.token) = (None, None);
        }
        match providers.is_empty() {
            true if self.forget => Err(Error::Request(
                "that server is not remembered. `harvest --list` shows those that are".to_owned(),
            )),
            true => Err(Error::Request(
                "no server has been harvested yet. Name one, as in harvest https://example.org/oai"
                    .to_owned(),
            )),
            false => Ok(providers),
        }
    }

    fn harvest(
        &self,
        console: &mut Console,
        catalogue: &Catalogue,
        client: Client,
        provider: Provider,
    ) -> Result<Status> {
        let mut run = Run {
            watch: Watch::default(),
            summary: ImportSummary::default(),
            consent: self.consent,
            pages: 0,
        };
        let outcome = Harvest::begin(client, provider).and_then(|harvest| {
            let Provider {
                url,
                prefix,
                token,
                since,
                ..
            } = &harvest.provider;
            let scope = token
                .as_ref()
                .map(|_| ", from where it stopped".to_owned())
                .or(since.as_ref().map(|since| format!(", since {since}")));
            console.note(&format!(
                "Harvesting {url} as {prefix}{}.",
                scope.unwrap_or_default()
            ));
            let options = ImportOptions {
                overwrite: self.overwrite,
                ..ImportOptions::default()
            };
            console.with_progress(|console| run.import_pages(console, catalogue, harvest, &options))
        });
        if run.pages > 0 {
            run.watch.sum_up(&run.summary, console)?;
        }
        match &outcome {
            Ok(()) if self.consent.dry_run => {
                console.note("This was a dry run: nothing was changed.")
            }
            Ok(()) => {}
            Err(Error::Interrupted) if run.pages > 0 => {
                console.note("Stopped. The same command goes on from here.")
            }
            Err(error) => console.note(&format!("error: {error}")),
        }
        Ok(if outcome.is_err() && run.pages == 0 {
            Status::Failed
        } else {
            Status::given(outcome.is_err() || run.summary.refused + run.summary.conflicts > 0)
        })
    }
}

impl Run {
    /// Each page is a transaction, so that the file is free while the server is waited for. Together they are one change.
    fn import_pages(
        &mut self,
        console: &mut Console,
        catalogue: &Catalogue,
        mut harvest: Harvest,
        options: &ImportOptions,
    ) -> Result<()> {
        let mut number = None;
        let rulebook = catalogue.store.rulebook()?;
        let profile = rulebook.profile(None)?;
        while let Some(page) = harvest.next_page()? {
            let (mut change, mut summary) = (catalogue.store.begin()?, self.summary.clone());
            change.continue_from(number);
            let room = self.consent.options(None, None).records_listed;
            let mut tally = Tally::new(rulebook.checker(&profile), room, Occasion::now());
            catalogue.stage_import(&mut change, page, options, &mut summary, &mut |event| {
                tally.take(&event);
                self.watch.take(event, console)
            })?;
            let outcome = tally.finish(summary.to_string());
            if outcome.altered() > 0 {
                preview::show(console, &outcome);
            }
            if !self.consent.dry_run {
                self.ask_once(console, &outcome)?;
                change.note_progress(&harvest.provider)?;
                number = change
                    .commit(
                        &format!("harvest {}", harvest.provider.url),
                        &summary.to_string(),
                    )?
                    .or(number);
            }
            (self.summary, self.pages) = (summary, self.pages + 1);
        }
        Ok(())
    }

    fn ask_once(&mut self, console: &mut Console, outcome: &Outcome) -> Result<()> {
        if outcome.altered() > 0
            && console.is_attended
            && !std::mem::replace(&mut self.consent.yes, true)
        {
            return console
                .agrees("This harvest alters records. Go ahead?")?
                .then_some(())
                .ok_or(Error::Interrupted);
        }
        Ok(())
    }
}

//! Harvesting: which servers to ask, and importing their pages as they come.
//!
//! Each page is a transaction, so the file is free while the server is waited for. Together the
//! pages are one change.

use std::time::Duration;

use super::{
    Basis, Catalogue, Commit, Event, ImportOptions, ImportSummary, Location, Outcome, Setting,
    Tally,
};
use crate::catalogue::store::Change;
use crate::check::Checker;
use crate::edit::Occasion;
use crate::error::{Error, Result};
use crate::model::{Provider, RecordId};
use crate::remedy::Remedy;
use crate::remote::harvest::{Client, List, Page, base_url};

/// One server, as a person names it.
pub(crate) struct Server<'a> {
    pub(crate) url: &'a str,
    pub(crate) set: Option<&'a str>,
    pub(crate) prefix: Option<&'a str>,
}

/// How to harvest.
#[derive(Clone, Copy)]
pub(crate) struct HarvestOptions {
    /// Whether to fetch every record, and not only what has changed.
    pub(crate) full: bool,
    /// Whether the server's version wins over edits made here. Every record is then fetched.
    pub(crate) overwrite: bool,
    /// How long the server may be silent.
    pub(crate) patience: Duration,
    /// How many altered records are listed one by one.
    pub(crate) records_listed: usize,
    /// It is given a sentence about each wait for the server.
    pub(crate) report: fn(&str),
}

/// One server's harvest, which can stop for a person's consent and then go on.
pub(crate) struct Harvest<'c> {
    catalogue: &'c Catalogue,
    list: List,
    options: HarvestOptions,
    /// What the pages so far have done.
    pub(crate) summary: ImportSummary,
    pub(crate) pages: u64,
    /// The number of the change that the pages are joining.
    change: Option<i64>,
    /// A page that was rolled back, to be run again if a person agrees.
    waiting: Option<Page>,
}

/// What happens during a harvest, for whoever watches.
pub(crate) enum HarvestEvent<'a> {
    Import(Event<'a>),
    /// What some pages did, or would do, to records that were there before.
    Altered(&'a Outcome),
}

/// Why a harvest has stopped. No lock is held in either case.
pub(crate) enum HarvestStop {
    Finished,
    /// A page would alter records. [`Commit::IfStill`] with this basis goes on from that page.
    NeedsConsent(Basis),
}

/// What a finished harvest can tell about records that have left the server without notice.
pub(crate) enum Vanished {
    /// These came from the server, and are no longer in its list.
    Found(Vec<RecordId>),
    /// The server keeps no deletions, and only some of its list was fetched.
    NeedsFullHarvest,
    /// The server keeps no deletions, and the records that are not in this set may be in another.
    NeedsAllSets,
}

/// A page that has been imported, in a transaction that is still open.
struct Staged<'c> {
    change: Change<'c>,
    summary: ImportSummary,
}

impl Location {
    /// The servers that are remembered. With no catalogue, there are none.
    pub(crate) fn providers(&self) -> Result<Vec<Provider>> {
        match self.open_if_there()? {
            Some(catalogue) => catalogue.store.providers(),
            None => Ok(Vec::new()),
        }
    }

    /// What to harvest: the server that is named, or else all that are remembered.
    pub(crate) fn providers_to_harvest(&self, server: Option<&Server>) -> Result<Vec<Provider>> {
        let remembered = self.providers()?;
        let Some(server) = server else {
            if remembered.is_empty() {
                let reason = "no server has been harvested yet";
                return Err(Error::refused(reason, Remedy::NameServer));
            }
            return Ok(remembered);
        };

        let provider = match server.among(remembered)? {
            Some(known) => known,
            None => server.as_new()?,
        };
        Ok(vec![provider])
    }

    /// The server's records stay.
    pub(crate) fn forget_provider(&self, server: &Server) -> Result<()> {
        let Some(provider) = server.among(self.providers()?)? else {
            let reason = "that server is not remembered";
            return Err(Error::refused(reason, Remedy::SeeServers));
        };
        self.open()?.store.forget_provider(&provider)
    }
}

impl Server<'_> {
    fn as_new(&self) -> Result<Provider> {
        Ok(Provider {
            url: base_url(self.url)?,
            set: self.set.unwrap_or("").to_owned(),
            prefix: self.prefix.unwrap_or("").to_owned(),
            ..Provider::default()
        })
    }

    /// In another format, the same list has to be fetched from its start.
    fn among(&self, remembered: Vec<Provider>) -> Result<Option<Provider>> {
        let wanted = self.as_new()?;
        Ok(remembered.into_iter().find(|known| {
            let is_in_format = self.prefix.is_none_or(|prefix| prefix == known.prefix);
            known.url == wanted.url && known.set == wanted.set && is_in_format
        }))
    }
}

impl Catalogue {
    /// Asks a server about itself. No record is fetched yet.
    pub(crate) fn begin_harvest(
        &self,
        mut provider: Provider,
        options: HarvestOptions,
    ) -> Result<Harvest<'_>> {
        if options.full || options.overwrite {
            provider.since = None;
            provider.token = None;
        }
        let client = Client::new(
            options.patience,
            self.setting(&Setting::EMAIL)?,
            self.store.interrupt.clone(),
            options.report,
        );

        Ok(Harvest {
            catalogue: self,
            list: List::begin(client, provider)?,
            options,
            summary: ImportSummary::default(),
            pages: 0,
            change: None,
            waiting: None,
        })
    }
}

impl<'c> Harvest<'c> {
    pub(crate) fn provider(&self) -> &Provider {
        &self.list.provider
    }

    /// Imports pages until the list ends, or until one needs consent. The pages before an error
    /// are kept.
    pub(crate) fn run(
        &mut self,
        commit: Commit,
        watch: &mut dyn FnMut(HarvestEvent),
    ) -> Result<HarvestStop> {
        let rulebook = self.catalogue.store.rulebook()?;
        let profile = rulebook.profile(None)?;
        let checker = rulebook.checker(&profile);

        let is_kept = match commit {
            Commit::IfOnlyAdding => return self.run_while_adding(checker, watch),
            Commit::IfStill(basis) => {
                self.repeat_waiting(&basis, checker)?;
                true
            }
            Commit::Always => true,
            Commit::Never => false,
        };

        let mut tally = self.tally(checker, Occasion::now());
        let ending = self.run_to_end(is_kept, &mut tally, watch);
        let outcome = tally.finish(self.summary.to_string());
        if outcome.altered() > 0 {
            watch(HarvestEvent::Altered(&outcome));
        }
        ending.map(|()| HarvestStop::Finished)
    }

    /// Call this once the harvest has finished.
    pub(crate) fn vanished(&self) -> Result<Vanished> {
        let store = &self.catalogue.store;
        let provider = self.provider();
        let is_sibling = |other: &Provider| other.url == provider.url && other.set != provider.set;
        let is_one_of_several =
            !provider.set.is_empty() && store.providers()?.iter().any(is_sibling);

        Ok(match self.list.all_identifiers() {
            Some(listed) if !is_one_of_several => {
                Vanished::Found(store.harvested_except(&provider.url, listed)?)
            }
            _ if self.list.keeps_deletions => Vanished::Found(Vec::new()),
            _ if is_one_of_several => Vanished::NeedsAllSets,
            _ => Vanished::NeedsFullHarvest,
        })
    }

    fn run_to_end(
        &mut self,
        is_kept: bool,
        tally: &mut Tally,
        watch: &mut dyn FnMut(HarvestEvent),
    ) -> Result<()> {
        while let Some(page) = self.list.next_page()? {
            let staged = self.stage(&page, tally, watch)?;
            if is_kept {
                self.keep(staged)?;
            } else {
                self.count(staged.summary);
            }
        }
        Ok(())
    }

    fn run_while_adding(
        &mut self,
        checker: Checker,
        watch: &mut dyn FnMut(HarvestEvent),
    ) -> Result<HarvestStop> {
        while let Some(page) = self.list.next_page()? {
            let mut tally = self.tally(checker, Occasion::now());
            let staged = self.stage(&page, &mut tally, watch)?;
            let outcome = tally.finish(staged.summary.to_string());

            if outcome.altered() > 0 {
                drop(staged);
                self.waiting = Some(page);
                watch(HarvestEvent::Altered(&outcome));
                return Ok(HarvestStop::NeedsConsent(outcome.basis));
            }
            self.keep(staged)?;
        }
        Ok(HarvestStop::Finished)
    }

    /// Whoever watches has heard all about this page already.
    fn repeat_waiting(&mut self, basis: &Basis, checker: Checker) -> Result<()> {
        let Some(page) = self.waiting.take() else {
            return Ok(());
        };

        let mut tally = self.tally(checker, basis.occasion.clone());
        let staged = self.stage(&page, &mut tally, &mut |_| {})?;
        if tally.finish(String::new()).basis != *basis {
            return Err(Error::Stale);
        }
        self.keep(staged)
    }

    fn tally<'p>(&self, checker: Checker<'p>, occasion: Occasion) -> Tally<'p> {
        Tally::new(checker, self.options.records_listed, occasion)
    }

    fn stage(
        &self,
        page: &Page,
        tally: &mut Tally,
        watch: &mut dyn FnMut(HarvestEvent),
    ) -> Result<Staged<'c>> {
        let options = ImportOptions {
            overwrite: self.options.overwrite,
            ..ImportOptions::default()
        };
        let mut summary = self.summary.clone();
        let mut change = self.catalogue.store.begin()?;
        change.continue_from(self.change);

        let mut observe = |event: Event| {
            tally.take(&event);
            watch(HarvestEvent::Import(event));
        };
        self.catalogue.stage_import(
            &mut change,
            page.source(),
            &options,
            &mut summary,
            &mut observe,
        )?;
        Ok(Staged { change, summary })
    }

    fn keep(&mut self, mut staged: Staged) -> Result<()> {
        let command = format!("harvest {}", self.provider().url);
        staged.change.note_progress(self.provider())?;

        let number = staged
            .change
            .commit(&command, &staged.summary.to_string())?;
        self.change = number.or(self.change);
        self.count(staged.summary);
        Ok(())
    }

    fn count(&mut self, summary: ImportSummary) {
        self.summary = summary;
        self.pages += 1;
    }
}

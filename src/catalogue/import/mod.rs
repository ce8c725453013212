//! The import loop, through which every record enters a catalogue.

mod files;
mod order;
mod summary;
mod unchanged;
mod untitled;
mod update;
mod withdraw;

use std::sync::Arc;

use foldhash::HashMap;

pub use summary::ImportSummary;

use super::Catalogue;
use super::intake::{self, Arrival};
use super::matching::{Known, Matcher, Seen, Sources, Verdict};
use super::spool::Spool;
use crate::catalogue::store::{Change, Stored};
use crate::check::{CatalogueFacts, Weakness};
use crate::edit::mapping::Mapper;
use crate::error::Result;
use crate::format::sheet::{Reading, SheetOptions};
use crate::format::{Document, DropFolder, Format, Found, Problem, Source};
use crate::interrupt::Interrupt;
use crate::model::{Place, Record, RecordId};
use crate::remedy::Remedy;
use crate::syntax::decode::Charset;
use order::Undecided;
use unchanged::FileTally;
use untitled::TitleCount;

/// How to import. Start from the default and set what you need.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ImportOptions {
    /// Read the input as this format, whatever it looks like.
    pub format: Option<Format>,
    /// Keep every spelling as it is written.
    pub as_is: bool,
    /// Take the source's version of a record that has also been edited in the catalogue.
    pub overwrite: bool,
    /// Let an edit settle a field that the source has changed too, with a warning but no conflict.
    pub(crate) prefers_edits: bool,
    /// The encoding of text files, whatever they declare or look like.
    pub(crate) encoding: Option<Charset>,
    pub(crate) sheet: SheetOptions,
    /// The folder that the files are in, if they came through a browser.
    pub(crate) drop_folder: Option<DropFolder>,
    /// Copies to read instead of the pipes that they were made from.
    pub(crate) spools: Vec<Spool>,
}

/// What happens during an import, for whoever watches.
pub(crate) enum Event<'a> {
    Reading(&'a Place),
    Refusal(Problem),
    Conflict(Problem),
    Warning(Problem),
    /// The records of a file nearly all lack titles, so it has probably been misread.
    Untitled(Problem),
    PassedOver(Arc<str>),
    Remark(String),
    Sheet(Reading),
    Addition {
        id: RecordId,
        title: &'a str,
    },
    /// A record has new content, or with none is deleted.
    Update {
        id: RecordId,
        old: &'a Record,
        new: Option<&'a Record>,
    },
}

/// An import that is under way.
pub(super) struct Import<'a, 's> {
    pub(super) change: &'a mut Change<'s>,
    pub(super) options: &'a ImportOptions,
    pub(super) observe: &'a mut dyn FnMut(Event),
    pub(super) seen: Seen,
    pub(super) summary: &'a mut ImportSummary,
    interrupt: &'a Interrupt,
    mapper: Arc<Mapper>,
    /// In a harvest, the page that is being read.
    server: Option<Document>,
    sources: Sources,
    undecided: Undecided,
    titles: TitleCount,
    file: FileTally,
}

impl Catalogue {
    /// Does all of an import but commit it, so that a preview is the real thing. It adds to
    /// `summary`.
    pub(crate) fn stage_import(
        &self,
        change: &mut Change,
        source: Source,
        options: &ImportOptions,
        summary: &mut ImportSummary,
        observe: &mut dyn FnMut(Event),
    ) -> Result<()> {
        let server = match &source {
            Source::Response(document, _) => Some(document.clone()),
            Source::Paths(_) => None,
        };
        let mapper = if options.as_is {
            Arc::default()
        } else {
            Arc::new(self.mapper()?)
        };
        let interrupt = &self.store.interrupt;
        let mut import = Import::new(change, options, summary, observe, interrupt);
        import.server = server;
        import.mapper = Arc::clone(&mapper);

        let unchanged = match &source {
            Source::Paths(paths) => import.claim_unchanged(paths)?,
            Source::Response(..) => HashMap::default(),
        };
        intake::read(source, options, unchanged, mapper, interrupt, |found| {
            import.take(found)
        })?;
        import.finish()
    }
}

impl<'a, 's> Import<'a, 's> {
    fn new(
        change: &'a mut Change<'s>,
        options: &'a ImportOptions,
        summary: &'a mut ImportSummary,
        observe: &'a mut dyn FnMut(Event),
        interrupt: &'a Interrupt,
    ) -> Self {
        Self {
            change,
            options,
            observe,
            seen: Seen::new(),
            summary,
            interrupt,
            mapper: Arc::default(),
            server: None,
            sources: Sources::default(),
            undecided: Undecided::default(),
            titles: TitleCount::default(),
            file: FileTally::default(),
        }
    }

    fn take(&mut self, found: Found<Arrival>) -> Result<()> {
        match found {
            Found::Record(arrival) => self.take_record(arrival)?,
            Found::Review(review) => {
                // The row may be about a record that waits, or may protect every record.
                self.decide_all()?;
                self.take_review(review)?;
            }
            Found::Refusal(problem) => {
                self.summary.refused += 1;
                (self.observe)(Event::Refusal(problem));
            }
            Found::Warning(problem) => (self.observe)(Event::Warning(problem)),
            Found::Remark(remark) => (self.observe)(Event::Remark(remark)),
            Found::Sheet(reading) => {
                self.titles.sheet = Some(reading.name.clone());
                (self.observe)(Event::Sheet(reading));
            }
            Found::Deletion(identifier) => match (self.server.clone(), identifier) {
                (Some(server), Some(identifier)) => self.withdraw(&server, &identifier)?,
                _ => self.summary.deletions += 1,
            },
            // A harvest fetches the next page itself, and a page may hold no records.
            Found::MoreToFetch(_) | Found::PassedOver(_) if self.server.is_some() => {}
            Found::MoreToFetch(problem) => (self.observe)(Event::Warning(problem)),
            Found::PassedOver(name) => (self.observe)(Event::PassedOver(name)),
            Found::EndOfFile(source, content) => self.remember_file(&source, content)?,
            Found::Unchanged(records) => self.summary.unchanged += u64::from(records),
        }
        Ok(())
    }

    pub(super) fn take_record(&mut self, arrival: Arrival) -> Result<()> {
        (self.observe)(Event::Reading(&arrival.place));
        self.file.add(&arrival);
        if let Some(warning) = self.titles.add(&arrival)? {
            (self.observe)(Event::Untitled(warning));
        }
        self.admit(arrival)
    }

    fn finish(&mut self) -> Result<()> {
        if let Some(warning) = self.titles.finish_file() {
            (self.observe)(Event::Untitled(warning));
        }
        self.decide_all()
    }

    fn matcher(&mut self) -> Matcher<'_, 's> {
        Matcher {
            change: self.change,
            seen: &self.seen,
            sources: &mut self.sources,
            is_harvest: self.server.is_some(),
        }
    }

    fn carry_out(&mut self, verdict: Verdict, arrival: Arrival) -> Result<()> {
        match verdict {
            Verdict::Same(known) => self.recognise(known, arrival),
            Verdict::Update(found) => self.update(found, arrival),
            // A harvest does not bring back what somebody has deleted here.
            Verdict::Deleted(old) if self.server.is_some() => {
                self.summary.unchanged += 1;
                self.seen.insert(old.id);
                Ok(())
            }
            Verdict::Deleted(old) => self.bring_back(old, arrival),
            Verdict::New(doubt) => self.add(arrival, doubt),
        }
    }

    /// A source that holds an unchanged record may be a new name for the one that it came from.
    fn learn_former_names(&mut self, known: &Known, arrival: &Arrival) -> Result<()> {
        let source = &arrival.origin.source;
        if self.server.is_some() || known.origins.iter().any(|own| own.source == *source) {
            return Ok(());
        }

        for origin in &known.origins {
            self.sources.link(self.change, source, &origin.source)?;
        }
        Ok(())
    }

    fn add(&mut self, arrival: Arrival, doubt: Option<String>) -> Result<()> {
        self.summary.added += 1;
        self.count_content(&arrival)?;

        let id = self
            .change
            .add(arrival.prepared, arrival.notes, vec![arrival.origin])?;
        self.seen.insert(id);
        (self.observe)(Event::Addition {
            id,
            title: &arrival.title,
        });

        if let Some(doubt) = doubt {
            (self.observe)(Event::Warning(Problem {
                place: arrival.place,
                cause: format!("{doubt}, so it was added as a separate record ({id})"),
                remedy: None,
            }));
        }
        Ok(())
    }

    fn bring_back(&mut self, old: Stored, arrival: Arrival) -> Result<()> {
        self.summary.added += 1;
        self.count_content(&arrival)?;
        self.seen.insert(old.id);
        (self.observe)(Event::Addition {
            id: old.id,
            title: &arrival.title,
        });

        self.change
            .replace(old, arrival.prepared, arrival.notes, vec![arrival.origin])?;
        Ok(())
    }

    /// Counts what a person should know about a record that is being written.
    fn count_content(&mut self, arrival: &Arrival) -> Result<()> {
        let identity = &arrival.prepared.identity;
        self.summary.count_notes(&arrival.notes);
        self.summary.without_title += u64::from(identity.titles.is_empty());
        self.summary.without_location += u64::from(identity.locations.is_empty());

        // The full test is slow, so it runs only until one record has passed it.
        if arrival.may_hold_html && !self.summary.has_html {
            let record = arrival.prepared.record()?;
            self.summary.has_html = Weakness::Html.is_in(&record, &CatalogueFacts::new());
        }
        Ok(())
    }

    /// Says that something was left alone, and what would change that.
    fn object_with(&mut self, place: &Place, cause: String, remedy: Remedy) {
        let problem = Problem {
            place: place.clone(),
            cause,
            remedy: None,
        };

        if self.options.prefers_edits {
            (self.observe)(Event::Warning(problem));
        } else {
            self.summary.conflicts += 1;
            (self.observe)(Event::Conflict(problem.with_remedy(remedy)));
        }
    }
}

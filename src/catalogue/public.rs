//! The catalogue as the public may see it. Whatever is served or published is read through a
//! [`PublicView`], which has no way to give a private record or detail.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::{Instant, SystemTime};

use super::attachment::{Attachment, Logo};
use super::{Catalogue, Destination, ExportOptions, Findings, Setting};
use crate::catalogue::store::{Item, Period, Selection, Store};
use crate::check::{Checker, Profile};
use crate::error::{Error, Result};
use crate::format::Format;
use crate::format::losses::RecordLosses;
use crate::interrupt::Interrupt;
use crate::model::status::{STATUS, Standing};
use crate::model::{Field, Record, RecordId};
use crate::query::Query;
use crate::text::site_words::SiteWords;
use crate::vocabulary::Shelf;

/// A connection of its own for reading what is public. It follows the file's name, so that a
/// catalogue which is restored from a backup is not served as it was before.
pub(crate) struct PublicCatalogue {
    path: PathBuf,
    interrupt: Interrupt,
    opened: Option<Opened>,
    /// How many states of the catalogue have been seen.
    generation: u64,
}

/// The file that is open, and what holds until it changes.
struct Opened {
    catalogue: Catalogue,
    file: FileState,
    data_version: i64,
    shelf: Shelf,
    /// The formats that are served look nothing up in a profile.
    profile: Profile,
}

/// What the system says about a file. It differs after any write.
#[derive(Clone, Copy, PartialEq, Eq)]
struct FileState {
    length: u64,
    modified: Option<SystemTime>,
}

/// One state of the catalogue, less all that is private.
pub(crate) struct PublicView<'a> {
    catalogue: &'a Catalogue,
    checker: Checker<'a>,
    generation: u64,
}

/// The statuses that say neither that a record is public nor that it is private.
pub(crate) struct UnknownStatuses {
    /// How many public records have one.
    pub(crate) records: u64,
    /// Each with its number of records, commonest first.
    pub(crate) statuses: Vec<(String, u64)>,
}

impl Catalogue {
    /// The file, as it was named when it was opened.
    pub(crate) fn path(&self) -> &Path {
        &self.store.path
    }

    /// Opens the same file again, for the public.
    pub(crate) fn for_public(&self) -> Result<PublicCatalogue> {
        let mut public = PublicCatalogue {
            path: self.store.path.clone(),
            interrupt: self.store.interrupt.clone(),
            opened: None,
            generation: 0,
        };
        public.opened = Some(public.current()?);
        Ok(public)
    }
}

impl FileState {
    /// Gives nothing if there is no file.
    fn of(path: &Path) -> Option<Self> {
        let metadata = path.metadata().ok()?;
        Some(Self {
            length: metadata.len(),
            modified: metadata.modified().ok(),
        })
    }
}

impl PublicCatalogue {
    /// Runs `read` on the catalogue as it now is. Its statements are stopped at the deadline.
    pub(crate) fn view<T>(
        &mut self,
        deadline: Option<Instant>,
        read: impl FnOnce(&PublicView) -> Result<T>,
    ) -> Result<T> {
        let current = self.current()?;
        let opened = self.opened.insert(current);
        opened.catalogue.store.stop_at(deadline)?;
        opened.catalogue.store.refresh_disclosure()?;

        let store = &opened.catalogue.store;
        store.consistently(|| {
            let data_version = store.data_version()?;
            if data_version != opened.data_version {
                opened.shelf = store.shelf()?;
                opened.data_version = data_version;
                self.generation += 1;
            }

            read(&PublicView {
                catalogue: &opened.catalogue,
                checker: Checker {
                    profile: &opened.profile,
                    shelf: &opened.shelf,
                },
                generation: self.generation,
            })
        })
    }

    /// The open file, or else the one that now has its name. A file that has been written to is
    /// opened again too, since SQLite may not notice when another has been copied over it.
    fn current(&mut self) -> Result<Opened> {
        let Some(file) = FileState::of(&self.path) else {
            self.opened = None;
            return Err(Error::NoCatalogue(self.path.clone()));
        };
        self.opened
            .take_if(|opened| opened.catalogue.store.is_outdated());
        if let Some(unchanged) = self.opened.take_if(|opened| opened.file == file) {
            return Ok(unchanged);
        }

        // Opening would wait for a writer for much longer than a visitor should.
        if let Some(opened) = &self.opened
            && matches!(opened.catalogue.store.data_version(), Err(Error::Busy))
        {
            return Err(Error::Busy);
        }

        self.opened = None;
        self.generation += 1;
        let mut store = Store::open(&self.path, self.interrupt.clone())?;
        store.restrict_to_public()?;
        Ok(Opened {
            file,
            data_version: store.data_version()?,
            shelf: store.shelf()?,
            profile: Profile::default(),
            catalogue: Catalogue { store },
        })
    }
}

impl<'a> PublicView<'a> {
    fn store(&self) -> &'a Store {
        &self.catalogue.store
    }

    /// A number that differs whenever the catalogue may have changed.
    pub(crate) fn generation(&self) -> u64 {
        self.generation
    }

    pub(crate) fn setting(&self, setting: &Setting) -> Result<Option<String>> {
        self.catalogue.setting(setting)
    }

    pub(crate) fn logo(&self) -> Result<Option<Logo>> {
        let stored = self.store().setting(Attachment::Logo.key())?;
        Ok(stored.as_deref().and_then(Logo::from_stored))
    }

    pub(crate) fn site_words(&self) -> Result<SiteWords> {
        let file = self.store().setting(Attachment::SiteWords.key())?;
        SiteWords::read(&file.unwrap_or_default())
            .map_err(|reason| Error::Request(format!("in the site's words, {reason}")))
    }

    /// The code that was made with the catalogue, and tells its records from all others.
    pub(crate) fn identity(&self) -> Result<String> {
        Ok(self.store().setting("identity")?.unwrap_or_default())
    }

    pub(crate) fn shelf(&self) -> &'a Shelf {
        self.checker.shelf
    }

    pub(crate) fn count(&self, query: &Query) -> Result<u64> {
        self.store().count(query)
    }

    /// The best `wanted` public records for any text, among those that match `within`.
    pub(crate) fn search(&self, text: &str, within: &Query, wanted: usize) -> Result<Findings> {
        self.catalogue.search(text, within, wanted)
    }

    /// Up to `wanted` public records that are like this one.
    pub(crate) fn similar(&self, id: RecordId, wanted: usize) -> Result<Vec<RecordId>> {
        let similar = self.catalogue.similar(id, wanted)?;
        Ok(similar.into_iter().map(|other| other.id).collect())
    }

    /// Gives each value of a field with the number of records that have it, commonest first.
    pub(crate) fn facet(
        &self,
        field: Field,
        query: &Query,
        mut take: impl FnMut(&str, u64),
    ) -> Result<()> {
        self.store().facet(field, query, |value, records| {
            take(value, records);
            Ok(())
        })
    }

    /// Gives nothing for a private record, just as for one that does not exist.
    pub(crate) fn record(&self, id: RecordId) -> Result<Option<Record>> {
        Ok(self.item(id)?.and_then(|item| self.content(item)))
    }

    /// Gives each public record in the order of their ids.
    pub(crate) fn each_record(
        &self,
        mut take: impl FnMut(RecordId, &Record) -> Result<()>,
    ) -> Result<()> {
        self.map_records(None, |_, record| record, |id, record| take(id, record))
    }

    /// Gives `take` what `work` makes of each public record, or only of those that follow one.
    pub(crate) fn map_records<T: Send>(
        &self,
        after: Option<RecordId>,
        work: impl Fn(RecordId, Record) -> T + Sync,
        take: impl FnMut(RecordId, &mut T) -> Result<()>,
    ) -> Result<()> {
        let first = after.map_or(0, RecordId::number) + 1;
        let query: Query = format!("id:{first}..{}", u32::MAX).parse()?;
        self.store()
            .map_records(Selection::by_id(&query), || &work, take)
    }

    /// Writes every public record as one file.
    pub(crate) fn export(&self, format: Format, output: &mut dyn Write) -> Result<()> {
        let destination = Destination::Download(output);
        let options = ExportOptions::from(format);

        let mut no_audit = |_, _: &Record, _: &RecordLosses| Ok(());
        self.catalogue
            .export_to(&Query::all(), &options, destination, &mut no_audit)?;
        Ok(())
    }

    /// Fails once the user has asked for the work to stop.
    pub(crate) fn check_interrupt(&self) -> Result<()> {
        self.store().interrupt.check()
    }

    /// The header and text of each of a record's extra columns that has been named as public.
    pub(crate) fn named_columns(&self, record: &Record) -> Vec<(String, String)> {
        let extensions = record.root.extensions.iter();
        extensions
            .filter_map(|extension| self.store().disclosure()?.named_column(extension))
            .collect()
    }

    /// A record as a document of its own.
    pub(crate) fn document(
        &self,
        id: RecordId,
        record: &Record,
        options: &ExportOptions,
    ) -> Result<String> {
        let options = options.with_imprint(self.store().imprint()?);
        options.text_of(id, record, self.checker)
    }

    pub(crate) fn item(&self, id: RecordId) -> Result<Option<Item>> {
        self.store().item(id)
    }

    /// Up to `limit` items with ids above `after` and stamps within `period`.
    pub(crate) fn items(&self, after: i64, period: Period, limit: u32) -> Result<Vec<Item>> {
        self.store().items(after, period, limit)
    }

    /// Gives some public items, which between them are in every set that any is in.
    pub(crate) fn each_typical_item(&self, take: impl FnMut(&Item)) -> Result<()> {
        self.store().each_typical_item(take)
    }

    pub(crate) fn count_items(&self, period: Period) -> Result<u64> {
        self.store().count_items(period)
    }

    /// An item's record, unless it has been withdrawn.
    pub(crate) fn content(&self, item: Item) -> Option<Record> {
        self.store().published(item)
    }

    /// The ids of some public records, each with the Unix time at which it last changed.
    pub(crate) fn stamps(&self, skipped: u32, limit: u32) -> Result<Vec<(RecordId, i64)>> {
        self.store().stamps(skipped, limit)
    }

    pub(crate) fn earliest_stamp(&self) -> Result<i64> {
        self.store().earliest_stamp()
    }

    pub(crate) fn unknown_statuses(&self) -> Result<UnknownStatuses> {
        let mut statuses = Vec::new();
        self.facet(STATUS.into(), &Query::all(), |status, records| {
            if Standing::of(status) == Standing::Unknown {
                statuses.push((status.to_owned(), records));
            }
        })?;

        Ok(UnknownStatuses {
            records: statuses.iter().map(|(_, records)| records).sum(),
            statuses,
        })
    }
}

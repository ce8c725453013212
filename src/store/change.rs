//! A change: one transaction, with a number, that keeps what it replaces. Dropping it leaves the catalogue as it was.

use std::collections::BTreeMap;

use rusqlite::{OptionalExtension, Transaction, TransactionBehavior};

use super::assemble::{ID_LIST, id_list};
use super::insert::{Rows, number, text};
use super::prepared::indexed_words;
use super::provenance::Provenance;
use super::shared::SharedIds;
use super::shred::Shredder;
use super::{Fingerprint, Prepared, Store, layout, lookups, vocabularies};
use crate::error::{Error, Result};
use crate::format::lom;
use crate::model::{Note, Origin, Record, RecordId, Revision};

/// Records are written when this many wait, or when they weigh this much.
const WAITING_RECORDS: usize = 256;
const WAITING_BYTES: usize = 4 << 20;

pub(crate) struct Change<'s> {
    pub(super) store: &'s Store,
    pub(super) transaction: Transaction<'s>,
    pub(super) number: i64,
    next_id: i64,
    /// Used terms from this id on are new, and not yet linked.
    first_new_term: i64,
    shared: SharedIds,
    waiting: BTreeMap<RecordId, Waiting>,
    waiting_bytes: usize,
    pub(super) has_written: bool,
    _writable: Writable<'s>,
}

/// A record with all that is kept beside it.
pub(crate) struct Stored {
    pub(crate) id: RecordId,
    pub(crate) record: Record,
    pub(crate) origins: Vec<Origin>,
}

struct Waiting {
    prepared: Prepared,
    notes: Vec<Note>,
    origins: Vec<Origin>,
    replaces: Option<Record>,
}

/// Lets the connection write for as long as it lives.
struct Writable<'s>(&'s Store);

impl Store {
    pub(crate) fn begin(&self) -> Result<Change<'_>> {
        self.connection.execute_batch("PRAGMA query_only = OFF; PRAGMA cache_size = -49152")?;
        let writable = Writable(self);
        let transaction = Transaction::new_unchecked(&self.connection, TransactionBehavior::Immediate)?;
        lookups::refresh(&transaction)?;
        let next = |table: &str| {
            transaction.query_row(&format!("SELECT coalesce(max(id), 0) + 1 FROM {table}"), [], |row| row.get(0))
        };
        Ok(Change {
            store: self,
            number: next("change")?,
            next_id: next("record")?,
            first_new_term: next("used_term")?,
            transaction,
            shared: SharedIds::default(),
            waiting: BTreeMap::new(),
            waiting_bytes: 0,
            has_written: false,
            _writable: writable,
        })
    }
}

impl Drop for Writable<'_> {
    fn drop(&mut self) {
        // A second guard only: `sql` refuses writes without it.
        self.0.connection.execute_batch("PRAGMA query_only = ON").ok();
    }
}

impl Change<'_> {
    /// Up to `limit` records that have this fingerprint or once had it, newest first.
    pub(crate) fn candidates(&self, fingerprint: Fingerprint, limit: u32) -> Result<Vec<RecordId>> {
        let sql = "SELECT record FROM fingerprint WHERE hash = ? ORDER BY record DESC";
        let mut statement = self.transaction.prepare_cached(sql)?;
        let ids = statement.query_and_then([fingerprint.0], |row| Ok(RecordId(row.get(0)?)))?;
        ids.take(limit as usize).collect()
    }

    pub(crate) fn stored(&mut self, id: RecordId) -> Result<Stored> {
        self.settle(id)?;
        Ok(Stored { id, record: self.store.record(id)?, origins: self.store.origins(id)? })
    }

    /// What a record is and was imported as, which costs much less to learn than its content.
    pub(crate) fn history_of(&mut self, id: RecordId) -> Result<(Revision, Vec<Origin>)> {
        self.settle(id)?;
        Ok((self.store.revision(id)?, self.store.origins(id)?))
    }

    /// A record as it was at a revision, if it ever had that one.
    pub(crate) fn at_revision(&mut self, id: RecordId, revision: &Revision) -> Result<Option<Record>> {
        self.settle(id)?;
        match self.store.revision(id) {
            Ok(current) if current == *revision => return self.store.record(id).map(Some),
            Ok(_) | Err(Error::NoRecord(_)) => {}
            Err(error) => return Err(error),
        }
        let mut statement =
            self.transaction.prepare_cached("SELECT lom FROM version WHERE record = ? AND revision = ?")?;
        let xml: Option<String> = statement.query_row((id.0, &revision.0), |row| row.get(0)).optional()?;
        xml.map(|xml| lom::from_xml(&xml).ok_or_else(|| super::failure::damaged("an earlier version is unreadable")))
            .transpose()
    }

    /// Gives a record new content, and keeps its notes and origins.
    pub(crate) fn edit(&mut self, id: RecordId, old: Record, new: Record, more_notes: Vec<Note>) -> Result<()> {
        self.settle(id)?;
        let (notes, origins) = ([self.store.notes(id)?, more_notes].concat(), self.store.origins(id)?);
        self.queue(id, Waiting { prepared: Prepared::new(new), notes, origins, replaces: Some(old) })
    }

    pub(crate) fn add(&mut self, prepared: Prepared, notes: Vec<Note>, origins: Vec<Origin>) -> Result<RecordId> {
        let id = RecordId(self.next_id);
        self.next_id += 1;
        self.queue(id, Waiting { prepared, notes, origins, replaces: None })?;
        Ok(id)
    }

    pub(crate) fn replace(
        &mut self,
        old: Stored,
        prepared: Prepared,
        notes: Vec<Note>,
        origins: Vec<Origin>,
    ) -> Result<()> {
        self.queue(old.id, Waiting { prepared, notes, origins, replaces: Some(old.record) })
    }

    /// Remembers one more place that a record, which has `position` of them, came from.
    pub(crate) fn add_origin(
        &mut self,
        id: RecordId,
        position: usize,
        origin: &Origin,
        as_read: &Prepared,
    ) -> Result<()> {
        self.has_written = true;
        self.remember(id, Fingerprint::all_of_origin(origin, as_read))?;
        let mut provenance = Provenance::new(&self.transaction, self.number);
        provenance.add_origin(id, position, origin)?;
        provenance.insert()
    }

    /// Returns the change's number, unless it changed nothing.
    pub(crate) fn commit(mut self, command: &str, summary: &str) -> Result<Option<i64>> {
        self.write_waiting()?;
        self.store.interrupt.check()?;
        if !self.has_written {
            return Ok(None);
        }
        vocabularies::link(&self.transaction, self.first_new_term - 1)?;
        let sql = "INSERT INTO change VALUES (?, strftime('%Y-%m-%dT%H:%M:%SZ'), ?, ?)";
        self.transaction.execute(sql, (self.number, command, summary))?;
        self.transaction.commit()?;
        Ok(Some(self.number))
    }

    fn queue(&mut self, id: RecordId, waiting: Waiting) -> Result<()> {
        self.has_written = true;
        let of_origins =
            waiting.origins.iter().flat_map(|origin| Fingerprint::all_of_origin(origin, &waiting.prepared));
        self.remember(id, Fingerprint::all_of_content(&waiting.prepared).into_iter().chain(of_origins))?;
        self.waiting_bytes += waiting.prepared.weight;
        self.waiting.insert(id, waiting);
        if self.waiting.len() >= WAITING_RECORDS || self.waiting_bytes >= WAITING_BYTES {
            self.write_waiting()?;
        }
        Ok(())
    }

    fn remember(&self, id: RecordId, fingerprints: impl IntoIterator<Item = Fingerprint>) -> Result<()> {
        let mut statement = self.transaction.prepare_cached("INSERT OR IGNORE INTO fingerprint VALUES (?, ?)")?;
        for fingerprint in fingerprints {
            statement.execute((fingerprint.0, id.0))?;
        }
        Ok(())
    }

    /// Makes sure that the tables show the record as it now is.
    fn settle(&mut self, id: RecordId) -> Result<()> {
        if self.waiting.contains_key(&id) { self.write_waiting() } else { Ok(()) }
    }

    fn write_waiting(&mut self) -> Result<()> {
        let waiting = std::mem::take(&mut self.waiting);
        self.waiting_bytes = 0;
        self.retire(&waiting)?;
        let mut records = Rows::new("record", 4);
        let mut shredder = Shredder::new(&self.transaction, &mut self.shared);
        let mut provenance = Provenance::new(&self.transaction, self.number);
        for (&id, Waiting { prepared, notes, origins, replaces }) in &waiting {
            if replaces.is_none() {
                records.push([number(id.0), text(&*prepared.revision.0), number(self.number), number(self.number)]);
            }
            shredder.add(id, &prepared.record)?;
            provenance.add_notes(id, notes);
            origins
                .iter()
                .enumerate()
                .try_for_each(|(position, origin)| provenance.add_origin(id, position, origin))?;
        }
        records.insert(&self.transaction)?;
        shredder.insert()?;
        provenance.insert()?;
        waiting.iter().try_for_each(|(id, waiting)| self.index(*id, waiting))
    }

    /// Moves the records that are being replaced into their history.
    fn retire(&self, waiting: &BTreeMap<RecordId, Waiting>) -> Result<()> {
        let replaced =
            || waiting.iter().filter_map(|(id, waiting)| Some((*id, waiting.replaces.as_ref()?, &waiting.prepared)));
        if replaced().next().is_none() {
            return Ok(());
        }
        let mut keep = self.transaction.prepare_cached(include_str!("../../sql/keep-version.sql"))?;
        let mut update =
            self.transaction.prepare_cached("UPDATE record SET revision = ?, changed_in = ? WHERE id = ?")?;
        for (id, old, new) in replaced() {
            keep.execute((id.0, self.number, lom::to_xml(old)))?;
            update.execute((&new.revision.0, self.number, id.0))?;
        }
        let ids = id_list(replaced().map(|(id, ..)| id));
        for table in layout::tables_of_a_record() {
            self.transaction
                .prepare_cached(&format!("DELETE FROM {table} WHERE record IN {ID_LIST}"))?
                .execute([&ids])?;
        }
        Ok(())
    }

    fn index(&self, id: RecordId, waiting: &Waiting) -> Result<()> {
        let (old, new) = (waiting.replaces.as_ref().map(indexed_words), &waiting.prepared.words);
        if old.as_ref() == Some(new) {
            return Ok(());
        }
        let sql = "INSERT OR FAIL INTO search (search, rowid, title, description, keyword, subject) VALUES (?, ?, ?, ?, ?, ?)";
        let mut statement = self.transaction.prepare_cached(sql)?;
        for (command, [title, description, keyword, subject]) in
            old.iter().map(|old| (Some("delete"), old)).chain([(None, new)])
        {
            statement.execute((command, id.0, title, description, keyword, subject))?;
        }
        Ok(())
    }
}

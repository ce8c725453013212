//! A change: one transaction, with a number, that keeps what it replaces. Dropping it leaves the catalogue as it was.

use rusqlite::{Transaction, TransactionBehavior};

use super::provenance::Provenance;
use super::write::{Before, Queue, Waiting};
use super::writer_note::WriterNote;
use super::{Fingerprint, Prepared, Store, Version, lookups, vocabularies};
use crate::error::{Error, Result};
use crate::model::{Note, Origin, Record, RecordId, Revision};

pub(crate) struct Change<'s> {
    pub(super) store: &'s Store,
    pub(super) transaction: Transaction<'s>,
    pub(super) number: i64,
    undoes: Option<i64>,
    next_id: i64,
    /// Used terms from this id on are new, and not yet linked.
    first_new_term: i64,
    queue: Queue,
    pub(super) has_written: bool,
    /// Whether there is something to keep even if that is no change.
    pub(super) has_noted: bool,
    /// The lowest and highest ids that have been written.
    touched: (i64, i64),
    _note: Option<WriterNote>,
    _writable: Writable<'s>,
}

/// A record with all that is kept beside it.
pub(crate) struct Stored {
    pub(crate) id: RecordId,
    /// If it is deleted, as it last was.
    pub(crate) record: Record,
    pub(crate) is_deleted: bool,
    pub(crate) origins: Vec<Origin>,
}

/// Lets the connection write for as long as it lives.
pub(super) struct Writable<'s>(&'s Store);

impl Store {
    pub(crate) fn begin(&self) -> Result<Change<'_>> {
        let writable = self.writable()?;
        let transaction =
            Transaction::new_unchecked(&self.connection, TransactionBehavior::Immediate)?;
        lookups::refresh(&transaction)?;
        let next = |table: &str| {
            transaction.query_row(
                &format!("SELECT coalesce(max(id), 0) + 1 FROM {table}"),
                [],
                |row| row.get(0),
            )
        };
        Ok(Change {
            store: self,
            number: next("change")?,
            undoes: None,
            next_id: next("record")?,
            first_new_term: next("used_term")?,
            transaction,
            queue: Queue::default(),
            has_written: false,
            has_noted: false,
            touched: (i64::MAX, 0),
            _note: WriterNote::make(&self.path),
            _writable: writable,
        })
    }

    pub(super) fn writable(&self) -> Result<Writable<'_>> {
        self.connection
            .execute_batch("PRAGMA query_only = OFF; PRAGMA cache_size = -49152")?;
        Ok(Writable(self))
    }
}

impl Drop for Writable<'_> {
    fn drop(&mut self) {
        // A second guard only: `sql` refuses writes without it.
        self.0
            .connection
            .execute_batch("PRAGMA query_only = ON")
            .ok();
    }
}

impl Change<'_> {
    /// Makes this a further part of an earlier change, unless another has come between.
    pub(crate) fn continue_from(&mut self, earlier: Option<i64>) {
        self.number = earlier
            .filter(|earlier| earlier + 1 == self.number)
            .unwrap_or(self.number);
    }

    /// Up to `limit` records that have this fingerprint or once had it, newest first.
    pub(crate) fn candidates(&self, fingerprint: Fingerprint, limit: u32) -> Result<Vec<RecordId>> {
        let sql = "SELECT record FROM fingerprint WHERE hash = ? ORDER BY record DESC";
        let mut statement = self.transaction.prepare_cached(sql)?;
        let ids = statement.query_and_then([fingerprint.0], |row| Ok(RecordId(row.get(0)?)))?;
        ids.take(limit as usize).collect()
    }

    pub(crate) fn stored(&mut self, id: RecordId) -> Result<Stored> {
        let (revision, origins) = self.history_of(id)?;
        let record = if revision.is_some() {
            self.store.record(id)?
        } else {
            self.store.last_content(id)?
        };
        Ok(Stored {
            id,
            record,
            is_deleted: revision.is_none(),
            origins,
        })
    }

    /// What a record is and was imported as, which costs much less to learn than its content.
    pub(crate) fn history_of(&mut self, id: RecordId) -> Result<(Option<Revision>, Vec<Origin>)> {
        self.settle(id)?;
        Ok((self.store.revision(id)?, self.store.origins(id)?))
    }

    /// A record as it was at a revision, if it ever had that one.
    pub(crate) fn at_revision(
        &mut self,
        id: RecordId,
        revision: &Revision,
    ) -> Result<Option<Record>> {
        self.settle(id)?;
        match self.store.revision(id) {
            Ok(Some(current)) if current == *revision => self.store.record(id).map(Some),
            Ok(_) => self.store.earlier_content(id, revision),
            Err(Error::NoRecord(_)) => Ok(None),
            Err(error) => Err(error),
        }
    }

    pub(crate) fn add(
        &mut self,
        prepared: Prepared,
        notes: Vec<Note>,
        origins: Vec<Origin>,
    ) -> Result<RecordId> {
        let id = RecordId(self.next_id);
        self.next_id += 1;
        self.put(
            id,
            Waiting {
                before: Before::Nothing,
                after: Some(prepared),
                notes,
                origins: Some(origins),
            },
        )?;
        Ok(id)
    }

    /// Gives a record new content, and keeps its notes and origins.
    pub(crate) fn edit(
        &mut self,
        id: RecordId,
        old: Record,
        new: Record,
        more_notes: Vec<Note>,
    ) -> Result<()> {
        self.settle(id)?;
        let notes = [self.store.notes(id)?, more_notes].concat();
        self.put(
            id,
            Waiting {
                before: Before::of(&old),
                after: Some(Prepared::new(&new)),
                notes,
                origins: None,
            },
        )
    }

    pub(crate) fn replace(
        &mut self,
        old: Stored,
        new: Prepared,
        notes: Vec<Note>,
        origins: Vec<Origin>,
    ) -> Result<RecordId> {
        let before = if old.is_deleted {
            Before::Deleted
        } else {
            Before::of(&old.record)
        };
        self.put(
            old.id,
            Waiting {
                before,
                after: Some(new),
                notes,
                origins: Some(origins),
            },
        )?;
        Ok(old.id)
    }

    /// The record keeps its origins, by which it is known if it comes again.
    pub(crate) fn delete(&mut self, id: RecordId, old: Record) -> Result<()> {
        self.put(
            id,
            Waiting {
                before: Before::of(&old),
                after: None,
                notes: Vec::new(),
                origins: None,
            },
        )
    }

    /// Deletes records that have been merged into another, which is from now on known by all that they were.
    pub(crate) fn absorb(
        &mut self,
        mut survivor: Stored,
        merged: Record,
        others: Vec<Stored>,
    ) -> Result<()> {
        let (mut origins, mut notes) = (
            std::mem::take(&mut survivor.origins),
            self.store.notes(survivor.id)?,
        );
        for other in others {
            let sql = "INSERT OR IGNORE INTO fingerprint SELECT hash, ? FROM fingerprint WHERE record = ?";
            self.transaction.execute(sql, (survivor.id.0, other.id.0))?;
            notes.extend(self.store.notes(other.id)?);
            origins.extend(other.origins);
            self.restore(other.id, Some(other.record), Version::default())?;
        }
        self.replace(survivor, Prepared::new(&merged), notes, origins)
            .map(drop)
    }

    /// Makes a record, which now is `current` or deleted, as it was.
    pub(crate) fn restore(
        &mut self,
        id: RecordId,
        current: Option<Record>,
        version: Version,
    ) -> Result<()> {
        let origins = Some(version.origins);
        let origins = if origins == Some(self.store.origins(id)?) {
            None
        } else {
            origins
        };
        let (before, after) = (
            current.as_ref().map_or(Before::Deleted, Before::of),
            version.record.as_ref().map(Prepared::new),
        );
        self.put(
            id,
            Waiting {
                before,
                after,
                notes: version.notes,
                origins,
            },
        )
    }

    /// Marks this change as the undoing of another, and forgets the origins that that one added to unchanged records.
    pub(crate) fn undo(&mut self, number: i64) -> Result<()> {
        (self.undoes, self.has_written) = (Some(number), true);
        // What a harvest brought must be fetched again if it is wanted again.
        let sql = "UPDATE provider SET since = NULL, token = NULL WHERE 'harvest ' || url = (SELECT command FROM change WHERE id = ?)";
        self.transaction.execute(sql, [number])?;
        let sql = "DELETE FROM origin WHERE change = ?1 AND record NOT IN (SELECT id FROM record WHERE added_in = ?1)
                   AND record NOT IN (SELECT record FROM version WHERE replaced_in = ?1)";
        Ok(self.transaction.execute(sql, [number]).map(drop)?)
    }

    /// Remembers one more place that a record came from.
    pub(crate) fn add_origin(
        &mut self,
        id: RecordId,
        origin: &Origin,
        as_read: &Prepared,
    ) -> Result<()> {
        self.has_written = true;
        self.remember(id, Fingerprint::all_of_origin(origin, as_read))?;
        let sql = "SELECT coalesce(max(position) + 1, 0) FROM origin WHERE record = ?";
        let position: u32 = self
            .transaction
            .prepare_cached(sql)?
            .query_row([id.0], |row| row.get(0))?;
        let mut provenance = Provenance::new(&self.transaction, self.number);
        provenance.add_origin(id, position as usize, origin)?;
        provenance.insert()
    }

    pub(crate) fn forget_origin(&mut self, id: RecordId, oai_identifier: &str) -> Result<()> {
        self.has_noted = true;
        Ok(self
            .transaction
            .execute(
                "DELETE FROM origin WHERE record = ? AND oai_identifier = ?",
                (id.0, oai_identifier),
            )
            .map(drop)?)
    }

    /// Returns the change's number, unless it changed nothing.
    pub(crate) fn commit(mut self, command: &str, summary: &str) -> Result<Option<i64>> {
        self.queue.write(&self.transaction, self.number)?;
        self.store.interrupt.check()?;
        if !self.has_written {
            if self.has_noted {
                self.transaction.commit()?;
            }
            return Ok(None);
        }
        vocabularies::link(&self.transaction, self.first_new_term - 1)?;
        let sql = "REPLACE INTO change VALUES (?, strftime('%Y-%m-%dT%H:%M:%SZ'), ?, ?, ?)";
        self.transaction
            .execute(sql, (self.number, command, summary, self.undoes))?;
        // Only now, so that a harvester that called while the work went on does not pass over it.
        let sql = "UPDATE record SET stamp = max(stamp + 1, unixepoch()) WHERE changed_in = ? AND id BETWEEN ? AND ?";
        self.transaction
            .execute(sql, [self.number, self.touched.0, self.touched.1])?;
        self.transaction.commit()?;
        Ok(Some(self.number))
    }

    fn put(&mut self, id: RecordId, waiting: Waiting) -> Result<()> {
        self.has_written = true;
        if let Some(prepared) = &waiting.after {
            let of_origins = waiting
                .origins
                .iter()
                .flatten()
                .flat_map(|origin| Fingerprint::all_of_origin(origin, prepared));
            self.remember(
                id,
                Fingerprint::all_of_content(prepared)
                    .into_iter()
                    .chain(of_origins),
            )?;
        }
        self.touched = (self.touched.0.min(id.0), self.touched.1.max(id.0));
        self.queue.push(id, waiting);
        if self.queue.is_full() {
            self.queue.write(&self.transaction, self.number)
        } else {
            Ok(())
        }
    }

    fn remember(
        &self,
        id: RecordId,
        fingerprints: impl IntoIterator<Item = Fingerprint>,
    ) -> Result<()> {
        let mut statement = self
            .transaction
            .prepare_cached("INSERT OR IGNORE INTO fingerprint VALUES (?, ?)")?;
        for fingerprint in fingerprints {
            statement.execute((fingerprint.0, id.0))?;
        }
        Ok(())
    }

    /// Makes sure that the tables show the record as it now is.
    fn settle(&mut self, id: RecordId) -> Result<()> {
        if self.queue.holds(id) {
            self.queue.write(&self.transaction, self.number)
        } else {
            Ok(())
        }
    }
}

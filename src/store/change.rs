//! A change: one transaction, with a number, that keeps what it replaces.

use rusqlite::{Connection, Transaction, TransactionBehavior};

use super::read_ahead::ReadAhead;
use super::write::{Before, Queue, Waiting};
use super::writer_note::WriterNote;
use super::{
    Fingerprint, Prepared, Store, Version, failure, lookups, recognition, undo, vocabularies,
};
use crate::error::{Error, Result};
use crate::model::{Note, Origin, Record, RecordId, Revision};

/// A change that is under way. Dropping it leaves the catalogue as it was.
pub(crate) struct Change<'s> {
    pub(super) store: &'s Store,
    pub(super) transaction: Transaction<'s>,
    pub(super) number: i64,
    pub(super) undoes: Option<i64>,
    /// The base URL of the server, if this is a harvest.
    pub(super) provider: Option<String>,
    first_new_id: i64,
    next_id: i64,
    /// Used terms from this id on are new, and not yet linked.
    first_new_term: i64,
    queue: Queue,
    read_ahead: ReadAhead,
    /// Whether there is anything for the history to list.
    pub(super) has_written: bool,
    /// Whether there is something to keep even if that is no change.
    pub(super) has_noted: bool,
    lowest_touched: i64,
    highest_touched: i64,
    _note: Option<WriterNote>,
    _writable: Writable<'s>,
}

/// A record with the places that it came from.
pub(crate) struct Stored {
    pub(crate) id: RecordId,
    /// A deleted record is given as it last was.
    pub(crate) record: Record,
    pub(crate) is_deleted: bool,
    pub(crate) origins: Vec<Origin>,
}

/// Lets the connection write for as long as it lives.
pub(super) struct Writable<'s>(&'s Connection);

impl Store {
    pub(crate) fn begin(&self) -> Result<Change<'_>> {
        let writable = self.writable()?;
        let transaction =
            Transaction::new_unchecked(&self.connection, TransactionBehavior::Immediate)?;
        lookups::refresh(&transaction)?;
        let first_new_id = next_id(&transaction, "record")?;

        Ok(Change {
            store: self,
            number: next_id(&transaction, "change")?,
            undoes: None,
            provider: None,
            first_new_id,
            next_id: first_new_id,
            first_new_term: next_id(&transaction, "used_term")?,
            transaction,
            queue: Queue::default(),
            read_ahead: ReadAhead::default(),
            has_written: false,
            has_noted: false,
            lowest_touched: i64::MAX,
            highest_touched: 0,
            _note: WriterNote::make(&self.path),
            _writable: writable,
        })
    }

    pub(super) fn writable(&self) -> Result<Writable<'_>> {
        // Whatever was written to a private copy would be lost with it.
        if self.original.is_some() {
            return Err(failure::read_only());
        }
        Writable::new(&self.connection)
    }
}

impl<'s> Writable<'s> {
    pub(super) fn new(connection: &'s Connection) -> Result<Self> {
        connection.execute_batch("PRAGMA query_only = OFF; PRAGMA cache_size = -49152")?;
        Ok(Self(connection))
    }
}

impl Drop for Writable<'_> {
    fn drop(&mut self) {
        // A failure does no harm, since a user's own SQL is also checked before it runs.
        self.0.execute_batch("PRAGMA query_only = ON").ok();
    }
}

impl Change<'_> {
    /// Makes this a further part of an earlier change, unless another has come between.
    pub(crate) fn continue_from(&mut self, earlier: Option<i64>) {
        if earlier == Some(self.number - 1) {
            self.number -= 1;
        }
    }

    /// Whether the catalogue had never had a record before this transaction.
    pub(crate) fn began_empty(&self) -> bool {
        self.first_new_id == 1
    }

    /// Whether this transaction made the record.
    pub(crate) fn has_added(&self, id: RecordId) -> bool {
        id.0 >= self.first_new_id
    }

    pub(crate) fn notes(&mut self, id: RecordId) -> Result<Vec<Note>> {
        self.write_if_waiting(id)?;
        self.store.notes(id)
    }

    pub(crate) fn stored(&mut self, id: RecordId) -> Result<Stored> {
        let (revision, origins) = self.history_of(id)?;
        let record = match revision {
            Some(_) => self.store.record(id)?,
            None => self.store.last_content(id)?,
        };

        Ok(Stored {
            id,
            record,
            is_deleted: revision.is_none(),
            origins,
        })
    }

    /// A record's revision and origins, which cost much less to learn than its content.
    pub(crate) fn history_of(&mut self, id: RecordId) -> Result<(Option<Revision>, Vec<Origin>)> {
        self.write_if_waiting(id)?;
        Ok((self.store.revision(id)?, self.store.origins(id)?))
    }

    /// A record's revision. A deleted record has none.
    pub(crate) fn revision(&mut self, id: RecordId) -> Result<Option<Revision>> {
        self.write_if_waiting(id)?;
        self.store.revision(id)
    }

    /// A record as it was at a revision, if it ever had that one.
    pub(crate) fn at_revision(
        &mut self,
        id: RecordId,
        revision: &Revision,
    ) -> Result<Option<Record>> {
        self.write_if_waiting(id)?;

        match self.store.revision(id) {
            Ok(Some(current)) if current == *revision => {
                self.read_ahead.take(self.store, id, revision).map(Some)
            }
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

        let waiting = Waiting {
            before: Before::Nothing,
            after: Some(prepared),
            notes,
            origins: Some(origins),
        };
        self.put(id, waiting)?;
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
        let mut notes = self.notes(id)?;
        notes.extend(more_notes);
        self.edit_with_notes(id, old, new, notes)
    }

    /// Gives a record new content and notes, and keeps its origins.
    pub(crate) fn edit_with_notes(
        &mut self,
        id: RecordId,
        old: Record,
        new: Record,
        notes: Vec<Note>,
    ) -> Result<()> {
        let waiting = Waiting {
            before: Before::of(&old),
            after: Some(Prepared::new(&new)),
            notes,
            origins: None,
        };
        self.put(id, waiting)
    }

    /// Gives a record new content, notes and origins. A deleted one comes back.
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

        let waiting = Waiting {
            before,
            after: Some(new),
            notes,
            origins: Some(origins),
        };
        self.put(old.id, waiting)?;
        Ok(old.id)
    }

    /// Deletes a record. It keeps its origins, by which it is known if it comes again.
    pub(crate) fn delete(&mut self, id: RecordId, old: Record) -> Result<()> {
        let waiting = Waiting {
            before: Before::of(&old),
            after: None,
            notes: Vec::new(),
            origins: None,
        };
        self.put(id, waiting)
    }

    /// Deletes records that have been merged into another. From now on, an import knows that one by
    /// all that they were known by.
    pub(crate) fn absorb(
        &mut self,
        mut survivor: Stored,
        merged: Record,
        others: Vec<Stored>,
    ) -> Result<()> {
        let mut origins = std::mem::take(&mut survivor.origins);
        let mut notes = self.store.notes(survivor.id)?;

        for other in others {
            self.inherit_recognition(survivor.id, other.id)?;
            notes.extend(self.store.notes(other.id)?);
            origins.extend(other.origins);
            self.restore(other.id, Some(other.record), Version::default())?;
        }

        self.replace(survivor, Prepared::new(&merged), notes, origins)?;
        Ok(())
    }

    /// Makes a record, which now is `current` or deleted, as it was.
    pub(crate) fn restore(
        &mut self,
        id: RecordId,
        current: Option<Record>,
        version: Version,
    ) -> Result<()> {
        // Origins that stay are not written again, so that each still names the import that made it.
        let has_other_origins = version.origins != self.store.origins(id)?;

        let waiting = Waiting {
            before: current.as_ref().map_or(Before::Deleted, Before::of),
            after: version.record.as_ref().map(Prepared::new),
            notes: version.notes,
            origins: has_other_origins.then_some(version.origins),
        };
        self.put(id, waiting)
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
        self.log(command, summary)?;

        // Records are stamped last, so that a harvester that called meanwhile does not miss them.
        self.transaction.execute(
            "UPDATE record SET stamp = max(stamp + 1, unixepoch())
             WHERE changed_in = ? AND id BETWEEN ? AND ?",
            [self.number, self.lowest_touched, self.highest_touched],
        )?;

        self.transaction.commit()?;
        Ok(Some(self.number))
    }

    /// A change that is continued keeps the time at which it began.
    fn log(&self, command: &str, summary: &str) -> Result<()> {
        self.transaction.execute(
            "INSERT INTO change (id, time, command, summary, undoes, provider)
             VALUES (?, strftime('%Y-%m-%dT%H:%M:%SZ'), ?, ?, ?, ?)
             ON CONFLICT DO UPDATE SET summary = excluded.summary",
            (self.number, command, summary, self.undoes, &self.provider),
        )?;

        if self.undoes.is_some() {
            undo::mark_if_partial(&self.transaction, self.number)?;
        }
        Ok(())
    }

    fn put(&mut self, id: RecordId, waiting: Waiting) -> Result<()> {
        self.has_written = true;
        self.lowest_touched = self.lowest_touched.min(id.0);
        self.highest_touched = self.highest_touched.max(id.0);

        if let Some(prepared) = &waiting.after {
            let mut fingerprints = Fingerprint::all_of_content(prepared);
            for origin in waiting.origins.iter().flatten() {
                fingerprints.extend(Fingerprint::all_of_origin(origin, prepared));
            }
            recognition::remember(&self.transaction, id, fingerprints)?;
        }

        self.queue.push(id, waiting);
        if self.queue.is_full() {
            self.queue.write(&self.transaction, self.number)?;
        }
        Ok(())
    }

    /// Makes sure that the tables show the record as it now is.
    fn write_if_waiting(&mut self, id: RecordId) -> Result<()> {
        if self.queue.holds(id) {
            self.queue.write(&self.transaction, self.number)?;
        }
        Ok(())
    }
}

fn next_id(connection: &Connection, table: &str) -> Result<i64> {
    let sql = format!("SELECT coalesce(max(id), 0) + 1 FROM {table}");
    Ok(connection.query_row(&sql, [], |row| row.get(0))?)
}

//! Records on their way into the tables. They wait, so that each table is written in runs.

use std::collections::BTreeMap;

use rusqlite::Connection;

use super::assemble::{ID_LIST, id_list};
use super::insert::{Rows, number, text};
use super::name_index;
use super::prepared::{Content, IndexedWords};
use super::provenance::Provenance;
use super::shared::SharedIds;
use super::shred::Shredder;
use super::versions::Deflater;
use super::{Prepared, layout};
use crate::error::Result;
use crate::model::{Note, Origin, Record, RecordId};

/// Records are written when this many wait, or when they weigh this much.
const WAITING_RECORDS: usize = 256;
const WAITING_BYTES: usize = 4 << 20;

/// This takes as many bytes as a real stamp, so that setting the real one moves no row.
const PLACEHOLDER_STAMP: i64 = 1 << 24;

/// The records that wait to be written.
#[derive(Default)]
pub(super) struct Queue {
    waiting: BTreeMap<RecordId, Waiting>,
    bytes: usize,
    shared: SharedIds,
}

/// What is to become of one record.
pub(super) struct Waiting {
    pub(super) before: Before,
    /// With no content, the record is deleted.
    pub(super) after: Option<Prepared>,
    pub(super) notes: Vec<Note>,
    /// With none, the origins stay as they are.
    pub(super) origins: Option<Vec<Origin>>,
}

/// What the tables hold of a record that waits.
pub(super) enum Before {
    Nothing,
    Deleted,
    Content(Content),
}

impl Before {
    pub(super) fn of(record: &Record) -> Self {
        Self::Content(Content::of(record))
    }
}

impl Waiting {
    fn is_new(&self) -> bool {
        matches!(self.before, Before::Nothing)
    }

    fn old_content(&self) -> Option<&Content> {
        match &self.before {
            Before::Content(content) => Some(content),
            Before::Nothing | Before::Deleted => None,
        }
    }

    fn revision(&self) -> Option<&str> {
        Some(&self.after.as_ref()?.revision.0)
    }

    fn is_public(&self) -> bool {
        self.after.as_ref().is_some_and(|after| after.is_public)
    }
}

impl Queue {
    pub(super) fn push(&mut self, id: RecordId, waiting: Waiting) {
        self.bytes += waiting.old_content().map_or(0, Content::weight);
        self.bytes += waiting.after.as_ref().map_or(0, Prepared::weight);
        self.waiting.insert(id, waiting);
    }

    pub(super) fn holds(&self, id: RecordId) -> bool {
        self.waiting.contains_key(&id)
    }

    pub(super) fn is_full(&self) -> bool {
        self.waiting.len() >= WAITING_RECORDS || self.bytes >= WAITING_BYTES
    }

    pub(super) fn write(&mut self, connection: &Connection, change: i64) -> Result<()> {
        let all = std::mem::take(&mut self.waiting);
        self.bytes = 0;

        retire(connection, change, &all)?;
        insert_new_records(connection, change, &all)?;

        let mut shredder = Shredder::new(connection, &mut self.shared);
        let mut provenance = Provenance::new(connection, change);
        for (&id, waiting) in &all {
            if let Some(after) = &waiting.after {
                shredder.add(id, &after.content.packed)?;
            }
            provenance.add_notes(id, &waiting.notes);
            for (position, origin) in waiting.origins.iter().flatten().enumerate() {
                provenance.add_origin(id, position, origin)?;
            }
        }
        shredder.insert()?;
        provenance.insert()?;

        for (&id, waiting) in &all {
            let old = waiting.old_content().map(|old| &old.words);
            let new = waiting.after.as_ref().map(|new| &new.content.words);
            index(connection, id, old, new)?;

            let old = waiting.old_content().map(|old| old.names.as_str());
            let new = waiting.after.as_ref().map(|new| new.content.names.as_str());
            name_index::write(connection, id, old, new)?;
        }
        Ok(())
    }
}

fn insert_new_records(
    connection: &Connection,
    change: i64,
    all: &BTreeMap<RecordId, Waiting>,
) -> Result<()> {
    let mut rows = Rows::new("record", 7);

    for (id, waiting) in all.iter().filter(|(_, waiting)| waiting.is_new()) {
        rows.push([
            number(id.0),
            text(waiting.revision()),
            number(change),
            number(change),
            number(waiting.is_public()),
            number(waiting.is_public()),
            number(PLACEHOLDER_STAMP),
        ]);
    }
    rows.insert(connection)
}

/// Moves the records that are being replaced into their history.
fn retire(connection: &Connection, change: i64, all: &BTreeMap<RecordId, Waiting>) -> Result<()> {
    if all.values().all(Waiting::is_new) {
        return Ok(());
    }

    let mut keep = connection.prepare_cached(include_str!("../../sql/keep-version.sql"))?;
    let mut update = connection.prepare_cached(
        "UPDATE OR FAIL record
         SET revision = ?1, changed_in = ?2, is_public = ?3, was_public = was_public OR ?3
         WHERE id = ?4",
    )?;
    let mut deflater = Deflater::default();
    let mut replaced = Vec::new();
    let mut with_new_origins = Vec::new();

    for (&id, waiting) in all.iter().filter(|(_, waiting)| !waiting.is_new()) {
        let content = match waiting.old_content() {
            Some(old) => Some(deflater.deflate(&old.packed)?),
            None => None,
        };
        keep.execute((id.0, change, content))?;
        update.execute((waiting.revision(), change, waiting.is_public(), id.0))?;

        replaced.push(id);
        if waiting.origins.is_some() {
            with_new_origins.push(id);
        }
    }

    let replaced = id_list(replaced.into_iter());
    for table in layout::tables_of_a_record() {
        delete_rows(connection, table, &replaced)?;
    }
    delete_rows(connection, "origin", &id_list(with_new_origins.into_iter()))
}

fn delete_rows(connection: &Connection, table: &str, id_list: &str) -> Result<()> {
    let sql = format!("DELETE FROM {table} WHERE record IN {ID_LIST}");
    connection.prepare_cached(&sql)?.execute([id_list])?;
    Ok(())
}

/// Replaces a record's words in the search index.
pub(super) fn index(
    connection: &Connection,
    id: RecordId,
    old: Option<&IndexedWords>,
    new: Option<&IndexedWords>,
) -> Result<()> {
    if old == new {
        return Ok(());
    }

    let mut statement = connection.prepare_cached(
        "INSERT OR FAIL INTO search (search, rowid, title, description, keyword, subject)
         VALUES (?, ?, ?, ?, ?, ?)",
    )?;
    if let Some([title, description, keyword, subject]) = old {
        statement.execute(("delete", id.0, title, description, keyword, subject))?;
    }
    if let Some([title, description, keyword, subject]) = new {
        statement.execute((None::<&str>, id.0, title, description, keyword, subject))?;
    }
    Ok(())
}

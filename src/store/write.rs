//! Records on their way into the tables. They wait, so that each statement can write many.

use std::collections::BTreeMap;

use rusqlite::Connection;

use super::assemble::{ID_LIST, id_list};
use super::insert::{Rows, number, text};
use super::prepared::Content;
use super::provenance::Provenance;
use super::shared::SharedIds;
use super::shred::Shredder;
use super::{Prepared, layout, versions};
use crate::error::Result;
use crate::model::{Note, Origin, Record, RecordId};

/// Records are written when this many wait, or when they weigh this much.
const WAITING_RECORDS: usize = 256;
const WAITING_BYTES: usize = 4 << 20;

#[derive(Default)]
pub(super) struct Queue {
    waiting: BTreeMap<RecordId, Waiting>,
    bytes: usize,
    shared: SharedIds,
}

pub(super) struct Waiting {
    pub(super) before: Before,
    /// None to delete it.
    pub(super) after: Option<Prepared>,
    pub(super) notes: Vec<Note>,
    /// None to leave them as they are.
    pub(super) origins: Option<Vec<Origin>>,
}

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
    fn old(&self) -> Option<&Content> {
        if let Before::Content(content) = &self.before {
            Some(content)
        } else {
            None
        }
    }

    fn revision(&self) -> Option<&str> {
        self.after
            .as_ref()
            .map(|prepared| prepared.revision.0.as_str())
    }

    fn is_public(&self) -> bool {
        self.after
            .as_ref()
            .is_some_and(|prepared| prepared.is_public)
    }
}

impl Queue {
    pub(super) fn push(&mut self, id: RecordId, waiting: Waiting) {
        self.bytes += waiting.after.as_ref().map_or(0, |new| new.content.weight())
            + waiting.old().map_or(0, Content::weight);
        self.waiting.insert(id, waiting);
    }

    pub(super) fn holds(&self, id: RecordId) -> bool {
        self.waiting.contains_key(&id)
    }

    pub(super) fn is_full(&self) -> bool {
        self.waiting.len() >= WAITING_RECORDS || self.bytes >= WAITING_BYTES
    }

    pub(super) fn write(&mut self, connection: &Connection, change: i64) -> Result<()> {
        let waiting = std::mem::take(&mut self.waiting);
        self.bytes = 0;
        retire(connection, change, &waiting)?;
        let mut records = Rows::new("record", 7);
        let mut shredder = Shredder::new(connection, &mut self.shared);
        let mut provenance = Provenance::new(connection, change);
        for (&id, one) in &waiting {
            if matches!(one.before, Before::Nothing) {
                let is_public = number(one.is_public());
                // The stamp has its full size already, so that setting it moves no row.
                records.push([
                    number(id.0),
                    text(one.revision()),
                    number(change),
                    number(change),
                ]);
                records.push([is_public, is_public, number(1 << 24)]);
            }
            one.after
                .iter()
                .try_for_each(|prepared| shredder.add(id, &prepared.content.packed))?;
            provenance.add_notes(id, &one.notes);
            for (position, origin) in one.origins.iter().flatten().enumerate() {
                provenance.add_origin(id, position, origin)?;
            }
        }
        records.insert(connection)?;
        shredder.insert()?;
        provenance.insert()?;
        waiting.iter().try_for_each(|(id, one)| {
            index(
                connection,
                *id,
                one.old().map(|old| &old.words),
                one.after.as_ref().map(|new| &new.content.words),
            )
        })
    }
}

/// Moves the records that are being replaced into their history.
fn retire(
    connection: &Connection,
    change: i64,
    waiting: &BTreeMap<RecordId, Waiting>,
) -> Result<()> {
    let replaced = || {
        waiting
            .iter()
            .filter(|(_, one)| !matches!(one.before, Before::Nothing))
    };
    if replaced().next().is_none() {
        return Ok(());
    }
    let mut keep = connection.prepare_cached(include_str!("../../sql/keep-version.sql"))?;
    let mut update = connection.prepare_cached(
        "UPDATE OR FAIL record SET revision = ?1, changed_in = ?2, is_public = ?3, was_public = was_public OR ?3 WHERE id = ?4",
    )?;
    let mut deflater = versions::Deflater::default();
    for (id, one) in replaced() {
        keep.execute((
            id.0,
            change,
            one.old()
                .map(|old| deflater.deflate(&old.packed))
                .transpose()?,
        ))?;
        update.execute((one.revision(), change, one.is_public(), id.0))?;
    }
    let clear = |table: &str, ids: &str| {
        connection
            .prepare_cached(&format!("DELETE FROM {table} WHERE record IN {ID_LIST}"))?
            .execute([ids])
            .map(drop)
    };
    let ids = id_list(replaced().map(|(id, _)| *id));
    layout::tables_of_a_record().try_for_each(|table| clear(table, &ids))?;
    Ok(clear(
        "origin",
        &id_list(
            replaced()
                .filter(|(_, one)| one.origins.is_some())
                .map(|(id, _)| *id),
        ),
    )?)
}

pub(super) fn index(
    connection: &Connection,
    id: RecordId,
    old: Option<&[String; 4]>,
    new: Option<&[String; 4]>,
) -> Result<()> {
    let sql = "INSERT OR FAIL INTO search (search, rowid, title, description, keyword, subject) VALUES (?, ?, ?, ?, ?, ?)";
    let mut statement = connection.prepare_cached(sql)?;
    for (command, words) in [(Some("delete"), old), (None, new)]
        .into_iter()
        .filter(|_| old != new)
    {
        if let Some([title, description, keyword, subject]) = words {
            statement.execute((command, id.0, title, description, keyword, subject))?;
        }
    }
    Ok(())
}

//! Bringing a catalogue's format up to date, in one transaction.
//!
//! The SQL of every missing format runs first, and then their steps in Rust. A step can therefore
//! use the rest of `store`, which knows only the latest tables.

use rusqlite::{Connection, Transaction, TransactionBehavior};

use super::{Store, lookups, name_index, recognition, shared, undo};
use crate::error::{Error, Result};
use crate::files::APPLICATION_ID;
use crate::model::{Record, RecordId};

/// What turns one format into the next.
struct Migration {
    sql: &'static str,
    /// These run once.
    steps: &'static [fn(&Connection) -> Result<()>],
    /// These run for each record that is not deleted. All share one pass over the records.
    record_steps: &'static [RecordStep],
}

type RecordStep = fn(&Connection, RecordId, &Record) -> Result<()>;

const MIGRATIONS: &[Migration] = &[
    Migration {
        sql: include_str!("../../sql/migrations/001-catalogue.sql"),
        steps: &[],
        record_steps: &[],
    },
    Migration {
        sql: include_str!("../../sql/migrations/002-changes-and-origins.sql"),
        steps: &[undo::mark_all_partial, shared::reread_agents],
        record_steps: &[
            recompute_is_public,
            name_index::add,
            recognition::add_missing_fingerprints,
        ],
    },
];

/// A catalogue's format is the number of migrations that it has had.
pub(super) const LATEST: u32 = MIGRATIONS.len() as u32;

const VIEWS: &str = include_str!("../../sql/views.sql");
const RECORDS_AT_ONCE: usize = 128;

pub(super) fn is_needed(store: &Store) -> Result<bool> {
    Ok(!missing(store)?.is_empty())
}

pub(super) fn run(store: &Store) -> Result<()> {
    let connection = &store.connection;

    // Another program may have got there first, so the format is read again under the lock.
    let transaction = Transaction::new_unchecked(connection, TransactionBehavior::Immediate)?;
    let migrations = missing(store)?;

    for migration in migrations {
        connection.execute_batch(migration.sql)?;
    }
    replace_views(connection)?;
    lookups::refresh(connection)?;

    for step in migrations.iter().flat_map(|migration| migration.steps) {
        step(connection)?;
    }
    each_readable_record(store, |id, record| {
        for step in migrations.iter().flat_map(|one| one.record_steps) {
            step(connection, id, record)?;
        }
        Ok(())
    })?;

    connection.pragma_update(None, "application_id", i32::from_be_bytes(APPLICATION_ID))?;
    connection.pragma_update(None, "user_version", LATEST)?;
    Ok(transaction.commit()?)
}

/// The migrations that the catalogue has not had.
fn missing(store: &Store) -> Result<&'static [Migration]> {
    let version: u32 = store
        .connection
        .pragma_query_value(None, "user_version", |row| row.get(0))?;

    MIGRATIONS
        .get(version as usize..)
        .ok_or_else(|| Error::NewerFormat(store.path.clone()))
}

fn replace_views(connection: &Connection) -> Result<()> {
    let names = VIEWS
        .lines()
        .filter_map(|line| line.strip_prefix("CREATE VIEW ")?.split(' ').next());
    for name in names {
        connection.execute_batch(&format!("DROP VIEW IF EXISTS {name}"))?;
    }

    Ok(connection.execute_batch(VIEWS)?)
}

/// A damaged record is left as it is, since it must not keep its owner from the sound ones.
fn each_readable_record(
    store: &Store,
    mut take: impl FnMut(RecordId, &Record) -> Result<()>,
) -> Result<()> {
    let ids: Vec<RecordId> = store
        .connection
        .prepare("SELECT id FROM record WHERE revision NOT NULL ORDER BY id")?
        .query_map([], |row| row.get(0).map(RecordId))?
        .collect::<Result<_, _>>()?;

    for batch in ids.chunks(RECORDS_AT_ONCE) {
        for (id, record) in readable(store, batch)? {
            take(id, &record)?;
        }
    }
    Ok(())
}

fn readable(store: &Store, ids: &[RecordId]) -> Result<Vec<(RecordId, Record)>> {
    let mut records = Vec::new();
    let outcome = store.each_of(ids, |id, record| {
        records.push((id, record));
        Ok(())
    });

    match outcome {
        Ok(()) => Ok(records),
        Err(Error::Storage(_)) if ids.len() == 1 => Ok(Vec::new()),
        Err(Error::Storage(_)) => {
            let (first, second) = ids.split_at(ids.len() / 2);
            let mut records = readable(store, first)?;
            records.extend(readable(store, second)?);
            Ok(records)
        }
        Err(error) => Err(error),
    }
}

/// A record that appears or disappears gets a new stamp, so that harvesters learn of it.
fn recompute_is_public(connection: &Connection, id: RecordId, record: &Record) -> Result<()> {
    let mut statement = connection.prepare_cached(
        "UPDATE record
         SET is_public = ?2, was_public = was_public OR ?2, stamp = max(stamp + 1, unixepoch())
         WHERE id = ?1 AND is_public != ?2",
    )?;
    statement.execute((id.0, record.is_public()))?;
    Ok(())
}

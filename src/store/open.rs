//! Opening a catalogue.
//!
//! A file in an earlier format is brought up to date. If it cannot be written, a private copy is
//! brought up to date and read instead.

use std::path::Path;
use std::time::{Duration, Instant};

use rusqlite::config::DbConfig;
use rusqlite::{Connection, OpenFlags, Transaction, TransactionBehavior};

use super::{Audience, Store, backup, failure, functions, migrate, writer_note};
use crate::error::{Error, Result};
use crate::files::{self, Registration};
use crate::interrupt::Interrupt;

/// How long to wait for another program to let go of the file.
const PATIENCE: Duration = Duration::from_secs(5);
const STEPS_BETWEEN_INTERRUPT_CHECKS: i32 = 50_000;
const CACHED_STATEMENTS: usize = 160;

/// A read-only catalogue in an earlier format, of which a copy is being read.
#[derive(Debug)]
pub(super) struct Original {
    connection: Connection,
    /// The file's version when it was copied.
    data_version: i64,
}

impl Store {
    pub(crate) fn open(path: &Path, interrupt: Interrupt) -> Result<Self> {
        if !Self::exists(path)? {
            return Err(Error::NoCatalogue(path.to_owned()));
        }
        Self::connect(path, interrupt)
    }

    pub(crate) fn open_or_create(path: &Path, interrupt: Interrupt) -> Result<Self> {
        if !Self::exists(path)? {
            files::create_empty(path).map_err(Error::at(path))?;
        }
        Self::connect(path, interrupt)
    }

    /// Statements stop at an interrupt, and at the deadline if there is one.
    pub(crate) fn stop_at(&mut self, deadline: Option<Instant>) -> Result<()> {
        let interrupt = self.interrupt.clone();
        let must_stop = move || {
            interrupt.check().is_err() || deadline.is_some_and(|deadline| Instant::now() > deadline)
        };

        self.connection
            .progress_handler(STEPS_BETWEEN_INTERRUPT_CHECKS, Some(must_stop))?;
        Ok(())
    }

    /// Whether the catalogue must be opened again to see what is now at its path. That is so when
    /// the file has been replaced or removed, or has changed since a private copy was made.
    pub(crate) fn is_outdated(&self) -> bool {
        let has_changed = |original: &Original| {
            data_version(&original.connection).ok() != Some(original.data_version)
        };
        !self.registration.is_at(&self.path) || self.original.as_ref().is_some_and(has_changed)
    }

    fn connect(path: &Path, interrupt: Interrupt) -> Result<Self> {
        let registration = Registration::new(path).map_err(Error::at(path))?;
        let mut store = Self {
            connection: connection_to(path)?,
            original: None,
            path: path.to_owned(),
            interrupt,
            audience: Audience::Staff,
            registration,
        };
        writer_note::clear_stale(path);

        if migrate::is_needed(&store)? {
            if !can_write(&store.connection)? {
                store.switch_to_copy()?;
            }
            migrate::run(&store)?;
        }

        store.connection.execute_batch("PRAGMA query_only = ON")?;
        store.stop_at(None)?;
        Ok(store)
    }

    fn switch_to_copy(&mut self) -> Result<()> {
        // A database with no name is a temporary file that only this connection can reach.
        let mut copy = Connection::open("")?;
        configure(&copy)?;

        let data_version = data_version(&self.connection)?;
        backup::copy_pages(self, &mut copy)?;

        self.original = Some(Original {
            connection: std::mem::replace(&mut self.connection, copy),
            data_version,
        });
        Ok(())
    }
}

/// Connects to a file that exists, whatever its format. The caller must have registered it.
pub(super) fn connection_to(path: &Path) -> Result<Connection> {
    // SQLite gives relative names such as ":memory:" and "file:x" meanings of its own.
    let full_path = std::path::absolute(path).map_err(Error::at(path))?;
    let flags = OpenFlags::SQLITE_OPEN_READ_WRITE | OpenFlags::SQLITE_OPEN_NO_MUTEX;

    let connection = Connection::open_with_flags(full_path, flags)?;
    configure(&connection)?;
    Ok(connection)
}

fn configure(connection: &Connection) -> Result<()> {
    connection.busy_timeout(PATIENCE)?;
    connection.set_db_config(DbConfig::SQLITE_DBCONFIG_DEFENSIVE, true)?;
    connection.set_prepared_statement_cache_capacity(CACHED_STATEMENTS);

    // Rows are written table by table, and checking each key would double the time of an import.
    // The tests check the keys instead.
    connection.execute_batch("PRAGMA foreign_keys = OFF; PRAGMA page_size = 16384")?;
    functions::register(connection)
}

/// Only a write shows whether both the file and its folder allow one. This one is rolled back.
fn can_write(connection: &Connection) -> Result<bool> {
    let trial = Transaction::new_unchecked(connection, TransactionBehavior::Immediate)
        .and_then(|transaction| transaction.pragma_update(None, "user_version", 0));

    match trial {
        Ok(()) => Ok(true),
        Err(error) if failure::forbids_writing(&error) => Ok(false),
        Err(error) => Err(error.into()),
    }
}

fn data_version(connection: &Connection) -> rusqlite::Result<i64> {
    connection.pragma_query_value(None, "data_version", |row| row.get(0))
}

//! Opening a catalogue: telling it from other files, and bringing its format up to date.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::time::{Duration, Instant};

use rusqlite::config::DbConfig;
use rusqlite::{Connection, OpenFlags, Transaction, TransactionBehavior};

use super::{Audience, Store, functions, lookups, writer_note};
use crate::error::{Error, Result};
use crate::files::{self, Registration};
use crate::interrupt::Interrupt;

const APPLICATION_ID: i32 = i32::from_be_bytes(*b"LOMc");
/// A catalogue's format version is the number of these that it has had.
const MIGRATIONS: &[&str] = &[include_str!("../../sql/migrations/001-catalogue.sql")];
const VIEWS: &str = include_str!("../../sql/views.sql");
/// How long to wait for another program to let go of the file.
const PATIENCE: Duration = Duration::from_secs(5);
const STEPS_BETWEEN_INTERRUPT_CHECKS: i32 = 50_000;

impl Store {
    pub(crate) fn open(path: &Path, interrupt: Interrupt) -> Result<Self> {
        if !Self::exists(path)? {
            return Err(Error::NoCatalogue(path.to_owned()));
        }
        Self::connect(path, OpenFlags::empty(), interrupt)
    }

    pub(crate) fn open_or_create(path: &Path, interrupt: Interrupt) -> Result<Self> {
        if !Self::exists(path)? {
            files::create_empty(path).map_err(Error::at(path))?;
        }
        Self::connect(path, OpenFlags::SQLITE_OPEN_CREATE, interrupt)
    }

    /// Reads the header itself, because SQLite may write to a file that it merely opens.
    pub(crate) fn exists(path: &Path) -> Result<bool> {
        let mut header = Vec::new();
        match File::open(path).and_then(|file| file.take(100).read_to_end(&mut header)) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(false),
            outcome => outcome.map_err(Error::at(path))?,
        };
        let number_at = |at: usize| {
            header
                .get(at..at + 4)
                .and_then(|bytes| bytes.try_into().ok())
                .map(i32::from_be_bytes)
        };
        match (number_at(68), number_at(60)) {
            _ if header.is_empty() => Ok(false),
            (Some(APPLICATION_ID), Some(version)) if version as usize > MIGRATIONS.len() => {
                Err(Error::NewerFormat(path.into()))
            }
            (Some(APPLICATION_ID), _) if header.starts_with(b"SQLite format 3\0") => Ok(true),
            _ => Err(Error::NotACatalogue(path.to_owned())),
        }
    }

    fn connect(path: &Path, flags: OpenFlags, interrupt: Interrupt) -> Result<Self> {
        // SQLite gives relative names such as ":memory:" and "file:x" meanings of its own.
        let full_path = std::path::absolute(path).map_err(Error::at(path))?;
        let flags = flags | OpenFlags::SQLITE_OPEN_READ_WRITE | OpenFlags::SQLITE_OPEN_NO_MUTEX;
        let registration = Registration::new(path).map_err(Error::at(path))?;
        let connection = Connection::open_with_flags(full_path, flags)?;
        connection.busy_timeout(PATIENCE)?;
        connection.set_db_config(DbConfig::SQLITE_DBCONFIG_DEFENSIVE, true)?;
        connection.set_prepared_statement_cache_capacity(128);
        // Rows are written table by table, and checking each key would double the time. Tests check them instead.
        connection.execute_batch("PRAGMA foreign_keys = OFF; PRAGMA page_size = 16384")?;
        functions::register(&connection)?;
        writer_note::clear_stale(path);
        migrate(&connection)?;
        connection.execute_batch("PRAGMA query_only = ON")?;
        let mut store = Self {
            connection,
            path: path.to_owned(),
            interrupt,
            audience: Audience::Staff,
            _registration: registration,
        };
        store.stop_at(None).map(|()| store)
    }

    /// Statements stop at an interrupt, and at the deadline if there is one.
    pub(crate) fn stop_at(&mut self, deadline: Option<Instant>) -> Result<()> {
        let interrupt = self.interrupt.clone();
        let must_stop = move || {
            interrupt.is_raised() || deadline.is_some_and(|deadline| Instant::now() > deadline)
        };
        Ok(self
            .connection
            .progress_handler(STEPS_BETWEEN_INTERRUPT_CHECKS, Some(must_stop))?)
    }
}

fn migrate(connection: &Connection) -> Result<()> {
    let version = || {
        connection
            .pragma_query_value(None, "user_version", |row| row.get::<_, u32>(0))
            .map(|n| n as usize)
    };
    if version()? == MIGRATIONS.len() {
        return Ok(());
    }
    let transaction = Transaction::new_unchecked(connection, TransactionBehavior::Immediate)?;
    // Read again, since another program may have got there first.
    MIGRATIONS
        .iter()
        .skip(version()?)
        .try_for_each(|migration| connection.execute_batch(migration))?;
    replace_views(connection)?;
    lookups::refresh(connection)?;
    connection.pragma_update(None, "application_id", APPLICATION_ID)?;
    connection.pragma_update(None, "user_version", MIGRATIONS.len() as u32)?;
    Ok(transaction.commit()?)
}

fn replace_views(connection: &Connection) -> Result<()> {
    let names = VIEWS
        .lines()
        .filter_map(|line| line.strip_prefix("CREATE VIEW ")?.split(' ').next());
    names
        .into_iter()
        .try_for_each(|name| connection.execute_batch(&format!("DROP VIEW IF EXISTS {name}")))?;
    Ok(connection.execute_batch(VIEWS)?)
}

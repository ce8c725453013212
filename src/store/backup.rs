//! Copying a catalogue. SQLite copies the pages, so that it respects the locks on both files.

use std::path::Path;

use rusqlite::backup::{Backup, StepResult};
use rusqlite::config::DbConfig;
use rusqlite::{Connection, Row};

use super::Store;
use super::open::connection_to;
use crate::error::{Error, Result};
use crate::files::Registration;

const PAGES_BETWEEN_INTERRUPT_CHECKS: i32 = 256;

impl Store {
    /// Copies the catalogue into an empty file or over another catalogue. That is one transaction
    /// on the target, which has reached the disk when this returns.
    pub(crate) fn copy_to(&self, target: &Path) -> Result<()> {
        let _registration = Registration::new(target).map_err(Error::at(target))?;
        let mut copy = connection_to(target)?;

        // This lets a backup replace a file that has been cut short.
        copy.set_db_config(DbConfig::SQLITE_DBCONFIG_DEFENSIVE, false)?;
        copy.set_db_config(DbConfig::SQLITE_DBCONFIG_WRITABLE_SCHEMA, true)?;

        copy_pages(self, &mut copy)
    }

    /// Whether the catalogue at `path` is this one as it once was, so that it holds nothing that
    /// this one lacks. It may be in any format, and is left in it.
    pub(crate) fn has_grown_from(&self, path: &Path) -> Result<bool> {
        let _registration = Registration::new(path).map_err(Error::at(path))?;

        match connection_to(path).and_then(|other| self.has_all_of(&other)) {
            // Nobody can tell what a damaged file holds.
            Err(Error::Storage(_)) => Ok(false),
            outcome => outcome,
        }
    }

    fn has_all_of(&self, other: &Connection) -> Result<bool> {
        /// Each pair lists some rows of the other catalogue, and looks for one of them in this.
        const COMPARISONS: [(&str, &str); 3] = [
            (
                "SELECT name, value FROM setting WHERE name = 'identity'",
                "SELECT 1 FROM setting WHERE name = ?1 AND value = ?2",
            ),
            (
                "SELECT id, time, command FROM change",
                "SELECT 1 FROM change WHERE id = ?1 AND time = ?2 AND command = ?3",
            ),
            (
                "SELECT id, revision FROM record",
                "SELECT 1 FROM record WHERE id = ?1 AND revision IS ?2
                 UNION ALL SELECT 1 FROM version WHERE record = ?1 AND revision IS ?2",
            ),
        ];

        self.consistently(|| {
            for (list, look_up) in COMPARISONS {
                let mut look_up = self.connection.prepare(look_up)?;
                let mut list = other.prepare(list)?;
                let mut rows = list.query([])?;

                while let Some(row) = rows.next()? {
                    if !look_up.exists(rusqlite::params_from_iter(cells(row)?))? {
                        return Ok(false);
                    }
                }
            }
            Ok(true)
        })
    }
}

pub(super) fn copy_pages(store: &Store, target: &mut Connection) -> Result<()> {
    store.consistently(|| {
        // Reading takes a lock, without which each change by another program would restart the copy.
        store
            .connection
            .query_row("SELECT count(*) FROM sqlite_schema", [], |_| Ok(()))?;

        let backup = Backup::new(&store.connection, target)?;
        loop {
            store.interrupt.check()?;
            match backup.step(PAGES_BETWEEN_INTERRUPT_CHECKS)? {
                StepResult::Done => return Ok(()),
                StepResult::More => {}
                _ => return Err(Error::Busy),
            }
        }
    })
}

fn cells(row: &Row) -> rusqlite::Result<Vec<rusqlite::types::Value>> {
    (0..row.as_ref().column_count())
        .map(|column| row.get(column))
        .collect()
}

//! The changes that a catalogue has had.

use super::Store;
use crate::error::Result;
use crate::format::Imprint;
use crate::model::{RecordId, Revision};

/// A change that has been made.
#[derive(Clone, Debug)]
pub(crate) struct Logged {
    pub(crate) number: i64,
    pub(crate) time: String,
    pub(crate) command: String,
    pub(crate) summary: String,
    pub(crate) undoes: Option<i64>,
    /// The change that undid the last of it. While any part of it stands, there is none.
    pub(crate) undone_by: Option<i64>,
}

/// One state of a catalogue. What was worked out from it holds for as long as this stays the same.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Edition {
    /// The number of the latest change, or 0.
    pub(crate) change: i64,
    /// Its time, since a restored backup uses its numbers again.
    time: String,
    /// The number of the latest change to a profile, a vocabulary or a mapping, or 0.
    pub(crate) rules: i64,
}

impl Logged {
    /// The time by the user's own clock.
    pub(crate) fn local_time(&self) -> String {
        match self.time.parse::<jiff::Timestamp>() {
            Ok(moment) => {
                let local = jiff::tz::TimeZone::system().to_datetime(moment);
                local.strftime("%Y-%m-%d %H:%M").to_string()
            }
            Err(_) => self.time.clone(),
        }
    }
}

impl Store {
    pub(crate) fn edition(&self) -> Result<Edition> {
        let sql = "SELECT coalesce(max(id), 0),
                          coalesce((SELECT time FROM change ORDER BY id DESC LIMIT 1), ''),
                          (SELECT coalesce(max(replaced_in), 0) FROM rule_version
                           WHERE kind != 'setting')
                   FROM change";

        self.connection.query_row_and_then(sql, [], |row| {
            Ok(Edition {
                change: row.get(0)?,
                time: row.get(1)?,
                rules: row.get(2)?,
            })
        })
    }

    pub(crate) fn imprint(&self) -> Result<Imprint> {
        const DIGITS: u32 = 12;

        let identity = self.setting("identity")?.unwrap_or_default();
        let mut statement = self
            .connection
            .prepare_cached("SELECT coalesce((SELECT time FROM change ORDER BY id LIMIT 1), '')")?;
        let first: String = statement.query_row([], |row| row.get(0))?;

        Ok(Imprint {
            code: xxhash_rust::xxh3::xxh3_64(identity.as_bytes()) >> (u64::BITS - 4 * DIGITS),
            founded: first
                .get(..10)
                .and_then(|day| day.parse().ok())
                .unwrap_or_default(),
        })
    }

    /// The revision of every record that is not deleted, by id.
    pub(crate) fn revisions(&self) -> Result<Vec<(RecordId, Revision)>> {
        let mut statement = self
            .connection
            .prepare("SELECT id, revision FROM record WHERE revision NOT NULL ORDER BY id")?;

        let revisions = statement
            .query_and_then([], |row| Ok((RecordId(row.get(0)?), Revision(row.get(1)?))))?;
        revisions.collect()
    }

    /// Every change, oldest first.
    pub(crate) fn changes(&self) -> Result<Vec<Logged>> {
        self.consistently(|| {
            let undos = self.undos()?;
            let mut statement = self
                .connection
                .prepare("SELECT id, time, command, summary, undoes FROM change ORDER BY id")?;

            let changes = statement.query_and_then([], |row| {
                let number = row.get(0)?;
                Ok(Logged {
                    number,
                    time: row.get(1)?,
                    command: row.get(2)?,
                    summary: row.get(3)?,
                    undoes: row.get(4)?,
                    undone_by: undos.undone_by(number),
                })
            })?;
            changes.collect()
        })
    }

    /// The numbers of the changes to a record, oldest first.
    pub(crate) fn changes_to(&self, id: RecordId) -> Result<Vec<i64>> {
        // This fails if there never was such a record.
        self.revision(id)?;

        let mut statement = self.connection.prepare_cached(
            "SELECT added_in FROM record WHERE id = ?1
             UNION SELECT replaced_in FROM version WHERE record = ?1
             ORDER BY 1",
        )?;
        let numbers = statement.query_and_then([id.0], |row| Ok(row.get(0)?))?;
        numbers.collect()
    }
}

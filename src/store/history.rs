//! The changes that a catalogue has had.

use super::Store;
use crate::error::Result;
use crate::model::RecordId;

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

impl Store {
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

//! The figures of earlier quality reports.

use rusqlite::Row;

use super::Store;
use crate::error::Result;
use crate::model::Measurement;

impl Store {
    /// The reports on one query under one profile, earliest first.
    pub(crate) fn measurements(&self, profile: &str, query: &str) -> Result<Vec<Measurement>> {
        self.connection
            .prepare(
                "SELECT day, records, conforming, score FROM measurement
                 WHERE profile = ?1 AND query = ?2 ORDER BY id",
            )?
            .query_and_then((profile, query), measurement)?
            .collect()
    }

    pub(crate) fn add_measurement(
        &self,
        profile: &str,
        query: &str,
        new: &Measurement,
    ) -> Result<()> {
        let [records, conforming, score] =
            [new.records, new.conforming, new.score].map(u64::cast_signed);

        self.without_history(|connection| {
            connection.execute(
                "INSERT INTO measurement (profile, query, day, records, conforming, score)
                 VALUES (?1, ?2, ?3, ?4, ?5, ?6)",
                (profile, query, &new.day, records, conforming, score),
            )?;
            Ok(())
        })
    }
}

fn measurement(row: &Row) -> Result<Measurement> {
    let count = |name: &str| row.get(name).map(i64::unsigned_abs);

    Ok(Measurement {
        day: row.get("day")?,
        records: count("records")?,
        conforming: count("conforming")?,
        score: count("score")?,
    })
}

//! The servers that a catalogue harvests.

use std::collections::{BTreeSet, HashSet};

use rusqlite::Row;

use super::{Change, Store};
use crate::error::Result;
use crate::model::{Provider, RecordId};

impl Store {
    pub(crate) fn providers(&self) -> Result<Vec<Provider>> {
        self.connection
            .prepare("SELECT * FROM provider ORDER BY url, set_spec")?
            .query_and_then([], provider)?
            .collect()
    }

    pub(crate) fn forget_provider(&self, provider: &Provider) -> Result<()> {
        self.without_history(|connection| {
            connection.execute(
                "DELETE FROM provider WHERE url = ? AND set_spec = ?",
                (&provider.url, &provider.set),
            )?;
            Ok(())
        })
    }

    /// The records that came from a server, under none of these identifiers.
    pub(crate) fn harvested_except(
        &self,
        url: &str,
        identifiers: &HashSet<String>,
    ) -> Result<Vec<RecordId>> {
        let mut statement = self.connection.prepare(
            "SELECT record.id, oai_identifier FROM origin
             JOIN record ON record.id = origin.record
             WHERE source = (SELECT id FROM source WHERE path = ?)
               AND oai_identifier NOT NULL AND record.revision NOT NULL",
        )?;

        // A merged record has several identifiers, and any one of them accounts for it.
        let mut listed = BTreeSet::new();
        let mut unlisted = BTreeSet::new();
        let mut rows = statement.query([url])?;
        while let Some(row) = rows.next()? {
            let id = RecordId(row.get(0)?);
            if identifiers.contains(&row.get::<_, String>(1)?) {
                listed.insert(id);
            } else {
                unlisted.insert(id);
            }
        }
        Ok(unlisted.difference(&listed).copied().collect())
    }
}

impl Change<'_> {
    /// Progress is kept together with the records that it accounts for, or not at all.
    pub(crate) fn note_progress(&mut self, provider: &Provider) -> Result<()> {
        self.has_noted = true;
        self.provider = Some(provider.url.clone());
        self.transaction.execute(
            "REPLACE INTO provider (url, set_spec, prefix, since, token, started)
             VALUES (?, ?, ?, ?, ?, ?)",
            (
                &provider.url,
                &provider.set,
                &provider.prefix,
                &provider.since,
                &provider.token,
                &provider.started,
            ),
        )?;
        Ok(())
    }
}

fn provider(row: &Row) -> Result<Provider> {
    Ok(Provider {
        url: row.get("url")?,
        set: row.get("set_spec")?,
        prefix: row.get("prefix")?,
        since: row.get("since")?,
        token: row.get("token")?,
        started: row.get("started")?,
    })
}

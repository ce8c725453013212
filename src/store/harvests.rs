//! The servers that a catalogue harvests.

use super::{Change, Store};
use crate::error::Result;

#[derive(Clone, Default)]
pub(crate) struct Provider {
    pub(crate) url: String,
    /// Empty for all of its records.
    pub(crate) set: String,
    pub(crate) prefix: String,
    /// By its own clock, when the last whole harvest began.
    pub(crate) since: Option<String>,
    /// Where an unfinished harvest goes on, and when that began.
    pub(crate) token: Option<String>,
    pub(crate) started: Option<String>,
}

impl Store {
    pub(crate) fn providers(&self) -> Result<Vec<Provider>> {
        let mut statement = self
            .connection
            .prepare("SELECT * FROM provider ORDER BY url, set_spec")?;
        let providers = statement.query_and_then([], |row| {
            let (url, set, prefix, since, token, started) = row.try_into()?;
            Ok(Provider {
                url,
                set,
                prefix,
                since,
                token,
                started,
            })
        });
        providers?.collect()
    }

    pub(crate) fn forget_provider(&self, Provider { url, set, .. }: &Provider) -> Result<()> {
        self.without_history(|connection| {
            Ok(connection
                .execute(
                    "DELETE FROM provider WHERE url = ? AND set_spec = ?",
                    (url, set),
                )
                .map(drop)?)
        })
    }
}

impl Change<'_> {
    /// It is kept together with the records that it accounts for, or not at all.
    pub(crate) fn note_progress(
        &mut self,
        Provider {
            url,
            set,
            prefix,
            since,
            token,
            started,
        }: &Provider,
    ) -> Result<()> {
        self.has_noted = true;
        self.provider = Some(url.clone());
        Ok(self
            .transaction
            .execute(
                "REPLACE INTO provider VALUES (?, ?, ?, ?, ?, ?)",
                (url, set, prefix, since, token, started),
            )
            .map(drop)?)
    }
}

//! What a catalogue holds besides records: loaded vocabularies and profiles, and settings.

use rusqlite::OptionalExtension;

use super::{Change, Store, vocabularies};
use crate::error::Result;
use crate::profile::{ProfileText, Rulebook};
use crate::vocabulary::{self, Shelf, Vocabulary};

/// The setting that names the default profile.
pub(crate) const PROFILE: &str = "profile";

impl Store {
    pub(crate) fn shelf(&self) -> Result<Shelf> {
        self.consistently(|| vocabularies::shelf(&self.connection))
    }

    pub(crate) fn rulebook(&self) -> Result<Rulebook> {
        let mut statement =
            self.connection.prepare_cached("SELECT name, text FROM profile WHERE is_loaded ORDER BY name")?;
        let loaded =
            statement.query_map([], |row| Ok(ProfileText { name: row.get(0)?, text: row.get(1)?, is_loaded: true }))?;
        let loaded = loaded.collect::<Result<_, _>>()?;
        Ok(Rulebook::with(self.shelf()?, loaded, self.setting(PROFILE)?))
    }

    pub(crate) fn setting(&self, name: &str) -> Result<Option<String>> {
        Ok(self
            .connection
            .query_row("SELECT value FROM setting WHERE name = ?", [name], |row| row.get(0))
            .optional()?)
    }
}

impl Change<'_> {
    /// With none, a built-in list of that name comes back.
    pub(crate) fn set_vocabulary(&mut self, name: &str, vocabulary: Option<&Vocabulary>) -> Result<()> {
        let written = |list: &Vocabulary| serde_json::json!([list.about, list.terms()]).to_string();
        let old = self.store.shelf()?.get(name).filter(|list| list.about.is_loaded).map(written);
        if self.keep_rule("vocabulary", name, old.as_deref(), vocabulary.map(written).as_deref())? {
            vocabularies::write(
                &self.transaction,
                name,
                vocabulary.or_else(|| vocabulary::built_in().find(|list| list.about.name == name)),
            )?;
            vocabularies::link(&self.transaction, 0)?;
        }
        Ok(())
    }

    pub(crate) fn set_profile(&mut self, name: &str, text: Option<&str>) -> Result<()> {
        let old = self.store.rulebook()?.profiles.into_iter().find(|profile| profile.is_loaded && profile.name == name);
        if self.keep_rule("profile", name, old.as_ref().map(|old| old.text.as_str()), text)? {
            self.transaction.execute("DELETE FROM profile WHERE name = ?", [name])?;
            self.transaction.execute("INSERT INTO profile SELECT ?1, ?2, TRUE WHERE ?2 NOT NULL", (name, text))?;
        }
        Ok(())
    }

    pub(crate) fn set_setting(&mut self, name: &str, value: Option<&str>) -> Result<()> {
        if self.keep_rule("setting", name, self.store.setting(name)?.as_deref(), value)? {
            self.transaction.execute("DELETE FROM setting WHERE name = ?", [name])?;
            self.transaction.execute("INSERT INTO setting SELECT ?1, ?2 WHERE ?2 NOT NULL", (name, value))?;
        }
        Ok(())
    }

    /// Returns whether there is anything to change.
    fn keep_rule(&mut self, kind: &str, name: &str, old: Option<&str>, new: Option<&str>) -> Result<bool> {
        if old != new {
            self.has_written = true;
            self.transaction
                .execute("INSERT OR IGNORE INTO rule_version VALUES (?, ?, ?, ?)", (kind, name, self.number, old))?;
        }
        Ok(old != new)
    }
}

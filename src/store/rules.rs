//! What a catalogue holds besides records: loaded vocabularies and profiles, and settings.

use rusqlite::OptionalExtension;

use super::failure::damaged;
use super::{Change, SHOW_CONTACTS, Store, public, vocabularies};
use crate::check::{ProfileText, Rulebook};
use crate::error::Result;
use crate::vocabulary::{self, About, Shelf, Term, Vocabulary};

const VOCABULARY: &str = "vocabulary";
/// A kind of rule, and the setting that names the default one.
pub(crate) const PROFILE: &str = "profile";

impl Store {
    pub(crate) fn shelf(&self) -> Result<Shelf> {
        self.consistently(|| vocabularies::shelf(&self.connection))
    }

    pub(crate) fn rulebook(&self) -> Result<Rulebook> {
        let mut statement = self
            .connection
            .prepare_cached("SELECT name, text FROM profile WHERE is_loaded ORDER BY name")?;
        let loaded = statement.query_map([], |row| {
            Ok(ProfileText {
                name: row.get(0)?,
                text: row.get(1)?,
                is_loaded: true,
            })
        })?;
        let loaded = loaded.collect::<Result<_, _>>()?;
        Ok(Rulebook::with(
            self.shelf()?,
            loaded,
            self.setting(PROFILE)?,
        ))
    }

    /// As its earlier versions are kept.
    fn rule(&self, kind: &str, name: &str) -> Result<Option<String>> {
        Ok(match kind {
            VOCABULARY => self
                .shelf()?
                .get(name)
                .filter(|list| list.about.is_loaded)
                .map(written),
            PROFILE => {
                let mut loaded = self
                    .rulebook()?
                    .profiles
                    .into_iter()
                    .filter(|profile| profile.is_loaded);
                loaded
                    .find(|profile| profile.name == name)
                    .map(|profile| profile.text)
            }
            _ => self.setting(name)?,
        })
    }

    /// The rest of each name that starts with `prefix`, and its value.
    pub(crate) fn settings_under(&self, prefix: &str) -> Result<Vec<(String, String)>> {
        let sql = "SELECT substr(name, length(?1) + 1), value FROM setting WHERE instr(name, ?1) = 1 ORDER BY name";
        self.connection
            .prepare(sql)?
            .query_and_then([prefix], |row| Ok(row.try_into()?))?
            .collect()
    }

    pub(crate) fn setting(&self, name: &str) -> Result<Option<String>> {
        Ok(self
            .connection
            .query_row("SELECT value FROM setting WHERE name = ?", [name], |row| {
                row.get(0)
            })
            .optional()?)
    }
}

impl Change<'_> {
    /// Puts back the rules that change `number` replaced. Returns those that have changed again since, and so stay.
    pub(crate) fn restore_rules(&mut self, number: i64) -> Result<Vec<String>> {
        let rows = self
            .transaction
            .prepare(include_str!("../../sql/replaced-rules.sql"))?
            .query_map([number], |row| {
                Ok((
                    row.get(0)?,
                    row.get(1)?,
                    row.get(2)?,
                    row.get(3)?,
                    row.get(4)?,
                ))
            })?
            .collect::<Result<Vec<(String, String, Option<String>, bool, Option<String>)>, _>>()?;
        let mut changed = Vec::new();
        for (kind, name, before, has_later, after) in rows {
            match kind.as_str() {
                _ if has_later && after != self.store.rule(&kind, &name)? => {
                    changed.push(format!("the {kind} {name}"))
                }
                VOCABULARY => {
                    let parts = before.as_deref().map(serde_json::from_str).transpose();
                    let parts: Option<(About, Vec<Term>)> =
                        parts.map_err(|_| damaged("a vocabulary is unreadable"))?;
                    self.set_vocabulary(
                        &name,
                        parts
                            .map(|(about, terms)| Vocabulary::new(about, terms))
                            .as_ref(),
                    )?;
                }
                PROFILE => self.set_profile(&name, before.as_deref())?,
                _ => self.set_setting(&name, before.as_deref())?,
            }
        }
        Ok(changed)
    }

    /// With none, a built-in list of that name comes back.
    pub(crate) fn set_vocabulary(
        &mut self,
        name: &str,
        vocabulary: Option<&Vocabulary>,
    ) -> Result<()> {
        if self.keep_rule(VOCABULARY, name, vocabulary.map(written).as_deref())? {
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
        if self.keep_rule(PROFILE, name, text)? {
            self.transaction
                .execute("DELETE FROM profile WHERE name = ?", [name])?;
            self.transaction.execute(
                "INSERT INTO profile SELECT ?1, ?2, TRUE WHERE ?2 NOT NULL",
                (name, text),
            )?;
        }
        Ok(())
    }

    pub(crate) fn set_setting(&mut self, name: &str, value: Option<&str>) -> Result<()> {
        if self.keep_rule("setting", name, value)? {
            self.transaction
                .execute("DELETE FROM setting WHERE name = ?", [name])?;
            self.transaction.execute(
                "INSERT INTO setting SELECT ?1, ?2 WHERE ?2 NOT NULL",
                (name, value),
            )?;
            if name == SHOW_CONTACTS {
                public::restamp(&self.transaction)?;
            }
        }
        Ok(())
    }

    /// Returns whether there is anything to change.
    fn keep_rule(&mut self, kind: &str, name: &str, new: Option<&str>) -> Result<bool> {
        let old = self.store.rule(kind, name)?;
        let old = old.as_deref();
        if old != new {
            self.has_written = true;
            self.transaction.execute(
                "INSERT OR IGNORE INTO rule_version VALUES (?, ?, ?, ?)",
                (kind, name, self.number, old),
            )?;
        }
        Ok(old != new)
    }
}

fn written(list: &Vocabulary) -> String {
    serde_json::json!([list.about, list.terms()]).to_string()
}

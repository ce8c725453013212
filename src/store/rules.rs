//! What a catalogue holds besides records: loaded vocabularies and profiles, mappings and
//! settings.

use rusqlite::OptionalExtension;

use super::failure::damaged;
use super::undo::Subject;
use super::{Change, Store, mappings, public, vocabularies};
use crate::check::{ProfileText, Rulebook};
use crate::error::Result;
use crate::vocabulary::mapping::{Mapping, MappingKey};
use crate::vocabulary::{self, About, Shelf, Term, Vocabulary};

/// The kinds of rule, as the history names them.
const VOCABULARY: &str = "vocabulary";
const MAPPING: &str = "mapping";
const SETTING: &str = "setting";
/// A kind of rule, and the setting that names the default one.
pub(crate) const PROFILE: &str = "profile";

/// A rule that a change replaced.
struct Replaced {
    kind: String,
    name: String,
    before: Option<String>,
    was_replaced_again: bool,
    /// What the change left. That is known only if a later change replaced it.
    after: Option<String>,
}

impl Store {
    pub(crate) fn shelf(&self) -> Result<Shelf> {
        self.consistently(|| vocabularies::shelf(&self.connection))
    }

    pub(crate) fn rulebook(&self) -> Result<Rulebook> {
        let mut statement = self
            .connection
            .prepare_cached("SELECT name, text FROM profile WHERE is_loaded ORDER BY name")?;
        let rows = statement.query_map([], |row| {
            Ok(ProfileText {
                name: row.get(0)?,
                text: row.get(1)?,
                is_loaded: true,
            })
        })?;
        let loaded = rows.collect::<Result<_, _>>()?;

        let default_profile = self.setting(PROFILE)?;
        Ok(Rulebook::with(self.shelf()?, loaded, default_profile))
    }

    /// The rest of each name that starts with `prefix`, and its value.
    pub(crate) fn settings_under(&self, prefix: &str) -> Result<Vec<(String, String)>> {
        let mut statement = self.connection.prepare(
            "SELECT substr(name, length(?1) + 1), value FROM setting
             WHERE instr(name, ?1) = 1 ORDER BY name",
        )?;

        let settings = statement.query_and_then([prefix], |row| Ok(row.try_into()?))?;
        settings.collect()
    }

    pub(crate) fn setting(&self, name: &str) -> Result<Option<String>> {
        self.text_by_name("SELECT value FROM setting WHERE name = ?", name)
    }

    /// A rule in the form in which the history keeps it. One that is built in counts as none.
    fn rule(&self, kind: &str, name: &str) -> Result<Option<String>> {
        match kind {
            VOCABULARY => {
                let shelf = self.shelf()?;
                let loaded = shelf.get(name).filter(|list| list.about.is_loaded);
                Ok(loaded.map(to_json))
            }
            PROFILE => self.text_by_name(
                "SELECT text FROM profile WHERE is_loaded AND name = ?",
                name,
            ),
            MAPPING => mappings::json_by_name(&self.connection, name),
            _ => self.setting(name),
        }
    }

    fn text_by_name(&self, sql: &str, name: &str) -> Result<Option<String>> {
        let text = self.connection.query_row(sql, [name], |row| row.get(0));
        Ok(text.optional()?)
    }
}

impl Change<'_> {
    /// Puts back the rules that change `number` replaced. Returns those that have changed again
    /// since, and so stay.
    pub(crate) fn restore_rules(&mut self, number: i64) -> Result<Vec<String>> {
        let undos = self.store.undos()?;
        let mut changed_again = Vec::new();

        for rule in self.replaced_rules(number)? {
            let subject = Subject::Rule {
                kind: rule.kind.clone(),
                name: rule.name.clone(),
            };
            if undos.has_reversed(number, &subject) {
                continue;
            }

            if rule.was_replaced_again && rule.after != self.store.rule(&rule.kind, &rule.name)? {
                changed_again.push(format!("the {} {}", rule.kind, rule.name));
            } else {
                self.restore_rule(&rule)?;
            }
        }
        Ok(changed_again)
    }

    fn replaced_rules(&self, number: i64) -> Result<Vec<Replaced>> {
        let mut statement = self
            .transaction
            .prepare(include_str!("../../sql/replaced-rules.sql"))?;

        let rules = statement.query_and_then([number], |row| {
            Ok(Replaced {
                kind: row.get(0)?,
                name: row.get(1)?,
                before: row.get(2)?,
                was_replaced_again: row.get(3)?,
                after: row.get(4)?,
            })
        })?;
        rules.collect()
    }

    fn restore_rule(&mut self, rule: &Replaced) -> Result<()> {
        let before = rule.before.as_deref();

        match rule.kind.as_str() {
            VOCABULARY => {
                let vocabulary = before.map(from_json).transpose()?;
                self.set_vocabulary(&rule.name, vocabulary.as_ref())
            }
            PROFILE => self.set_profile(&rule.name, before),
            MAPPING => self.write_mapping(&rule.name, before),
            _ => self.set_setting(&rule.name, before),
        }
    }

    /// Loads or removes a vocabulary. When one is removed, a built-in list of its name comes back.
    pub(crate) fn set_vocabulary(
        &mut self,
        name: &str,
        vocabulary: Option<&Vocabulary>,
    ) -> Result<()> {
        if !self.keep_rule(VOCABULARY, name, vocabulary.map(to_json).as_deref())? {
            return Ok(());
        }

        let built_in = || vocabulary::built_in().find(|list| list.about.name == name);
        vocabularies::write(&self.transaction, name, vocabulary.or_else(built_in))?;
        vocabularies::link(&self.transaction, 0)
    }

    pub(crate) fn set_profile(&mut self, name: &str, text: Option<&str>) -> Result<()> {
        if !self.keep_rule(PROFILE, name, text)? {
            return Ok(());
        }

        self.transaction
            .execute("DELETE FROM profile WHERE name = ?", [name])?;
        if let Some(text) = text {
            self.transaction
                .execute("INSERT INTO profile VALUES (?, ?, TRUE)", (name, text))?;
        }
        Ok(())
    }

    /// Remembers or forgets the mapping of one value.
    pub(crate) fn set_mapping(
        &mut self,
        key: &MappingKey,
        mapping: Option<&Mapping>,
    ) -> Result<()> {
        let json = mapping.map(mappings::to_json);
        self.write_mapping(&mappings::name(key), json.as_deref())
    }

    fn write_mapping(&mut self, name: &str, json: Option<&str>) -> Result<()> {
        if self.keep_rule(MAPPING, name, json)? {
            mappings::write(&self.transaction, name, json)?;
        }
        Ok(())
    }

    pub(crate) fn set_setting(&mut self, name: &str, value: Option<&str>) -> Result<()> {
        if !self.keep_rule(SETTING, name, value)? {
            return Ok(());
        }

        self.transaction
            .execute("DELETE FROM setting WHERE name = ?", [name])?;
        if let Some(value) = value {
            self.transaction
                .execute("INSERT INTO setting VALUES (?, ?)", (name, value))?;
        }

        if public::affects_every_record(name) {
            public::restamp(&self.transaction)?;
        }
        Ok(())
    }

    /// Keeps a rule as it is for the history, and returns whether `new` differs from it.
    fn keep_rule(&mut self, kind: &str, name: &str, new: Option<&str>) -> Result<bool> {
        let old = self.store.rule(kind, name)?;
        if old.as_deref() == new {
            return Ok(false);
        }

        self.has_written = true;
        self.transaction.execute(
            "INSERT OR IGNORE INTO rule_version VALUES (?, ?, ?, ?)",
            (kind, name, self.number, old),
        )?;
        Ok(true)
    }
}

fn to_json(list: &Vocabulary) -> String {
    serde_json::json!([list.about, list.terms()]).to_string()
}

fn from_json(json: &str) -> Result<Vocabulary> {
    let (about, terms): (About, Vec<Term>) =
        serde_json::from_str(json).map_err(|_| damaged("a vocabulary is unreadable"))?;
    Ok(Vocabulary::new(about, terms))
}

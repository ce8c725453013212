//! Terms and agents, which records share. Each has one row, and records hold its id.

use std::hash::Hash;

use foldhash::HashMap;
use rusqlite::{Connection, OptionalExtension, Row};
use xxhash_rust::xxh3::{xxh3_64, xxh3_128_with_seed};

use super::assemble::element;
use super::failure::{damaged, or_damaged};
use crate::error::Result;
use crate::model::packed::PackedValue;
use crate::model::vcard::Agent;
use crate::model::{Element, Shape, Value};
use crate::text::words;
use crate::vocabulary::Vocabulary;

/// A cache starts again at this size, so that memory stays bounded.
const REMEMBERED_BYTES: usize = 12 << 20;

/// The ids of the terms and agents that have been written lately.
#[derive(Default)]
pub(super) struct SharedIds {
    /// The key is a hash of the element and the value.
    ids: Cache<u128, i64>,
}

/// The terms and agents that have been read lately, by id.
#[derive(Default)]
pub(super) struct SharedValues {
    terms: Cache<i64, UsedTerm>,
    agents: Cache<i64, Value>,
}

/// A term as records spell it in one element.
#[derive(Clone)]
pub(super) struct UsedTerm {
    pub(super) element: Element,
    pub(super) value: Value,
}

/// A map that forgets everything when it has grown too large.
struct Cache<K, V> {
    entries: HashMap<K, V>,
    bytes: usize,
}

impl SharedIds {
    /// The id of a term or an agent, which is added if it is new.
    pub(super) fn id(
        &mut self,
        connection: &Connection,
        element: Element,
        packed: PackedValue,
    ) -> Result<i64> {
        // An agent is the same in every element, but a term is not.
        let is_agent = element.shape() == Shape::Entity;
        let seed = if is_agent { 0 } else { element.index() as u64 };
        let key = xxh3_128_with_seed(packed.whole, seed);
        if let Some(id) = self.ids.entries.get(&key) {
            return Ok(*id);
        }

        let value = or_damaged(packed.unpack())?;
        let id = if is_agent {
            agent_id(connection, &value.text)?
        } else {
            term_id(connection, element, &value)?
        };

        self.ids.remember(key, id, 0);
        Ok(id)
    }
}

fn term_id(connection: &Connection, element: Element, value: &Value) -> Result<i64> {
    let source = value.qualifier.as_deref();
    let text = value.text.as_str();
    let term = Vocabulary::of(element).and_then(|vocabulary| vocabulary.term_from(source, text));
    let key = words::key(term.map_or(text, |term| &term.code));
    let row = (element.number(), source, text, &key);

    let mut find = connection.prepare_cached(
        "SELECT id FROM used_term WHERE element = ? AND source IS ? AND value = ? AND key = ?",
    )?;
    if let Some(id) = find.query_row(row, |row| row.get(0)).optional()? {
        return Ok(id);
    }

    let mut insert = connection
        .prepare_cached("INSERT OR FAIL INTO used_term VALUES (NULL, ?, ?, ?, ?, NULL)")?;
    Ok(insert.insert(row)?)
}

/// Works out each agent's name, organisation and e-mail anew, since cards are now read better.
pub(super) fn reread_agents(connection: &Connection) -> Result<()> {
    let cards: Vec<(i64, String)> = connection
        .prepare("SELECT id, vcard FROM agent")?
        .query_map([], |row| Ok((row.get(0)?, row.get(1)?)))?
        .collect::<Result<_, _>>()?;

    let mut update = connection
        .prepare("UPDATE agent SET name = ?, organisation = ?, email = ? WHERE id = ?")?;
    for (id, card) in cards {
        let agent = Agent::read(&card);
        update.execute((agent.name, agent.organisation, agent.email, id))?;
    }
    Ok(())
}

fn agent_id(connection: &Connection, vcard: &str) -> Result<i64> {
    let hash = xxh3_64(vcard.as_bytes()) as i32;

    let mut find =
        connection.prepare_cached("SELECT id FROM agent WHERE hash = ? AND vcard = ?")?;
    if let Some(id) = find.query_row((hash, vcard), |row| row.get(0)).optional()? {
        return Ok(id);
    }

    let agent = Agent::read(vcard);
    let mut insert =
        connection.prepare_cached("INSERT OR FAIL INTO agent VALUES (NULL, ?, ?, ?, ?, ?)")?;
    Ok(insert.insert((hash, agent.name, agent.organisation, agent.email, vcard))?)
}

impl SharedValues {
    pub(super) fn term(&mut self, connection: &Connection, id: i64) -> Result<UsedTerm> {
        let sql = "SELECT value, source, element FROM used_term WHERE id = ?";
        self.terms.read(connection, sql, id, UsedTerm::read)
    }

    pub(super) fn agent(&mut self, connection: &Connection, id: i64) -> Result<Value> {
        let sql = "SELECT vcard FROM agent WHERE id = ?";
        self.agents.read(connection, sql, id, |row| {
            Ok(Value::plain(row.get::<_, String>(0)?))
        })
    }
}

impl UsedTerm {
    /// Reads a row that starts with the value, the source and the element.
    pub(super) fn read(row: &Row) -> Result<Self> {
        Ok(Self {
            value: Value {
                text: row.get(0)?,
                qualifier: row.get(1)?,
            },
            element: element(row, 2)?,
        })
    }
}

impl<K, V> Default for Cache<K, V> {
    fn default() -> Self {
        Self {
            entries: HashMap::default(),
            bytes: 0,
        }
    }
}

impl<K: Eq + Hash, V> Cache<K, V> {
    fn remember(&mut self, key: K, value: V, text_bytes: usize) {
        if self.bytes > REMEMBERED_BYTES {
            *self = Self::default();
        }

        self.bytes += size_of::<(K, V)>() + text_bytes;
        self.entries.insert(key, value);
    }
}

impl<V: Clone> Cache<i64, V> {
    /// The value with this id. `sql` finds it if it is not remembered, and selects its text first.
    fn read(
        &mut self,
        connection: &Connection,
        sql: &str,
        id: i64,
        convert: fn(&Row) -> Result<V>,
    ) -> Result<V> {
        if let Some(value) = self.entries.get(&id) {
            return Ok(value.clone());
        }

        let mut statement = connection.prepare_cached(sql)?;
        let mut rows = statement.query([id])?;
        let Some(row) = rows.next()? else {
            return Err(damaged("a term or agent is missing"));
        };

        let value = convert(row)?;
        let text_bytes = row.get_ref(0)?.as_bytes().map_or(0, <[u8]>::len);
        self.remember(id, value.clone(), text_bytes);
        Ok(value)
    }
}

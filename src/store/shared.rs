//! Terms and agents, which records share. Each has one row, and records hold its id.

use std::hash::Hash;

use foldhash::HashMap;
use rusqlite::{Connection, OptionalExtension, Row};
use xxhash_rust::xxh3::{xxh3_64, xxh3_128_with_seed};

use super::assemble::element;
use super::failure::damaged;
use super::shred::sound;
use crate::error::Result;
use crate::model::packed::PackedValue;
use crate::model::vcard::Agent;
use crate::model::{Element, Shape, Value};
use crate::text::words;
use crate::vocabulary::Vocabulary;

/// A cache starts again at this size, so that memory stays bounded.
const REMEMBERED_BYTES: usize = 12 << 20;

/// For writing.
#[derive(Default)]
pub(super) struct SharedIds {
    /// By a hash of the element and the value.
    ids: Cache<u128, i64>,
}

/// For reading.
#[derive(Default)]
pub(super) struct SharedValues {
    terms: Cache<i64, (Element, Value)>,
    agents: Cache<i64, Value>,
}

struct Cache<K, V> {
    entries: HashMap<K, V>,
    bytes: usize,
}

impl SharedIds {
    /// Of a term or an agent, which is added if it is new.
    pub(super) fn id(
        &mut self,
        connection: &Connection,
        element: Element,
        packed: PackedValue,
    ) -> Result<i64> {
        let is_agent = element.shape() == Shape::Entity;
        let key = xxh3_128_with_seed(
            packed.whole,
            if is_agent { 0 } else { element.index() as u64 },
        );
        if let Some(id) = self.ids.entries.get(&key) {
            return Ok(*id);
        }
        let value = sound(packed.unpack())?;
        let id = if is_agent {
            agent_id(connection, &value.text)
        } else {
            term_id(connection, element, &value)
        }?;
        self.ids.remember(key, id, 0);
        Ok(id)
    }
}

fn term_id(connection: &Connection, element: Element, value: &Value) -> Result<i64> {
    let (number, source, text) = (
        element.number(),
        value.qualifier.as_deref(),
        value.text.as_str(),
    );
    let term = Vocabulary::of(element).and_then(|vocabulary| vocabulary.term_from(source, text));
    let code = term.map(|term| term.code.as_str());
    let key = words::key(code.unwrap_or(text));
    let find =
        "SELECT id FROM used_term WHERE element = ? AND key = ? AND source IS ? AND value = ?";
    if let Some(id) = connection
        .prepare_cached(find)?
        .query_row((number, &key, source, text), |row| row.get(0))
        .optional()?
    {
        return Ok(id);
    }
    let insert = "INSERT OR FAIL INTO used_term VALUES (NULL, ?, ?, ?, ?, NULL)";
    Ok(connection
        .prepare_cached(insert)?
        .insert((number, source, text, &key))?)
}

fn agent_id(connection: &Connection, vcard: &str) -> Result<i64> {
    let hash = xxh3_64(vcard.as_bytes()) as i32;
    let mut find =
        connection.prepare_cached("SELECT id FROM agent WHERE hash = ? AND vcard = ?")?;
    if let Some(id) = find.query_row((hash, vcard), |row| row.get(0)).optional()? {
        return Ok(id);
    }
    let Agent {
        name,
        organisation,
        email,
        ..
    } = Agent::read(vcard);
    let mut insert =
        connection.prepare_cached("INSERT OR FAIL INTO agent VALUES (NULL, ?, ?, ?, ?, ?)")?;
    Ok(insert.insert((hash, name, organisation, email, vcard))?)
}

impl SharedValues {
    pub(super) fn term(&mut self, connection: &Connection, id: i64) -> Result<(Element, Value)> {
        self.terms.read(
            connection,
            "SELECT value, source, element FROM used_term WHERE id = ?",
            id,
            |row| {
                Ok((
                    element(row, 2)?,
                    Value {
                        text: row.get(0)?,
                        qualifier: row.get(1)?,
                    },
                ))
            },
        )
    }

    pub(super) fn agent(&mut self, connection: &Connection, id: i64) -> Result<Value> {
        self.agents.read(
            connection,
            "SELECT vcard FROM agent WHERE id = ?",
            id,
            |row| Ok(Value::plain(row.get::<_, String>(0)?)),
        )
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
    /// `sql` selects the text first.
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
        let row = rows
            .next()?
            .ok_or_else(|| damaged("a term or agent is missing"))?;
        let value = convert(row)?;
        self.remember(
            id,
            value.clone(),
            row.get_ref(0)?.as_bytes().map_or(0, <[u8]>::len),
        );
        Ok(value)
    }
}

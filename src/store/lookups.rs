//! The look-up tables: elements, vocabularies and terms, and the spellings of terms that records use.

use foldhash::HashMap;
use rusqlite::{Connection, OptionalExtension, params};

use crate::error::Result;
use crate::model::{Element, Value, words};
use crate::vocabulary::{self, Vocabulary};

/// Spellings beyond this many are looked up again, so that memory stays bounded.
const REMEMBERED: usize = 50_000;

/// Fills the tables from what is built into this program, unless they have that already.
pub(super) fn refresh(connection: &Connection) -> Result<()> {
    let edition = format!("{:016x}", xxhash_rust::xxh3::xxh3_64(vocabulary::BUILT_IN_TEXT.concat().as_bytes()));
    let sql = "INSERT INTO setting VALUES ('built-in', ?1) ON CONFLICT DO UPDATE SET value = ?1 WHERE value != ?1";
    if connection.execute(sql, [edition])? == 0 {
        return Ok(());
    }
    connection.execute_batch("DELETE FROM element; DELETE FROM label; DELETE FROM term; DELETE FROM vocabulary")?;
    vocabulary::built_in().iter().try_for_each(|vocabulary| insert_vocabulary(connection, vocabulary))?;
    [Element::ROOT].into_iter().chain(Element::all()).try_for_each(|element| insert_element(connection, element))
}

fn insert_element(connection: &Connection, element: Element) -> Result<()> {
    connection.prepare_cached("INSERT INTO element VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)")?.execute(params![
        element.number(),
        element.parent().map(Element::number),
        element.index() as u32,
        element.name(),
        element.label(),
        element.path(),
        element.datatype().name(),
        element.repeats(),
        element.vocabulary(),
    ])?;
    Ok(())
}

fn insert_vocabulary(connection: &Connection, vocabulary: &Vocabulary) -> Result<()> {
    let Vocabulary { name, title, origin, is_whole, is_ordered, .. } = vocabulary;
    connection.execute("INSERT INTO vocabulary VALUES (?, ?, ?, ?, ?)", (name, title, origin, is_whole, is_ordered))?;
    for term in vocabulary.terms() {
        let id = connection.prepare_cached("INSERT INTO term VALUES (NULL, ?, ?)")?.insert((name, &term.code))?;
        let labels = [term.label()].into_iter().chain(term.synonyms.iter().map(String::as_str));
        for (position, text) in (0_u32..).zip(labels) {
            connection.prepare_cached("INSERT INTO label VALUES (?, ?, ?, ?)")?.execute((
                id,
                position,
                text,
                position > 0,
            ))?;
        }
    }
    Ok(())
}

/// Gives each spelling of a term one row, to which records refer.
#[derive(Default)]
pub(super) struct UsedTerms {
    ids: HashMap<Element, HashMap<Value, i64>>,
}

impl UsedTerms {
    pub(super) fn id(&mut self, connection: &Connection, element: Element, value: &Value) -> Result<i64> {
        let ids = self.ids.entry(element).or_default();
        if let Some(id) = ids.get(value) {
            return Ok(*id);
        }
        if ids.len() == REMEMBERED {
            ids.clear();
        }
        let id = find_or_insert(connection, element, value)?;
        ids.insert(value.clone(), id);
        Ok(id)
    }
}

fn find_or_insert(connection: &Connection, element: Element, value: &Value) -> Result<i64> {
    let (number, source, text) = (element.number(), value.qualifier.as_deref(), value.text.as_str());
    let term = Vocabulary::of(element).and_then(|vocabulary| vocabulary.term_from(source, text));
    let code = term.map(|term| term.code.as_str());
    let key = words::key(code.unwrap_or(text));
    let find = "SELECT id FROM used_term WHERE element = ? AND key = ? AND source IS ? AND value = ?";
    if let Some(id) =
        connection.prepare_cached(find)?.query_row((number, &key, source, text), |row| row.get(0)).optional()?
    {
        return Ok(id);
    }
    let insert = "INSERT OR FAIL INTO used_term VALUES (NULL, ?, ?, ?, ?, (SELECT id FROM term WHERE vocabulary = ? AND code = ?))";
    Ok(connection.prepare_cached(insert)?.insert((number, source, text, &key, element.vocabulary(), code))?)
}

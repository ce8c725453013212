//! The look-up tables: elements, vocabularies and terms.

use rusqlite::{Connection, params};

use crate::error::Result;
use crate::model::Element;
use crate::vocabulary::{self, Vocabulary};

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

//! The look-up tables, as far as they hold what is built into the program.

use rusqlite::{Connection, params};

use super::vocabularies;
use crate::check::BUILT_IN_PROFILES;
use crate::error::Result;
use crate::model::{ELEMENT_TABLE, Element};
use crate::vocabulary::{self, BUILT_IN_TEXT};

/// Fills the tables from this program, unless they have its edition already.
pub(super) fn refresh(connection: &Connection) -> Result<()> {
    let texts = BUILT_IN_TEXT
        .into_iter()
        .chain(BUILT_IN_PROFILES.map(|(_, text)| text))
        .chain([ELEMENT_TABLE, env!("CARGO_PKG_VERSION")]);
    let edition = format!(
        "{:016x}",
        xxhash_rust::xxh3::xxh3_64(texts.collect::<String>().as_bytes())
    );
    let sql = "INSERT INTO setting VALUES ('built-in', ?1) ON CONFLICT DO UPDATE SET value = ?1 WHERE value != ?1";
    if connection.execute(sql, [edition])? == 0 {
        return Ok(());
    }
    // Another edition may write records differently.
    super::public::restamp(connection)?;
    connection.execute_batch("DELETE FROM element; DELETE FROM profile WHERE NOT is_loaded")?;
    [Element::ROOT]
        .into_iter()
        .chain(Element::all())
        .try_for_each(|element| insert_element(connection, element))?;
    for profile in BUILT_IN_PROFILES {
        connection.execute(
            "INSERT OR IGNORE INTO profile VALUES (?, ?, FALSE)",
            profile,
        )?;
    }
    let shelf = vocabularies::shelf(connection)?;
    for list in vocabulary::built_in().filter(|list| {
        shelf
            .get(&list.about.name)
            .is_some_and(|shown| !shown.about.is_loaded)
    }) {
        vocabularies::write(connection, &list.about.name, Some(list))?;
    }
    vocabularies::link(connection, 0)
}

fn insert_element(connection: &Connection, element: Element) -> Result<()> {
    connection
        .prepare_cached("INSERT INTO element VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)")?
        .execute(params![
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

//! The look-up tables, as far as they hold what is built into the program.

use rusqlite::{Connection, params};
use xxhash_rust::xxh3::Xxh3;

use super::{public, vocabularies};
use crate::check::BUILT_IN_PROFILES;
use crate::error::Result;
use crate::model::{ELEMENT_TABLE, Element};
use crate::vocabulary::{self, BUILT_IN_TEXT};

/// Fills the tables from this program, unless they have its edition already.
pub(super) fn refresh(connection: &Connection) -> Result<()> {
    let rows_changed = connection.execute(
        "INSERT INTO setting VALUES ('built-in', ?1)
         ON CONFLICT DO UPDATE SET value = ?1 WHERE value != ?1",
        [edition()],
    )?;
    if rows_changed == 0 {
        return Ok(());
    }

    // Another edition may write records differently.
    public::restamp(connection)?;

    refresh_elements(connection)?;
    refresh_profiles(connection)?;
    refresh_vocabularies(connection)
}

/// A digest of all that is built in.
fn edition() -> String {
    let profiles = BUILT_IN_PROFILES.map(|(_, text)| text);
    let program = [ELEMENT_TABLE, env!("CARGO_PKG_VERSION")];

    let mut hasher = Xxh3::new();
    for text in BUILT_IN_TEXT.into_iter().chain(profiles).chain(program) {
        hasher.update(text.as_bytes());
    }
    format!("{:016x}", hasher.digest())
}

fn refresh_elements(connection: &Connection) -> Result<()> {
    connection.execute("DELETE FROM element", [])?;

    let mut insert =
        connection.prepare("INSERT INTO element VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)")?;
    for element in [Element::ROOT].into_iter().chain(Element::all()) {
        insert.execute(params![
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
    }
    Ok(())
}

/// A loaded profile keeps its place, even if a built-in one has its name.
fn refresh_profiles(connection: &Connection) -> Result<()> {
    connection.execute("DELETE FROM profile WHERE NOT is_loaded", [])?;

    let mut insert = connection.prepare("INSERT OR IGNORE INTO profile VALUES (?, ?, FALSE)")?;
    for profile in BUILT_IN_PROFILES {
        insert.execute(profile)?;
    }
    Ok(())
}

/// A loaded vocabulary keeps its place in the same way.
fn refresh_vocabularies(connection: &Connection) -> Result<()> {
    let shelf = vocabularies::shelf(connection)?;

    for built_in in vocabulary::built_in() {
        let name = &built_in.about.name;
        if shelf.get(name).is_some_and(|shown| !shown.about.is_loaded) {
            vocabularies::write(connection, name, Some(built_in))?;
        }
    }
    vocabularies::link(connection, 0)
}

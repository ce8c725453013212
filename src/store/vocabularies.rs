//! Vocabularies in their look-up tables, and the links to them from the terms that records use.

use rusqlite::{Connection, Row, params};
use serde::de::DeserializeOwned;

use super::failure::damaged;
use super::insert::{Rows, number, text};
use super::shared::UsedTerm;
use crate::error::Result;
use crate::text::words;
use crate::vocabulary::{About, Label, Match, Shelf, Term, Vocabulary};

/// The built-in vocabularies, and those that have been loaded.
pub(super) fn shelf(connection: &Connection) -> Result<Shelf> {
    let mut statement =
        connection.prepare_cached("SELECT * FROM vocabulary WHERE is_loaded ORDER BY name")?;

    let loaded = statement.query_and_then([], |row| read(connection, about(row)?))?;
    Ok(Shelf::with(loaded.collect::<Result<_>>()?))
}

fn about(row: &Row) -> Result<About> {
    Ok(About {
        name: row.get("name")?,
        title: row.get("title")?,
        origin: row.get("origin")?,
        sources: from_json(row, "sources")?,
        elements: from_json(row, "elements")?,
        is_whole: row.get("is_whole")?,
        is_ordered: row.get("is_ordered")?,
        digits_narrow: row.get("digits_narrow")?,
        is_loaded: row.get("is_loaded")?,
    })
}

fn from_json<T: DeserializeOwned>(row: &Row, column: &str) -> Result<T> {
    let json: String = row.get(column)?;
    serde_json::from_str(&json).map_err(|_| damaged("a vocabulary is unreadable"))
}

fn read(connection: &Connection, about: About) -> Result<Vocabulary> {
    let mut ids: Vec<i64> = Vec::new();
    let mut terms = Vec::new();

    let mut statement = connection.prepare_cached(
        "SELECT id, code, uri, definition FROM term WHERE vocabulary = ? ORDER BY id",
    )?;
    let mut rows = statement.query([&about.name])?;
    while let Some(row) = rows.next()? {
        ids.push(row.get(0)?);
        terms.push(Term {
            code: row.get(1)?,
            uri: row.get(2)?,
            definition: row.get(3)?,
            ..Term::default()
        });
    }
    let position_of = |id: i64| {
        ids.binary_search(&id)
            .map_err(|_| damaged("a term is missing"))
    };

    let mut statement = connection.prepare_cached(
        "SELECT term, text, language, is_synonym FROM label JOIN term ON id = term
         WHERE vocabulary = ? ORDER BY term, position",
    )?;
    let mut rows = statement.query([&about.name])?;
    while let Some(row) = rows.next()? {
        terms[position_of(row.get(0)?)?].labels.push(Label {
            text: row.get(1)?,
            language: row.get(2)?,
            is_synonym: row.get(3)?,
        });
    }

    let mut statement = connection.prepare_cached(
        "SELECT term, parent FROM broader JOIN term ON id = term WHERE vocabulary = ?",
    )?;
    let mut rows = statement.query([&about.name])?;
    while let Some(row) = rows.next()? {
        let parent = position_of(row.get(1)?)?;
        terms[position_of(row.get(0)?)?].parents.push(parent);
    }

    let mut statement = connection.prepare_cached(
        "SELECT term, address, is_exact FROM term_match JOIN term ON id = term
         WHERE vocabulary = ? ORDER BY term, position",
    )?;
    let mut rows = statement.query([&about.name])?;
    while let Some(row) = rows.next()? {
        terms[position_of(row.get(0)?)?].matches.push(Match {
            address: row.get(1)?,
            is_exact: row.get(2)?,
        });
    }

    Ok(Vocabulary::new(about, terms))
}

/// Puts a vocabulary, or none, in the place of the one with this name. [`link`] must follow.
pub(super) fn write(
    connection: &Connection,
    name: &str,
    vocabulary: Option<&Vocabulary>,
) -> Result<()> {
    for delete in [
        "DELETE FROM label WHERE term IN (SELECT id FROM term WHERE vocabulary = ?)",
        "DELETE FROM broader WHERE term IN (SELECT id FROM term WHERE vocabulary = ?)",
        "DELETE FROM term_match WHERE term IN (SELECT id FROM term WHERE vocabulary = ?)",
        "DELETE FROM term WHERE vocabulary = ?",
        "DELETE FROM vocabulary WHERE name = ?",
    ] {
        connection.prepare_cached(delete)?.execute([name])?;
    }

    if let Some(vocabulary) = vocabulary {
        write_about(connection, &vocabulary.about)?;
        write_terms(connection, vocabulary)?;
    }
    Ok(())
}

fn write_about(connection: &Connection, about: &About) -> Result<()> {
    let mut insert =
        connection.prepare_cached("INSERT INTO vocabulary VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)")?;

    insert.execute(params![
        about.name,
        about.title,
        about.origin,
        serde_json::json!(about.sources).to_string(),
        serde_json::json!(about.elements).to_string(),
        about.is_whole,
        about.is_ordered,
        about.digits_narrow,
        about.is_loaded,
    ])?;
    Ok(())
}

fn write_terms(connection: &Connection, vocabulary: &Vocabulary) -> Result<()> {
    let sql = "SELECT coalesce(max(id), 0) + 1 FROM term";
    let first_id: i64 = connection.query_row(sql, [], |row| row.get(0))?;
    let id_of = |position: usize| number(first_id + position as i64);

    // Rows borrow their cells, so the keys of the labels are made first.
    let keys_of = |term: &Term| -> Vec<String> {
        let labels = term.labels.iter();
        labels.map(|label| words::key(&label.text)).collect()
    };
    let keys: Vec<Vec<String>> = vocabulary.terms().iter().map(keys_of).collect();

    let mut terms = Rows::new("term", 6);
    let mut labels = Rows::new("label", 6);
    let mut broader = Rows::new("broader", 2);
    let mut matches = Rows::new("term_match", 4);
    for (position, term) in vocabulary.terms().iter().enumerate() {
        terms.push([
            id_of(position),
            text(vocabulary.about.name.as_str()),
            text(term.code.as_str()),
            text(term.label()),
            text(term.uri.as_deref()),
            text(term.definition.as_deref()),
        ]);
        for (rank, label) in term.labels.iter().enumerate() {
            labels.push([
                id_of(position),
                number(rank),
                text(label.text.as_str()),
                text(label.language.as_deref()),
                number(label.is_synonym),
                text(keys[position][rank].as_str()),
            ]);
        }
        for parent in &term.parents {
            broader.push([id_of(position), id_of(*parent)]);
        }
        for (rank, published) in term.matches.iter().enumerate() {
            matches.push([
                id_of(position),
                number(rank),
                text(published.address.as_str()),
                number(published.is_exact),
            ]);
        }
    }

    terms.insert(connection)?;
    labels.insert(connection)?;
    matches.insert(connection)?;
    broader.insert(connection)
}

/// Points each used term with an id above `after` at the term that it means.
pub(super) fn link(connection: &Connection, after: i64) -> Result<()> {
    let used: Vec<(i64, UsedTerm)> = connection
        .prepare_cached("SELECT value, source, element, id FROM used_term WHERE id > ?")?
        .query_and_then([after], |row| Ok((row.get(3)?, UsedTerm::read(row)?)))?
        .collect::<Result<_>>()?;
    if used.is_empty() {
        return Ok(());
    }

    let shelf = shelf(connection)?;
    let mut update = connection.prepare_cached(
        "UPDATE used_term SET term = (SELECT id FROM term WHERE vocabulary = ? AND code = ?)
         WHERE id = ?",
    )?;
    for (id, used) in used {
        let meaning = shelf.meaning(used.element, &used.value);
        let vocabulary = meaning.map(|(vocabulary, _)| &vocabulary.about.name);
        let code = meaning.map(|(_, term)| &term.code);
        update.execute((vocabulary, code, id))?;
    }
    Ok(())
}

//! Vocabularies in their look-up tables, and the links to them from the terms that records use.

use rusqlite::{Connection, Row, params};

use super::assemble::element;
use super::failure::damaged;
use super::insert::{Rows, number, text};
use crate::error::Result;
use crate::model::Value;
use crate::text::words;
use crate::vocabulary::{About, Label, Shelf, Term, Vocabulary};

pub(super) fn shelf(connection: &Connection) -> Result<Shelf> {
    let mut statement =
        connection.prepare_cached("SELECT * FROM vocabulary WHERE is_loaded ORDER BY name")?;
    let loaded = statement.query_and_then([], |row| {
        about(row).and_then(|about| read(connection, about))
    })?;
    Ok(Shelf::with(loaded.collect::<Result<_>>()?))
}

fn about(row: &Row) -> Result<About> {
    let unreadable = |_| damaged("a vocabulary is unreadable");
    Ok(About {
        name: row.get("name")?,
        title: row.get("title")?,
        origin: row.get("origin")?,
        sources: serde_json::from_str(&row.get::<_, String>("sources")?).map_err(unreadable)?,
        elements: serde_json::from_str(&row.get::<_, String>("elements")?).map_err(unreadable)?,
        is_whole: row.get("is_whole")?,
        is_ordered: row.get("is_ordered")?,
        digits_narrow: row.get("digits_narrow")?,
        is_loaded: row.get("is_loaded")?,
    })
}

fn read(connection: &Connection, about: About) -> Result<Vocabulary> {
    let each = |sql: &str, take: &mut dyn FnMut(&Row) -> Result<()>| {
        connection
            .prepare_cached(sql)?
            .query_and_then([&about.name], take)?
            .collect::<Result<()>>()
    };
    let (mut ids, mut terms) = (Vec::<i64>::new(), Vec::new());
    each(
        "SELECT id, code, uri, definition FROM term WHERE vocabulary = ? ORDER BY id",
        &mut |row| {
            ids.push(row.get(0)?);
            terms.push(Term {
                code: row.get(1)?,
                uri: row.get(2)?,
                definition: row.get(3)?,
                ..Term::default()
            });
            Ok(())
        },
    )?;
    let position = |row: &Row, column: usize| {
        ids.binary_search(&row.get(column)?)
            .map_err(|_| damaged("a term is missing"))
    };
    each(
        "SELECT term, text, language, is_synonym FROM label JOIN term ON id = term WHERE vocabulary = ? ORDER BY term, position",
        &mut |row| {
            terms[position(row, 0)?].labels.push(Label {
                text: row.get(1)?,
                language: row.get(2)?,
                is_synonym: row.get(3)?,
            });
            Ok(())
        },
    )?;
    each(
        "SELECT term, parent FROM broader JOIN term ON id = term WHERE vocabulary = ?",
        &mut |row| {
            terms[position(row, 0)?].parents.push(position(row, 1)?);
            Ok(())
        },
    )?;
    Ok(Vocabulary::new(about, terms))
}

/// Puts a vocabulary, or none, in the place of the one with this name. [`link`] must follow.
pub(super) fn write(
    connection: &Connection,
    name: &str,
    vocabulary: Option<&Vocabulary>,
) -> Result<()> {
    for table in ["label", "broader"] {
        connection
            .prepare_cached(&format!(
                "DELETE FROM {table} WHERE term IN (SELECT id FROM term WHERE vocabulary = ?)"
            ))?
            .execute([name])?;
    }
    connection
        .prepare_cached("DELETE FROM term WHERE vocabulary = ?")?
        .execute([name])?;
    connection
        .prepare_cached("DELETE FROM vocabulary WHERE name = ?")?
        .execute([name])?;
    let Some(vocabulary) = vocabulary else {
        return Ok(());
    };
    let About {
        name,
        title,
        origin,
        sources,
        elements,
        is_whole,
        is_ordered,
        digits_narrow,
        is_loaded,
    } = &vocabulary.about;
    let (sources, elements) = (
        serde_json::json!(sources).to_string(),
        serde_json::json!(elements).to_string(),
    );
    let row = params![
        name,
        title,
        origin,
        sources,
        elements,
        is_whole,
        is_ordered,
        digits_narrow,
        is_loaded
    ];
    connection
        .prepare_cached("INSERT INTO vocabulary VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)")?
        .execute(row)?;
    write_terms(connection, vocabulary)
}

fn write_terms(connection: &Connection, vocabulary: &Vocabulary) -> Result<()> {
    let first: i64 =
        connection.query_row("SELECT coalesce(max(id), 0) + 1 FROM term", [], |row| {
            row.get(0)
        })?;
    let id = |position: usize| number(first + position as i64);
    let keys: Vec<Vec<String>> = vocabulary
        .terms()
        .iter()
        .map(|term| {
            term.labels
                .iter()
                .map(|label| words::key(&label.text))
                .collect()
        })
        .collect();
    let [mut terms, mut labels, mut broader] =
        [("term", 6), ("label", 6), ("broader", 2)].map(|(table, width)| Rows::new(table, width));
    for (position, (term, keys)) in vocabulary.terms().iter().zip(&keys).enumerate() {
        terms.push([
            id(position),
            text(&*vocabulary.about.name),
            text(&*term.code),
            text(term.label()),
        ]);
        terms.push([text(term.uri.as_deref()), text(term.definition.as_deref())]);
        for (rank, (label, key)) in term.labels.iter().zip(keys).enumerate() {
            labels.push([
                id(position),
                number(rank),
                text(&*label.text),
                text(label.language.as_deref()),
                number(label.is_synonym),
                text(&**key),
            ]);
        }
        term.parents
            .iter()
            .for_each(|parent| broader.push([id(position), id(*parent)]));
    }
    [terms, labels, broader]
        .iter()
        .try_for_each(|rows| rows.insert(connection))
}

/// Points each used term with an id above `after` at the term that it means.
pub(super) fn link(connection: &Connection, after: i64) -> Result<()> {
    let mut statement = connection
        .prepare_cached("SELECT id, element, value, source FROM used_term WHERE id > ?")?;
    let used = statement.query_and_then([after], |row| {
        Ok((
            row.get(0)?,
            element(row, 1)?,
            Value {
                text: row.get(2)?,
                qualifier: row.get(3)?,
            },
        ))
    })?;
    let used: Vec<(i64, _, _)> = used.collect::<Result<_>>()?;
    if used.is_empty() {
        return Ok(());
    }
    let shelf = shelf(connection)?;
    let mut update = connection.prepare_cached(
        "UPDATE used_term SET term = (SELECT id FROM term WHERE vocabulary = ? AND code = ?) WHERE id = ?",
    )?;
    for (id, element, value) in used {
        let (name, code) = shelf
            .meaning(element, &value)
            .map(|(vocabulary, term)| (&vocabulary.about.name, &term.code))
            .unzip();
        update.execute((name, code, id))?;
    }
    Ok(())
}

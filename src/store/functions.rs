//! SQL functions through which queries compare values by meaning. The file never depends on them.

use rusqlite::Connection;
use rusqlite::functions::{Context, FunctionFlags};
use rusqlite::types::Value as Sql;

use crate::error::Result;
use crate::model::identifier_spelling;
use crate::model::{Element, Span, contacts, extra, language};
use crate::own_extension::OwnExtension;
use crate::text::words;
use crate::vocabulary::Vocabulary;

pub(super) fn register(connection: &Connection) -> Result<()> {
    let pure = FunctionFlags::SQLITE_UTF8 | FunctionFlags::SQLITE_DETERMINISTIC;

    let own = pure | FunctionFlags::SQLITE_DIRECTONLY;
    connection.create_scalar_function("lomcat_extra", 2, own, extra_cell)?;
    connection.create_scalar_function("lomcat_has_words", 3, own, has_words)?;
    connection.create_scalar_function("lomcat_is", 3, own, is)?;
    connection.create_scalar_function("lomcat_identifier", 1, own, identifier)?;
    connection.create_scalar_function("lomcat_is_language", 2, own, is_language)?;
    connection.create_scalar_function("lomcat_overlaps", 4, own, overlaps)?;
    connection.create_scalar_function("lomcat_sort_key", 2, own, sort_key)?;
    connection.create_scalar_function("lomcat_without_contacts", 1, own, without_contacts)?;

    // These replace SQLite's own, which know only A to Z.
    let standard = pure | FunctionFlags::SQLITE_INNOCUOUS;
    connection.create_scalar_function("lower", 1, standard, lower)?;
    connection.create_scalar_function("upper", 1, standard, upper)?;
    Ok(())
}

/// `lomcat_extra(content, header)` is the text of a cell, or NULL if it is under another header.
fn extra_cell(call: &mut Context) -> rusqlite::Result<Option<String>> {
    Ok(match OwnExtension::name_and_text(text(call, 0)) {
        Some((header, cell)) if extra::is_same(&header, text(call, 1)) => Some(cell),
        _ => None,
    })
}

/// `lomcat_identifier(text)`
fn identifier(call: &mut Context) -> rusqlite::Result<String> {
    let text = call.get_raw(0).as_str().unwrap_or_default();
    Ok(identifier_spelling::canonical(text))
}

/// `lomcat_has_words(text, words, is_prefix)`
fn has_words(call: &mut Context) -> rusqlite::Result<bool> {
    Ok(words::contains(text(call, 0), text(call, 1), call.get(2)?))
}

/// `lomcat_is(text, wanted in lower case, is_prefix)`
fn is(call: &mut Context) -> rusqlite::Result<bool> {
    let value = text(call, 0).to_lowercase();
    let wanted = text(call, 1);
    let is_prefix: bool = call.get(2)?;

    if is_prefix {
        Ok(value.starts_with(wanted))
    } else {
        Ok(value == wanted)
    }
}

/// `lomcat_is_language(tag, wanted)`
fn is_language(call: &mut Context) -> rusqlite::Result<bool> {
    Ok(language::is_within(text(call, 0), text(call, 1)))
}

/// `lomcat_overlaps(text, element, low, high)`
fn overlaps(call: &mut Context) -> rusqlite::Result<bool> {
    let wanted = Span {
        low: call.get(2)?,
        high: call.get(3)?,
    };
    let span = Element::from_number(text(call, 1))
        .and_then(|element| Span::of(element.datatype(), text(call, 0)));

    Ok(span.is_some_and(|span| span.overlaps(wanted)))
}

/// `lomcat_sort_key(text, element)` is a magnitude where there is one. SQLite puts those first.
fn sort_key(call: &mut Context) -> rusqlite::Result<Sql> {
    let value = text(call, 0);
    let Some(element) = Element::from_number(text(call, 1)) else {
        return Ok(Sql::Null);
    };

    if let Some(span) = Span::of(element.datatype(), value) {
        return Ok(Sql::Real(span.low));
    }
    if let Some(scale) = Vocabulary::of(element)
        && scale.about.is_ordered
        && let Some(step) = scale.position(value)
    {
        return Ok(Sql::Real(step as f64));
    }
    Ok(Sql::Text(words::sortable(value)))
}

/// `lomcat_without_contacts(text)`
fn without_contacts(call: &mut Context) -> rusqlite::Result<String> {
    Ok(contacts::without(text(call, 0)))
}

fn lower(call: &mut Context) -> rusqlite::Result<Sql> {
    recased(call, str::to_lowercase)
}

fn upper(call: &mut Context) -> rusqlite::Result<Sql> {
    recased(call, str::to_uppercase)
}

fn recased(call: &Context, recase: fn(&str) -> String) -> rusqlite::Result<Sql> {
    Ok(match call.get(0)? {
        Sql::Text(text) => Sql::Text(recase(&text)),
        other => other,
    })
}

/// An argument as text. NULL counts as empty.
fn text<'a>(call: &'a Context, position: usize) -> &'a str {
    call.get_raw(position).as_str().unwrap_or("")
}

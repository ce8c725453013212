//! The second full-text table, `search_name`. It holds what `search` looks in and `find`'s bare words do
//! not: names, types, identifiers, whole titles and the languages of a record's text.
//!
//! Removing a record takes the tokens that it was added with, so a change here takes a migration.

use std::fmt::Write;

use rusqlite::Connection;
use xxhash_rust::xxh3::xxh3_64_with_seed;

use crate::error::Result;
use crate::model::vcard::Agent;
use crate::model::{Element, Record, RecordId, contacts, identifier_spelling};
use crate::text::words;

/// No folded word starts with one of these marks.
const KEY_MARK: char = '#';
pub(super) const LANGUAGE_MARK: &str = "+";
/// The language of text that states none, in a record that states none.
pub(crate) const UNSTATED: &str = "und";

const TYPE: Element = Element::numbered("5.2");
const IDENTIFYING: [Element; 3] = [
    Element::IDENTIFIER_ENTRY,
    Element::numbered("3.1.2"),
    Element::LOCATION,
];

/// A text that finds a record only as a whole.
#[derive(Clone, Copy)]
pub(crate) enum Key<'a> {
    Title(&'a str),
    Identifier(&'a str),
}

impl Key<'_> {
    /// Forty-eight bits tell a million records apart well enough, and keep the index small.
    pub(super) fn token(self) -> String {
        let digest = match self {
            Self::Title(title) => {
                let folded = words::fold(title);
                // Leaving out "and" makes it the same as "&", which folding leaves out.
                let kept = folded.split(' ').filter(|word| *word != "and");
                xxh3_64_with_seed(kept.collect::<String>().as_bytes(), 0)
            }
            Self::Identifier(text) => {
                xxh3_64_with_seed(identifier_spelling::canonical(text).as_bytes(), 1)
            }
        };
        format!("{KEY_MARK}{:x}", digest >> 16)
    }
}

/// A record's tokens, with spaces between them.
pub(super) fn tokens(record: &Record) -> String {
    let mut tokens = String::with_capacity(256);
    let values = |element| {
        record
            .root
            .values_of(element)
            .map(|value| value.text.as_str())
    };

    let names = names(record);
    for name in names.iter().map(String::as_str).chain(values(TYPE)) {
        words::push_folded(name, &mut tokens);
        tokens.push(' ');
    }

    let titles = values(Element::TITLE).map(Key::Title);
    let identifiers = IDENTIFYING
        .into_iter()
        .flat_map(values)
        .map(Key::Identifier);
    for key in titles.chain(identifiers) {
        tokens += &key.token();
        tokens.push(' ');
    }

    for language in languages(record) {
        write!(tokens, "{LANGUAGE_MARK}{language} ").ok();
    }
    tokens
}

/// The contributors' names and organisations, as the public sees them.
pub(crate) fn names(record: &Record) -> Vec<String> {
    let mut names = Vec::new();
    for card in record.root.values_of(Element::CONTRIBUTOR) {
        let agent = Agent::read(&card.text);
        for name in [agent.name, agent.organisation].into_iter().flatten() {
            names.push(contacts::without(&name));
        }
    }
    names.dedup();
    names
}

/// Replaces a record's tokens. `None` is a record that is not there.
pub(super) fn write(
    connection: &Connection,
    id: RecordId,
    old: Option<&str>,
    new: Option<&str>,
) -> Result<()> {
    if old == new {
        return Ok(());
    }

    let sql = "INSERT OR FAIL INTO search_name (search_name, rowid, tokens) VALUES (?, ?, ?)";
    let mut statement = connection.prepare_cached(sql)?;
    if let Some(old) = old {
        statement.execute(("delete", id.0, old))?;
    }
    if let Some(new) = new {
        statement.execute((None::<&str>, id.0, new))?;
    }
    Ok(())
}

/// Adds a record that the table does not have yet.
pub(super) fn add(connection: &Connection, id: RecordId, record: &Record) -> Result<()> {
    write(connection, id, None, Some(&tokens(record)))
}

/// A string that states no language is in the record's, or else in the resource's.
fn languages(record: &Record) -> Vec<String> {
    let assumed = record
        .default_language()
        .or_else(|| record.root.first_text(Element::LANGUAGE));

    let mut languages = Vec::new();
    for element in [Element::TITLE, Element::DESCRIPTION, Element::KEYWORD] {
        for value in record.root.values_of(element) {
            let tag = value.qualifier.as_deref().or(assumed).unwrap_or(UNSTATED);
            let primary = tag.split(['-', '_']).next().unwrap_or(tag);
            let is_code = matches!(primary.len(), 2 | 3)
                && primary.bytes().all(|byte| byte.is_ascii_alphabetic());
            let language = if is_code { primary } else { UNSTATED };

            if !languages
                .iter()
                .any(|known: &String| known.eq_ignore_ascii_case(language))
            {
                languages.push(language.to_ascii_lowercase());
            }
        }
    }
    languages
}

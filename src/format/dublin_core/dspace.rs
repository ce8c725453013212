//! DSpace's own ways of writing an item's fields: `dublin_core.xml`, `dim` and `xoai`.

use super::LONGEST_NAME;
use super::elements::{Reader, details, stated};
use super::read::{Entry, Fallback, Statement};
use crate::syntax::xml::XmlElement;

/// The schemas whose fields are read by their names. A field of any other is an extra.
const KNOWN_SCHEMAS: &[&str] = &["dc", "dcterms", "lrmi", "schema"];

/// The attributes that give a field's name and language.
const NAMING: &[&str] = &["mdschema", "element", "qualifier", "language", "lang"];

/// The fields of a `dublin_core` or `dim`.
pub(super) fn fields<'x>(container: &'x XmlElement<'x>, reader: &mut Reader<'x>) -> Vec<Entry<'x>> {
    let schema = stated(container, "schema").unwrap_or("dc");

    container
        .elements()
        .filter_map(|child| match stated(child, "element") {
            Some(term) => field(child, term, stated(child, "mdschema").unwrap_or(schema)),
            None => reader.entry(child),
        })
        .collect()
}

fn field<'x>(xml: &'x XmlElement<'x>, term: &str, schema: &'x str) -> Option<Entry<'x>> {
    let details = details(xml, NAMING);
    if xml.has_elements() || !xml.has_text() {
        let is_empty = !xml.has_elements() && details.is_empty();
        return (!is_empty).then(|| Entry::foreign(xml));
    }

    let language = stated(xml, "language").or(stated(xml, "lang"));
    let statement = Statement {
        qualifier: stated(xml, "qualifier").and_then(unless_none),
        language: language.and_then(unless_none),
        ..Statement::new(term, xml.text())
    };

    let mut entry = entry_in(schema, statement);
    if !details.is_empty() || schema.len() > LONGEST_NAME {
        entry.fallback = Fallback::Element(xml);
    }
    entry.details = details;
    Some(entry)
}

/// The fields of an `xoai` record. Its other sections, about files and the repository, stay whole.
pub(super) fn levels<'x>(container: &'x XmlElement<'x>) -> Vec<Entry<'x>> {
    let mut entries = Vec::new();

    for section in container.elements() {
        let before = entries.len();
        if read_level(section, &mut Vec::new(), &mut entries).is_none() {
            entries.truncate(before);
            entries.push(Entry::foreign(section));
        }
    }
    entries
}

/// Reads one `element` below those named in `path`, or fails if it is not shaped as fields are.
fn read_level<'x>(
    xml: &'x XmlElement<'x>,
    path: &mut Vec<&'x str>,
    entries: &mut Vec<Entry<'x>>,
) -> Option<()> {
    path.push(only_name(xml)?);
    if xml.has_text() {
        return None;
    }

    for child in xml.elements() {
        if !child.is_named("field") {
            read_level(child, path, entries)?;
        } else if child.has_text() || child.has_elements() || only_name(child).is_none() {
            entries.push(level_field(child, path)?);
        }
    }

    path.pop();
    Some(())
}

/// A value, or the `authority` or `confidence` of the one before, which becomes an extra.
fn level_field<'x>(xml: &XmlElement, path: &[&'x str]) -> Option<Entry<'x>> {
    let (schema, term, qualifier, language) = match *path {
        [schema, term, language] => (schema, term, None, language),
        [schema, term, qualifier, language] => (schema, term, Some(qualifier), language),
        _ => return None,
    };
    let part = only_name(xml)?;
    if xml.has_elements() || !matches!(part, "value" | "authority" | "confidence") {
        return None;
    }

    let statement = Statement {
        qualifier: qualifier.and_then(unless_none),
        language: unless_none(language),
        ..Statement::new(term, xml.text())
    };
    let mut entry = entry_in(schema, statement);

    if part != "value" {
        entry.statement.scheme = Some(part.to_owned());
        entry.target = None;
    }
    Some(entry)
}

/// The `name` of an element that has no other attribute.
fn only_name<'x>(xml: &'x XmlElement) -> Option<&'x str> {
    if xml.attributes.len() > 1 {
        return None;
    }
    stated(xml, "name").filter(|name| name.len() <= LONGEST_NAME)
}

fn entry_in(schema: &str, statement: Statement) -> Entry<'_> {
    let mut entry = Entry::new(statement, Fallback::Extra { schema });
    if !KNOWN_SCHEMAS.contains(&schema) {
        entry.target = None;
    }
    entry
}

/// DSpace has words for having no qualifier and no language.
fn unless_none(name: &str) -> Option<String> {
    let is_none = name.eq_ignore_ascii_case("none") || name == "*";
    (!is_none).then(|| name.to_owned())
}

//! A resource that is described in Dublin Core alone, as plain statements for that format's reader.

use serde_json::Value as Json;

use crate::format::dublin_core::{self, Statement};
use crate::format::lrmi::object::{self, Object};
use crate::format::lrmi::types::LISTS;
use crate::model::{Note, Record};
use crate::syntax::rdf::{RDF, XSD, local_name};

/// The terms, besides the relations, whose value is better known by its address than by its name.
const KNOWN_BY_ADDRESS: [&str; 2] = ["identifier", "license"];

/// Reads the Dublin Core out of an object. An item that says more than its statement stays there.
pub(super) fn take(object: &mut Object) -> (Record, Vec<Note>) {
    let mut statements = Vec::new();

    object.retain(|name, held| {
        let (Some(term), Json::Array(items)) = (dublin_core::term_of(name), held) else {
            return true;
        };

        items.retain(|item| {
            let Some(value) = Value::of(term, item) else {
                return true;
            };
            statements.push(value.statement);
            value.says_more
        });
        !items.is_empty()
    });

    dublin_core::read_statements(statements)
}

/// An item as a statement.
struct Value {
    statement: Statement,
    /// Whether the item has anything that the statement lacks.
    says_more: bool,
}

impl Value {
    fn of(name: &str, item: &Json) -> Option<Self> {
        let mut value = match object::as_thing(item) {
            Some(thing) => Self::of_thing(name, thing.clone())?,
            None => Self::of_literal(item)?,
        };

        let mut parts = name.splitn(2, '.').map(str::to_owned);
        value.statement.term = parts.next()?;
        value.statement.qualifier = parts.next();
        Some(value)
    }

    fn of_literal(item: &Json) -> Option<Self> {
        let literal = object::literal(item)?;

        // XML Schema's types say how a value is spelt, which the value itself shows.
        let datatype = item["@type"].as_str().filter(|kind| !kind.starts_with(XSD));
        let statement = Statement {
            text: literal.text.into_owned(),
            language: literal.language.map(str::to_owned),
            scheme: datatype.map(|kind| local_name(kind).to_owned()),
            ..Statement::default()
        };
        Some(Self {
            statement,
            says_more: false,
        })
    }

    /// A thing is stated by its `rdf:value`, its name or its address.
    fn of_thing(term: &str, mut thing: Object) -> Option<Self> {
        let own_value = format!("{RDF}value");
        let prefers_address =
            LISTS.relation_properties.has(term) || KNOWN_BY_ADDRESS.contains(&term);

        let key = if thing.contains_key(&own_value) {
            own_value
        } else if prefers_address && thing.contains_key("@id") {
            "@id".to_owned()
        } else {
            object::label_key(&thing).unwrap_or_else(|| "@id".to_owned())
        };
        let mut value = object::take_first(&mut thing, &key, Self::of_literal)?;

        if let Some(key) = object::key_named(&thing, "memberOf").map(str::to_owned)
            && value.statement.scheme.is_none()
        {
            value.statement.scheme = object::take_first(&mut thing, &key, scheme);
        }

        value.says_more = !thing.is_empty();
        Some(value)
    }
}

/// The scheme that a value is a member of. DCMI's own schemes go by their short names.
fn scheme(item: &Json) -> Option<String> {
    let name = match object::as_thing(item) {
        Some(reference) if reference.len() == 1 => object::first_text(reference, "@id")?,
        Some(_) => return None,
        None => object::literal(item)?,
    };

    let short = dublin_core::term_of(&name.text);
    Some(short.unwrap_or(&name.text).to_owned())
}

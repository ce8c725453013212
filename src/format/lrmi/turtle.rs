//! Resources as Turtle, in LRMI's own RDF terms where it has them and otherwise in schema.org's.

use std::io::{self, Write};

use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::Value as Json;

use super::jsonld::Ids;
use super::object::{Object, items};
use super::types::LISTS;
use super::write::{self, is_address};
use super::{LRMI, SCHEMA};
use crate::format::losses::RecordLosses;
use crate::format::{Draft, Writer};
use crate::model::{Record, RecordId, language};
use crate::vocabulary::built_in_named;

const INDENT: &str = "    ";

/// Writes each resource as a paragraph of statements.
#[derive(Default)]
pub(crate) struct TurtleWriter {
    ids: Ids,
}

/// Spells out one resource.
#[derive(Default)]
struct Speller {
    /// A thing with an address of its own cannot be nested, so it is described after the resource.
    others: String,
}

impl<'p> Writer<'p> for TurtleWriter {
    fn begin(&mut self, output: &mut dyn Write) -> io::Result<()> {
        writeln!(output, "@prefix lrmi: <{LRMI}> .")?;
        writeln!(output, "@prefix schema: <{SCHEMA}> .")
    }

    fn draft(
        &self,
        _: RecordId,
        record: &Record,
        account: &mut RecordLosses,
    ) -> io::Result<Draft<'p>> {
        let object = object_of(record, account);
        let id = Ids::of(&object);
        let draft = Draft::of(paragraph(&object));
        Ok(Draft { id, ..draft })
    }

    fn place(&mut self, draft: &Draft, record: &Record, output: &mut dyn Write) -> io::Result<()> {
        if !self.ids.is_taken(draft) {
            return output.write_all(&draft.bytes);
        }

        let mut object = object_of(record, &mut RecordLosses::default());
        object.shift_remove("@id");
        output.write_all(paragraph(&object).as_bytes())
    }

    fn finish(&mut self, _: &mut dyn Write) -> io::Result<()> {
        Ok(())
    }
}

fn object_of(record: &Record, account: &mut RecordLosses) -> Object {
    write::object(record, true, "LearningResource", account)
}

fn paragraph(object: &Object) -> String {
    let mut speller = Speller::default();
    let subject = address(object).unwrap_or_else(|| "[]".to_owned());
    let statements = speller.statements(object, 1);
    format!("\n{subject}\n{statements} .\n{}", speller.others)
}

impl Speller {
    /// A line for each property of an object.
    fn statements(&mut self, object: &Object, depth: usize) -> String {
        let indent = INDENT.repeat(depth);
        let mut lines = Vec::new();

        for (property, held) in object {
            let verb = match property.as_str() {
                "@id" => continue,
                "@type" => "a".to_owned(),
                _ => name(property),
            };

            let terms: Vec<String> = items(Some(held))
                .iter()
                .map(|item| self.term(property, item, depth))
                .collect();
            lines.push(format!("{indent}{verb} {}", terms.join(", ")));
        }
        lines.join(" ;\n")
    }

    fn term(&mut self, property: &str, item: &Json, depth: usize) -> String {
        match item {
            Json::String(class) if property == "@type" => name(class),
            Json::String(text) if LISTS.address_properties.has(property) && is_address(text) => {
                format!("<{text}>")
            }
            Json::String(text) => quoted(text),
            Json::Bool(_) | Json::Number(_) => item.to_string(),
            Json::Object(members) if members.contains_key("@value") => literal(item),
            Json::Object(thing) => self.thing(thing, depth),
            Json::Null | Json::Array(_) => quoted(&item.to_string()),
        }
    }

    fn thing(&mut self, thing: &Object, depth: usize) -> String {
        let Some(address) = address(thing) else {
            let statements = self.statements(thing, depth + 1);
            return format!("[\n{statements}\n{}]", INDENT.repeat(depth));
        };

        if thing.len() > 1 {
            let statements = self.statements(thing, 1);
            self.others.extend([&address, "\n", &statements, " .\n"]);
        }
        address
    }
}

/// An object's id in angle brackets, if it is an address.
fn address(object: &Object) -> Option<String> {
    let id = items(object.get("@id")).first()?.as_str()?;
    is_address(id).then(|| format!("<{id}>"))
}

/// A property or type, with a prefix if it can have one.
fn name(name: &str) -> String {
    let is_word = !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_alphanumeric());

    if built_in_named("lrmi-terms").has_code(name) && !name.contains(':') {
        format!("lrmi:{name}")
    } else if is_word {
        format!("schema:{name}")
    } else if is_address(name) {
        format!("<{name}>")
    } else {
        format!("<{SCHEMA}{}>", utf8_percent_encode(name, NON_ALPHANUMERIC))
    }
}

/// An item with a `@value`, and its language or its type.
fn literal(item: &Json) -> String {
    let text = match &item["@value"] {
        Json::String(text) => quoted(text),
        other => quoted(&other.to_string()),
    };

    if let Some(tag) = item["@language"].as_str()
        && language::is_well_formed(tag)
    {
        format!("{text}@{tag}")
    } else if let Some(datatype) = item["@type"].as_str() {
        format!("{text}^^{}", name(datatype))
    } else {
        text
    }
}

fn quoted(text: &str) -> String {
    oxrdf::Literal::new_simple_literal(text).to_string()
}

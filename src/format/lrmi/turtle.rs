//! Resources as Turtle, in LRMI's own RDF terms where it has them and otherwise in schema.org's.

use std::io::{self, Write};

use oxrdf::Literal;
use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::Value as Json;

use super::jsonld::Ids;
use super::object::{Object, items};
use super::resources::TYPES;
use super::write::{self, is_address};
use super::{LRMI, SCHEMA};
use crate::format::Writer;
use crate::format::losses::RecordLosses;
use crate::model::{Record, RecordId, language};
use crate::vocabulary::built_in_named;

#[derive(Default)]
pub(crate) struct TurtleWriter {
    ids: Ids,
}

impl Writer for TurtleWriter {
    fn begin(&mut self, output: &mut dyn Write) -> io::Result<()> {
        writeln!(
            output,
            "@prefix lrmi: <{LRMI}> .\n@prefix schema: <{SCHEMA}> ."
        )
    }

    fn write(
        &mut self,
        _: RecordId,
        record: &Record,
        account: &mut RecordLosses,
        output: &mut dyn Write,
    ) -> io::Result<()> {
        let mut object = write::object(record, true, "LearningResource", account);
        self.ids.keep_unique(&mut object);
        let (subject, mut others) = (
            address(&object).unwrap_or_else(|| "[]".to_owned()),
            String::new(),
        );
        let statements = statements(&object, 1, &mut others);
        write!(output, "\n{subject}\n{statements} .\n{others}")
    }

    fn finish(&mut self, _: &mut dyn Write) -> io::Result<()> {
        Ok(())
    }
}

fn address(object: &Object) -> Option<String> {
    items(object.get("@id"))
        .first()
        .and_then(Json::as_str)
        .filter(|id| is_address(id))
        .map(|id| format!("<{id}>"))
}

/// Things that have addresses of their own cannot be nested, and are described in `others`.
fn statements(object: &Object, depth: usize, others: &mut String) -> String {
    let lines = object
        .iter()
        .filter(|(name, _)| *name != "@id")
        .map(|(property, held)| {
            let objects = items(Some(held)).iter().map(|item| match item.as_str() {
                Some(kind) if property == "@type" => name(kind),
                _ => term(property, item, depth, others),
            });
            let verb = if property == "@type" {
                "a".to_owned()
            } else {
                name(property)
            };
            format!(
                "{}{verb} {}",
                "    ".repeat(depth),
                objects.collect::<Vec<_>>().join(", ")
            )
        });
    lines.collect::<Vec<_>>().join(" ;\n")
}

fn name(name: &str) -> String {
    match name {
        _ if built_in_named("lrmi-terms").has_code(name) && !name.contains(':') => {
            format!("lrmi:{name}")
        }
        _ if !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_alphanumeric()) => {
            format!("schema:{name}")
        }
        _ if is_address(name) => format!("<{name}>"),
        _ => format!("<{SCHEMA}{}>", utf8_percent_encode(name, NON_ALPHANUMERIC)),
    }
}

fn term(property: &str, item: &Json, depth: usize, others: &mut String) -> String {
    let quoted = |text: &str| Literal::new_simple_literal(text).to_string();
    match item {
        Json::String(text)
            if is_address(text)
                && TYPES
                    .address_properties
                    .iter()
                    .any(|known| known == property) =>
        {
            format!("<{text}>")
        }
        Json::String(text) => quoted(text),
        Json::Bool(_) | Json::Number(_) => item.to_string(),
        Json::Object(literal) if literal.contains_key("@value") => {
            let tag = item["@language"]
                .as_str()
                .filter(|tag| language::is_well_formed(tag))
                .map(|tag| format!("@{tag}"));
            let suffix = tag.or_else(|| {
                item["@type"]
                    .as_str()
                    .map(|datatype| format!("^^{}", name(datatype)))
            });
            quoted(
                &item["@value"]
                    .as_str()
                    .map_or_else(|| item["@value"].to_string(), str::to_owned),
            ) + &suffix.unwrap_or_default()
        }
        Json::Object(inner) => match address(inner) {
            Some(address) if inner.len() == 1 => address,
            Some(address) => {
                let statements = statements(inner, 1, others);
                others.extend([&address, "\n", &statements, " .\n"]);
                address
            }
            None => format!(
                "[\n{}\n{}]",
                statements(inner, depth + 1, others),
                "    ".repeat(depth)
            ),
        },
        Json::Null | Json::Array(_) => quoted(&item.to_string()),
    }
}

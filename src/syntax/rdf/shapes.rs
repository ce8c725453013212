//! What a JSON-LD value is, as far as its shape tells: a literal, a list, a map or a link.

use serde_json::Value as Json;

use super::context::{Context, Definition, Keys};
use super::json::{Members, flattened};
use super::{Object, XSD, local_name};
use crate::model::language;

/// The keywords that say how to read a value, and are no values themselves.
pub(super) const SIGNPOSTS: [&str; 4] = ["@context", "@index", "@direction", "@version"];

/// The properties that may hold either an address or text.
const LINKS: [&str; 9] = [
    "citation",
    "hasPart",
    "image",
    "isBasedOn",
    "isPartOf",
    "license",
    "logo",
    "mainEntityOfPage",
    "sameAs",
];

/// The members of an object that make it a literal or a list.
#[derive(Default)]
pub(super) struct Keywords<'j> {
    value: Option<&'j Json>,
    language: Option<&'j str>,
    datatype: Option<&'j str>,
    items: Option<&'j Json>,
    /// With any other member, the object is read as a thing, so that nothing of it is dropped.
    has_more: bool,
}

impl<'j> Keywords<'j> {
    pub(super) fn note(&mut self, keyword: Option<&str>, json: &'j Json) {
        match keyword {
            Some("@value") if self.value.is_none() => self.value = Some(json),
            Some("@language") => self.language = json.as_str(),
            Some("@type") if json.is_string() => self.datatype = json.as_str(),
            Some("@list" | "@set") if self.items.is_none() => self.items = Some(json),
            Some(keyword) if SIGNPOSTS.contains(&keyword) => {}
            _ => self.has_more = true,
        }
    }

    pub(super) fn items(&self) -> Option<&'j Json> {
        if self.has_more || self.value.is_some() {
            return None;
        }
        self.items
    }

    pub(super) fn literals(&self, context: &Context) -> Option<Vec<Object>> {
        if self.has_more || self.items.is_some() {
            return None;
        }

        let literal = |json: &Json| match (json, self.datatype) {
            (Json::String(text), Some(datatype)) if self.language.is_none() => Object::Typed {
                text: text.clone(),
                datatype: context.name(datatype),
            },
            (Json::String(text), _) => Object::text(text, self.language),
            (Json::Object(_), _) => Object::text(json.to_string(), None),
            _ => native(json),
        };
        Some(flattened(self.value?).into_iter().map(literal).collect())
    }
}

/// A number or a truth value.
pub(super) fn native(json: &Json) -> Object {
    let datatype = match json {
        Json::Bool(_) => "boolean",
        _ if json.is_f64() => "double",
        _ => "integer",
    };

    Object::Typed {
        text: json.to_string(),
        datatype: format!("{XSD}{datatype}"),
    }
}

/// Whether an object gives a text in each of some languages. The context that would say so is
/// often elsewhere, so its shape can show it too.
pub(super) fn is_by_language(members: &Members, definition: &Definition) -> bool {
    let is_tag = |key: &str| {
        let code = key.split('-').next().unwrap_or(key);
        code.len() == 2 && language::is_code(code)
    };

    // `id` is Indonesian as well, but only beside other languages.
    let has_tags = members.keys().any(|key| key != "id" && is_tag(key))
        && members.keys().all(|key| is_tag(key) || key == "@none");
    let is_declared = definition.keys == Keys::Languages
        && members
            .keys()
            .all(|key| !key.starts_with('@') || key == "@none");

    (has_tags || is_declared) && members.values().flat_map(flattened).all(Json::is_string)
}

/// Whether a string is meant as an address, though its context does not say so.
pub(super) fn is_link(text: &str, property: &str) -> bool {
    let property = local_name(property);
    let is_path = ["/", "./", "../"]
        .iter()
        .any(|start| text.starts_with(start));

    if text.trim().contains(char::is_whitespace) || text.starts_with("www.") {
        false
    } else if property == "url" || property.ends_with("Url") {
        true
    } else {
        is_path && LINKS.contains(&property)
    }
}

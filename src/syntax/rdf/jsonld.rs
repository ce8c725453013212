//! JSON-LD as it is really written. Unlike a conforming processor, this drops no name that the context leaves undefined.

use std::borrow::Cow;

use foldhash::HashMap;
use serde_json::error::Category;
use serde_json::{Map, Value as Json, json};

use super::{Graph, Object, XSD};
use crate::model::language;
use crate::syntax::ParseError;

const SCHEMA: &str = "http://schema.org/";
const SKOS: &str = "http://www.w3.org/2004/02/skos/core#";

#[derive(Clone, Default)]
struct Context {
    vocabulary: Option<String>,
    base: Option<String>,
    language: Option<String>,
    terms: HashMap<String, Definition>,
}

#[derive(Clone, Default)]
struct Definition {
    address: Option<String>,
    holds_ids: bool,
    /// Overrides the context's, perhaps with none.
    language: Option<Option<String>>,
}

pub(crate) fn read(text: &str) -> Result<Graph, ParseError> {
    let mut graph = Graph::default();
    read_into(&mut graph, text, 1).map(|()| graph)
}

/// `text` starts on `first_line` of its file.
pub(crate) fn read_into(graph: &mut Graph, text: &str, first_line: u64) -> Result<(), ParseError> {
    for document in serde_json::Deserializer::from_str(text).into_iter::<Json>() {
        let error = |error: serde_json::Error| {
            ParseError::at(
                first_line + (error.line() as u64).saturating_sub(1),
                complaint(&error, error.column() as u64),
            )
        };
        add(graph, &document.map_err(error)?, None, first_line);
    }
    Ok(())
}

pub(super) fn complaint(error: &serde_json::Error, column: u64) -> String {
    let message = error.to_string();
    let cause = message.split(" at line ").next().unwrap_or(&message);
    match error.classify() {
        Category::Io => cause.to_owned(),
        _ if cause.contains("recursion limit") => {
            format!(
                "the JSON is nested past the limit of {}, at column {column}",
                crate::limits::NESTING
            )
        }
        Category::Eof => format!("the JSON ends early, at column {column}, so it may be cut short"),
        Category::Syntax | Category::Data => {
            format!("the JSON is broken at column {column}: {cause}")
        }
    }
}

/// Adds something from the top of a document. A second description of one thing is a second thing.
pub(super) fn add(graph: &mut Graph, json: &Json, context: Option<&Json>, line: u64) {
    let (context, first) = (
        Context::default().with(context.unwrap_or(&Json::Null)),
        graph.things.len(),
    );
    let id = json
        .get("@id")
        .or(json.get("id"))
        .and_then(Json::as_str)
        .map(|id| context.id(id));
    if let Some(id) = id.filter(|id| {
        json.get("name").is_some()
            && graph
                .by_id
                .get(id)
                .is_some_and(|known| graph.things[*known].is_stated_alone)
    }) {
        graph.by_id.remove(&id);
    }
    stand_alone(graph, json, &context);
    graph.things[first..]
        .iter_mut()
        .for_each(|thing| thing.line = Some(line));
}

fn stand_alone(graph: &mut Graph, json: &Json, context: &Context) {
    for object in objects(graph, json, context, &Definition::default()) {
        if let Object::Thing(thing) = object {
            graph.things[thing].is_stated_alone = true;
        }
    }
}

fn objects(
    graph: &mut Graph,
    json: &Json,
    context: &Context,
    definition: &Definition,
) -> Vec<Object> {
    let text = |text: String, language: Option<String>| vec![Object::Text { text, language }];
    let typed = |text: String, datatype: String| vec![Object::Typed { text, datatype }];
    match json {
        Json::Null => Vec::new(),
        Json::Array(items) => items
            .iter()
            .flat_map(|item| objects(graph, item, context, definition))
            .collect(),
        Json::String(id) if definition.holds_ids => {
            vec![Object::Thing(graph.thing(Some(&context.id(id))))]
        }
        Json::String(value) => text(
            value.clone(),
            definition
                .language
                .clone()
                .unwrap_or_else(|| context.language.clone()),
        ),
        Json::Bool(_) => typed(json.to_string(), format!("{XSD}boolean")),
        Json::Number(number) => typed(
            json.to_string(),
            format!(
                "{XSD}{}",
                if number.is_f64() { "double" } else { "integer" }
            ),
        ),
        Json::Object(members) => match (
            members.get("@value"),
            members.get("@list").or(members.get("@set")),
        ) {
            (Some(Json::String(value)), _)
                if let Some(Json::String(datatype)) = members.get("@type") =>
            {
                typed(value.clone(), context.name(datatype))
            }
            (Some(value), _) => in_language(
                graph,
                value,
                members.get("@language").and_then(Json::as_str),
            ),
            (_, Some(items)) => objects(graph, items, context, definition),
            _ if is_by_language(members) => members
                .iter()
                .flat_map(|(tag, value)| in_language(graph, value, Some(tag)))
                .collect(),
            _ => vec![Object::Thing(thing(graph, members, context))],
        },
    }
}

fn in_language(graph: &mut Graph, json: &Json, tag: Option<&str>) -> Vec<Object> {
    objects(
        graph,
        json,
        &Context {
            language: tag.map(str::to_owned),
            ..Context::default()
        },
        &Definition::default(),
    )
}

/// The context that would say so is often elsewhere, so this goes by shape. `id` is also Indonesian.
fn is_by_language(members: &Map<String, Json>) -> bool {
    let is_tag = |key: &str| {
        key != "id"
            && key
                .split('-')
                .next()
                .is_some_and(|code| code.len() == 2 && language::is_code(code))
    };
    let is_text = |json: &Json| {
        json.is_string()
            || json
                .as_array()
                .is_some_and(|items| items.iter().all(Json::is_string))
    };
    members.keys().any(|key| is_tag(key))
        && members
            .iter()
            .all(|(key, value)| (is_tag(key) || key == "id") && is_text(value))
}

fn thing(graph: &mut Graph, members: &Map<String, Json>, outer: &Context) -> usize {
    let context = members
        .get("@context")
        .map_or(Cow::Borrowed(outer), |local| {
            Cow::Owned(outer.clone().with(local))
        });
    let id = members
        .iter()
        .find(|(key, _)| context.keyword(key) == Some("@id"))
        .and_then(|(_, id)| id.as_str());
    let thing = graph.thing(id.map(|id| context.id(id)).as_deref());
    for (key, value) in members {
        let definition = context.terms.get(key).cloned().unwrap_or_default();
        match context.keyword(key) {
            Some("@type") => {
                for class in value
                    .as_array()
                    .map_or(std::slice::from_ref(value), Vec::as_slice)
                    .iter()
                    .filter_map(Json::as_str)
                {
                    graph.classify(thing, &context.name(class), None);
                }
            }
            Some("@graph" | "@included") => stand_alone(graph, value, &context),
            Some(_) => {}
            None => {
                let name = context.name(key);
                objects(graph, value, &context, &definition)
                    .into_iter()
                    .for_each(|object| graph.state(thing, &name, object, None));
                graph.things[thing]
                    .listed
                    .extend(value.is_array().then_some(name));
            }
        }
    }
    thing
}

impl Context {
    fn with(mut self, local: &Json) -> Self {
        let text = |json: &Json| json.as_str().map(str::to_owned);
        match local {
            Json::Array(parts) => return parts.iter().fold(self, Self::with),
            Json::Null => return Self::default(),
            // Of the contexts that are only named, these two are known well enough to do without.
            Json::String(address) if address.contains("://schema.org") => {
                self.vocabulary = Some(SCHEMA.to_owned())
            }
            Json::String(address)
                if address.contains("/kim/amb/") || address.contains("/lrmi-profile/") =>
            {
                return self.with(&json!({ "@vocab": SCHEMA, "prefLabel": format!("{SKOS}prefLabel"), "inScheme": format!("{SKOS}inScheme"), "Concept": format!("{SKOS}Concept") }));
            }
            Json::Object(members) => members.iter().for_each(|(key, value)| match key.as_str() {
                "@vocab" => self.vocabulary = text(value),
                "@base" => self.base = text(value),
                "@language" => self.language = text(value),
                _ => {
                    let holds_ids = matches!(value["@type"].as_str(), Some("@id" | "@vocab"));
                    let address = text(value).or_else(|| text(&value["@id"]));
                    self.terms.insert(
                        key.clone(),
                        Definition {
                            address,
                            holds_ids,
                            language: value.get("@language").map(text),
                        },
                    );
                }
            }),
            _ => {}
        }
        self
    }

    /// `id` and `type` stand for keywords in most contexts that cannot be fetched.
    fn keyword<'a>(&'a self, key: &'a str) -> Option<&'a str> {
        match (
            self.terms
                .get(key)
                .and_then(|definition| definition.address.as_deref()),
            key,
        ) {
            (None, "id") => Some("@id"),
            (None, "type") => Some("@type"),
            (address, _) => Some(address.unwrap_or(key)).filter(|name| name.starts_with('@')),
        }
    }

    /// The address of a property or type.
    fn name(&self, name: &str) -> String {
        let name = self
            .terms
            .get(name)
            .and_then(|definition| definition.address.as_deref())
            .unwrap_or(name);
        self.expanded(name, self.vocabulary.as_deref())
    }

    fn id(&self, id: &str) -> String {
        self.expanded(id, self.base.as_deref())
    }

    fn expanded(&self, name: &str, start: Option<&str>) -> String {
        let Some((prefix, rest)) = name.split_once(':') else {
            return format!("{}{name}", start.unwrap_or(""));
        };
        let address = self
            .terms
            .get(prefix)
            .and_then(|definition| definition.address.as_deref())
            .filter(|_| !rest.starts_with("//"));
        address.map_or(name.to_owned(), |address| format!("{address}{rest}"))
    }
}

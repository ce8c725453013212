//! Finding the learning resources in a graph, among the people, sites and breadcrumbs.

use std::sync::LazyLock;

use serde::Deserialize;
use serde_json::{Value as Json, json};

use super::object::{self, Object};
use super::{LRMI, read};
use crate::limits;
use crate::model::{Note, Record};
use crate::syntax::ParseError;
use crate::syntax::rdf::{self, Graph, Thing, XSD};

/// The namespaces whose names are schema.org's.
const NAMESPACES: [&str; 7] = [
    "https://schema.org/",
    "http://schema.org/",
    "https://schema.org",
    "http://schema.org",
    LRMI,
    "http://lrmi.net/the-specification#",
    "schema:",
];
/// Deeper than this, a thing is only referred to.
const DEPTH: usize = 24;

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub(super) struct Types {
    learning_types: Vec<String>,
    learning_properties: Vec<String>,
    other_types: Vec<String>,
    page_types: Vec<String>,
    pub(super) address_properties: Vec<String>,
}

pub(super) static TYPES: LazyLock<Types> = LazyLock::new(|| {
    toml::from_str(include_str!(
        "../../../vocabularies/crosswalks/schema-types.toml"
    ))
    .expect("the file is well formed")
});

pub(crate) struct Resource {
    pub(crate) record: Record,
    pub(crate) notes: Vec<Note>,
    pub(crate) line: Option<u64>,
}

struct Survey<'g> {
    graph: &'g Graph,
    is_resource: Vec<bool>,
}

/// `is_page` is for a web page, which describes itself as well as what it offers.
pub(crate) fn resources(
    graph: &Graph,
    is_page: bool,
) -> impl Iterator<Item = Result<Resource, ParseError>> {
    let survey = Survey::of(graph, is_page);
    let positions: Vec<usize> = (0..graph.things.len())
        .filter(|position| survey.is_resource[*position])
        .collect();
    positions
        .into_iter()
        .map(move |position| survey.resource(position))
}

pub(super) fn is_other_type(name: &str) -> bool {
    TYPES
        .other_types
        .iter()
        .any(|known| known.eq_ignore_ascii_case(rdf::local_name(name)))
}

fn has_type(thing: &Thing, names: &[String]) -> bool {
    thing.types.iter().any(|own| {
        names
            .iter()
            .any(|name| name.eq_ignore_ascii_case(rdf::local_name(own)))
    })
}

fn has_learning_property(thing: &Thing) -> bool {
    thing.properties.iter().any(|(name, _)| {
        TYPES
            .learning_properties
            .iter()
            .any(|known| known == rdf::local_name(name))
    })
}

fn is_learning(thing: &Thing) -> bool {
    has_type(thing, &TYPES.learning_types)
        || (has_learning_property(thing) && !has_type(thing, &TYPES.other_types))
}

/// Of a thing that nothing else refers to.
fn could_be_resource(thing: &Thing) -> bool {
    let is_named = || {
        thing.objects(&["name"]).next().is_some()
            && thing.properties.iter().any(|(name, _)| bare(name) != name)
    };
    let is_described = thing
        .types
        .iter()
        .any(|name| bare(name) != name || !name.contains(':'))
        || is_named();
    is_learning(thing)
        || (is_described && !has_type(thing, &TYPES.other_types) && !thing.properties.is_empty())
}

/// A name without schema.org's or LRMI's namespace.
fn bare(name: &str) -> &str {
    NAMESPACES
        .iter()
        .find_map(|namespace| name.strip_prefix(namespace))
        .unwrap_or(name)
}

impl<'g> Survey<'g> {
    fn of(graph: &'g Graph, is_page: bool) -> Self {
        let things = &graph.things;
        // What a person, list or site refers to is not part of it, in the way that a chapter is part of a book.
        let is_frame = |thing: &Thing| {
            !could_be_resource(thing)
                || (has_type(thing, &TYPES.page_types) && !is_learning(thing) && is_page)
        };
        let (mut is_referred_to, mut is_part) =
            (vec![false; things.len()], vec![false; things.len()]);
        for (position, thing) in things.iter().enumerate() {
            for inner in parts(thing).filter(|inner| *inner != position) {
                is_referred_to[inner] = true;
            }
        }
        let is_candidate = |position: usize| {
            if is_referred_to[position] && !things[position].is_stated_alone {
                is_learning(&things[position])
            } else {
                could_be_resource(&things[position])
            }
        };
        let mut candidates: Vec<usize> = (0..things.len())
            .filter(|position| is_candidate(*position))
            .collect();
        if candidates
            .iter()
            .any(|position| !is_frame(&things[*position]))
        {
            candidates.retain(|position| !is_frame(&things[*position]));
        }
        candidates.sort_by_key(|position| is_referred_to[*position]);
        let mut is_resource = vec![false; things.len()];
        for position in candidates {
            let thing = &things[position];
            if !is_part[position] || (thing.is_stated_alone && has_learning_property(thing)) {
                is_resource[position] = true;
                mark_parts(graph, position, &mut is_part);
            }
        }
        Self { graph, is_resource }
    }

    fn resource(&self, position: usize) -> Result<Resource, ParseError> {
        let (thing, mut room) = (&self.graph.things[position], limits::RECORD_VALUES);
        let object = self
            .object(&mut vec![position], &mut room)
            .ok_or_else(|| ParseError::at(thing.line, limits::too_many_values()))?;
        let (record, notes) = read::record(object, thing.is_listed("keywords"));
        Ok(Resource {
            record,
            notes,
            line: thing.line,
        })
    }

    /// The last thing of `trail`. None if it runs out of `room` for values.
    fn object(&self, trail: &mut Vec<usize>, room: &mut usize) -> Option<Object> {
        let (thing, mut object) = (&self.graph.things[trail[trail.len() - 1]], Object::new());
        object::add(
            &mut object,
            "@type",
            thing.types.iter().map(|name| json!(bare(name))),
        );
        object::add(
            &mut object,
            "@id",
            thing
                .address()
                .filter(|id| !id.is_empty())
                .map(|id| json!(id)),
        );
        for (name, item) in &thing.properties {
            *room = room.checked_sub(1)?;
            let item = match item {
                rdf::Object::Thing(inner) => self.inner(*inner, bare(name), trail, room)?,
                rdf::Object::Text { text, language } => object::prose(text, language.as_deref()),
                rdf::Object::Typed { text, datatype } => typed(text, datatype),
            };
            object::add(
                &mut object,
                bare(name),
                Some(item).filter(|item| !item.is_null()),
            );
        }
        object.sort_keys();
        Some(object)
    }

    fn inner(
        &self,
        position: usize,
        property: &str,
        trail: &mut Vec<usize>,
        room: &mut usize,
    ) -> Option<Json> {
        let thing = &self.graph.things[position];
        let is_elsewhere =
            self.is_resource[position] || trail.contains(&position) || trail.len() > DEPTH;
        if let Some(address) = thing.address().filter(|_| is_address(property)) {
            return Some(json!(address));
        } else if is_elsewhere || (thing.properties.is_empty() && thing.types.is_empty()) {
            return Some(
                thing
                    .address()
                    .map_or(Json::Null, |address| json!({ "@id": [address] })),
            );
        }
        trail.push(position);
        let object = self.object(trail, room);
        trail.pop();
        object.map(Json::Object)
    }
}

fn is_address(property: &str) -> bool {
    TYPES
        .address_properties
        .iter()
        .any(|known| known == bare(property))
}

fn parts(thing: &Thing) -> impl Iterator<Item = usize> {
    thing
        .properties
        .iter()
        .filter_map(|(name, object)| match object {
            rdf::Object::Thing(inner) if !is_address(name) => Some(*inner),
            _ => None,
        })
}

/// A resource's publisher may list other resources, but they are not its parts.
fn mark_parts(graph: &Graph, resource: usize, is_part: &mut [bool]) {
    let mut waiting = vec![resource];
    while let Some(position) = waiting.pop() {
        for inner in parts(&graph.things[position]) {
            if !std::mem::replace(&mut is_part[inner], true)
                && !has_type(&graph.things[inner], &TYPES.other_types)
            {
                waiting.push(inner);
            }
        }
    }
}

fn typed(text: &str, datatype: &str) -> Json {
    let is_native = matches!(
        datatype.strip_prefix(XSD),
        Some("boolean" | "integer" | "decimal" | "double")
    );
    let native = serde_json::from_str::<Json>(text)
        .ok()
        .filter(|json| is_native && (json.is_number() || json.is_boolean()));
    native.unwrap_or_else(|| json!({ "@value": text, "@type": datatype }))
}

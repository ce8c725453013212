//! Fitting linked data to what AMB's JSON Schema allows. `profiles/amb-shapes.toml` has the rules.

use std::sync::LazyLock;

use foldhash::HashMap;
use regex::Regex;
use serde::Deserialize;
use serde_json::{Map, Value as Json};

use super::values;
use crate::syntax::rdf::local_name;
use crate::text::phrase;

pub(crate) static SCHEMA: LazyLock<Schema> = LazyLock::new(|| {
    toml::from_str(include_str!(
        "../../../vocabularies/profiles/amb-shapes.toml"
    ))
    .expect("the shapes are well formed")
});
pub(super) static LICENCES: LazyLock<Regex> =
    LazyLock::new(|| Regex::new(&SCHEMA.licences).expect("the pattern is well formed"));

/// The type that every resource has.
pub(crate) const LEARNING_RESOURCE: &str = "LearningResource";

/// All that the file says.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Schema {
    pub(super) classes: Vec<String>,
    pub(super) languages: Vec<String>,
    licences: String,
    anchors: HashMap<String, Vec<String>>,
    shapes: HashMap<String, Shape>,
}

/// What one kind of object may and must have.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Shape {
    #[serde(default)]
    types: Vec<String>,
    #[serde(default)]
    required: Vec<String>,
    #[serde(default)]
    starts: Vec<String>,
    #[serde(default)]
    ids: Vec<String>,
    properties: HashMap<String, String>,
}

/// One fitting, and what it has had to leave out.
pub(crate) struct Fitting<'a> {
    /// The language of a label that states none.
    language: &'a str,
    /// What the schema forbids, each as a clause.
    pub(crate) faults: Vec<String>,
    /// Whether anything was respelt or left out, which may also be what the schema has no place for.
    pub(crate) is_altered: bool,
}

impl Schema {
    /// Whether a property of a resource takes several values. It is `None` if AMB lacks the property.
    pub(crate) fn repeats(&self, property: &str) -> Option<bool> {
        Some(self.kind_of(property)?.starts_with('['))
    }

    /// The property of a resource that has this name, if AMB has one.
    pub(crate) fn property(&self, name: &str) -> Option<&str> {
        let (own, _) = self.shapes["resource"].properties.get_key_value(name)?;
        Some(own)
    }

    /// Whether an address lets a property be given at all.
    pub(crate) fn is_anchor(&self, property: &str, address: &str) -> bool {
        let starts = self.anchors.get(property);
        starts.is_none_or(|starts| starts.iter().any(|start| address.starts_with(start)))
    }

    fn kind_of(&self, property: &str) -> Option<&str> {
        let kind = self.shapes["resource"].properties.get(property)?;
        Some(kind)
    }
}

impl<'a> Fitting<'a> {
    pub(crate) fn new(language: &'a str) -> Self {
        Self {
            language,
            faults: Vec::new(),
            is_altered: false,
        }
    }

    /// The items of a resource's property, as far as they can be made to fit.
    pub(crate) fn items(&mut self, property: &str, held: &Json) -> Vec<Json> {
        match SCHEMA.kind_of(property) {
            Some(kind) => self.items_of_kind(property, kind, held),
            None => Vec::new(),
        }
    }

    fn items_of_kind(&mut self, name: &str, kind: &str, held: &Json) -> Vec<Json> {
        let given = match held {
            Json::Array(items) if kind != "labels" => items.as_slice(),
            other => std::slice::from_ref(other),
        };
        let inner = kind.trim_matches(['[', ']']);

        let mut items = Vec::new();
        for item in given {
            items.extend(self.item(name, inner, item));
        }

        if kind == inner && items.len() > 1 {
            // A text in several languages is no fault, though only one has a place.
            if inner == "text" {
                self.is_altered = true;
            } else {
                self.object_to(format!("{name} is given more than once"));
            }
            items.truncate(1);
        }
        items
    }

    fn item(&mut self, name: &str, kind: &str, item: &Json) -> Option<Json> {
        if let Some(shape) = SCHEMA.shapes.get(kind) {
            return self.object(name, shape, item);
        }
        if kind == "labels" {
            return self.labels(item);
        }

        let text = values::text_of(item);
        let Some(value) = text.as_deref().and_then(|text| values::fitted(kind, text)) else {
            let shown = phrase::quoted(&text.unwrap_or_else(|| item.to_string()));
            self.object_to(format!("{name} {shown} is not {}", values::noun(kind)));
            return None;
        };
        self.is_altered |= values::text_of(&value) != text;
        Some(value)
    }

    fn object(&mut self, name: &str, shape: &Shape, item: &Json) -> Option<Json> {
        let given = as_object(item, shape);
        let mut object = Map::new();
        if let Some(usual) = shape.types.first() {
            object.insert(
                "type".to_owned(),
                self.type_of(name, shape, &given, usual)?.into(),
            );
        }

        let earlier_faults = self.faults.len();
        for (key, held) in &given {
            let key = local_name(key).trim_start_matches('@');
            match shape.properties.get(key) {
                Some(kind) => self.set(&mut object, key, kind, held),
                // The details that lomcat keeps for itself say nothing of the thing.
                None => self.is_altered |= !matches!(key, "type" | "property"),
            }
        }

        for wanted in &shape.required {
            if !wanted.split('|').any(|key| object.contains_key(key)) {
                // What was given but refused has been objected to already.
                if self.faults.len() == earlier_faults {
                    self.object_to(format!("{name} has no {}", wanted.replace('|', " or ")));
                }
                return None;
            }
        }

        let id = object.get("id").and_then(Json::as_str).unwrap_or("");
        let is_listed = shape.ids.iter().any(|own| own == id)
            || shape.starts.iter().any(|start| id.starts_with(start));
        if !is_listed && shape.ids.len() + shape.starts.len() > 0 {
            self.object_to(format!(
                "{name} {} is not on AMB's list",
                phrase::quoted(id)
            ));
            return None;
        }
        Some(object.into())
    }

    fn set(&mut self, object: &mut Map<String, Json>, key: &str, kind: &str, held: &Json) {
        let mut items = self.items_of_kind(key, kind, held);
        if kind == "[class]" && !items.contains(&LEARNING_RESOURCE.into()) {
            items.insert(0, LEARNING_RESOURCE.into());
        }

        if kind.starts_with('[') && !items.is_empty() {
            object.insert(key.to_owned(), items.into());
        } else if let Some(item) = items.pop() {
            object.insert(key.to_owned(), item);
        }
    }

    fn type_of(
        &mut self,
        name: &str,
        shape: &Shape,
        given: &Map<String, Json>,
        usual: &str,
    ) -> Option<String> {
        let stated = match given.get("@type") {
            None => return Some(usual.to_owned()),
            Some(Json::Array(types)) => types.iter().filter_map(values::text_of).collect(),
            Some(other) => Vec::from_iter(values::text_of(other)),
        };

        let mut names = stated.iter().map(|class| local_name(class));
        if let Some(allowed) = names.find(|class| shape.types.iter().any(|own| own == class)) {
            return Some(allowed.to_owned());
        }
        let allowed = phrase::list(&shape.types, "or");
        self.object_to(format!(
            "{name} is of the type {}, and not {allowed}",
            stated.join(", ")
        ));
        None
    }

    /// The first text in each language.
    fn labels(&mut self, held: &Json) -> Option<Json> {
        let texts = held
            .as_array()
            .map_or(std::slice::from_ref(held), Vec::as_slice);

        let mut labels = Map::new();
        for item in texts {
            let tag = item["@language"].as_str().unwrap_or(self.language);
            match (values::language(tag), values::text_of(item)) {
                (Some(code), Some(text)) if !labels.contains_key(&code) => {
                    labels.insert(code, text.into());
                }
                _ => self.is_altered = true,
            }
        }
        (!labels.is_empty()).then(|| labels.into())
    }

    fn object_to(&mut self, fault: String) {
        self.faults.push(fault);
        self.is_altered = true;
    }
}

/// A text where an object is wanted stands for the one thing that the object must have.
fn as_object(item: &Json, shape: &Shape) -> Map<String, Json> {
    match item {
        Json::Object(object) if !object.contains_key("@value") => object.clone(),
        text => {
            let key = shape.required.first().cloned().unwrap_or_default();
            Map::from_iter([(key, text.clone())])
        }
    }
}

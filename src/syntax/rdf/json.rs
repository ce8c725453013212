//! JSON values, read so that a name which an object gives twice keeps both its values.

use std::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::error::Category;
use serde_json::map::Entry;
use serde_json::{Map, Value as Json};

use crate::limits;

pub(super) type Members = Map<String, Json>;

/// A JSON value. serde_json's own reading keeps only the last value of a repeated name.
pub(super) struct Whole(pub(super) Json);

impl<'de> Deserialize<'de> for Whole {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(WholeVisitor).map(Self)
    }
}

/// Builds the value of a [`Whole`].
pub(super) struct WholeVisitor;

impl<'de> Visitor<'de> for WholeVisitor {
    type Value = Json;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("a JSON value")
    }

    fn visit_unit<E>(self) -> Result<Json, E> {
        Ok(Json::Null)
    }

    fn visit_bool<E>(self, value: bool) -> Result<Json, E> {
        Ok(value.into())
    }

    fn visit_i64<E>(self, value: i64) -> Result<Json, E> {
        Ok(value.into())
    }

    fn visit_u64<E>(self, value: u64) -> Result<Json, E> {
        Ok(value.into())
    }

    fn visit_f64<E>(self, value: f64) -> Result<Json, E> {
        Ok(value.into())
    }

    fn visit_str<E>(self, value: &str) -> Result<Json, E> {
        Ok(value.into())
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut access: A) -> Result<Json, A::Error> {
        let mut items = Vec::new();
        while let Some(Whole(item)) = access.next_element()? {
            items.push(item);
        }
        Ok(Json::Array(items))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut access: A) -> Result<Json, A::Error> {
        let mut members = Members::new();
        while let Some((name, Whole(value))) = access.next_entry()? {
            add_member(&mut members, name, value);
        }
        Ok(Json::Object(members))
    }
}

/// Adds a member. If the name is there already, it comes to hold an array of all its values.
pub(super) fn add_member(members: &mut Members, name: String, value: Json) {
    match members.entry(name) {
        Entry::Vacant(entry) => {
            entry.insert(value);
        }
        Entry::Occupied(mut entry) => match entry.get_mut() {
            Json::Array(items) => items.push(value),
            first => *first = Json::Array(vec![first.take(), value]),
        },
    }
}

/// The values in an array, at any depth, or the value itself if it is no array. Null is no value.
pub(super) fn flattened(json: &Json) -> Vec<&Json> {
    match json {
        Json::Null => Vec::new(),
        Json::Array(items) => items.iter().flat_map(flattened).collect(),
        single => vec![single],
    }
}

/// What is wrong with some JSON, in a cataloguer's words.
pub(super) fn complaint(error: &serde_json::Error, column: u64) -> String {
    // serde_json gives its causes only as text, which ends with a place.
    let message = error.to_string();
    let cause = message.split(" at line ").next().unwrap_or(&message);

    match error.classify() {
        Category::Io => cause.to_owned(),
        Category::Eof => format!("the JSON ends early, at column {column}, so it may be cut short"),
        Category::Syntax if cause.contains("recursion limit") => {
            let limit = limits::NESTING;
            format!("the JSON is nested past the limit of {limit}, at column {column}")
        }
        Category::Syntax | Category::Data => {
            format!("the JSON is broken at column {column}: {cause}")
        }
    }
}

//! Objects, in the form that this folder's `mod.rs` describes.

use serde_json::{Map, Value as Json, json};

use crate::model::{identity, language};
use crate::syntax::rdf::local_name;
use crate::syntax::xml;

pub(super) type Object = Map<String, Json>;

/// The properties that can give a thing's name.
const LABELS: [&str; 4] = ["name", "prefLabel", "label", "title"];

/// Adds items to a property, leaving out repeats.
pub(super) fn add(object: &mut Object, name: &str, items: impl IntoIterator<Item = Json>) {
    for item in items {
        if let Json::Array(held) = object.entry(name).or_insert(json!([]))
            && !held.contains(&item)
        {
            held.push(item);
        }
    }
}

/// An object of a type, if it has anything to say.
pub(super) fn typed<const N: usize>(kind: &str, parts: [(&str, Vec<Json>); N]) -> Option<Object> {
    let mut object = Object::from_iter([("@type".to_owned(), json!([kind]))]);
    parts
        .into_iter()
        .for_each(|(name, items)| add(&mut object, name, items));
    (object.len() > 1).then_some(object)
}

pub(super) fn items(json: Option<&Json>) -> &[Json] {
    json.map_or(&[], |json| {
        json.as_array()
            .map_or(std::slice::from_ref(json), Vec::as_slice)
    })
}

pub(super) fn is_a(object: &Object, kind: &str) -> bool {
    items(object.get("@type")).iter().any(|known| {
        known
            .as_str()
            .is_some_and(|known| known.eq_ignore_ascii_case(kind))
    })
}

/// The text and language of an item that is no object.
pub(super) fn literal(item: &Json) -> Option<(String, Option<&str>)> {
    match item {
        Json::String(text) => Some((text.clone(), None)),
        Json::Bool(_) | Json::Number(_) => Some((item.to_string(), None)),
        _ => Some((literal(item.get("@value")?)?.0, item["@language"].as_str())),
    }
}

/// Removes the items of a property for which `read` gives something.
pub(super) fn take_with<T>(
    object: &mut Object,
    name: &str,
    mut read: impl FnMut(&Json) -> Option<T>,
) -> Vec<T> {
    let Some(Json::Array(items)) = object.get_mut(name) else {
        return Vec::new();
    };
    let mut taken = Vec::new();
    items.retain(|item| read(item).map(|value| taken.push(value)).is_none());
    if items.is_empty() {
        object.shift_remove(name);
    }
    taken
}

/// Removes the first text of a property.
pub(super) fn take_text(object: &mut Object, name: &str) -> Option<String> {
    let mut is_first = true;
    take_with(object, name, |item| {
        literal(item)
            .map(|(text, _)| text)
            .filter(|_| std::mem::take(&mut is_first))
    })
    .pop()
}

/// Removes a thing's names, whichever property holds them.
pub(super) fn take_labels(object: &mut Object) -> Vec<(String, Option<String>)> {
    let name = LABELS
        .iter()
        .find_map(|label| object.keys().find(|name| local_name(name) == *label))
        .cloned()
        .unwrap_or_default();
    take_with(object, &name, |item| {
        literal(item).map(|(text, language)| (text, language.map(str::to_owned)))
    })
}

/// A thing's name, in English if there is one. It is removed only if it has no translations.
pub(super) fn take_label(object: &mut Object) -> Option<String> {
    let labels = take_labels(&mut object.clone());
    if labels.len() == 1 {
        take_labels(object);
    }
    labels
        .into_iter()
        .min_by_key(|(_, tag)| {
            !tag.as_deref()
                .is_some_and(|tag| language::is_within(tag, "en"))
        })
        .map(|(text, _)| text)
}

/// What is left of an object once it has been read, without the type that writing would give it anyway.
///
/// It is compacted, to be read by people too.
pub(super) fn remainder(mut object: Object, usual_type: &str) -> Object {
    if object.get("@type") == Some(&json!([usual_type])) {
        object.shift_remove("@type");
    }
    compact(object, None)
}

/// An address is in no language.
pub(super) fn prose(text: &str, language: Option<&str>) -> Json {
    match (xml::trim(text), language) {
        ("", _) => Json::Null,
        (text, _) if identity::is_uri(text) && text.contains('/') => json!(text),
        (text, Some(language)) => json!({ "@value": text, "@language": language }),
        (text, None) => json!({ "@value": text }),
    }
}

/// One item needs no array, and prose in the context's language no object. Keywords stay a list, to keep their commas.
pub(super) fn compact(object: Object, language: Option<&str>) -> Object {
    let compact_item = |item: &Json| match item {
        Json::Object(literal) if literal.contains_key("@value") => {
            let is_plain = item["@language"].as_str() == language && !literal.contains_key("@type");
            if is_plain {
                item["@value"].clone()
            } else {
                item.clone()
            }
        }
        Json::Object(inner) => compact(inner.clone(), language).into(),
        other => other.clone(),
    };
    let members = object.into_iter().map(|(name, held)| {
        let mut items: Vec<Json> = items(Some(&held)).iter().map(compact_item).collect();
        let held = if items.len() == 1 && name != "keywords" {
            items.remove(0)
        } else {
            items.into()
        };
        (name, held)
    });
    members.collect()
}

/// Undoes [`compact`] in no language.
pub(super) fn expand(object: Object) -> Object {
    let members = object.into_iter().map(|(name, held)| {
        let items = items(Some(&held)).iter().map(|item| match item {
            Json::String(text) if !name.starts_with('@') => prose(text, None),
            Json::Object(inner) if !inner.contains_key("@value") => expand(inner.clone()).into(),
            other => other.clone(),
        });
        let held = items.filter(|item| !item.is_null()).collect();
        (name, held)
    });
    members.filter(|(_, held)| *held != json!([])).collect()
}

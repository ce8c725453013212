//! Objects, in the form that this folder's `mod.rs` describes.

use std::borrow::Cow;

use foldhash::HashSet;
use serde_json::{Map, Value as Json, json};

use crate::model::{identity, language};
use crate::syntax::rdf::local_name;
use crate::syntax::xml;

pub(super) type Object = Map<String, Json>;

/// The properties that can give a thing's name, in any namespace.
const LABELS: [&str; 5] = ["name", "prefLabel", "label", "title", "headline"];

/// An item that is no object.
pub(super) struct Literal<'a> {
    pub(super) text: Cow<'a, str>,
    pub(super) language: Option<&'a str>,
}

/// A text that has been taken out of an object.
pub(super) struct Text {
    pub(super) text: String,
    pub(super) language: Option<String>,
}

/// Adds items to a property. [`remove_repeats`] must follow, once all have been added.
pub(super) fn add(object: &mut Object, name: &str, items: impl IntoIterator<Item = Json>) {
    let mut items = items.into_iter().peekable();
    if items.peek().is_none() {
        return;
    }

    if let Some(Json::Array(held)) = object.get_mut(name) {
        held.extend(items);
    } else {
        object.insert(name.to_owned(), items.collect());
    }
}

/// Leaves each of a property's items once only.
pub(super) fn remove_repeats(object: &mut Object) {
    for held in object.values_mut() {
        let Json::Array(items) = held else {
            continue;
        };
        if items.len() < 2 {
            continue;
        }

        let mut seen = HashSet::default();
        let is_first: Vec<bool> = items.iter().map(|item| seen.insert(item)).collect();
        let mut is_first = is_first.into_iter();
        items.retain(|_| is_first.next() == Some(true));
    }
}

/// An object of a type, if it has anything to say.
pub(super) fn typed<const N: usize>(kind: &str, parts: [(&str, Vec<Json>); N]) -> Option<Object> {
    let mut object = of_type(kind);
    for (name, items) in parts {
        add(&mut object, name, items);
    }

    remove_repeats(&mut object);
    (object.len() > 1).then_some(object)
}

pub(super) fn of_type(kind: &str) -> Object {
    Object::from_iter([("@type".to_owned(), json!([kind]))])
}

/// The items that a property holds, whether or not they are in an array.
pub(super) fn items(held: Option<&Json>) -> &[Json] {
    match held {
        None => &[],
        Some(Json::Array(items)) => items,
        Some(single) => std::slice::from_ref(single),
    }
}

pub(super) fn into_items(held: Json) -> Vec<Json> {
    match held {
        Json::Array(items) => items,
        single => vec![single],
    }
}

pub(super) fn types(object: &Object) -> impl Iterator<Item = &str> {
    items(object.get("@type")).iter().filter_map(Json::as_str)
}

pub(super) fn is_a(object: &Object, kind: &str) -> bool {
    types(object).any(|known| known.eq_ignore_ascii_case(kind))
}

/// The item as an object, unless it is a literal.
pub(super) fn as_thing(item: &Json) -> Option<&Object> {
    item.as_object()
        .filter(|object| !object.contains_key("@value"))
}

pub(super) fn literal(item: &Json) -> Option<Literal<'_>> {
    let value = item.get("@value").unwrap_or(item);
    let text = match value {
        Json::String(text) => Cow::Borrowed(text.as_str()),
        Json::Bool(_) | Json::Number(_) => Cow::Owned(value.to_string()),
        Json::Null | Json::Array(_) | Json::Object(_) => return None,
    };

    Some(Literal {
        text,
        language: item["@language"].as_str(),
    })
}

/// The first text of a property.
pub(super) fn first_text<'a>(object: &'a Object, name: &str) -> Option<Literal<'a>> {
    items(object.get(name)).iter().find_map(literal)
}

/// Removes the items of a property for which `read` gives something.
pub(super) fn take_with<T>(
    object: &mut Object,
    name: &str,
    read: impl FnMut(&Json) -> Option<T>,
) -> Vec<T> {
    let Some(Json::Array(items)) = object.get_mut(name) else {
        return Vec::new();
    };

    let taken = take_items(items, read);
    if items.is_empty() {
        object.shift_remove(name);
    }
    taken
}

/// Removes the items for which `read` gives something.
pub(super) fn take_items<T>(
    items: &mut Vec<Json>,
    mut read: impl FnMut(&Json) -> Option<T>,
) -> Vec<T> {
    let mut taken = Vec::new();

    items.retain(|item| match read(item) {
        Some(value) => {
            taken.push(value);
            false
        }
        None => true,
    });
    taken
}

/// Removes the first item of a property for which `read` gives something.
pub(super) fn take_first<T>(
    object: &mut Object,
    name: &str,
    read: impl Fn(&Json) -> Option<T>,
) -> Option<T> {
    let items = object.get_mut(name)?.as_array_mut()?;
    let mut numbered = items.iter().enumerate();
    let (position, value) = numbered.find_map(|(at, item)| Some((at, read(item)?)))?;

    items.remove(position);
    if items.is_empty() {
        object.shift_remove(name);
    }
    Some(value)
}

/// Removes the first text of a property.
pub(super) fn take_text(object: &mut Object, name: &str) -> Option<String> {
    take_first(object, name, |item| Some(literal(item)?.text.into_owned()))
}

/// Removes all the texts of a property.
pub(super) fn take_texts(object: &mut Object, name: &str) -> Vec<Text> {
    take_with(object, name, |item| {
        let literal = literal(item)?;
        Some(Text {
            text: literal.text.into_owned(),
            language: literal.language.map(str::to_owned),
        })
    })
}

/// The property with this local name, in whichever namespace.
pub(super) fn key_named<'a>(object: &'a Object, local: &str) -> Option<&'a str> {
    let mut names = object.keys().map(String::as_str);
    names.find(|name| local_name(name) == local)
}

/// The property that holds a thing's name.
pub(super) fn label_key(object: &Object) -> Option<String> {
    let key = LABELS.iter().find_map(|label| key_named(object, label));
    key.map(str::to_owned)
}

/// Removes a thing's names, whichever property holds them.
pub(super) fn take_labels(object: &mut Object) -> Vec<Text> {
    match label_key(object) {
        Some(key) => take_texts(object, &key),
        None => Vec::new(),
    }
}

/// A thing's name, in English if there is one. It is removed only if it has no translations.
pub(super) fn take_label(object: &mut Object) -> Option<String> {
    let key = label_key(object)?;
    let labels: Vec<Literal> = items(object.get(&key)).iter().filter_map(literal).collect();
    if labels.len() == 1 {
        return take_text(object, &key);
    }

    let is_english = |label: &&Literal| {
        let tag = label.language;
        tag.is_some_and(|tag| language::is_within(tag, "en"))
    };
    let best = labels.iter().find(is_english).or(labels.first())?;
    Some(best.text.to_string())
}

/// What is left of an object once it has been read, without the type that writing would give it
/// anyway. It is compacted, to be read by people too.
pub(super) fn remainder(mut object: Object, usual_type: &str) -> Object {
    if matches!(items(object.get("@type")), [only] if only == usual_type) {
        object.shift_remove("@type");
    }
    compact(object, None)
}

/// A text as an item, unless it is empty. An address is in no language.
pub(super) fn prose(text: &str, language: Option<&str>) -> Option<Json> {
    let text = xml::trim(text);
    if text.is_empty() {
        return None;
    }

    Some(match language {
        _ if identity::is_uri(text) && text.contains('/') => json!(text),
        Some(language) => json!({ "@value": text, "@language": language }),
        None => json!({ "@value": text }),
    })
}

/// An object in the short form that people write, where the context has this `language`.
pub(super) fn compact(mut object: Object, language: Option<&str>) -> Object {
    for (name, held) in &mut object {
        *held = compact_items(name, into_items(held.take()), language);
    }
    object
}

/// One item needs no array. Keywords stay a list, so that a comma in one does not split it.
pub(super) fn compact_items(name: &str, items: Vec<Json>, language: Option<&str>) -> Json {
    let mut items: Vec<Json> = items
        .into_iter()
        .map(|item| compact_item(item, language))
        .collect();

    if items.len() == 1 && name != "keywords" {
        items.remove(0)
    } else {
        Json::Array(items)
    }
}

/// Prose in the context's language needs no object.
fn compact_item(mut item: Json, language: Option<&str>) -> Json {
    if item.get("@value").is_some() {
        let is_plain = item["@language"].as_str() == language && item.get("@type").is_none();
        return if is_plain {
            item["@value"].take()
        } else {
            item
        };
    }

    match item {
        Json::Object(inner) => Json::Object(compact(inner, language)),
        other => other,
    }
}

/// Undoes [`compact`] in no language.
pub(super) fn expand(object: Object) -> Object {
    let mut expanded = Object::new();
    for (name, held) in object {
        let items = into_items(held).into_iter();
        add(
            &mut expanded,
            &name,
            items.filter_map(|item| expand_item(&name, item)),
        );
    }
    expanded
}

fn expand_item(name: &str, item: Json) -> Option<Json> {
    match item {
        Json::Null => None,
        Json::String(text) if !name.starts_with('@') => prose(&text, None),
        Json::Object(inner) if !inner.contains_key("@value") => Some(Json::Object(expand(inner))),
        other => Some(other),
    }
}

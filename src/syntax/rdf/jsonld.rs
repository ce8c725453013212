//! JSON-LD as it is really written. Unlike a conforming processor, this drops no name that the
//! context leaves undefined, and no value that stands where the specification allows none.

use serde_json::Value as Json;

use super::context::{Context, Definition, Keys, Layer, Strings};
use super::json::{self, Members, Whole, flattened};
use super::shapes::{Keywords, SIGNPOSTS, is_by_language, is_link, native};
use super::{Base, Graph, Object, Property, RDF, local_name};
use crate::syntax::ParseError;

/// Pairs of properties of which each is the other, read backwards.
const INVERSES: [[&str; 2]; 3] = [
    ["hasPart", "isPartOf"],
    ["mainEntity", "mainEntityOfPage"],
    ["broader", "narrower"],
];

/// Adds one item from the top of a document to a graph.
struct Reader<'g> {
    graph: &'g mut Graph,
    line: u64,
}

/// What has been read of a property's value.
#[derive(Default)]
struct Values {
    objects: Vec<Object>,
    is_listed: bool,
}

/// A property, as the context defines it.
#[derive(Clone, Copy)]
struct Term<'a> {
    name: &'a str,
    definition: &'a Definition,
}

pub(crate) fn read(text: &str) -> Result<Graph, ParseError> {
    let mut graph = Graph::default();
    read_into(&mut graph, text, &Base::default(), 1)?;
    Ok(graph)
}

/// Adds the documents in `text`, which starts on `first_line` of its file.
pub(crate) fn read_into(
    graph: &mut Graph,
    text: &str,
    base: &Base,
    first_line: u64,
) -> Result<(), ParseError> {
    let context = Context::new(base.clone());

    for document in serde_json::Deserializer::from_str(text).into_iter() {
        let Whole(document) = document.map_err(|error| {
            let line = first_line + (error.line() as u64).saturating_sub(1);
            ParseError::at(line, json::complaint(&error, error.column() as u64))
        })?;
        add(graph, &document, &context, first_line)?;
    }
    Ok(())
}

/// Adds something from the top of a document.
pub(super) fn add(
    graph: &mut Graph,
    json: &Json,
    context: &Context,
    line: u64,
) -> Result<(), ParseError> {
    // Two whole descriptions under one id are two records, which import can tell the user about.
    if let Some(id) = json.get("@id").or(json.get("id")).and_then(Json::as_str)
        && json.get("name").is_some()
    {
        let id = context.address(id);
        if let Some(&known) = graph.by_id.get(&id)
            && graph.things[known].is_stated_alone
        {
            graph.by_id.remove(&id);
        }
    }

    Reader { graph, line }.stand_alone(json, context)
}

impl Reader<'_> {
    fn stand_alone(&mut self, json: &Json, context: &Context) -> Result<(), ParseError> {
        let term = Term {
            name: "",
            definition: &Definition::default(),
        };
        let mut values = Values::default();
        self.values(json, term, context, &mut values)?;

        for object in values.objects {
            let thing = match object {
                Object::Thing(thing) => thing,
                // A value that belongs to nothing gets a thing of its own, to be reported as one.
                stray => {
                    let thing = self.graph.thing(None);
                    self.state(thing, Property::new(format!("{RDF}value"), stray))?;
                    thing
                }
            };
            self.graph.things[thing].is_stated_alone = true;
        }
        Ok(())
    }

    fn values(
        &mut self,
        json: &Json,
        term: Term,
        context: &Context,
        values: &mut Values,
    ) -> Result<(), ParseError> {
        match json {
            Json::Null => {}
            Json::Bool(_) | Json::Number(_) => values.objects.push(native(json)),
            Json::String(text) => values.objects.push(self.string(text, term, context)),
            Json::Array(items) => {
                values.is_listed = true;
                for item in items {
                    self.values(item, term, context, values)?;
                }
            }
            Json::Object(members) => self.object(members, term, context, values)?,
        }
        Ok(())
    }

    fn string(&mut self, text: &str, term: Term, context: &Context) -> Object {
        let id = match term.definition.strings {
            _ if text.trim().is_empty() => return Object::text("", None),
            Strings::Addresses => context.address(text),
            Strings::Terms => context.name(text),
            Strings::Text if context.base.address().is_some() && is_link(text, term.name) => {
                return Object::text(context.base.resolve(text), None);
            }
            Strings::Text => return Object::text(text, context.language(term.definition)),
        };
        Object::Thing(self.graph.thing(Some(&id)))
    }

    /// Reads an object as a literal, a list, a map of languages or a thing.
    fn object(
        &mut self,
        members: &Members,
        term: Term,
        context: &Context,
        values: &mut Values,
    ) -> Result<(), ParseError> {
        let mut keywords = Keywords::default();
        for (key, value) in members {
            keywords.note(context.keyword(key), value);
        }

        if let Some(literals) = keywords.literals(context) {
            values.objects.extend(literals);
        } else if let Some(items) = keywords.items() {
            self.values(items, term, context, values)?;
        } else if is_by_language(members, term.definition) {
            for (tag, texts) in members {
                let has_language = context.keyword(tag) != Some("@none");
                let language = has_language.then_some(tag.as_str());

                for text in flattened(texts).into_iter().filter_map(Json::as_str) {
                    values.objects.push(Object::text(text, language));
                }
            }
        } else {
            let thing = self.thing(members, None, context)?;
            values.objects.push(Object::Thing(thing));
        }
        Ok(())
    }

    /// Reads an object whose names are indexes, ids or types of the values under them.
    fn map(
        &mut self,
        members: &Members,
        term: Term,
        context: &Context,
        values: &mut Values,
    ) -> Result<(), ParseError> {
        let keys = term.definition.keys;
        values.is_listed = true;

        for (key, items) in members {
            let is_keyed = context.keyword(key) != Some("@none");

            for item in flattened(items) {
                let thing = match (item, keys) {
                    (Json::Object(members), Keys::Ids) if is_keyed => {
                        self.thing(members, Some(key), context)?
                    }
                    (Json::Object(members), Keys::Types) if is_keyed => {
                        let thing = self.thing(members, None, context)?;
                        self.classify(thing, key, context)?;
                        thing
                    }
                    _ => {
                        self.values(item, term, context, values)?;
                        continue;
                    }
                };
                values.objects.push(Object::Thing(thing));
            }
        }
        Ok(())
    }

    /// Reads an object as a thing. `key` is its id in a map, if it has none of its own.
    fn thing(
        &mut self,
        members: &Members,
        key: Option<&str>,
        outer: &Context,
    ) -> Result<usize, ParseError> {
        let own_layer = members.get("@context").map(Layer::read);
        let own = outer.with(own_layer.as_ref());
        let context = own.with(type_layer(members, &own));

        let id = members
            .iter()
            .filter(|(name, _)| context.keyword(name) == Some("@id"))
            .find_map(|(_, id)| id.as_str());
        let address = id.or(key).map(|id| context.address(id));
        let thing = self.graph.thing(address.as_deref());

        self.describe(thing, members, id, &context)?;
        Ok(thing)
    }

    /// Gives a thing what the members of an object say, apart from the `id` that it has already.
    fn describe(
        &mut self,
        thing: usize,
        members: &Members,
        id: Option<&str>,
        context: &Context,
    ) -> Result<(), ParseError> {
        for (key, value) in members {
            match context.keyword(key) {
                None => self.property(thing, key, value, context)?,
                Some(keyword) if SIGNPOSTS.contains(&keyword) => {}
                Some("@id") if id.is_some() && value.as_str() == id => {}
                // A number, or a second id, is no address of the thing but still identifies it.
                Some("@id") => self.property(thing, "identifier", value, context)?,
                Some("@graph" | "@included") => self.stand_alone(value, context)?,
                Some(keyword) => {
                    for item in flattened(value) {
                        self.keyword_item(thing, keyword, item, context)?;
                    }
                }
            }
        }
        Ok(())
    }

    fn keyword_item(
        &mut self,
        thing: usize,
        keyword: &str,
        item: &Json,
        context: &Context,
    ) -> Result<(), ParseError> {
        match (keyword, item) {
            ("@type", Json::String(class)) => self.classify(thing, class, context),
            ("@nest", Json::Object(nested)) => self.describe(thing, nested, None, context),
            ("@reverse", Json::Object(properties)) => {
                for (key, value) in properties {
                    let name = context.name(key);
                    for object in self.values_of(key, value, context)?.objects {
                        self.state_reversed(thing, &name, object)?;
                    }
                }
                Ok(())
            }
            // A keyword that is unknown or misused is kept as a property.
            _ => self.property(thing, keyword.trim_start_matches('@'), item, context),
        }
    }

    fn property(
        &mut self,
        thing: usize,
        key: &str,
        json: &Json,
        context: &Context,
    ) -> Result<(), ParseError> {
        let name = match context.keyword(key) {
            Some(_) => key.to_owned(),
            None => context.name(key),
        };
        let is_reversed = context.definition(key).is_some_and(|term| term.is_reversed);
        let values = self.values_of(key, json, context)?;

        for object in values.objects {
            if is_reversed {
                self.state_reversed(thing, &name, object)?;
                continue;
            }

            let property = Property {
                name: name.clone(),
                object,
                is_listed: values.is_listed,
            };
            self.state(thing, property)?;
        }
        Ok(())
    }

    fn values_of(&mut self, key: &str, json: &Json, outer: &Context) -> Result<Values, ParseError> {
        let undefined = Definition::default();
        let definition = outer.definition(key).unwrap_or(&undefined);
        let context = outer.with(definition.scoped.as_ref());
        let term = Term {
            name: key,
            definition,
        };

        let mut values = Values::default();
        let is_map = matches!(definition.keys, Keys::Indexes | Keys::Ids | Keys::Types);
        match json {
            Json::Object(members) if is_map => self.map(members, term, &context, &mut values)?,
            _ => self.values(json, term, &context, &mut values)?,
        }
        Ok(values)
    }

    /// States that `other` has `thing` as a value of the property `name`.
    fn state_reversed(
        &mut self,
        thing: usize,
        name: &str,
        other: Object,
    ) -> Result<(), ParseError> {
        if let Some(inverse) = inverse(name) {
            return self.state(thing, Property::new(inverse, other));
        }

        let subject = match other {
            Object::Thing(subject) => subject,
            Object::Text { text, .. } | Object::Typed { text, .. } => self.graph.thing(Some(&text)),
        };
        self.state(subject, Property::new(name, Object::Thing(thing)))
    }

    fn state(&mut self, thing: usize, property: Property) -> Result<(), ParseError> {
        self.graph.state(thing, property, Some(self.line))
    }

    fn classify(&mut self, thing: usize, class: &str, context: &Context) -> Result<(), ParseError> {
        self.graph
            .classify(thing, context.name(class), Some(self.line))
    }
}

/// The context that one of an object's types brings with it.
fn type_layer<'c>(members: &Members, context: &'c Context) -> Option<&'c Layer> {
    let types = members.get("@type").or(members.get("type"))?;

    flattened(types)
        .into_iter()
        .find_map(|class| context.definition(class.as_str()?)?.scoped.as_ref())
}

/// The property that says the same in the other direction, in the same namespace.
fn inverse(name: &str) -> Option<String> {
    let local = local_name(name);
    let namespace = name.strip_suffix(local)?;

    let pair = INVERSES.iter().find(|pair| pair.contains(&local))?;
    let other = pair.iter().find(|other| **other != local)?;
    Some(format!("{namespace}{other}"))
}

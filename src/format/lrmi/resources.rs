//! A graph's resources as records, and an account of the things that no record takes in.

use serde_json::{Value as Json, json};

use super::object::{self, Object};
use super::read::{self, Description};
use super::survey;
use super::types::{LISTS, bare};
use crate::limits;
use crate::model::{Note, Record};
use crate::syntax::ParseError;
use crate::syntax::rdf::{self, Graph, Property, Thing, XSD, local_name};
use crate::text::phrase;

/// Deeper than this, a thing is only referred to.
const DEPTH: usize = 24;

/// RDFa's namespace for what a page says of itself, such as its licence.
const PAGE_NAMESPACE: &str = "http://www.w3.org/1999/xhtml/vocab#";

/// A warning names this many things, and counts the others.
const NAMED_IN_A_WARNING: usize = 5;

/// The web page that a graph was found in.
#[derive(Clone, Copy)]
pub(crate) struct Host<'a> {
    /// The page's own position in the graph.
    pub(crate) thing: usize,
    pub(crate) address: Option<&'a str>,
    pub(crate) title: Option<&'a str>,
    pub(crate) description: Option<&'a str>,
}

/// A record, with the line on which its description starts.
pub(crate) struct Resource {
    pub(crate) record: Record,
    pub(crate) notes: Vec<Note>,
    pub(crate) line: Option<u64>,
}

/// The resources of a graph, one at a time.
pub(crate) struct Resources<'g> {
    graph: &'g Graph,
    /// The page, if it has one resource only, and so can be taken to speak of that one.
    host: Option<Host<'g>>,
    waiting: std::vec::IntoIter<usize>,
    is_resource: Vec<bool>,
    /// Whether each thing's values are in some record, or in one that was refused.
    is_read: Vec<bool>,
}

/// The things of a document that are neither resources nor parts of one.
#[derive(Default)]
pub(crate) struct Leftovers {
    values: u64,
    /// How many there are, apart from those within others.
    things: u64,
    first_names: Vec<String>,
    first_line: Option<u64>,
}

/// The making of one resource's object.
struct Walk {
    /// The things through which the current one was reached, and that one.
    trail: Vec<usize>,
    values: usize,
    bytes: usize,
}

impl<'g> Resources<'g> {
    pub(crate) fn of(graph: &'g Graph, host: Option<Host<'g>>) -> Self {
        let positions = survey::resources(graph, host.is_some());
        let mut is_resource = vec![false; graph.things.len()];
        for position in &positions {
            is_resource[*position] = true;
        }

        Self {
            graph,
            host: if positions.len() == 1 { host } else { None },
            waiting: positions.into_iter(),
            is_read: is_resource.clone(),
            is_resource,
        }
    }

    /// Adds to `leftovers` what the resources have not taken in. Call it after the last of them.
    pub(crate) fn finish(self, leftovers: &mut Leftovers) {
        let things = &self.graph.things;
        let unread: Vec<usize> = (0..things.len())
            .filter(|position| !self.is_read[*position] && has_values(&things[*position]))
            .collect();

        let mut is_inner = vec![false; things.len()];
        for &position in &unread {
            let thing = &things[position];
            leftovers.values += thing.properties.len() as u64;
            if is_inner[position] {
                continue;
            }

            leftovers.add(thing);
            for (_, part) in survey::parts(thing) {
                mark_within(self.graph, part, &mut is_inner);
            }
        }
    }

    fn resource(&mut self, position: usize) -> Result<Resource, String> {
        let thing = &self.graph.things[position];
        let mut walk = Walk {
            trail: vec![position],
            values: 0,
            bytes: 0,
        };

        let mut object = self.object(position, &mut walk)?;
        if let Some(host) = self.host {
            self.add_tags_of_page(host.thing, &mut object, &mut walk)?;
        }

        let is_keyword_list =
            |property: &Property| property.is_listed && bare(&property.name) == "keywords";
        let description = Description {
            object,
            is_plain_dublin_core: survey::is_plain_dublin_core(thing),
            has_keyword_list: thing.properties.iter().any(is_keyword_list),
            host: self.host,
        };

        let (record, notes) = read::record(description)?;
        Ok(Resource {
            record,
            notes,
            line: thing.line,
        })
    }

    /// What a page's own tags say, such as its licence and its Dublin Core, is said of its one
    /// resource.
    fn add_tags_of_page(
        &mut self,
        page: usize,
        object: &mut Object,
        walk: &mut Walk,
    ) -> Result<(), String> {
        let thing = &self.graph.things[page];
        if self.is_read[page] || !thing.types.is_empty() {
            return Ok(());
        }
        self.is_read[page] = true;

        // The resource's own word wins. In the page's namespace, a name can only be a stand-in.
        for property in &thing.properties {
            let name = match bare(&property.name) {
                address if address.contains(':') => address.to_owned(),
                name => format!("{PAGE_NAMESPACE}{name}"),
            };
            object::add(object, &name, self.item(property, walk)?);
        }

        object::remove_repeats(object);
        object.sort_keys();
        Ok(())
    }

    fn object(&mut self, position: usize, walk: &mut Walk) -> Result<Object, String> {
        let thing = &self.graph.things[position];
        self.is_read[position] = true;

        let mut object = Object::new();
        for class in &thing.types {
            walk.count(class.len())?;
            object::add(&mut object, "@type", [json!(bare(class))]);
        }
        object::add(&mut object, "@id", thing.address().map(Json::from));

        for property in &thing.properties {
            let item = self.item(property, walk)?;
            object::add(&mut object, bare(&property.name), item);
        }

        object::remove_repeats(&mut object);
        object.sort_keys();
        Ok(object)
    }

    /// The value of a property, unless it is empty.
    fn item(&mut self, property: &Property, walk: &mut Walk) -> Result<Option<Json>, String> {
        let text = property.object.as_text().unwrap_or("");
        walk.count(text.len())?;

        Ok(match &property.object {
            rdf::Object::Thing(inner) => self.inner(*inner, bare(&property.name), walk)?,
            rdf::Object::Text { language, .. } => object::prose(text, language.as_deref()),
            rdf::Object::Typed { .. } if text.trim().is_empty() => None,
            rdf::Object::Typed { datatype, .. } => Some(typed(text, datatype)),
        })
    }

    /// A thing as the value of a property: its address, a reference to it, or all of it.
    fn inner(
        &mut self,
        position: usize,
        property: &str,
        walk: &mut Walk,
    ) -> Result<Option<Json>, String> {
        let thing = &self.graph.things[position];
        walk.bytes += thing.address().map_or(0, str::len);

        if let Some(address) = thing.address()
            && LISTS.address_properties.has(property)
        {
            return Ok(Some(json!(address)));
        }

        let is_elsewhere = self.is_resource[position] || walk.trail.contains(&position);
        let is_bare = thing.properties.is_empty() && thing.types.is_empty();
        if is_elsewhere || is_bare || walk.trail.len() > DEPTH {
            return Ok(reference(thing));
        }

        walk.trail.push(position);
        let object = self.object(position, walk)?;
        walk.trail.pop();
        Ok((!object.is_empty()).then_some(Json::Object(object)))
    }
}

impl Iterator for Resources<'_> {
    type Item = Result<Resource, ParseError>;

    fn next(&mut self) -> Option<Self::Item> {
        let position = self.waiting.next()?;

        Some(self.resource(position).map_err(|cause| {
            // The refusal covers the record's parts.
            survey::mark_parts(self.graph, position, &mut self.is_read);
            ParseError::at(self.graph.things[position].line, cause)
        }))
    }
}

impl Walk {
    /// Counts one value against the limits of a record.
    fn count(&mut self, bytes: usize) -> Result<(), String> {
        self.values += 1;
        self.bytes += bytes;

        if self.values > limits::RECORD_VALUES {
            Err(limits::too_many_values())
        } else if self.bytes > limits::RECORD_BYTES {
            Err(limits::too_large("record"))
        } else {
            Ok(())
        }
    }
}

impl Leftovers {
    fn add(&mut self, thing: &Thing) {
        self.things += 1;
        self.first_line = self.first_line.or(thing.line);

        if self.first_names.len() < NAMED_IN_A_WARNING {
            self.first_names.push(name_in_a_warning(thing));
        }
    }

    /// What to tell the user, if anything was left over.
    pub(crate) fn warning(self) -> Option<ParseError> {
        if self.things == 0 {
            return None;
        }

        let unnamed = self.things - self.first_names.len() as u64;
        let cause = format!(
            "passed over {} of what is neither a resource nor part of one: {}",
            phrase::counted(self.values, "value"),
            phrase::list_with_others(self.first_names, unnamed)
        );
        Some(ParseError::at(self.first_line, cause))
    }
}

fn has_values(thing: &Thing) -> bool {
    let mut texts = thing.properties.iter().map(|one| one.object.as_text());
    texts.any(|text| text.is_none_or(|text| !text.trim().is_empty()))
}

/// Marks a thing and all within it, apart from those that are described on their own.
fn mark_within(graph: &Graph, start: usize, is_inner: &mut [bool]) {
    let mut waiting = vec![start];

    while let Some(position) = waiting.pop() {
        let thing = &graph.things[position];
        if !is_inner[position] && !thing.is_stated_alone {
            is_inner[position] = true;
            waiting.extend(survey::parts(thing).map(|(_, part)| part));
        }
    }
}

fn label(thing: &Thing) -> Option<&str> {
    let names = &["name", "headline", "title", "prefLabel", "label"];
    thing.objects(names).find_map(rdf::Object::as_text)
}

/// A thing by its type and name, or else by its first property.
fn name_in_a_warning(thing: &Thing) -> String {
    let class = thing.types.first().map(|class| local_name(class));
    let label = label(thing).or(thing.address()).map(phrase::quoted);

    match (class, label) {
        (Some(class), Some(label)) => format!("{} {label}", phrase::shortened(class, 40)),
        (Some(class), None) => phrase::shortened(class, 40),
        (None, Some(label)) => label,
        (None, None) => {
            let first = thing
                .properties
                .first()
                .map_or("", |one| local_name(&one.name));
            format!("something with {}", phrase::quoted(first))
        }
    }
}

/// A thing that is described elsewhere, by its address or else by its name.
fn reference(thing: &Thing) -> Option<Json> {
    if let Some(address) = thing.address() {
        return Some(json!({ "@id": [address] }));
    }

    let name = object::prose(label(thing)?, None)?;
    Some(json!({ "name": [name] }))
}

/// A number or truth value as JSON has it, and any other typed text with its type.
fn typed(text: &str, datatype: &str) -> Json {
    let is_native = matches!(
        datatype.strip_prefix(XSD),
        Some("boolean" | "integer" | "decimal" | "double")
    );

    match serde_json::from_str(text) {
        Ok(native @ (Json::Number(_) | Json::Bool(_))) if is_native => native,
        _ => json!({ "@value": text, "@type": datatype }),
    }
}

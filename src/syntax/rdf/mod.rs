//! Linked data, from any of its syntaxes, as things with properties. Order is kept, and nothing is fetched.

pub(crate) mod json_stream;
pub(crate) mod jsonld;
pub(crate) mod turtle;
pub(crate) mod xml;

use foldhash::HashMap;

pub(crate) const RDF: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
pub(crate) const XSD: &str = "http://www.w3.org/2001/XMLSchema#";
/// Stands for the address of a document that has none, so that its relative addresses can be read.
const BASE: &str = "file:///";

#[derive(Default)]
pub(crate) struct Graph {
    pub(crate) things: Vec<Thing>,
    by_id: HashMap<String, usize>,
}

#[derive(Default)]
pub(crate) struct Thing {
    /// A blank node's starts with `_:`.
    pub(crate) id: Option<String>,
    pub(crate) types: Vec<String>,
    /// By address, or by bare name where the document does not say which.
    pub(crate) properties: Vec<(String, Object)>,
    /// Where it is first described.
    pub(crate) line: Option<u64>,
    /// Whether it is described at the top of its document, and not only within another thing.
    pub(crate) is_stated_alone: bool,
    /// The properties whose values were given as lists.
    listed: Vec<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Object {
    /// A position in the graph.
    Thing(usize),
    Text {
        text: String,
        language: Option<String>,
    },
    Typed {
        text: String,
        datatype: String,
    },
}

impl Graph {
    /// The position of the thing with this id, which is added if it is new.
    pub(crate) fn thing(&mut self, id: Option<&str>) -> usize {
        if let Some(position) = id.and_then(|id| self.by_id.get(id)) {
            return *position;
        }
        self.by_id
            .extend(id.map(|id| (id.to_owned(), self.things.len())));
        self.things.push(Thing {
            id: id.map(str::to_owned),
            ..Thing::default()
        });
        self.things.len() - 1
    }

    /// The thing that an object is, or that its text is the id of.
    pub(crate) fn referent(&self, object: &Object) -> Option<usize> {
        match object {
            Object::Thing(position) => Some(*position),
            Object::Text { text, .. } | Object::Typed { text, .. } => self.by_id.get(text).copied(),
        }
    }

    pub(crate) fn state(
        &mut self,
        subject: usize,
        property: &str,
        object: Object,
        line: Option<u64>,
    ) {
        if let Object::Thing(class) = object
            && property.strip_prefix(RDF) == Some("type")
        {
            return self.classify(
                subject,
                &self.things[class].id.clone().unwrap_or_default(),
                line,
            );
        }
        let thing = &mut self.things[subject];
        thing.line = thing.line.or(line);
        thing.properties.push((property.to_owned(), object));
    }

    pub(crate) fn classify(&mut self, subject: usize, class: &str, line: Option<u64>) {
        let thing = &mut self.things[subject];
        thing.line = thing.line.or(line);
        thing.types.push(class.to_owned());
    }
}

impl Thing {
    pub(crate) fn address(&self) -> Option<&str> {
        self.id
            .as_deref()
            .filter(|id| !id.starts_with("_:"))
            .map(|id| id.strip_prefix(BASE).unwrap_or(id))
    }

    pub(crate) fn is_listed(&self, property: &str) -> bool {
        self.listed
            .iter()
            .any(|listed| local_name(listed) == property)
    }

    /// Whatever the type's namespace.
    pub(crate) fn is_a(&self, name: &str) -> bool {
        self.types.iter().any(|known| local_name(known) == name)
    }

    /// The objects of these properties, whatever their namespace, in the order of `names`.
    pub(crate) fn objects<'a>(&'a self, names: &'a [&str]) -> impl Iterator<Item = &'a Object> {
        names.iter().flat_map(|name| {
            self.properties
                .iter()
                .filter(move |(property, _)| local_name(property) == *name)
                .map(|(_, object)| object)
        })
    }
}

/// The last part of an address or prefixed name.
pub(crate) fn local_name(address: &str) -> &str {
    address
        .trim_end_matches(['/', '#'])
        .rsplit(['/', '#', ':'])
        .next()
        .unwrap_or(address)
}

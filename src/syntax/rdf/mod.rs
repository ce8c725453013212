//! Linked data, from any of its syntaxes, as things with properties. Order is kept, and nothing is
//! fetched.

mod base;
mod containers;
mod context;
mod json;
pub(crate) mod json_stream;
pub(crate) mod jsonld;
mod shapes;
pub(crate) mod turtle;
pub(crate) mod xml;

use foldhash::HashMap;

pub(crate) use base::{Base, is_absolute};

use super::ParseError;
use crate::limits;

pub(crate) const RDF: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
pub(crate) const XSD: &str = "http://www.w3.org/2001/XMLSchema#";

/// Prefixes and nested markup let a small document state a great deal, so a graph has a limit of
/// its own.
const GRAPH_BYTES: usize = 4 * limits::DOCUMENT_BYTES;

/// All that a document says.
#[derive(Default)]
pub(crate) struct Graph {
    pub(crate) things: Vec<Thing>,
    by_id: HashMap<String, usize>,
    /// The length of all that has been stated.
    bytes: usize,
}

/// Anything that a document describes or refers to.
#[derive(Default)]
pub(crate) struct Thing {
    /// The id of a blank node starts with `_:`.
    pub(crate) id: Option<String>,
    pub(crate) types: Vec<String>,
    pub(crate) properties: Vec<Property>,
    /// Where it is first described.
    pub(crate) line: Option<u64>,
    /// Whether it is described at the top of its document, and not only within another thing.
    pub(crate) is_stated_alone: bool,
}

/// One value of one property.
pub(crate) struct Property {
    /// An address, or a bare name where the document does not say which address.
    pub(crate) name: String,
    pub(crate) object: Object,
    /// Whether the value was an item of a list, and so is not itself a list written as text.
    pub(crate) is_listed: bool,
}

/// The value of a property.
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
        let position = self.things.len();

        if let Some(id) = id {
            if let Some(known) = self.by_id.get(id) {
                return *known;
            }
            self.by_id.insert(id.to_owned(), position);
            self.bytes += id.len();
        }

        self.things.push(Thing {
            id: id.map(str::to_owned),
            ..Thing::default()
        });
        position
    }

    /// The thing that an object is, or that its text is the id of.
    pub(crate) fn referent(&self, object: &Object) -> Option<usize> {
        match object {
            Object::Thing(position) => Some(*position),
            Object::Text { text, .. } | Object::Typed { text, .. } => self.by_id.get(text).copied(),
        }
    }

    /// Gives a thing a property. `rdf:type` gives it a type instead.
    pub(crate) fn state(
        &mut self,
        subject: usize,
        property: Property,
        line: Option<u64>,
    ) -> Result<(), ParseError> {
        if property.name.strip_prefix(RDF) == Some("type")
            && let Object::Thing(class) = property.object
            && let Some(class) = self.things[class].address()
        {
            let class = class.to_owned();
            return self.classify(subject, class, line);
        }

        self.spend(property.bytes(), line)?;
        let thing = &mut self.things[subject];
        thing.line = thing.line.or(line);
        thing.properties.push(property);
        Ok(())
    }

    pub(crate) fn classify(
        &mut self,
        subject: usize,
        class: String,
        line: Option<u64>,
    ) -> Result<(), ParseError> {
        self.spend(class.len(), line)?;
        let thing = &mut self.things[subject];
        thing.line = thing.line.or(line);
        thing.types.push(class);
        Ok(())
    }

    fn spend(&mut self, bytes: usize, line: Option<u64>) -> Result<(), ParseError> {
        self.bytes += bytes;
        if self.bytes <= GRAPH_BYTES {
            return Ok(());
        }

        let limit = limits::in_mebibytes(GRAPH_BYTES);
        let cause = format!("written out in full, its statements pass the limit of {limit}");
        Err(ParseError::at(line, cause))
    }
}

impl Thing {
    /// Its id, unless that is empty or means something only within its document.
    pub(crate) fn address(&self) -> Option<&str> {
        let id = self.id.as_deref()?;
        let is_address = !id.is_empty() && !id.starts_with("_:");
        is_address.then_some(id)
    }

    /// Whether it has a type of this name, in any namespace.
    pub(crate) fn is_a(&self, name: &str) -> bool {
        self.types.iter().any(|known| local_name(known) == name)
    }

    /// The objects of these properties, whatever their namespace, in the order of `names`.
    pub(crate) fn objects<'a>(&'a self, names: &'a [&str]) -> impl Iterator<Item = &'a Object> {
        names.iter().flat_map(|name| {
            self.properties
                .iter()
                .filter(move |property| local_name(&property.name) == *name)
                .map(|property| &property.object)
        })
    }
}

impl Property {
    pub(crate) fn new(name: impl Into<String>, object: Object) -> Self {
        Self {
            name: name.into(),
            object,
            is_listed: false,
        }
    }

    /// About how much memory it takes.
    pub(crate) fn bytes(&self) -> usize {
        let value = match &self.object {
            Object::Thing(_) => 0,
            Object::Text { text, language } => {
                text.len() + language.as_ref().map_or(0, String::len)
            }
            Object::Typed { text, datatype } => text.len() + datatype.len(),
        };
        size_of::<Self>() + self.name.len() + value
    }
}

impl Object {
    /// Text in a language. An empty tag stands for none.
    pub(crate) fn text(text: impl Into<String>, language: Option<&str>) -> Self {
        Self::Text {
            text: text.into(),
            language: language.filter(|tag| !tag.is_empty()).map(str::to_owned),
        }
    }

    /// Its text, unless it is a thing.
    pub(crate) fn as_text(&self) -> Option<&str> {
        match self {
            Self::Thing(_) => None,
            Self::Text { text, .. } | Self::Typed { text, .. } => Some(text),
        }
    }
}

/// The last part of an address or prefixed name.
pub(crate) fn local_name(address: &str) -> &str {
    let address = address.trim_end_matches(['/', '#']);
    let separator = address
        .bytes()
        .rposition(|byte| matches!(byte, b'/' | b'#' | b':'));

    match separator {
        Some(at) => &address[at + 1..],
        None => address,
    }
}

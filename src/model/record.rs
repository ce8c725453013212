//! The record tree. It can hold what is wrong (two titles, an unknown term) and what is unknown.

use std::fmt;
use std::hash::{Hash, Hasher};

use super::{Datatype, Digest, Element, Extension, Field, Line, Packed, Revision, Value};
use crate::error::{Error, Result};
use crate::text::html;

/// The number of a record in its catalogue. It is never reused.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RecordId(pub(crate) i64);

impl RecordId {
    /// The id that listings show as `number`.
    pub fn new(number: i64) -> Self {
        Self(number)
    }

    /// The number that listings show.
    pub fn number(self) -> i64 {
        self.0
    }
}

impl fmt::Display for RecordId {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

/// The description of one learning resource.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Record {
    pub(crate) root: Node,
}

/// One instance of an element.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Node {
    pub(crate) element: Element,
    /// A group has none, a string has one for each language, and anything else has one.
    pub(crate) values: Vec<Value>,
    /// They are in the order of the element table. Instances of one element stay as given.
    pub(crate) children: Vec<Node>,
    pub(crate) extensions: Vec<Extension>,
    pub(crate) line: Line,
}

impl Record {
    pub(crate) fn empty() -> Self {
        Self {
            root: Node::new(Element::ROOT),
        }
    }

    /// The values of a field, named by short name (`title`), LOM number (`1.2`) or path
    /// (`general.title`).
    ///
    /// People are given by name, and groups such as `identifier` as listings show them.
    pub fn values(&self, field: &str) -> Result<Vec<String>> {
        let field = Field::named(field).map_err(Error::untyped)?;
        Ok(field.texts(self))
    }

    pub(crate) fn revision(&self) -> Revision {
        Digest::of(&Packed::of(self)).into()
    }

    /// About how many bytes it takes in memory.
    pub(crate) fn weight(&self) -> usize {
        let mut weight = 0;
        self.root.walk(&mut |node| {
            weight += size_of::<Node>();
            for value in &node.values {
                weight += size_of::<Value>() + value.text.len();
            }
            for extension in &node.extensions {
                weight += size_of::<Value>() + extension.content.len();
            }
        });
        weight
    }

    /// What to call the record in a message.
    pub(crate) fn title(&self) -> &str {
        self.root.first_text(Element::TITLE).unwrap_or("(no title)")
    }

    /// Takes the HTML out of the prose, for display. A title is left, since it may be about a tag.
    pub(crate) fn remove_html(&mut self) {
        self.root.rework(&mut |node| {
            if node.element.datatype() == Datatype::LangString && node.element != Element::TITLE {
                for value in &mut node.values {
                    value.text = html::for_reading(&value.text);
                }
            }
        });
    }

    /// The language of strings that state none.
    pub(crate) fn default_language(&self) -> Option<&str> {
        self.root.first_text(Element::RECORD_LANGUAGE)
    }
}

/// As with equality, the line that a node was read from makes no difference.
impl Hash for Node {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.element.index().hash(state);
        self.values.hash(state);
        self.children.hash(state);
        for extension in &self.extensions {
            extension.content.hash(state);
        }
    }
}

impl Node {
    pub(crate) fn new(element: Element) -> Self {
        Self {
            element,
            values: Vec::new(),
            children: Vec::new(),
            extensions: Vec::new(),
            line: Line::default(),
        }
    }

    pub(crate) fn holding(element: Element, value: Value) -> Self {
        Self {
            values: vec![value],
            ..Self::new(element)
        }
    }

    pub(crate) fn group(element: Element, children: impl IntoIterator<Item = Self>) -> Self {
        let mut group = Self::new(element);
        for child in children {
            group.adopt(child);
        }
        group
    }

    /// Adds a child after those of its element. An empty one says nothing and is left out.
    pub(crate) fn adopt(&mut self, child: Self) {
        if child.is_empty() {
            return;
        }

        let at = self
            .children
            .partition_point(|sibling| sibling.element <= child.element);
        self.children.insert(at, child);
    }

    /// The first instance of `element`, which is at or below this node. It and its containers are
    /// added if need be.
    pub(crate) fn reach(&mut self, element: Element) -> &mut Self {
        let Some(step) = self.element.step_towards(element) else {
            return self;
        };

        let at = self.children.partition_point(|child| child.element < step);
        let next = self.children.get(at);
        if next.is_none_or(|child| child.element != step) {
            self.children.insert(at, Self::new(step));
        }
        self.children[at].reach(element)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.values.is_empty() && self.children.is_empty() && self.extensions.is_empty()
    }

    /// Whether it or a node below it has some text.
    pub(crate) fn has_value(&self) -> bool {
        self.values.iter().any(|value| !value.text.is_empty())
            || self.children.iter().any(Self::has_value)
    }

    /// The instances of `element` at or below this node, in order.
    pub(crate) fn find(&self, element: Element) -> Vec<&Self> {
        let mut found = Vec::new();
        self.gather(element, &mut found);
        found
    }

    fn gather<'a>(&'a self, element: Element, found: &mut Vec<&'a Self>) {
        if self.element == element {
            found.push(self);
        } else if let Some(step) = self.element.step_towards(element) {
            for child in self.children_of(step) {
                child.gather(element, found);
            }
        }
    }

    pub(crate) fn children_of(&self, element: Element) -> impl Iterator<Item = &Self> {
        self.children
            .iter()
            .filter(move |child| child.element == element)
    }

    /// The values of `element` at or below this node, in order.
    pub(crate) fn values_of(&self, element: Element) -> impl Iterator<Item = &Value> {
        self.find(element)
            .into_iter()
            .flat_map(|node| &node.values)
            .filter(|value| !value.text.is_empty())
    }

    pub(crate) fn first_text(&self, element: Element) -> Option<&str> {
        if self.element == element {
            let mut texts = self.values.iter().map(|value| value.text.as_str());
            return texts.find(|text| !text.is_empty());
        }

        let mut children = self.children_of(self.element.step_towards(element)?);
        children.find_map(|child| child.first_text(element))
    }

    /// Calls `visit` on all below this node and then on itself, and leaves out any node that has
    /// become empty.
    pub(crate) fn rework(&mut self, visit: &mut impl FnMut(&mut Self)) {
        for child in &mut self.children {
            child.rework(visit);
        }
        self.children.retain(|child| !child.is_empty());
        visit(self);
    }

    /// Calls `visit` on this node and on all below it, parents first.
    pub(crate) fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Self)) {
        visit(self);
        for child in &self.children {
            child.walk(visit);
        }
    }
}

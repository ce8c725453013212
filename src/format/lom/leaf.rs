//! Elements that hold values, in whichever of the bindings' wrappings they come.

use super::attributes::{Attributes, is_language};
use super::is_bare;
use super::keep::{keep_element, put_in_order};
use super::read::{Reader, push};
use crate::model::{Anchor, Element, Node, Note, Shape, Value};
use crate::own_extension::OWN_NAMESPACE;
use crate::syntax::xml::{self, Attribute, Content, XmlElement};

/// The tags directly round a value's text.
const CARRIERS: &[&str] = &[
    "string",
    "value",
    "langstring",
    "datetime",
    "duration",
    "vcard",
];

/// Tags that some editors put round the carriers.
const WRAPPERS: &[&str] = &["vocabulary", "person"];

/// HTML that is pasted into text without being escaped.
#[rustfmt::skip]
const HTML: &[&str] = &[
    "a", "b", "blockquote", "br", "code", "div", "em", "font", "h1", "h2", "h3", "h4", "hr", "i",
    "img", "li", "ol", "p", "pre", "span", "strong", "sub", "sup", "table", "u", "ul",
];

pub(crate) const TAGS_KEPT: &str = "tags inside a value were kept as part of its text";

/// The text of one value or source, with the attributes of the tags round it.
#[derive(Default)]
struct Part<'x> {
    text: String,
    language: Option<String>,
    attributes: Vec<&'x Attribute<'x>>,
}

/// A node whose values are still being gathered.
struct Leaf<'x> {
    node: Node,
    values: Vec<Part<'x>>,
    /// The sources of a term, each of which goes with the value at its position.
    sources: Vec<Part<'x>>,
    attributes: Attributes<'x>,
}

impl Reader {
    /// Reads an element that holds values, and adds it to `parent`.
    pub(super) fn leaf(&mut self, element: Element, xml: &XmlElement, parent: &mut Node) {
        let mut leaf = Leaf::new(self.node(element, xml));
        self.gather(xml, &mut leaf);

        // Each string of IMS 1.1's keywords is a keyword, not a translation.
        let is_list = is_bare(element.shape()) || xml.is_named("keywords");
        let further_values = if is_list && leaf.values.len() > 1 {
            leaf.values.split_off(1)
        } else {
            Vec::new()
        };

        push(parent, leaf.finish(&mut self.notes));
        for value in further_values {
            let mut further = Leaf::new(self.node(element, xml));
            further.values.push(value);
            push(parent, further.finish(&mut self.notes));
        }
    }

    /// Adds to `leaf` all that is in `xml`, which is its own element or a wrapper inside that.
    fn gather<'x>(&mut self, xml: &'x XmlElement, leaf: &mut Leaf<'x>) {
        let element = leaf.node.element;
        let is_term = element.shape() == Shape::Term;

        let mut attributes: Vec<&Attribute> = xml.attributes.iter().collect();
        let text = self.text(element, xml, |reader, child| reader.is_one_of(child, HTML));
        if !text.is_empty() {
            leaf.values.push(Part {
                text,
                language: take_language(element, &mut attributes),
                attributes: Vec::new(),
            });
        }
        for attribute in attributes {
            leaf.add_own_attribute(attribute);
        }

        // The HS-OER profile names a term by `id` in place of `value`.
        let carriers = if is_term && !self.has_carrier(xml) {
            &["id"]
        } else {
            CARRIERS
        };

        for child in xml.elements() {
            if let Some(known) = self.recognise(element, child) {
                self.read(known, child, &mut leaf.node);
            } else if self.is_one_of(child, carriers) {
                self.evidence.weigh_carrier(child.local_name);
                self.read_carrier(element, child, &mut leaf.values);
            } else if is_term && self.is_one_of(child, &["source"]) {
                self.read_carrier(element, child, &mut leaf.sources);
            } else if self.is_one_of(child, WRAPPERS) {
                self.gather(child, leaf);
            } else if !self.is_one_of(child, HTML) {
                keep_element(child, &mut leaf.node);
            }
        }
    }

    fn has_carrier(&self, xml: &XmlElement) -> bool {
        xml.elements().any(|child| self.is_one_of(child, CARRIERS))
    }

    /// Reads a carrier, which holds either text or further carriers.
    fn read_carrier<'x>(
        &mut self,
        element: Element,
        xml: &'x XmlElement,
        parts: &mut Vec<Part<'x>>,
    ) {
        let mut attributes: Vec<&Attribute> = xml.attributes.iter().collect();
        let mut language = take_language(element, &mut attributes);

        if !self.holds_only_carriers(xml, language.is_none()) {
            parts.push(Part {
                text: self.text(element, xml, |_, _| true),
                language,
                attributes,
            });
            return;
        }

        let first = parts.len();
        for child in xml.elements() {
            if !child.is_named("language") {
                self.read_carrier(element, child, parts);
            } else if child.has_text() {
                language = Some(child.text());
            }
        }

        parts[first].attributes.extend(attributes);
        for part in &mut parts[first..] {
            if part.language.is_none() {
                part.language.clone_from(&language);
            }
        }
    }

    /// Whether `xml` holds carriers and nothing else. One profile writes the language as an element
    /// beside them, which is allowed for if `xml` `lacks_language`.
    fn holds_only_carriers(&self, xml: &XmlElement, lacks_language: bool) -> bool {
        if !self.has_carrier(xml) || xml.has_text() {
            return false;
        }

        let mut others = xml
            .elements()
            .filter(|child| !self.is_one_of(child, CARRIERS));
        let Some(other) = others.next() else {
            return true;
        };
        lacks_language && self.is_one_of(other, &["language"]) && others.next().is_none()
    }

    /// The text in `xml`, with the tags that `is_markup` picks as part of it.
    fn text(
        &mut self,
        element: Element,
        xml: &XmlElement,
        is_markup: impl Fn(&Self, &XmlElement) -> bool,
    ) -> String {
        if let [Content::Text(text)] = &xml.content[..] {
            return xml::trim(text).to_owned();
        }

        let mut text = String::new();
        let mut first_tag = None;
        for content in &xml.content {
            match content {
                // Leaving out the indentation saves an allocation for most elements.
                Content::Text(run) if text.is_empty() => {
                    text.push_str(run.trim_start_matches(xml::WHITE_SPACE));
                }
                Content::Text(run) => text.push_str(run),
                Content::Element(child) if is_markup(self, child) => {
                    first_tag.get_or_insert(child.name);
                    xml::write::push_as_text(child, &mut text);
                }
                Content::Element(_) => {}
            }
        }

        if let Some(name) = first_tag {
            self.note(element, &format!("<{name}>"), TAGS_KEPT);
        }
        xml::trim(&text).to_owned()
    }
}

impl<'x> Leaf<'x> {
    fn new(node: Node) -> Self {
        Self {
            node,
            values: Vec::new(),
            sources: Vec::new(),
            attributes: Attributes::default(),
        }
    }

    /// Adds an attribute of the element's own tag, which may be a child in the element table.
    fn add_own_attribute(&mut self, attribute: &'x Attribute) {
        let is_native = matches!(attribute.namespace(), "" | OWN_NAMESPACE);
        let mut children = self.node.element.children().iter();
        let known = children.find(|child| {
            is_native && child.is_attribute() && child.is_spelt(attribute.local_name())
        });

        match known {
            Some(_) if attribute.text().is_empty() => {}
            Some(child) => {
                let node = Node::holding(*child, Value::plain(attribute.text()));
                self.node.children.push(node);
            }
            None => self.attributes.add(Anchor::Node, attribute),
        }
    }

    fn finish(mut self, notes: &mut Vec<Note>) -> Node {
        let count = self.values.len().max(self.sources.len());
        let mut values = std::mem::take(&mut self.values).into_iter();
        let mut sources = std::mem::take(&mut self.sources).into_iter();

        self.node.values.reserve_exact(count);
        for _ in 0..count {
            let value = values.next().unwrap_or_default();
            let source = sources.next().unwrap_or_default();
            self.add_value(value, source);
        }

        // The type of a location that is not there says nothing.
        let mut node = self.node;
        if node.values.is_empty() {
            node.children.retain(|child| !child.element.is_attribute());
        }

        self.attributes.keep(&mut node, notes);
        put_in_order(&mut node);
        node
    }

    fn add_value(&mut self, value: Part<'x>, source: Part<'x>) {
        let position = self.node.values.len();
        self.add_attributes_of(&source, Anchor::Source(position));
        self.add_attributes_of(&value, Anchor::Value(position));

        let qualifier = if !source.text.is_empty() {
            Some(source.text)
        } else if value.text.is_empty() {
            return;
        } else if self.node.element.shape() == Shape::Strings {
            value.language
        } else {
            None
        };

        self.node.values.push(Value {
            text: value.text,
            qualifier,
        });
    }

    /// Keeps a part's attributes at `anchor`, or on the node if the part will have no tag.
    fn add_attributes_of(&mut self, part: &Part<'x>, anchor: Anchor) {
        let shape = self.node.element.shape();
        let is_empty = part.text.is_empty();
        let anchor = if is_empty || is_bare(shape) {
            Anchor::Node
        } else {
            anchor
        };

        for attribute in &part.attributes {
            // The language of no text says nothing.
            if !(is_empty && is_language(attribute)) {
                self.attributes.add(anchor, attribute);
            }
        }

        if let Some(language) = &part.language
            && !is_empty
            && shape != Shape::Strings
        {
            self.attributes.add_language(anchor, language);
        }
    }
}

/// Whether an element has the name of a tag that is often pasted into text.
pub(crate) fn is_html(xml: &XmlElement) -> bool {
    HTML.iter().any(|name| xml.is_named(name))
}

/// Takes the language of a string from among its attributes. IEEE's `language` is preferred.
fn take_language(element: Element, attributes: &mut Vec<&Attribute>) -> Option<String> {
    if element.shape() != Shape::Strings {
        return None;
    }

    let is_stated = |attribute: &Attribute| is_language(attribute) && !attribute.text().is_empty();
    let position = attributes
        .iter()
        .position(|attribute| attribute.name == "language" && is_stated(attribute))
        .or_else(|| attributes.iter().position(|attribute| is_stated(attribute)))?;

    Some(attributes.remove(position).text().to_owned())
}

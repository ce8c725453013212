//! Elements that hold values, in whichever of the bindings' wrappings they come.

use super::attributes::{Attributes, is_language};
use super::read::{Reader, keep, push, put_in_order};
use crate::edit::own_extension::OWN_NAMESPACE;
use crate::model::{Anchor, Element, Node, Shape, Value};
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
const HTML: &[&str] = &[
    "a",
    "b",
    "blockquote",
    "br",
    "code",
    "div",
    "em",
    "font",
    "h1",
    "h2",
    "h3",
    "h4",
    "hr",
    "i",
    "img",
    "li",
    "ol",
    "p",
    "pre",
    "span",
    "strong",
    "sub",
    "sup",
    "table",
    "u",
    "ul",
];

/// The text of one value or source, with the attributes of the tags round it.
#[derive(Default)]
struct Piece<'x> {
    text: String,
    language: Option<String>,
    attributes: Vec<&'x Attribute<'x>>,
}

struct Leaf<'x> {
    node: Node,
    values: Vec<Piece<'x>>,
    sources: Vec<Piece<'x>>,
    attributes: Attributes<'x>,
}

impl Reader {
    pub(super) fn leaf(&mut self, element: Element, xml: &XmlElement, parent: &mut Node) {
        let node = self.node(element, xml);
        let mut leaf = Leaf {
            node,
            values: Vec::new(),
            sources: Vec::new(),
            attributes: Attributes::default(),
        };
        self.gather(xml, &mut leaf);
        // Each string of IMS 1.1's keywords is a keyword, not a translation.
        let is_list =
            matches!(element.shape(), Shape::Plain | Shape::Entity) || xml.is_named("keywords");
        let others = if is_list && leaf.values.len() > 1 {
            leaf.values.split_off(1)
        } else {
            Vec::new()
        };
        push(parent, self.finish(leaf));
        for piece in others {
            let (node, attributes) = (self.node(element, xml), Attributes::default());
            push(
                parent,
                self.finish(Leaf {
                    node,
                    values: vec![piece],
                    sources: Vec::new(),
                    attributes,
                }),
            );
        }
    }

    fn gather<'x>(&mut self, xml: &'x XmlElement, leaf: &mut Leaf<'x>) {
        let (element, is_term) = (leaf.node.element, leaf.node.element.shape() == Shape::Term);
        let text = self.text(element, xml, |reader, child| reader.is_one_of(child, HTML));
        let mut attributes: Vec<&Attribute> = xml.attributes.iter().collect();
        if !text.is_empty() {
            let language = take_language(element, &mut attributes);
            leaf.values.push(Piece {
                text,
                language,
                attributes: Vec::new(),
            });
        }
        attributes
            .into_iter()
            .for_each(|attribute| leaf.add_own(attribute));
        for child in xml.elements() {
            if let Some(known) = self.recognise(element, child) {
                self.read(known, child, &mut leaf.node);
            } else if self.is_one_of(child, CARRIERS) || (is_term && self.is_term_id(child, xml)) {
                self.evidence.weigh_carrier(child.local_name);
                self.pieces(element, child, &mut leaf.values);
            } else if is_term && self.is_one_of(child, &["source"]) {
                self.pieces(element, child, &mut leaf.sources);
            } else if self.is_one_of(child, WRAPPERS) {
                self.gather(child, leaf);
            } else if !self.is_one_of(child, HTML) {
                keep(child, &mut leaf.node);
            }
        }
    }

    /// The HS-OER profile names a term by `id` in place of `value`.
    fn is_term_id(&self, child: &XmlElement, term: &XmlElement) -> bool {
        self.is_one_of(child, &["id"])
            && !term
                .elements()
                .any(|sibling| self.is_one_of(sibling, CARRIERS))
    }

    /// Reads a carrier, which holds text or further carriers.
    fn pieces<'x>(&mut self, element: Element, xml: &'x XmlElement, pieces: &mut Vec<Piece<'x>>) {
        let mut attributes: Vec<&Attribute> = xml.attributes.iter().collect();
        let mut language = take_language(element, &mut attributes);
        let is_carrier = |child: &&XmlElement| self.is_one_of(child, CARRIERS);
        let mut others = xml.elements().filter(|child| !is_carrier(child));
        // One profile writes the language as an element beside the value.
        let is_language_tag =
            |other: &XmlElement| language.is_none() && self.is_one_of(other, &["language"]);
        let (other, extra) = (others.next(), others.next());
        let only_carriers = xml.elements().any(|child| is_carrier(&child))
            && other.is_none_or(|other| extra.is_none() && is_language_tag(other))
            && xml.text().is_empty();
        if !only_carriers {
            return pieces.push(Piece {
                text: self.text(element, xml, |_, _| true),
                language,
                attributes,
            });
        }
        language = language.or(other.map(XmlElement::text).filter(|text| !text.is_empty()));
        let first = pieces.len();
        for child in xml.elements().filter(|child| !child.is_named("language")) {
            self.pieces(element, child, pieces);
        }
        pieces[first].attributes.extend(attributes);
        pieces[first..]
            .iter_mut()
            .filter(|piece| piece.language.is_none())
            .for_each(|piece| piece.language.clone_from(&language));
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
        let (mut text, mut first_tag) = (String::new(), None);
        for content in &xml.content {
            match content {
                Content::Text(part) if text.is_empty() => {
                    text.push_str(part.trim_start_matches([' ', '\t', '\n', '\r']))
                }
                Content::Text(part) => text.push_str(part),
                Content::Element(child) if is_markup(self, child) => {
                    first_tag = first_tag.or(Some(child.name));
                    xml::write::push_as_text(child, &mut text);
                }
                Content::Element(_) => {}
            }
        }
        if let Some(name) = first_tag {
            self.note(
                element,
                &format!("<{name}>"),
                "tags inside a value were kept as part of its text",
            );
        }
        xml::trim(&text).to_owned()
    }

    fn finish(&mut self, leaf: Leaf) -> Node {
        let Leaf {
            mut node,
            values,
            sources,
            mut attributes,
        } = leaf;
        let (count, has_carriers) = (
            values.len().max(sources.len()),
            !matches!(node.element.shape(), Shape::Plain | Shape::Entity),
        );
        let (mut values, mut sources) = (values.into_iter(), sources.into_iter());
        let is_string = node.element.shape() == Shape::Strings;
        node.values.reserve_exact(count);
        for _ in 0..count {
            let (value, source) = (
                values.next().unwrap_or_default(),
                sources.next().unwrap_or_default(),
            );
            let position = node.values.len();
            for (piece, anchor) in [
                (&source, Anchor::Source(position)),
                (&value, Anchor::Value(position)),
            ] {
                let anchor = if piece.text.is_empty() || !has_carriers {
                    Anchor::Node
                } else {
                    anchor
                };
                let says_something =
                    |attribute: &&&Attribute| !(piece.text.is_empty() && is_language(attribute));
                piece
                    .attributes
                    .iter()
                    .filter(says_something)
                    .for_each(|attribute| attributes.add(anchor, attribute));
                if !is_string && !piece.text.is_empty() {
                    piece
                        .language
                        .iter()
                        .for_each(|language| attributes.add_language(anchor, language));
                }
            }
            if !value.text.is_empty() || !source.text.is_empty() {
                let qualifier = Some(source.text)
                    .filter(|source| !source.is_empty())
                    .or(value.language.filter(|_| is_string));
                node.values.push(Value {
                    text: value.text,
                    qualifier,
                });
            }
        }
        // The type of a location that is not there says nothing.
        node.children
            .retain(|child| !child.element.is_attribute() || !node.values.is_empty());
        attributes.keep(&mut node, &mut self.notes);
        put_in_order(&mut node);
        node
    }
}

impl<'x> Leaf<'x> {
    /// Adds an attribute of the element's own tag, which may be a child in the element table.
    fn add_own(&mut self, attribute: &'x Attribute) {
        let is_native = matches!(attribute.namespace(), "" | OWN_NAMESPACE);
        let mut children = self
            .node
            .element
            .children()
            .iter()
            .filter(|child| child.is_attribute());
        match (
            children.find(|child| is_native && child.is_spelt(attribute.local_name())),
            xml::trim(&attribute.value),
        ) {
            (Some(_), "") => {}
            (Some(child), text) => self
                .node
                .children
                .push(Node::holding(*child, Value::plain(text))),
            (None, _) => self.attributes.add(Anchor::Node, attribute),
        }
    }
}

/// Takes the language of a string from among its attributes.
fn take_language(element: Element, attributes: &mut Vec<&Attribute>) -> Option<String> {
    let is_stated =
        |attribute: &&Attribute| is_language(attribute) && !xml::trim(&attribute.value).is_empty();
    let at = attributes
        .iter()
        .position(is_stated)
        .filter(|_| element.shape() == Shape::Strings)?;
    let preferred = attributes
        .iter()
        .position(|attribute| attribute.name == "language" && is_stated(attribute));
    Some(xml::trim(&attributes.remove(preferred.unwrap_or(at)).value).to_owned())
}

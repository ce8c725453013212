//! One element with everything in it, borrowed from the text.

use std::borrow::Cow;
use std::rc::Rc;

use quick_xml::events::attributes::{AttrError, Attributes};

use super::references::Expansion;
use super::{
    Cause, Entities, Fault, Repair, Scope, Tag, Token, Tokens, XSI_NAMESPACE, is_name, split_name,
    trim,
};
use crate::limits;
use crate::text::phrase;

/// A value takes up to this many tags and attributes.
const PARTS_OF_A_VALUE: usize = 6;

pub(crate) struct XmlElement<'a> {
    /// With its prefix.
    pub(crate) name: &'a str,
    pub(crate) local_name: &'a str,
    pub(crate) namespace: Rc<str>,
    pub(crate) attributes: Vec<Attribute<'a>>,
    pub(crate) content: Vec<Content<'a>>,
    /// Where the start tag is.
    pub(crate) offset: usize,
    pub(crate) end: usize,
}

#[derive(Clone)]
pub(crate) struct Attribute<'a> {
    /// With its prefix.
    pub(crate) name: &'a str,
    /// None without a prefix.
    pub(crate) namespace: Option<Rc<str>>,
    pub(crate) value: Cow<'a, str>,
    /// For `xsi:type`, the namespace of the prefix in its value.
    pub(crate) value_namespace: Option<Rc<str>>,
}

pub(crate) enum Content<'a> {
    Element(XmlElement<'a>),
    Text(Cow<'a, str>),
}

/// Builds elements, and keeps what building them changes.
pub(crate) struct Tree<'s> {
    scope: &'s mut Scope,
    pub(crate) entities: Entities,
    /// In order of offset.
    pub(crate) repairs: Vec<Repair>,
    parts: usize,
}

impl<'a> XmlElement<'a> {
    pub(crate) fn is_named(&self, name: &str) -> bool {
        self.local_name.eq_ignore_ascii_case(name)
    }

    pub(crate) fn elements(&self) -> impl Iterator<Item = &Self> {
        self.content.iter().filter_map(|content| match content {
            Content::Element(element) => Some(element),
            Content::Text(_) => None,
        })
    }

    pub(crate) fn texts(&self) -> impl Iterator<Item = &str> {
        self.content.iter().filter_map(|content| match content {
            Content::Text(text) => Some(text.as_ref()),
            Content::Element(_) => None,
        })
    }

    /// The text directly inside, trimmed.
    pub(crate) fn text(&self) -> String {
        trim(&self.texts().collect::<String>()).to_owned()
    }

    pub(crate) fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes
            .iter()
            .find(|attribute| attribute.name == name)
            .map(|attribute| trim(&attribute.value))
    }
}

impl<'a> Attribute<'a> {
    pub(crate) fn local_name(&self) -> &'a str {
        split_name(self.name).1
    }

    pub(crate) fn namespace(&self) -> &str {
        self.namespace.as_deref().unwrap_or("")
    }
}

impl<'s> Tree<'s> {
    pub(crate) fn new(scope: &'s mut Scope, entities: Entities) -> Self {
        Self {
            scope,
            entities,
            repairs: Vec::new(),
            parts: 0,
        }
    }

    /// Reads from a start tag to its end tag. `depth` counts the elements round it.
    pub(crate) fn element<'a>(
        &mut self,
        tag: Tag<'a>,
        tokens: &mut Tokens<'a>,
        depth: usize,
    ) -> Result<XmlElement<'a>, Fault> {
        let outer_scope = self.scope.len();
        let element = self.start(tag, depth).and_then(|mut element| {
            if !tag.is_empty {
                self.fill(&mut element, tokens, depth)?;
            }
            element.end = tokens.offset();
            Ok(element)
        });
        self.scope.truncate(outer_scope);
        element
    }

    /// Reads a start tag alone, and leaves its namespaces in scope.
    pub(crate) fn start<'a>(
        &mut self,
        tag: Tag<'a>,
        depth: usize,
    ) -> Result<XmlElement<'a>, Fault> {
        let attributes = if tag.attributes.is_empty() {
            Vec::new()
        } else {
            self.attributes(tag)?
        };
        self.parts += 1 + attributes.len();
        if depth >= limits::NESTING {
            return Err(Fault::new(
                tag.offset,
                format!("elements are nested past the limit of {}", limits::NESTING),
            ));
        } else if self.parts > PARTS_OF_A_VALUE * limits::RECORD_VALUES {
            return Err(Fault::new(tag.offset, limits::too_many_values()));
        }
        let (prefix, local_name) = split_name(tag.name);
        let namespace = self.scope.resolve(prefix);
        Ok(XmlElement {
            name: tag.name,
            local_name,
            namespace,
            attributes,
            content: Vec::new(),
            offset: tag.offset,
            end: 0,
        })
    }

    pub(crate) fn text<'a>(
        &mut self,
        raw: &'a str,
        is_escaped: bool,
        offset: usize,
    ) -> Result<Cow<'a, str>, Fault> {
        Expansion {
            entities: &mut self.entities,
            repairs: &mut self.repairs,
            offset,
        }
        .read(raw, is_escaped)
    }

    fn fill<'a>(
        &mut self,
        element: &mut XmlElement<'a>,
        tokens: &mut Tokens<'a>,
        depth: usize,
    ) -> Result<(), Fault> {
        loop {
            let offset = tokens.offset();
            let content = match tokens.next()? {
                Token::Start(tag) => Content::Element(self.element(tag, tokens, depth + 1)?),
                Token::Text(raw) => Content::Text(self.text(raw, true, offset)?),
                Token::CData(raw) => Content::Text(self.text(raw, false, offset)?),
                Token::End(name) if name == element.name => return Ok(()),
                Token::End(found) => {
                    let cause = Cause::Unclosed {
                        name: element.name.into(),
                        start: element.offset,
                        found: found.into(),
                    };
                    return Err(Fault { offset, cause });
                }
                Token::Declaration | Token::Doctype(_) | Token::Aside => continue,
            };
            // Most elements hold one thing, and a vector would otherwise start with room for four.
            element
                .content
                .reserve_exact(usize::from(element.content.is_empty()));
            element.content.push(content);
        }
    }

    fn attributes<'a>(&mut self, tag: Tag<'a>) -> Result<Vec<Attribute<'a>>, Fault> {
        let fault = |cause: &str| {
            Fault::new(
                tag.offset,
                format!("in <{}>, {cause}", phrase::shortened(tag.name, 40)),
            )
        };
        let mut attributes: Vec<Attribute> = Vec::new();
        for (count, attribute) in Attributes::new(tag.attributes, 0).enumerate() {
            let attribute = attribute.map_err(|error| fault(describe(&error)))?;
            let (name, Cow::Borrowed(raw)) = (attribute.key.into_inner(), attribute.value) else {
                continue;
            };
            if !is_name(name) {
                return Err(fault(&format!(
                    "{} cannot be the name of an attribute",
                    phrase::quoted(name)
                )));
            } else if count >= limits::ATTRIBUTES || self.scope.len() >= limits::NAMESPACES_IN_SCOPE
            {
                return Err(fault(&format!(
                    "there are more attributes or namespaces than the limit of {}",
                    limits::ATTRIBUTES
                )));
            }
            let value = self.text(raw, true, tag.offset)?;
            match split_name(name) {
                ("", "xmlns") => self.scope.declare("", trim(&value)),
                ("xmlns", prefix) if prefix == "xml" || trim(&value).is_empty() => {}
                ("xmlns", prefix) => self.scope.declare(prefix, trim(&value)),
                _ => attributes.push(Attribute {
                    name,
                    namespace: None,
                    value,
                    value_namespace: None,
                }),
            }
        }
        attributes
            .iter_mut()
            .for_each(|attribute| self.resolve(attribute));
        Ok(attributes)
    }

    fn resolve(&self, attribute: &mut Attribute) {
        let (prefix, local_name) = split_name(attribute.name);
        attribute.namespace = (!prefix.is_empty()).then(|| self.scope.resolve(prefix));
        if local_name == "type" && attribute.namespace() == XSI_NAMESPACE {
            let (prefix, _) = split_name(&attribute.value);
            attribute.value_namespace = self
                .scope
                .declared(prefix)
                .filter(|_| !prefix.is_empty())
                .cloned();
        }
    }
}

fn describe(error: &AttrError) -> &'static str {
    match error {
        AttrError::Duplicated(..) => "an attribute is given twice",
        AttrError::ExpectedEq(_) | AttrError::ExpectedValue(_) => {
            "an attribute has no value. In text, write < as &lt;"
        }
        AttrError::UnquotedValue(_) | AttrError::ExpectedQuote(..) => {
            "an attribute's value lacks a quotation mark"
        }
    }
}

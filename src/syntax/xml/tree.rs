//! Building elements from tokens, within the limits.

use std::borrow::Cow;

use quick_xml::events::attributes::{AttrError, Attributes};

use super::references::Expansion;
use super::{
    Attribute, Cause, Content, Entities, Fault, Repair, Scope, Tag, Token, Tokens, XSI_NAMESPACE,
    XmlElement, in_message, is_name, split_name, trim,
};
use crate::limits;
use crate::text::phrase;

/// A value takes up to this many tags and attributes.
const PARTS_OF_A_VALUE: usize = 6;

/// Builds elements, and keeps what building them changes.
pub(crate) struct Tree<'s> {
    scope: &'s mut Scope,
    pub(crate) entities: Entities,
    /// The repairs so far, in order of offset.
    pub(crate) repairs: Vec<Repair>,
    /// The number of tags and attributes so far.
    parts: usize,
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

        // The scope is restored after a fault too, since reading may go on.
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

        if depth >= limits::NESTING {
            let cause = format!("elements are nested past the limit of {}", limits::NESTING);
            return Err(Fault::new(tag.offset, cause));
        }
        self.parts += 1 + attributes.len();
        if self.parts > PARTS_OF_A_VALUE * limits::RECORD_VALUES {
            return Err(Fault::new(tag.offset, limits::too_many_values()));
        }

        let (prefix, local_name) = split_name(tag.name);
        Ok(XmlElement {
            name: tag.name,
            local_name,
            namespace: self.scope.resolve(prefix),
            attributes,
            content: Vec::new(),
            offset: tag.offset,
            end: 0,
        })
    }

    /// The meaning of raw text. Only text that `is_escaped` has references; CDATA has none.
    pub(crate) fn text<'a>(
        &mut self,
        raw: &'a str,
        is_escaped: bool,
        offset: usize,
    ) -> Result<Cow<'a, str>, Fault> {
        let mut expansion = Expansion {
            entities: &mut self.entities,
            repairs: &mut self.repairs,
            offset,
        };
        expansion.read(raw, is_escaped)
    }

    /// Reads the content of `element`, and its end tag.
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
            if element.content.is_empty() {
                element.content.reserve_exact(1);
            }
            element.content.push(content);
        }
    }

    /// Reads a tag's attributes. Those that declare namespaces go into the scope instead.
    fn attributes<'a>(&mut self, tag: Tag<'a>) -> Result<Vec<Attribute<'a>>, Fault> {
        let mut attributes = Vec::new();

        for (count, attribute) in Attributes::new(tag.attributes, 0).enumerate() {
            let attribute = attribute.map_err(|error| fault_in(tag, describe(&error)))?;
            let name = attribute.key.into_inner();
            let Cow::Borrowed(raw) = attribute.value else {
                continue;
            };

            if !is_name(name) {
                let name = phrase::quoted(name);
                let cause = format!("{name} cannot be the name of an attribute");
                return Err(fault_in(tag, &cause));
            }
            if count >= limits::ATTRIBUTES || self.scope.len() >= limits::NAMESPACES_IN_SCOPE {
                let cause = format!(
                    "there are more attributes or namespaces than the limit of {}",
                    limits::ATTRIBUTES
                );
                return Err(fault_in(tag, &cause));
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

        // A tag may use a prefix before it declares it.
        for attribute in &mut attributes {
            self.resolve(attribute);
        }
        Ok(attributes)
    }

    fn resolve(&self, attribute: &mut Attribute) {
        let (prefix, local_name) = split_name(attribute.name);
        if !prefix.is_empty() {
            attribute.namespace = Some(self.scope.resolve(prefix));
        }

        if local_name == "type" && attribute.namespace() == XSI_NAMESPACE {
            let (value_prefix, _) = split_name(&attribute.value);
            if !value_prefix.is_empty() {
                attribute.value_namespace = self.scope.declared(value_prefix).cloned();
            }
        }
    }
}

fn fault_in(tag: Tag, cause: &str) -> Fault {
    let name = in_message(tag.name);
    Fault::new(tag.offset, format!("in <{name}>, {cause}"))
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

//! Records as IEEE LOM XML, which with extension elements can carry every record whole.

use std::io::{self, Write};

use super::binding::Ims;
use super::fit::Fitter;
use super::{IEEE_NAMESPACE, ims};
use crate::edit::own_extension::{OWN_NAMESPACE, OWN_PREFIX};
use crate::format::losses::RecordLosses;
use crate::format::{Layout, Writer};
use crate::model::{
    Anchor, Binding, Datatype, Element, ExtensionKind, Node, Record, RecordId, Shape, Value,
};
use crate::syntax::xml::split_name;
use crate::syntax::xml::write::{push_attribute, push_declaration, push_text};

pub(crate) struct LomWriter {
    pub(crate) binding: Binding,
    pub(crate) layout: Layout,
}

impl Writer for LomWriter {
    fn begin(&mut self, output: &mut dyn Write) -> io::Result<()> {
        begin_document(self.layout.is_standalone, output)
    }

    fn write(
        &mut self,
        _: RecordId,
        record: &Record,
        account: &mut RecordLosses,
        output: &mut dyn Write,
    ) -> io::Result<()> {
        let (binding, is_strict) = (self.binding, self.layout.is_strict);
        let xml = match Ims::of(binding) {
            Some(rules) => ims::to_xml(
                &Fitter {
                    binding,
                    is_strict,
                    account,
                }
                .fit(record),
                binding,
                rules,
            ),
            None if is_strict => to_xml(
                &Fitter {
                    binding,
                    is_strict,
                    account,
                }
                .fit(record),
            ),
            None => {
                account.keep_all();
                to_xml(record)
            }
        };
        output.write_all(xml.as_bytes())
    }

    fn finish(&mut self, output: &mut dyn Write) -> io::Result<()> {
        finish_document(self.layout.is_standalone, output)
    }
}

pub(crate) fn begin_document(is_standalone: bool, output: &mut dyn Write) -> io::Result<()> {
    write!(
        output,
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{}",
        if is_standalone { "" } else { "<records>\n" }
    )
}

pub(crate) fn finish_document(is_standalone: bool, output: &mut dyn Write) -> io::Result<()> {
    output.write_all(if is_standalone { b"" } else { b"</records>\n" })
}

/// One `lom` element.
fn to_xml(record: &Record) -> String {
    let mut xml = Xml {
        text: String::with_capacity(8192),
        depth: 0,
    };
    xml.node(&record.root);
    xml.text
}

#[derive(Default)]
pub(super) struct Xml {
    pub(super) text: String,
    depth: usize,
}

impl Xml {
    fn node(&mut self, node: &Node) {
        let (element, shape) = (node.element, node.element.shape());
        let name = if element.is_own() {
            [OWN_PREFIX, ":", element.xml_name()]
        } else {
            ["", "", element.xml_name()]
        };
        self.start_tag(name, node);
        let is_inline = matches!(shape, Shape::Plain | Shape::Entity);
        if is_inline {
            node.values
                .iter()
                .for_each(|value| push_text(&value.text, &mut self.text));
        } else {
            self.open_block();
            node.values
                .iter()
                .enumerate()
                .for_each(|(position, value)| self.value(node, position, value));
        }
        let children = node
            .children
            .iter()
            .skip(usize::from(attribute_child(node).is_some()));
        children.for_each(|child| self.node(child));
        self.foreign_content(node, is_inline);
        if !is_inline {
            self.close_block();
        }
        self.text.extend(["</", name[0], name[1], name[2], ">\n"]);
    }

    fn start_tag(&mut self, name: [&str; 3], node: &Node) {
        self.indent();
        self.text.push('<');
        self.text.extend(name);
        let mut declared = Vec::new();
        if node.element == Element::ROOT {
            push_declaration("", IEEE_NAMESPACE, &mut self.text);
            let mut uses_own = false;
            node.walk(&mut |node| uses_own |= node.element.is_own());
            if uses_own {
                push_declaration(OWN_PREFIX, OWN_NAMESPACE, &mut self.text);
                declared.push(OWN_PREFIX);
            }
        }
        if let Some((element, value)) = attribute_child(node) {
            push_attribute(
                &format!("{OWN_PREFIX}:{}", element.xml_name()),
                &value.text,
                &mut self.text,
            );
        }
        self.foreign_attributes(node, Anchor::Node, declared);
        self.text.push('>');
    }

    fn value(&mut self, node: &Node, position: usize, value: &Value) {
        let (anchor, qualifier) = (Anchor::Value(position), value.qualifier.as_deref());
        match node.element.datatype() {
            // Among several terms, an empty tag keeps each source with its value.
            Datatype::Term => {
                let parts = [
                    ("source", Anchor::Source(position), qualifier.unwrap_or("")),
                    ("value", anchor, &value.text),
                ];
                for (name, anchor, text) in parts
                    .into_iter()
                    .filter(|part| !part.2.is_empty() || node.values.len() > 1)
                {
                    self.carrier(name, node, anchor, None, text);
                }
            }
            Datatype::DateTime => self.carrier("dateTime", node, anchor, None, &value.text),
            Datatype::Duration => self.carrier("duration", node, anchor, None, &value.text),
            _ => self.carrier("string", node, anchor, qualifier, &value.text),
        }
    }

    fn carrier(
        &mut self,
        name: &str,
        node: &Node,
        anchor: Anchor,
        language: Option<&str>,
        text: &str,
    ) {
        self.indent();
        self.text.extend(["<", name]);
        language
            .into_iter()
            .for_each(|language| push_attribute("language", language, &mut self.text));
        self.foreign_attributes(node, anchor, Vec::new());
        self.text.push('>');
        push_text(text, &mut self.text);
        self.text.extend(["</", name, ">\n"]);
    }

    fn foreign_attributes<'a>(
        &mut self,
        node: &'a Node,
        anchor: Anchor,
        mut declared: Vec<&'a str>,
    ) {
        let attributes = node
            .extensions
            .iter()
            .filter(|extension| extension.kind == ExtensionKind::Attribute);
        for attribute in attributes.filter(|attribute| attribute.anchor == anchor) {
            let (prefix, _) = split_name(&attribute.name);
            if !matches!(prefix, "" | "xml") && !declared.contains(&prefix) {
                declared.push(prefix);
                push_declaration(prefix, &attribute.namespace, &mut self.text);
            }
            push_attribute(&attribute.name, &attribute.content, &mut self.text);
        }
    }

    pub(super) fn foreign_content(&mut self, node: &Node, is_inline: bool) {
        for extension in node
            .extensions
            .iter()
            .filter(|extension| extension.kind != ExtensionKind::Attribute)
        {
            if !is_inline {
                self.indent();
            }
            match extension.kind {
                ExtensionKind::Element => self.text.push_str(&extension.content),
                _ => push_text(&extension.content, &mut self.text),
            }
            self.text.extend((!is_inline).then_some('\n'));
        }
    }

    pub(super) fn open_block(&mut self) {
        self.text.push('\n');
        self.depth += 1;
    }

    pub(super) fn close_block(&mut self) {
        self.depth -= 1;
        self.indent();
    }

    pub(super) fn indent(&mut self) {
        self.text.extend(std::iter::repeat_n("  ", self.depth));
    }
}

/// The first child, if it can be written as an attribute. Any others are written as elements.
fn attribute_child(node: &Node) -> Option<(Element, &Value)> {
    let child = node
        .children
        .first()
        .filter(|child| child.element.is_attribute() && child.extensions.is_empty())?;
    Some((child.element, child.values.first()?))
}

//! Records as IEEE LOM XML, which with extension elements can carry every record whole.

use std::collections::BTreeSet;
use std::io::{self, Write};

use super::binding::Ims;
use super::fit::Fitter;
use super::{IEEE_NAMESPACE, ims, is_bare};
use crate::format::losses::RecordLosses;
use crate::format::{Draft, Layout, Writer};
use crate::model::{
    Anchor, Binding, Datatype, Element, Extension, ExtensionKind, Node, Record, RecordId, Value,
};
use crate::own_extension::{OWN_NAMESPACE, OWN_PREFIX};
use crate::syntax::xml::split_name;
use crate::syntax::xml::write::{push_attribute, push_declaration, push_text};

/// Most records fit in this many bytes.
const USUAL_RECORD_BYTES: usize = 8192;

/// Writes a document in any of the three bindings.
pub(crate) struct LomWriter {
    pub(crate) binding: Binding,
    pub(crate) layout: Layout,
}

/// Indented XML, as it is being written.
#[derive(Default)]
pub(super) struct Xml {
    pub(super) text: String,
    depth: usize,
}

/// The attributes among a node's extensions, in the order of their anchors.
struct ForeignAttributes<'n>(Vec<&'n Extension>);

impl<'p> Writer<'p> for LomWriter {
    fn begin(&mut self, output: &mut dyn Write) -> io::Result<()> {
        begin_document(self.layout.is_standalone, output)
    }

    fn draft(
        &self,
        _: RecordId,
        record: &Record,
        account: &mut RecordLosses,
    ) -> io::Result<Draft<'p>> {
        if self.binding == Binding::Ieee && !self.layout.is_strict {
            account.keep_all();
            return Ok(Draft::of(to_xml(record)));
        }

        let mut fitter = Fitter {
            binding: self.binding,
            is_strict: self.layout.is_strict,
            account,
        };
        let fitted = fitter.fit(record);

        let xml = match Ims::of(self.binding) {
            Some(rules) => ims::to_xml(&fitted, self.binding, rules),
            None => to_xml(&fitted),
        };
        Ok(Draft::of(xml))
    }

    fn finish(&mut self, output: &mut dyn Write) -> io::Result<()> {
        finish_document(self.layout.is_standalone, output)
    }
}

pub(crate) fn begin_document(is_standalone: bool, output: &mut dyn Write) -> io::Result<()> {
    output.write_all(b"<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n")?;
    if !is_standalone {
        output.write_all(b"<records>\n")?;
    }
    Ok(())
}

pub(crate) fn finish_document(is_standalone: bool, output: &mut dyn Write) -> io::Result<()> {
    if !is_standalone {
        output.write_all(b"</records>\n")?;
    }
    Ok(())
}

/// One `lom` element.
fn to_xml(record: &Record) -> String {
    let mut xml = Xml {
        text: String::with_capacity(USUAL_RECORD_BYTES),
        depth: 0,
    };

    xml.node(&record.root);
    xml.text
}

impl Xml {
    fn node(&mut self, node: &Node) {
        let is_inline = is_bare(node.element.shape());
        let attributes = ForeignAttributes::of(node);
        self.start_tag(node, &attributes);

        if is_inline {
            for value in &node.values {
                push_text(&value.text, &mut self.text);
            }
        } else {
            self.open_block();
            for position in 0..node.values.len() {
                self.value(node, position, &attributes);
            }
        }

        let in_start_tag = usize::from(attribute_child(node).is_some());
        for child in &node.children[in_start_tag..] {
            self.node(child);
        }
        self.foreign_content(node, is_inline);

        if !is_inline {
            self.close_block();
        }
        self.text.push_str("</");
        self.name(node.element);
        self.text.push_str(">\n");
    }

    fn name(&mut self, element: Element) {
        if element.is_own() {
            self.text.extend([OWN_PREFIX, ":"]);
        }
        self.text.push_str(element.xml_name());
    }

    fn start_tag(&mut self, node: &Node, attributes: &ForeignAttributes) {
        self.indent();
        self.text.push('<');
        self.name(node.element);

        let mut declared = BTreeSet::new();
        if node.element == Element::ROOT {
            push_declaration("", IEEE_NAMESPACE, &mut self.text);
            if has_own_elements(node) {
                push_declaration(OWN_PREFIX, OWN_NAMESPACE, &mut self.text);
                declared.insert(OWN_PREFIX);
            }
        }

        if let Some((element, value)) = attribute_child(node) {
            let name = format!("{OWN_PREFIX}:{}", element.xml_name());
            push_attribute(&name, &value.text, &mut self.text);
        }
        self.foreign_attributes(attributes.at(Anchor::Node), declared);
        self.text.push('>');
    }

    fn value(&mut self, node: &Node, position: usize, attributes: &ForeignAttributes) {
        let Value { text, qualifier } = &node.values[position];
        let qualifier = qualifier.as_deref();
        let on_value = attributes.at(Anchor::Value(position));

        match node.element.datatype() {
            Datatype::Term => {
                // Among several terms, an empty tag keeps each source with its value.
                let is_among_several = node.values.len() > 1;
                let source = qualifier.unwrap_or("");

                if is_among_several || !source.is_empty() {
                    let on_source = attributes.at(Anchor::Source(position));
                    self.carrier("source", on_source, None, source);
                }
                if is_among_several || !text.is_empty() {
                    self.carrier("value", on_value, None, text);
                }
            }
            Datatype::DateTime => self.carrier("dateTime", on_value, None, text),
            Datatype::Duration => self.carrier("duration", on_value, None, text),
            _ => self.carrier("string", on_value, qualifier, text),
        }
    }

    /// Writes the tag that is directly round a text.
    fn carrier(
        &mut self,
        name: &str,
        attributes: &[&Extension],
        language: Option<&str>,
        text: &str,
    ) {
        self.indent();
        self.text.extend(["<", name]);
        if let Some(language) = language {
            push_attribute("language", language, &mut self.text);
        }
        self.foreign_attributes(attributes, BTreeSet::new());
        self.text.push('>');

        push_text(text, &mut self.text);
        self.text.extend(["</", name, ">\n"]);
    }

    /// Writes attributes, and declares those of their prefixes that are not yet `declared`.
    fn foreign_attributes<'a>(
        &mut self,
        attributes: &[&'a Extension],
        mut declared: BTreeSet<&'a str>,
    ) {
        for attribute in attributes {
            let (prefix, _) = split_name(&attribute.name);
            if !matches!(prefix, "" | "xml") && declared.insert(prefix) {
                push_declaration(prefix, &attribute.namespace, &mut self.text);
            }
            push_attribute(&attribute.name, &attribute.content, &mut self.text);
        }
    }

    /// Writes the extensions that are elements or text.
    pub(super) fn foreign_content(&mut self, node: &Node, is_inline: bool) {
        for extension in &node.extensions {
            if extension.kind == ExtensionKind::Attribute {
                continue;
            }

            if !is_inline {
                self.indent();
            }
            match extension.kind {
                ExtensionKind::Element => self.text.push_str(&extension.content),
                _ => push_text(&extension.content, &mut self.text),
            }
            if !is_inline {
                self.text.push('\n');
            }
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

impl<'n> ForeignAttributes<'n> {
    fn of(node: &'n Node) -> Self {
        let mut attributes: Vec<&Extension> = node
            .extensions
            .iter()
            .filter(|extension| extension.kind == ExtensionKind::Attribute)
            .collect();

        attributes.sort_by_key(|attribute| attribute.anchor);
        Self(attributes)
    }

    fn at(&self, anchor: Anchor) -> &[&'n Extension] {
        let start = self
            .0
            .partition_point(|attribute| attribute.anchor < anchor);
        let end = self
            .0
            .partition_point(|attribute| attribute.anchor <= anchor);
        &self.0[start..end]
    }
}

/// Whether any of lomcat's additions to LOM is at or below `node`.
fn has_own_elements(node: &Node) -> bool {
    node.element.is_own() || node.children.iter().any(has_own_elements)
}

/// The first child, if it can be written as an attribute. Any others are written as elements.
fn attribute_child(node: &Node) -> Option<(Element, &Value)> {
    let child = node.children.first()?;
    if !child.element.is_attribute() || !child.extensions.is_empty() {
        return None;
    }

    Some((child.element, child.values.first()?))
}

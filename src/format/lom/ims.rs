//! Records in the IMS bindings. They must have been made to fit first.

use super::attributes::NO_LANGUAGE;
use super::binding::Ims;
use super::write::Xml;
use crate::model::{Binding, Element, Node, Record, Shape, Value};
use crate::own_extension::{OWN_NAMESPACE, OWN_PREFIX};
use crate::syntax::xml::write::{push_attribute, push_declaration, push_text};

/// One record's XML, as it is being written.
struct ImsXml {
    xml: Xml,
    binding: Binding,
    ims: &'static Ims,
}

pub(super) fn to_xml(record: &Record, binding: Binding, ims: &'static Ims) -> String {
    let mut writer = ImsXml {
        xml: Xml::default(),
        binding,
        ims,
    };

    writer.node(&record.root, &[]);
    writer.xml.text
}

impl ImsXml {
    /// Writes a node, with any `lower_taxa` nested inside it.
    fn node(&mut self, node: &Node, lower_taxa: &[&Node]) {
        let element = node.element;
        let name = match element.spelling(self.binding) {
            Some(name) if element.is_own() => format!("{OWN_PREFIX}:{name}"),
            Some(name) => name.to_owned(),
            None => {
                // The binding has no tag for this container.
                self.children(node);
                return;
            }
        };

        self.xml.indent();
        self.xml.text.extend(["<", &name]);
        self.attributes(node);
        self.xml.text.push('>');

        if self.is_plain_text(element) {
            for value in &node.values {
                push_text(&value.text, &mut self.xml.text);
            }
        } else {
            self.xml.open_block();
            self.values(node);
            self.children(node);
            if let Some((next, rest)) = lower_taxa.split_first() {
                self.node(next, rest);
            }
            self.xml.foreign_content(node, false);
            self.xml.close_block();
        }

        self.xml.text.extend(["</", &name, ">\n"]);
    }

    fn is_plain_text(&self, element: Element) -> bool {
        self.ims.as_text.contains(&element)
            || (element.shape() == Shape::Plain && !self.ims.as_string.contains(&element))
    }

    fn attributes(&mut self, node: &Node) {
        let text = &mut self.xml.text;

        match node.element.parent() {
            None => push_declaration("", &self.ims.namespace, text),
            Some(parent) if node.element.is_own() && !parent.is_own() => {
                push_declaration(OWN_PREFIX, OWN_NAMESPACE, text);
            }
            Some(_) => {}
        }

        for child in &node.children {
            if child.element.is_attribute() {
                for value in &child.values {
                    push_attribute(child.element.xml_name(), &value.text, text);
                }
            }
        }
    }

    fn children(&mut self, node: &Node) {
        let mut elements = node.element.children().to_vec();
        elements.sort_by_key(|element| !self.ims.first.contains(element));

        for element in elements {
            let instances: Vec<&Node> = node.children_of(element).collect();
            self.instances(element, &instances);
        }
    }

    fn instances(&mut self, element: Element, instances: &[&Node]) {
        let Some((first, others)) = instances.split_first() else {
            if self.ims.required.contains(&element) {
                self.node(&Node::new(element), &[]);
            }
            return;
        };

        match (element, self.binding) {
            (Element::TAXON, Binding::Ims12) => self.node(first, others),
            // IMS 1.1 has one `format`, with a string for each.
            (Element::FORMAT, Binding::Ims11) => {
                let mut formats = Node::new(element);
                for format in instances {
                    formats.values.extend_from_slice(&format.values);
                }
                self.node(&formats, &[]);
            }
            _ => {
                for instance in instances {
                    self.node(instance, &[]);
                }
            }
        }
    }

    fn values(&mut self, node: &Node) {
        let shape = node.element.shape();

        // The schema wants something in each of these, if only an empty string.
        if node.values.is_empty() && matches!(shape, Shape::Term | Shape::Plain) {
            self.value(shape, &Value::default());
        }
        for value in &node.values {
            self.value(shape, value);
        }
    }

    fn value(&mut self, shape: Shape, value: &Value) {
        let text = &value.text;
        let qualifier = value.qualifier.as_deref();

        match (shape, self.binding) {
            (Shape::Entity, _) => self.line(&["vcard"], None, text),
            (Shape::Timed, _) => self.line(&["datetime"], None, text),
            (Shape::Strings, _) => self.line(&["langstring"], qualifier, text),
            (Shape::Term, Binding::Ims12) => {
                let source = qualifier.unwrap_or("");
                self.line(&["source", "langstring"], Some(NO_LANGUAGE), source);
                self.line(&["value", "langstring"], Some(NO_LANGUAGE), text);
            }
            (_, Binding::Ims12) => self.line(&["langstring"], Some(NO_LANGUAGE), text),
            _ => self.line(&["langstring"], None, text),
        }
    }

    /// Writes `text` within each of `tags`, of which the last has the language.
    fn line(&mut self, tags: &[&str], language: Option<&str>, text: &str) {
        let language_attribute = match self.binding {
            Binding::Ims11 => "lang",
            _ => "xml:lang",
        };

        self.xml.indent();
        let xml = &mut self.xml.text;
        xml.extend(["<", &tags.join("><")]);
        if let Some(language) = language {
            push_attribute(language_attribute, language, xml);
        }
        xml.push('>');

        push_text(text, xml);

        for tag in tags.iter().rev() {
            xml.extend(["</", tag, ">"]);
        }
        xml.push('\n');
    }
}

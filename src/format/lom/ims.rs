//! Records in the IMS bindings. They must have been made to fit first.

use super::binding::Ims;
use super::write::Xml;
use crate::edit::own_extension::{OWN_NAMESPACE, OWN_PREFIX};
use crate::model::{Binding, Element, Node, Record, Shape, Value};
use crate::syntax::xml::write::{push_attribute, push_declaration, push_text};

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
    /// `lower` are the taxa that go inside this one.
    fn node(&mut self, node: &Node, lower: &[&Node]) {
        let element = node.element;
        let Some(name) = element.spelling(self.binding) else {
            return self.children(node);
        };
        let name = if element.is_own() {
            format!("{OWN_PREFIX}:{name}")
        } else {
            name.to_owned()
        };
        self.xml.indent();
        self.xml.text.extend(["<", &name]);
        self.attributes(node);
        self.xml.text.push('>');
        if self.ims.as_text.contains(&element)
            || (element.shape() == Shape::Plain && !self.ims.as_string.contains(&element))
        {
            node.values
                .iter()
                .for_each(|value| push_text(&value.text, &mut self.xml.text));
        } else {
            self.xml.open_block();
            self.values(node);
            self.children(node);
            lower
                .split_first()
                .into_iter()
                .for_each(|(next, rest)| self.node(next, rest));
            self.xml.foreign_content(node, false);
            self.xml.close_block();
        }
        self.xml.text.extend(["</", &name, ">\n"]);
    }

    fn attributes(&mut self, node: &Node) {
        let text = &mut self.xml.text;
        match node.element.parent() {
            None => push_declaration("", &self.ims.namespace, text),
            Some(parent) if node.element.is_own() && !parent.is_own() => {
                push_declaration(OWN_PREFIX, OWN_NAMESPACE, text)
            }
            Some(_) => {}
        }
        for child in node
            .children
            .iter()
            .filter(|child| child.element.is_attribute())
        {
            child
                .values
                .iter()
                .for_each(|value| push_attribute(child.element.xml_name(), &value.text, text));
        }
    }

    fn children(&mut self, node: &Node) {
        let mut elements = node.element.children().to_vec();
        elements.sort_by_key(|element| !self.ims.first.contains(element));
        for element in elements {
            let instances: Vec<&Node> = node.children_of(element).collect();
            match (instances.split_first(), element, self.binding) {
                (None, ..) if self.ims.required.contains(&element) => {
                    self.node(&Node::new(element), &[])
                }
                (Some((first, lower)), Element::TAXON, Binding::Ims12) => self.node(first, lower),
                (Some(_), Element::FORMAT, Binding::Ims11) => {
                    let values = instances
                        .iter()
                        .flat_map(|format| format.values.clone())
                        .collect();
                    self.node(
                        &Node {
                            values,
                            ..Node::new(element)
                        },
                        &[],
                    );
                }
                _ => instances
                    .into_iter()
                    .for_each(|instance| self.node(instance, &[])),
            }
        }
    }

    fn values(&mut self, node: &Node) {
        let (shape, empty) = (node.element.shape(), [Value::default()]);
        // The schema wants something in each of these, if only an empty string.
        let values = if node.values.is_empty() && matches!(shape, Shape::Term | Shape::Plain) {
            &empty[..]
        } else {
            &node.values
        };
        for Value { text, qualifier } in values {
            match (shape, self.binding) {
                (Shape::Entity, _) => self.line(&["vcard"], None, text),
                (Shape::Timed, _) => self.line(&["datetime"], None, text),
                (Shape::Strings, _) => self.line(&["langstring"], qualifier.as_deref(), text),
                (Shape::Term, Binding::Ims12) => {
                    self.line(
                        &["source", "langstring"],
                        Some("x-none"),
                        qualifier.as_deref().unwrap_or(""),
                    );
                    self.line(&["value", "langstring"], Some("x-none"), text);
                }
                (_, binding) => self.line(
                    &["langstring"],
                    (binding == Binding::Ims12).then_some("x-none"),
                    text,
                ),
            }
        }
    }

    /// `text` within each of `tags`, of which the last has the language.
    fn line(&mut self, tags: &[&str], language: Option<&str>, text: &str) {
        self.xml.indent();
        let xml = &mut self.xml.text;
        xml.extend(["<", &tags.join("><")]);
        language.inspect(|tag| {
            push_attribute(
                if self.binding == Binding::Ims11 {
                    "lang"
                } else {
                    "xml:lang"
                },
                tag,
                xml,
            )
        });
        xml.push('>');
        push_text(text, xml);
        tags.iter()
            .rev()
            .for_each(|tag| xml.extend(["</", tag, ">"]));
        xml.push('\n');
    }
}

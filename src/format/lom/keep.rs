//! Keeping the elements, attributes and text that LOM has no place for.

use super::attributes::Attributes;
use crate::model::{Anchor, Extension, ExtensionKind, Node, Note};
use crate::syntax::xml::{self, Attribute, XmlElement};

pub(super) fn keep_element(xml: &XmlElement, node: &mut Node) {
    if !is_filler(xml) {
        node.extensions.push(extension(xml));
    }
}

/// Whether this is the empty `extension` that IMS 1.1 editors write in every container.
pub(crate) fn is_filler(xml: &XmlElement) -> bool {
    xml.is_named("extension") && xml.attributes.is_empty() && !xml.has_elements() && !xml.has_text()
}

/// An element, whole, as an extension.
pub(crate) fn extension(xml: &XmlElement) -> Extension {
    Extension {
        kind: ExtensionKind::Element,
        anchor: Anchor::Node,
        namespace: xml.namespace.to_string(),
        name: xml.name.to_owned(),
        content: xml::write::fragment(xml),
    }
}

/// Keeps attributes of another format's element on the node that was made of it.
pub(crate) fn keep_attributes<'x>(
    attributes: impl Iterator<Item = &'x Attribute<'x>>,
    node: &mut Node,
    notes: &mut Vec<Note>,
) {
    let mut kept = Attributes::default();
    for attribute in attributes {
        kept.add(Anchor::Node, attribute);
    }

    kept.keep(node, notes);
    put_in_order(node);
}

/// Keeps any text that is where only elements belong.
pub(crate) fn keep_stray_text(xml: &XmlElement, node: &mut Node) {
    if xml.has_text() {
        node.extensions.push(Extension::text(xml.text()));
    }
}

/// Puts a node's children and extensions in the order that a record keeps them.
pub(crate) fn put_in_order(node: &mut Node) {
    node.children.sort_by_key(|child| child.element);
    node.extensions
        .sort_by_key(|extension| (extension.kind, extension.anchor));
}

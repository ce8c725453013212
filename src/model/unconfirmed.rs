//! The mark on a class that lomcat has proposed and no person has accepted. It is an attribute of
//! the taxon path, so that it is undone, exported and imported with the record.

use super::{Anchor, Element, Extension, ExtensionKind, Node, OWN_NAMESPACE, Record};

const NAME: &str = "lomcat:unconfirmed";

/// The mark holds the estimated chance that the class is right.
pub(crate) fn mark(path: &mut Node, confidence: f32) {
    unmark(path);

    let attribute = Extension {
        kind: ExtensionKind::Attribute,
        anchor: Anchor::Node,
        namespace: OWN_NAMESPACE.to_owned(),
        name: NAME.to_owned(),
        content: format!("{confidence:.2}"),
    };
    path.extensions.insert(0, attribute);
}

pub(crate) fn unmark(path: &mut Node) {
    path.extensions.retain(|extension| !is_mark(extension));
}

pub(crate) fn is_marked(path: &Node) -> bool {
    path.extensions.iter().any(is_mark)
}

pub(crate) fn is_in(record: &Record) -> bool {
    let paths = record.root.find(Element::TAXON_PATH);
    paths.into_iter().any(is_marked)
}

pub(crate) fn is_mark(extension: &Extension) -> bool {
    extension.name == NAME && extension.namespace == OWN_NAMESPACE
}

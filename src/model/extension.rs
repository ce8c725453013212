//! What a record holds that the element table has no place for. It is kept, shown and written
//! back.

/// The namespace of the extensions that lomcat makes itself.
pub(crate) const OWN_NAMESPACE: &str = "urn:x-lomcat:1";

/// An element, an attribute or a text that is kept as it was written.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Extension {
    pub(crate) kind: ExtensionKind,
    pub(crate) anchor: Anchor,
    /// The namespace, which is empty if there is none.
    pub(crate) namespace: String,
    /// The name with its prefix, as it was written.
    pub(crate) name: String,
    /// For an element, XML that declares every namespace it uses; otherwise text.
    pub(crate) content: String,
}

/// The kinds of extension, in the order that a node keeps them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum ExtensionKind {
    Attribute,
    /// Text where LOM expects only elements.
    Text,
    Element,
}

/// The part of its node that an attribute was written on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Anchor {
    Node,
    /// The source of the term at this position.
    Source(usize),
    /// The value at this position.
    Value(usize),
}

impl Extension {
    pub(crate) fn text(content: String) -> Self {
        Self {
            kind: ExtensionKind::Text,
            anchor: Anchor::Node,
            namespace: String::new(),
            name: String::new(),
            content,
        }
    }
}

impl ExtensionKind {
    pub(crate) const ALL: [Self; 3] = [Self::Element, Self::Attribute, Self::Text];

    pub(crate) fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|kind| kind.name() == name)
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Element => "element",
            Self::Attribute => "attribute",
            Self::Text => "text",
        }
    }
}

impl Anchor {
    /// The kind of part, and its position.
    pub(crate) fn parts(self) -> (&'static str, usize) {
        match self {
            Self::Node => ("node", 0),
            Self::Source(position) => ("source", position),
            Self::Value(position) => ("value", position),
        }
    }

    pub(crate) fn from_parts(name: &str, position: usize) -> Option<Self> {
        [Self::Node, Self::Source(position), Self::Value(position)]
            .into_iter()
            .find(|anchor| anchor.parts().0 == name)
    }
}

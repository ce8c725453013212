//! One element with everything in it, borrowed from the text.

use std::borrow::Cow;
use std::rc::Rc;

use super::scope::UNBOUND;
use super::{split_name, trim};

/// An element, with its namespaces resolved and its references expanded.
pub(crate) struct XmlElement<'a> {
    /// The name with its prefix.
    pub(crate) name: &'a str,
    pub(crate) local_name: &'a str,
    pub(crate) namespace: Rc<str>,
    /// The attributes, without those that declare namespaces.
    pub(crate) attributes: Vec<Attribute<'a>>,
    pub(crate) content: Vec<Content<'a>>,
    /// The offset of the start tag.
    pub(crate) offset: usize,
    /// The offset just after the end tag.
    pub(crate) end: usize,
}

/// An attribute, with its namespace resolved.
#[derive(Clone)]
pub(crate) struct Attribute<'a> {
    /// The name with its prefix.
    pub(crate) name: &'a str,
    /// An attribute without a prefix has no namespace.
    pub(crate) namespace: Option<Rc<str>>,
    pub(crate) value: Cow<'a, str>,
    /// The value of `xsi:type` has a prefix too, and this is its namespace.
    pub(crate) value_namespace: Option<Rc<str>>,
}

/// One of the things that an element holds.
pub(crate) enum Content<'a> {
    Element(XmlElement<'a>),
    Text(Cow<'a, str>),
}

impl XmlElement<'_> {
    /// Whether this is its local name, in any case.
    pub(crate) fn is_named(&self, name: &str) -> bool {
        self.local_name.eq_ignore_ascii_case(name)
    }

    /// Whether it is in a namespace that the document declares.
    pub(crate) fn has_declared_namespace(&self) -> bool {
        !self.namespace.is_empty() && !self.namespace.starts_with(UNBOUND)
    }

    pub(crate) fn elements(&self) -> impl Iterator<Item = &Self> {
        self.content.iter().filter_map(|content| match content {
            Content::Element(element) => Some(element),
            Content::Text(_) => None,
        })
    }

    pub(crate) fn has_elements(&self) -> bool {
        self.elements().next().is_some()
    }

    pub(crate) fn texts(&self) -> impl Iterator<Item = &str> {
        self.content.iter().filter_map(|content| match content {
            Content::Text(text) => Some(text.as_ref()),
            Content::Element(_) => None,
        })
    }

    /// Whether any text other than white space is directly inside.
    pub(crate) fn has_text(&self) -> bool {
        self.texts().any(|text| !trim(text).is_empty())
    }

    /// The text directly inside, trimmed.
    pub(crate) fn text(&self) -> String {
        let text: String = self.texts().collect();
        trim(&text).to_owned()
    }

    /// The trimmed value of the attribute that has this name and prefix.
    pub(crate) fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes
            .iter()
            .find(|attribute| attribute.name == name)
            .map(Attribute::text)
    }
}

impl<'a> Attribute<'a> {
    /// An attribute that no document wrote.
    pub(crate) fn new(name: &'a str, namespace: Option<&str>, value: &str) -> Self {
        Self {
            name,
            namespace: namespace.map(Rc::from),
            value: Cow::Owned(value.to_owned()),
            value_namespace: None,
        }
    }

    pub(crate) fn local_name(&self) -> &'a str {
        split_name(self.name).1
    }

    pub(crate) fn namespace(&self) -> &str {
        self.namespace.as_deref().unwrap_or("")
    }

    /// The value, trimmed.
    pub(crate) fn text(&self) -> &str {
        trim(&self.value)
    }
}

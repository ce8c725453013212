//! Attributes that LOM has no place for, kept in such a way that they can all be written back.

use std::borrow::Cow;

use foldhash::{HashMap, HashMapExt};

use crate::model::{Anchor, Extension, ExtensionKind, Node, Note, NoteKind};
use crate::own_extension::{OWN_NAMESPACE, OWN_PREFIX};
use crate::syntax::xml::{self, Attribute, XML_NAMESPACE, XSI_NAMESPACE};

/// IMS's tag for text that is in no language.
pub(super) const NO_LANGUAGE: &str = "x-none";

/// The attributes that one node is to keep, each with the part of the node that it was on.
#[derive(Default)]
pub(super) struct Attributes<'x>(Vec<(Anchor, Cow<'x, Attribute<'x>>)>);

/// The namespace of each prefix that a node's attributes use.
struct Prefixes<'a>(HashMap<String, &'a str>);

pub(super) fn is_language(attribute: &Attribute) -> bool {
    ["language", "xml:lang", "lang"]
        .iter()
        .any(|name| attribute.name.eq_ignore_ascii_case(name))
}

/// Whether an attribute says something, rather than telling a parser how to read the source.
pub(crate) fn is_worth_keeping(attribute: &Attribute) -> bool {
    let is_plumbing = attribute.namespace() == XSI_NAMESPACE
        || attribute.name == "uniqueElementName"
        || (is_language(attribute) && attribute.text().eq_ignore_ascii_case(NO_LANGUAGE));

    !is_plumbing && !attribute.text().is_empty()
}

impl<'x> Attributes<'x> {
    pub(super) fn add(&mut self, anchor: Anchor, attribute: &'x Attribute) {
        if is_worth_keeping(attribute) {
            self.0.push((anchor, Cow::Borrowed(attribute)));
        }
    }

    /// Adds the language of a value that LOM gives none, such as a term.
    pub(super) fn add_language(&mut self, anchor: Anchor, language: &str) {
        if language == NO_LANGUAGE {
            return;
        }

        let attribute = Attribute::new("xml:lang", Some(XML_NAMESPACE), language);
        self.0.push((anchor, Cow::Owned(attribute)));
    }

    /// Makes them extensions of `node`. Several tags of the source can become one node, so their
    /// names and prefixes can clash.
    pub(super) fn keep(self, node: &mut Node, notes: &mut Vec<Note>) {
        if self.0.is_empty() {
            return;
        }

        let mut first_values = HashMap::new();
        let mut prefixes = Prefixes::new();

        for (anchor, attribute) in &self.0 {
            let value = attribute.text();
            let identity = (*anchor, attribute.namespace(), attribute.local_name());

            match first_values.get(&identity) {
                Some(first) if *first == value => {}
                Some(_) => notes.push(Note::new(
                    NoteKind::Repaired,
                    node.element,
                    format!("{}=\"{value}\"", attribute.name),
                    "a second attribute of this name has no place on the element",
                )),
                None => {
                    first_values.insert(identity, value);
                    node.extensions.push(Extension {
                        kind: ExtensionKind::Attribute,
                        anchor: *anchor,
                        namespace: attribute.namespace().to_owned(),
                        name: prefixes.name_for(attribute),
                        content: value.to_owned(),
                    });
                }
            }
        }
    }
}

impl<'a> Prefixes<'a> {
    fn new() -> Self {
        Self(HashMap::from_iter([(OWN_PREFIX.to_owned(), OWN_NAMESPACE)]))
    }

    /// The attribute's name, with a new prefix if its own is taken by another namespace.
    fn name_for(&mut self, attribute: &'a Attribute) -> String {
        let (prefix, local_name) = xml::split_name(attribute.name);
        let namespace = attribute.namespace();

        let owner = *self.0.entry(prefix.to_owned()).or_insert(namespace);
        if owner == namespace {
            return attribute.name.to_owned();
        }

        let new_prefix = format!("{prefix}_{}", self.0.len());
        let name = format!("{new_prefix}:{local_name}");
        self.0.insert(new_prefix, namespace);
        name
    }
}

//! Attributes that LOM has no place for, kept in such a way that they can all be written back.

use std::borrow::Cow;

use foldhash::{HashMap, HashMapExt};

use crate::edit::own_extension::{OWN_NAMESPACE, OWN_PREFIX};
use crate::model::{Anchor, Extension, ExtensionKind, Node, Note, NoteKind};
use crate::syntax::xml::{self, Attribute, XML_NAMESPACE, XSI_NAMESPACE};

#[derive(Default)]
pub(super) struct Attributes<'x>(Vec<(Anchor, Cow<'x, Attribute<'x>>)>);

pub(super) fn is_language(attribute: &Attribute) -> bool {
    ["language", "xml:lang", "lang"]
        .iter()
        .any(|name| attribute.name.eq_ignore_ascii_case(name))
}

impl<'x> Attributes<'x> {
    pub(super) fn add(&mut self, anchor: Anchor, attribute: &'x Attribute) {
        let value = xml::trim(&attribute.value);
        // These tell a parser how to read the source, and say nothing about the resource.
        let is_plumbing = attribute.namespace() == XSI_NAMESPACE
            || attribute.name == "uniqueElementName"
            || (is_language(attribute) && value.eq_ignore_ascii_case("x-none"));
        if !is_plumbing && !value.is_empty() {
            self.0.push((anchor, Cow::Borrowed(attribute)));
        }
    }

    /// The language of a value that LOM gives none, such as a term.
    pub(super) fn add_language(&mut self, anchor: Anchor, language: &str) {
        let (namespace, value) = (Some(XML_NAMESPACE.into()), language.to_owned().into());
        let attribute = Attribute {
            name: "xml:lang",
            namespace,
            value,
            value_namespace: None,
        };
        self.0
            .extend((language != "x-none").then_some((anchor, Cow::Owned(attribute))));
    }

    /// Several tags of the source can become one, so names and prefixes can clash.
    pub(super) fn keep(self, node: &mut Node, notes: &mut Vec<Note>) {
        if self.0.is_empty() {
            return;
        }
        let mut values: HashMap<(Anchor, &str, &str), &str> = HashMap::new();
        let mut prefixes: HashMap<String, &str> =
            HashMap::from_iter([(OWN_PREFIX.to_owned(), OWN_NAMESPACE)]);
        for &(anchor, ref attribute) in &self.0 {
            let (namespace, value) = (attribute.namespace(), xml::trim(&attribute.value));
            if let Some(first) = values.get(&(anchor, namespace, attribute.local_name())) {
                let original = format!("{}=\"{value}\"", attribute.name);
                let message = "a second attribute of this name has no place on the element";
                notes.extend(
                    (*first != value)
                        .then(|| Note::new(NoteKind::Repaired, node.element, original, message)),
                );
                continue;
            }
            values.insert((anchor, namespace, attribute.local_name()), value);
            let mut prefix = xml::split_name(attribute.name).0.to_owned();
            if *prefixes.entry(prefix.clone()).or_insert(namespace) != namespace {
                prefix = format!("{prefix}_{}", prefixes.len());
                prefixes.insert(prefix.clone(), namespace);
            }
            let name = if prefix.is_empty() {
                attribute.name.to_owned()
            } else {
                format!("{prefix}:{}", attribute.local_name())
            };
            let (namespace, content) = (namespace.to_owned(), value.to_owned());
            node.extensions.push(Extension {
                kind: ExtensionKind::Attribute,
                anchor,
                namespace,
                name,
                content,
            });
        }
    }
}

//! The namespaces in force at a point in a document.

use std::rc::Rc;

use super::XML_NAMESPACE;

/// A prefix that is used but never declared is given a namespace, so that it can be written back as good XML.
const UNBOUND: &str = "urn:x-lomcat:unbound:";

/// Prefixes with their namespaces, innermost last. The default namespace has the empty prefix.
#[derive(Clone)]
pub(crate) struct Scope(Vec<(Rc<str>, Rc<str>)>);

impl Default for Scope {
    fn default() -> Self {
        Self(vec![
            ("xml".into(), XML_NAMESPACE.into()),
            ("".into(), "".into()),
        ])
    }
}

impl Scope {
    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    /// Forgets what was declared since the scope had this length.
    pub(crate) fn truncate(&mut self, length: usize) {
        self.0.truncate(length);
    }

    pub(crate) fn declare(&mut self, prefix: &str, namespace: &str) {
        self.0.push((prefix.into(), namespace.into()));
    }

    pub(crate) fn declared(&self, prefix: &str) -> Option<&Rc<str>> {
        // Comparing two empty strings calls memcmp on a dangling pointer, which some processors take very long over.
        let is_it = |known: &str| {
            if prefix.is_empty() {
                known.is_empty()
            } else {
                known == prefix
            }
        };
        self.0
            .iter()
            .rev()
            .find(|(known, _)| is_it(known))
            .map(|(_, namespace)| namespace)
    }

    pub(crate) fn resolve(&self, prefix: &str) -> Rc<str> {
        self.declared(prefix)
            .cloned()
            .unwrap_or_else(|| format!("{UNBOUND}{prefix}").into())
    }
}

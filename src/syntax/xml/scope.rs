//! The namespaces in force at a point in a document.

use std::rc::Rc;

use super::XML_NAMESPACE;

/// A prefix that is used but never declared is given a namespace that starts with this, so that it
/// can be written back as good XML.
pub(super) const UNBOUND: &str = "urn:x-lomcat:unbound:";

/// The declarations that are in force, innermost last.
#[derive(Clone)]
pub(crate) struct Scope(Vec<Declaration>);

/// A prefix and its namespace. The default namespace has the empty prefix.
#[derive(Clone)]
struct Declaration {
    prefix: Rc<str>,
    namespace: Rc<str>,
}

impl Default for Scope {
    fn default() -> Self {
        let mut scope = Self(Vec::new());
        scope.declare("xml", XML_NAMESPACE);
        scope.declare("", "");
        scope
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
        self.0.push(Declaration {
            prefix: prefix.into(),
            namespace: namespace.into(),
        });
    }

    /// The namespace of a prefix, if it has been declared.
    pub(crate) fn declared(&self, prefix: &str) -> Option<&Rc<str>> {
        // Comparing two empty strings calls memcmp on a dangling pointer, which is very slow on
        // some processors.
        let has_prefix = |declaration: &&Declaration| {
            if prefix.is_empty() {
                declaration.prefix.is_empty()
            } else {
                *declaration.prefix == *prefix
            }
        };

        let declaration = self.0.iter().rfind(has_prefix)?;
        Some(&declaration.namespace)
    }

    /// The namespace of a prefix, which is made up if it has not been declared.
    pub(crate) fn resolve(&self, prefix: &str) -> Rc<str> {
        match self.declared(prefix) {
            Some(namespace) => Rc::clone(namespace),
            None => format!("{UNBOUND}{prefix}").into(),
        }
    }
}

//! Relative addresses, resolved as RFC 3986 says.

use std::rc::Rc;

use oxiri::Iri;

/// The address that relative ones start from. Without one, they stay as they are written.
#[derive(Clone, Default)]
pub(crate) struct Base(Option<Rc<Iri<String>>>);

impl Base {
    /// The base that a declaration sets. The declared address may itself be relative to this one.
    pub(crate) fn within(&self, declared: &str) -> Self {
        let address = self.resolve(declared);
        if !is_absolute(&address) {
            return Self::default();
        }
        Self(Some(Rc::new(Iri::parse_unchecked(address))))
    }

    pub(crate) fn address(&self) -> Option<&str> {
        self.0.as_deref().map(Iri::as_str)
    }

    /// An address in full. One that is absolute already keeps its exact spelling.
    pub(crate) fn resolve(&self, address: &str) -> String {
        let address = address.trim_ascii();
        let is_relative = !is_absolute(address) && !address.starts_with("_:");

        match &self.0 {
            Some(base) if is_relative => base.resolve_unchecked(address).into_inner(),
            _ => address.to_owned(),
        }
    }
}

/// Whether an address starts with a scheme.
pub(crate) fn is_absolute(address: &str) -> bool {
    let Some((scheme, _)) = address.split_once(':') else {
        return false;
    };

    scheme.starts_with(|first: char| first.is_ascii_alphabetic())
        && scheme
            .bytes()
            .all(|byte| byte.is_ascii_alphanumeric() || b"+-.".contains(&byte))
}

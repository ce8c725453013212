//! Whether a record's status lets it be published.

use super::{Element, Record};
use crate::text::words;

const STATUS: Element = Element::numbered("2.2");

impl Record {
    /// Whether it may be published.
    pub(crate) fn is_public(&self) -> bool {
        // A term may be given as an address.
        let is_private = |term: &str| {
            ["draft", "unavailable"]
                .iter()
                .any(|private| words::key(term).ends_with(private))
        };
        !self
            .root
            .values_of(STATUS)
            .any(|status| is_private(&status.text))
    }
}

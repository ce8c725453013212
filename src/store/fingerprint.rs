//! Hashes by which an import finds the records that an incoming one may be. Catalogues store them,
//! so changing a recipe takes a migration.

use xxhash_rust::xxh3::xxh3_64;

use super::Prepared;
use crate::model::identity::{Identifier, Identity};
use crate::model::{Digest, Origin};

/// A hash of something that a record is known by. A record that has it is only a candidate.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Fingerprint(pub(super) i64);

impl Fingerprint {
    pub(crate) fn of_digest(digest: Digest) -> Self {
        Self(u128::from_be_bytes(digest.0) as i64)
    }

    pub(crate) fn of_oai_identifier(identifier: &str) -> Self {
        Self::of(&["oai", identifier])
    }

    /// `element` keeps 1.1 apart from 3.1.
    pub(crate) fn of_identifier(element: &str, identifier: &Identifier) -> Self {
        Self::of(&[element, &identifier.key])
    }

    /// An identifier with each title. A placeholder or a book's ISBN may be on any number of
    /// records, but on few with one title.
    pub(crate) fn of_titled(
        element: &str,
        identifier: &Identifier,
        identity: &Identity,
    ) -> impl Iterator<Item = Self> {
        let titles = identity.titles.iter();
        titles.map(move |title| Self::of(&[element, &identifier.key, title]))
    }

    /// A source with each title, and with each location.
    pub(crate) fn of_description(source: &str, identity: &Identity) -> impl Iterator<Item = Self> {
        let texts = identity.titles.iter().chain(&identity.locations);
        texts.map(move |text| Self::of(&["source", source, text]))
    }

    /// This finds a record that has no identifier, whatever its source is called by now.
    pub(crate) fn of_title_and_location(identity: &Identity) -> Option<Self> {
        if identity.has_identifier() {
            return None;
        }

        let title = identity.titles.first()?;
        let location = identity.locations.first()?;
        Some(Self::of(&["described", title, location]))
    }

    pub(super) fn all_of_identifiers(identity: &Identity) -> Vec<Self> {
        let mut all = Vec::new();

        for (element, identifiers) in identity.by_element() {
            for identifier in identifiers {
                all.push(Self::of_identifier(element, identifier));
                if !identifier.names_one_resource() {
                    all.extend(Self::of_titled(element, identifier, identity));
                }
            }
        }
        all
    }

    /// What a record is known by, wherever it came from.
    pub(super) fn all_of_content(prepared: &Prepared) -> Vec<Self> {
        let mut all = Self::all_of_identifiers(&prepared.identity);
        all.push(Self::of_digest(prepared.digest));
        all.extend(Self::of_title_and_location(&prepared.identity));
        all
    }

    /// What a record is also known by, because of where it came from.
    pub(super) fn all_of_origin(origin: &Origin, prepared: &Prepared) -> Vec<Self> {
        let mut all = Vec::new();

        if origin.digest != prepared.digest {
            all.push(Self::of_digest(origin.digest));
        }
        if let Some(identifier) = &origin.oai_identifier {
            all.push(Self::of_oai_identifier(identifier));
        }
        if let Some(source) = &origin.source
            && !prepared.identity.has_identifier()
        {
            all.extend(Self::of_description(source, &prepared.identity));
        }
        all
    }

    fn of(parts: &[&str]) -> Self {
        Self(xxh3_64(parts.join("\0").as_bytes()) as i64)
    }
}

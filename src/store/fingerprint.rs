//! Hashes by which import finds the records that an incoming one may be. Catalogues store them.

use xxhash_rust::xxh3::xxh3_64;

use super::Prepared;
use crate::model::identity::{Identifier, Identity};
use crate::model::{Digest, Origin};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Fingerprint(pub(super) i64);

impl Fingerprint {
    fn of(parts: &[&str]) -> Self {
        Self(xxh3_64(parts.join("\0").as_bytes()) as i64)
    }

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

    /// A placeholder may be on any number of records, but on few with one title.
    pub(crate) fn of_titled(
        element: &str,
        identifier: &Identifier,
        identity: &Identity,
    ) -> impl Iterator<Item = Self> {
        identity
            .titles
            .iter()
            .map(move |title| Self::of(&[element, &identifier.key, title]))
    }

    pub(crate) fn of_description(source: &str, identity: &Identity) -> impl Iterator<Item = Self> {
        identity
            .titles
            .iter()
            .chain(&identity.locations)
            .map(move |text| Self::of(&["source", source, text]))
    }

    pub(super) fn all_of_content(prepared: &Prepared) -> Vec<Self> {
        let mut all = vec![Self::of_digest(prepared.digest)];
        for (element, identifiers) in prepared.identity.by_element() {
            all.extend(
                identifiers
                    .iter()
                    .map(|identifier| Self::of_identifier(element, identifier)),
            );
            let local = identifiers
                .iter()
                .filter(|identifier| !identifier.is_global);
            all.extend(
                local.flat_map(|identifier| {
                    Self::of_titled(element, identifier, &prepared.identity)
                }),
            );
        }
        all
    }

    pub(super) fn all_of_origin(origin: &Origin, prepared: &Prepared) -> Vec<Self> {
        let digest = Some(origin.digest)
            .filter(|digest| *digest != prepared.digest)
            .map(Self::of_digest);
        let source = origin
            .source
            .as_deref()
            .filter(|_| !prepared.identity.has_identifier());
        let described = source
            .into_iter()
            .flat_map(|source| Self::of_description(source, &prepared.identity));
        digest
            .into_iter()
            .chain(
                origin
                    .oai_identifier
                    .as_deref()
                    .map(Self::of_oai_identifier),
            )
            .chain(described)
            .collect()
    }
}

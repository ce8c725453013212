//! The ways of recognising a record, and how much each of them proves.

use std::sync::Arc;

use super::Candidate;
use super::likeness::{are_alike, differ_in_one_field};
use super::sources::{self, FormerName, Past};
use crate::catalogue::intake::Arrival;
use crate::catalogue::store::Fingerprint;
use crate::error::Result;
use crate::model::Origin;
use crate::model::identity::{Identifier, Identity};
use crate::text::phrase;

/// One way of recognising a record.
pub(super) enum MatchKey {
    OaiIdentifier(String),
    /// The identifiers at this position of [`Identity::by_element`].
    Identifiers(usize),
    /// A title or a location, within the incoming record's own source.
    Source(Arc<str>),
    /// The same, within what that source was called before.
    FormerSource(FormerName),
    /// A title together with a location, in any source.
    TitleAndLocation,
}

/// A fingerprint to look up.
pub(super) struct Probe {
    pub(super) fingerprint: Fingerprint,
    /// Whether a record that has it is a candidate, rather than only worth a warning.
    pub(super) finds_candidates: bool,
}

/// What a key says of one candidate.
pub(super) enum Fit {
    Same,
    /// It is taken for another resource, for a reason that a person should hear.
    Doubtful(String),
    Unrelated,
}

impl MatchKey {
    /// The keys for an incoming record, strongest first. Without a past, only identifiers count.
    pub(super) fn all(arrival: &Arrival, past: Option<&Past>) -> Vec<Self> {
        let mut keys = Vec::new();
        if let Some(identifier) = &arrival.origin.oai_identifier {
            keys.push(Self::OaiIdentifier(identifier.clone()));
        }

        let by_element = arrival.prepared.identity.by_element();
        for (rank, (_, identifiers)) in by_element.iter().enumerate() {
            if !identifiers.is_empty() {
                keys.push(Self::Identifiers(rank));
            }
        }

        let Some(past) = past else {
            return keys;
        };
        if let Some(source) = &arrival.origin.source
            && past.is_known
        {
            keys.push(Self::Source(source.clone()));
        }
        keys.extend(past.former_names.iter().cloned().map(Self::FormerSource));
        keys.push(Self::TitleAndLocation);
        keys
    }

    pub(super) fn probes(&self, identity: &Identity) -> Vec<Probe> {
        let finding = |fingerprint| Probe {
            fingerprint,
            finds_candidates: true,
        };

        match self {
            Self::OaiIdentifier(identifier) => {
                vec![finding(Fingerprint::of_oai_identifier(identifier))]
            }
            Self::Identifiers(rank) => {
                let (element, identifiers) = identity.by_element()[*rank];
                let mut probes = Vec::new();
                for identifier in identifiers {
                    probes.push(Probe {
                        fingerprint: Fingerprint::of_identifier(element, identifier),
                        finds_candidates: identifier.is_global,
                    });
                    if !identifier.names_one_resource() {
                        let titled = Fingerprint::of_titled(element, identifier, identity);
                        probes.extend(titled.map(finding));
                    }
                }
                probes
            }
            Self::Source(path) | Self::FormerSource(FormerName { path, .. }) => {
                let described = Fingerprint::of_description(path, identity);
                described.map(finding).collect()
            }
            Self::TitleAndLocation => {
                Vec::from_iter(Fingerprint::of_title_and_location(identity).map(finding))
            }
        }
    }

    /// Whether the incoming record could follow this origin, going by this key.
    pub(super) fn allows(&self, origin: &Origin) -> bool {
        match self {
            Self::OaiIdentifier(identifier) => origin.oai_identifier.as_ref() == Some(identifier),
            Self::Source(path) | Self::FormerSource(FormerName { path, .. }) => {
                origin.source.as_ref() == Some(path)
            }
            Self::Identifiers(_) | Self::TitleAndLocation => true,
        }
    }

    /// Whether two records of one import that share this key are worth a warning.
    pub(super) fn is_identifier(&self) -> bool {
        matches!(self, Self::OaiIdentifier(_) | Self::Identifiers(_))
    }

    /// A fingerprint outlives what it was taken from, so each candidate must be confirmed.
    /// `is_common` says that other records have the key too.
    pub(super) fn fit(
        &self,
        candidate: &Candidate,
        arrival: &Arrival,
        is_common: bool,
    ) -> Result<Fit> {
        let incoming = &arrival.prepared.identity;
        let shares_description =
            candidate.is_or_was(|own| incoming.shares_title(own) || incoming.shares_location(own));
        let is_from_source = candidate.origin.is_some() && shares_description;

        match self {
            Self::OaiIdentifier(_) if candidate.origin.is_none() => Ok(Fit::Unrelated),
            Self::OaiIdentifier(_) => Ok(self.unless_contradicted(candidate, incoming)),
            Self::Identifiers(rank) => self.fit_by_identifiers(*rank, candidate, arrival),
            Self::TitleAndLocation => fit_by_title_and_location(candidate, arrival),

            Self::Source(_) | Self::FormerSource(_) if !is_from_source => Ok(Fit::Unrelated),
            Self::Source(_) | Self::FormerSource(FormerName { is_gone: true, .. }) => {
                fit_within_source(candidate, arrival, is_common)
            }
            Self::FormerSource(_) => fit_within_copy(candidate, arrival),
        }
    }

    /// What the incoming record shares with others, for a warning.
    pub(super) fn name(&self, identity: &Identity) -> String {
        match self {
            Self::OaiIdentifier(identifier) => {
                format!("the OAI identifier {}", phrase::quoted(identifier))
            }
            Self::Identifiers(rank) => match identity.by_element()[*rank].1 {
                [only] => format!("the identifier {}", phrase::quoted(&only.entry)),
                _ => "an identifier".to_owned(),
            },
            Self::Source(_) | Self::FormerSource(_) => {
                "its source and its title or location".to_owned()
            }
            Self::TitleAndLocation => "its title and location".to_owned(),
        }
    }

    fn fit_by_identifiers(
        &self,
        rank: usize,
        candidate: &Candidate,
        arrival: &Arrival,
    ) -> Result<Fit> {
        let incoming = &arrival.prepared.identity;
        let identifiers = incoming.by_element()[rank].1;
        let is_shared = |identifier: &&Identifier| {
            candidate.is_or_was(|own| {
                let mut own = own.by_element()[rank].1.iter();
                own.any(|other| other.key == identifier.key)
            })
        };
        let shared: Vec<&Identifier> = identifiers.iter().filter(is_shared).collect();
        let shares_title = candidate.is_or_was(|own| incoming.shares_title(own));

        if shared.iter().any(|one| one.names_one_resource()) {
            return Ok(self.unless_contradicted(candidate, incoming));
        }
        let Some(publication) = shared.iter().find(|one| one.is_global) else {
            let is_same = !shared.is_empty() && shares_title;
            return Ok(if is_same { Fit::Same } else { Fit::Unrelated });
        };

        // Every chapter of a book has its ISBN, so something else must agree too.
        let is_own_source = |origin: &Origin| origin.source == arrival.origin.source;
        let is_retitled = candidate.origin.as_ref().is_some_and(is_own_source)
            && differ_in_one_field(candidate.as_imported(), &arrival.prepared.record()?);
        let has_other_doi = !candidate.is_or_was(|own| !incoming.has_other_doi(own));

        if (shares_title || is_retitled) && !has_other_doi {
            return Ok(Fit::Same);
        }
        Ok(Fit::Doubtful(format!(
            "it shares the identifier {} with record {}, but has another {}",
            phrase::quoted(&publication.entry),
            candidate.id(),
            if shares_title { "DOI" } else { "title" }
        )))
    }

    fn unless_contradicted(&self, candidate: &Candidate, incoming: &Identity) -> Fit {
        if candidate.is_or_was(|own| !incoming.contradicts(own)) {
            return Fit::Same;
        }
        Fit::Doubtful(format!(
            "it shares {} with record {}, but has another title and location",
            self.name(incoming),
            candidate.id()
        ))
    }
}

/// A title such as "Worksheet", or a home page, says little if other rows have it too.
fn fit_within_source(candidate: &Candidate, arrival: &Arrival, is_common: bool) -> Result<Fit> {
    // Two identifiers that differ outweigh a title.
    let has_identifier = Identity::of(candidate.as_imported()).has_identifier();
    if has_identifier && arrival.prepared.identity.has_identifier() {
        return Ok(Fit::Unrelated);
    }
    if !is_common || candidate.is_close_to(arrival) {
        return Ok(Fit::Same);
    }

    if differ_in_one_field(candidate.as_imported(), &arrival.prepared.record()?) {
        Ok(Fit::Same)
    } else {
        Ok(Fit::Unrelated)
    }
}

/// A file that shares some rows with another may be its next version, or a different list.
fn fit_within_copy(candidate: &Candidate, arrival: &Arrival) -> Result<Fit> {
    let incoming = &arrival.prepared.identity;
    let record = arrival.prepared.record()?;
    let imported = candidate.as_imported();

    let is_same = if candidate.is_close_to(arrival) {
        !incoming.locations.is_empty() || are_alike(imported, &record)
    } else {
        differ_in_one_field(imported, &record)
    };
    if is_same {
        return Ok(Fit::Same);
    }
    Ok(from_another_file(candidate, "its title or location"))
}

/// Two providers may each describe one resource, and then neither replaces the other.
fn fit_by_title_and_location(candidate: &Candidate, arrival: &Arrival) -> Result<Fit> {
    let incoming = &arrival.prepared.identity;
    if !candidate.is_or_was(|own| incoming.shares_title(own) && incoming.shares_location(own)) {
        return Ok(Fit::Unrelated);
    }

    if let Some(origin) = &candidate.origin {
        let has_moved = origin.source.as_deref().is_some_and(sources::is_gone);
        if has_moved || are_alike(candidate.as_imported(), &arrival.prepared.record()?) {
            return Ok(Fit::Same);
        }
    }
    Ok(from_another_file(candidate, "its title and location"))
}

fn from_another_file(candidate: &Candidate, shared: &str) -> Fit {
    Fit::Doubtful(format!(
        "it shares {shared} with record {}, but differs and comes from elsewhere",
        candidate.id()
    ))
}

//! Deciding whether an incoming record is new, known already, or a new version of one in the catalogue.

use super::intake::Arrival;
use crate::error::Result;
use crate::model::identity::{Identifier, Identity};
use crate::model::{Origin, RecordId};
use crate::store::{Change, Fingerprint, Stored};
use crate::text::phrase;

/// With more candidates than this, none is examined and none is updated.
const CANDIDATES: u32 = 20;

pub(super) enum Verdict {
    /// With the record's origins.
    Same(RecordId, Vec<Origin>),
    Update(Stored),
    /// It is a version of a record that has been deleted.
    Deleted(Stored),
    /// With a warning, if it could have been taken for another.
    New(Option<String>),
}

/// The records that this import has accounted for. No other incoming record may update them.
pub(super) struct Seen {
    /// A server's own identifiers tell its records apart, on every page and in every harvest.
    is_harvest: bool,
    bits: Vec<u64>,
    is_all: bool,
}

/// One way of recognising a record.
enum MatchKey<'a> {
    OaiIdentifier(&'a str),
    Identifiers(usize),
    Source(&'a str),
}

pub(super) fn verdict(change: &mut Change, seen: &Seen, arrival: &Arrival) -> Result<Verdict> {
    let deleted = match same(change, arrival)? {
        Some((id, true, origins)) => return Ok(Verdict::Same(id, origins)),
        found => found.map(|(id, ..)| id),
    };
    let mut warning = None;
    for clue in MatchKey::all(arrival).filter(|clue| {
        deleted.is_none() && !(seen.is_harvest && matches!(clue, MatchKey::Source(_)))
    }) {
        match clue.follow(change, seen, arrival)? {
            Verdict::New(doubt) => warning = warning.or(doubt),
            found => return Ok(found),
        }
    }
    deleted.map_or(Ok(Verdict::New(warning)), |id| {
        change.stored(id).map(Verdict::Deleted)
    })
}

/// Whether a record was merged from several, each of which may come in one import.
pub(super) fn was_merged(change: &mut Change, id: RecordId, origins: &[Origin]) -> Result<bool> {
    if origins
        .iter()
        .all(|origin| origin.revision == origins[0].revision)
    {
        return Ok(false);
    }
    // A record that was edited, exported and imported again also has origins that differ, but it is one of them.
    let (revision, _) = change.history_of(id)?;
    Ok(origins.iter().all(|origin| origin.oai_identifier.is_some())
        || origins
            .iter()
            .all(|origin| Some(&origin.revision) != revision.as_ref()))
}

/// The record that was imported from identical input, or that now has identical content, and whether it is
/// still there. A deleted one is the last resort.
fn same(change: &mut Change, arrival: &Arrival) -> Result<Option<(RecordId, bool, Vec<Origin>)>> {
    let mut deleted = None;
    let (input, content) = (arrival.origin.digest, arrival.prepared.digest);
    for digest in [input]
        .into_iter()
        .chain((content != input).then_some(content))
    {
        for id in change.candidates(Fingerprint::of_digest(digest), CANDIDATES)? {
            let (revision, origins) = change.history_of(id)?;
            if revision.as_ref() == Some(&arrival.prepared.revision)
                || origins.iter().any(|origin| origin.digest == input)
            {
                if revision.is_some() {
                    return Ok(Some((id, true, origins)));
                }
                deleted = deleted.or(Some((id, false, origins)));
            }
        }
    }
    Ok(deleted)
}

impl<'a> MatchKey<'a> {
    /// Strongest first.
    fn all(arrival: &'a Arrival) -> impl Iterator<Item = Self> {
        let source = arrival
            .origin
            .source
            .as_deref()
            .filter(|_| !arrival.prepared.identity.has_identifier());
        let oai_identifier = arrival
            .origin
            .oai_identifier
            .as_deref()
            .map(Self::OaiIdentifier);
        oai_identifier
            .into_iter()
            .chain([Self::Identifiers(0), Self::Identifiers(1)])
            .chain(source.map(Self::Source))
    }

    fn follow(&self, change: &mut Change, seen: &Seen, arrival: &Arrival) -> Result<Verdict> {
        let (identity, mut candidates, mut rival) = (&arrival.prepared.identity, Vec::new(), None);
        for (fingerprint, is_decisive) in self.fingerprints(identity) {
            let hits =
                change.candidates(fingerprint, if is_decisive { CANDIDATES + 1 } else { 1 })?;
            rival = rival.or(hits.iter().copied().find(|id| seen.contains(*id)));
            candidates.extend(
                hits.into_iter()
                    .filter(|id| is_decisive && !seen.contains(*id)),
            );
        }
        candidates.sort_unstable();
        candidates.dedup();
        let added = |reason: String| {
            Ok(Verdict::New(Some(format!(
                "{reason}, so it was added as a separate record"
            ))))
        };
        if candidates.len() > CANDIDATES as usize {
            return added(format!(
                "it shares {} with many records",
                self.name(identity)
            ));
        }
        let mut holders = candidates
            .into_iter()
            .map(|id| change.stored(id))
            .collect::<Result<Vec<_>>>()?;
        holders.retain(|stored| self.is_held_by(stored, identity));
        if seen.is_harvest && !matches!(self, Self::OaiIdentifier(_)) {
            let is_sibling = |stored: &Stored| {
                stored
                    .origins
                    .iter()
                    .any(|origin| origin.source == arrival.origin.source)
            };
            rival = rival.or(holders
                .iter()
                .find(|stored| is_sibling(stored) && !stored.is_deleted)
                .map(|stored| stored.id));
            holders.retain(|stored| !is_sibling(stored));
        }
        // A record that was merged away or whose import was undone has no origins, and does not come back.
        let are_all_deleted = holders.iter().all(|stored| stored.is_deleted);
        holders
            .retain(|stored| !stored.is_deleted || (are_all_deleted && !stored.origins.is_empty()));
        let (others, mut matches): (Vec<_>, Vec<_>) = holders
            .into_iter()
            .partition(|stored| identity.contradicts(&Identity::of(&stored.record)));
        let ids = |records: &[Stored]| {
            phrase::list(records.iter().map(|stored| stored.id.to_string()), "and")
        };
        match (matches.len(), others.first(), rival) {
            (1.., ..) if are_all_deleted => Ok(Verdict::Deleted(matches.remove(0))),
            (1, ..) => Ok(Verdict::Update(matches.remove(0))),
            (2.., ..) => added(format!(
                "it shares {} with records {}",
                self.name(identity),
                ids(&matches)
            )),
            (0, Some(other), _) if !are_all_deleted => added(format!(
                "it shares {} with record {}, but has another title and location",
                self.name(identity),
                other.id
            )),
            (0, None, Some(rival)) if !matches!(self, Self::Source(_)) => added(format!(
                "it shares {} with record {rival}, but differs from it",
                self.name(identity)
            )),
            (0, ..) => Ok(Verdict::New(None)),
        }
    }

    /// With whether each is enough to make a record a candidate, rather than only to warn about it.
    fn fingerprints(&self, identity: &Identity) -> Vec<(Fingerprint, bool)> {
        match *self {
            Self::OaiIdentifier(identifier) => {
                vec![(Fingerprint::of_oai_identifier(identifier), true)]
            }
            Self::Source(source) => Fingerprint::of_description(source, identity)
                .map(|fingerprint| (fingerprint, true))
                .collect(),
            Self::Identifiers(rank) => {
                let (element, identifiers) = identity.by_element()[rank];
                let plain = identifiers.iter().map(|identifier| {
                    (
                        Fingerprint::of_identifier(element, identifier),
                        identifier.is_global,
                    )
                });
                let local = identifiers
                    .iter()
                    .filter(|identifier| !identifier.is_global);
                let titled = local
                    .flat_map(|identifier| Fingerprint::of_titled(element, identifier, identity));
                plain
                    .chain(titled.map(|fingerprint| (fingerprint, true)))
                    .collect()
            }
        }
    }

    /// A fingerprint outlives what it was taken from, so a hit must be confirmed.
    fn is_held_by(&self, stored: &Stored, identity: &Identity) -> bool {
        let other = Identity::of(&stored.record);
        match *self {
            Self::OaiIdentifier(wanted) => stored
                .origins
                .iter()
                .any(|origin| origin.oai_identifier.as_deref() == Some(wanted)),
            Self::Source(wanted) => {
                stored
                    .origins
                    .iter()
                    .any(|origin| origin.source.as_deref() == Some(wanted))
                    && (identity.shares_title(&other) || identity.shares_location(&other))
            }
            Self::Identifiers(rank) => {
                let is_held = |ours: &&Identifier| {
                    other.by_element()[rank]
                        .1
                        .iter()
                        .any(|theirs| theirs.key == ours.key)
                };
                identity.by_element()[rank]
                    .1
                    .iter()
                    .filter(is_held)
                    .any(|held| held.is_global || identity.shares_title(&other))
            }
        }
    }

    fn name(&self, identity: &Identity) -> String {
        match *self {
            Self::OaiIdentifier(identifier) => {
                format!("the OAI identifier {}", phrase::quoted(identifier))
            }
            Self::Source(_) => "its source and its title or location".to_owned(),
            Self::Identifiers(rank) => match identity.by_element()[rank].1 {
                [only] => format!("the identifier {}", phrase::quoted(&only.entry)),
                _ => "an identifier".to_owned(),
            },
        }
    }
}

impl Seen {
    pub(super) fn new(is_harvest: bool) -> Self {
        Self {
            is_harvest,
            bits: Vec::new(),
            is_all: false,
        }
    }

    pub(super) fn insert(&mut self, id: RecordId) {
        let (word, bit) = Self::position(id);
        self.bits.resize(self.bits.len().max(word + 1), 0);
        self.bits[word] |= bit;
    }

    /// A row for review shows only part of a record, so it must never replace a whole one.
    pub(super) fn protect_all(&mut self) {
        self.is_all = true;
    }

    fn contains(&self, id: RecordId) -> bool {
        let (word, bit) = Self::position(id);
        self.is_all || self.bits.get(word).is_some_and(|word| word & bit != 0)
    }

    fn position(id: RecordId) -> (usize, u64) {
        let id = id.number() as u32;
        (id as usize / 64, 1 << (id % 64))
    }
}

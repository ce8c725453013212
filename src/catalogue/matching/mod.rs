//! Deciding whether an incoming record is new, known already, or a new version of one in the
//! catalogue. Nothing here writes.

mod candidate;
mod earlier;
mod files;
mod keys;
mod likeness;
mod seen;
mod sources;

pub(super) use candidate::{Base, Candidate};
pub(super) use files::Pairing;
pub(super) use seen::Seen;
pub(super) use sources::Sources;

use super::intake::Arrival;
use crate::catalogue::store::{Change, EarlierOrigin, Fingerprint, Stored};
use crate::error::Result;
use crate::model::{Origin, RecordId, Revision};
use crate::text::phrase;
use keys::{Fit, MatchKey};

/// A fingerprint that more records have than this says nothing about any one of them.
const CANDIDATES: u32 = 20;

/// What an incoming record is to the catalogue.
pub(super) enum Verdict {
    Same(Known),
    Update(Candidate),
    /// It is a version of a record that has been deleted.
    Deleted(Stored),
    /// It comes with a warning, if it could have been taken for another.
    New(Option<String>),
}

/// A record that was imported from identical input, or that now has identical content.
pub(super) struct Known {
    pub(super) id: RecordId,
    /// A deleted record has none.
    pub(super) revision: Option<Revision>,
    pub(super) origins: Vec<Origin>,
}

/// Looks for incoming records in the catalogue, as an import has left it so far.
pub(super) struct Matcher<'a, 's> {
    pub(super) change: &'a mut Change<'s>,
    pub(super) seen: &'a Seen,
    pub(super) sources: &'a mut Sources,
    /// A server's own identifiers tell its records apart, on every page and in every harvest.
    pub(super) is_harvest: bool,
}

/// The records that have the fingerprints of one key.
struct Hits {
    key: MatchKey,
    /// Those that may still be updated.
    open: Vec<RecordId>,
    /// One that this import has accounted for already.
    rival: Option<RecordId>,
    /// Whether a fingerprint was on too many to examine.
    is_crowded: bool,
}

impl Matcher<'_, '_> {
    /// The verdict, if no record that comes later in the import could change it.
    ///
    /// Of two rows with one title, the one that has not changed must keep its record, even if it
    /// comes second. So a record that might update another waits for the rest of the input.
    pub(super) fn early_verdict(&mut self, arrival: &Arrival) -> Result<Option<Verdict>> {
        if let Some(verdict) = self.identical(arrival)? {
            return Ok(Some(verdict));
        }

        let hits = self.all_hits(arrival)?;
        if hits.iter().all(|hits| hits.open.is_empty()) {
            if self.has_earlier_reading(arrival)? {
                return Ok(None);
            }
            return self.weigh_all(hits, arrival).map(Some);
        }
        if !arrival.prepared.identity.has_identifier() {
            return Ok(None);
        }

        // When the identifier, the title and the location all agree, no rival can do better.
        match self.weigh_all(hits, arrival)? {
            Verdict::Update(found) if found.is_close_to(arrival) => {
                Ok(Some(Verdict::Update(found)))
            }
            _ => Ok(None),
        }
    }

    pub(super) fn verdict(&mut self, arrival: &Arrival) -> Result<Verdict> {
        if let Some(verdict) = self.identical(arrival)? {
            return Ok(verdict);
        }

        let hits = self.all_hits(arrival)?;
        self.weigh_all(hits, arrival)
    }

    /// A record that has been deleted is the last resort.
    pub(super) fn known(&mut self, arrival: &Arrival) -> Result<Option<Known>> {
        let input = arrival.origin.digest;
        let digests = [input, arrival.prepared.digest];
        let different = if digests[0] == digests[1] { 1 } else { 2 };

        let mut deleted = None;
        for digest in &digests[..different] {
            let fingerprint = Fingerprint::of_digest(*digest);
            for id in self.change.candidates(fingerprint, CANDIDATES)? {
                let (revision, origins) = self.change.history_of(id)?;
                let has_content = revision.as_ref() == Some(&arrival.prepared.revision);
                if !has_content && !origins.iter().any(|origin| origin.digest == input) {
                    continue;
                }

                let known = Known {
                    id,
                    revision,
                    origins,
                };
                if known.revision.is_some() {
                    return Ok(Some(known));
                }
                deleted = deleted.or(Some(known));
            }
        }
        Ok(deleted)
    }

    /// Whether the catalogue holds records as an earlier release read them from this one's source.
    pub(super) fn has_earlier_reading(&mut self, arrival: &Arrival) -> Result<bool> {
        let past = self.sources.past(self.change, &arrival.origin.source)?;
        Ok(past.has_earlier_reading)
    }

    /// For each of some records from one source, the record that an earlier release made of it.
    pub(super) fn earlier_readings(
        &mut self,
        arrivals: &[Arrival],
    ) -> Result<Vec<Option<EarlierOrigin>>> {
        let Some(source) = arrivals.first().map(|first| &first.origin.source) else {
            return Ok(Vec::new());
        };

        let mut origins = self.change.earlier_origins(source.as_deref(), usize::MAX)?;
        for name in &self.sources.past(self.change, source)?.former_names {
            origins.extend(self.change.earlier_origins(Some(&name.path), usize::MAX)?);
        }
        earlier::pair(self.change, self.seen, origins, arrivals)
    }

    /// The verdict on a record that an earlier release read as `earlier`.
    pub(super) fn verdict_after(
        &mut self,
        earlier: EarlierOrigin,
        arrival: &Arrival,
    ) -> Result<Verdict> {
        let is_it = |origin: &Origin| origin.digest == earlier.digest;

        match Candidate::load(self.change, self.seen, earlier.record, arrival, is_it)? {
            Some(found) if found.stored.is_deleted => Ok(Verdict::Deleted(found.stored)),
            Some(found) => Ok(Verdict::Update(found)),
            None => self.verdict(arrival),
        }
    }

    fn identical(&mut self, arrival: &Arrival) -> Result<Option<Verdict>> {
        Ok(match self.known(arrival)? {
            Some(known) if known.revision.is_some() => Some(Verdict::Same(known)),
            Some(deleted) => Some(Verdict::Deleted(self.change.stored(deleted.id)?)),
            None => None,
        })
    }

    fn all_hits(&mut self, arrival: &Arrival) -> Result<Vec<Hits>> {
        let past = if self.is_harvest || self.change.began_empty() {
            None
        } else {
            Some(self.sources.past(self.change, &arrival.origin.source)?)
        };

        let keys = MatchKey::all(arrival, past);
        keys.into_iter()
            .map(|key| self.hits(key, arrival))
            .collect()
    }

    fn hits(&self, key: MatchKey, arrival: &Arrival) -> Result<Hits> {
        let probes = key.probes(&arrival.prepared.identity);
        let mut hits = Hits {
            key,
            open: Vec::new(),
            rival: None,
            is_crowded: false,
        };

        for probe in probes {
            let limit = if probe.finds_candidates {
                CANDIDATES + 1
            } else {
                1
            };
            let mut ids = self.change.candidates(probe.fingerprint, limit)?;
            let closed = ids.iter().copied().find(|id| self.seen.is_closed(*id));
            hits.rival = hits.rival.or(closed);

            ids.retain(|id| !self.seen.is_closed(*id));
            if ids.len() > CANDIDATES as usize {
                hits.is_crowded = true;
            } else if probe.finds_candidates {
                hits.open.extend(ids);
            }
        }

        hits.open.sort_unstable();
        hits.open.dedup();
        Ok(hits)
    }

    /// The first key that finds a record decides. Failing that, the first doubt is the warning.
    fn weigh_all(&mut self, all: Vec<Hits>, arrival: &Arrival) -> Result<Verdict> {
        let mut warning = None;

        for hits in all {
            match self.weigh(hits, arrival)? {
                Verdict::New(doubt) => warning = warning.or(doubt),
                found => return Ok(found),
            }
        }
        Ok(Verdict::New(warning))
    }

    fn weigh(&mut self, mut hits: Hits, arrival: &Arrival) -> Result<Verdict> {
        let candidates = self.load(&mut hits, arrival)?;
        let is_common = hits.is_crowded || hits.rival.is_some();

        let mut living = Vec::new();
        let mut deleted = None;
        let mut doubt = None;
        for candidate in candidates {
            match hits.key.fit(&candidate, arrival, is_common)? {
                Fit::Same if !candidate.stored.is_deleted => living.push(candidate),
                // A record that was merged away, or whose import was undone, does not come back.
                Fit::Same if candidate.origin.is_some() => deleted = deleted.or(Some(candidate)),
                Fit::Doubtful(reason) if !candidate.stored.is_deleted => {
                    doubt = doubt.or(Some(reason));
                }
                _ => {}
            }
        }

        let is_close = |candidate: &Candidate| candidate.is_close_to(arrival);
        if living.iter().any(is_close) {
            living.retain(is_close);
        }
        if living.len() == 1 {
            let mut found = living.remove(0);
            found.keeps_origin = !hits.key.is_identifier() && is_from_elsewhere(&found, arrival);
            return Ok(Verdict::Update(found));
        }
        if let Some(deleted) = deleted
            && living.is_empty()
            && doubt.is_none()
        {
            return Ok(Verdict::Deleted(deleted.stored));
        }

        let shared = || hits.key.name(&arrival.prepared.identity);
        if !living.is_empty() {
            let ids = phrase::list(living.iter().map(|one| one.id().to_string()), "and");
            doubt = Some(format!("it shares {} with records {ids}", shared()));
        } else if doubt.is_none() && hits.key.is_identifier() {
            if hits.is_crowded {
                doubt = Some(format!("it shares {} with many records", shared()));
            } else if let Some(rival) = hits.rival {
                let shared = shared();
                doubt = Some(format!(
                    "it shares {shared} with record {rival}, but differs from it"
                ));
            }
        }
        Ok(Verdict::New(doubt))
    }

    /// Reads the open records. One that turns out to be spoken for becomes the rival.
    fn load(&mut self, hits: &mut Hits, arrival: &Arrival) -> Result<Vec<Candidate>> {
        let mut candidates = Vec::new();

        for &id in &hits.open {
            let allows = |origin: &Origin| hits.key.allows(origin);
            let Some(candidate) = Candidate::load(self.change, self.seen, id, arrival, allows)?
            else {
                hits.rival = hits.rival.or(Some(id));
                continue;
            };

            let mut origins = candidate.stored.origins.iter();
            let is_other_item_of_server = self.is_harvest
                && !matches!(hits.key, MatchKey::OaiIdentifier(_))
                && origins.any(|origin| origin.source == arrival.origin.source);

            if !is_other_item_of_server {
                candidates.push(candidate);
            } else if !candidate.stored.is_deleted {
                hits.rival = hits.rival.or(Some(id));
            }
        }
        Ok(candidates)
    }
}

/// Whether a record came from another file that is still there.
fn is_from_elsewhere(candidate: &Candidate, arrival: &Arrival) -> bool {
    candidate.origin.as_ref().is_some_and(|origin| {
        origin.source != arrival.origin.source
            && origin
                .source
                .as_deref()
                .is_some_and(|path| !sources::is_gone(path))
    })
}

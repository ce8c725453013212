//! A record of the catalogue that an incoming one may be a version of.

use super::Seen;
use super::likeness::Words;
use crate::catalogue::intake::Arrival;
use crate::catalogue::store::{Change, Stored};
use crate::error::Result;
use crate::model::identity::Identity;
use crate::model::{Origin, Record, RecordId};

/// A record, with what it was imported as.
pub(in crate::catalogue) struct Candidate {
    pub(in crate::catalogue) stored: Stored,
    /// The origin that the incoming record follows. A record that was made here has none.
    pub(in crate::catalogue) origin: Option<Origin>,
    pub(in crate::catalogue) base: Base,
    /// Whether that origin is another file, which should still be known if it comes again.
    pub(in crate::catalogue) keeps_origin: bool,
    /// It is known by what it says now, and by what it said before it was edited.
    identities: Vec<Identity>,
}

/// What a record was when it was last imported from an origin.
pub(in crate::catalogue) enum Base {
    /// It is so still.
    Unedited,
    Edited(Record),
    Unknown,
}

impl Candidate {
    /// Reads a record, and chooses among the origins that `is_eligible` allows. There is no
    /// candidate if this import has claimed all that would do.
    pub(super) fn load(
        change: &mut Change,
        seen: &Seen,
        id: RecordId,
        arrival: &Arrival,
        is_eligible: impl Fn(&Origin) -> bool,
    ) -> Result<Option<Self>> {
        let stored = change.stored(id)?;
        let mut origins: Vec<&Origin> = stored
            .origins
            .iter()
            .filter(|origin| is_eligible(origin) && seen.is_open(id, origin.digest))
            .collect();

        let own = &arrival.origin;
        let is_own_item = |origin: &&Origin| {
            own.oai_identifier.is_some() && origin.oai_identifier == own.oai_identifier
        };
        let is_own_source = |origin: &&Origin| origin.source == own.source;
        if origins.iter().any(is_own_item) {
            origins.retain(is_own_item);
        } else if origins.iter().any(is_own_source) {
            origins.retain(is_own_source);
        } else if seen.has_met(id) {
            return Ok(None);
        }

        let (origin, base) = match likeliest(change, &stored, &origins, arrival)? {
            Some((origin, base)) => (Some(origin), base),
            None => (None, Base::Unknown),
        };
        Ok(Some(Self::new(stored, origin, base)))
    }

    /// Reads a record that is known to be the one, as it came from this origin.
    pub(in crate::catalogue) fn of_origin(
        change: &mut Change,
        id: RecordId,
        origin: &Origin,
    ) -> Result<Self> {
        let stored = change.stored(id)?;
        let base = Base::of(change, &stored, origin)?;
        Ok(Self::new(stored, Some(origin.clone()), base))
    }

    fn new(stored: Stored, origin: Option<Origin>, base: Base) -> Self {
        let mut identities = vec![Identity::of(&stored.record)];
        if let Base::Edited(record) = &base {
            identities.push(Identity::of(record));
        }
        Self {
            stored,
            origin,
            base,
            keeps_origin: false,
            identities,
        }
    }

    pub(super) fn id(&self) -> RecordId {
        self.stored.id
    }

    /// The record as its source last gave it, or else as it is.
    pub(in crate::catalogue) fn as_imported(&self) -> &Record {
        self.base.or(&self.stored.record)
    }

    /// Whether something is true of the record as it is, or as it was imported.
    pub(super) fn is_or_was(&self, test: impl Fn(&Identity) -> bool) -> bool {
        self.identities.iter().any(test)
    }

    /// Whether it has just the titles and locations of the incoming record.
    pub(in crate::catalogue) fn is_close_to(&self, arrival: &Arrival) -> bool {
        let incoming = &arrival.prepared.identity;
        self.is_or_was(|own| own.titles == incoming.titles && own.locations == incoming.locations)
    }
}

impl Base {
    pub(super) fn of(change: &mut Change, stored: &Stored, origin: &Origin) -> Result<Self> {
        if origin.revision == stored.record.revision() {
            return Ok(Self::Unedited);
        }

        let record = change.as_imported(stored.id, origin)?;
        Ok(record.map_or(Self::Unknown, Self::Edited))
    }

    /// The base's content, or `current` if no other is known.
    pub(super) fn or<'r>(&'r self, current: &'r Record) -> &'r Record {
        match self {
            Self::Edited(record) => record,
            Self::Unedited | Self::Unknown => current,
        }
    }
}

/// The origin whose content is most like the incoming record.
fn likeliest(
    change: &mut Change,
    stored: &Stored,
    origins: &[&Origin],
    arrival: &Arrival,
) -> Result<Option<(Origin, Base)>> {
    if let [only] = *origins {
        return Ok(Some((only.clone(), Base::of(change, stored, only)?)));
    }

    let incoming = Words::of(&arrival.prepared.record()?);
    let mut best = None;
    let mut best_overlap = f64::NEG_INFINITY;
    for &origin in origins {
        let base = Base::of(change, stored, origin)?;
        let overlap = match base {
            Base::Unknown => 0.0,
            _ => incoming.overlap(&Words::of(base.or(&stored.record))),
        };

        if overlap > best_overlap {
            best_overlap = overlap;
            best = Some((origin.clone(), base));
        }
    }
    Ok(best)
}

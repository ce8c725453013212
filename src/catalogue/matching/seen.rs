//! The records that an import has accounted for. No other incoming record may update them.

use foldhash::{HashMap, HashMapExt};

use crate::model::{Digest, Origin, RecordId};

/// What the incoming records have claimed so far.
pub(in crate::catalogue) struct Seen {
    /// A bit for each id, since one import may claim millions.
    closed: Vec<u64>,
    /// A record that was merged from several may be claimed once for each of its origins.
    claimed_origins: HashMap<RecordId, Vec<Digest>>,
    are_all_closed: bool,
}

impl Seen {
    pub(in crate::catalogue) fn new() -> Self {
        Self {
            closed: Vec::new(),
            claimed_origins: HashMap::new(),
            are_all_closed: false,
        }
    }

    /// Claims the whole of a record.
    pub(in crate::catalogue) fn insert(&mut self, id: RecordId) {
        let (word, bit) = position(id);
        if self.closed.len() <= word {
            self.closed.resize(word + 1, 0);
        }
        self.closed[word] |= bit;
    }

    /// Claims a record for the one of its `origins` that has this digest.
    pub(in crate::catalogue) fn claim(&mut self, id: RecordId, origins: &[Origin], digest: Digest) {
        let own = origins.iter().find(|origin| origin.digest == digest);
        let Some(own) = own else {
            return self.insert(id);
        };

        // Origins that gave the same record are copies of one another.
        let is_copy = |origin: &&Origin| origin.revision == own.revision;
        if origins.iter().all(|origin| is_copy(&origin)) {
            self.insert(id);
        } else {
            let copies = origins.iter().filter(is_copy).map(|origin| origin.digest);
            self.claimed_origins.entry(id).or_default().extend(copies);
        }
    }

    /// A row for review shows only part of a record, so it must never replace a whole one.
    pub(in crate::catalogue) fn protect_all(&mut self) {
        self.are_all_closed = true;
    }

    /// Whether nothing more may claim the record.
    pub(super) fn is_closed(&self, id: RecordId) -> bool {
        let (word, bit) = position(id);
        self.are_all_closed || self.closed.get(word).is_some_and(|word| word & bit != 0)
    }

    /// Whether anything has claimed the record, or one of its origins.
    pub(in crate::catalogue) fn has_met(&self, id: RecordId) -> bool {
        self.is_closed(id) || self.claimed_origins.contains_key(&id)
    }

    /// Whether the record may still be claimed for its origin with this digest.
    pub(super) fn is_open(&self, id: RecordId, digest: Digest) -> bool {
        let claimed = self.claimed_origins.get(&id);
        !self.is_closed(id) && !claimed.is_some_and(|claimed| claimed.contains(&digest))
    }
}

/// Which word holds an id's bit, and the bit.
fn position(id: RecordId) -> (usize, u64) {
    let id = id.number() as u32;
    (id as usize / 64, 1 << (id % 64))
}

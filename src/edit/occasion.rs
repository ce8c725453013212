//! What an edit makes up rather than is told: today's date and fresh identifiers.

use std::cell::Cell;

use uuid::{Builder, Uuid};
use xxhash_rust::xxh3::xxh3_128;

use crate::model::date;

/// The source of made-up values. A copy gives the same ones again, so that a change stores the
/// values that its preview showed.
#[derive(Clone, Debug)]
pub(crate) struct Occasion {
    pub(crate) today: String,
    seed: Uuid,
    identifiers_given: Cell<u64>,
}

impl Occasion {
    pub(crate) fn now() -> Self {
        Self {
            today: date::today(),
            seed: Uuid::new_v4(),
            identifiers_given: Cell::new(0),
        }
    }

    /// The next of this occasion's identifiers.
    pub(crate) fn uuid(&self) -> Uuid {
        let count = self.identifiers_given.get();
        self.identifiers_given.set(count + 1);

        let material = [self.seed.as_bytes().as_slice(), &count.to_le_bytes()].concat();
        Builder::from_random_bytes(xxh3_128(&material).to_le_bytes()).into_uuid()
    }
}

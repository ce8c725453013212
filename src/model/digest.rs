//! Digests of a record's content. Catalogues store them, so the recipe must never change.

use std::fmt;

use xxhash_rust::xxh3::xxh3_128;

use super::Packed;

/// How many bits of a digest its revision keeps. They make eleven hexadecimal digits.
const REVISION_BITS: u32 = 44;

/// A hash of a packed record, by which two records are known to be the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Digest(pub(crate) [u8; 16]);

/// A short digest. It starts with a letter so that a spreadsheet never takes it for a number.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Revision(pub(crate) String);

impl Digest {
    pub(crate) fn of(packed: &Packed) -> Self {
        Self(xxh3_128(&packed.0).to_be_bytes())
    }
}

impl fmt::Display for Digest {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{:032x}", u128::from_be_bytes(self.0))
    }
}

impl From<Digest> for Revision {
    fn from(digest: Digest) -> Self {
        let leading = u128::from_be_bytes(digest.0) >> (u128::BITS - REVISION_BITS);
        Self(format!("r{leading:011x}"))
    }
}

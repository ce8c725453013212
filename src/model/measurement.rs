//! The figures by which one quality report is compared with another.

/// What a quality report found on one day.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Measurement {
    /// As `YYYY-MM-DD`.
    pub(crate) day: String,
    pub(crate) records: u64,
    /// The number of records with no errors under the profile.
    pub(crate) conforming: u64,
    /// The mean score, from 0 to 100.
    pub(crate) score: u64,
}

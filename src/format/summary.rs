//! The totals of an export.

use super::losses::LossTotals;

/// What an export wrote.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ExportSummary {
    /// The number of records.
    pub records: u64,
    pub(crate) losses: LossTotals,
}

impl ExportSummary {
    /// The number of values that the format had no place for.
    pub fn lost(&self) -> u64 {
        self.losses.total().lost
    }

    /// The number of values that the format could only carry in part.
    pub fn approximated(&self) -> u64 {
        self.losses.total().approximated
    }
}

//! The totals of an export.

use super::losses::{Fate, LossTotals};
use crate::text::phrase;

/// How many fields are named for each kind of loss.
const FIELDS_NAMED: usize = 4;

/// What an export wrote.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ExportSummary {
    /// The number of records that were written.
    pub records: u64,
    /// The number of records that the format could not have at all. `records` does not count them.
    pub omitted: u64,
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

    /// What was lost and what was approximated, if anything was.
    pub(crate) fn losses_in_words(&self) -> Option<String> {
        let clauses: Vec<String> = [Fate::Lost, Fate::Approximated]
            .into_iter()
            .filter_map(|fate| self.fate_in_words(fate))
            .collect();

        (!clauses.is_empty()).then(|| clauses.join(" and "))
    }

    /// As in "lost 12 values (keyword, age)".
    fn fate_in_words(&self, fate: Fate) -> Option<String> {
        let fields = self.losses.fields_with(fate);
        if fields.is_empty() {
            return None;
        }

        let named = fields.len().min(FIELDS_NAMED);
        let mut names = fields[..named].join(", ");
        if named < fields.len() {
            names += &format!(" and {} more", fields.len() - named);
        }

        let values = phrase::counted(self.losses.total().of(fate), "value");
        Some(format!("{} {values} ({names})", fate.name()))
    }
}

//! The findings on many records, grouped by problem.

use std::cmp::Reverse;

use foldhash::HashMap;

use crate::model::{Element, phrase};
use crate::profile::{Finding, Severity};

#[derive(Default)]
pub(crate) struct Conformance<'p> {
    pub(crate) records: u64,
    /// Those with errors.
    pub(crate) failing: u64,
    /// With the last record that had each, so that a record counts once.
    counts: HashMap<(Severity, Element, &'p str), (u64, u64)>,
}

pub(crate) struct Problem<'p> {
    pub(crate) severity: Severity,
    pub(crate) element: Element,
    pub(crate) rule: &'p str,
    pub(crate) records: u64,
}

impl<'p> Conformance<'p> {
    /// Takes all the findings on one record.
    pub(crate) fn add(&mut self, findings: &[Finding<'p>]) {
        self.records += 1;
        self.failing += u64::from(findings.iter().any(|finding| finding.severity == Severity::Error));
        for finding in findings {
            let (count, last) = self.counts.entry((finding.severity, finding.element, finding.rule)).or_default();
            *count += u64::from(std::mem::replace(last, self.records) != self.records);
        }
    }

    /// Errors first, and within each severity the commonest.
    pub(crate) fn problems(&self) -> Vec<Problem<'p>> {
        let mut problems: Vec<Problem> = self
            .counts
            .iter()
            .map(|(&(severity, element, rule), &(records, _))| Problem { severity, element, rule, records })
            .collect();
        problems.sort_by_key(|problem| (problem.severity, Reverse(problem.records), problem.element, problem.rule));
        problems
    }

    pub(crate) fn verdict(&self, profile: &str) -> String {
        let records = phrase::counted(self.records, "record");
        match self.failing {
            0 => format!("No errors under {profile} in {records}."),
            1 => format!("1 of {records} has errors under {profile}."),
            failing => format!("{} of {records} have errors under {profile}.", phrase::number(failing)),
        }
    }
}

//! The findings on many records, grouped by problem.

use std::cmp::Reverse;

use foldhash::HashMap;

use super::page::{Affected, Bar, Page, finder};
use crate::check::{Finding, Profile, RuleKind, Severity};
use crate::model::{Element, Record, RecordId};
use crate::text::phrase;

#[derive(Default)]
pub(crate) struct Conformance<'p> {
    pub(crate) records: u64,
    /// Those with errors.
    pub(crate) failing: u64,
    problems: HashMap<(Element, RuleKind<'p>), Problem<'p>>,
}

pub(crate) struct Problem<'p> {
    /// The gravest that it has had.
    pub(crate) severity: Severity,
    pub(crate) element: Element,
    pub(crate) rule: RuleKind<'p>,
    pub(crate) affected: Affected,
}

impl<'p> Conformance<'p> {
    /// Takes all the findings on one record.
    pub(crate) fn add(&mut self, id: RecordId, record: &Record, findings: &[Finding<'p>]) {
        self.records += 1;
        self.failing += u64::from(
            findings
                .iter()
                .any(|finding| finding.severity == Severity::Error),
        );
        for &Finding {
            severity,
            element,
            rule,
            ..
        } in findings
        {
            let fresh = || Problem {
                severity,
                element,
                rule,
                affected: Affected::default(),
            };
            let problem = self.problems.entry((element, rule)).or_insert_with(fresh);
            problem.severity = problem.severity.min(severity);
            problem.affected.add(id, record);
        }
    }

    /// Errors first, and within each severity the commonest.
    pub(crate) fn problems(&self) -> Vec<&Problem<'p>> {
        let mut problems: Vec<&Problem> = self.problems.values().collect();
        problems.sort_by_key(|problem| {
            (
                problem.severity,
                Reverse(problem.affected.count),
                problem.element,
                problem.rule.name(),
            )
        });
        problems
    }

    /// With no query, the records are not in the catalogue, and no command finds them.
    pub(crate) fn bar(&self, problem: &Problem, profile: &Profile, query: Option<&str>) -> Bar {
        let (label, condition) = (
            profile.problem(problem.element, problem.rule),
            format!(
                "fails:{}/{}/{}",
                profile.name,
                problem.element.number(),
                problem.rule
            ),
        );
        Bar {
            command: query.map(|query| finder(query, &condition)),
            ..Bar::finding(
                label,
                problem.severity.name(),
                &problem.affected,
                self.records,
            )
        }
    }

    pub(crate) fn page(
        &self,
        profile: &Profile,
        institution: Option<String>,
        query: Option<&str>,
    ) -> Page {
        let mut page = Page::new(
            "Validation report",
            institution,
            query.unwrap_or(""),
            self.verdict(&profile.name),
        );
        page.figures = vec![
            (
                phrase::percent(self.records - self.failing, self.records),
                format!("conform to {}", profile.name),
            ),
            (
                phrase::number(self.records),
                "records were checked".to_owned(),
            ),
            (
                phrase::number(self.failing),
                "would be turned away".to_owned(),
            ),
        ];
        let sections = [
            (
                Severity::Error,
                "Errors",
                "A repository would turn these records away.",
            ),
            (
                Severity::Warning,
                "Warnings",
                "These records would be taken, but could be better.",
            ),
            (Severity::Advice, "Advice", ""),
        ];
        for (severity, heading, explanation) in sections {
            let problems = self
                .problems()
                .into_iter()
                .filter(|problem| problem.severity == severity);
            page.add(
                heading,
                explanation,
                problems.map(|problem| self.bar(problem, profile, query)),
            );
        }
        page
    }

    pub(crate) fn verdict(&self, profile: &str) -> String {
        let records = phrase::counted(self.records, "record");
        match self.failing {
            0 => format!("No errors under {profile} in {records}."),
            1 => format!("1 of {records} has errors under {profile}."),
            failing => format!(
                "{} of {records} have errors under {profile}.",
                phrase::number(failing)
            ),
        }
    }
}

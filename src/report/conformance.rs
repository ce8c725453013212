//! The findings on many records, grouped by problem.

use std::cmp::Reverse;

use foldhash::HashMap;

use super::page::{Affected, Bar, Grade, NextStep, Page, Scope};
use crate::check::{Finding, Profile, Severity};
use crate::model::{Element, Record, RecordId};
use crate::text::phrase;

/// How some records fare under one profile.
pub(crate) struct Conformance {
    /// The name of the profile.
    pub(crate) profile: String,
    pub(crate) records: u64,
    /// The number of records with errors.
    pub(crate) failing: u64,
    /// An element breaks only a few different rules, so a list of them is quick to search.
    problems: HashMap<Element, Vec<Problem>>,
}

/// One rule that is broken at one element, by any number of records.
pub(crate) struct Problem {
    /// The severity of the gravest finding.
    pub(crate) severity: Severity,
    pub(crate) element: Element,
    pub(crate) rule: String,
    pub(crate) description: String,
    pub(crate) affected: Affected,
}

impl Conformance {
    pub(crate) fn new(profile: &Profile) -> Self {
        Self {
            profile: profile.name.clone(),
            records: 0,
            failing: 0,
            problems: HashMap::default(),
        }
    }

    /// Takes all the findings on one record.
    pub(crate) fn add(
        &mut self,
        id: RecordId,
        record: &Record,
        findings: &[Finding],
        profile: &Profile,
    ) {
        let is_error = |finding: &Finding| finding.severity == Severity::Error;
        self.records += 1;
        if findings.iter().any(is_error) {
            self.failing += 1;
        }

        for finding in findings {
            let problem = self.problem_of(finding, profile);
            problem.severity = problem.severity.min(finding.severity);
            problem.affected.add(id, record);
        }
    }

    fn problem_of(&mut self, finding: &Finding, profile: &Profile) -> &mut Problem {
        let known = self.problems.entry(finding.element).or_default();
        let rule = finding.rule.name();
        if let Some(position) = known.iter().position(|known| known.rule == rule) {
            return &mut known[position];
        }

        known.push_mut(Problem {
            severity: finding.severity,
            element: finding.element,
            rule: rule.to_owned(),
            description: profile.problem(finding.element, finding.rule),
            affected: Affected::default(),
        })
    }

    pub(crate) fn conforming(&self) -> u64 {
        self.records - self.failing
    }

    /// Errors come first, and within each severity the commonest problems.
    pub(crate) fn problems(&self) -> Vec<&Problem> {
        let mut problems: Vec<&Problem> = self.problems.values().flatten().collect();
        problems.sort_by_key(|&problem| {
            let commonest = Reverse(problem.affected.count);
            (problem.severity, commonest, problem.element, &problem.rule)
        });
        problems
    }

    /// The way to list the records that have a problem.
    pub(crate) fn next_step(&self, problem: &Problem) -> NextStep {
        let element = problem.element.number();
        NextStep::Find(format!("fails:{}/{element}/{}", self.profile, problem.rule))
    }

    pub(super) fn bar(&self, problem: &Problem) -> Bar {
        let grade = Grade::Broken(problem.severity);
        Bar::finding(&problem.description, grade, &problem.affected, self.records)
            .leading_to(self.next_step(problem))
    }

    pub(crate) fn page(&self, scope: &Scope) -> Page {
        let mut page = Page::new("Validation report", scope, self.verdict());

        page.add_figure(
            phrase::percent(self.conforming(), self.records),
            format!("conform to {}", self.profile),
        );
        page.add_figure(phrase::number(self.records), "records were checked");
        page.add_figure(phrase::number(self.failing), "would be turned away");

        page.add_section(
            "Errors",
            "A repository would turn these records away.",
            self.bars(Severity::Error),
        );
        page.add_section(
            "Warnings",
            "These records would be taken, but could be better.",
            self.bars(Severity::Warning),
        );
        page.add_section("Advice", "", self.bars(Severity::Advice));
        page
    }

    pub(super) fn bars(&self, severity: Severity) -> Vec<Bar> {
        self.problems()
            .into_iter()
            .filter(|problem| problem.severity == severity)
            .map(|problem| self.bar(problem))
            .collect()
    }

    pub(crate) fn verdict(&self) -> String {
        let profile = &self.profile;
        let records = phrase::counted(self.records, "record");
        let failing = phrase::number(self.failing);

        match self.failing {
            0 => format!("No errors under {profile} in {records}."),
            1 => format!("1 of {records} has errors under {profile}."),
            _ => format!("{failing} of {records} have errors under {profile}."),
        }
    }
}

//! A profile's findings on a sheet: which cell each belongs to, and what a column's add up to.

use std::cmp::Reverse;

use super::importance::{asks_for, obligation};
use crate::check::{Finding, Obligation, Profile, RuleKind, Severity};
use crate::edit::{Column, Slot};
use crate::model::{Element, Record};
use crate::text::phrase;

/// The rules that the cells of one column break.
#[derive(Default)]
pub(super) struct Problems<'p>(Vec<Problem<'p>>);

/// One rule, with the number of rows that break it.
struct Problem<'p> {
    severity: Severity,
    element: Element,
    rule: RuleKind<'p>,
    rows: u64,
    last_row: u32,
}

impl<'p> Problems<'p> {
    pub(super) fn add(&mut self, row: u32, finding: &Finding<'p>) {
        let is_same = |known: &&mut Problem| {
            known.element == finding.element
                && known.rule == finding.rule
                && known.severity == finding.severity
        };

        match self.0.iter_mut().find(is_same) {
            Some(known) if known.last_row == row => {}
            Some(known) => {
                known.rows += 1;
                known.last_row = row;
            }
            None => self.0.push(Problem {
                severity: finding.severity,
                element: finding.element,
                rule: finding.rule,
                rows: 1,
                last_row: row,
            }),
        }
    }

    /// Whether there is an error for a person to mend. lomcat supplies missing bookkeeping itself.
    pub(super) fn need_a_person(&self) -> bool {
        self.0.iter().any(|problem| {
            let can_be_supplied =
                problem.element.is_bookkeeping() && problem.rule.is_about_presence();
            problem.severity == Severity::Error && !can_be_supplied
        })
    }

    /// A line for each problem, with the gravest and commonest first.
    pub(super) fn lines(&self, profile: &Profile) -> Vec<String> {
        let mut problems: Vec<&Problem> = self.0.iter().collect();
        problems.sort_by_key(|problem| (problem.severity, Reverse(problem.rows)));

        let line = |problem: &Problem| {
            let description = profile.problem(problem.element, problem.rule);
            let rows = phrase::counted(problem.rows, "row");
            format!("{description} ({} in {rows}).", problem.severity.name())
        };
        problems.into_iter().map(line).collect()
    }
}

/// The positions of the columns that a finding belongs in. A missing group belongs in each of its
/// required columns, since every one of them must be filled.
pub(super) fn columns_of<'c>(
    finding: &Finding,
    record: &Record,
    columns: impl Iterator<Item = &'c Column>,
    profile: &Profile,
) -> Vec<usize> {
    let near: Vec<(usize, &Column)> = columns
        .enumerate()
        .filter(|(_, column)| is_near(column, finding, profile))
        .collect();

    let mut required = Vec::new();
    if finding.rule == RuleKind::Required && finding.element.parent() == Some(Element::ROOT) {
        for (position, column) in &near {
            if column.language().is_none() && obligation(column, profile) == Obligation::Required {
                required.push(*position);
            }
        }
    }

    if required.is_empty() {
        Vec::from_iter(nearest(finding, record, &near))
    } else {
        required
    }
}

/// The position of the column that has a finding's value, or where a missing one would go.
fn nearest(finding: &Finding, record: &Record, near: &[(usize, &Column)]) -> Option<usize> {
    if let [(only, _)] = near {
        return Some(*only);
    }

    let has_value = |slot: &Slot| finding.position.is_within(&slot.path, slot.value);
    let by_rule = near
        .iter()
        .find(|(_, column)| column.field_name() == finding.rule.name());
    let by_value = || {
        near.iter()
            .find(|(_, column)| column.slots(record).iter().any(has_value))
    };

    let found = by_rule.or_else(by_value).or(near.first());
    found.map(|(position, _)| *position)
}

fn is_near(column: &Column, finding: &Finding, profile: &Profile) -> bool {
    let element = column.element();
    let is_related = element.is_within(finding.element) || finding.element.is_within(element);
    if element == Element::ROOT || !is_related {
        return false;
    }

    // The lack of a class for accessibility is no fault of the subject's cell.
    let selection = profile.selection_of(finding.rule);
    match (selection, column.selector()) {
        (Some(selection), Some(selector)) => {
            selection.wanted(selector.by).is_empty() || asks_for(selection, selector)
        }
        _ => true,
    }
}

//! What a change of profile would take.

use std::collections::BTreeMap;

use super::page::{Affected, Bar, Page};
use crate::check::{Checker, Obligation};
use crate::model::{Element, Record, RecordId};
use crate::text::phrase;

/// So many different tasks are told apart.
const TASKS: usize = 10_000;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Task {
    /// The profile has no place for it.
    Drop,
    Map,
    Add,
    Mend,
}

/// What it would take to bring records into a profile. Each task has its number of records.
#[derive(Default)]
pub(crate) struct Migration {
    pub(crate) records: u64,
    pub(crate) tasks: BTreeMap<(Task, Element, String), Affected>,
}

impl Task {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Drop => "no place",
            Self::Map => "map",
            Self::Add => "add",
            Self::Mend => "mend",
        }
    }
}

impl Migration {
    pub(crate) fn page(&self, profile: &str, institution: Option<String>, query: &str) -> Page {
        let verdict = format!(
            "{} would take {}.",
            phrase::counted(self.records, "record"),
            phrase::counted(self.tasks.len() as u64, "task")
        );
        let mut page = Page::new(&format!("Moving to {profile}"), institution, query, verdict);
        for (kind, heading) in [
            (Task::Add, "To add"),
            (Task::Mend, "To mend"),
            (Task::Map, "Terms to map"),
            (Task::Drop, "With no place"),
        ] {
            let tasks = self.tasks.iter().filter(|((task, ..), _)| *task == kind);
            page.add(
                heading,
                "",
                tasks.map(|((_, element, detail), affected)| {
                    Bar::finding(detail, element.name(), affected, self.records)
                }),
            );
        }
        page
    }

    pub(crate) fn add(&mut self, id: RecordId, record: &Record, checker: &Checker) {
        let (profile, mut tasks) = (checker.profile, Vec::new());
        record.root.walk(&mut |node| {
            let (element, rule) = (node.element, profile.rule(node.element));
            let is_unknown_to_it = element.is_own()
                && profile.extends.is_some()
                && element
                    .lineage()
                    .all(|step| !step.is_own() || profile.rule(step).is_empty());
            if rule.obligation() == Obligation::Unused
                || (is_unknown_to_it && !element.parent().is_some_and(Element::is_own))
            {
                tasks.push((
                    Task::Drop,
                    element,
                    format!("{} would be dropped", element.label()),
                ));
            }
            tasks.extend(
                node.values
                    .iter()
                    .filter_map(|value| checker.mapping_needed(element, &value.text))
                    .map(|detail| (Task::Map, element, detail)),
            );
        });
        for finding in checker.errors(record) {
            let is_absent = finding.rule.is_about_presence();
            if is_absent
                || !tasks
                    .iter()
                    .any(|(task, element, _)| (*task, *element) == (Task::Map, finding.element))
            {
                tasks.push((
                    if is_absent { Task::Add } else { Task::Mend },
                    finding.element,
                    profile.problem(finding.element, finding.rule),
                ));
            }
        }
        tasks.sort();
        tasks.dedup();
        self.records += 1;
        for (task, element, detail) in tasks {
            let detail = if self.tasks.len() < TASKS {
                detail
            } else {
                "Others".to_owned()
            };
            self.tasks
                .entry((task, element, detail))
                .or_default()
                .add(id, record);
        }
    }
}

//! What a change of profile would take.

use std::collections::BTreeMap;

use super::page::{Affected, Bar, Grade, Page, Scope};
use crate::check::{Checker, Obligation, Profile};
use crate::model::{Element, Record, RecordId};
use crate::text::phrase;

/// So many different tasks are told apart.
const DIFFERENT_TASKS: usize = 10_000;

/// What it would take to bring some records into a profile.
pub(crate) struct Migration {
    /// The name of the profile.
    pub(crate) profile: String,
    pub(crate) records: u64,
    /// Each task, with the records that need it.
    pub(crate) tasks: BTreeMap<Task, Affected>,
}

/// One piece of work on one element.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Task {
    pub(crate) kind: TaskKind,
    pub(crate) element: Element,
    pub(crate) detail: String,
}

/// What must be done to an element.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum TaskKind {
    /// The profile has no place for it.
    Drop,
    /// Its term must become one of the profile's.
    Map,
    /// It is missing.
    Add,
    /// Its value is wrong.
    Mend,
}

impl TaskKind {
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
    pub(crate) fn new(profile: &Profile) -> Self {
        Self {
            profile: profile.name.clone(),
            records: 0,
            tasks: BTreeMap::new(),
        }
    }

    /// What one record needs.
    pub(crate) fn tasks_of(record: &Record, checker: &Checker) -> Vec<Task> {
        let mut tasks = tasks_for_values(record, checker);
        add_tasks_for_errors(record, checker, &mut tasks);
        tasks.sort();
        tasks.dedup();
        tasks
    }

    pub(crate) fn add(&mut self, id: RecordId, record: &Record, tasks: Vec<Task>) {
        self.records += 1;
        for mut task in tasks {
            if self.tasks.len() >= DIFFERENT_TASKS && !self.tasks.contains_key(&task) {
                task.detail = "Others".to_owned();
            }
            self.tasks.entry(task).or_default().add(id, record);
        }
    }

    pub(crate) fn page(&self, scope: &Scope) -> Page {
        let records = phrase::counted(self.records, "record");
        let tasks = phrase::counted(self.tasks.len() as u64, "task");
        let title = format!("Moving to {}", self.profile);
        let mut page = Page::new(&title, scope, format!("{records} would take {tasks}."));

        page.add_section("To add", "", self.bars(TaskKind::Add));
        page.add_section("To mend", "", self.bars(TaskKind::Mend));
        page.add_section("Terms to map", "", self.bars(TaskKind::Map));
        page.add_section("With no place", "", self.bars(TaskKind::Drop));
        page
    }

    fn bars(&self, kind: TaskKind) -> Vec<Bar> {
        let mut bars = Vec::new();
        for (task, affected) in &self.tasks {
            if task.kind == kind {
                let grade = Grade::Task(task.element);
                bars.push(Bar::finding(&task.detail, grade, affected, self.records));
            }
        }
        bars
    }
}

/// The elements to drop and the terms to map.
fn tasks_for_values(record: &Record, checker: &Checker) -> Vec<Task> {
    let mut tasks = Vec::new();

    record.root.walk(&mut |node| {
        let element = node.element;
        if has_no_place(element, checker.profile) {
            tasks.push(Task {
                kind: TaskKind::Drop,
                element,
                detail: format!("{} would be dropped", element.label()),
            });
        }

        for value in &node.values {
            if let Some(detail) = checker.mapping_needed(element, &value.text) {
                tasks.push(Task {
                    kind: TaskKind::Map,
                    element,
                    detail,
                });
            }
        }
    });
    tasks
}

/// A profile has no place for what it forbids, nor for those of our own additions to LOM that it
/// does not mention. Only the outermost element of such an addition counts.
fn has_no_place(element: Element, profile: &Profile) -> bool {
    if profile.rule(element).obligation() == Obligation::Unused {
        return true;
    }

    let is_outermost_addition = element.is_own() && !element.parent().is_some_and(Element::is_own);
    is_outermost_addition && profile.extends.is_some() && profile.rule(element).is_empty()
}

/// An error in an element whose terms are to be mapped needs no task of its own.
fn add_tasks_for_errors(record: &Record, checker: &Checker, tasks: &mut Vec<Task>) {
    let profile = checker.profile;

    for finding in checker.errors(record) {
        let element = finding.element;
        let is_mapped = tasks
            .iter()
            .any(|task| task.kind == TaskKind::Map && task.element == element);

        let kind = if finding.rule.is_about_presence() {
            TaskKind::Add
        } else if is_mapped {
            continue;
        } else {
            TaskKind::Mend
        };
        tasks.push(Task {
            kind,
            element,
            detail: profile.problem(element, finding.rule),
        });
    }
}

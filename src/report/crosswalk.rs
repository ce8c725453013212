//! What a crosswalk would lose, from the writer's own account; and what a change of profile would take.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use foldhash::HashMap;

use crate::format::ledger::{Account, Fate, Item};
use crate::model::{Element, Record, RecordId, Shape};
use crate::profile::{Checker, Obligation, Severity};

/// How many records are named, and how many different terms are told apart.
const WORST: usize = 5;
const TERMS: usize = 10_000;

/// The parts of the report that the export's ledger does not have.
#[derive(Default)]
pub(crate) struct Losses {
    /// With the number of values and the reason.
    terms: HashMap<(Element, String), (u64, &'static str)>,
    pub(crate) worst: Vec<Loser>,
}

pub(crate) struct Loser {
    pub(crate) id: RecordId,
    pub(crate) title: String,
    pub(crate) lost: u64,
    pub(crate) values: u64,
}

impl Losses {
    pub(crate) fn add(&mut self, id: RecordId, record: &Record, account: &Account) {
        let (mut lost, mut values) = (0, 0);
        account.each(record, |item, entry| {
            values += 1;
            lost += u64::from(entry.fate == Fate::Lost);
            if let Item::Value(element, value) = item
                && element.shape() == Shape::Term
                && entry.fate != Fate::Kept
                && self.terms.len() < TERMS
            {
                self.terms.entry((element, value.text.clone())).or_insert((0, entry.reason)).0 += 1;
            }
        });
        let place = self.worst.partition_point(|other| other.lost >= lost);
        if lost > 0 && place < WORST {
            self.worst.insert(place, Loser { id, title: record.title().to_owned(), lost, values });
            self.worst.truncate(WORST);
        }
    }

    /// Commonest first, each with its number of values and the reason.
    pub(crate) fn terms(&self) -> Vec<(Element, &str, u64, &'static str)> {
        let mut terms: Vec<_> = self
            .terms
            .iter()
            .map(|((element, term), (count, reason))| (*element, term.as_str(), *count, *reason))
            .collect();
        terms.sort_by_key(|(element, term, count, _)| (Reverse(*count), *element, *term));
        terms
    }
}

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
    pub(crate) tasks: BTreeMap<(Task, Element, String), u64>,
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
    pub(crate) fn add(&mut self, record: &Record, checker: &Checker) {
        let (profile, mut tasks) = (checker.profile, Vec::new());
        record.root.walk(&mut |node| {
            let (element, rule) = (node.element, profile.rule(node.element));
            let is_unknown_to_it = element.is_own()
                && profile.extends.is_some()
                && element.lineage().all(|step| !step.is_own() || profile.rule(step).is_empty());
            if rule.obligation() == Obligation::Unused
                || (is_unknown_to_it && !element.parent().is_some_and(Element::is_own))
            {
                tasks.push((Task::Drop, element, format!("{} would be dropped", element.label())));
            }
            tasks.extend(
                node.values
                    .iter()
                    .filter_map(|value| checker.mapping_needed(element, &value.text))
                    .map(|detail| (Task::Map, element, detail)),
            );
        });
        for finding in checker.check(record).iter().filter(|finding| finding.severity == Severity::Error) {
            let is_absent =
                finding.rule == "required" || profile.selections.iter().any(|selection| selection.name == finding.rule);
            if is_absent || !tasks.iter().any(|(task, element, _)| (*task, *element) == (Task::Map, finding.element)) {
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
            let detail = if self.tasks.len() < TERMS { detail } else { "Others".to_owned() };
            *self.tasks.entry((task, element, detail)).or_default() += 1;
        }
    }
}

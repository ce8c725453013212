//! Findings as the work that they call for, in words that need no knowledge of LOM.

use std::collections::BTreeMap;

use crate::check::{Finding, Profile, RuleKind, Severity, Weakness};
use crate::model::{Element, Field, Record, RecordId};
use crate::report::page::{Affected, Bar, Grade};
use crate::report::topic::Topic;

/// The records that need each kind of work. Several rules may call for the same.
#[derive(Default)]
pub(super) struct Chores(BTreeMap<(Severity, Chore), Affected>);

/// One kind of work on a record.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Chore {
    Bookkeeping,
    Add(Topic),
    /// Add what the profile's selection at this position asks for.
    AddSelected(usize),
    Choose(Topic),
    Correct(Topic),
    Shorten(Topic),
    Reduce(Topic),
    Remove(Topic),
}

impl Chores {
    pub(super) fn add(
        &mut self,
        id: RecordId,
        record: &Record,
        findings: &[Finding],
        profile: &Profile,
    ) {
        for finding in findings {
            if finding.severity < Severity::Advice {
                let key = (finding.severity, Chore::of(finding, profile));
                self.0.entry(key).or_default().add(id, record);
            }
        }
    }

    pub(super) fn bars(&self, records: u64, profile: &Profile) -> Vec<Bar> {
        let mut bars = Vec::new();
        for ((severity, chore), affected) in &self.0 {
            let grade = Grade::Broken(*severity);
            bars.push(Bar::finding(
                chore.wording(profile),
                grade,
                affected,
                records,
            ));
        }
        bars
    }
}

impl Chore {
    fn of(finding: &Finding, profile: &Profile) -> Self {
        if finding.element.is_bookkeeping() {
            return Self::Bookkeeping;
        }

        let topic = Topic::of(finding.element);
        match finding.rule {
            RuleKind::Selection(name) => {
                Self::of_selection(name, profile).unwrap_or(Self::Add(topic))
            }
            // A class that is incomplete or unknown is mended by choosing it again.
            rule if rule != RuleKind::Unused && finding.element.is_within(Element::TAXON_PATH) => {
                Self::Choose(Topic::of(Element::CLASSIFICATION))
            }
            RuleKind::Required | RuleKind::Recommended => Self::Add(topic),
            RuleKind::Vocabulary => Self::Choose(topic),
            RuleKind::Length => Self::Shorten(topic),
            RuleKind::Occurrences => Self::Reduce(topic),
            RuleKind::Unused => Self::Remove(topic),
            _ => Self::Correct(topic),
        }
    }

    /// The labels of selections name schemes and datatypes, which a summary must not.
    fn of_selection(name: &str, profile: &Profile) -> Option<Self> {
        let mut selections = profile.selections.iter().enumerate();
        let (position, selection) = selections.find(|(_, known)| known.name == name)?;

        Some(
            if let Some(purpose) = selection.wanted(Element::PURPOSE).first() {
                Self::Choose(Topic::of_classes(purpose))
            } else if selection.element.is_within(Element::CLASSIFICATION) {
                Self::Choose(Topic::of(Element::CLASSIFICATION))
            } else if selection.conditions.is_empty() {
                Self::Correct(Topic::of(selection.element))
            } else {
                Self::AddSelected(position)
            },
        )
    }

    fn wording(self, profile: &Profile) -> String {
        match self {
            Self::Bookkeeping => "Complete the bookkeeping about each record".to_owned(),
            Self::Add(topic) => format!("Add {}", topic.name),
            Self::AddSelected(position) => format!("Add {}", profile.selections[position].label),
            Self::Choose(topic) => format!("Choose {} from an approved list", topic.name),
            Self::Correct(topic) => format!("Give {} in the proper form", topic.name),
            Self::Shorten(topic) => format!("Shorten {}", topic.name),
            Self::Reduce(topic) => format!("Give {} fewer times", topic.name),
            Self::Remove(topic) => format!("Leave out {}", topic.name),
        }
    }
}

pub(super) fn for_gap(field: Field) -> String {
    format!("Add {}", Topic::name_of(field))
}

pub(super) fn for_weakness(weakness: Weakness) -> &'static str {
    match weakness {
        Weakness::PlaceholderTitle => "Replace a stand-in title, such as “Untitled”",
        Weakness::FileNameTitle => "Replace a title that is only a file's name",
        Weakness::RepeatedTitle => "Write a description that says more than the title",
        Weakness::SharedDescription => "Replace a description that many records share",
        Weakness::ImpossibleAge => "Correct an impossible age range",
        Weakness::ImpossibleDate => "Correct an impossible date",
        Weakness::DanglingRelation => "Mend a reference that leads nowhere",
        Weakness::BrokenLink => "Mend a broken link",
        Weakness::Html => "Clear web page code out of the text",
        Weakness::Encoding => "Repair garbled letters",
        Weakness::Unconfirmed => "Check a subject that the computer suggested",
    }
}

//! What can be said of one record without the totals, and so on any thread.

use super::traits::TraitCounts;
use super::wanted_fields;
use crate::check::{CatalogueFacts, Checker, Finding, Weakness};
use crate::model::{Element, Field, Record};

/// Assesses records under one profile.
pub(crate) struct Assessor<'p> {
    checker: Checker<'p>,
    facts: &'p CatalogueFacts,
    wanted: Vec<Field>,
}

/// The faults and the traits of one record.
pub(crate) struct Assessment<'p> {
    pub(super) findings: Vec<Finding<'p>>,
    /// Positions in [`Weakness::ALL`].
    pub(super) weaknesses: Vec<usize>,
    /// The positions of the wanted fields that it lacks.
    pub(super) gaps: Vec<usize>,
    pub(super) traits: TraitCounts,
}

impl<'p> Assessor<'p> {
    pub(crate) fn new(checker: Checker<'p>, facts: &'p CatalogueFacts) -> Self {
        Self {
            checker,
            facts,
            wanted: wanted_fields(checker.profile),
        }
    }

    pub(crate) fn assess(&self, record: &Record) -> Assessment<'p> {
        // Recognising a licence is slow, so it is done once.
        let has_licence = Field::from(Element::LICENCE).is_in(record);
        let is_missing = |field: &Field| match field.element {
            Element::LICENCE => !has_licence,
            _ => !field.is_in(record),
        };

        Assessment {
            findings: self.checker.check(record),
            weaknesses: positions(&Weakness::ALL, |own| own.is_in(record, self.facts)),
            gaps: positions(&self.wanted, is_missing),
            traits: TraitCounts::of(record, has_licence),
        }
    }
}

fn positions<T>(items: &[T], is_wanted: impl Fn(&T) -> bool) -> Vec<usize> {
    let all = 0..items.len();
    all.filter(|position| is_wanted(&items[*position]))
        .collect()
}

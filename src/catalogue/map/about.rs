//! Proposing classes for a subject by what the records that bear it are about.

use std::collections::hash_map::Entry;

use foldhash::HashMap;

use crate::catalogue::Catalogue;
use crate::edit::mapping::{Goal, MappingBasis, ProposedMapping, Unaccepted};
use crate::error::Result;
use crate::model::RecordId;
use crate::report::suggest::Classifier;
use crate::vocabulary::mapping::holds_classes;

/// The classifiers that have been needed so far, by the names of their schemes.
pub(super) struct Subjects<'c> {
    catalogue: &'c Catalogue,
    classifiers: HashMap<String, Classifier>,
}

impl<'c> Subjects<'c> {
    pub(super) fn new(catalogue: &'c Catalogue) -> Self {
        Self {
            catalogue,
            classifiers: HashMap::default(),
        }
    }

    /// The value's own words count as much as all its records together.
    pub(super) fn targets(
        &mut self,
        goal: &Goal,
        value: &Unaccepted,
        records: &[RecordId],
    ) -> Result<Vec<ProposedMapping>> {
        // A list in order is one of levels, which a record's words do not tell.
        let list = match goal.lists.first() {
            Some(list) if holds_classes(goal.field) && !list.about.is_ordered => list,
            _ => return Ok(Vec::new()),
        };
        let classifier = match self.classifiers.entry(list.about.name.clone()) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(place) => place.insert(self.catalogue.classifier(&list.about.name)?),
        };

        let mut scores = classifier.scores_of_text(&value.text);
        let share = 1.0 / records.len() as f32;
        self.catalogue.store.each_of(records, |_, record| {
            scores.add(&classifier.scores(&record), share);
            Ok(())
        })?;

        let mut proposals = Vec::new();
        for class in classifier.best(&scores) {
            if let Some(term) = list.term(&class.code) {
                let targets = vec![goal.target(list, term)];
                proposals.push(goal.proposal(value, targets, MappingBasis::Records));
            }
        }
        Ok(proposals)
    }
}

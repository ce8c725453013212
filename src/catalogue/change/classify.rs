//! Applying what was decided about suggested classes.

use std::collections::BTreeMap;

use super::Run;
use crate::edit::Decision;
use crate::error::Result;
use crate::model::RecordId;
use crate::report::suggest::Classifier;
use crate::text::phrase;

/// Decisions on the classes of one scheme, by record.
pub(crate) struct Decisions {
    /// What the scheme's classes are for, such as `discipline`.
    pub(crate) purpose: String,
    pub(crate) by_record: BTreeMap<RecordId, Vec<Decision>>,
}

impl Decisions {
    pub(crate) fn none(classifier: &Classifier) -> Self {
        Self {
            purpose: classifier.purpose.clone(),
            by_record: BTreeMap::new(),
        }
    }

    pub(crate) fn add(&mut self, id: RecordId, decisions: Vec<Decision>) {
        if !decisions.is_empty() {
            self.by_record.entry(id).or_default().extend(decisions);
        }
    }
}

impl Run<'_> {
    pub(super) fn classify(&mut self, decisions: &Decisions) -> Result<String> {
        let editor = self.editor;
        let ids: Vec<RecordId> = decisions.by_record.keys().copied().collect();

        let altered = self.alter_these(&ids, |id, record| {
            // A record that was deleted while a person was thinking comes empty, and stays deleted.
            if record.root.is_empty() {
                return Ok(());
            }
            for decision in &decisions.by_record[&id] {
                editor.decide(record, &decisions.purpose, decision)?;
            }
            Ok(())
        })?;

        let records = phrase::counted(altered, "record");
        Ok(format!("changed the classes of {records}"))
    }
}

//! Every safe step toward a profile, as one change.

use super::{Details, Run};
use crate::catalogue::{ConformRequest, ConformSummary};
use crate::error::Result;
use crate::text::phrase;

impl Run<'_> {
    pub(super) fn conform(&mut self, request: &ConformRequest) -> Result<String> {
        let editor = self.editor;
        let steps = self.catalogue.conform_steps(editor, request)?;
        let decisions = self.remember(&steps.mappings)?;

        let mut summary = ConformSummary::default();
        summary.new_mappings = decisions.new;
        let altered =
            self.alter_each_with_notes(&request.records, |change, id, record, notes| {
                if editor.checker.errors(record).is_empty() {
                    summary.conformed_before += 1;
                }

                decisions.apply(record, notes);
                steps.make(record, notes, || Ok(change.history_of(id)?.1))?;
                summary.add(editor.gaps(&steps.goals, record).0);
                Ok(())
            })?;

        summary.finish(editor);
        self.notice_missing_settings();
        self.tally.outcome.details = Details::Conformance(summary);
        Ok(format!(
            "brought {} closer to {}",
            phrase::counted(altered, "record"),
            editor.checker.profile.name
        ))
    }
}

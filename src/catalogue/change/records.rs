//! The loop through which every record is altered, and the edits that are little more than it.

use super::{Details, Notice, Records, Run};
use crate::catalogue::store::{Prepared, Selection};
use crate::catalogue::{Catalogue, Setting};
use crate::edit::form::{self, Form};
use crate::edit::{Annotation, Assignment, Editor, People, Replacement, Transfer};
use crate::error::{Error, Result};
use crate::model::{Record, RecordId};
use crate::text::phrase;

impl Catalogue {
    /// The people and organisations that records have named.
    pub(crate) fn people(&self) -> Result<People> {
        Ok(People::new(self.store.known_people()?))
    }
}

impl Setting {
    /// The settings that are empty, although the editor's profile takes a value from each.
    pub(crate) fn lacked_by(editor: &Editor) -> Vec<Self> {
        let mut settings = Vec::new();
        for (supplied, setting) in Self::SUPPLIED {
            if editor.lacks(supplied) {
                settings.push(setting);
            }
        }
        settings
    }
}

impl Run<'_> {
    pub(super) fn add(&mut self, draft: &Record, values: &[Assignment]) -> Result<String> {
        let mut record = draft.clone();
        self.editor.assign(&mut record, values)?;
        if record.root.is_empty() {
            return Err(Error::Request(
                "a new record needs at least one value".to_owned(),
            ));
        }
        self.editor.finish(&mut record);
        self.notice_missing_settings();

        let id = self
            .change
            .add(Prepared::new(&record), Vec::new(), Vec::new())?;
        let checker = self.editor.checker;
        let errors = checker.errors(&record).into_iter();
        self.tally.add(id, || record.title().to_owned());
        self.tally.outcome.details = Details::Addition {
            id,
            title: record.title().to_owned(),
            profile: checker.profile.name.clone(),
            errors: errors.map(|error| error.message).collect(),
        };
        Ok(format!("added record {id}"))
    }

    pub(super) fn set(&mut self, records: &Records, values: &[Assignment]) -> Result<String> {
        let editor = self.editor;
        let altered = self.alter_each(records, |_, record| editor.assign(record, values))?;
        Ok(format!("changed {}", phrase::counted(altered, "record")))
    }

    pub(super) fn replace(
        &mut self,
        records: &Records,
        replacement: &Replacement,
    ) -> Result<String> {
        if replacement.pairs.iter().any(|(old, _)| old.is_empty()) {
            return Err(Error::Request("the text to replace is empty".to_owned()));
        }

        let editor = self.editor;
        let altered = self.alter_each(records, |_, record| {
            editor.replace(record, replacement);
            Ok(())
        })?;
        Ok(format!("changed {}", phrase::counted(altered, "record")))
    }

    pub(super) fn transfer(&mut self, records: &Records, transfer: &Transfer) -> Result<String> {
        self.catalogue.store.check_header(&transfer.header)?;

        let editor = self.editor;
        let altered = self.alter_each(records, |_, record| editor.transfer(record, transfer))?;
        Ok(format!("changed {}", phrase::counted(altered, "record")))
    }

    /// A form with mistakes changes nothing, and the outcome lists them.
    pub(super) fn revise(&mut self, id: RecordId, form: &Form, text: &str) -> Result<String> {
        let editor = self.editor;
        let mut mistakes = Vec::new();
        self.alter_each(&Records::One(id), |_, record| {
            if !form::is_abandoned(text) {
                let mut revised = record.clone();
                mistakes = form.apply(text, &mut revised, editor);
                if mistakes.is_empty() {
                    *record = revised;
                }
            }
            Ok(())
        })?;

        if !mistakes.is_empty() {
            self.tally.outcome.details = Details::Mistakes(mistakes);
        }
        Ok(format!("edited record {id}"))
    }

    pub(super) fn annotate(&mut self, id: RecordId, review: &Annotation) -> Result<String> {
        let editor = self.editor;
        self.alter_each(&Records::One(id), |_, record| {
            editor.annotate(record, review)
        })?;
        Ok(format!("added a review to record {id}"))
    }

    pub(super) fn delete(&mut self, records: &Records) -> Result<String> {
        let ids = self.select(records)?;
        self.catalogue.store.each_of(&ids, |id, old| {
            self.tally.alter(id, Some(&old), None);
            self.change.delete(id, old)
        })?;
        Ok(format!(
            "deleted {}",
            phrase::counted(ids.len() as u64, "record")
        ))
    }

    /// Gives `alter` a copy of each record, and stores those that then differ. Returns how many.
    pub(super) fn alter_each(
        &mut self,
        records: &Records,
        alter: impl FnMut(RecordId, &mut Record) -> Result<()>,
    ) -> Result<u64> {
        let ids = self.select(records)?;
        self.alter_these(&ids, alter)
    }

    /// As [`Run::alter_each`], for records whose ids are known.
    pub(super) fn alter_these(
        &mut self,
        ids: &[RecordId],
        mut alter: impl FnMut(RecordId, &mut Record) -> Result<()>,
    ) -> Result<u64> {
        let mut altered = 0;
        self.catalogue.store.each_of(ids, |id, old| {
            let mut new = old.clone();
            alter(id, &mut new)?;
            if new == old {
                return Ok(());
            }

            altered += 1;
            self.tally.alter(id, Some(&old), Some(&new));
            self.change.edit(id, old, new, Vec::new())
        })?;
        Ok(altered)
    }

    pub(super) fn notice_missing_settings(&mut self) {
        for setting in Setting::lacked_by(self.editor) {
            self.tally.notice(Notice::MissingSetting {
                key: setting.key.to_owned(),
                meaning: setting.meaning.to_owned(),
            });
        }
    }

    pub(super) fn select(&mut self, records: &Records) -> Result<Vec<RecordId>> {
        let store = &self.catalogue.store;
        if let Records::One(id) = *records
            && store.revision(id)?.is_none()
        {
            return Err(Error::Deleted(id));
        }

        let ids = store.ids(Selection::by_id(&records.query()?))?;
        self.tally.outcome.matched = ids.len() as u64;
        Ok(ids)
    }
}

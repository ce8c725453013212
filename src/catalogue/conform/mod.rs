//! Bringing records closer to a profile: the steps for each, and an account of what is left.

mod agenda;
mod file_facts;

use std::cmp::Reverse;
use std::collections::BTreeMap;

pub(crate) use agenda::{Agenda, Inquiry};

use super::{Catalogue, MapOptions, Records};
use crate::check::Obligation;
use crate::edit::mapping::{Goals, Mapper};
use crate::edit::{Editor, Filler, Gap};
use crate::error::Result;
use crate::model::{Element, Note, Origin, Record};
use crate::vocabulary::mapping::Mapping;

/// Which records are to conform, and what a person has said to that end.
#[derive(Clone)]
pub(crate) struct ConformRequest {
    pub(crate) records: Records,
    /// Each is `FIELD=VALUE`, for the records that lack the field.
    pub(crate) values: Vec<String>,
    /// These are applied and remembered, as the sure ones are.
    pub(crate) mappings: Vec<Mapping>,
}

/// How the records fared before, how they fare now, and what is left.
#[derive(Debug, Default)]
pub(crate) struct ConformSummary {
    pub(crate) profile: String,
    pub(crate) conformed_before: u64,
    pub(crate) conform_now: u64,
    /// How many mappings were not remembered already.
    pub(crate) new_mappings: u64,
    /// The schemes that some record needs a class of, although the catalogue has no list of them.
    pub(crate) unlisted: Vec<UnlistedScheme>,
    gaps: BTreeMap<Gap, u64>,
}

/// A scheme that a profile requires, and that lomcat has no list of.
#[derive(Debug)]
pub(crate) struct UnlistedScheme {
    /// What records call it.
    pub(crate) source: String,
    /// The name under which a class of it can be given.
    pub(crate) selection: String,
}

/// All that is done to each record.
pub(super) struct Steps<'a, 'p> {
    editor: &'a Editor<'p>,
    pub(super) goals: Goals<'p>,
    fillers: Vec<Filler<'p>>,
    /// The sure mappings and the person's.
    pub(super) mappings: Vec<Mapping>,
}

impl Catalogue {
    pub(super) fn conform_steps<'a, 'p>(
        &self,
        editor: &'a Editor<'p>,
        request: &ConformRequest,
    ) -> Result<Steps<'a, 'p>> {
        let values = request.values.iter();
        let fillers: Result<Vec<Filler>> = values.map(|text| editor.filler(text)).collect();
        let fillers = fillers?;

        let options = MapOptions {
            profile: Some(editor.checker.profile.name.clone()),
            only_sure: true,
            ..MapOptions::default()
        };
        let unmapped = self.unmapped(&request.records.query()?, &options, &mut || {})?;
        let mut mappings = unmapped.sure();
        mappings.extend_from_slice(&request.mappings);

        Ok(Steps {
            editor,
            goals: editor.goals(),
            fillers,
            mappings,
        })
    }
}

impl Steps<'_, '_> {
    /// Makes every step but the mappings, which come before.
    pub(super) fn make(
        &self,
        record: &mut Record,
        notes: &mut Vec<Note>,
        origins: impl FnOnce() -> Result<Vec<Origin>>,
    ) -> Result<()> {
        let editor = self.editor;
        editor.conform(record, &self.fillers, notes)?;

        editor.supply_known(
            record,
            Element::TITLE,
            notes,
            "the file's name",
            file_facts::title,
        );
        if file_facts::is_on_disk(record) {
            let origins = origins()?;
            editor.supply_known(record, Element::SIZE, notes, "the file", |record| {
                file_facts::size(record, &origins).map(|bytes| bytes.to_string())
            });
        }
        Ok(())
    }

    fn mapper(&self) -> Mapper {
        Mapper::new(self.mappings.iter().cloned())
    }
}

impl ConformSummary {
    /// Counts a record as the steps have left it.
    pub(super) fn add(&mut self, gaps: Vec<Gap>) {
        if gaps.is_empty() {
            self.conform_now += 1;
        }
        for gap in gaps {
            *self.gaps.entry(gap).or_default() += 1;
        }
    }

    pub(super) fn finish(&mut self, editor: &Editor) {
        let checker = editor.checker;
        self.profile.clone_from(&checker.profile.name);

        for selection in &checker.profile.selections {
            if let Some(source) = selection.wanted(Element::SCHEME).first()
                && selection.obligation == Obligation::Required
                && checker.schemes(selection).is_empty()
                && self.gaps.contains_key(&Gap::Shared(selection.name.clone()))
            {
                self.unlisted.push(UnlistedScheme {
                    source: source.clone(),
                    selection: selection.name.clone(),
                });
            }
        }
    }

    /// What is left, each with its number of records, the commonest first.
    pub(crate) fn gaps(&self) -> Vec<(&Gap, u64)> {
        let mut gaps: Vec<(&Gap, u64)> =
            self.gaps.iter().map(|(gap, count)| (gap, *count)).collect();
        gaps.sort_by_key(|(_, count)| Reverse(*count));
        gaps
    }
}

//! Deciding each value once: the values that need mapping, what is proposed for them, and the
//! mappings that a catalogue remembers.

mod about;
mod file;
mod survey;

use std::path::Path;

pub(crate) use survey::{Survey, UnmappedValue};

use super::{Catalogue, write_file};
use crate::catalogue::store::Selection;
use crate::edit::mapping::{Goal, Goals, Mapper};
use crate::error::{Error, Result};
use crate::format::mapping_sheet::{self, SheetRow};
use crate::model::{Field, Record};
use crate::query::Query;
use crate::remedy::Remedy;
use crate::text::phrase;
use crate::vocabulary::mapping::{LEAVE_OUT, Mapping, holds_classes};

/// What values are to be mapped towards.
#[derive(Default)]
pub(crate) struct MapOptions {
    /// With none, the default profile.
    pub(crate) profile: Option<String>,
    /// The name of a vocabulary, which takes the place of the profile.
    pub(crate) list: Option<String>,
    /// With none, every field that can be mapped.
    pub(crate) field: Option<Field>,
    /// Whether to spare the work of finding targets that are only proposals.
    pub(crate) only_sure: bool,
}

/// The values that some records need mapped.
pub(crate) struct Unmapped {
    /// The name of the profile or list that does not accept them.
    pub(crate) judge: String,
    /// How many records were looked at.
    pub(crate) records: u64,
    /// Field by field, the commonest first.
    pub(crate) values: Vec<UnmappedValue>,
    /// The targets that each goal offers, as a person would choose them.
    choices: Vec<Vec<String>>,
}

impl Catalogue {
    /// `tick` is called for each record that is looked at.
    pub(crate) fn unmapped(
        &self,
        query: &Query,
        options: &MapOptions,
        tick: &mut dyn FnMut(),
    ) -> Result<Unmapped> {
        self.with_goals(options, |goals| {
            let mut survey = Survey::default();
            let mut records = 0;
            let checker = goals.checker;
            let check = |_, record: &Record| checker.check(record);
            self.store
                .study(Selection::by_id(query), check, |id, record, findings| {
                    for value in goals.unaccepted(record, findings) {
                        survey.add(goals, value, id, record);
                    }
                    records += 1;
                    tick();
                    Ok(())
                })?;

            let mut values = survey.propose(self, goals, options.only_sure)?;
            survey::arrange(&mut values);
            let judge = options.list.as_ref().unwrap_or(&goals.checker.profile.name);
            Ok(Unmapped {
                judge: judge.clone(),
                records,
                values,
                choices: goals.all.iter().map(choice_texts).collect(),
            })
        })
    }

    /// The mappings that are applied to whatever is imported.
    pub(crate) fn mapper(&self) -> Result<Mapper> {
        Ok(Mapper::new(self.store.mappings()?))
    }

    /// Forgets the mapping of one value, or all those of a field. No record changes. Returns how
    /// many there were.
    pub(crate) fn forget_mappings(
        &self,
        field: Field,
        value: Option<&str>,
        command: &str,
    ) -> Result<u64> {
        let mut change = self.store.begin()?;
        let mapper = self.mapper()?;

        let mut forgotten: Vec<&Mapping> = match value {
            Some(value) => Vec::from_iter(mapper.get(field, value)),
            None => mapper.all(),
        };
        forgotten.retain(|mapping| mapping.field == field);
        if forgotten.is_empty() {
            let of_value = value.map_or(String::new(), |text| format!(" {}", phrase::quoted(text)));
            let reason = format!("there is no mapping of {}{of_value}", field.name());
            return Err(Error::refused(reason, Remedy::SeeMappings));
        }

        for mapping in &forgotten {
            change.set_mapping(&mapping.key(), None)?;
        }
        let count = forgotten.len() as u64;
        let summary = format!("forgot {}", phrase::counted(count, "mapping"));
        change.commit(command, &summary)?;
        Ok(count)
    }

    fn with_goals<T>(
        &self,
        options: &MapOptions,
        work: impl FnOnce(&Goals) -> Result<T>,
    ) -> Result<T> {
        let rulebook = self.store.rulebook()?;
        let profile = rulebook.profile(options.profile.as_deref())?;
        let checker = rulebook.checker(&profile);

        work(&match &options.list {
            Some(list) => Goals::of_list(checker, list, options.field)?,
            None => Goals::of_profile(checker, options.field),
        })
    }
}

impl Unmapped {
    /// The mappings that need no person's word.
    pub(crate) fn sure(&self) -> Vec<Mapping> {
        let sure = self.values.iter().filter(|value| value.is_sure());
        sure.map(|value| value.proposals[0].mapping.clone())
            .collect()
    }

    /// The targets that a value may have, as a person would choose them.
    pub(crate) fn choices(&self, value: &UnmappedValue) -> &[String] {
        &self.choices[value.goal]
    }

    /// Writes a workbook with drop-downs, unless that would harm `catalogue`.
    pub(crate) fn write_workbook(&self, catalogue: &Path, path: &Path) -> Result<()> {
        let row = |value: &UnmappedValue| SheetRow {
            cells: value.cells(),
            is_sure: value.is_sure(),
            choices: value.goal,
        };
        let rows: Vec<SheetRow> = self.values.iter().map(row).collect();

        // Only the lists that some row offers are written.
        let mut choices = vec![Vec::new(); self.choices.len()];
        for run in rows.chunk_by(|one, other| one.choices == other.choices) {
            choices[run[0].choices].clone_from(&self.choices[run[0].choices]);
        }
        write_file(catalogue, path, |output| {
            Ok(mapping_sheet::write(&rows, &choices, output)?)
        })
    }
}

pub(super) fn choice_texts(goal: &Goal) -> Vec<String> {
    let is_class = holds_classes(goal.field);
    let targets = goal.choices().into_iter();

    let mut texts: Vec<String> = targets.map(|own| own.as_choice(is_class)).collect();
    if !is_class {
        texts.push(LEAVE_OUT.to_owned());
    }
    texts
}

//! What exporting to a format would lose, and what moving to a profile would take.

use std::io;

use super::{Catalogue, Destination, ExportOptions};
use crate::catalogue::store::Selection;
use crate::check::Rulebook;
use crate::error::{Error, Result};
use crate::format::losses::{Entry, Fate, Item, RecordLosses};
use crate::format::{ExportSummary, Format};
use crate::model::{Record, RecordId};
use crate::query::Query;
use crate::report::{LossSurvey, Losses, Migration};
use crate::text::phrase;

/// What records would be carried over to.
pub(crate) enum CrosswalkTarget {
    Format(Format),
    /// The profile with this name.
    Profile(String),
}

impl CrosswalkTarget {
    /// A name that both a format and a profile have, such as `lom`, means the format.
    pub(crate) fn named(name: &str, rulebook: &Rulebook) -> Result<Self> {
        if let Ok(format) = name.parse() {
            return Ok(Self::Format(format));
        }

        let profiles = rulebook.profiles.iter();
        let profiles: Vec<&str> = profiles.map(|profile| profile.name.as_str()).collect();
        if let Some(known) = profiles
            .iter()
            .find(|known| known.eq_ignore_ascii_case(name))
        {
            return Ok(Self::Profile((*known).to_owned()));
        }

        let formats: Vec<&str> = Format::ALL.map(Format::name).into();
        Err(Error::Request(format!(
            "{} is no format ({}) or profile ({}).{}",
            phrase::quoted(name),
            phrase::list(&formats, "or"),
            phrase::list(&profiles, "or"),
            phrase::suggestion(name, formats.iter().chain(&profiles).copied()),
        )))
    }
}

impl Catalogue {
    /// What exporting the records that match would lose.
    pub(crate) fn losses(&self, query: &Query, options: &ExportOptions) -> Result<Losses> {
        let mut survey = LossSurvey::default();
        let summary = self.rehearse_export(query, options, |id, record, account| {
            survey.add(id, record, account);
            Ok(())
        })?;

        Ok(survey.finish(summary, options.format, options.mapping()))
    }

    /// Gives `take` each value that an export would lose or alter.
    pub(crate) fn each_loss(
        &self,
        query: &Query,
        options: &ExportOptions,
        mut take: impl FnMut(RecordId, Item, Entry) -> Result<()>,
    ) -> Result<()> {
        self.rehearse_export(query, options, |id, record, account| {
            let mut altered = Vec::new();
            account.each(record, |item, entry| {
                if entry.fate != Fate::Kept {
                    altered.push((item, entry));
                }
            });

            for (item, entry) in altered {
                take(id, item, entry)?;
            }
            Ok(())
        })?;
        Ok(())
    }

    /// The account comes from the writer itself, so the export is made, and thrown away.
    fn rehearse_export(
        &self,
        query: &Query,
        options: &ExportOptions,
        mut audit: impl FnMut(RecordId, &Record, &RecordLosses) -> Result<()>,
    ) -> Result<ExportSummary> {
        let mut nowhere = io::sink();
        let destination = Destination::Stream(&mut nowhere);
        self.export_to(query, options, destination, &mut audit)
    }

    /// What it would take to bring the records that match into a profile.
    pub(crate) fn migration(&self, query: &Query, profile: &str) -> Result<Migration> {
        let rulebook = self.store.rulebook()?;
        let profile = rulebook.profile(Some(profile))?;
        let checker = rulebook.checker(&profile);
        let mut migration = Migration::new(&profile);

        let selection = Selection::by_id(query);
        let tasks_of = |_, record: &Record| Migration::tasks_of(record, &checker);
        self.store.study(selection, tasks_of, |id, record, tasks| {
            migration.add(id, record, std::mem::take(tasks));
            Ok(())
        })?;
        Ok(migration)
    }
}

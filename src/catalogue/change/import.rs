//! An import as a change: its choices of columns, and its events as part of an outcome.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;

use super::{Details, Run, Tally};
use crate::catalogue::spool::Spool;
use crate::catalogue::{Event, ImportOptions, ImportSummary};
use crate::error::Result;
use crate::format::Source;
use crate::format::sheet::Target;

/// The setting that holds the remembered choices of columns, as JSON.
const REMEMBERED_COLUMNS: &str = "columns";

/// What to import, and how.
pub(crate) struct ImportRequest {
    paths: Vec<PathBuf>,
    options: ImportOptions,
    /// Headers of a sheet, each with the name of the field to read it as.
    pub(crate) columns: Vec<(String, String)>,
    /// Whether those choices are to hold for every later import.
    pub(crate) remembers_columns: bool,
    /// Whether the summary lists the problems. A caller who watches has been told of each already.
    pub(crate) lists_problems: bool,
}

impl ImportRequest {
    pub(crate) fn new(paths: Vec<PathBuf>, options: ImportOptions) -> Self {
        Self {
            paths,
            options,
            columns: Vec::new(),
            remembers_columns: false,
            lists_problems: true,
        }
    }

    /// Copies what comes through any pipe, so that the import can be run twice.
    pub(crate) fn spool_pipes(&mut self) -> Result<()> {
        for path in &self.paths {
            self.options.spools.extend(Spool::of(path)?);
        }
        Ok(())
    }
}

impl Run<'_> {
    pub(super) fn import(
        &mut self,
        request: &ImportRequest,
        watch: &mut dyn FnMut(Event),
    ) -> Result<String> {
        let mut choices = self.remembered_columns()?;
        let mut options = request.options.clone();
        options.sheet.shelf = Some(Arc::new(self.catalogue.store.shelf()?));
        let given = request
            .columns
            .iter()
            .map(|(header, field)| (header, field));
        for (header, field) in choices.iter().chain(given) {
            let target = Target::chosen(header, field)?;
            options.sheet.columns.push((header.clone(), target));
        }

        let mut summary = ImportSummary::default();
        let mut problems = Vec::new();
        let source = Source::Paths(request.paths.clone());
        let mut observe = |event: Event| {
            self.tally.take(&event);
            if let Event::Refusal(problem)
            | Event::Conflict(problem)
            | Event::Warning(problem)
            | Event::Untitled(problem) = &event
                && request.lists_problems
            {
                problems.push(problem.clone());
            }
            watch(event);
        };
        self.catalogue.stage_import(
            &mut self.change,
            source,
            &options,
            &mut summary,
            &mut observe,
        )?;

        if request.remembers_columns {
            choices.extend(request.columns.iter().cloned());
            let json = serde_json::json!(choices).to_string();
            self.change.set_setting(REMEMBERED_COLUMNS, Some(&json))?;
        }

        let line = summary.to_string();
        summary.problems = problems;
        self.tally.outcome.details = Details::Import(summary);
        Ok(line)
    }

    fn remembered_columns(&self) -> Result<BTreeMap<String, String>> {
        let json = self.catalogue.store.setting(REMEMBERED_COLUMNS)?;
        let choices = json.and_then(|json| serde_json::from_str(&json).ok());
        Ok(choices.unwrap_or_default())
    }
}

impl Tally<'_> {
    /// Counts an event of an import, if it is one that touches a record.
    pub(crate) fn take(&mut self, event: &Event) {
        match *event {
            Event::Update { id, old, new } => self.alter(id, Some(old), new),
            Event::Addition { id, title } => self.add(id, || title.to_owned()),
            _ => {}
        }
    }
}

//! A change is a value with two verbs. `preview` runs it and rolls back; `apply` runs it and
//! commits. Both take the same path, so a preview is the real thing, and neither holds a lock once
//! it has returned.

mod amend;
mod classify;
mod conform;
mod describe;
mod edit;
mod import;
mod map;
mod merge;
mod outcome;
mod records;
mod repair;
mod tally;
mod undo;

pub(crate) use amend::Amendment;
pub(crate) use classify::Decisions;
pub(crate) use edit::Operation;
pub use edit::{Edit, EditOptions, Records};
pub(crate) use import::ImportRequest;
pub(crate) use outcome::Details;
pub use outcome::{Basis, Effect, FieldTotal, Notice, Outcome, RecordDifference};
pub(crate) use tally::Tally;

use super::{Catalogue, Event};
use crate::catalogue::store::Change;
use crate::edit::{Editor, Occasion};
use crate::error::{Error, Result};
use crate::model::ChangeId;

/// Whether a run of an edit is kept.
pub(crate) enum Commit {
    Never,
    /// Only if no record that was there is altered, so that there is nothing to ask a person.
    IfOnlyAdding,
    /// Only if it does what the preview with this basis showed.
    IfStill(Basis),
    Always,
}

impl Commit {
    /// Whether such a run may turn out to be a preview of a second one.
    pub(crate) fn may_be_repeated(&self) -> bool {
        matches!(self, Self::IfOnlyAdding)
    }
}

/// One run of an edit, in its open transaction.
struct Run<'a> {
    catalogue: &'a Catalogue,
    change: Change<'a>,
    editor: &'a Editor<'a>,
    tally: Tally<'a>,
}

impl Catalogue {
    /// Says what an edit would do, and changes nothing.
    pub fn preview(&mut self, edit: &Edit, options: &EditOptions) -> Result<Outcome> {
        self.run(edit, options, Commit::Never, &mut |_| {})
    }

    /// Makes an edit, as one numbered change that [`Edit::undo`] can reverse.
    ///
    /// With the [`Basis`] of a preview, it fails with [`Error::Stale`] unless it does just what
    /// that preview showed.
    pub fn apply(
        &mut self,
        edit: &Edit,
        options: &EditOptions,
        previewed: Option<Basis>,
    ) -> Result<Outcome> {
        let commit = previewed.map_or(Commit::Always, Commit::IfStill);
        self.run(edit, options, commit, &mut |_| {})
    }

    /// Both verbs. `watch` is told of an import's progress, and must not wait for a person.
    pub(crate) fn run(
        &self,
        edit: &Edit,
        options: &EditOptions,
        commit: Commit,
        watch: &mut dyn FnMut(Event),
    ) -> Result<Outcome> {
        let occasion = match &commit {
            Commit::IfStill(basis) => basis.occasion.clone(),
            _ => Occasion::now(),
        };

        // The transaction comes first, so that the rules cannot change under the edit.
        let change = self.store.begin()?;
        self.with_editor(options.profile.as_deref(), occasion.clone(), |editor| {
            let mut run = Run {
                catalogue: self,
                change,
                editor,
                tally: Tally::new(editor.checker, options.records_listed, occasion),
            };
            let summary = run.stage(&edit.0, watch)?;
            let mut outcome = run.tally.finish(summary);

            let is_wanted = match commit {
                Commit::Never => false,
                Commit::IfOnlyAdding => outcome.altered() == 0,
                Commit::IfStill(basis) if basis != outcome.basis => return Err(Error::Stale),
                Commit::IfStill(_) | Commit::Always => true,
            };
            if is_wanted {
                let command = match &options.command {
                    Some(command) => command.clone(),
                    None => edit.0.wording(&outcome),
                };
                let number = run.change.commit(&command, &outcome.summary)?;
                outcome.change = number.map(ChangeId);
                outcome.is_applied = true;
            }
            Ok(outcome)
        })
    }

    /// Runs `work` with an editor for a profile, or with no name for the default one.
    pub(crate) fn with_editor<T>(
        &self,
        profile: Option<&str>,
        occasion: Occasion,
        work: impl FnOnce(&Editor) -> Result<T>,
    ) -> Result<T> {
        let rulebook = self.store.rulebook()?;
        let profile = rulebook.profile(profile)?;

        work(&Editor {
            checker: rulebook.checker(&profile),
            institution: self.institution()?,
            occasion,
        })
    }
}

impl Run<'_> {
    /// Does all of an operation but commit it. Returns what the history is to say that it did.
    fn stage(&mut self, operation: &Operation, watch: &mut dyn FnMut(Event)) -> Result<String> {
        match operation {
            Operation::Add { draft, values } => self.add(draft, values),
            Operation::Set { records, values } => self.set(records, values),
            Operation::Replace {
                records,
                replacement,
            } => self.replace(records, replacement),
            Operation::Transfer { records, transfer } => self.transfer(records, transfer),
            Operation::Revise { id, form, text } => self.revise(*id, form, text),
            Operation::Amend(amendment) => self.amend(amendment),
            Operation::Annotate { id, review } => self.annotate(*id, review),
            Operation::Classify(decisions) => self.classify(decisions),
            Operation::Fix { records, repairs } => self.fix(records, repairs),
            Operation::Map { records, mappings } => self.map(records, mappings),
            Operation::Conform(request) => self.conform(request),
            Operation::Merge { into, others } => self.merge(*into, others),
            Operation::Delete { records } => self.delete(records),
            Operation::Import(request) => self.import(request, watch),
            Operation::Describe(request) => self.describe(request, watch),
            Operation::Undo { change, partly } => self.undo(*change, *partly),
        }
    }
}

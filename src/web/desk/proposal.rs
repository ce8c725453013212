//! A change on its way from a form to the catalogue: previewed, agreed to, and then made.

use std::sync::Arc;

use askama::Template;

use super::reply::{Announcement, Reply, sentence};
use super::request::Request;
use super::task::{Errand, Job};
use super::upload::Upload;
use super::{Desk, locked};
use crate::catalogue::{
    Basis, CommandText, Commit, Details, Edit, EditOptions, Effect, Event, Logged, Notice, Outcome,
    RecordDifference,
};
use crate::error::{Error, Result};
use crate::report::contrast;
use crate::text::phrase;

const RECORDS_SHOWN: usize = 10;
const NOTICES_SHOWN: usize = 30;

/// An edit, with all that making it takes.
pub(super) struct Proposal {
    edit: Edit,
    options: EditOptions,
    /// The page to show once it is made.
    next: String,
    /// That of its latest preview.
    basis: Option<Basis>,
    /// The files that it reads, which must outlive it.
    pub(super) upload: Option<Arc<Upload>>,
}

/// What an edit would do.
#[derive(Template)]
#[template(path = "desk/effects.html")]
pub(super) struct Effects {
    pub(super) outcome: Outcome,
    command: Option<String>,
    /// Whether a preview before this one has turned out to be out of date.
    is_renewed: bool,
}

#[derive(Template)]
#[template(path = "desk/preview.html")]
struct Preview<'a> {
    effects: Effects,
    task: String,
    back: &'a str,
}

impl Proposal {
    pub(super) fn new(
        edit: impl Into<Edit>,
        command: CommandText,
        next: impl Into<String>,
    ) -> Self {
        Self {
            edit: edit.into(),
            options: EditOptions {
                command: command.finish(),
                records_listed: RECORDS_SHOWN,
                ..EditOptions::default()
            },
            next: next.into(),
            basis: None,
            upload: None,
        }
    }

    /// Shows what it would do, with a button that does it.
    pub(super) fn put(self, job: &Job) -> Result<Reply> {
        let effects = self.preview(job, &mut |_| {})?;
        effects.page(job)
    }

    /// Finds what it would do, and leaves it with the task to be agreed to.
    pub(super) fn preview(mut self, job: &Job, watch: &mut dyn FnMut(Event)) -> Result<Effects> {
        let outcome = self.run(job, Commit::Never, watch)?;
        self.basis = Some(outcome.basis.for_later());

        let command = self.options.command.clone();
        *locked(&job.task.proposal) = Some(self);
        Ok(Effects {
            outcome,
            command,
            is_renewed: false,
        })
    }

    /// Makes it with no preview, for a change that a person has spelt out record by record.
    pub(super) fn make(self, job: &Job) -> Result<Reply> {
        let outcome = self.run(job, Commit::Always, &mut |_| {})?;
        Ok(self.conclude(job, &outcome))
    }

    fn make_as_previewed(self, job: &Job, basis: Basis) -> Result<Reply> {
        match self.run(job, Commit::IfStill(basis), &mut |_| {}) {
            Ok(outcome) => Ok(self.conclude(job, &outcome)),
            Err(Error::Stale) => {
                let mut effects = self.preview(job, &mut |_| {})?;
                effects.is_renewed = true;
                effects.page(job)
            }
            Err(error) => Err(error),
        }
    }

    fn run(&self, job: &Job, commit: Commit, watch: &mut dyn FnMut(Event)) -> Result<Outcome> {
        job.catalogue
            .run(&self.edit, &self.options, commit, &mut |event| {
                job.watch(&event);
                watch(event);
            })
    }

    fn conclude(self, job: &Job, outcome: &Outcome) -> Reply {
        job.desk
            .announce(Announcement::of(outcome, self.options.command));
        Reply::Redirect(self.next)
    }
}

impl Announcement {
    pub(super) fn of(outcome: &Outcome, command: Option<String>) -> Self {
        if outcome.change.is_none() {
            return Self {
                sentence: "There was nothing to change.".to_owned(),
                ..Self::default()
            };
        }

        Self {
            sentence: sentence(&outcome.summary),
            change: outcome.change,
            command,
        }
    }
}

impl Effects {
    fn page(self, job: &Job) -> Result<Reply> {
        let preview = Preview {
            effects: self,
            task: job.task.address(),
            back: &job.task.errand.back,
        };
        Ok(job.page("Preview", &preview)?.into())
    }

    /// An undoing or a mapping may be worth making although it touches no record.
    pub(super) fn does_anything(&self) -> bool {
        let outcome = &self.outcome;
        let has_other_effect = match &outcome.details {
            Details::Undo(_) => true,
            Details::Mappings { new } => *new > 0,
            _ => false,
        };
        has_other_effect || outcome.added + outcome.altered() > 0
    }

    pub(super) fn headline(&self) -> String {
        let outcome = &self.outcome;
        let counts = [
            ("add", outcome.added),
            ("change", outcome.changed),
            ("delete", outcome.deleted),
            ("bring back", outcome.restored),
        ];

        let mut clauses = Vec::new();
        for (verb, records) in counts {
            if records > 0 {
                clauses.push(format!("{verb} {}", phrase::counted(records, "record")));
            }
        }
        if clauses.is_empty() {
            return "This would change no record.".to_owned();
        }
        format!("This would {}.", phrase::list(clauses, "and"))
    }

    /// Sentences on what only this kind of edit has to tell.
    fn particulars(&self) -> Vec<String> {
        let mut sentences = Vec::new();
        match &self.outcome.details {
            Details::Conformance(summary) => {
                let share = |records| phrase::share_of_records(records, self.outcome.matched);
                sentences.push(format!(
                    "Now {} conform to {}. Afterwards, {} would.",
                    share(summary.conformed_before),
                    summary.profile.to_uppercase(),
                    share(summary.conform_now)
                ));
                sentences.extend(remembered(summary.new_mappings));
                for (gap, records) in summary.gaps() {
                    let records = phrase::counted(records, "record");
                    sentences.push(format!("Still to do: {gap}, in {records}."));
                }
            }
            Details::Repairs { kinds, .. } => {
                for kind in kinds {
                    let records = phrase::counted(kind.records, "record");
                    sentences.push(format!("{}: {records}.", kind.repair.description()));
                }
            }
            Details::Mappings { new } => sentences.extend(remembered(*new)),
            Details::Undo(undone) => {
                let Logged {
                    number, summary, ..
                } = undone;
                sentences.push(format!("It undoes change {number}: {summary}."));
            }
            _ => {}
        }
        sentences
    }

    fn warnings(&self) -> Vec<String> {
        let notices = &self.outcome.notices;
        let mut warnings = Vec::new();
        for notice in notices.iter().take(NOTICES_SHOWN) {
            warnings.push(match notice {
                Notice::NewError { .. } => sentence(&format!("A new error in {notice}")),
                Notice::LeftOut { .. } => sentence(&format!("Left out: {notice}")),
                Notice::Conflict(_) => sentence(&format!("Left as it is: {notice}")),
                _ => sentence(notice),
            });
        }

        let unshown = (notices.len() - warnings.len()) as u64;
        if unshown > 0 {
            warnings.push(format!("And {}.", phrase::counted(unshown, "other")));
        }
        warnings
    }

    /// A repair lists its records under its kind.
    fn examples(&self) -> Vec<&RecordDifference> {
        match &self.outcome.details {
            Details::Repairs { kinds, .. } => {
                kinds.iter().flat_map(|kind| &kind.examples).collect()
            }
            _ => self.outcome.records.iter().collect(),
        }
    }

    fn unlisted(&self) -> u64 {
        let touched = self.outcome.added + self.outcome.altered();
        touched.saturating_sub(self.examples().len() as u64)
    }
}

fn remembered(mappings: u64) -> Option<String> {
    let counted = phrase::counted(mappings, "mapping");
    (mappings > 0).then(|| format!("It remembers {counted}, for later imports."))
}

fn effect_in_words(effect: &Effect) -> &'static str {
    match effect {
        Effect::Added => "New",
        Effect::Changed => "Changed",
        Effect::Deleted => "Deleted",
        Effect::Restored => "Brought back",
    }
}

/// Makes the change that a task has previewed. It can be made only once.
pub(super) fn apply(desk: &Arc<Desk>, request: &Request) -> Result<Reply> {
    let previewer = desk.tasks.get(&request.part)?;
    let mut proposal = locked(&previewer.proposal).take().ok_or_else(used)?;
    let basis = proposal.basis.take().ok_or_else(used)?;

    let errand = Errand {
        activity: "Making the change",
        ..previewer.errand.clone()
    };
    errand.start(desk, move |job| proposal.make_as_previewed(job, basis))
}

fn used() -> Error {
    let reason = "that preview has been acted on already. The history shows what came of it";
    Error::Request(reason.to_owned())
}

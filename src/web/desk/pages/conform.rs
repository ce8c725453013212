//! The few questions whose answers bring most records up to the profile.

use std::sync::Arc;

use askama::Template;
use foldhash::HashMap;

use super::targets::{Targets, Verdicts};
use super::widgets::{Cures, Hidden};
use crate::catalogue::{ConformRequest, Inquiry, Operation, Setting};
use crate::edit::{Editor, Occasion};
use crate::error::Result;
use crate::web::desk::Desk;
use crate::web::desk::proposal::Proposal;
use crate::web::desk::reply::{Reply, Section, sentence};
use crate::web::desk::request::Request;
use crate::web::desk::selection::{Chosen, Selection};
use crate::web::desk::task::{Errand, Job};

/// The page of mappings has room for more.
const MOST_QUESTIONS: usize = 60;
/// What the names of the inputs start with.
const VALUE: &str = "value:";
const SETTING: &str = "setting:";

#[derive(Template)]
#[template(path = "desk/conform.html")]
struct Form<'a> {
    cures: Cures,
    hidden: Hidden,
    profile: String,
    questions: Vec<Question>,
    targets: Targets,
    replies: &'a Replies,
}

/// A question that is answered by typing.
struct Question {
    /// The name of its input.
    input: String,
    /// The field that completions come from.
    field: Option<String>,
    wording: String,
    guidance: String,
}

/// A form that has come back.
#[derive(Default)]
struct Replies {
    typed: Request,
    /// Each is `FIELD=VALUE`.
    values: Vec<String>,
    verdicts: Verdicts,
    /// By the names of their inputs.
    mistakes: HashMap<String, String>,
}

pub(in crate::web::desk) fn ask(desk: &Arc<Desk>, request: &Request) -> Result<Reply> {
    let selection = Selection::of(request);
    Errand::new(Section::Cure, "Finding what to ask", "/")
        .show(desk, move |job| form(job, &selection, &Replies::default()))
}

pub(in crate::web::desk) fn preview(desk: &Arc<Desk>, request: &Request) -> Result<Reply> {
    let selection = Selection::of(request);
    let typed = request.clone();

    Errand::new(Section::Cure, "Previewing", selection.at("/conform")).start(desk, move |job| {
        let catalogue = job.catalogue;
        let mut replies =
            catalogue.with_editor(None, Occasion::now(), |own| Replies::of(own, typed))?;
        replies.save_settings(job)?;
        if replies.has_mistake() {
            return form(job, &selection, &replies);
        }

        let chosen = selection.chosen(job.desk, catalogue)?;
        let command = chosen.command("conform").words(&replies.values);
        let request = ConformRequest {
            values: replies.values,
            mappings: replies.verdicts.mappings,
            ..unanswered(&chosen)
        };
        Proposal::new(Operation::Conform(request), command, "/").put(job)
    })
}

fn unanswered(chosen: &Chosen) -> ConformRequest {
    ConformRequest {
        records: chosen.records(),
        values: Vec::new(),
        mappings: Vec::new(),
    }
}

fn form(job: &Job, selection: &Selection, replies: &Replies) -> Result<Reply> {
    let catalogue = job.catalogue;
    let chosen = selection.chosen(job.desk, catalogue)?;

    let form = catalogue.with_editor(None, Occasion::now(), |editor| {
        let settings = Setting::lacked_by(editor);
        let mut form = Form {
            cures: Cures::new("/conform", selection, &chosen),
            hidden: Hidden(selection.arguments()),
            profile: editor.checker.profile.name.to_uppercase(),
            questions: settings.iter().map(Question::about).collect(),
            targets: Targets::default(),
            replies,
        };

        let agenda = catalogue.agenda(editor, &unanswered(&chosen))?;
        for (inquiry, records) in agenda.leading(MOST_QUESTIONS) {
            form.add(inquiry, records);
        }
        Ok(form)
    })?;

    let page = job.page("Conform", &form)?;
    Ok(page.refused_if(replies.has_mistake()).into())
}

impl Form<'_> {
    fn add(&mut self, inquiry: Inquiry, records: u64) {
        match inquiry {
            Inquiry::Value {
                name,
                question,
                guidance,
                ..
            } => {
                let records = crate::text::phrase::counted(records, "record");
                self.questions.push(Question {
                    input: format!("{VALUE}{name}"),
                    field: Some(name),
                    wording: question,
                    guidance: format!("For {records} that would have none. {guidance}"),
                });
            }
            Inquiry::Target { value, choices } => {
                self.targets.add(&value, &choices, &self.replies.verdicts);
            }
        }
    }
}

impl Question {
    fn about(setting: &Setting) -> Self {
        Self {
            input: format!("{SETTING}{}", setting.key),
            field: None,
            wording: setting.meaning.to_owned(),
            guidance: "The profile wants it in every record. It is saved at once.".to_owned(),
        }
    }
}

impl Replies {
    fn of(editor: &Editor, typed: Request) -> Result<Self> {
        let mut replies = Self {
            verdicts: Verdicts::of(editor, &typed)?,
            ..Self::default()
        };

        for (input, text) in &typed.arguments {
            if let Some(name) = input.strip_prefix(VALUE)
                && !text.trim().is_empty()
            {
                let value = format!("{name}={}", text.trim());
                if let Err(error) = editor.filler(&value) {
                    replies.mistakes.insert(input.clone(), sentence(&error));
                }
                replies.values.push(value);
            }
        }
        Ok(Self { typed, ..replies })
    }

    /// A setting holds for every later change too, so it is no part of this one.
    fn save_settings(&mut self, job: &Job) -> Result<()> {
        let before = job.catalogue.edition()?;
        for (_, setting) in Setting::SUPPLIED {
            let input = format!("{SETTING}{}", setting.key);
            if let Some(value) = self.typed.given(&input)
                && let Err(error) = job.catalogue.configure(&setting, value)
            {
                self.mistakes.insert(input, sentence(&error));
            }
        }
        job.desk.announce_latest(job.catalogue, &before)
    }

    fn has_mistake(&self) -> bool {
        self.verdicts.has_mistake || !self.mistakes.is_empty()
    }
}

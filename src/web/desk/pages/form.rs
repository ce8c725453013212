//! The form of one record. Whatever goes wrong, it comes back with all that was typed.

use std::sync::Arc;

use askama::Template;

use super::entries::{self, EntryView, Message};
use super::widgets::{Item, Link, Menu};
use crate::catalogue::{
    Amendment, Catalogue, CommandText, Commit, Details, EditOptions, Operation, Outcome,
};
use crate::check::Severity;
use crate::edit::questionnaire::{Answers, FilledIn, Prominence};
use crate::edit::{Editor, FieldConflict, Occasion, Prefer};
use crate::error::Result;
use crate::model::{Element, Record, RecordId, Revision, Shape};
use crate::query::Query;
use crate::text::phrase;
use crate::web::desk::Desk;
use crate::web::desk::reply::{Announcement, Page, Reply, Section, sentence};
use crate::web::desk::request::Request;
use crate::web::desk::selection::Selection;

/// A record as its form first showed it.
struct Subject {
    /// A new record has none.
    id: Option<RecordId>,
    shown: Record,
    /// The list that it was opened from.
    selection: Selection,
    /// The record after it in that list, as the list was then.
    next: Option<RecordId>,
}

/// A form that has come back, and why it has not been saved.
struct Returned<'a> {
    request: &'a Request,
    answers: Answers,
    filled: FilledIn,
    /// A sentence on what stood in the way, if no field did.
    obstacle: Option<String>,
    conflicts: Vec<FieldConflict>,
    /// The revision that the conflicts are with.
    current: Option<Revision>,
}

#[derive(Template)]
#[template(path = "desk/form.html")]
struct Form<'a> {
    subject: &'a Subject,
    returned: Option<&'a Returned<'a>>,
    profile: String,
    parts: Vec<Part>,
    /// The findings that belong to no field.
    other_messages: Vec<Message>,
    translatable: Menu,
}

/// The entries under one heading.
struct Part {
    /// The short form has none.
    heading: Option<&'static str>,
    entries: Vec<EntryView>,
}

pub(in crate::web::desk) fn blank(desk: &Arc<Desk>, _: &Request) -> Result<Reply> {
    Subject::blank().page(&desk.open()?, None)
}

pub(in crate::web::desk) fn show(desk: &Arc<Desk>, request: &Request) -> Result<Reply> {
    let catalogue = desk.open()?;
    let id = request.record()?;
    let selection = Selection::of(request).hits();

    let found = selection.found(desk, &catalogue)?;
    let mut from_here = found.ids.iter().skip_while(|own| **own != id);
    let subject = Subject {
        id: Some(id),
        shown: catalogue.record(id)?,
        selection,
        next: from_here.nth(1).copied(),
    };
    subject.page(&catalogue, None)
}

pub(in crate::web::desk) fn state(desk: &Arc<Desk>, request: &Request) -> Result<Reply> {
    let revision = desk.open()?.revision(request.record()?)?;
    Ok(Reply::Json(revision.map(|revision| revision.0).into()))
}

pub(in crate::web::desk) fn add(desk: &Arc<Desk>, request: &Request) -> Result<Reply> {
    Subject::blank().take(desk, &desk.open()?, request)
}

pub(in crate::web::desk) fn save(desk: &Arc<Desk>, request: &Request) -> Result<Reply> {
    let catalogue = desk.open()?;
    let id = request.record()?;
    let revision = Revision(request.text("revision").to_owned());

    let subject = Subject {
        id: Some(id),
        shown: catalogue.record_at(id, &revision)?,
        selection: Selection::of(request),
        next: request.ids("following").first().copied(),
    };
    subject.take(desk, &catalogue, request)
}

impl Subject {
    fn blank() -> Self {
        Self {
            id: None,
            shown: Record::empty(),
            selection: Selection::default(),
            next: None,
        }
    }

    fn take(&self, desk: &Desk, catalogue: &Catalogue, request: &Request) -> Result<Reply> {
        let answers = entries::answers(request);
        let filled = catalogue.with_editor(None, Occasion::now(), |editor| {
            Ok(editor.with_answers(&self.shown, &answers))
        })?;
        let mut returned = Returned {
            request,
            answers,
            filled,
            obstacle: None,
            conflicts: Vec::new(),
            current: None,
        };
        if !returned.filled.mistakes.is_empty() {
            return self.page(catalogue, Some(&returned));
        }

        let options = EditOptions {
            command: self.command(&returned.filled).finish(),
            ..EditOptions::default()
        };
        let edit = self.operation(&returned).into();
        match catalogue.run(&edit, &options, Commit::Always, &mut |_| {}) {
            Ok(Outcome {
                details: Details::Conflicts(conflicts, current),
                ..
            }) => {
                returned.conflicts = conflicts;
                returned.current = Some(current);
            }
            Ok(outcome) => {
                desk.announce(Announcement::of(&outcome, options.command));
                return Ok(Reply::Redirect(self.after_saving(request, &outcome)));
            }
            Err(error) => returned.obstacle = Some(sentence(&error)),
        }
        self.page(catalogue, Some(&returned))
    }

    fn operation(&self, returned: &Returned) -> Operation {
        let edited = returned.filled.record.clone();
        let Some(id) = self.id else {
            return Operation::Add {
                draft: edited,
                values: Vec::new(),
            };
        };

        let request = returned.request;
        let prefer = match request.text("keep") {
            "typed" => Some(Prefer::Theirs),
            "stored" => Some(Prefer::Ours),
            _ => None,
        };
        let seen = Revision(request.text("seen").to_owned());
        Operation::Amend(Amendment {
            id,
            shown: self.shown.clone(),
            edited,
            settlement: prefer.map(|prefer| (seen, prefer)),
        })
    }

    fn command(&self, filled: &FilledIn) -> CommandText {
        let command = match self.id {
            Some(id) => CommandText::new("set").query(&Query::text_among(&[id])),
            None => CommandText::new("new"),
        };
        command.words(&filled.assignments)
    }

    fn after_saving(&self, request: &Request, outcome: &Outcome) -> String {
        match (&outcome.details, request.has("onward")) {
            (Details::Addition { .. }, true) => "/new".to_owned(),
            (Details::Addition { id, .. }, false) => self.form_of(*id),
            (_, true) => self.onward().address,
            (_, false) => self.address(),
        }
    }

    fn form_of(&self, id: RecordId) -> String {
        self.selection.at(&format!("/record/{id}"))
    }

    fn address(&self) -> String {
        self.id.map_or("/new".to_owned(), |id| self.form_of(id))
    }

    /// The button that saves and goes on, and where it leads.
    fn onward(&self) -> Link {
        match (self.id, self.next) {
            (None, _) => Link::new("Save and add another", "/new"),
            (Some(_), Some(next)) => Link::new("Save and next", self.form_of(next)),
            (Some(_), None) => Link::new("Save and close", self.selection.list()),
        }
    }

    fn title(&self) -> String {
        match (self.id, self.shown.title()) {
            (None, _) => "A new record".to_owned(),
            (Some(id), "") => format!("Record {id}"),
            (Some(_), title) => phrase::shortened(title, 160),
        }
    }

    fn page(&self, catalogue: &Catalogue, returned: Option<&Returned>) -> Result<Reply> {
        let form = catalogue.with_editor(None, Occasion::now(), |editor| {
            Ok(Form::new(editor, self, returned))
        })?;

        let mut page = Page::new(Section::Records, &self.title(), &form)?;
        if let (Some(id), None) = (self.id, returned) {
            page = page.of_revision(id, &self.shown.revision());
        }
        Ok(page.refused_if(returned.is_some()).into())
    }
}

impl<'a> Form<'a> {
    fn new(editor: &Editor, subject: &'a Subject, returned: Option<&'a Returned>) -> Self {
        let checker = editor.checker;
        let mut questionnaire = editor.questionnaire(&subject.shown);
        // Findings are about the record as it is stored, so they would mislead beside new typing.
        if subject.id.is_some() && returned.is_none() {
            questionnaire.place(checker.check(&subject.shown));
        }

        let mut views = Vec::new();
        let mut translatable = Vec::new();
        for (position, entry) in questionnaire.entries.iter().enumerate() {
            let typed = match returned {
                Some(returned) => returned.answers.by_key.get(&entry.key).cloned(),
                None if subject.id.is_none() => Some(entries::defaults(entry)),
                None => None,
            };
            let mut view = EntryView::new(checker, position, entry, typed.as_deref());
            view.messages.extend(mistakes(returned, &entry.key));
            views.push(view);

            let column = &entry.question.column;
            if column.element().shape() == Shape::Strings && column.language().is_none() {
                translatable.push(Item::new(column.name(), &entry.question.label));
            }
        }

        let findings = questionnaire.other_findings.iter();
        let mut other_messages: Vec<Message> = findings.map(Message::of).collect();
        other_messages.extend(mistakes(returned, Answers::TRANSLATION));
        let translated = returned.map_or("", |own| own.request.text("translated"));

        Self {
            subject,
            returned,
            profile: checker.profile.name.to_uppercase(),
            parts: Part::all(views),
            other_messages,
            translatable: Menu::of(translatable).choosing(translated),
        }
    }

    fn entries(&self) -> impl Iterator<Item = &EntryView> {
        self.parts.iter().flat_map(|part| &part.entries)
    }

    fn count(&self, severity: Severity) -> u64 {
        let beside_fields = self.entries().flat_map(|entry| &entry.messages);
        let messages = beside_fields.chain(&self.other_messages);
        messages.filter(|own| own.severity == severity).count() as u64
    }

    fn verdict(&self) -> String {
        let profile = &self.profile;
        let mut verdict = match self.count(Severity::Error) {
            0 => format!("It conforms to {profile}"),
            errors => format!("{} under {profile}", phrase::counted(errors, "error")),
        };

        let warnings = self.count(Severity::Warning);
        if warnings > 0 {
            verdict += &format!(", with {}", phrase::counted(warnings, "warning"));
        }
        verdict + "."
    }

    /// What was typed for a further translation.
    fn typed(&self, name: &str) -> &str {
        self.returned.map_or("", |own| own.request.text(name))
    }
}

impl Part {
    fn all(mut views: Vec<EntryView>) -> Vec<Self> {
        views.sort_by_key(|view| (view.prominence, !is_title(view)));

        let mut parts: Vec<Self> = Vec::new();
        for view in views {
            let heading = match view.prominence {
                Prominence::Essential => None,
                Prominence::Recommended => Some("Recommended"),
                Prominence::Within(Element::ROOT) => Some("Your own columns"),
                Prominence::Within(category) => Some(category.label()),
            };
            match parts.last_mut() {
                Some(part) if part.heading == heading => part.entries.push(view),
                _ => parts.push(Self {
                    heading,
                    entries: vec![view],
                }),
            }
        }
        parts
    }

    fn answered(&self) -> usize {
        self.entries.iter().filter(|own| own.has_answer).count()
    }

    fn has_error(&self) -> bool {
        self.entries.iter().any(EntryView::has_error)
    }
}

fn is_title(view: &EntryView) -> bool {
    view.key.split('[').next() == Some("title")
}

fn mistakes(returned: Option<&Returned>, key: &str) -> Vec<Message> {
    let all = returned.iter().flat_map(|own| &own.filled.mistakes);
    let own = all.filter(|(entry, _)| entry == key);
    own.map(|(_, text)| Message::mistake(text)).collect()
}

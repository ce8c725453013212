//! The entries of a record's form: how each is shown, and how its answers are read back.

use askama::Template;
use foldhash::HashMap;

use super::widgets::{Item, Menu};
use crate::check::{Checker, Finding, Obligation, Severity};
use crate::edit::questionnaire::{Answer, Answers, Entry, Prominence};
use crate::edit::{Kind, cell, label};
use crate::model::{Datatype, Element, Licence};
use crate::text::words;
use crate::vocabulary::Vocabulary;
use crate::web::desk::request::Request;

/// A longer list is easier to type in than to scroll through.
const LONGEST_MENU: usize = 60;
/// A longer text gets room to wrap.
const LONGEST_LINE: usize = 150;

/// What the names of an answer's inputs start with. The entry's key follows.
const TEXT: &str = "text:";
const ROLE: &str = "role:";
const ORGANISATION: &str = "organisation:";
const EMAIL: &str = "email:";

/// One question of the form, with its answers.
#[derive(Template)]
#[template(path = "desk/entry.html")]
pub(super) struct EntryView {
    /// What links lead to.
    pub(super) anchor: String,
    pub(super) key: String,
    pub(super) label: String,
    pub(super) prominence: Prominence,
    pub(super) messages: Vec<Message>,
    pub(super) has_answer: bool,
    is_required: bool,
    guidance: String,
    is_of_people: bool,
    is_of_organisation: bool,
    repeats: bool,
    /// Whether classes can be suggested for it.
    is_suggested: bool,
    /// Whether it has a further line, for a value that its menu lacks.
    takes_other: bool,
    rows: Vec<Row>,
}

/// Something to say beside a field.
pub(super) struct Message {
    pub(super) severity: Severity,
    pub(super) text: String,
}

/// The inputs for one answer.
struct Row {
    answer: Answer,
    menu: Option<Menu>,
    is_prose: bool,
    roles: Option<Menu>,
    remark: Option<String>,
}

impl EntryView {
    /// `typed` stands in place of what the record has, when a form comes back.
    pub(super) fn new(
        checker: Checker,
        position: usize,
        entry: &Entry,
        typed: Option<&[Answer]>,
    ) -> Self {
        let question = &entry.question;
        let menu = menu(checker, entry);
        let row = |answer: &Answer, remark| Row {
            menu: menu.clone().map(|menu| menu.choosing(&answer.text)),
            is_prose: entry.is_prose()
                || answer.text.contains(['\n', '\r'])
                || answer.text.len() > LONGEST_LINE,
            roles: entry.states_roles().then(|| roles().choosing(&answer.role)),
            answer: answer.clone(),
            remark,
        };

        let mut rows = Vec::new();
        match typed {
            Some(answers) => {
                let given = answers.iter().filter(|answer| !answer.is_blank());
                rows.extend(given.map(|answer| row(answer, None)));
            }
            None => {
                let held = entry.held.iter();
                rows.extend(held.map(|held| row(&held.answer, held.remark.clone())));
            }
        }
        let has_answer = !rows.is_empty();
        if rows.is_empty() {
            rows.push(row(&Answer::default(), None));
        }

        Self {
            anchor: format!("entry-{position}"),
            key: entry.key.clone(),
            label: question.label.clone(),
            prominence: entry.prominence,
            messages: entry.findings.iter().map(Message::of).collect(),
            has_answer,
            is_required: question.obligation == Obligation::Required,
            guidance: question.guidance.clone(),
            is_of_people: matches!(question.kind, Kind::Person),
            is_of_organisation: question.is_about_an_organisation(),
            repeats: question.repeats(),
            is_suggested: suggested_scheme(checker, entry).is_some(),
            takes_other: question.column.element() == Element::LICENCE,
            rows,
        }
    }

    pub(super) fn has_warning(&self) -> bool {
        let mut messages = self.messages.iter();
        messages.any(|message| message.severity == Severity::Warning)
    }

    pub(super) fn has_error(&self) -> bool {
        let mut messages = self.messages.iter();
        messages.any(|message| message.severity == Severity::Error)
    }
}

impl Message {
    pub(super) fn of(finding: &Finding) -> Self {
        Self {
            severity: finding.severity,
            text: finding.message.clone(),
        }
    }

    pub(super) fn mistake(text: &str) -> Self {
        Self {
            severity: Severity::Error,
            text: text.to_owned(),
        }
    }
}

/// The answers in a posted form.
pub(super) fn answers(request: &Request) -> Answers {
    let mut inputs: HashMap<&str, Vec<&str>> = HashMap::default();
    for (name, value) in &request.arguments {
        inputs.entry(name).or_default().push(value);
    }

    let mut answers = Answers::default();
    for (name, texts) in &inputs {
        let Some(key) = name.strip_prefix(TEXT) else {
            continue;
        };
        let [roles, organisations, emails] =
            [ROLE, ORGANISATION, EMAIL].map(|start| inputs.get(format!("{start}{key}").as_str()));

        let mut typed = Vec::new();
        for (position, text) in texts.iter().enumerate() {
            let part = |values: Option<&Vec<&str>>| {
                let value = values.and_then(|values| values.get(position));
                value.copied().unwrap_or("").to_owned()
            };
            typed.push(Answer {
                text: (*text).to_owned(),
                role: part(roles),
                organisation: part(organisations),
                email: part(emails),
            });
        }
        answers.by_key.insert(key.to_owned(), typed);
    }

    if request.has("translation") {
        let names = ["translated", "language", "translation"];
        answers.translation = Some(names.map(|name| request.text(name).to_owned()));
    }
    answers
}

/// The answers that a new record's form starts with.
pub(super) fn defaults(entry: &Entry) -> Vec<Answer> {
    let question = &entry.question;
    let default = match entry.prominence {
        Prominence::Within(_) => None,
        _ => question.default.as_deref(),
    };

    let texts = default.map(cell::split).unwrap_or_default();
    texts.iter().map(|text| Answer::plain(text)).collect()
}

/// The scheme of subjects that an entry asks for. A record's words do not tell its level.
pub(super) fn suggested_scheme<'p>(checker: Checker<'p>, entry: &Entry) -> Option<&'p Vocabulary> {
    let Kind::Class(selection) = entry.question.kind else {
        return None;
    };
    let is_of_subjects = entry.question.column.field_name() == "subject";
    let mut lists = checker.schemes(selection).into_iter();
    lists.find(|list| is_of_subjects && !list.about.is_ordered)
}

/// There is no menu for a field that takes any text, or whose list is long.
fn menu(checker: Checker, entry: &Entry) -> Option<Menu> {
    let question = &entry.question;
    let element = question.column.element();
    let has_short_list = (1..=LONGEST_MENU).contains(&question.choices.len());

    let items: Vec<Item> = match question.kind {
        _ if element == Element::LICENCE => Licence::current().iter().map(licence).collect(),
        Kind::Class(_) if has_short_list => {
            let choices = question.choices.iter();
            choices.map(|text| Item::plain(text)).collect()
        }
        Kind::Value if has_short_list && element.datatype() == Datatype::Term => {
            let item = |code: &String| Item::new(code, label::readable(checker, element, code));
            question.choices.iter().map(item).collect()
        }
        _ => return None,
    };
    Some(Menu::of(items).after([Item::new("", "")]))
}

fn licence(licence: &Licence) -> Item {
    let label = format!("{}: {}", licence.name(), licence.plain_words());
    Item::new(licence.text(), label)
}

fn roles() -> Menu {
    let terms = Vocabulary::of(Element::ROLE)
        .into_iter()
        .flat_map(Vocabulary::terms);
    Menu::of(terms.map(|term| Item::plain(&term.code))).after([Item::new("", "")])
}

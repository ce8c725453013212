//! A record from what a file says of itself. For each field, the first part of the file that gives a
//! believable value is followed, and a note says which that was.

use super::contents::{Contents, PUBLISHER, Statement};
use super::{opening, placeholder};
use crate::edit::compose::{self, leaf};
use crate::model::vcard::Agent;
use crate::model::{Element, Node, Note, NoteKind, Record, address, date, language};
use crate::text::{html, misread, phrase, words};

/// The elements that files give values for.
const STATED: [Element; 9] = [
    Element::IDENTIFIER_ENTRY,
    Element::TITLE,
    Element::LANGUAGE,
    Element::DESCRIPTION,
    Element::KEYWORD,
    Element::CONTRIBUTOR,
    Element::DATE,
    Element::RIGHTS,
    Element::LICENCE,
];

/// A value is cut to this length, which is more than LOM promises to keep.
const VALUE_CHARACTERS: usize = 4000;
/// A note quotes this much of the value that it is about.
const QUOTED_CHARACTERS: usize = 80;

/// Clocks that were never set give these days.
const UNSET_DAYS: [&str; 6] = [
    "0001-01-01",
    "0101-01-01",
    "1601-01-01",
    "1904-01-01",
    "1970-01-01",
    "1980-01-01",
];

/// A record that is being made.
struct Draft {
    root: Node,
    notes: Vec<Note>,
}

/// `name` is the file's, without its ending.
pub(super) fn of(contents: &Contents, name: &str, size: u64) -> (Record, Vec<Note>) {
    let mut draft = Draft {
        root: Record::empty().root,
        notes: Vec::new(),
    };

    for element in STATED {
        draft.take_stated(element, &contents.statements);
    }
    draft.complete_title(name, &contents.statements);
    draft.complete_description(&contents.paragraphs);
    draft.complete_language(&contents.paragraphs);

    if let Some(media_type) = &contents.media_type {
        draft.add(Element::FORMAT, media_type, "from the kind of file");
    }
    draft.add(Element::SIZE, &size.to_string(), "measured in bytes");
    if let Some(trouble) = &contents.trouble {
        draft.note(
            Element::ROOT,
            "",
            format!("details may be lacking, since {trouble}"),
        );
    }

    let record = compose::finish(draft.root, &mut draft.notes);
    (record, draft.notes)
}

impl Draft {
    fn take_stated(&mut self, element: Element, statements: &[Statement]) {
        let mut taken: Vec<(&Statement, String)> = Vec::new();

        for statement in statements.iter().filter(|one| one.element == element) {
            let Statement { text, part, .. } = statement;
            let value = match believed(statement) {
                Ok(value) => value,
                Err(reason) => {
                    self.note(
                        element,
                        text,
                        format!("in {part}, but passed over: {reason}"),
                    );
                    continue;
                }
            };

            let mut peers = taken
                .iter()
                .filter(|(other, _)| other.role == statement.role);
            let is_repeated = peers.clone().any(|(_, own)| words::is_same(own, &value));
            if is_repeated {
                continue;
            }
            if peers.any(|(other, _)| excludes(other, statement)) {
                self.note(
                    element,
                    text,
                    format!("in {part}, but passed over for another value"),
                );
                continue;
            }

            self.place(statement, &value);
            self.note(element, text, whence(statement));
            taken.push((statement, value));
        }
    }

    fn place(&mut self, statement: &Statement, value: &str) {
        let element = statement.element;
        let role = statement.role.as_deref();

        match element {
            Element::IDENTIFIER_ENTRY => {
                compose::add(
                    &mut self.root,
                    compose::identifier(Element::IDENTIFIER, None, value),
                );
            }
            Element::CONTRIBUTOR => {
                let card = Agent::named(value, role == Some(PUBLISHER)).to_vcard();
                compose::contribution(&mut self.root, role).adopt(leaf(element, &card, None));
            }
            Element::DATE => {
                compose::contribution(&mut self.root, role).adopt(leaf(element, value, None));
            }
            _ => {
                let tag = statement.language.as_deref().and_then(language::tag);
                compose::add(&mut self.root, leaf(element, value, tag.as_deref()));
            }
        }
    }

    /// A name such as `scan0001` says less than that of the file which was printed.
    fn complete_title(&mut self, name: &str, statements: &[Statement]) {
        if self.root.first_text(Element::TITLE).is_some() {
            return;
        }

        let own = placeholder::tidied_name(name);
        let printed = statements
            .iter()
            .filter(|statement| statement.element == Element::TITLE)
            .filter_map(|title| placeholder::printed_name(&title.text))
            .map(placeholder::tidied_name)
            .find(|printed| !placeholder::is_title(printed));

        match printed {
            Some(printed) if placeholder::is_title(&own) => {
                let whence = "from the name of the file that this one was made from";
                self.add(Element::TITLE, &printed, whence);
            }
            _ => self.add(Element::TITLE, &own, "from the file's name"),
        }
    }

    fn complete_description(&mut self, paragraphs: &[String]) {
        let title = self.root.first_text(Element::TITLE).unwrap_or("");
        if self.root.first_text(Element::DESCRIPTION).is_none()
            && let Some(text) = opening::description(paragraphs, title)
        {
            self.add(
                Element::DESCRIPTION,
                &text,
                "the opening text, for want of a description",
            );
        }
    }

    /// A stated language is often just that of the author's computer, so a difference is noted.
    fn complete_language(&mut self, paragraphs: &[String]) {
        let Some(detected) = opening::language(paragraphs) else {
            return;
        };

        match self.root.first_text(Element::LANGUAGE) {
            None => self.add(Element::LANGUAGE, &detected, "detected in the text"),
            Some(stated) if !language::is_within(stated, &detected) => {
                let name = language::friendly(&detected).unwrap_or(detected);
                let message = format!("kept as written: the text seems to be in {name}");
                let note = Note::new(NoteKind::Doubtful, Element::LANGUAGE, stated, message);
                self.notes.push(note);
            }
            Some(_) => {}
        }
    }

    fn add(&mut self, element: Element, text: &str, whence: &str) {
        compose::add(&mut self.root, leaf(element, text, None));
        self.note(element, text, whence.to_owned());
    }

    fn note(&mut self, element: Element, text: &str, message: String) {
        let quoted = phrase::shortened(&text.replace(char::is_control, " "), QUOTED_CHARACTERS);
        self.notes
            .push(Note::new(NoteKind::Described, element, quoted, message));
    }
}

/// Whether a value that has been taken leaves no room for a later one of the same field.
fn excludes(taken: &Statement, later: &Statement) -> bool {
    let has_one_value = !taken.element.repeats() && taken.language == later.language;
    taken.part != later.part || has_one_value
}

fn whence(statement: &Statement) -> String {
    let part = statement.part;
    if statement.element == Element::DATE {
        format!("from {part}; it may be when the file or its template was made")
    } else if statement.text.chars().count() > VALUE_CHARACTERS {
        format!("from {part}, and shortened")
    } else {
        format!("from {part}")
    }
}

/// A statement's value as a record is to have it, or the reason to pass it over.
fn believed(statement: &Statement) -> Result<String, &'static str> {
    const LEFT: &str = "a program or a template left it";

    let text = plain(&statement.text, statement.element);
    match statement.element {
        Element::TITLE if placeholder::is_title(&text) => Err(LEFT),
        Element::DESCRIPTION if placeholder::is_description(&text) => Err(LEFT),
        Element::CONTRIBUTOR if placeholder::is_account(&text) => Err("it looks like a login name"),
        Element::DATE => day(&text).ok_or("it is no real date"),
        Element::LANGUAGE => language::tag(&text)
            .filter(|tag| !matches!(tag.as_str(), "und" | "zxx"))
            .ok_or("it names no language"),
        Element::LICENCE if address::web(&text).is_none() => Err("it is no web address"),
        _ if text.is_empty() || placeholder::is_blank(&text) => Err(LEFT),
        _ if placeholder::is_local_path(&text) => Err("it is a path on somebody's computer"),
        _ => Ok(text),
    }
}

/// Text without markup or a second encoding. Only a description keeps its lines.
fn plain(text: &str, element: Element) -> String {
    let text = match text.char_indices().nth(VALUE_CHARACTERS) {
        Some((end, _)) => &text[..end],
        None => text,
    };
    let text = misread::reread(text).unwrap_or_else(|| text.to_owned());
    let text = text.replace(|c: char| c.is_control() && !c.is_whitespace(), "");

    match element {
        Element::DESCRIPTION => html::to_text(&text).unwrap_or(text),
        Element::TITLE => words::squeeze(&misread::without_entities(&text)),
        _ => words::squeeze(&text),
    }
}

/// The time of day says nothing about a resource.
fn day(text: &str) -> Option<String> {
    let has_time = text
        .get(10..)
        .is_some_and(|rest| rest.starts_with(['T', ' ']));
    let is_numeric = text.starts_with(|c: char| c.is_ascii_digit());

    let day = date::standard(if has_time && is_numeric {
        &text[..10]
    } else {
        text
    })?;
    (!UNSET_DAYS.contains(&day.as_str()) && !day.starts_with("0000")).then_some(day)
}

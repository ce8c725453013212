//! What the readers find in a file, before any of it is judged.

use std::io::{self, Read, Seek};

use crate::error::describe;
use crate::format::{Found, Input, InputOptions};
use crate::limits;
use crate::model::vcard::Agent;
use crate::model::{Element, Record};
use crate::syntax::xml::{self, XmlElement};
use crate::text::words;

pub(super) const AUTHOR: &str = "author";
pub(super) const PUBLISHER: &str = "publisher";

pub(super) const DAMAGED: &str = "it is damaged or cut short";
pub(super) const ENCRYPTED: &str = "it is protected by a password";

/// A file that says more than this is not describing itself.
const STATEMENTS: usize = 500;
/// This much of a document's text shows how it opens and what language it is in.
const TEXT_BYTES: usize = 6000;

/// A reader's result. The error says why it had to stop, and what it found before that stands.
pub(super) type Reading<T = ()> = Result<T, String>;

/// The bytes of a file.
pub(super) trait Bytes: Read + Seek {}

impl<T: Read + Seek> Bytes for T {}

/// One value that a file gives for itself.
pub(super) struct Statement {
    pub(super) element: Element,
    /// For a contributor or a date, the role of its contribution.
    pub(super) role: Option<String>,
    pub(super) text: String,
    pub(super) language: Option<String>,
    /// Where in the file it is, in words that follow "from".
    pub(super) part: &'static str,
}

/// All that was found in one file.
#[derive(Default)]
pub(super) struct Contents {
    /// The parts that deserve most trust come first.
    pub(super) statements: Vec<Statement>,
    /// The first paragraphs of its text.
    pub(super) paragraphs: Vec<String>,
    text_bytes: usize,
    pub(super) media_type: Option<String>,
    pub(super) trouble: Option<String>,
    pub(super) has_lom: bool,
    /// The address of the page at which a package starts.
    pub(super) start: Option<String>,
}

/// Takes the statements of one part of a file.
pub(super) struct Part<'c> {
    statements: &'c mut Vec<Statement>,
    name: &'static str,
}

impl Contents {
    pub(super) fn gather(read: impl FnOnce(&mut Self) -> Reading) -> Self {
        let mut contents = Self::default();
        contents.trouble = read(&mut contents).err();
        contents
    }

    pub(super) fn part(&mut self, name: &'static str) -> Part<'_> {
        Part {
            statements: &mut self.statements,
            name,
        }
    }

    pub(super) fn is_of_type(&mut self, media_type: &str) {
        self.media_type = Some(media_type.to_owned());
    }

    pub(super) fn wants_text(&self) -> bool {
        self.text_bytes < TEXT_BYTES
    }

    pub(super) fn add_paragraph(&mut self, text: &str) {
        let text = words::squeeze(&text[..text.floor_char_boundary(TEXT_BYTES)]);
        if self.wants_text() && !text.is_empty() {
            self.text_bytes += text.len();
            self.paragraphs.push(text);
        }
    }
}

impl Part<'_> {
    /// A contributor or a date that is stated in this way is the author's.
    pub(super) fn state(&mut self, element: Element, text: &str) {
        self.state_in(element, text, None);
    }

    pub(super) fn state_in(&mut self, element: Element, text: &str, language: Option<&str>) {
        let role = element.is_within(Element::CONTRIBUTION).then_some(AUTHOR);
        self.push(element, role, text, language);
    }

    pub(super) fn credit(&mut self, role: &str, name: &str) {
        self.push(Element::CONTRIBUTOR, Some(role), name, None);
    }

    /// States keywords that were typed in one box. They have commas between them, unless they have
    /// semicolons.
    pub(super) fn state_keywords(&mut self, list: &str) {
        let separator = if list.contains(';') { ';' } else { ',' };
        for keyword in list.split([separator, '\n']) {
            self.state(Element::KEYWORD, keyword.trim().trim_matches('"'));
        }
    }

    /// States what an import would make of a document, if that is one record.
    pub(super) fn state_as_imported(&mut self, document: &str) {
        const COPIED: [Element; 7] = [
            Element::IDENTIFIER_ENTRY,
            Element::TITLE,
            Element::LANGUAGE,
            Element::DESCRIPTION,
            Element::KEYWORD,
            Element::RIGHTS,
            Element::LICENCE,
        ];

        let Some(Record { root }) = only_record(document) else {
            return;
        };
        for element in COPIED {
            for value in root.values_of(element) {
                self.state_in(element, &value.text, value.qualifier.as_deref());
            }
        }

        for contribution in root.find(Element::CONTRIBUTION) {
            let role = contribution.first_text(Element::ROLE);
            for card in contribution.values_of(Element::CONTRIBUTOR) {
                let agent = Agent::read(&card.text);
                self.push(Element::CONTRIBUTOR, role, agent.label(), None);
            }
            for date in contribution.values_of(Element::DATE) {
                self.push(Element::DATE, role, &date.text, None);
            }
        }
    }

    fn push(&mut self, element: Element, role: Option<&str>, text: &str, language: Option<&str>) {
        // A name may have a comma in it, so only a semicolon parts one from the next.
        let is_list = element == Element::CONTRIBUTOR;

        for item in text.split(|character| is_list && character == ';') {
            let item = item.trim_matches(|c: char| c.is_whitespace() || c == '\0');
            if item.is_empty() || self.statements.len() >= STATEMENTS {
                continue;
            }
            self.statements.push(Statement {
                element,
                role: role.map(str::to_owned),
                text: item.to_owned(),
                language: language.map(str::to_owned),
                part: self.name,
            });
        }
    }
}

fn only_record(document: &str) -> Option<Record> {
    let mut first = None;
    let mut count = 0;
    let mut sink = |found: Found| {
        if let Found::Record(incoming) = found {
            first.get_or_insert(incoming.record);
            count += 1;
        }
        Ok(())
    };

    // The mark overrules the encoding that the document declared before it was decoded.
    let mut bytes = "\u{feff}".as_bytes().chain(document.as_bytes());
    let options = InputOptions::default();
    Input::new(&options, &mut sink)
        .read_named(&mut bytes, "")
        .ok()?;

    if count == 1 { first } else { None }
}

/// Gives `take` each child of the root of the XML document that is called `name`.
pub(super) fn each_child(name: &str, text: &str, mut take: impl FnMut(&XmlElement)) -> Reading {
    let result = xml::each_child(text, |_, child| {
        take(child);
        Ok(())
    });
    result.map_err(|error| format!("its {name} is damaged ({})", error.cause))
}

/// The children of an element that have this name.
pub(super) fn children<'e, 'x>(
    parent: &'e XmlElement<'x>,
    name: &'static str,
) -> impl Iterator<Item = &'e XmlElement<'x>> {
    parent.elements().filter(move |child| child.is_named(name))
}

/// The first bytes of some input, as far as a limit.
pub(super) fn head(input: impl Read, limit: usize) -> Reading<Vec<u8>> {
    let mut bytes = Vec::new();
    let mut limited = input.take(limit as u64);
    limited.read_to_end(&mut bytes).map_err(unreadable)?;
    Ok(bytes)
}

/// All of some input, which a message calls `subject`.
pub(super) fn whole(input: impl Read, limit: usize, subject: &str) -> Reading<Vec<u8>> {
    let bytes = head(input, limit + 1)?;
    if bytes.len() > limit {
        return Err(too_large(subject, limit));
    }
    Ok(bytes)
}

pub(super) fn too_large(subject: &str, limit: usize) -> String {
    let limit = limits::in_mebibytes(limit);
    format!("{subject} is larger than the limit of {limit}")
}

pub(super) fn unreadable(error: io::Error) -> String {
    match error.raw_os_error() {
        Some(_) => format!("it cannot be read ({})", describe(&error)),
        None => DAMAGED.to_owned(),
    }
}

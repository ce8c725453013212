//! The properties of a vCard, however its lines were broken, indented or encoded.

use std::borrow::Cow;

use encoding_rs::{Encoding, WINDOWS_1252};

/// The properties of vCard 2.1, 3.0 and 4.0, and ORGNAME, which one editor writes for ORG.
const KNOWN: &[&str] = &[
    "BEGIN",
    "END",
    "VERSION",
    "FN",
    "N",
    "NICKNAME",
    "ORG",
    "ORGNAME",
    "EMAIL",
    "TEL",
    "ADR",
    "LABEL",
    "URL",
    "TITLE",
    "ROLE",
    "NOTE",
    "REV",
    "UID",
    "KIND",
    "BDAY",
    "PHOTO",
    "LOGO",
    "CATEGORIES",
    "PRODID",
    "TZ",
    "GEO",
    "LANG",
    "GENDER",
    "SOURCE",
    "AGENT",
];
/// A property's name, with its group, has no more bytes than this.
const LONGEST_NAME: usize = 100;
/// A colon that is further on than this many bytes does not end a property's parameters.
const LONGEST_PARAMETERS: usize = 1000;
/// Most cards have no more lines than this.
const USUAL_LINES: usize = 8;
/// Doubly escaped text holds these entities, whose semicolons separate nothing.
const ENTITIES: [&str; 4] = ["&amp", "&apos", "&quot", "&#39"];

/// One property, with its lines joined.
pub(super) struct Property {
    /// The name in capitals, without its group. It is empty for text that follows BEGIN.
    pub(super) name: String,
    /// The parameters, in capitals but for what is in quotation marks.
    pub(super) parameters: String,
    pub(super) value: String,
}

/// The parts of a line that starts a property, as they were written.
struct Start<'a> {
    /// The name without its group.
    name: &'a str,
    parameters: &'a str,
    rest: &'a str,
}

pub(super) fn read(text: &str) -> Vec<Property> {
    let properties = if text.contains(['\n', '\r']) {
        unfold(text)
    } else if text.contains("\\n") {
        unfold(&text.replace("\\r", "").replace("\\n", "\n"))
    } else {
        unfold(&break_lines(text))
    };
    nest_agents(properties)
}

/// In vCard 2.1, the card of someone's agent stands inside their own. It becomes the value of
/// AGENT, as in 3.0, so that its properties are not taken for theirs.
fn nest_agents(properties: Vec<Property>) -> Vec<Property> {
    if properties.iter().all(|property| property.name != "AGENT") {
        return properties;
    }

    let mut outer: Vec<Property> = Vec::new();
    let mut depth = 0;

    for property in properties {
        let Some(agent) = outer.last_mut().filter(|last| last.name == "AGENT") else {
            outer.push(property);
            continue;
        };

        if property.name == "BEGIN" {
            depth += 1;
        } else if depth == 0 {
            outer.push(property);
            continue;
        } else if property.name == "END" {
            depth -= 1;
        }
        agent.value += &property.to_line().replace('\n', "\\n");
    }
    outer
}

/// The lines of a card, with any that were folded within a property's parameters made one.
fn lines_of(text: &str) -> Vec<Cow<'_, str>> {
    let mut lines: Vec<Cow<str>> = Vec::with_capacity(USUAL_LINES);
    for line in text.split(['\n', '\r']).filter(|line| !line.is_empty()) {
        match (lines.last_mut(), line.strip_prefix([' ', '\t'])) {
            (Some(last), Some(rest)) if ends_within_parameters(last) => {
                last.to_mut().push_str(rest)
            }
            _ => lines.push(Cow::Borrowed(line)),
        }
    }
    lines
}

fn ends_within_parameters(line: &str) -> bool {
    if line.len() > LONGEST_PARAMETERS {
        return false;
    }
    line.trim_start()
        .split_once(';')
        .is_some_and(|(name, rest)| {
            KNOWN.contains(&name) && rest.contains('=') && end_of_parameters(rest).is_none()
        })
}

/// Puts each property of a one-line card on a line of its own.
fn break_lines(text: &str) -> String {
    let mut lines = String::new();
    let mut rest = text;

    while let Some(character) = rest.chars().next() {
        let mut length = character.len_utf8();
        if let Some(start) = Start::of(rest)
            && start.is_known()
            && may_follow(&lines, start.name)
        {
            lines.push('\n');
            length = rest.len() - start.rest.len();
        }

        lines += &rest[..length];
        rest = &rest[length..];
    }
    lines
}

/// Whether a property with this name can start straight after the text `before` it.
fn may_follow(before: &str, name: &str) -> bool {
    if before.is_empty() || before.ends_with(char::is_whitespace) {
        return true;
    }

    // A lone N could be the end of a name in capitals.
    if name == "N" {
        return before.ends_with("VCARD") || before.ends_with(|c: char| c.is_ascii_digit());
    }
    name.bytes().all(|byte| byte.is_ascii_uppercase())
}

/// Indentation hides real folding, so a line continues the last one only if it does not start a
/// property.
fn unfold(text: &str) -> Vec<Property> {
    let mut properties: Vec<Property> = Vec::with_capacity(USUAL_LINES);
    let mut indent = 0;
    let mut folds_within_words = true;

    for line in lines_of(text) {
        let content = line.trim_start();
        if content.is_empty() {
            continue;
        }
        let depth = line.len() - content.len();
        let start = Start::of(content).filter(|start| start.is_known() || depth <= indent);
        let is_end = start
            .as_ref()
            .is_some_and(|start| start.name.eq_ignore_ascii_case("END"));

        match (start, properties.last_mut()) {
            (_, Some(last)) if last.has_soft_break() && !is_end => {
                last.value.pop();
                last.value += content;
            }
            (Some(start), _) => {
                let property = start.to_property();
                if property.name == "VERSION" && property.value.trim() == "2.1" {
                    folds_within_words = false;
                }
                indent = depth;
                properties.push(property);
            }
            (None, Some(last)) if last.name != "BEGIN" => {
                if depth != indent + 1 || !folds_within_words {
                    last.value.push(' ');
                }
                last.value += content;
            }
            (None, _) => properties.push(Property {
                name: String::new(),
                parameters: String::new(),
                value: content.to_owned(),
            }),
        }
    }
    properties
}

impl<'a> Start<'a> {
    fn of(line: &'a str) -> Option<Self> {
        let mut name_bytes = line.bytes().take(LONGEST_NAME);
        let end = name_bytes.position(|byte| byte == b':' || byte == b';')?;
        let name = match line[..end].trim_end().split_once('.') {
            Some((group, name)) if is_token(group, "-") => name,
            _ => line[..end].trim_end(),
        };
        if name.is_empty() || !is_token(name, "-") {
            return None;
        }

        let mut parameters = "";
        let mut rest = &line[end + 1..];
        if line[end..].starts_with(';') {
            let colon = end_of_parameters(rest)?;
            parameters = rest[..colon].trim();
            rest = &rest[colon + 1..];
        }
        (parameters.is_empty() || are_parameters(parameters)).then_some(Self {
            name,
            parameters,
            rest,
        })
    }

    fn is_known(&self) -> bool {
        KNOWN
            .iter()
            .any(|known| known.eq_ignore_ascii_case(self.name))
    }

    fn to_property(&self) -> Property {
        Property {
            name: self.name.to_ascii_uppercase(),
            parameters: in_capitals(self.parameters),
            value: self.rest.to_owned(),
        }
    }
}

/// Where the first colon outside quotation marks is.
fn end_of_parameters(text: &str) -> Option<usize> {
    let mut is_quoted = false;
    text.bytes().take(LONGEST_PARAMETERS).position(|byte| {
        is_quoted ^= byte == b'"';
        byte == b':' && !is_quoted
    })
}

/// Only a parameter's value may have spaces within it. Otherwise the `LANG;JO FN:` in the middle of
/// a one-line card would start a property.
fn are_parameters(text: &str) -> bool {
    let unquoted: String = text.split('"').step_by(2).collect();
    unquoted.split(';').all(|parameter| {
        let names = parameter.split('=').next().unwrap_or(parameter);
        names.split(',').all(|name| is_token(name.trim(), "-/._"))
    })
}

fn in_capitals(parameters: &str) -> String {
    if !parameters.contains('"') {
        return parameters.to_ascii_uppercase();
    }

    let mut pieces: Vec<String> = parameters.split('"').map(str::to_owned).collect();
    for unquoted in pieces.iter_mut().step_by(2) {
        unquoted.make_ascii_uppercase();
    }
    pieces.join("\"")
}

/// Whether `text` has only letters, digits and the `others`.
fn is_token(text: &str, others: &str) -> bool {
    text.chars()
        .all(|c| c.is_ascii_alphanumeric() || others.contains(c))
}

impl Property {
    /// Whether it says something about the agent, rather than about the card.
    pub(super) fn is_content(&self) -> bool {
        let is_frame = matches!(self.name.as_str(), "" | "BEGIN" | "END" | "VERSION");
        !is_frame && !self.value.trim().is_empty()
    }

    /// The property as one line of a card, with its line ending.
    pub(super) fn to_line(&self) -> String {
        let value = self.value.trim();
        match self.parameters.as_str() {
            "" => format!("{}:{value}\n", self.name),
            parameters => format!("{};{parameters}:{value}\n", self.name),
        }
    }

    /// The parts of the value between semicolons, with their encoding and escapes undone.
    pub(super) fn components(&self) -> Vec<String> {
        let value = self.decoded();
        let mut characters = value.chars();
        let mut parts = Vec::new();
        let mut part = String::with_capacity(value.len());

        while let Some(character) = characters.next() {
            match character {
                ';' if !ENTITIES.iter().any(|entity| part.ends_with(entity)) => {
                    parts.push(part.trim().to_owned());
                    part.clear();
                }
                '\\' => match characters.next() {
                    Some('n' | 'N') => part.push(' '),
                    Some(escaped) => part.push(escaped),
                    None => {}
                },
                _ => part.push(character),
            }
        }

        parts.push(part.trim().to_owned());
        parts
    }

    fn is_quoted_printable(&self) -> bool {
        self.parameters.contains("QUOTED-PRINTABLE")
    }

    /// Whether the value so far ends in the sign that says it goes on in the next line.
    fn has_soft_break(&self) -> bool {
        self.is_quoted_printable() && self.value.ends_with('=')
    }

    fn decoded(&self) -> Cow<'_, str> {
        if !self.is_quoted_printable() {
            return Cow::Borrowed(&self.value);
        }

        // Quoted-printable differs from percent-encoding only in its sign.
        let value = self.value.trim_end_matches('=');
        let escaped = value.replace('%', "%25").replace('=', "%");
        let bytes: Vec<u8> = percent_encoding::percent_decode_str(&escaped).collect();

        let text = String::from_utf8(bytes).unwrap_or_else(|error| {
            let (text, ..) = self.encoding().decode(error.as_bytes());
            text.into_owned()
        });
        Cow::Owned(text)
    }

    fn encoding(&self) -> &'static Encoding {
        self.parameters
            .split(';')
            .find_map(|parameter| parameter.strip_prefix("CHARSET="))
            .and_then(|label| Encoding::for_label(label.as_bytes()))
            .unwrap_or(WINDOWS_1252)
    }
}

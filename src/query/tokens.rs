//! A query as a list of brackets, operators and clauses, each with its place in the text.

use std::ops::Range;

use super::{at, mistake};
use crate::error::Result;
use crate::model::{Field, extra, identity};

/// Word processors curl the quotation marks of text that is pasted in.
pub(super) const QUOTES: [char; 3] = ['"', '“', '”'];
/// Names before a colon that are no fields.
pub(crate) const KEYWORDS: [&str; 6] = ["id", "has", "missing", "under", "fails", "weak"];
pub(super) const OPERATORS: [&str; 3] = ["AND", "OR", "NOT"];
/// Addresses that have no `//` to tell them from a mistyped field.
const SCHEMES: [&str; 8] = ["urn", "doi", "oai", "hdl", "info", "isbn", "mailto", "ark"];
/// A sign comes before any shorter one that it starts with.
const SIGNS: [(&str, Relation); 7] = [
    ("==", Relation::Exactly),
    ("<=", Relation::AtMost),
    (">=", Relation::AtLeast),
    ("<", Relation::Below),
    (">", Relation::Above),
    (":", Relation::Is),
    ("=", Relation::Is),
];

/// One piece of a query, and the bytes of the text that it came from.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Token<'a> {
    pub(super) kind: Kind<'a>,
    pub(super) span: Range<usize>,
}

/// What a token is.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Kind<'a> {
    /// In `title:(salt OR games)`, the bracket has a subject for all the clauses inside it.
    Open(Option<Subject<'a>>),
    Close,
    And,
    Or,
    Not,
    Clause(Clause<'a>),
}

/// `lava`, `"hot rocks"`, `erupt*` or `size>5MB`.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Clause<'a> {
    pub(super) subject: Option<Subject<'a>>,
    pub(super) value: String,
    pub(super) is_quoted: bool,
    pub(super) is_prefix: bool,
}

/// The `title:` or `size>` that starts a clause.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Subject<'a> {
    pub(super) name: &'a str,
    pub(super) relation: Relation,
}

/// How a field's values are compared with the value of a clause.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Relation {
    Is,
    /// The whole of a text, rather than words in it.
    Exactly,
    Below,
    AtMost,
    AtLeast,
    Above,
}

/// A query's text, and how much of it has been read.
struct Scanner<'a> {
    text: &'a str,
    position: usize,
}

pub(super) fn read(text: &str) -> Result<Vec<Token<'_>>> {
    let mut scanner = Scanner { text, position: 0 };
    let mut tokens = Vec::new();

    while let Some(gap) = scanner.rest().find(|c: char| !c.is_whitespace()) {
        scanner.position += gap;
        let start = scanner.position;
        let kind = scanner.token()?;
        tokens.push(Token {
            kind,
            span: start..scanner.position,
        });
    }
    Ok(tokens)
}

impl<'a> Scanner<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.position..]
    }

    /// Moves past `expected`, if it comes next.
    fn take(&mut self, expected: char) -> bool {
        let is_next = self.rest().starts_with(expected);
        if is_next {
            self.position += expected.len_utf8();
        }
        is_next
    }

    fn token(&mut self) -> Result<Kind<'a>> {
        if self.take('(') {
            return Ok(Kind::Open(None));
        }
        if self.take(')') {
            return Ok(Kind::Close);
        }

        let subject = self.subject()?;
        if subject.is_some() && opens_group(self.rest()) {
            self.take('(');
            return Ok(Kind::Open(subject));
        }

        let clause = self.clause(subject)?;
        Ok(match clause.value.as_str() {
            "AND" if clause.is_bare() => Kind::And,
            "OR" if clause.is_bare() => Kind::Or,
            "NOT" if clause.is_bare() => Kind::Not,
            _ => Kind::Clause(clause),
        })
    }

    /// Takes the subject from the start of a clause, unless its colon is just part of a word.
    fn subject(&mut self) -> Result<Option<Subject<'a>>> {
        let start = self.position;
        let Some((subject, value)) = Subject::split(self.rest()) else {
            return Ok(None);
        };
        let end = self.text.len() - value.len();
        let name = subject.name;

        if subject.is_known() {
            if !starts_value(value) {
                let written = &self.text[start..end];
                let message = format!(
                    "{written} needs a value straight after it, with no space. \
                     To find records with none, write missing:{name}"
                );
                return Err(mistake(start..end, message));
            }
            self.position = end;
            return Ok(Some(subject));
        }

        let is_scheme = SCHEMES.iter().any(|known| known.eq_ignore_ascii_case(name));
        let is_address =
            (is_scheme || value.starts_with("//")) && identity::is_uri(word(self.rest()));
        let could_be_field = name.len() > 1 && name.starts_with(|c: char| c.is_ascii_alphabetic());
        if could_be_field && starts_value(value) && !is_address {
            return Err(at(start..start + name.len(), Field::unknown(name)));
        }
        Ok(None)
    }

    fn clause(&mut self, subject: Option<Subject<'a>>) -> Result<Clause<'a>> {
        let word = word(self.rest());
        self.position += word.len();

        // In under:jacs/"Town planning", the quotation goes on from the word.
        let may_go_on = word.is_empty() || (subject.is_some() && word.ends_with('/'));
        if may_go_on && self.rest().starts_with(QUOTES) {
            let value = word.to_owned() + &self.quotation()?;
            return Ok(Clause {
                subject,
                value,
                is_quoted: true,
                is_prefix: self.take('*'),
            });
        }

        Ok(Clause {
            subject,
            value: word.trim_end_matches('*').to_owned(),
            is_quoted: false,
            is_prefix: word.ends_with('*'),
        })
    }

    /// Takes a text in quotation marks. Inside it, a mark that is written twice stands for itself.
    fn quotation(&mut self) -> Result<String> {
        let start = self.position;
        let mut characters = self.rest().char_indices().skip(1).peekable();
        let mut text = String::new();

        while let Some((offset, character)) = characters.next() {
            let is_mark = QUOTES.contains(&character);
            if is_mark && characters.next_if(|(_, next)| *next == character).is_none() {
                self.position += offset + character.len_utf8();
                return Ok(text);
            }
            text.push(character);
        }

        let span = start..self.text.len();
        Err(mistake(
            span,
            "a quotation mark in the query is never closed",
        ))
    }
}

impl Clause<'_> {
    /// Whether it is one plain word.
    pub(super) fn is_bare(&self) -> bool {
        self.subject.is_none() && !self.is_quoted && !self.is_prefix
    }
}

impl<'a> Subject<'a> {
    /// The name and the sign at the start of `text`, known or not, and all that follows them.
    pub(super) fn split(text: &'a str) -> Option<(Self, &'a str)> {
        let is_in_name = |c: char| c.is_ascii_alphanumeric() || "._-".contains(c);
        let rest = match extra::split_name(text) {
            Some((_, rest)) => rest,
            None => text.trim_start_matches(is_in_name),
        };
        let name = &text[..text.len() - rest.len()];
        if name.is_empty() {
            return None;
        }

        SIGNS.into_iter().find_map(|(sign, relation)| {
            let value = rest.strip_prefix(sign)?;
            Some((Self { name, relation }, value))
        })
    }

    pub(super) fn is_known(self) -> bool {
        let is_keyword = KEYWORDS
            .iter()
            .any(|known| known.eq_ignore_ascii_case(self.name));
        is_keyword || self.field().is_some() || self.is_extra()
    }

    pub(super) fn is_extra(self) -> bool {
        extra::header(self.name).is_some()
    }

    pub(super) fn field(self) -> Option<Field> {
        Field::find(self.name)
    }
}

/// Whether a value comes straight away, as it must after a subject.
pub(super) fn starts_value(text: &str) -> bool {
    text.starts_with(|c: char| !c.is_whitespace() && c != ')')
}

/// Whether `text` starts with a bracket that is closed after its first word, and not within it.
pub(super) fn opens_group(text: &str) -> bool {
    let first = word(text);
    first.starts_with('(') && !first.contains(')') && text.contains(')')
}

/// The text up to a space, a quotation mark, or a bracket that was opened outside the word.
/// The name of an extra column is one word, whatever its header holds.
fn word(text: &str) -> &str {
    if let Some((name, _)) = extra::split_name(text) {
        return name;
    }

    let mut depth = 0_usize;
    for (offset, character) in text.char_indices() {
        let before = &text[..offset];
        match character {
            '(' if OPERATORS.contains(&before) => return before,
            '(' => depth += 1,
            ')' if depth == 0 => return before,
            ')' => depth -= 1,
            _ if character.is_whitespace() || QUOTES.contains(&character) => return before,
            _ => {}
        }
    }
    text
}

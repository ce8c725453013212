//! A query as a list of brackets, operators and clauses.

use winnow::combinator::{alt, delimited, opt};
use winnow::error::EmptyError;
use winnow::token::{one_of, take_till, take_while};
use winnow::{Parser, Result as Parsed};

use crate::model::{Field, identity};
use crate::text::phrase;

/// Word processors curl the quotation marks of text that is pasted in.
const QUOTES: [char; 3] = ['"', '“', '”'];
/// Names before a colon that are no fields.
pub(crate) const KEYWORDS: [&str; 6] = ["id", "has", "missing", "under", "fails", "weak"];
/// Addresses that have no `//` to tell them from a mistyped field.
const SCHEMES: [&str; 8] = ["urn", "doi", "oai", "hdl", "info", "isbn", "mailto", "ark"];

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token<'a> {
    Open,
    Close,
    And,
    Or,
    Not,
    Clause(Clause<'a>),
}

/// `lava`, `"hot rocks"`, `erupt*` or `size>5MB`.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Clause<'a> {
    pub(super) subject: Option<(&'a str, Relation)>,
    pub(super) value: String,
    pub(super) is_quoted: bool,
    pub(super) is_prefix: bool,
}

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

pub(super) fn read(mut text: &str) -> Result<Vec<Token<'_>>, String> {
    let mut tokens = Vec::new();
    loop {
        text = text.trim_start();
        tokens.push(
            match one_of::<_, _, EmptyError>(['(', ')']).parse_next(&mut { text }) {
                _ if text.is_empty() => return Ok(tokens),
                Ok(bracket) => {
                    text = &text[1..];
                    if bracket == '(' {
                        Token::Open
                    } else {
                        Token::Close
                    }
                }
                Err(_) => clause(&mut text)?.into_token(),
            },
        );
    }
}

fn clause<'a>(text: &mut &'a str) -> Result<Clause<'a>, String> {
    let subject = subject(text)?;
    if text.starts_with(QUOTES) {
        let (value, star) = quotation
            .parse_next(text)
            .map_err(|_| "a quotation mark in the query is never closed")?;
        return Ok(Clause {
            subject,
            value: value.to_owned(),
            is_quoted: true,
            is_prefix: star.is_some(),
        });
    }
    let word = word(text);
    // In under:jacs/"Town planning", the quotation goes on from the word.
    if subject.is_some() && word.ends_with('/') && text.starts_with(QUOTES) {
        let rest = clause(text)?;
        return Ok(Clause {
            subject,
            value: format!("{word}{}", rest.value),
            ..rest
        });
    }
    let value = word.trim_end_matches('*');
    Ok(Clause {
        subject,
        value: value.to_owned(),
        is_quoted: false,
        is_prefix: value.len() < word.len(),
    })
}

fn quotation<'a>(text: &mut &'a str) -> Parsed<(&'a str, Option<char>), EmptyError> {
    (
        delimited(one_of(QUOTES), take_till(0.., QUOTES), one_of(QUOTES)),
        opt('*'),
    )
        .parse_next(text)
}

fn name_and_relation<'a>(text: &mut &'a str) -> Parsed<(&'a str, Relation), EmptyError> {
    let name = take_while(1.., |c: char| {
        c.is_ascii_alphanumeric() || "._-".contains(c)
    });
    let relation = alt((
        "==".value(Relation::Exactly),
        "<=".value(Relation::AtMost),
        ">=".value(Relation::AtLeast),
        '<'.value(Relation::Below),
        '>'.value(Relation::Above),
        one_of([':', '=']).value(Relation::Is),
    ));
    (name, relation).parse_next(text)
}

/// Takes `title:` or `size>` from the start of a clause, unless the colon is just part of a word.
fn subject<'a>(text: &mut &'a str) -> Result<Option<(&'a str, Relation)>, String> {
    let Ok((rest, (name, relation))) = name_and_relation.parse_peek(text) else {
        return Ok(None);
    };
    let is_known = KEYWORDS
        .iter()
        .any(|known| known.eq_ignore_ascii_case(name))
        || Field::find(name).is_some();
    let has_value = rest.starts_with(|c: char| !c.is_whitespace() && c != ')');
    if is_known && has_value {
        *text = rest;
        return Ok(Some((name, relation)));
    }
    let written = &text[..text.len() - rest.len()];
    if is_known {
        return Err(format!(
            "{written} needs a value straight after it, with no space. `missing:{name}` finds records with none"
        ));
    }
    let is_address = rest.starts_with("//")
        || SCHEMES
            .iter()
            .any(|scheme| scheme.eq_ignore_ascii_case(name));
    let is_text =
        !has_value || name.len() == 1 || !name.starts_with(|c: char| c.is_ascii_alphabetic());
    if is_text || (is_address && identity::is_uri(word(&mut { *text }))) {
        return Ok(None);
    }
    let whole = phrase::quoted(word(&mut { *text }));
    Err(format!(
        "{}. To search for the text itself, write {whole}",
        Field::unknown(name)
    ))
}

/// Up to a space, a quotation mark, or a bracket that was opened outside the word.
fn word<'a>(text: &mut &'a str) -> &'a str {
    let mut depth = 0_usize;
    let is_end = |(at, character): &(usize, char)| match character {
        '(' if matches!(&text[..*at], "NOT" | "OR" | "AND") => true,
        '(' => {
            depth += 1;
            false
        }
        ')' if depth > 0 => {
            depth -= 1;
            false
        }
        _ => *character == ')' || character.is_whitespace() || QUOTES.contains(character),
    };
    let (word, rest) = text.split_at(
        text.char_indices()
            .find(is_end)
            .map_or(text.len(), |(at, _)| at),
    );
    *text = rest;
    word
}

impl<'a> Clause<'a> {
    pub(super) fn is_bare(&self) -> bool {
        self.subject.is_none() && !self.is_quoted && !self.is_prefix
    }

    fn into_token(self) -> Token<'a> {
        match self.value.as_str() {
            "AND" if self.is_bare() => Token::And,
            "OR" if self.is_bare() => Token::Or,
            "NOT" if self.is_bare() => Token::Not,
            _ => Token::Clause(self),
        }
    }
}

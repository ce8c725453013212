//! Writing the text of a query: from values, from other queries, and from a command's arguments.
//!
//! A system's shell eats the quotation marks of `title=="Hot rocks"` and leaves one argument with a
//! space in it. They are put back here, so that a query means the same inside lomcat's shell and
//! outside it. An argument that starts with a space is always taken as it stands.

use super::Query;
use super::tokens::{self, OPERATORS, QUOTES, Relation, Subject};
use crate::model::{Datatype, Span};
use crate::model::{Element, RecordId};
use crate::text::phrase;

impl Query {
    /// Any value as a query writes it: in quotation marks, with its own marks doubled.
    pub(crate) fn quoted(value: &str) -> String {
        let mut quoted = String::from('"');
        for character in value.chars() {
            if QUOTES.contains(&character) {
                quoted.push(character);
            }
            quoted.push(character);
        }
        quoted.push('"');
        quoted
    }

    /// The condition that finds the records which break one rule of a profile at one element.
    pub(crate) fn failing(profile: &str, element: Element, rule: &str) -> String {
        format!("fails:{profile}/{}/{rule}", element.number())
    }

    /// The condition that finds just these records, with neighbours as ranges.
    pub(crate) fn text_among(ids: &[RecordId]) -> String {
        let mut numbers: Vec<i64> = ids.iter().map(|id| id.number()).collect();
        numbers.sort_unstable();

        let mut parts = Vec::new();
        for run in numbers.chunk_by(|one, next| one + 1 == *next) {
            parts.push(match run {
                [first, .., last] => format!("{first}..{last}"),
                _ => run[0].to_string(),
            });
        }
        format!("id:{}", parts.join(","))
    }

    /// The text of a query with one more condition.
    pub(crate) fn narrowed(text: &str, condition: &str) -> String {
        match text.trim() {
            "" => condition.to_owned(),
            text if text.contains("OR") => format!("({text}) {condition}"),
            text => format!("{text} {condition}"),
        }
    }

    /// The text of the query that a command's arguments stand for.
    pub(crate) fn text_of(arguments: &[String]) -> String {
        if let [only] = arguments {
            return lone_argument(only);
        }

        let parts: Vec<String> = arguments
            .iter()
            .map(|argument| Self::part_of(argument))
            .collect();
        parts.join(" ")
    }

    /// The text that one argument among several stands for. One with spaces was a phrase or a
    /// value, unless it reads as a query of its own.
    pub(crate) fn part_of(argument: &str) -> String {
        let Some(unquoted) = Unquoted::read(argument) else {
            return argument.to_owned();
        };
        unquoted.requoted()
    }

    /// The words that give this query when they are pasted after any command, in lomcat's shell or
    /// the system's.
    pub(crate) fn as_arguments(text: &str) -> String {
        let text = text.trim();
        if text.is_empty() || text.split(' ').all(phrase::is_plain_word) {
            return text.to_owned();
        }

        // The space keeps it from being taken for a flag, an assignment or a phrase.
        let is_assignment = text.split_once('=').is_some_and(|(name, value)| {
            !name.contains([' ', ':', '<', '>']) && !value.starts_with('=')
        });
        if text.starts_with('-') || is_assignment || Self::part_of(text) != text {
            phrase::single_quoted(&format!(" {text}"))
        } else {
            phrase::single_quoted(text)
        }
    }
}

/// An argument that may be one clause which has lost its quotation marks.
struct Unquoted<'a> {
    /// Any opening brackets, and then the subject as it was written.
    before: &'a str,
    subject: Option<Subject<'a>>,
    value: &'a str,
    /// Any star, and then any closing brackets.
    after: &'a str,
}

/// A lone argument is usually the whole query, as in `'title:lava flows'`. It is one clause only
/// where its first word makes little sense without the others.
fn lone_argument(argument: &str) -> String {
    match Unquoted::read(argument) {
        Some(unquoted) if unquoted.needs_all_its_words() => unquoted.requoted(),
        _ => argument.to_owned(),
    }
}

impl<'a> Unquoted<'a> {
    /// Gives nothing for an argument that needs no quotation marks, or is a query of its own.
    fn read(argument: &'a str) -> Option<Self> {
        if argument.starts_with(' ') {
            return None;
        }

        let clause = argument.trim_start_matches('(');
        let (subject, rest) = match known_subject(clause) {
            Some((subject, rest)) => (Some(subject), rest),
            None => (None, clause),
        };
        let value = without_closing(rest);
        let unquoted = Self {
            before: &argument[..argument.len() - rest.len()],
            subject,
            value,
            after: &rest[value.len()..],
        };

        let is_broken_up = value.contains(char::is_whitespace) || value.contains(QUOTES);
        (is_broken_up && !unquoted.is_query()).then_some(unquoted)
    }

    fn is_exact(&self) -> bool {
        self.subject
            .is_some_and(|subject| subject.relation == Relation::Exactly)
    }

    /// Whether the value has a query's own signs in it: quotations, operators or more conditions.
    fn is_query(&self) -> bool {
        // The whole of a title may well have a quotation inside it, or be in capitals.
        let has_quotation = if self.is_exact() {
            self.value.starts_with(QUOTES)
        } else {
            self.value.contains(QUOTES)
        };
        let words = self.value.split(|c: char| c.is_whitespace() || c == '(');
        let is_sentence_in_capitals = self.is_exact()
            && !self.value.contains(char::is_lowercase)
            && words.clone().count() > 3;
        let has_operator =
            !is_sentence_in_capitals && words.clone().any(|word| OPERATORS.contains(&word));
        let has_condition = words.skip(1).any(|word| known_subject(word).is_some());

        has_quotation || has_operator || has_condition
    }

    fn needs_all_its_words(&self) -> bool {
        let Some(subject) = self.subject else {
            return false;
        };

        if subject.is_extra() {
            return self.is_exact();
        }

        let Some(field) = subject.field() else {
            // In under:Key Stage/2, the first word is only part of the scheme's name.
            let scheme = self.value.split_once('/').map(|(scheme, _)| scheme);
            return subject.name.eq_ignore_ascii_case("under")
                && scheme.is_some_and(|scheme| scheme.contains(' '));
        };

        // The parser finds the end of a term by itself, and a code has no spaces.
        match field.element.datatype() {
            Datatype::Term | Datatype::Code | Datatype::Language => false,
            datatype => self.is_exact() || Span::of(datatype, self.value).is_some(),
        }
    }

    fn requoted(&self) -> String {
        format!("{}{}{}", self.before, Query::quoted(self.value), self.after)
    }
}

/// The field or keyword that `text` starts with, and the value that follows its sign.
fn known_subject(text: &str) -> Option<(Subject<'_>, &str)> {
    Subject::split(text)
        .filter(|(subject, value)| subject.is_known() && tokens::starts_value(value))
}

/// The text without a last star, and without the brackets that close something outside it.
fn without_closing(mut text: &str) -> &str {
    let unopened = text
        .matches(')')
        .count()
        .saturating_sub(text.matches('(').count());
    for _ in 0..unopened {
        text = text.strip_suffix(')').unwrap_or(text);
    }
    text.strip_suffix('*').unwrap_or(text)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::query::{Condition, Expression, Test};

    fn text_of(arguments: &[&str]) -> String {
        let arguments: Vec<String> = arguments.iter().map(|text| (*text).to_owned()).collect();
        Query::text_of(&arguments)
    }

    #[test]
    fn arguments_with_spaces_are_phrases() {
        assert_eq!(
            text_of(&["plate tectonics", "title:hot ro*", "a OR b", "(time<=1 h)"]),
            r#""plate tectonics" title:"hot ro"* a OR b (time<="1 h")"#
        );
    }

    #[test]
    fn a_lone_argument_is_the_whole_query() {
        for text in [
            "plate tectonics",
            "title:lava flows",
            "type==exercise lava",
            "title==Tides OR lava",
            "title==Tides cost:no",
            "title==\"Tides\" lava",
            "age:9 volcano",
            "under:jacs/K100 lava",
        ] {
            assert_eq!(text_of(&[text]), text);
        }
    }

    #[test]
    fn any_value_can_be_written() {
        for value in [
            "",
            "\"",
            "a \"b\"",
            "“a” ”\"",
            "a*",
            "or) (",
            "c:\\",
            "x\ny",
        ] {
            let query = Query::parse(&format!("title=={}", Query::quoted(value))).unwrap();
            let Expression::Condition(Condition::Value(_, test)) = query.root else {
                panic!("{value} gave more than one condition");
            };
            let expected = Test::Whole {
                text: value.to_owned(),
                is_prefix: false,
            };
            assert_eq!(test, expected);
        }
    }
}

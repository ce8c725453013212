//! The query language: text in, a tree of conditions out. The store turns that into SQL.

mod condition;
mod parse;
mod tokens;

use std::str::FromStr;

pub(crate) use condition::{Condition, Phrase, Test};
pub(crate) use tokens::KEYWORDS;

use crate::error::{Error, Result};
use crate::model::{Field, RecordId};

/// A selection of records. Parse one from text such as `volcano type:exercise age:9`.
#[derive(Clone, Debug, PartialEq)]
pub struct Query {
    pub(crate) root: Expression,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Expression {
    All(Vec<Expression>),
    Any(Vec<Expression>),
    Not(Box<Expression>),
    Condition(Condition),
}

impl Query {
    /// The query that every record matches.
    pub fn all() -> Self {
        Self {
            root: Expression::All(Vec::new()),
        }
    }

    pub(crate) fn of_record(id: RecordId) -> Self {
        Self {
            root: Expression::Condition(Condition::Id(id.number()..=id.number())),
        }
    }

    /// From the arguments of a command, of which the system's shell has eaten the quotation marks.
    pub(crate) fn from_arguments(arguments: &[String]) -> Result<Self> {
        Self::text_of(arguments).parse()
    }

    /// The text of a query with one more condition.
    pub(crate) fn narrowed(text: &str, condition: &str) -> String {
        match text.trim() {
            "" => condition.to_owned(),
            text if text.contains("OR") => format!("({text}) {condition}"),
            text => format!("{text} {condition}"),
        }
    }

    pub(crate) fn text_of(arguments: &[String]) -> String {
        match arguments {
            [text] => text.clone(),
            _ => arguments
                .iter()
                .map(|argument| requoted(argument))
                .collect::<Vec<_>>()
                .join(" "),
        }
    }

    /// The conditions that a record is wanted for meeting, rather than for failing.
    pub(crate) fn sought(&self) -> Vec<&Condition> {
        let mut conditions = Vec::new();
        self.root.gather_sought(&mut conditions);
        conditions
    }
}

impl FromStr for Query {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Ok(Self {
            root: tokens::read(text)
                .and_then(parse::expression)
                .map_err(Error::Request)?,
        })
    }
}

impl Expression {
    fn gather_sought<'a>(&'a self, conditions: &mut Vec<&'a Condition>) {
        match self {
            Self::All(parts) | Self::Any(parts) => {
                parts.iter().for_each(|part| part.gather_sought(conditions))
            }
            Self::Not(_) => {}
            Self::Condition(condition) => conditions.push(condition),
        }
    }
}

/// An argument with spaces in it was a phrase, unless it reads as a query of its own.
fn requoted(argument: &str) -> String {
    let is_query = argument.contains('"')
        || argument
            .split(' ')
            .any(|word| matches!(word, "OR" | "AND" | "NOT"))
        || argument.split(' ').skip(1).any(|word| {
            word.split_once(':')
                .is_some_and(|(name, _)| Field::find(name).is_some())
        });
    match argument
        .split_once(':')
        .filter(|(name, _)| KEYWORDS.contains(name) || Field::find(name).is_some())
    {
        _ if is_query || !argument.contains(' ') => argument.to_owned(),
        Some((name, value)) => format!("{name}:\"{value}\""),
        None => format!("\"{argument}\""),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn query(text: &str) -> Query {
        text.parse().unwrap()
    }

    fn refusal(text: &str) -> String {
        text.parse::<Query>().unwrap_err().to_string()
    }

    #[test]
    fn and_binds_tighter_than_or_and_not_tighter_still() {
        assert_eq!(
            query("a b OR NOT c d"),
            query("(a AND b) OR ((NOT c) AND d)")
        );
        assert_ne!(query("a b OR c"), query("a (b OR c)"));
    }

    #[test]
    fn a_term_of_several_words_needs_no_quotation_marks() {
        assert_eq!(
            query("type:narrative text lava"),
            query("type:\"narrative text\" lava")
        );
        assert_eq!(
            query("difficulty>=very easy"),
            query("difficulty>=\"very easy\"")
        );
    }

    #[test]
    fn arguments_with_spaces_are_phrases() {
        let arguments = ["plate tectonics", "title:hot rocks", "a OR b"].map(str::to_owned);
        assert_eq!(
            Query::from_arguments(&arguments).unwrap(),
            query("\"plate tectonics\" title:\"hot rocks\" a OR b")
        );
    }

    #[test]
    fn punctuation_between_words_is_passed_over() {
        assert_eq!(query("Volcanoes: fire & ice"), query("volcanoes fire ice"));
    }

    #[test]
    fn a_mistake_is_explained() {
        for (text, explanation) in [
            ("titel:lava", "Did you mean \"title\"?"),
            ("title: lava", "with no space"),
            ("(lava", "never closed"),
            ("lava)", "closes nothing"),
            ("\"lava", "never closed"),
            ("lava OR", "OR needs"),
            ("size > 5MB", "without spaces"),
            ("time<soon", "\"soon\" is no length of time"),
            ("title>b", "title has no order"),
            ("id:twelve", "no id"),
            ("?!", "no letters or digits"),
            (&"(".repeat(65), "limit of 64"),
            (&"NOT ".repeat(65), "limit of 64"),
            (&"a ".repeat(501), "limit of 500"),
        ] {
            assert!(
                refusal(text).contains(explanation),
                "{text}: {}",
                refusal(text)
            );
        }
    }
}

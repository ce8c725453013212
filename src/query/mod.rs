//! The query language: text in, a tree of conditions out. The store turns that into SQL.

mod condition;
mod licence;
mod parse;
mod request;
mod text;
mod tokens;

use std::ops::Range;
use std::str::FromStr;

pub(crate) use condition::{Condition, Phrase, Test};
pub(crate) use licence::LicenceTest;
pub(crate) use request::{Request, Wish, Word};
pub(crate) use tokens::KEYWORDS;

use crate::error::{Error, Result};
use crate::model::RecordId;

/// A selection of records. Parse one from text such as `volcano type:exercise age:9`.
#[derive(Clone, Debug)]
pub struct Query {
    pub(crate) root: Expression,
    /// The conditions that must all hold, as they were written. A query that was not parsed has none.
    pub(crate) clauses: Vec<String>,
}

/// Conditions, and how they combine.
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
        Self::of(Expression::All(Vec::new()))
    }

    /// Reads a query. A mistake is an [`Error::Query`], which says where in `text` it is, whereas
    /// [`str::parse`] gives it as an [`Error::Request`].
    pub fn parse(text: &str) -> Result<Self> {
        parse::query(text, tokens::read(text)?)
    }

    fn of(root: Expression) -> Self {
        Self {
            root,
            clauses: Vec::new(),
        }
    }

    /// The query that the records which match every one of these match.
    pub(crate) fn all_of(queries: impl IntoIterator<Item = Self>) -> Self {
        let roots = queries.into_iter().map(|query| query.root);
        Self::of(Expression::All(roots.collect()))
    }

    /// The query that just these records match.
    pub(crate) fn among(ids: &[RecordId]) -> Self {
        Self::of(Expression::Condition(Condition::Among(ids.into())))
    }

    pub(crate) fn of_record(id: RecordId) -> Self {
        Self::of(Expression::Condition(Condition::Id(
            id.number()..=id.number(),
        )))
    }

    /// Reads the arguments of a command, whose quotation marks the system's shell has eaten.
    pub(crate) fn from_arguments(arguments: &[String]) -> Result<Self> {
        Self::parse(&Self::text_of(arguments))
    }

    /// The conditions that a record is wanted for meeting, rather than for failing.
    pub(crate) fn sought(&self) -> Vec<&Condition> {
        let mut conditions = Vec::new();
        self.root.gather_sought(&mut conditions);
        conditions
    }
}

/// Two queries are equal if they ask the same, however they were spaced or bracketed.
impl PartialEq for Query {
    fn eq(&self, other: &Self) -> bool {
        self.root == other.root
    }
}

impl FromStr for Query {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse(text).map_err(Error::untyped)
    }
}

impl Expression {
    fn all_of(mut parts: Vec<Self>) -> Self {
        match parts.len() {
            1 => parts.remove(0),
            _ => Self::All(parts),
        }
    }

    fn any_of(mut parts: Vec<Self>) -> Self {
        match parts.len() {
            1 => parts.remove(0),
            _ => Self::Any(parts),
        }
    }

    fn gather_sought<'a>(&'a self, conditions: &mut Vec<&'a Condition>) {
        match self {
            Self::All(parts) | Self::Any(parts) => {
                for part in parts {
                    part.gather_sought(conditions);
                }
            }
            Self::Not(_) => {}
            Self::Condition(condition) => conditions.push(condition),
        }
    }
}

/// Places an error in the text of a query.
fn at(span: Range<usize>, cause: Error) -> Error {
    Error::Query {
        span,
        cause: Box::new(cause),
    }
}

fn mistake(span: Range<usize>, message: impl Into<String>) -> Error {
    at(span, Error::Request(message.into()))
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
    fn a_field_before_a_bracket_holds_for_all_inside_it() {
        assert_eq!(
            query("title:(salt OR NOT \"board games\") sea"),
            query("(title:salt OR NOT title:\"board games\") sea")
        );
    }

    #[test]
    fn a_mistake_has_its_place() {
        for (text, culprit) in [
            ("é titel:lava", "titel"),
            ("lava time<soon sea", "time<soon"),
            ("lava OR", "OR"),
            ("a (b OR c", "("),
            ("a \"b c", "\"b c"),
        ] {
            let Err(Error::Query { span, .. }) = Query::parse(text) else {
                panic!("{text} gave no error of the query");
            };
            assert_eq!(&text[span], culprit);
            assert!(matches!(text.parse::<Query>(), Err(Error::Request(_))));
        }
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

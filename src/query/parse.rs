//! Tokens into a tree. NOT binds tightest, then AND (which needs no word), then OR.

use std::collections::VecDeque;

use super::tokens::{Clause, Token};
use super::{Expression, condition};
use crate::limits;
use crate::model::Field;
use crate::text::words;
use crate::vocabulary::Vocabulary;

/// The most words that a term can run to without quotation marks.
const TERM_WORDS: usize = 4;

struct Parser<'a> {
    tokens: VecDeque<Token<'a>>,
    depth: usize,
}

pub(super) fn expression(tokens: Vec<Token>) -> Result<Expression, String> {
    if tokens.is_empty() {
        return Ok(Expression::All(Vec::new()));
    }
    if tokens
        .iter()
        .filter(|token| matches!(token, Token::Clause(_)))
        .count()
        > limits::QUERY_CONDITIONS
    {
        return Err(format!(
            "the query has more conditions than the limit of {}",
            limits::QUERY_CONDITIONS
        ));
    }
    let mut parser = Parser {
        tokens: without_punctuation(tokens)?,
        depth: 0,
    };
    let expression = parser.any("the query")?;
    if parser.tokens.is_empty() {
        Ok(expression)
    } else {
        Err("a ) in the query closes nothing".to_owned())
    }
}

/// The `&` of "fire & ice" is no word to search for.
fn without_punctuation(mut tokens: Vec<Token>) -> Result<VecDeque<Token>, String> {
    if tokens.iter().any(|token| matches!(token, Token::Clause(clause) if clause.is_bare() && clause.value.starts_with(['<', '>']) && words::fold(&clause.value).is_empty())) {
        return Err("write a comparison without spaces, as in size>5MB".to_owned());
    }
    tokens.retain(|token| !matches!(token, Token::Clause(clause) if clause.subject.is_none() && words::fold(&clause.value).is_empty()));
    if tokens.is_empty() {
        return Err(
            "the query has no letters or digits to search for. Leave it out to take every record"
                .to_owned(),
        );
    }
    Ok(tokens.into())
}

impl<'a> Parser<'a> {
    fn any(&mut self, within: &str) -> Result<Expression, String> {
        let mut parts = vec![self.all(within)?];
        while self.take(&Token::Or) {
            parts.push(self.all("OR")?);
        }
        Ok(single_or(parts, Expression::Any))
    }

    fn all(&mut self, after: &str) -> Result<Expression, String> {
        let mut parts = vec![self.one(after)?];
        while !matches!(self.tokens.front(), None | Some(Token::Or | Token::Close)) {
            self.take(&Token::And);
            parts.push(self.one("AND")?);
        }
        Ok(single_or(parts, Expression::All))
    }

    fn one(&mut self, after: &str) -> Result<Expression, String> {
        match self.tokens.pop_front() {
            Some(Token::Clause(clause)) => condition::expression(&self.with_rest_of_term(clause)),
            Some(Token::Not) => Ok(Expression::Not(Box::new(
                self.nested(|parser| parser.one("NOT"))?,
            ))),
            Some(Token::Open) => {
                let inner = self.nested(|parser| parser.any("a ( in the query"))?;
                if self.take(&Token::Close) {
                    Ok(inner)
                } else {
                    Err("a ( in the query is never closed".to_owned())
                }
            }
            Some(Token::And | Token::Or) => {
                Err("AND and OR need something to search for on each side".to_owned())
            }
            Some(Token::Close) | None => {
                Err(format!("{after} needs something to search for after it"))
            }
        }
    }

    fn nested(
        &mut self,
        read: impl FnOnce(&mut Self) -> Result<Expression, String>,
    ) -> Result<Expression, String> {
        self.depth += 1;
        if self.depth > limits::QUERY_NESTING {
            return Err(format!(
                "the query is nested deeper than the limit of {}",
                limits::QUERY_NESTING
            ));
        }
        read(self).inspect(|_| self.depth -= 1)
    }

    /// Reads `type:narrative text` as one clause.
    fn with_rest_of_term<'c>(&mut self, mut clause: Clause<'c>) -> Clause<'c> {
        let field = clause
            .subject
            .and_then(|(name, _)| Field::find(name))
            .filter(|_| !clause.is_quoted);
        let Some(vocabulary) = field.and_then(|field| Vocabulary::of(field.element)) else {
            return clause;
        };
        let following = self.tokens.iter().map_while(|token| match token {
            Token::Clause(next) if next.is_bare() => Some(next.value.as_str()),
            _ => None,
        });
        let words: Vec<&str> = [clause.value.as_str()]
            .into_iter()
            .chain(following)
            .take(TERM_WORDS)
            .collect();
        if let Some(count) = (2..=words.len())
            .rev()
            .find(|count| vocabulary.term(&words[..*count].join(" ")).is_some())
        {
            clause.value = words[..count].join(" ");
            self.tokens.drain(..count - 1);
        }
        clause
    }

    fn take(&mut self, token: &Token<'a>) -> bool {
        self.tokens.pop_front_if(|next| next == token).is_some()
    }
}

pub(super) fn single_or(
    mut parts: Vec<Expression>,
    combine: fn(Vec<Expression>) -> Expression,
) -> Expression {
    if parts.len() == 1 {
        parts.remove(0)
    } else {
        combine(parts)
    }
}

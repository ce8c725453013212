//! Tokens into a tree. NOT binds tightest, then AND (which needs no word), then OR.

use std::collections::VecDeque;
use std::ops::Range;

use super::tokens::{Clause, Kind, Subject, Token};
use super::{Expression, Query, at, condition, mistake};
use crate::error::Result;
use crate::limits;
use crate::model::{Element, Licence};
use crate::text::words;
use crate::vocabulary::Vocabulary;

/// The most words that a term can run to without quotation marks.
const TERM_WORDS: usize = 4;

/// The tokens that are still to be read.
struct Parser<'a> {
    tokens: VecDeque<Token<'a>>,
    /// The token that was read last, which is the one at fault if nothing follows it.
    previous: Option<Token<'a>>,
    /// The subject of the bracket that is open, as in `title:(salt OR games)`.
    subject: Option<Subject<'a>>,
    depth: usize,
    /// Where each of the outermost conditions starts, unless OR stands between two of them.
    starts: Option<Vec<usize>>,
}

pub(super) fn query(text: &str, tokens: Vec<Token>) -> Result<Query> {
    let (Some(first), Some(last)) = (tokens.first(), tokens.last()) else {
        return Ok(Query::all());
    };
    let whole = first.span.start..last.span.end;

    let mut clauses = tokens.iter().filter(|token| token.clause().is_some());
    if let Some(surplus) = clauses.nth(limits::QUERY_CONDITIONS) {
        let limit = limits::QUERY_CONDITIONS;
        let message = format!("the query has more conditions than the limit of {limit}");
        return Err(mistake(surplus.span.clone(), message));
    }

    let tokens = without_punctuation(tokens)?;
    if tokens.is_empty() {
        let message = "the query has no letters or digits to search for. \
                       Leave it out to take every record";
        return Err(mistake(whole, message));
    }

    let mut parser = Parser {
        tokens,
        previous: None,
        subject: None,
        depth: 0,
        starts: Some(Vec::new()),
    };
    let root = parser.any()?;
    if let Some(close) = parser.tokens.pop_front() {
        return Err(mistake(close.span, "a ) in the query closes nothing"));
    }

    let mut bounds = parser.starts.unwrap_or(vec![whole.start]);
    bounds.push(text.len());
    let clauses = bounds.windows(2).map(|pair| {
        let clause = text[pair[0]..pair[1]].trim();
        clause.strip_suffix(" AND").unwrap_or(clause).to_owned()
    });
    Ok(Query {
        root,
        clauses: clauses.collect(),
    })
}

/// The `&` of "fire & ice" is no word to search for.
fn without_punctuation(tokens: Vec<Token>) -> Result<VecDeque<Token>> {
    let mut kept = VecDeque::new();
    for token in tokens {
        match token.clause() {
            Some(clause) if clause.subject.is_none() && words::fold(&clause.value).is_empty() => {
                if clause.is_bare() && clause.value.starts_with(['<', '>']) {
                    let message = "write a comparison without spaces, as in size>5MB";
                    return Err(mistake(token.span, message));
                }
            }
            _ => kept.push_back(token),
        }
    }
    Ok(kept)
}

impl<'a> Parser<'a> {
    /// Reads alternatives, with OR between them.
    fn any(&mut self) -> Result<Expression> {
        let mut parts = vec![self.all()?];
        while self.take(&Kind::Or) {
            if self.depth == 0 {
                self.starts = None;
            }
            parts.push(self.all()?);
        }
        Ok(Expression::any_of(parts))
    }

    /// Reads conditions that must all hold.
    fn all(&mut self) -> Result<Expression> {
        let mut parts = vec![self.one()?];
        while let Some(next) = self.tokens.front()
            && !matches!(next.kind, Kind::Or | Kind::Close)
        {
            self.take(&Kind::And);
            parts.push(self.one()?);
        }
        Ok(Expression::all_of(parts))
    }

    /// Reads a clause, a negation, or a group in brackets.
    fn one(&mut self) -> Result<Expression> {
        let Some(token) = self.tokens.pop_front() else {
            return self.nothing_follows(0..0);
        };
        if self.depth == 0
            && let Some(starts) = &mut self.starts
        {
            starts.push(token.span.start);
        }

        match token.kind {
            Kind::Clause(clause) => self.clause(clause, token.span),
            Kind::Not => {
                let inner = self.nested(token, Self::one)?;
                Ok(Expression::Not(Box::new(inner)))
            }
            Kind::Open(subject) => self.group(subject, token),
            Kind::And | Kind::Or => {
                let message = "AND and OR need something to search for on each side";
                Err(mistake(token.span, message))
            }
            Kind::Close => self.nothing_follows(token.span),
        }
    }

    fn group(&mut self, subject: Option<Subject<'a>>, open: Token<'a>) -> Result<Expression> {
        let span = open.span.clone();
        let outer_subject = self.subject;

        self.subject = subject.or(outer_subject);
        let inner = self.nested(open, Self::any)?;
        self.subject = outer_subject;

        if self.take(&Kind::Close) {
            Ok(inner)
        } else {
            Err(mistake(span, "a ( in the query is never closed"))
        }
    }

    fn nested(
        &mut self,
        opening: Token<'a>,
        read: fn(&mut Self) -> Result<Expression>,
    ) -> Result<Expression> {
        let limit = limits::QUERY_NESTING;
        if self.depth == limit {
            let message = format!("the query is nested deeper than the limit of {limit}");
            return Err(mistake(opening.span, message));
        }

        self.previous = Some(opening);
        self.depth += 1;
        let inner = read(self)?;
        self.depth -= 1;
        Ok(inner)
    }

    fn clause(&mut self, mut clause: Clause<'a>, span: Range<usize>) -> Result<Expression> {
        clause.subject = clause.subject.or(self.subject);
        self.take_rest_of_term(&mut clause);
        condition::expression(&clause).map_err(|cause| at(span, cause))
    }

    /// Reads `type:narrative text` or `license:CC BY` as one clause.
    fn take_rest_of_term(&mut self, clause: &mut Clause) {
        let Some(field) = clause.subject.and_then(Subject::field) else {
            return;
        };
        if clause.is_quoted {
            return;
        }
        let is_term = |text: &str| match Vocabulary::of(field.element) {
            Some(vocabulary) => vocabulary.term(text).is_some(),
            None => field.element == Element::LICENCE && Licence::named(text).is_some(),
        };

        let mut words = vec![clause.value.as_str()];
        for token in self.tokens.iter().take(TERM_WORDS - 1) {
            match token.clause() {
                Some(next) if next.is_bare() => words.push(&next.value),
                _ => break,
            }
        }

        for count in (2..=words.len()).rev() {
            let term = words[..count].join(" ");
            if is_term(&term) {
                clause.value = term;
                self.tokens.drain(..count - 1);
                return;
            }
        }
    }

    /// Moves past the next token, if it is of this kind.
    fn take(&mut self, kind: &Kind<'a>) -> bool {
        let Some(token) = self.tokens.pop_front_if(|next| next.kind == *kind) else {
            return false;
        };
        self.previous = Some(token);
        true
    }

    /// Blames the operator or bracket before the gap, or else the `span` where the gap is.
    fn nothing_follows(&mut self, span: Range<usize>) -> Result<Expression> {
        let Some(previous) = self.previous.take() else {
            return Err(mistake(span, "a ) in the query closes nothing"));
        };

        let name = match previous.kind {
            Kind::And => "AND",
            Kind::Or => "OR",
            Kind::Not => "NOT",
            _ => "a ( in the query",
        };
        let message = format!("{name} needs something to search for after it");
        Err(mistake(previous.span, message))
    }
}

impl<'a> Token<'a> {
    fn clause(&self) -> Option<&Clause<'a>> {
        match &self.kind {
            Kind::Clause(clause) => Some(clause),
            _ => None,
        }
    }
}

//! Finding the phrases and conditions among what was typed.

use crate::model::identifier_spelling;
use crate::query::{Condition, Expression, Query};
use crate::text::words;

/// The quotation marks of word processors and of other languages.
const QUOTATION_MARKS: [char; 5] = ['“', '”', '„', '«', '»'];
/// With more conditions than this, the rest are words.
const MOST_CONDITIONS: usize = 50;

/// One part of a search.
pub(super) enum Piece {
    Condition(Query),
    /// Words in quotation marks, with the condition that a record has them together.
    Phrase(String, Expression),
    Text(String),
}

pub(super) fn split(text: &str) -> Vec<Piece> {
    let text = text.replace(QUOTATION_MARKS, "\"");
    let tokens = tokens(&text);

    let mut pieces = Vec::new();
    let mut rest = tokens.as_slice();
    let mut conditions = 0;
    while let Some(token) = rest.first() {
        let has_room = conditions < MOST_CONDITIONS;
        let (piece, length) = match leading_condition(rest) {
            Some((condition, length)) if has_room => (Piece::Condition(condition), length),
            _ if has_room && let Some(phrase) = phrase(token) => (phrase, 1),
            _ => (Piece::Text((*token).to_owned()), 1),
        };

        conditions += usize::from(!matches!(piece, Piece::Text(_)));
        pieces.push(piece);
        rest = &rest[length..];
    }
    pieces
}

/// The runs between spaces, where a space within a pair of quotation marks does not count.
fn tokens(text: &str) -> Vec<&str> {
    let mut marks_left = text.matches('"').count();
    let mut is_quoted = false;
    let mut previous = ' ';
    let is_gap = |character: char| {
        if character == '"' {
            marks_left -= 1;
            // The mark in 12" records opens nothing, and neither does one that is never closed.
            is_quoted = !is_quoted && marks_left > 0 && !previous.is_alphanumeric();
        }
        previous = character;
        character.is_whitespace() && !is_quoted
    };
    text.split(is_gap)
        .filter(|token| !token.is_empty())
        .collect()
}

/// The longest run of tokens that is a query with no bare word in it, such as `age:9`,
/// `NOT type:exam` or `(type:exam OR type:exercise)`.
fn leading_condition(tokens: &[&str]) -> Option<(Query, usize)> {
    const LONGEST: usize = 24;

    let may_start = |token: &&str| token.contains([':', '<', '>', '=', '[']);
    if !tokens.iter().take(3).any(may_start) {
        return None;
    }

    (1..=tokens.len().min(LONGEST)).rev().find_map(|length| {
        let query = Query::parse(&tokens[..length].join(" ")).ok()?;
        is_only_conditions(&query.root).then_some((query, length))
    })
}

fn is_only_conditions(expression: &Expression) -> bool {
    match expression {
        Expression::All(parts) | Expression::Any(parts) => {
            !parts.is_empty() && parts.iter().all(is_only_conditions)
        }
        Expression::Not(inner) => is_only_conditions(inner),
        Expression::Condition(condition) => !matches!(condition, Condition::Words(_)),
    }
}

/// A search looks in names too, so a phrase may be a name.
fn phrase(token: &str) -> Option<Piece> {
    let quoted = token.trim_matches(|c: char| c != '"' && !c.is_alphanumeric());
    let inner = quoted.strip_prefix('"')?.strip_suffix('"')?;
    if identifier_spelling::is_unmistakable(inner) {
        return Some(Piece::Text(inner.to_owned()));
    }

    let folded = words::fold(inner);
    let query = Query::parse(&format!("\"{folded}\" OR contributor:\"{folded}\"")).ok()?;
    (!folded.is_empty()).then(|| Piece::Phrase(inner.to_owned(), query.root))
}

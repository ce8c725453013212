//! What a person typed into a search box. Any text can be read: what is not a phrase in quotation
//! marks, a well-formed condition or a wish is simply words.

mod pieces;
mod wish;

pub(crate) use wish::Wish;

use super::{Expression, Query};
use crate::model::identifier_spelling;
use crate::text::{spelling, stop_words, words};
use pieces::Piece;

/// Words beyond this many are passed over, so that a pasted page is answered soon.
const MOST_WORDS: usize = 64;
/// Words that may open a request, and say only that something is wanted.
const OPENINGS: [&str; 12] = [
    "find",
    "show",
    "need",
    "want",
    "looking",
    "search",
    "resources",
    "resource",
    "materials",
    "material",
    "stuff",
    "things",
];

/// A search, taken apart.
#[derive(Clone, Debug)]
pub(crate) struct Request {
    /// What records are ranked by, in the order typed.
    pub(crate) words: Vec<Word>,
    /// What a record must match exactly: the phrases and conditions.
    pub(crate) narrowing: Query,
    /// What makes a record preferable.
    pub(crate) wishes: Vec<Wish>,
    /// All that was typed, which may be a title that merely looks like a condition.
    pub(crate) whole: String,
    /// All that was typed but the conditions, which may be a title too.
    pub(crate) without_conditions: String,
    /// How many words there was no room for.
    pub(crate) words_passed_over: usize,
}

/// One word of a search.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Word {
    /// The word, folded. It is empty for what can only be an identifier.
    pub(crate) folded: String,
    /// What was typed, where that may be an identifier.
    pub(crate) identifier: Option<String>,
    /// Other folded spellings that what was typed suggests: `schueler` for `Schüler`, and `obrien`
    /// for each half of `O'Brien`.
    pub(crate) spellings: Vec<String>,
    /// Whether it ended in `*`.
    pub(crate) is_prefix: bool,
    /// Whether a record without it can still be said to have every word.
    pub(crate) is_optional: bool,
}

impl Request {
    pub(crate) fn read(text: &str) -> Self {
        Self::of(text, pieces::split(text))
    }

    /// Reads a text without looking for phrases or conditions in it.
    pub(crate) fn of_words(text: &str) -> Self {
        Self::of(text, vec![Piece::Text(text.to_owned())])
    }

    fn of(text: &str, pieces: Vec<Piece>) -> Self {
        let mut conditions = Vec::new();
        let mut clauses = Vec::new();
        let mut loose = Vec::new();
        for piece in pieces {
            match piece {
                Piece::Condition(query) => {
                    conditions.push(query.root);
                    clauses.extend(query.clauses);
                }
                Piece::Phrase(phrase, condition) => {
                    conditions.push(condition);
                    clauses.push(Query::quoted(&phrase));
                    loose.push(phrase);
                }
                Piece::Text(text) => loose.push(text),
            }
        }

        let narrowing = Query {
            root: Expression::All(conditions),
            clauses,
        };
        let without_conditions = loose.join(" ");
        let mut words = words_of(&without_conditions);
        let wishes = wish::take_from(&mut words);
        let mut words = telling(words, !wishes.is_empty());
        let words_passed_over = words.len().saturating_sub(MOST_WORDS);
        words.truncate(MOST_WORDS);

        Self {
            words,
            narrowing,
            wishes,
            whole: text.to_owned(),
            without_conditions,
            words_passed_over,
        }
    }
}

impl Word {
    /// A folded word that only raises the records that have it.
    pub(crate) fn optional(folded: &str) -> Self {
        Self {
            folded: folded.to_owned(),
            is_optional: true,
            ..Self::default()
        }
    }

    /// How the word is named to the person who typed it.
    pub(crate) fn shown(&self) -> &str {
        match &self.identifier {
            Some(identifier) if self.folded.is_empty() => identifier,
            _ => &self.folded,
        }
    }

    fn only_identifier(text: &str) -> Self {
        Self {
            identifier: Some(text.to_owned()),
            ..Self::default()
        }
    }
}

fn words_of(text: &str) -> Vec<Word> {
    // An ISBN may be typed with spaces.
    if identifier_spelling::is_unmistakable(text) && !text.contains('/') {
        return vec![Word::only_identifier(text)];
    }

    let mut found = Vec::new();
    for token in text.split_whitespace() {
        let token = token
            .trim_matches(|c: char| ",;?!()[]<>".contains(c))
            .trim_end_matches('.');
        if identifier_spelling::is_unmistakable(token) {
            // The label of an identifier is no word of its record.
            found.pop_if(|label: &mut Word| matches!(label.folded.as_str(), "isbn" | "doi"));
            found.push(Word::only_identifier(token));
        } else {
            found.extend(parts_of(token));
        }
    }
    found
}

/// The words of something that was typed without a space, such as `e-learning` or `KM-2004.17`.
fn parts_of(token: &str) -> Vec<Word> {
    let folded = words::fold(token);
    let spelt_out = words::fold(&spelling::with_umlauts_spelt_out(token));
    let joined = folded.replace(' ', "");

    let mut parts = Vec::new();
    for (part, spelt_out) in folded.split_whitespace().zip(spelt_out.split_whitespace()) {
        let others = [spelt_out, &joined]
            .into_iter()
            .filter(|other| *other != part);
        parts.push(Word {
            folded: part.to_owned(),
            identifier: Some(token.to_owned()),
            spellings: others.map(str::to_owned).collect(),
            ..Word::default()
        });
    }

    if let Some(last) = parts.last_mut() {
        last.is_prefix = token.ends_with('*');
    }
    parts
}

/// Leaves out repeats, and the words that say nothing unless there is nothing else to go by.
fn telling(words: Vec<Word>, has_wishes: bool) -> Vec<Word> {
    let is_idle = |word: &Word| !word.is_prefix && stop_words::contains(&word.folded);
    let keeps_idle = !has_wishes && words.iter().all(is_idle);

    let mut kept: Vec<Word> = Vec::new();
    let mut seen = foldhash::HashSet::default();
    let mut is_opening = true;
    for (position, word) in words.iter().enumerate() {
        if is_idle(word) && !keeps_idle {
            continue;
        }

        // In "find resources about rivers", only the rivers matter; in "water resources", both do.
        let leads_on = words
            .get(position + 1)
            .is_some_and(|next| is_idle(next) || OPENINGS.contains(&next.folded.as_str()));
        let is_only_opening = is_opening && leads_on && OPENINGS.contains(&word.folded.as_str());
        is_opening &= is_only_opening || word.is_optional;

        if seen.insert(word.shown()) {
            kept.push(Word {
                is_optional: word.is_optional || is_only_opening,
                ..word.clone()
            });
        }
    }
    kept
}

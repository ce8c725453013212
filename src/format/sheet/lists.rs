//! Several values in one cell: which separator a column uses, and where it separates.

use super::addresses::starts_with_address;
use crate::edit::Column;
use crate::model::{Datatype, Element, Shape, vcard};

/// The most deliberate comes first.
const SEPARATORS: [&str; 6] = ["||", "|", " * ", "\n", ";", ","];

/// What the values of a list are, which tells separators from their own punctuation.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Items {
    /// Sentences, which have all kinds of punctuation.
    Prose,
    /// Names of people, which may be written `Fell, Ada`.
    People,
    /// Keywords, among which are names of people.
    Keywords,
    /// Subjects and levels, whose names may have commas.
    Classes,
    /// Terms, languages and formats, which have no commas.
    Terms,
    /// Anything else, in which a comma never separates.
    Other,
}

/// What the cells of one column show of its separator.
pub(super) struct Evidence {
    items: Items,
    cells: usize,
    /// For each separator, the number of cells in which it is the most deliberate.
    uses: [usize; SEPARATORS.len()],
    /// Cells such as `Fell, Ada`.
    inverted_names: usize,
    /// Cells such as `Ada Fell`.
    natural_names: usize,
    /// Cells such as `Rocks, Fossils, Tides`.
    capitalised_lists: usize,
}

/// How the cells of one column are split.
#[derive(Clone, Copy)]
pub(super) struct Splitter {
    pub(super) separator: &'static str,
    items: Items,
    /// Whether a cell that looks like `Darwin, Charles` stays whole.
    keeps_inverted_names: bool,
}

impl Items {
    fn of(column: &Column) -> Self {
        let element = column.element();

        match (element, element.datatype()) {
            (Element::KEYWORD, _) => Self::Keywords,
            (Element::TAXON_PATH, _) => Self::Classes,
            (Element::FORMAT, _) | (_, Datatype::Term | Datatype::Language) => Self::Terms,
            _ if element.shape() == Shape::Entity && column.field_name() != "publisher" => {
                Self::People
            }
            (_, Datatype::LangString) if element.name() != "coverage" => Self::Prose,
            _ => Self::Other,
        }
    }

    /// Whether a separator can part such values in this cell.
    fn allow(self, separator: &str, text: &str) -> bool {
        match separator {
            "||" => self != Self::Prose || !text.contains(" || "),
            "|" => self != Self::Prose || text.contains(" | "),
            _ if self == Self::Prose || vcard::is_card(text) => false,
            ";" => !text.contains("charset="),
            "," => self != Self::Other,
            _ => true,
        }
    }
}

impl Evidence {
    pub(super) fn new(column: &Column) -> Self {
        Self {
            items: Items::of(column),
            cells: 0,
            uses: [0; SEPARATORS.len()],
            inverted_names: 0,
            natural_names: 0,
            capitalised_lists: 0,
        }
    }

    pub(super) fn take(&mut self, text: &str) {
        if list_literal(text).is_some() {
            return;
        }
        self.cells += 1;

        let separates = |separator: &&str| {
            text.contains(*separator)
                && self.items.allow(separator, text)
                && pieces(text, separator).len() > 1
        };
        match SEPARATORS.iter().position(separates) {
            Some(rank) if SEPARATORS[rank] == "," => self.take_commas(text, rank),
            Some(rank) => self.uses[rank] += 1,
            None if self.items == Items::People && text.contains(' ') => self.natural_names += 1,
            None => {}
        }
    }

    fn take_commas(&mut self, text: &str, rank: usize) {
        let pieces = pieces(text, ",");
        let is_long = pieces.len() > 2;

        match self.items {
            Items::People if !are_whole_names(&pieces) => self.inverted_names += 1,
            Items::Keywords if is_inverted_name(text) => self.inverted_names += 1,
            _ => {
                self.uses[rank] += 1;
                if is_long && pieces.iter().all(|piece| is_capitalised(piece)) {
                    self.capitalised_lists += 1;
                }
            }
        }
    }

    /// The prevailing separator. A more deliberate one needs fewer cells to prevail.
    pub(super) fn splitter(&self) -> Option<Splitter> {
        let most = self.uses.iter().max()?;
        let prevails = |(separator, uses): &(&str, usize)| match *separator {
            _ if *uses == 0 => false,
            "||" => true,
            "|" if self.items == Items::Prose => uses * 2 >= self.cells,
            "|" => uses * 10 > *most,
            "," => self.commas_separate(*uses),
            _ => uses * 3 > *most,
        };

        let (separator, _) = SEPARATORS.into_iter().zip(self.uses).find(prevails)?;
        Some(Splitter {
            separator,
            items: self.items,
            keeps_inverted_names: self.items == Items::Keywords && self.capitalised_lists == 0,
        })
    }

    fn commas_separate(&self, uses: usize) -> bool {
        match self.items {
            Items::People => self.natural_names + self.capitalised_lists > self.inverted_names,
            Items::Classes => uses >= 2 && uses * 2 > self.cells,
            _ => true,
        }
    }
}

impl Splitter {
    pub(super) fn split(self, text: &str) -> Vec<&str> {
        if !self.items.allow(self.separator, text) {
            return vec![text];
        }

        let pieces = pieces(text, self.separator);
        let is_one_name = self.separator == ","
            && match self.items {
                Items::People => !are_whole_names(&pieces),
                _ => self.keeps_inverted_names && is_inverted_name(text),
            };
        if is_one_name { vec![text] } else { pieces }
    }
}

fn is_capitalised(text: &str) -> bool {
    text.starts_with(char::is_uppercase)
}

fn is_inverted_name(text: &str) -> bool {
    text.split_once(", ").is_some_and(|(surname, forename)| {
        is_capitalised(surname) && is_capitalised(forename) && !forename.contains(',')
    })
}

/// Whether each piece has a forename and a surname, and so is no part of a name.
fn are_whole_names(pieces: &[&str]) -> bool {
    pieces
        .iter()
        .all(|piece| piece.contains(' ') && !piece.ends_with('.'))
}

/// Splits at a separator, but not within brackets, an address or an entity, nor at `\|`.
fn pieces<'t>(text: &'t str, separator: &str) -> Vec<&'t str> {
    let heeds_brackets = separator != "||" && has_paired_brackets(text);
    let mut pieces = Vec::new();
    let mut start = 0;
    let mut depth = 0_usize;
    let mut is_in_address = false;

    for (position, character) in text.char_indices() {
        let (before, rest) = text.split_at(position);
        if position < start {
            continue;
        }

        if let Some(after) = rest.strip_prefix(separator) {
            let ends_address = separator == "||"
                || character.is_whitespace()
                || after.starts_with(char::is_whitespace)
                || starts_with_address(after);
            if depth == 0 && (!is_in_address || ends_address) && !is_escaped(before, separator) {
                pieces.push(text[start..position].trim());
                start = position + separator.len();
                is_in_address = false;
                continue;
            }
        }

        match character {
            '(' | '[' | '{' if heeds_brackets => depth += 1,
            ')' | ']' | '}' => depth = depth.saturating_sub(1),
            ':' if rest.starts_with("://") => is_in_address = true,
            _ if character.is_whitespace() => is_in_address = false,
            _ => {}
        }
    }

    pieces.push(text[start..].trim());
    pieces.retain(|piece| !piece.is_empty());
    pieces
}

fn has_paired_brackets(text: &str) -> bool {
    text.matches(['(', '[', '{']).count() == text.matches([')', ']', '}']).count()
}

/// Whether a separator after `before` is part of `\|` or of an entity such as `&amp;`.
fn is_escaped(before: &str, separator: &str) -> bool {
    const ENTITIES: [&str; 7] = ["&amp", "&quot", "&apos", "&nbsp", "&lt", "&gt", "&#39"];

    match separator {
        "|" => before.ends_with('\\'),
        ";" => ENTITIES.iter().any(|entity| before.ends_with(entity)),
        _ => false,
    }
}

/// The strings of a list as Python or JSON writes it: `['tides', "crabs' eggs"]`.
pub(super) fn list_literal(text: &str) -> Option<Vec<String>> {
    let mut rest = text.strip_prefix('[')?.strip_suffix(']')?.trim();
    if let Ok(items) = serde_json::from_str(text) {
        return Some(items);
    }

    let mut items = Vec::new();
    while !rest.is_empty() {
        let (item, after) = quoted_string(rest)?;
        items.push(item);

        rest = match after.trim_start() {
            "" => "",
            more => more.strip_prefix(',')?.trim_start(),
        };
    }
    Some(items)
}

/// The string in quotation marks that `text` starts with, and what follows it.
fn quoted_string(text: &str) -> Option<(String, &str)> {
    let mut characters = text.chars();
    let quote = characters.next().filter(|c| matches!(c, '\'' | '"'))?;
    let mut string = String::new();

    loop {
        match characters.next()? {
            '\\' => match characters.next()? {
                'n' => string.push('\n'),
                escaped @ ('\'' | '"' | '\\') => string.push(escaped),
                other => string.extend(['\\', other]),
            },
            character if character == quote => return Some((string, characters.as_str())),
            character => string.push(character),
        }
    }
}

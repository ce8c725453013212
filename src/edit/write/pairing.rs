//! Which old text of a column each new one is, corrects or replaces.

use std::collections::VecDeque;

use foldhash::HashMap;

use crate::edit::Column;
use crate::edit::notation::relation;
use crate::edit::typed::Typing;
use crate::model::{Datatype, Element, identity};
use crate::text::{slip, words};

/// Shorter words that differ by one letter are too often different words, as desert and dessert.
const SHORTEST_CORRECTED_WORD: usize = 7;
/// Looking for corrections takes time with the square of the texts that have changed.
const MOST_CORRECTIONS_SOUGHT: usize = 200;

/// A text that a column is to hold.
pub(super) struct Entry<'t> {
    pub(super) text: &'t str,
    pub(super) origin: Option<Origin>,
}

/// The old text that a new one comes from.
#[derive(Clone, Copy)]
pub(super) struct Origin {
    /// Its position among the column's texts.
    pub(super) position: usize,
    pub(super) fate: Fate,
}

/// What becomes of an old text that has a successor.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fate {
    Kept,
    /// It is still the same thing, and keeps all that its text does not show.
    Corrected,
    /// Something else takes its place, and nothing more.
    Replaced,
}

/// A pairing that is under way.
pub(super) struct Pairing<'o, 't> {
    old: &'o [&'o str],
    is_taken: Vec<bool>,
    entries: Vec<Entry<'t>>,
}

impl<'o, 't> Pairing<'o, 't> {
    /// Pairs the texts that are the same but for white space.
    pub(super) fn new(old: &'o [&'o str], new: &'t [String]) -> Self {
        let mut positions: HashMap<String, VecDeque<usize>> = HashMap::default();
        for (position, text) in old.iter().enumerate() {
            let same = positions.entry(words::squeeze(text)).or_default();
            same.push_back(position);
        }

        let entries = new.iter().map(|text| Entry { text, origin: None });
        let mut pairing = Self {
            old,
            is_taken: vec![false; old.len()],
            entries: entries.collect(),
        };
        for (rank, text) in new.iter().enumerate() {
            let same = positions.get_mut(&words::squeeze(text));
            if let Some(position) = same.and_then(VecDeque::pop_front) {
                pairing.pair(rank, position, Fate::Kept);
            }
        }
        pairing
    }

    pub(super) fn find_corrections(&mut self, column: &Column) {
        let unpaired = (0..self.entries.len()).filter(|rank| self.entries[*rank].origin.is_none());
        let unpaired: Vec<usize> = unpaired.take(MOST_CORRECTIONS_SOUGHT).collect();
        let free = (0..self.old.len()).filter(|position| !self.is_taken[*position]);
        let free: Vec<usize> = free.take(MOST_CORRECTIONS_SOUGHT).collect();

        for rank in unpaired {
            let text = self.entries[rank].text;
            let corrected = free.iter().find(|position| {
                !self.is_taken[**position] && is_correction(column, self.old[**position], text)
            });
            if let Some(position) = corrected {
                self.pair(rank, *position, Fate::Corrected);
            }
        }
    }

    /// Any other text replaces the one that stood in its place, if that is gone.
    pub(super) fn finish(mut self) -> Vec<Entry<'t>> {
        let mut next = Some(0);
        for rank in 0..self.entries.len() {
            if self.entries[rank].origin.is_none()
                && let Some(position) = next
                && self.is_taken.get(position) == Some(&false)
            {
                self.pair(rank, position, Fate::Replaced);
            }
            next = self.entries[rank].origin.map(|origin| origin.position + 1);
        }
        self.entries
    }

    fn pair(&mut self, rank: usize, position: usize, fate: Fate) {
        self.is_taken[position] = true;
        self.entries[rank].origin = Some(Origin { position, fate });
    }
}

/// Whether a retyped text plainly stands for the same thing as the old one.
fn is_correction(column: &Column, old: &str, new: &str) -> bool {
    let typing = Typing::default();
    let (_, old) = column.split_role_or_purpose(old, &typing);
    let (_, new) = column.split_role_or_purpose(new, &typing);

    match (column.element(), column.element().datatype()) {
        // However alike two names are, they may be two people's. Only the role can have changed.
        (_, Datatype::Entity) | (Element::TAXON_PATH, _) => old == new,
        (Element::RELATION, _) => is_same_reference(relation::target(old), relation::target(new)),
        (_, Datatype::Code | Datatype::Text) => is_same_reference(old, new),
        _ => is_same_wording(old, new),
    }
}

/// Whether two texts differ only in case, accents and punctuation, or by one slip.
pub(super) fn is_same_wording(old: &str, new: &str) -> bool {
    let is_respelt = old.contains(char::is_alphabetic)
        && slip::has_same_signs(old, new)
        && words::fold(old) == words::fold(new);

    old == new || is_respelt || slip::is_slip(old, new, SHORTEST_CORRECTED_WORD)
}

/// Whether two addresses or codes are forms of one. Any other character may make them two.
fn is_same_reference(old: &str, new: &str) -> bool {
    if identity::is_uri(old) || identity::is_uri(new) {
        return bare_address(old) == bare_address(new);
    }

    let bare = |code: &str| code.replace(['-', ' '], "");
    let is_prose = old.contains(' ') && !old.contains(|letter: char| letter.is_ascii_digit());
    bare(old) == bare(new) || (is_prose && is_same_wording(old, new))
}

fn bare_address(address: &str) -> &str {
    address
        .trim_start_matches("http://")
        .trim_start_matches("https://")
        .trim_start_matches("www.")
        .trim_end_matches('/')
}

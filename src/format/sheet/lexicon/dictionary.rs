//! Looking up the words of a header, alone and together.

use std::sync::LazyLock;

use foldhash::{HashMap, HashSet};

use super::word_lists::{LISTS, Meaning};
use crate::format::sheet::sense::{Sense, Strength};
use crate::format::{dublin_core, lrmi};
use crate::model::{Element, Field};
use crate::text::words;

/// A shorter name in XML, such as "entry" or "source", is in many places of LOM.
const SHORTEST_XML_NAME: usize = 11;

pub(super) static DICTIONARY: LazyLock<Dictionary> = LazyLock::new(Dictionary::new);

/// The word lists, by the keys that words are compared by.
pub(super) struct Dictionary {
    meanings: HashMap<String, Vec<&'static Meaning>>,
    /// Elements by their labels and their longer names in XML.
    elements: HashMap<String, Element>,
    things: HashSet<String>,
    fillers: HashSet<String>,
    others: HashSet<String>,
    asides: HashSet<String>,
}

impl Dictionary {
    fn new() -> Self {
        let mut meanings: HashMap<String, Vec<&Meaning>> = HashMap::default();
        for meaning in &LISTS.meaning {
            for header in &meaning.headers {
                meanings
                    .entry(words::key(header))
                    .or_default()
                    .push(meaning);
            }
        }

        let mut elements = HashMap::default();
        for element in Element::all() {
            elements
                .entry(words::key(element.label()))
                .or_insert(element);
        }
        for element in Element::all() {
            if element.xml_name().len() >= SHORTEST_XML_NAME {
                elements
                    .entry(words::key(element.xml_name()))
                    .or_insert(element);
            }
        }
        for element in Element::all() {
            elements
                .entry(words::key(element.name()))
                .or_insert(element);
        }

        let keys = |list: &[String]| list.iter().map(|word| words::key(word)).collect();
        Self {
            meanings,
            elements,
            things: keys(&LISTS.things),
            fillers: keys(&LISTS.fillers),
            others: keys(&LISTS.others),
            asides: keys(&LISTS.asides),
        }
    }

    fn meanings(&self, key: &str) -> &[&'static Meaning] {
        let found = forms(key).find_map(|form| self.meanings.get(form));
        found.map_or(&[], Vec::as_slice)
    }

    pub(super) fn has_meaning(&self, key: &str) -> bool {
        !self.meanings(key).is_empty() || self.is_thing(key)
    }

    pub(super) fn is_thing(&self, word: &str) -> bool {
        forms(word).any(|form| self.things.contains(form))
    }

    /// Whether a word names something that has a name and an address of its own.
    pub(super) fn is_about_other(&self, word: &str) -> bool {
        const FIELDS: [&str; 5] = ["author", "publisher", "contributor", "license", "rights"];
        let is_other_field = |meaning: &&Meaning| FIELDS.contains(&meaning.field.as_str());

        forms(word).any(|form| self.others.contains(form))
            || self.meanings(word).iter().any(is_other_field)
    }

    pub(super) fn is_aside(&self, word: &str) -> bool {
        forms(word).any(|form| self.asides.contains(form))
    }

    /// A compound such as "Kurstitel" as its two words, and any other word as itself.
    pub(super) fn parts<'w>(&self, word: &'w str) -> Vec<&'w str> {
        if self.has_meaning(word) || self.is_about_other(word) || self.is_aside(word) {
            return vec![word];
        }

        for (position, _) in word.char_indices().skip(3) {
            let (start, end) = word.split_at(position);
            // German and Dutch may join the two with an n.
            let start = match start.strip_suffix('n') {
                Some(shorter) if self.is_thing(shorter) => shorter,
                _ => start,
            };
            let is_known = self.is_thing(start)
                || self.fillers.contains(start)
                || self.is_about_other(start)
                || self.is_aside(start)
                || end.len() >= 5;
            if is_known && end.len() >= 3 && !self.meanings(end).is_empty() {
                return vec![start, end];
            }
        }
        vec![word]
    }

    /// The senses of a header that is known as it stands, here or in one of the standards.
    pub(super) fn senses_of_whole(&self, key: &str) -> Vec<Sense> {
        let mut senses: Vec<Sense> = self
            .meanings(key)
            .iter()
            .filter_map(|meaning| meaning.sense(Strength::Named))
            .collect();
        if key.is_empty() || senses.iter().any(Sense::is_stated) {
            return senses;
        }

        let element = forms(key).find_map(|form| self.elements.get(form));
        let field = element
            .map(|element| Field::from(*element))
            .or_else(|| lrmi::field_of(key))
            .or_else(|| dublin_core::field_of(key));
        senses.extend(field.and_then(|field| Sense::of_field(field, Strength::Named)));
        senses
    }

    /// The senses of what is left of a header without the words that add nothing.
    pub(super) fn senses_of_core(&self, words: &[&str]) -> Vec<Sense> {
        let is_name = |word: &str| forms(word).any(|form| LISTS.names.iter().any(|n| n == form));
        let mut core = words.to_vec();

        core.retain(|word| !self.fillers.contains(*word) && !self.is_thing(word));
        let mut meanings = self.meanings(&core.concat());
        if meanings.is_empty() {
            core.retain(|word| !is_name(word));
            meanings = self.meanings(&core.concat());
        }
        if meanings.is_empty() {
            meanings = self.shared_meanings(&core);
        }
        if meanings.is_empty() {
            meanings = self.meanings_of_last(&core);
        }

        // "Author of the book" is about a person, but "Teacher materials" is about materials.
        let is_about_thing = matches!(words, [.., before, last]
            if self.is_thing(last) && !self.fillers.contains(*before));
        let is_person = |sense: &Sense| sense.target.element() == Element::CONTRIBUTOR;

        meanings
            .iter()
            .filter(|meaning| !meaning.alone)
            .filter_map(|meaning| meaning.sense(Strength::Worded))
            .filter(|sense| !(is_about_thing && is_person(sense)))
            .collect()
    }

    /// The meanings of words that all say the same, as in "TITLE-Título" or "Link/URL".
    fn shared_meanings(&self, words: &[&str]) -> &[&'static Meaning] {
        let field = |word: &str| {
            let meanings = self.meanings(word).iter();
            let stated = meanings.filter(|meaning| meaning.strength > Strength::Hint);
            stated.map(|meaning| &meaning.field).next()
        };

        match words {
            [first, rest @ ..] if rest.iter().all(|word| field(word) == field(first)) => {
                self.meanings(first)
            }
            _ => &[],
        }
    }

    /// The meanings of a word that holds whatever describes it, as in "Geology tags".
    fn meanings_of_last(&self, words: &[&str]) -> &[&'static Meaning] {
        let Some((last, before)) = words.split_last() else {
            return &[];
        };

        let meanings = self.meanings(last);
        let is_about_other = before.iter().any(|word| self.is_about_other(word));
        if !is_about_other && meanings.iter().all(|meaning| meaning.ends) {
            meanings
        } else {
            &[]
        }
    }

    /// What a header allows: "Course" may head titles or addresses, and "Lesson plan title" has a
    /// word for a field among words that are not known.
    pub(super) fn hints(&self, words: &[&str], is_unknown: bool, strength: Strength) -> Vec<Sense> {
        let is_idle = |word: &&str| self.is_thing(word) || self.fillers.contains(*word);
        if words.iter().all(is_idle) && words.iter().any(|word| self.is_thing(word)) {
            return [Element::TITLE, Element::LOCATION]
                .into_iter()
                .filter_map(|element| Sense::of_element(element, strength))
                .collect();
        }
        if !is_unknown {
            return Vec::new();
        }

        let meanings = words.iter().rev().flat_map(|word| self.meanings(word));
        meanings
            .filter(|meaning| meaning.strength > Strength::Hint)
            .filter_map(|meaning| meaning.sense(strength))
            .filter(|sense| sense.target.is_telling())
            .collect()
    }
}

/// A word as it stands, and without the s of a plural.
fn forms(word: &str) -> impl Iterator<Item = &str> {
    let singular = word.strip_suffix('s').filter(|rest| rest.len() > 2);
    std::iter::once(word).chain(singular)
}

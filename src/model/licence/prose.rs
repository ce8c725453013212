//! Licences that are named in a text, by their short names, their titles or their addresses.
//!
//! A name that may have a condition which is not understood is passed over, since taking
//! `Attribution, no selling` for `CC BY` would promise more than its owner did.

use super::table::{Family, TABLE};
use super::{Licence, address};
use crate::text::words;

/// A denial counts if it is among this many words before a name, in the same clause.
const REACH_OF_DENIAL: usize = 5;
const AROUND_ADDRESSES: [char; 12] = ['"', '\'', '<', '>', '(', ')', '[', ']', '“', '”', '|', ';'];
const BETWEEN_CLAUSES: [char; 9] = ['.', ',', ';', ':', '(', ')', '\n', '<', '|'];

/// A word or a number of a text, or a whole address.
struct Word {
    /// The word, folded. It is empty for an address.
    text: String,
    /// The licence that an address leads to.
    linked: Option<Licence>,
    is_in_capitals: bool,
    starts_clause: bool,
}

/// The words of a text, and how many of them have been read.
#[derive(Clone, Copy)]
struct Reader<'w> {
    words: &'w [Word],
    position: usize,
}

/// The licence that a text names, if it says nothing else.
pub(super) fn whole(text: &str) -> Option<Licence> {
    whole_of(&words_of(text))
}

/// Every licence that a text names and does not deny.
pub(super) fn all(text: &str) -> Vec<Licence> {
    let words = words_of(text);
    if let Some(licence) = whole_of(&words) {
        return vec![licence];
    }

    let mut licences = Vec::new();
    let mut position = 0;
    while position < words.len() {
        let mut reader = Reader {
            words: &words,
            position,
        };
        let Some(licence) = reader.licence(false) else {
            position += 1;
            continue;
        };

        if !is_denied(&words[..=position]) {
            licences.push(licence);
        }
        position = reader.position;
    }
    licences
}

fn whole_of(words: &[Word]) -> Option<Licence> {
    let read_to_end = |mut reader: Reader| {
        let licence = reader.licence(true)?;
        reader.skip_linking();
        reader.next().is_none().then_some(licence)
    };

    let from_start = Reader { words, position: 0 };
    let mut after_linking = from_start;
    after_linking.skip_linking();
    read_to_end(from_start).or_else(|| read_to_end(after_linking))
}

/// Whether a denial comes shortly before the last of these words.
fn is_denied(words: &[Word]) -> bool {
    let pairs = words.windows(2).rev().take(REACH_OF_DENIAL);
    pairs
        .take_while(|pair| !pair[1].starts_clause)
        .any(|pair| TABLE.denials.contains(&pair[0].text))
}

fn words_of(text: &str) -> Vec<Word> {
    let mut words = Vec::new();
    let mut starts_clause = true;

    let is_break = |c: char| c.is_whitespace() || AROUND_ADDRESSES.contains(&c);
    for piece in text.split_inclusive(is_break) {
        let bare = piece.trim_end_matches(|c| is_break(c) || BETWEEN_CLAUSES.contains(&c));
        if bare.contains('/')
            && let Some(licence) = address::read(bare)
        {
            words.push(Word {
                text: String::new(),
                linked: Some(licence),
                is_in_capitals: false,
                starts_clause,
            });
            starts_clause = piece[bare.len()..].contains(BETWEEN_CLAUSES);
            continue;
        }

        for part in piece.split_inclusive(|c: char| c.is_ascii_punctuation()) {
            for text in parts_of(&words::fold(part)) {
                words.push(Word {
                    text: text.to_owned(),
                    linked: None,
                    is_in_capitals: !part.contains(char::is_lowercase),
                    starts_clause,
                });
                starts_clause = false;
            }
            starts_clause |= part.ends_with(BETWEEN_CLAUSES);
        }
    }
    words
}

/// Folded words, with those such as `ccby`, `sa4` and `gplv3` taken apart.
fn parts_of(folded: &str) -> Vec<&str> {
    let mut parts = Vec::new();
    for word in folded.split(' ') {
        let letters = word.trim_end_matches(|c: char| c.is_ascii_digit());
        let number = &word[letters.len()..];

        match letters {
            _ if word == "cc0" => parts.push(word),
            "ccby" => parts.extend(["cc", "by", number]),
            _ if number.is_empty() => parts.push(word),
            _ => parts.extend([letters.trim_end_matches('v'), number]),
        }
    }
    parts.retain(|part| !part.is_empty());
    parts
}

impl<'w> Reader<'w> {
    fn next(&self) -> Option<&'w Word> {
        self.words.get(self.position)
    }

    /// Moves past the longest of these phrases that comes next, and says whether there is one.
    fn take(&mut self, phrases: &[String]) -> bool {
        let rest = &self.words[self.position..];
        let length_if_next = |phrase: &String| {
            let mut length = 0;
            for wanted in phrase.split(' ') {
                if rest.get(length)?.text != wanted {
                    return None;
                }
                length += 1;
            }
            Some(length)
        };

        // Nearly every phrase is ruled out by its first letter.
        let initial = rest.first().and_then(|word| word.text.bytes().next());
        let likely = phrases.iter().filter(|own| own.bytes().next() == initial);

        let longest = likely.filter_map(length_if_next).max();
        self.position += longest.unwrap_or(0);
        longest.is_some()
    }

    /// Only a few are passed over, so that a text of nothing else is still read quickly.
    fn skip_linking(&mut self) {
        for _ in 0..3 {
            self.take(&TABLE.linking);
        }
    }

    /// Reads the name that comes next. In a text that `is_alone`, less is needed to be sure.
    fn licence(&mut self, is_alone: bool) -> Option<Licence> {
        if let Some(licence) = &self.next()?.linked {
            self.position += 1;
            return Some(licence.clone());
        }

        for family in &TABLE.licences {
            if self.take(&family.spellings) {
                return Some(self.edition_of(family));
            }
        }
        for family in &TABLE.licences {
            if is_alone && self.take(&family.alone) {
                return Some(self.edition_of(family));
            }
        }
        self.creative_commons(is_alone)
    }

    fn creative_commons(&mut self, is_alone: bool) -> Option<Licence> {
        let is_introduced = self.take(&TABLE.creative_commons);
        if is_introduced {
            self.skip_linking();
        }

        let mut codes = Vec::new();
        let mut is_spelt_out = false;
        while codes.len() < TABLE.conditions.len()
            && let Some((code, is_in_words)) = self.condition(!codes.is_empty())
        {
            codes.push(code);
            is_spelt_out |= is_in_words;
        }
        if codes.is_empty() {
            return None;
        }

        let licence = self.edition_of(TABLE.with_conditions(&codes)?);
        let has_version = licence.version.is_some();

        // "By" and "attribution" are everyday words.
        let is_a_name =
            is_introduced || is_alone || codes.len() > 1 || (is_spelt_out && has_version);
        let is_complete = has_version || self.is_end_of_name(is_spelt_out);
        (is_a_name && is_complete).then_some(licence)
    }

    /// The code of the condition that comes next, and whether it is written out in words.
    fn condition(&mut self, may_be_linked: bool) -> Option<(&'static str, bool)> {
        let mut ahead = *self;
        if may_be_linked {
            ahead.take(&TABLE.linking);
        }

        for condition in &TABLE.conditions {
            let is_in_words = ahead.take(&condition.spellings);
            if is_in_words || ahead.take(std::slice::from_ref(&condition.code)) {
                *self = ahead;
                return Some((&condition.code, is_in_words));
            }
        }
        None
    }

    /// Whether what comes next cannot be a further condition.
    fn is_end_of_name(&self, is_spelt_out: bool) -> bool {
        let Some(next) = self.next() else {
            return true;
        };
        if next.text == "non" || TABLE.denials.contains(&next.text) {
            return false;
        }

        let is_set_apart = next.starts_clause || next.linked.is_some();
        !is_spelt_out || is_set_apart || next.text.starts_with("li")
    }

    /// Reads the version and the port that may follow a name.
    fn edition_of(&mut self, family: &'static Family) -> Licence {
        let mut licence = Licence::of_family(family);

        let mut ahead = *self;
        ahead.take(&TABLE.unported);
        ahead.skip_linking();
        let Some(number) = ahead.number() else {
            return licence;
        };

        // A licence that has only one version has it in its address.
        licence.version = family.version(&number);
        let is_only_version = family.versions.is_empty() && number == "1.0";
        if licence.version.is_none() && !is_only_version {
            return licence;
        }

        *self = ahead;
        if !self.take(&TABLE.unported) && family.has_ports(&number) {
            licence.port = self.port();
        }
        licence
    }

    /// Reads `4` or `4.0`.
    fn number(&mut self) -> Option<String> {
        let major = self.digit()?;
        Some(format!("{major}.{}", self.digit().unwrap_or("0")))
    }

    fn digit(&mut self) -> Option<&'w str> {
        let text = self.next()?.text.as_str();
        if !matches!(text.as_bytes(), [b'0'..=b'9']) {
            return None;
        }
        self.position += 1;
        Some(text)
    }

    fn port(&mut self) -> Option<String> {
        for (code, names) in &TABLE.ports {
            if self.take(names) {
                return Some(code.clone());
            }
        }

        // Many codes, such as "at" and "it", are words too.
        let word = self.next()?;
        let is_last = self.position + 1 == self.words.len();
        if !TABLE.ports.contains_key(&word.text) || !(word.is_in_capitals || is_last) {
            return None;
        }
        self.position += 1;
        Some(word.text.clone())
    }
}

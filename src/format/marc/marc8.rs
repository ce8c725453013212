//! Decoding MARC-8, in all its character sets but the East Asian one.

use std::sync::LazyLock;

use foldhash::HashMap;
use regex::{Captures, Regex};
use unicode_normalization::UnicodeNormalization;

const TABLE: &str = include_str!("../../../vocabularies/marc-8.tsv");

pub(super) const ESCAPE: u8 = 0x1b;
const ASCII: u8 = b'B';
const EXTENDED_LATIN: u8 = b'E';
const EAST_ASIAN: u8 = b'1';
const EAST_ASIAN_BYTES: usize = 3;

/// What one code stands for.
#[derive(Clone, Copy)]
struct Meaning {
    character: Option<char>,
    is_combining: bool,
}

/// The meanings, by the name of their set and their code.
static MEANINGS: LazyLock<HashMap<(u8, u8), Meaning>> = LazyLock::new(|| {
    let mut meanings = HashMap::default();
    for (set, cells) in TABLE.lines().filter_map(|line| line.split_once('\t')) {
        for cell in cells.split(' ') {
            let code = u8::from_str_radix(&cell[..2], 16).expect("the table is well formed");
            let value = u32::from_str_radix(&cell[3..], 16).ok();
            let meaning = Meaning {
                character: value.and_then(char::from_u32),
                is_combining: &cell[2..3] == "+",
            };
            meanings.insert((set.as_bytes()[0], code), meaning);
        }
    }
    meanings
});

/// A character that MARC-8 lacks may be written by its number.
static REFERENCE: LazyLock<Regex> =
    LazyLock::new(|| Regex::new("&#x([0-9A-Fa-f]{4,6});").expect("the pattern is well formed"));

/// The two sets that are in force: one for the bytes below 128, and one for the others.
pub(super) struct Decoder {
    sets: [u8; 2],
}

impl Default for Decoder {
    fn default() -> Self {
        Self {
            sets: [ASCII, EXTENDED_LATIN],
        }
    }
}

impl Decoder {
    /// A character that cannot be read becomes U+FFFD.
    pub(super) fn decode(&mut self, mut bytes: &[u8]) -> String {
        let mut text = String::new();
        // MARC-8 writes a mark before its letter, and Unicode after it.
        let mut marks = String::new();

        while let Some((&byte, rest)) = bytes.split_first() {
            bytes = rest;
            if byte == ESCAPE
                && let Some(rest) = self.switch(rest)
            {
                bytes = rest;
                continue;
            }

            let set = self.sets[usize::from(byte >> 7)];
            if set == EAST_ASIAN && byte != b' ' {
                bytes = rest.get(EAST_ASIAN_BYTES - 1..).unwrap_or_default();
            }
            let meaning = meaning(set, byte);
            if meaning.is_combining {
                marks.extend(meaning.character);
            } else {
                text.extend(meaning.character);
                text.extend(marks.drain(..));
            }
        }

        let text = text + &marks;
        let by_number = |found: &Captures| {
            let number = u32::from_str_radix(&found[1], 16).ok();
            let character = number.and_then(char::from_u32);
            character.map_or_else(|| found[0].to_owned(), String::from)
        };
        REFERENCE.replace_all(&text, by_number).nfc().collect()
    }

    /// Follows an escape sequence, and returns what comes after it.
    fn switch<'b>(&mut self, sequence: &'b [u8]) -> Option<&'b [u8]> {
        let (half, set, rest) = match sequence {
            [b's', rest @ ..] => (0, ASCII, rest),
            [set @ (b'g' | b'b' | b'p'), rest @ ..] => (0, *set, rest),
            [b'(' | b',', b'!', set, rest @ ..]
            | [b'(' | b',', set, rest @ ..]
            | [b'$', b'(' | b',', set, rest @ ..] => (0, *set, rest),
            [b')' | b'-', b'!', set, rest @ ..]
            | [b')' | b'-', set, rest @ ..]
            | [b'$', b')' | b'-', set, rest @ ..] => (1, *set, rest),
            [b'$', set, rest @ ..] => (0, *set, rest),
            _ => return None,
        };
        self.sets[half] = set;
        Some(rest)
    }
}

fn meaning(set: u8, byte: u8) -> Meaning {
    let code = byte & 0x7f;
    let character = match byte {
        // These mark where the characters that are not filed start and end, and join letters.
        0x88 => '\u{98}',
        0x89 => '\u{9c}',
        0x8d => '\u{200d}',
        0x8e => '\u{200c}',
        ..=b' ' => char::from(byte),
        _ if set == ASCII => char::from(code),
        _ if let Some(meaning) = MEANINGS.get(&(set, code)) => return *meaning,
        _ => char::REPLACEMENT_CHARACTER,
    };

    Meaning {
        character: Some(character),
        is_combining: false,
    }
}

#[cfg(test)]
mod tests {
    use super::Decoder;

    #[test]
    fn marks_follow_their_letters_and_sets_are_switched() {
        for (bytes, text) in [
            (&b"\xa1\xe2od\xe2z \xf0ca"[..], "Łódź ça"),
            (b"Vi\xf2\xe3et", "Việt"),
            (b"H\x1bb2\x1bsO", "H₂O"),
            (b"\x1b(NmIR\x1b(B!", "Мир!"),
            (b"a &#x263A; b", "a ☺ b"),
            (b"\x1b$1!0!!0\"\x1b(B.", "\u{fffd}\u{fffd}."),
        ] {
            assert_eq!(Decoder::default().decode(bytes), text);
        }
    }
}

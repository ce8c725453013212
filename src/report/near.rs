//! Finding texts that are one typing error apart without comparing all pairs, and gathering them
//! into groups.

use xxhash_rust::xxh3::xxh3_64;

/// A shorter text must match exactly, since one letter tells "cat" from "car".
const SHORTEST: usize = 7;
/// An error further in than this is not looked for.
const LONGEST: usize = 120;
/// So many keys are held at a time.
const KEYS_AT_ONCE: usize = 4_000_000;
/// In a long run of texts with one key, each is paired with only so many neighbours.
const NEIGHBOURS: usize = 12;

const ORDINALS: [&str; 20] = [
    "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "first",
    "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth",
];
/// After one of these words, a lone letter numbers a part.
const KINDS_OF_PART: [&str; 11] = [
    "part", "unit", "lesson", "module", "chapter", "section", "level", "volume", "book", "vitamin",
    "type",
];

/// The hash of a key, and the position of the text or record that has it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Keyed {
    hash: u64,
    position: u32,
}

impl Keyed {
    pub(super) fn new(key: &str, position: u32) -> Self {
        Self {
            hash: xxh3_64(key.as_bytes()),
            position,
        }
    }
}

/// Gives `take` the positions of texts that are at most one error apart. That can only be so if
/// dropping a letter from one or both makes them the same.
pub(super) fn each_pair(texts: &[&str], mut take: impl FnMut(usize, usize)) {
    let key_count: usize = texts.iter().map(|text| text.len().min(LONGEST) + 1).sum();
    let passes = key_count.div_ceil(KEYS_AT_ONCE) as u64;
    let mut buffer = String::new();

    for pass in 0..passes {
        let mut keys = Vec::new();
        for (position, text) in (0..).zip(texts) {
            each_key(text, &mut buffer, |key| {
                let keyed = Keyed::new(key, position);
                if keyed.hash % passes == pass {
                    keys.push(keyed);
                }
            });
        }

        each_neighbour(keys, |one, other, _| {
            if strsim::osa_distance(texts[one], texts[other]) <= 1 {
                take(one, other);
            }
        });
    }
}

/// Gives `take` the text itself, and the text without each of its letters in turn.
fn each_key(text: &str, buffer: &mut String, mut take: impl FnMut(&str)) {
    if text.is_empty() {
        return;
    }
    take(text);

    if text.chars().count() < SHORTEST {
        return;
    }
    for (start, letter) in text.char_indices().take(LONGEST) {
        buffer.clear();
        buffer.push_str(&text[..start]);
        buffer.push_str(&text[start + letter.len_utf8()..]);
        take(buffer);
    }
}

/// Gives `take` pairs of positions that have one key, and the number of positions that have it.
pub(super) fn each_neighbour(mut keys: Vec<Keyed>, mut take: impl FnMut(usize, usize, usize)) {
    keys.sort_unstable();
    keys.dedup();

    for run in keys.chunk_by(|one, other| one.hash == other.hash) {
        for (at, one) in run.iter().enumerate() {
            for other in run[at + 1..].iter().take(NEIGHBOURS) {
                take(one.position as usize, other.position as usize, run.len());
            }
        }
    }
}

/// What numbers one of a series in a folded text: the 2 of "unit 2", the b of "part b", the iv of
/// "act iv". C# and C++ count too.
pub(super) fn numbering(folded: &str) -> String {
    let words: Vec<&str> = folded.split(' ').collect();
    let mut marks: Vec<String> = Vec::new();

    for (position, word) in words.iter().enumerate() {
        // In the midst of a text, a lone letter is more often a word, or what an apostrophe left.
        let is_letter = word.len() == 1 && word.starts_with(char::is_alphabetic);
        let is_last = position + 1 == words.len();
        let follows_kind = position > 0 && KINDS_OF_PART.contains(&words[position - 1]);
        if is_letter && !is_last && !follows_kind {
            continue;
        }

        let mark: String = if is_wholly_a_mark(word) {
            (*word).to_owned()
        } else {
            word.matches(char::is_numeric).collect()
        };
        if !mark.is_empty() {
            marks.push(mark);
        }
    }
    marks.join(" ")
}

fn is_wholly_a_mark(word: &str) -> bool {
    let is_roman = word.len() <= 4 && word.bytes().all(|letter| b"ivx".contains(&letter));
    is_roman || word.len() == 1 || word.ends_with(['#', '+']) || ORDINALS.contains(&word)
}

/// Disjoint sets of positions.
pub(super) struct Groups {
    /// For each position, an earlier member of its group, or itself if it is the first.
    earlier: Vec<usize>,
}

impl Groups {
    pub(super) fn new(count: usize) -> Self {
        Self {
            earlier: (0..count).collect(),
        }
    }

    pub(super) fn first_of(&mut self, mut position: usize) -> usize {
        while self.earlier[position] != position {
            // Skipping a step shortens the way for the next search.
            self.earlier[position] = self.earlier[self.earlier[position]];
            position = self.earlier[position];
        }
        position
    }

    pub(super) fn join(&mut self, one: usize, other: usize) {
        let one = self.first_of(one);
        let other = self.first_of(other);
        self.earlier[one.max(other)] = one.min(other);
    }

    /// The groups that have several members. Each is in order, and they are in the order of their
    /// first members.
    pub(super) fn finish(mut self) -> Vec<Vec<usize>> {
        let count = self.earlier.len();
        let firsts: Vec<usize> = (0..count).map(|at| self.first_of(at)).collect();

        let mut positions: Vec<usize> = (0..count).collect();
        positions.sort_by_key(|&position| firsts[position]);

        positions
            .chunk_by(|&one, &other| firsts[one] == firsts[other])
            .filter(|group| group.len() > 1)
            .map(<[usize]>::to_vec)
            .collect()
    }
}

//! Finding texts that are one typing error apart, without comparing all pairs, and gathering them into groups.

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

/// Two texts are one error apart only if dropping a letter from one or both makes them the same.
pub(super) fn each_pair(texts: &[&str], mut take: impl FnMut(usize, usize)) {
    let passes = texts
        .iter()
        .map(|text| text.len().min(LONGEST) + 1)
        .sum::<usize>()
        .div_ceil(KEYS_AT_ONCE) as u64;
    for pass in 0..passes {
        let (mut keys, mut shortened) = (Vec::new(), String::new());
        for (position, text) in (0_u32..).zip(texts).filter(|(_, text)| !text.is_empty()) {
            let cuts = text
                .char_indices()
                .take(if text.chars().count() < SHORTEST {
                    0
                } else {
                    LONGEST
                });
            for (start, end) in cuts
                .map(|(at, letter)| (at, at + letter.len_utf8()))
                .chain([(0, 0)])
            {
                shortened.clear();
                shortened.extend([&text[..start], &text[end..]]);
                let key = xxh3_64(shortened.as_bytes());
                keys.extend((key % passes == pass).then_some((key, position)));
            }
        }
        each_neighbour(keys, |one, other, _| {
            if strsim::osa_distance(texts[one], texts[other]) <= 1 {
                take(one, other);
            }
        });
    }
}

/// Pairs the positions that have one key, and says how many have it.
pub(super) fn each_neighbour(mut keys: Vec<(u64, u32)>, mut take: impl FnMut(usize, usize, usize)) {
    keys.sort_unstable();
    keys.dedup();
    for run in keys.chunk_by(|one, other| one.0 == other.0) {
        for (at, (_, one)) in run.iter().enumerate() {
            run[at + 1..]
                .iter()
                .take(NEIGHBOURS)
                .for_each(|(_, other)| take(*one as usize, *other as usize, run.len()));
        }
    }
}

/// What numbers one of a series in a folded text: the 2 of "unit 2", the b of "part b", the iv of "act iv".
/// C# and C++ count too.
pub(super) fn numbering(folded: &str) -> String {
    let is_roman =
        |word: &str| word.len() <= 4 && word.bytes().all(|letter| b"ivx".contains(&letter));
    let words: Vec<&str> = folded.split(' ').collect();
    let marks = words
        .iter()
        .enumerate()
        .map(|(position, word)| match *word {
            // A lone letter elsewhere is more often a word, or what an apostrophe left.
            _ if word.len() == 1
                && word.starts_with(char::is_alphabetic)
                && position + 1 < words.len()
                && !is_part(&words[..position]) =>
            {
                String::new()
            }
            _ if word.ends_with(['#', '+'])
                || word.len() == 1
                || is_roman(word)
                || ORDINALS.contains(word) =>
            {
                (*word).to_owned()
            }
            _ => word
                .chars()
                .filter(|character| character.is_numeric())
                .collect(),
        });
    marks
        .filter(|mark| !mark.is_empty())
        .collect::<Vec<_>>()
        .join(" ")
}

fn is_part(before: &[&str]) -> bool {
    before.last().is_some_and(|word| {
        [
            "part", "unit", "lesson", "module", "chapter", "section", "level", "volume", "book",
            "vitamin", "type",
        ]
        .contains(word)
    })
}

/// Disjoint sets of positions.
pub(super) struct Groups(Vec<usize>);

impl Groups {
    pub(super) fn new(count: usize) -> Self {
        Self((0..count).collect())
    }

    pub(super) fn first_of(&mut self, mut position: usize) -> usize {
        while self.0[position] != position {
            self.0[position] = self.0[self.0[position]];
            position = self.0[position];
        }
        position
    }

    pub(super) fn join(&mut self, one: usize, other: usize) {
        let (one, other) = (self.first_of(one), self.first_of(other));
        self.0[one.max(other)] = one.min(other);
    }

    /// Those with several members, each in order, and in the order of their first.
    pub(super) fn finish(mut self) -> Vec<Vec<usize>> {
        let mut members: Vec<(usize, usize)> = (0..self.0.len())
            .map(|position| (self.first_of(position), position))
            .collect();
        members.sort_unstable();
        let groups = members
            .chunk_by(|one, other| one.0 == other.0)
            .filter(|group| group.len() > 1);
        groups
            .map(|group| group.iter().map(|(_, position)| *position).collect())
            .collect()
    }
}

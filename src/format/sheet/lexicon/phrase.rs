//! A header taken apart into its words.

use super::word_lists::LISTS;
use crate::model::language;
use crate::text::words;

/// A longer header is a sentence, and is not searched for words.
const LONGEST_HEADER: usize = 100;

/// A header taken apart.
#[derive(Default)]
pub(super) struct Phrase {
    /// Its folded words, without any prefix, aside, number or language.
    pub(super) words: Vec<String>,
    pub(super) language: Option<String>,
    pub(super) is_dublin_core: bool,
}

impl Phrase {
    pub(super) fn of(header: &str) -> Self {
        let (name, aside) = header.split_once(['[', '(']).unwrap_or((header, ""));
        let is_formula = name.starts_with('=');
        if is_formula || name.len() > LONGEST_HEADER {
            return Self::default();
        }

        let after_dublin_core = without_prefix(name, &LISTS.dublin_core_prefixes);
        let name = after_dublin_core
            .or_else(|| without_prefix(name, &LISTS.prefixes))
            .unwrap_or(name);
        let mut words: Vec<String> = words::fold(&with_spaces(name))
            .split(' ')
            .map(|word| word.trim_matches(|c: char| c.is_ascii_digit() || c == '#'))
            .filter(|word| !word.is_empty())
            .map(str::to_owned)
            .collect();

        let mut language = match aside.strip_suffix(']') {
            Some(tag) => language::tag(tag),
            None => named_language(aside.trim_end_matches(')')),
        };
        if let [_, .., last] = &words[..]
            && let Some(tag) = named_language(last)
        {
            language = Some(tag);
            words.pop();
        }

        Self {
            words,
            language,
            is_dublin_core: after_dublin_core.is_some(),
        }
    }
}

fn without_prefix<'n>(name: &'n str, prefixes: &[String]) -> Option<&'n str> {
    prefixes.iter().find_map(|prefix| {
        let (start, rest) = name.split_at_checked(prefix.len())?;
        start.eq_ignore_ascii_case(prefix).then_some(rest)
    })
}

/// `courseURL` as `course URL`.
fn with_spaces(name: &str) -> String {
    let mut spaced = String::new();
    let mut follows_small_letter = false;

    for character in name.chars() {
        if follows_small_letter && character.is_uppercase() {
            spaced.push(' ');
        }
        spaced.push(character);
        follows_small_letter = character.is_lowercase();
    }
    spaced
}

/// Most short words are the code of some language, so only the listed codes count.
fn named_language(word: &str) -> Option<String> {
    let is_listed = |code: &String| code.eq_ignore_ascii_case(word);

    if word.len() > 4 || LISTS.languages.iter().any(is_listed) {
        language::tag(word)
    } else {
        None
    }
}

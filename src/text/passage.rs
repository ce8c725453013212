//! A short passage of a text, round the words that a search matched.

use std::ops::Range;

use super::words;

/// How many words come before the first match, where the passage does not start with the text.
const LEAD: usize = 4;
const GAP: &str = "…";

/// A run of a passage's text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Run {
    pub(crate) text: String,
    pub(crate) is_match: bool,
}

/// Part of a text, with its matches marked.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Passage {
    pub(crate) runs: Vec<Run>,
    /// How many of the words that were sought it holds.
    pub(crate) words_matched: usize,
}

/// One word of the text.
struct Word {
    place: Range<usize>,
    /// Which of the words that were sought it is.
    sought: Option<usize>,
}

impl Passage {
    /// The `length` words of `text` that hold most of what was sought. `sought` numbers a folded
    /// word, if it is a match.
    pub(crate) fn of(text: &str, length: usize, sought: impl Fn(&str) -> Option<usize>) -> Self {
        let text = words::squeeze(text);
        let words = split(&text, sought);
        let window = best_window(&words, length);
        let is_cut_before = window.start > 0;
        let is_cut_after = window.end < words.len();
        let words = &words[window];

        let mut passage = Self {
            runs: Vec::new(),
            words_matched: distinct_matches(words),
        };
        let mut done = 0;
        if let Some(first) = words.first()
            && is_cut_before
        {
            passage.push(GAP, false);
            done = first.place.start;
        }
        for word in words {
            passage.push(&text[done..word.place.start], false);
            passage.push(&text[word.place.clone()], word.sought.is_some());
            done = word.place.end;
        }
        passage.push(if is_cut_after { GAP } else { &text[done..] }, false);
        passage
    }

    /// As plain text, with each match between two marks.
    pub(crate) fn marked(&self, open: &str, close: &str) -> String {
        let mut text = String::new();
        for run in &self.runs {
            if run.is_match {
                text.extend([open, &run.text, close]);
            } else {
                text += &run.text;
            }
        }
        text
    }

    fn push(&mut self, text: &str, is_match: bool) {
        match self.runs.last_mut() {
            _ if text.is_empty() => {}
            Some(last) if last.is_match == is_match => last.text += text,
            _ => self.runs.push(Run {
                text: text.to_owned(),
                is_match,
            }),
        }
    }
}

fn split(text: &str, sought: impl Fn(&str) -> Option<usize>) -> Vec<Word> {
    let is_gap = |character: char| {
        let is_mark = unicode_normalization::char::is_combining_mark(character);
        !character.is_alphanumeric() && !is_mark && !matches!(character, '+' | '#')
    };

    let mut found = Vec::new();
    let mut start = 0;
    for piece in text.split_inclusive(is_gap) {
        let word = piece.trim_end_matches(is_gap);
        if !word.is_empty() {
            found.push(Word {
                place: start..start + word.len(),
                sought: words::fold(word).split(' ').find_map(&sought),
            });
        }
        start += piece.len();
    }
    found
}

/// The earliest of the best windows, so that a text is shown from its start where that is as good.
fn best_window(words: &[Word], length: usize) -> Range<usize> {
    let from = |start: usize| start..start.saturating_add(length).min(words.len());
    let mut best = from(0);
    let mut most = distinct_matches(&words[best.clone()]);
    if best.end == words.len() {
        return best;
    }

    for (position, word) in words.iter().enumerate() {
        if word.sought.is_none() {
            continue;
        }
        let window = from(position.saturating_sub(LEAD));
        let matches = distinct_matches(&words[window.clone()]);
        if matches > most {
            most = matches;
            best = window;
        }
    }
    best
}

fn distinct_matches(words: &[Word]) -> usize {
    let mut matches: Vec<usize> = words.iter().filter_map(|word| word.sought).collect();
    matches.sort_unstable();
    matches.dedup();
    matches.len()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn marked(text: &str, length: usize) -> String {
        let sought = |word: &str| ["lava", "eruption"].iter().position(|known| *known == word);
        Passage::of(text, length, sought).marked("[", "]")
    }

    #[test]
    fn a_short_text_is_whole_with_its_punctuation() {
        assert_eq!(
            marked("(Éruption,\n and LAVA!)", 9),
            "([Éruption], and [LAVA]!)"
        );
    }

    #[test]
    fn a_long_text_is_cut_round_the_place_with_most_matches() {
        let text = "lava a b c d e f g h lava eruption i j k";
        assert_eq!(marked(text, 7), "…e f g h [lava] [eruption] i…");
    }
}

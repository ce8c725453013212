//! What a document's first paragraphs offer: a description, and a language.

use super::placeholder;
use crate::model::{contacts, language};
use crate::text::{phrase, words};

const DESCRIPTION_CHARACTERS: usize = 300;
/// A description is long enough once a paragraph or sentence ends after this many characters.
const ENOUGH_CHARACTERS: usize = 100;
/// Prose that comes later than this many paragraphs is no longer the opening.
const HEADINGS_SKIPPED: usize = 15;
const PROSE_CHARACTERS: usize = 50;
/// With fewer letters than this, no language is clear.
const LETTERS_FOR_LANGUAGE: usize = 80;

const SENTENCE_ENDS: [char; 4] = ['.', '?', '!', '。'];

/// The first prose that there is, or failing that the first headings.
pub(super) fn description(paragraphs: &[String], title: &str) -> Option<String> {
    let usable: Vec<&str> = paragraphs
        .iter()
        .map(String::as_str)
        .filter(|text| is_fit_to_quote(text) && !words::is_same(text, title))
        .collect();

    let start = usable
        .iter()
        .take(HEADINGS_SKIPPED)
        .position(|text| is_prose(text));

    let mut text = String::new();
    for paragraph in &usable[start.unwrap_or(0)..] {
        if text.chars().count() >= ENOUGH_CHARACTERS {
            break;
        }
        if text.ends_with(char::is_alphanumeric) && !paragraph.starts_with(char::is_lowercase) {
            text.push('.');
        }
        text.push(' ');
        text += paragraph;
    }

    let text = cut_at_sentence(text.trim());
    (!text.is_empty()).then_some(text)
}

/// The language of a text, if that is clear.
pub(super) fn language(paragraphs: &[String]) -> Option<String> {
    let legible = paragraphs.iter().filter(|text| is_legible(text));
    let text = legible.map(String::as_str).collect::<Vec<_>>().join(" ");
    if letters_in(&text) < LETTERS_FOR_LANGUAGE {
        return None;
    }

    let detect = |text: &str| whatlang::detect(text).filter(whatlang::Info::is_reliable);
    let guess = detect(&text)?;

    // An abstract in English can outweigh the text before it, above all one in Chinese.
    let start: String = text.chars().take(DESCRIPTION_CHARACTERS).collect();
    if detect(&start).is_some_and(|first| first.lang() != guess.lang()) {
        return None;
    }

    // These are whatlang's codes for the main variety of a language that is tagged as a whole.
    language::tag(match guess.lang().code() {
        "cmn" => "zh",
        "pes" => "fa",
        code => code,
    })
}

/// Whether a paragraph is of some length, starts as a sentence does, and has the end of one. The
/// full stop after an initial or a number is no such end.
fn is_prose(text: &str) -> bool {
    let ends_sentence = |word: &str| {
        let letters = word.trim_end_matches(SENTENCE_ENDS);
        letters.len() < word.len() && letters_in(letters) > 2
    };

    text.chars().count() >= PROSE_CHARACTERS
        && !text.starts_with(char::is_lowercase)
        && (text.contains('。') || text.split(' ').any(ends_sentence))
}

/// Blanks to fill in, lists of contents, small print, links, code, paths and anyone's contact details
/// are left out.
fn is_fit_to_quote(text: &str) -> bool {
    const LABELS: [&str; 5] = ["name", "student", "pupil", "class", "date"];
    const MARKS: [&str; 10] = [
        "___",
        "....",
        ". . . .",
        "……",
        "©",
        "rights reserved",
        "://",
        "</",
        "{",
        "}",
    ];

    let label = text.split_once(':').map(|(label, _)| words::fold(label));
    let is_form = label.is_some_and(|label| label.split(' ').all(|word| LABELS.contains(&word)));
    let has_mark = MARKS.iter().any(|mark| text.contains(mark));
    let is_private = contacts::without(text) != text || placeholder::is_local_path(text);

    is_legible(text) && !is_form && !has_mark && !is_private
}

/// A font with an encoding of its own gives symbols where the page shows letters.
fn is_legible(text: &str) -> bool {
    let is_garbled = text.contains(|c: char| c.is_control() || c == '\u{fffd}');
    let letters = letters_in(text);
    !is_garbled && letters >= 3 && letters * 5 >= text.chars().count() * 3
}

fn letters_in(text: &str) -> usize {
    text.chars().filter(|c| c.is_alphabetic()).count()
}

fn cut_at_sentence(text: &str) -> String {
    let Some((limit, _)) = text.char_indices().nth(DESCRIPTION_CHARACTERS) else {
        return text.to_owned();
    };
    let start = &text[..limit];

    let mut ends = start
        .rmatch_indices(SENTENCE_ENDS)
        .map(|(at, mark)| at + mark.len());
    let is_before_space = |end: &usize| !text[*end..].starts_with(|c: char| c.is_ascii_graphic());
    match (ends.find(is_before_space), start.rfind(' ')) {
        (Some(end), _) if end >= ENOUGH_CHARACTERS => start[..end].to_owned(),
        (_, Some(space)) if space >= ENOUGH_CHARACTERS => format!("{}…", &start[..space]),
        _ => phrase::shortened(text, DESCRIPTION_CHARACTERS),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_text_that_starts_in_another_language_has_no_clear_one() {
        let chinese = "本课介绍海边的潮汐和岩石".repeat(30);
        let english = "The lesson is about the tides and the rocks of the shore. ".repeat(20);

        assert_eq!(language(&[chinese.clone(), english.clone()]), None);
        assert_eq!(language(&[chinese]).as_deref(), Some("zh"));
        assert_eq!(language(&[english]).as_deref(), Some("en"));
    }
}

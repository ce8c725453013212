//! The punctuation that cataloguers put at the ends of subfields, which is no part of a value.

use unicode_normalization::UnicodeNormalization;

use super::rules::CROSSWALK;
use crate::text::words;

/// What German catalogues put round the words that a title is not filed under.
const NON_FILING_MARKS: [&str; 4] = ["<<", ">>", "\u{98}", "\u{9c}"];

/// A subfield's text on one line, with each letter and its marks as one character.
pub(super) fn plain(text: &str) -> String {
    words::squeeze(text).nfc().collect()
}

/// The text without what only leads on to the next subfield, or ends the field.
pub(super) fn stripped(text: &str) -> String {
    let marks = NON_FILING_MARKS.iter();
    let text = plain(&marks.fold(text.to_owned(), |text, mark| text.replace(mark, "")));
    let text = text.trim_end_matches([' ', ':', ';', ',']);
    let text = [" /", " ="].iter().fold(text, |text, ending| {
        text.strip_suffix(ending).unwrap_or(text)
    });

    match text.strip_suffix('.') {
        Some(rest) if !needs_stop(rest) => rest.trim_end().to_owned(),
        _ => text.to_owned(),
    }
}

/// Whether a text ends in an initial, an abbreviation or an ellipsis, to which a stop belongs.
fn needs_stop(text: &str) -> bool {
    let last = text.rsplit([' ', '-']).next().unwrap_or(text);
    let letters = last.rsplit('.').next().unwrap_or(last);

    let is_initial = letters.chars().count() == 1 && letters.chars().all(char::is_uppercase);
    let abbreviations = &CROSSWALK.words.abbreviations;
    is_initial || last.ends_with('.') || abbreviations.contains(&last.to_lowercase())
}

/// The text with a full stop, unless it has one or ends in a mark that serves.
pub(super) fn stopped(text: &str) -> String {
    if text.ends_with(['.', '?', '!', ')', ']', '"', '”', '-', '。', '…']) {
        text.to_owned()
    } else {
        format!("{text}.")
    }
}

/// How many characters at the start of a title it is not filed under.
pub(super) fn non_filing(title: &str, language: &str) -> usize {
    let is_mark = |character: &char| !character.is_alphanumeric();
    let lower = title.to_lowercase().replace('’', "'");
    let lead = lower.chars().take_while(is_mark).count();
    let words: String = lower.chars().skip(lead).collect();

    // A title is often in English though its record is not, and "the" is no other language's word.
    let language = if words.starts_with("the ") {
        "en"
    } else {
        language
    };

    for article in CROSSWALK.articles.get(language).into_iter().flatten() {
        let Some(rest) = words.strip_prefix(article.as_str()) else {
            continue;
        };
        // In "A to Z" and "A level" the letter is no article.
        let is_letter = language == "en"
            && article == "a"
            && [" to z", " level", " is for "]
                .iter()
                .any(|next| rest.starts_with(next));

        if (rest.starts_with(' ') || article.ends_with('\'')) && !is_letter {
            let gap = rest.chars().take_while(is_mark).count();
            let count = lead + article.chars().count() + gap;
            return if count <= 9 { count } else { 0 };
        }
    }
    0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_cataloguers_punctuation_is_taken_off() {
        for (written, meant) in [
            ("Lava flows /", "Lava flows"),
            ("Fell, Ada,", "Fell, Ada"),
            ("Fell, A. B.", "Fell, A. B."),
            ("Made in the U.S.", "Made in the U.S."),
            ("2nd ed.", "2nd ed."),
            ("And then...", "And then..."),
            ("Why?.", "Why?"),
            ("Key Stage 2.", "Key Stage 2"),
            ("<<Der>> Vulkan", "Der Vulkan"),
        ] {
            assert_eq!(stripped(written), meant);
        }
    }

    #[test]
    fn an_article_counts_only_in_its_own_language() {
        for (title, language, count) in [
            ("The tides", "en", 4),
            ("\"The tides\"", "en", 5),
            ("Theory", "en", 0),
            ("A level chemistry", "en", 0),
            ("L’eau", "fr", 2),
            ("Die casting", "en", 0),
            ("Die Alpen", "de", 4),
        ] {
            assert_eq!(non_filing(title, language), count, "{title}");
        }
    }
}

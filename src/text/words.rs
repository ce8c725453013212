//! Text reduced to what a search compares: words without case or accents. Catalogues store folded
//! words and keys, so their recipes must not change.

use unicode_normalization::char::{decompose_compatible, is_combining_mark};

/// The words of `text`, with one space between them.
pub(crate) fn fold(text: &str) -> String {
    let mut words = String::with_capacity(text.len());
    push_folded(text, &mut words);
    words
}

/// Appends the words of `text` to `words`, which is empty or ends with a space.
pub(crate) fn push_folded(text: &str, words: &mut String) {
    let mut characters = text.chars().peekable();
    while let Some(character) = characters.next() {
        match character {
            'a'..='z' | '0'..='9' => words.push(character),
            'A'..='Z' => words.push(character.to_ascii_lowercase()),
            // C++ and C# are words; the plus of "a+b" is not part of one.
            '+' | '#'
                if ends_in_name(words)
                    && !characters.peek().is_some_and(|next| next.is_alphanumeric()) =>
            {
                words.push(character);
            }
            _ if character.is_ascii() => end_word(words),
            _ => decompose_compatible(character, |part| push_letter(part, words)),
        }
    }
    if words.ends_with(' ') {
        words.pop();
    }
}

/// Whether the last word so far is one letter, perhaps with a plus, as in the name of a language.
fn ends_in_name(words: &str) -> bool {
    let word = words.rsplit(' ').next().unwrap_or("");
    let stem = word.trim_end_matches('+');
    stem.len() == 1 && word.len() <= 2 && stem.bytes().all(|letter| letter.is_ascii_lowercase())
}

fn end_word(words: &mut String) {
    if !words.is_empty() && !words.ends_with(' ') {
        words.push(' ');
    }
}

fn push_letter(character: char, words: &mut String) {
    match character {
        // Accents, Hebrew and Arabic vowel points, the soft hyphen and joiners are left out.
        '\u{300}'..='\u{36f}'
        | '\u{591}'..='\u{5bd}'
        | '\u{64b}'..='\u{65f}'
        | '\u{ad}'
        | '\u{200c}'
        | '\u{200d}' => {}
        // This apostrophe counts as a letter, but parts words as any other does.
        '\u{2bc}' => end_word(words),
        _ if is_written_without_spaces(character) => {
            end_word(words);
            words.push(character);
            words.push(' ');
        }
        _ if character.is_alphanumeric() || is_combining_mark(character) => {
            for lower in character.to_lowercase() {
                push_unaccented(lower, words);
            }
        }
        _ => end_word(words),
    }
}

/// Unicode does not take these letters apart.
fn push_unaccented(letter: char, words: &mut String) {
    match letter {
        'ß' => words.push_str("ss"),
        'æ' => words.push_str("ae"),
        'œ' => words.push_str("oe"),
        'ø' => words.push('o'),
        'ł' => words.push('l'),
        'đ' | 'ð' => words.push('d'),
        'ı' => words.push('i'),
        'ς' => words.push('σ'),
        _ => words.push(letter),
    }
}

/// Each such character is a word, and a search for several of them is a phrase.
fn is_written_without_spaces(character: char) -> bool {
    matches!(
        character,
        '\u{e00}'..='\u{eff}' // Thai and Lao
        | '\u{1000}'..='\u{109f}' // Burmese
        | '\u{1780}'..='\u{17ff}' // Khmer
        | '\u{3041}'..='\u{30fa}' | '\u{30fc}' // Japanese kana
        | '\u{3400}'..='\u{9fff}' | '\u{20000}'..='\u{3ffff}' // Chinese characters
    )
}

/// What terms are compared by, so that `Narrative Text`, `narrative-text` and `NarrativeText` are
/// one.
pub(crate) fn key(text: &str) -> String {
    if let Some(letters) = plain_key(text) {
        let mut key = String::with_capacity(text.len());
        key.extend(letters.map(char::from));
        return key;
    }

    let mut key = fold(text);
    key.retain(|character| character != ' ');
    if key.is_empty() { text.to_owned() } else { key }
}

/// Whether two spellings are one term.
pub(crate) fn is_same(one: &str, other: &str) -> bool {
    if one == other {
        return true;
    }

    // Most terms differ in their first letter, which saves making their keys.
    let initial = |text: &str| text.bytes().next().filter(u8::is_ascii_alphabetic);
    if let Some(first) = initial(one)
        && let Some(second) = initial(other)
        && !first.eq_ignore_ascii_case(&second)
    {
        return false;
    }

    match (plain_key(one), plain_key(other)) {
        (Some(first), Some(second)) => first.eq(second),
        _ => key(one) == key(other),
    }
}

/// The key of a term that is a word or two of ASCII, as most are. It needs no folding but of case.
fn plain_key(text: &str) -> Option<impl Iterator<Item = u8>> {
    let is_plain = |byte: u8| byte.is_ascii() && byte != b'+' && byte != b'#';
    if !text.bytes().next()?.is_ascii_alphanumeric() || !text.bytes().all(is_plain) {
        return None;
    }

    let letters = text.bytes().filter(u8::is_ascii_alphanumeric);
    Some(letters.map(|letter| letter.to_ascii_lowercase()))
}

/// Whether the folded words `phrase` occur together in `text`. The last word of a prefix may go on.
pub(crate) fn contains(text: &str, phrase: &str, is_prefix: bool) -> bool {
    let ending = if is_prefix { "" } else { " " };
    format!(" {} ", fold(text)).contains(&format!(" {phrase}{ending}"))
}

/// The words of `text`, with numbers padded so that "Unit 2" comes before "Unit 10".
pub(crate) fn sortable(text: &str) -> String {
    let folded = fold(text);
    let is_alike = |one: &u8, other: &u8| one.is_ascii_digit() == other.is_ascii_digit();

    let mut sortable = String::with_capacity(folded.len());
    for run in folded.as_bytes().chunk_by(is_alike) {
        let run = String::from_utf8_lossy(run);
        if run.starts_with(|c: char| c.is_ascii_digit()) {
            sortable += &format!("{run:0>10}");
        } else {
            sortable += &run;
        }
    }
    sortable
}

/// `text` on one line, with single spaces.
pub(crate) fn squeeze(text: &str) -> String {
    let mut squeezed = String::with_capacity(text.len());
    for word in text.split_whitespace() {
        if !squeezed.is_empty() {
            squeezed.push(' ');
        }
        squeezed.push_str(word);
    }
    squeezed
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn folding_drops_case_accents_and_punctuation() {
        for (text, words) in [
            ("L’Eau, c'est la VIE!", "l eau c est la vie"),
            ("Straße Œuvre Łódź İzmir", "strasse oeuvre lodz izmir"),
            ("cafe\u{301} café", "cafe cafe"),
            ("C++ and C#, a+b, 18+", "c++ and c# a b 18"),
            ("火山 volcano火", "火 山 volcano 火"),
            ("ΟΔΌΣ οδός", "οδοσ οδοσ"),
            ("हिन्दी", "हिन्दी"),
            ("--", ""),
        ] {
            assert_eq!(fold(text), words);
        }
    }

    #[test]
    fn a_phrase_matches_whole_words_unless_it_is_a_prefix() {
        assert!(contains("Tyne Museums", "tyne museums", false));
        assert!(!contains("Tyne Museums", "museum", false));
        assert!(contains("Tyne Museums", "museum", true));
        assert!(!contains("Tyne Museums", "useum", true));
    }
}

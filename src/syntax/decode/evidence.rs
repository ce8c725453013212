//! What a file's bytes say about their encoding: a declaration, or the letters that they make.

use std::sync::LazyLock;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, MACINTOSH, WINDOWS_1252};
use foldhash::HashSet;
use regex::Regex;

/// A declaration is within this many bytes of the start.
const HEAD_BYTES: usize = 4096;

/// Signs that may end a word or stand within one.
const JOINING: &str = "‘’“”„‚«»‹›–—…•·´°ºª²®™©€×\u{a0}\u{ad}";
/// Signs that may also start a word.
const OPENING: &str = "¿¡§";

/// The label in an XML declaration, or in a page's `meta` tag.
pub(super) fn declared_label(bytes: &[u8]) -> Option<String> {
    static DECLARATION: LazyLock<Regex> = LazyLock::new(|| {
        let pattern = r#"(?i)(?:^<\?xml[^>]*encoding|<meta\s[^>]*charset)\s*=\s*["']?([\w.:-]+)"#;
        Regex::new(pattern).expect("the pattern is sound")
    });

    let head = bytes[..bytes.len().min(HEAD_BYTES)].trim_ascii_start();
    if !head.starts_with(b"<") {
        return None;
    }

    let head = String::from_utf8_lossy(head);
    let found = DECLARATION.captures(&head)?;
    Some(found[1].to_owned())
}

/// The encoding of bytes that are not UTF-8: Windows-1252, unless the evidence is against it.
///
/// A detector goes by pairs of letters, so it is misled by text whose only other characters are
/// signs: to it, `£5` is Polish.
pub(super) fn likeliest(bytes: &[u8]) -> &'static Encoding {
    let western = decode(WINDOWS_1252, bytes);
    let oddness = Oddness::of(&western);

    if oddness.is_high() {
        let is_from_a_mac = Oddness::of(&decode(MACINTOSH, bytes)).odd == 0;
        return if is_from_a_mac {
            MACINTOSH
        } else {
            detect(bytes)
        };
    }

    // Other Latin alphabets make letters in Windows-1252 too, but the wrong ones.
    let letters: Vec<u8> = bytes
        .iter()
        .zip(western.chars())
        .map(|(byte, character)| {
            let is_sign = !byte.is_ascii() && !character.is_alphabetic();
            if is_sign { b' ' } else { *byte }
        })
        .collect();
    let rival = detect(&letters);

    if rival.is_single_byte() && differs_widely(&letters, rival) {
        rival
    } else {
        WINDOWS_1252
    }
}

fn detect(bytes: &[u8]) -> &'static Encoding {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(bytes, false);
    detector.guess(None, Utf8Detection::Deny)
}

fn decode(encoding: &'static Encoding, bytes: &[u8]) -> String {
    encoding.decode_without_bom_handling(bytes).0.into_owned()
}

/// Whether `rival` reads several letters differently, in several words. One loan word is no proof.
fn differs_widely(bytes: &[u8], rival: &'static Encoding) -> bool {
    let differs = |byte: &u8| decode(rival, &[*byte]) != decode(WINDOWS_1252, &[*byte]);
    let disputed: HashSet<u8> = (128..=255).filter(differs).collect();

    let letters: HashSet<&u8> = bytes.iter().filter(|b| disputed.contains(b)).collect();
    let words: HashSet<&[u8]> = bytes
        .split(|byte| byte.is_ascii() && !byte.is_ascii_alphabetic())
        .filter(|word| word.iter().any(|byte| disputed.contains(byte)))
        .collect();
    letters.len() >= 2 && words.len() >= 3
}

/// How many of a text's words have characters beyond ASCII, and how many of those look misread.
struct Oddness {
    words: usize,
    odd: usize,
}

impl Oddness {
    fn of(text: &str) -> Self {
        let words: HashSet<&str> = text
            .split(|c: char| (c.is_ascii() && !c.is_ascii_alphabetic()) || c == '\u{a0}')
            .filter(|word| !word.is_ascii())
            .collect();

        Self {
            words: words.len(),
            odd: words.iter().filter(|word| is_odd(word)).count(),
        }
    }

    fn is_high(&self) -> bool {
        self.odd > 0 && self.odd * 6 >= self.words
    }
}

/// Whether no Western European would write this.
fn is_odd(word: &str) -> bool {
    let characters: Vec<char> = word
        .trim_start_matches(|c| OPENING.contains(c))
        .chars()
        .collect();
    let is_foreign = |c: &char| !c.is_ascii() && !JOINING.contains(*c);
    let is_sign = |c: char| is_foreign(&c) && !c.is_alphabetic();

    let has_long_run = characters.windows(3).any(|run| run.iter().all(is_foreign));
    let has_odd_pair = characters.windows(2).any(|pair| {
        let has_late_capital = pair[0].is_lowercase() && pair[1].is_uppercase();
        (has_late_capital && pair.iter().any(is_foreign))
            || (is_sign(pair[0]) && pair[1].is_alphabetic())
            || (pair[0].is_alphabetic() && is_sign(pair[1]))
    });
    // A unit or a price may set a sign beside a letter or two, as in cm³ and GB£.
    let is_unit = characters.len() <= 3 && word.ends_with(['³', '£', '¥']);

    has_long_run || (has_odd_pair && !is_unit) || word.contains(char::is_control)
}

#[cfg(test)]
mod tests {
    use encoding_rs::{GBK, SHIFT_JIS, WINDOWS_1250, WINDOWS_1251, WINDOWS_1254};

    use super::*;

    #[test]
    fn western_text_is_preferred_unless_the_evidence_is_against_it() {
        for (encoding, text) in [
            (WINDOWS_1252, "Entry costs £5 per child"),
            (WINDOWS_1252, "Add ½ and ¼ of 5 m³ at 20°C ± 2"),
            (WINDOWS_1252, "A naïve “guide” to Noël’s café"),
            (WINDOWS_1252, "¿Qué es la educación? ¡Añade más!"),
            (WINDOWS_1252, "Größe, Maße und Übungen für Schüler"),
            (WINDOWS_1252, "Introdução à programação e às equações"),
            (MACINTOSH, "Café maths, Ada’s notes"),
            (WINDOWS_1250, "Wstęp do książki o źródłach i żywiołach"),
            (
                WINDOWS_1250,
                "Přehled učiva: čtení, měření a řešení úloh pro děti",
            ),
            (WINDOWS_1251, "Введение в историю искусства"),
            (
                WINDOWS_1254,
                "Öğrenciler için çalışma kağıdı ve başlangıç soruları",
            ),
            (GBK, "中国历史与文化课程介绍"),
            (SHIFT_JIS, "はじめてのプログラミング入門"),
        ] {
            let bytes = encoding.encode(text).0;
            assert_eq!(decode(likeliest(&bytes), &bytes), text);
        }
    }

    #[test]
    fn only_markup_declares_an_encoding() {
        let label = |text: &str| declared_label(text.as_bytes());
        let meta = r#"<meta http-equiv="Content-Type" content="text/html; charset=koi8-r">"#;

        assert_eq!(label(meta).as_deref(), Some("koi8-r"));
        assert_eq!(label(&format!("title\n{meta}")), None);
    }
}

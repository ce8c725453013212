//! Language tags, and the codes, names and addresses that stand in for them.

use std::sync::LazyLock;

use foldhash::HashMap;
use isolang::Language;

use super::Reading;
use crate::text::{phrase, words};

const BIBLIOGRAPHIC: &str = include_str!("../../vocabularies/bibliographic-languages.tsv");

/// Two-letter codes by three-letter code, English name and own name.
static CODES: LazyLock<HashMap<String, &'static str>> = LazyLock::new(|| {
    let mut codes = HashMap::default();

    for language in isolang::languages() {
        let Some(code) = language.to_639_1() else {
            continue;
        };
        for name in std::iter::once(language.to_name()).chain(language.to_autonym()) {
            // A name of three letters could be the code of another language.
            let key = words::key(name);
            if key.len() > 3 {
                codes.insert(key, code);
            }
        }
        codes.insert(language.to_639_3().to_owned(), code);
    }

    for line in BIBLIOGRAPHIC.lines() {
        if let Some((long, code)) = line.split_once('\t') {
            codes.insert(long.to_owned(), code);
        }
    }
    codes
});

pub(crate) fn tidy(text: &str) -> Reading {
    // Nearly every tag has one of these shapes, which need no look-up.
    match text.as_bytes() {
        [b'a'..=b'z', b'a'..=b'z']
        | [b'a'..=b'z', b'a'..=b'z', b'-', b'A'..=b'Z', b'A'..=b'Z']
        | b"x-none" => Reading::AsWritten,
        _ => Reading::of(text, tag(text)),
    }
}

/// The shortest standard tag for `text`.
pub(crate) fn tag(text: &str) -> Option<String> {
    let text = match text.rsplit_once('/') {
        Some((address, code)) if address.contains("iso639") => code,
        _ => text,
    };

    let mut subtags = text.split(['-', '_']);
    let mut tag = primary(subtags.next()?)?.to_owned();
    for subtag in subtags {
        tag.push('-');
        tag += &script_or_region(subtag)?;
    }
    Some(tag)
}

fn primary(text: &str) -> Option<&'static str> {
    if text.contains(|c: char| c.is_ascii() && !c.is_ascii_alphabetic()) {
        return None;
    }

    let key = words::key(text);
    Language::from_639_1(&key)
        .and_then(|language| language.to_639_1())
        .or_else(|| CODES.get(&key).copied())
        .or_else(|| Language::from_639_3(&key).map(|language| language.to_639_3()))
}

/// A subtag such as `Hant`, `GB` or `419`, in its usual letter case.
fn script_or_region(subtag: &str) -> Option<String> {
    let is_letters = subtag.bytes().all(|byte| byte.is_ascii_alphabetic());
    let is_digits = subtag.bytes().all(|byte| byte.is_ascii_digit());

    match subtag.len() {
        2 if is_letters => Some(subtag.to_ascii_uppercase()),
        3 if is_digits => Some(subtag.to_owned()),
        4 if is_letters => Some(phrase::capitalised(&subtag.to_ascii_lowercase())),
        _ => None,
    }
}

/// The three letters that libraries have for a language, as in `ger`.
pub(crate) fn bibliographic_code(text: &str) -> Option<&'static str> {
    let tag = tag(text)?;
    let code = tag.split('-').next()?;

    let mut pairs = BIBLIOGRAPHIC
        .lines()
        .filter_map(|line| line.split_once('\t'));
    match pairs.find(|(_, short)| *short == code) {
        Some((long, _)) => Some(long),
        None => isolang::Language::from_639_1(code)
            .or_else(|| isolang::Language::from_639_3(code))
            .map(|language| language.to_639_3()),
    }
}

/// Whether `text` is a code of ISO 639, in any letter case.
pub(crate) fn is_code(text: &str) -> bool {
    match text.len() {
        2 => Language::from_639_1(&text.to_ascii_lowercase()).is_some(),
        3 => primary(text).is_some(),
        _ => false,
    }
}

/// Whether `text` has the shape that XML Schema asks of a language.
pub(crate) fn is_well_formed(text: &str) -> bool {
    let is_subtag = |subtag: &str| {
        (1..=8).contains(&subtag.len()) && subtag.bytes().all(|byte| byte.is_ascii_alphanumeric())
    };
    let first = text.split('-').next().unwrap_or(text);

    text.split('-').all(is_subtag) && first.bytes().all(|byte| byte.is_ascii_alphabetic())
}

/// Whether `text` is the language `wanted` or a variety of it, as `en-GB` is of `en`.
pub(crate) fn is_within(text: &str, wanted: &str) -> bool {
    let comparable = |text: &str| tag(text).unwrap_or_else(|| text.to_owned()).to_lowercase() + "-";
    comparable(text).starts_with(&comparable(wanted))
}

/// Whether a tag names a language, rather than saying that there is none or marking something
/// private.
pub(crate) fn is_stated(tag: &str) -> bool {
    !(tag.eq_ignore_ascii_case("none") || tag.starts_with("x-") || tag.starts_with("X-"))
}

/// The English name of a tag's language.
pub(crate) fn name(text: &str) -> Option<&'static str> {
    let tag = tag(text)?;
    let code = tag.split('-').next()?;
    let language = Language::from_639_1(code).or_else(|| Language::from_639_3(code))?;
    Some(language.to_name())
}

/// A tag with the name of its language, as in `English (en-GB)`.
pub(crate) fn friendly(text: &str) -> Option<String> {
    let language = Language::from_639_1(tag(text)?.split('-').next()?)?;
    Some(format!("{} ({text})", language.to_name()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn codes_names_and_addresses_become_tags() {
        for (written, meant) in [
            ("en_GB", "en-GB"),
            ("EN-us", "en-US"),
            ("fre", "fr"),
            ("deu", "de"),
            ("English", "en"),
            ("Português", "pt"),
            ("zh-hant-tw", "zh-Hant-TW"),
            ("http://id.loc.gov/vocabulary/iso639-2/fre", "fr"),
        ] {
            assert_eq!(
                tidy(written),
                Reading::Tidied(meant.to_owned()),
                "{written}"
            );
        }
    }

    #[test]
    fn special_and_unknown_tags_stay_as_written() {
        for text in [
            "none",
            "x-none",
            "zxx",
            "mul",
            "cn",
            "x-t-cc-url",
            "en, fr",
            "en-GB-oxendict",
            "e.n",
        ] {
            assert_eq!(tidy(text), Reading::AsWritten, "{text}");
        }
    }

    #[test]
    fn a_language_includes_its_varieties() {
        assert!(is_within("en-GB", "EN") && is_within("fre", "French"));
        assert!(!is_within("en", "en-GB") && !is_within("enm", "en"));
    }
}

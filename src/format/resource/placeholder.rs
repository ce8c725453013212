//! Telling what a person wrote from what a program or a template left. The words are in
//! `vocabularies/placeholders.toml`.

use std::sync::LazyLock;

use percent_encoding::percent_decode_str;
use regex::Regex;
use serde::Deserialize;
use unicode_normalization::UnicodeNormalization;

use super::kind;
use crate::text::{phrase, words};

static WORDS: LazyLock<Placeholders> = LazyLock::new(|| {
    toml::from_str(include_str!("../../../vocabularies/placeholders.toml"))
        .expect("the file is well formed")
});

/// A path on Windows, on a network drive or in a home folder, anywhere in a text.
static LOCAL_PATH: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r"\b[A-Za-z]:(\\|/\w)|\\\\\w+\\|\bfile:/|(^|\s)(~|/home|/Users|/Volumes|/tmp)/")
        .expect("the pattern is sound")
});

/// A web address, bytes that were left as escapes or not decoded, or a template's unfilled field.
static MACHINE_TEXT: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r"^(\w+://|www\.)\S+$|\\[0-3][0-7]{2}|\x{fffd}|\{\{.*\}\}|^\[[^\]]*\]$|^<[^>]*>$")
        .expect("the pattern is sound")
});

/// What a file's name gains when it is copied or downloaded again.
static COPY_MARK: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r"^Copy of |( - Copy| ?\([0-9]\))+$").expect("the pattern is sound")
});

/// The lists of the file, which explains each.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Placeholders {
    blanks: Vec<String>,
    titles: Vec<String>,
    descriptions: Vec<String>,
    accounts: Vec<String>,
    programs: Vec<String>,
    endings: Vec<String>,
}

pub(super) fn is_title(text: &str) -> bool {
    // A year can be a title.
    let is_year = text.len() == 4
        && text
            .parse()
            .is_ok_and(|year: u16| (1000..2100).contains(&year));
    let is_code = text.len() >= 16 && text.chars().all(|c| c.is_ascii_hexdigit() || c == '-');

    !is_year
        && (is_code
            || is_listed(text, &WORDS.titles)
            || printed_name(text).is_some()
            || without_ending(text).is_some())
}

pub(super) fn is_description(text: &str) -> bool {
    is_listed(text, &WORDS.descriptions)
}

pub(super) fn is_blank(text: &str) -> bool {
    WORDS.blanks.contains(&words::fold(text))
}

pub(super) fn is_local_path(text: &str) -> bool {
    LOCAL_PATH.is_match(text)
}

/// Whether a name is that of an account, as `brianc`, `JSmith`, `EJ04325S` and `Windows User` are.
pub(super) fn is_account(name: &str) -> bool {
    if is_listed(name, &WORDS.accounts) || name.contains(['@', '\\']) {
        return true;
    }
    if name.contains(' ') || !name.is_ascii() {
        return false;
    }

    let has_odd_character = name.contains(|c: char| c.is_ascii_digit() || c == '_');
    let is_small = name
        .bytes()
        .all(|byte| byte.is_ascii_lowercase() || byte == b'.');
    let has_initial = matches!(
        name.as_bytes(),
        [b'A'..=b'Z', b'A'..=b'Z', b'a'..=b'z', b'a'..=b'z', ..]
    );
    has_odd_character || is_small || has_initial || name.ends_with("-PC")
}

/// In a title such as `Microsoft Word - Lava.doc`, the name of the file that was printed.
pub(super) fn printed_name(title: &str) -> Option<&str> {
    let (program, name) = title.split_once(" - ")?;
    let is_program = WORDS.programs.iter().any(|known| known == program);
    is_program.then(|| without_ending(name).unwrap_or(name))
}

/// The title that a file's whole name gives, unless that is as empty as `index.html`.
pub(crate) fn title_of_file(name: &str) -> Option<String> {
    let title = tidied_name(without_ending(name)?);
    (!is_title(&title)).then_some(title)
}

/// A file's name, without its ending, as a title.
pub(super) fn tidied_name(name: &str) -> String {
    let decoded = percent_decode_str(name)
        .decode_utf8()
        .unwrap_or(name.into());
    let characters: Vec<char> = COPY_MARK.replace_all(&decoded, "").nfc().collect();

    // A hyphen stands for a space only if there are no spaces, and never within "7-11".
    let has_spaces = characters.contains(&' ');
    let is_digit = |position: usize| characters.get(position).is_some_and(char::is_ascii_digit);

    let mut spaced = String::new();
    for (position, &character) in characters.iter().enumerate() {
        let is_in_range = position > 0 && is_digit(position - 1) && is_digit(position + 1);
        let is_space = character == '_' || (character == '-' && !has_spaces && !is_in_range);
        spaced.push(if is_space { ' ' } else { character });
    }

    let tidied = words::squeeze(&spaced);
    phrase::capitalised(if tidied.is_empty() { name } else { &tidied })
}

/// Whether a text, numbers apart, is one of some phrases or says nothing at all.
fn is_listed(text: &str, phrases: &[String]) -> bool {
    let letters = words::fold(&text.replace(|c: char| c.is_ascii_digit(), " "));
    letters.is_empty()
        || phrases.contains(&letters)
        || WORDS.blanks.contains(&letters)
        || MACHINE_TEXT.is_match(text)
}

fn without_ending(title: &str) -> Option<&str> {
    let (name, ending) = title.rsplit_once('.')?;
    let ending = ending.to_lowercase();

    // "Node.js" is no file, and nor is a sentence with a word after its full stop.
    let is_word = ending.bytes().all(|byte| byte.is_ascii_alphanumeric());
    let is_common = ending != "js" && kind::type_of_ending(&ending).is_some();
    (is_word && (is_common || WORDS.endings.contains(&ending))).then_some(name)
}

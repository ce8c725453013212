//! Web addresses in cells: written out, among other words, or behind a link.

use std::sync::LazyLock;

use regex::Regex;

use super::cells::WORDS;
use crate::syntax::Row;

const STARTS: [&str; 4] = ["https://", "http://", "ftp://", "www."];

/// The addresses in a cell.
pub(super) struct Addresses<'t> {
    pub(super) found: Vec<&'t str>,
    /// Whether the cell also has words.
    pub(super) has_more: bool,
}

pub(super) fn starts_with_address(text: &str) -> bool {
    STARTS.iter().any(|start| {
        let beginning = text.as_bytes().get(..start.len());
        beginning.is_some_and(|bytes| bytes.eq_ignore_ascii_case(start.as_bytes()))
    })
}

/// Whether it starts as an address without its `https://` does. A DOI, such as `10.1000/1`,
/// does not.
pub(super) fn starts_with_site(text: &str) -> bool {
    match text.split_once('/') {
        Some((site, _)) => ending(site).starts_with(char::is_alphabetic),
        None => WORDS.site_endings.has(&ending(text)),
    }
}

/// Whether it is the name of a file, a path, or an address without its `https://`.
pub(super) fn is_path(text: &str) -> bool {
    let ending = ending(text);
    if text.contains(char::is_whitespace) {
        return WORDS.file_endings.has(&ending);
    }

    let has_ending = (2..=5).contains(&ending.len())
        && ending.starts_with(|c: char| c.is_ascii_lowercase())
        && text.ends_with(&ending)
        && ending.chars().all(char::is_alphanumeric);
    has_ending || text.contains(['/', '\\']) || text.starts_with("urn:")
}

pub(super) fn is_image(address: &str) -> bool {
    let path = address.split('?').next().unwrap_or(address);
    WORDS.image_endings.has(&ending(path))
}

fn ending(text: &str) -> String {
    match text.rsplit_once('.') {
        Some((_, ending)) => ending.to_lowercase(),
        None => String::new(),
    }
}

/// Finds the addresses in a cell. A bar or a comma within one is part of it.
pub(super) fn find(text: &str) -> Addresses<'_> {
    let mut addresses = Addresses {
        found: Vec::new(),
        has_more: false,
    };

    // The name of a file on a server may have spaces.
    if starts_with_address(text) && text.matches("://").count() == 1 && is_spaced_file(text) {
        addresses.found.push(text);
        return addresses;
    }

    for word in text.split_whitespace() {
        let mut start = None;
        for position in starts_in(word) {
            match start {
                Some(earlier) => addresses.found.push(trimmed(&word[earlier..position])),
                None => addresses.has_more |= word[..position].contains(char::is_alphanumeric),
            }
            start = Some(position);
        }
        match start {
            Some(last) => addresses.found.push(trimmed(&word[last..])),
            None => addresses.has_more |= word.contains(char::is_alphanumeric),
        }
    }

    // In a sentence, a full stop after an address is the sentence's.
    if addresses.has_more {
        for address in &mut addresses.found {
            *address = trimmed(address.trim_end_matches('.'));
        }
    }
    addresses
}

fn is_spaced_file(text: &str) -> bool {
    text.contains(' ') && !text.contains(['\n', '|', ';']) && is_path(text)
}

/// Where addresses start in a text with no spaces. One in another's path or query starts nothing.
fn starts_in(word: &str) -> Vec<usize> {
    let mut starts = Vec::new();
    let mut is_in_query = false;
    let mut previous = ' ';

    for (position, character) in word.char_indices() {
        let may_start = match previous {
            _ if starts.is_empty() => !previous.is_alphanumeric(),
            ',' => !is_in_query,
            _ => matches!(previous, '|' | ';' | '\'' | '"' | '(' | '>'),
        };
        if may_start && starts_with_address(&word[position..]) {
            starts.push(position);
            is_in_query = false;
        }
        is_in_query |= character == '?';
        previous = character;
    }
    starts
}

/// An address without the punctuation that follows it.
fn trimmed(address: &str) -> &str {
    let mut address = address.trim_end_matches(['|', ';', ',', '\'', '"', '>', '(']);

    for (opening, closing) in [('[', ']'), ('(', ')')] {
        if address.matches(closing).count() > address.matches(opening).count() {
            address = address.strip_suffix(closing).unwrap_or(address);
        }
    }
    address.trim_end_matches(['\'', '"'])
}

/// Whether a cell's text shows the address that is behind it, so that the link adds nothing.
pub(super) fn shows(text: &str, link: &str) -> bool {
    let bare = link.split_once("://").map_or(link, |(_, rest)| rest);
    let bare = bare.strip_prefix("mailto:").unwrap_or(bare);
    text.contains(bare.trim_end_matches('/'))
}

/// Turns each cell that is just a link, in Markdown, in HTML or as a formula, into text and a link.
pub(super) fn uncover_links(row: &mut Row) {
    static LINKS: LazyLock<[Regex; 3]> = LazyLock::new(|| {
        [
            r"^\[(?<text>[^\]]+)\]\((?<link>https?://[^\s\[]+)\)$",
            r#"(?i)^<a\s[^>]*href=["'](?<link>[^"']+)["'][^>]*>(?<text>[^<]+)</a>$"#,
            r#"(?i)^=HYPERLINK\(\s*"(?<link>[^"]+)"\s*(?:[,;]\s*"(?<text>.+)"\s*)?\)$"#,
        ]
        .map(|pattern| Regex::new(pattern).expect("the pattern is sound"))
    });

    for (position, cell) in row.cells.iter_mut().enumerate() {
        if !cell.starts_with(['[', '<', '=']) || row.links.contains_key(&position) {
            continue;
        }
        let Some(found) = LINKS.iter().find_map(|pattern| pattern.captures(cell)) else {
            continue;
        };

        let link = found["link"].replace("&amp;", "&");
        let text = found.name("text").map(|text| text.as_str().trim());
        *cell = match text {
            Some(text) if !text.is_empty() => text.to_owned(),
            _ => link.clone(),
        };
        if *cell != link {
            row.links.insert(position, link);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_address_is_found_whole() {
        for text in [
            "https://a.example/view?layers=sea|land",
            "https://a.example/Lava_(rock)",
            "https://a.example/go?to=x,https://b.example",
            "https://archive.example/2020/https://a.example/",
            "https://a.example/My notes.pdf",
        ] {
            assert_eq!(find(text).found, [text]);
        }
    }

    #[test]
    fn several_addresses_are_told_apart() {
        for (text, has_more) in [
            ("http://a.example||http://b.example", false),
            ("http://a.example, http://b.example", false),
            ("['http://a.example', 'http://b.example']", false),
            ("Slides (http://a.example) and http://b.example.", true),
        ] {
            let addresses = find(text);
            assert_eq!(addresses.found, ["http://a.example", "http://b.example"]);
            assert_eq!(addresses.has_more, has_more, "{text}");
        }
    }
}

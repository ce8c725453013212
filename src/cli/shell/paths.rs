//! What a system's shell would do to a path, and a little more: `~`, wildcards, backslashes and
//! unquoted spaces.

use std::path::{Path, PathBuf};

use super::words::Word;

/// The most words that a path with unquoted spaces can have.
const WORDS: usize = 12;

/// The files that some words name.
pub(super) struct Expansion {
    pub(super) paths: Vec<PathBuf>,
    /// How many words it took to name them.
    pub(super) words: usize,
}

/// A path as the system takes it.
pub(super) fn resolved(typed: &str) -> PathBuf {
    // Some terminals give a dragged file as an address.
    if typed.starts_with("file://")
        && let Ok(address) = url::Url::parse(typed)
        && let Ok(path) = address.to_file_path()
    {
        return path;
    }

    let text = with_home(typed);
    if cfg!(windows) || !text.contains('\\') || Path::new(&text).exists() {
        return text.into();
    }

    // A backslash was either put there by the terminal, or meant as Windows means it.
    let unescaped = PathBuf::from(unescaped(&text));
    let with_slashes = PathBuf::from(text.replace('\\', "/"));
    if !unescaped.exists() && with_slashes.parent().is_some_and(Path::is_dir) {
        with_slashes
    } else {
        unescaped
    }
}

fn with_home(typed: &str) -> String {
    if let Some(rest) = typed.strip_prefix('~')
        && (rest.is_empty() || rest.starts_with(['/', '\\']))
        && let Some(home) = std::env::home_dir()
    {
        return format!("{}{rest}", home.display());
    }
    typed.to_owned()
}

/// The text without the backslashes that a terminal puts before punctuation, as in `R\&D`.
fn unescaped(text: &str) -> String {
    let mut plain = String::new();
    let mut characters = text.chars().peekable();

    while let Some(character) = characters.next() {
        if character == '\\'
            && let Some(escaped) = characters.next_if(char::is_ascii_punctuation)
        {
            plain.push(escaped);
        } else {
            plain.push(character);
        }
    }
    plain
}

/// The files that the first of `words` name. As many words are taken as make a path that exists.
pub(super) fn expanded(words: &[Word]) -> Expansion {
    let texts: Vec<&str> = words.iter().take(WORDS).map(|word| &*word.text).collect();

    for count in (1..=texts.len()).rev() {
        let paths = matches(&resolved(&texts[..count].join(" ")));
        if !paths.is_empty() {
            return Expansion {
                paths,
                words: count,
            };
        }
    }

    Expansion {
        paths: vec![resolved(texts[0])],
        words: 1,
    }
}

/// The files that a path stands for, or else the path itself.
pub(in crate::cli) fn with_wildcards(path: &Path) -> Vec<PathBuf> {
    let paths = matches(path);
    if paths.is_empty() {
        vec![path.to_owned()]
    } else {
        paths
    }
}

/// The file at this path, or else those that its wildcards match.
fn matches(path: &Path) -> Vec<PathBuf> {
    if path.exists() {
        return vec![path.to_owned()];
    }

    let options = glob::MatchOptions {
        require_literal_leading_dot: true,
        ..glob::MatchOptions::new()
    };
    match glob::glob_with(&path.to_string_lossy(), options) {
        Ok(paths) => paths.flatten().collect(),
        Err(_) => Vec::new(),
    }
}

/// The ways to go on from `typed`, each with its last step. A folder ends in a slash.
pub(super) fn continuations(typed: &str) -> Vec<(String, String)> {
    let name_start = typed.rfind(['/', '\\']).map_or(0, |at| at + 1);
    let (folder, start) = typed.split_at(name_start);
    let place = if folder.is_empty() { "." } else { folder };
    let Ok(entries) = std::fs::read_dir(resolved(place)) else {
        return Vec::new();
    };

    let mut continuations = Vec::new();
    for entry in entries.flatten() {
        let Ok(mut name) = entry.file_name().into_string() else {
            continue;
        };
        let is_hidden = name.starts_with('.') && !start.starts_with('.');
        if is_hidden || !name.starts_with(start) {
            continue;
        }

        if entry.path().is_dir() {
            name.push('/');
        }
        continuations.push((format!("{folder}{name}"), name));
    }
    continuations
}

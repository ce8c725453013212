//! What a system's shell would do to a path, and a little more: `~`, wildcards, backslashes and unquoted spaces.

use std::path::{Path, PathBuf};

/// The most words that a path with unquoted spaces can have.
const WORDS: usize = 12;

/// A path as the system takes it.
pub(super) fn resolved(typed: &str) -> PathBuf {
    let from_home = typed
        .strip_prefix('~')
        .filter(|rest| rest.is_empty() || rest.starts_with(['/', '\\']));
    let text = match from_home.zip(std::env::home_dir()) {
        Some((rest, home)) => format!("{}{rest}", home.display()),
        None => typed.to_owned(),
    };
    let with_slashes = PathBuf::from(text.replace('\\', "/"));
    let is_meant = !Path::new(&text).exists() && with_slashes.parent().is_some_and(Path::is_dir);
    if is_meant { with_slashes } else { text.into() }
}

/// The files that the first of `words` name, and how many words that took.
pub(super) fn expanded(words: &[&str]) -> (Vec<PathBuf>, usize) {
    let readings = (1..=words.len().min(WORDS))
        .rev()
        .map(|count| (matches(&resolved(&words[..count].join(" "))), count));
    readings
        .into_iter()
        .find(|(paths, _)| !paths.is_empty())
        .unwrap_or_else(|| (vec![resolved(words[0])], 1))
}

fn matches(path: &Path) -> Vec<PathBuf> {
    if path.exists() {
        return vec![path.to_owned()];
    }
    let options = glob::MatchOptions {
        require_literal_leading_dot: true,
        ..glob::MatchOptions::new()
    };
    glob::glob_with(&path.to_string_lossy(), options)
        .into_iter()
        .flatten()
        .flatten()
        .collect()
}

/// The ways to go on from `typed`, each with its last step. A folder ends in a slash.
pub(super) fn continuations(typed: &str) -> Vec<(String, String)> {
    let (folder, start) = typed.split_at(typed.rfind(['/', '\\']).map_or(0, |at| at + 1));
    let entries = std::fs::read_dir(if folder.is_empty() {
        ".".into()
    } else {
        resolved(folder)
    })
    .into_iter()
    .flatten()
    .flatten();
    let names = entries.filter_map(|entry| {
        Some(entry.file_name().into_string().ok()? + if entry.path().is_dir() { "/" } else { "" })
    });
    let offered = names.filter(|name| {
        name.starts_with(start) && (start.starts_with('.') || !name.starts_with('.'))
    });
    offered
        .map(|name| (format!("{folder}{name}"), name))
        .collect()
}

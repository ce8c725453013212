//! The words that say little of what a text is about.

use std::sync::LazyLock;

use foldhash::HashSet;

const TABLE: &str = include_str!("../../vocabularies/stop-words.tsv");

static ALL: LazyLock<HashSet<&str>> = LazyLock::new(|| all().collect());

/// Every one of them, in the order of the table.
pub(crate) fn all() -> impl Iterator<Item = &'static str> {
    lists().flat_map(|(_, words)| words.split(' '))
}

/// Whether a folded word is one of them, in any language.
pub(crate) fn contains(word: &str) -> bool {
    ALL.contains(word)
}

/// Languages, each with a word that nearly any text in it has.
pub(crate) fn telltales() -> impl Iterator<Item = (&'static str, &'static str)> {
    lists().filter_map(|(language, words)| Some((language, words.split(' ').next()?)))
}

fn lists() -> impl Iterator<Item = (&'static str, &'static str)> {
    let rows = TABLE.lines().filter(|line| !line.starts_with('#'));
    rows.filter_map(|line| line.split_once('\t'))
}

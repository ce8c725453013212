//! Which terms of the built-in lists mean the same, and the everyday words for them.
//! `vocabularies/equivalents/terms.tsv` explains the files.

use std::sync::LazyLock;

use foldhash::HashMap;

use super::{Term, Vocabulary};
use crate::text::words;

const FILES: [&str; 3] = [
    include_str!("../../vocabularies/equivalents/terms.tsv"),
    include_str!("../../vocabularies/equivalents/levels.tsv"),
    include_str!("../../vocabularies/equivalents/subjects.tsv"),
];

/// What a row has in place of terms, if its words say nothing.
const NO_TERM: &str = "-";

/// One word for one term.
pub(super) struct Equivalent {
    pub(super) word: &'static str,
    /// Whether the word means just this term, and does not only come close.
    pub(super) is_same: bool,
    list: &'static str,
    code: &'static str,
}

/// The words of all the files, in their order.
#[derive(Default)]
struct Table {
    all: Vec<Equivalent>,
    /// Positions in `all`, by the [`key`] of the word.
    by_key: HashMap<String, Vec<usize>>,
}

static TABLE: LazyLock<Table> = LazyLock::new(|| {
    let mut table = Table::default();
    for line in FILES.iter().flat_map(|file| file.lines()) {
        if !line.starts_with('#') {
            table.add_row(line);
        }
    }
    table
});

impl Table {
    fn add_row(&mut self, line: &'static str) {
        let mut columns = line.split('\t').map(|column| {
            let items = column.split(", ");
            items.filter(|item| !item.is_empty()).collect::<Vec<_>>()
        });
        let terms = columns.next().unwrap_or_default();
        let mut same = columns.next().unwrap_or_default();
        let close = columns.next().unwrap_or_default();

        let terms: Vec<(&str, &str)> = terms
            .into_iter()
            .map(|term| term.split_once('/').unwrap_or((term, "")))
            .collect();
        if terms.len() > 1 {
            same.extend(terms.iter().map(|(_, code)| *code));
        }

        for (list, code) in terms {
            for (words, is_same) in [(&same, true), (&close, false)] {
                for &word in words {
                    let positions = self.by_key.entry(key(word)).or_default();
                    positions.push(self.all.len());
                    self.all.push(Equivalent {
                        word,
                        is_same,
                        list,
                        code,
                    });
                }
            }
        }
    }
}

impl Equivalent {
    /// Its term, if that is in one of these lists.
    pub(super) fn among<'v>(&self, lists: &[&'v Vocabulary]) -> Option<(&'v Vocabulary, &'v Term)> {
        let list = lists.iter().find(|list| list.about.name == self.list)?;
        Some((list, list.term(self.code)?))
    }
}

impl Vocabulary {
    /// This list's term that means just what a text does.
    pub(crate) fn equivalent(&self, text: &str) -> Option<&Term> {
        let mut same = of(text).filter(|equivalent| equivalent.is_same);
        same.find_map(|equivalent| Some(equivalent.among(&[self])?.1))
    }
}

pub(super) fn all() -> &'static [Equivalent] {
    &TABLE.all
}

/// Each entry whose word is `text`.
pub(super) fn of(text: &str) -> impl Iterator<Item = &'static Equivalent> + use<> {
    let positions = TABLE.by_key.get(&key(text)).into_iter().flatten();
    positions.map(|position| &TABLE.all[*position])
}

/// Whether a value is one such as `other` or `n/a`.
pub(crate) fn says_nothing(text: &str) -> bool {
    of(text).any(|equivalent| equivalent.list == NO_TERM)
}

/// What words are compared by. Stems would go too far: they make one of animal and animation.
pub(super) fn key(text: &str) -> String {
    const SHORTEST_PLURAL: usize = 4;

    let folded = words::fold(text);
    let mut key: String = folded.split(' ').filter(|word| *word != "and").collect();
    if key.len() >= SHORTEST_PLURAL && key.ends_with('s') {
        key.pop();
    }
    key
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::vocabulary::built_in;

    #[test]
    fn every_term_in_the_files_is_in_a_built_in_list() {
        let lists: Vec<&Vocabulary> = built_in().collect();

        for equivalent in all().iter().filter(|one| one.list != NO_TERM) {
            let code = equivalent.among(&lists).map(|(_, term)| term.code.as_str());
            assert_eq!(code, Some(equivalent.code), "in {}", equivalent.list);
        }
    }
}

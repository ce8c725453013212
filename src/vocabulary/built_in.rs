//! The lists in `vocabularies/` that are compiled into the program.

use std::sync::LazyLock;

use serde::Deserialize;

use super::{Term, Vocabulary};

pub(crate) const BUILT_IN_TEXT: &[&str] = &[include_str!("../../vocabularies/lom.toml")];

/// The lists of one publisher.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    origin: String,
    sources: Vec<String>,
    whole: bool,
    list: Vec<List>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct List {
    name: String,
    title: String,
    #[serde(default)]
    ordered: bool,
    terms: Vec<Entry>,
}

#[derive(Deserialize)]
#[serde(untagged, deny_unknown_fields)]
enum Entry {
    Code(String),
    Described {
        code: String,
        label: Option<String>,
        #[serde(default)]
        synonyms: Vec<String>,
    },
}

pub(crate) fn built_in() -> &'static [Vocabulary] {
    static LISTS: LazyLock<Vec<Vocabulary>> = LazyLock::new(|| BUILT_IN_TEXT.iter().copied().flat_map(read).collect());
    &LISTS
}

fn read(text: &str) -> Vec<Vocabulary> {
    let file: File = toml::from_str(text).expect("a built-in vocabulary file is well formed");
    let vocabularies = file.list.into_iter().map(|list| {
        let mut vocabulary = Vocabulary {
            name: list.name,
            title: list.title,
            origin: file.origin.clone(),
            sources: file.sources.clone(),
            is_whole: file.whole,
            is_ordered: list.ordered,
            ..Vocabulary::default()
        };
        for entry in list.terms {
            vocabulary.push(match entry {
                Entry::Code(code) => Term { code, ..Term::default() },
                Entry::Described { code, label, synonyms } => Term { code, label, synonyms },
            });
        }
        vocabulary
    });
    vocabularies.collect()
}

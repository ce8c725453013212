//! The lists in `vocabularies/` that are compiled into the program.

use std::sync::LazyLock;

use serde::Deserialize;

use super::{About, Draft, Label, Term, Vocabulary};
use crate::model::Element;

/// LOM's come first, and are read apart, since most commands need no others.
pub(crate) const BUILT_IN_TEXT: [&str; 8] = [
    include_str!("../../vocabularies/lom.toml"),
    include_str!("../../vocabularies/jorum.toml"),
    include_str!("../../vocabularies/jacs.toml"),
    include_str!("../../vocabularies/ldcs.toml"),
    include_str!("../../vocabularies/mla.toml"),
    include_str!("../../vocabularies/lrmi.toml"),
    include_str!("../../vocabularies/ims.toml"),
    include_str!("../../vocabularies/codes.toml"),
];

/// Some lists, and what holds for those that do not say otherwise.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    origin: String,
    #[serde(default)]
    sources: Vec<String>,
    whole: bool,
    list: Vec<List>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
struct List {
    name: String,
    title: String,
    origin: Option<String>,
    sources: Option<Vec<String>>,
    whole: Option<bool>,
    elements: Option<Vec<Element>>,
    #[serde(default)]
    ordered: bool,
    #[serde(default)]
    digits_narrow: bool,
    base: Option<String>,
    terms: Vec<Entry>,
}

#[derive(Deserialize)]
#[serde(untagged, deny_unknown_fields)]
enum Entry {
    Code(String),
    Labelled(String, String),
    /// Code, label and parent.
    Placed(String, String, String),
    Described {
        code: String,
        label: Option<String>,
        #[serde(default)]
        synonyms: Vec<String>,
        definition: Option<String>,
        parent: Option<String>,
    },
}

pub(super) fn of_lom() -> &'static [Vocabulary] {
    static LISTS: LazyLock<Vec<Vocabulary>> = LazyLock::new(|| read(BUILT_IN_TEXT[0]));
    &LISTS
}

pub(crate) fn built_in() -> impl Iterator<Item = &'static Vocabulary> {
    static OTHERS: LazyLock<Vec<Vocabulary>> =
        LazyLock::new(|| BUILT_IN_TEXT[1..].iter().copied().flat_map(read).collect());
    of_lom().iter().chain(&*OTHERS)
}

/// For names in the program's own code.
pub(crate) fn built_in_named(name: &str) -> &'static Vocabulary {
    built_in()
        .find(|vocabulary| vocabulary.about.name == name)
        .expect("the list is built in")
}

fn read(text: &str) -> Vec<Vocabulary> {
    let file: File = toml::from_str(text).expect("a built-in vocabulary file is well formed");
    let vocabularies = file.list.into_iter().map(|list| {
        let users = || {
            Element::all()
                .filter(|element| element.vocabulary() == Some(&list.name))
                .collect()
        };
        let mut draft = Draft::default();
        draft.about = About {
            elements: list.elements.unwrap_or_else(users),
            name: list.name,
            title: list.title,
            origin: list.origin.unwrap_or_else(|| file.origin.clone()),
            sources: list.sources.unwrap_or_else(|| file.sources.clone()),
            is_whole: list.whole.unwrap_or(file.whole),
            is_ordered: list.ordered,
            digits_narrow: list.digits_narrow,
            is_loaded: false,
        };
        list.terms
            .into_iter()
            .for_each(|entry| entry.add_to(&mut draft, list.base.as_deref()));
        draft.finish().expect("a built-in vocabulary is sound")
    });
    vocabularies.collect()
}

impl Entry {
    fn add_to(self, draft: &mut Draft, base: Option<&str>) {
        let (code, label, synonyms, definition, parent) = match self {
            Self::Code(code) => (code, None, Vec::new(), None, None),
            Self::Labelled(code, label) => (code, Some(label), Vec::new(), None, None),
            Self::Placed(code, label, parent) => {
                (code, Some(label), Vec::new(), None, Some(parent))
            }
            Self::Described {
                code,
                label,
                synonyms,
                definition,
                parent,
            } => (code, label, synonyms, definition, parent),
        };
        let synonyms = synonyms
            .into_iter()
            .map(|synonym| Label::plain(synonym, true));
        let labels = label
            .map(|label| Label::plain(label, false))
            .into_iter()
            .chain(synonyms)
            .collect();
        parent
            .into_iter()
            .for_each(|parent| draft.place(&code, &parent, None));
        draft.add(
            Term {
                uri: base.map(|base| format!("{base}{code}")),
                code,
                labels,
                definition,
                parents: Vec::new(),
            },
            None,
        );
    }
}

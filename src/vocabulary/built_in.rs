//! The lists in `vocabularies/` that are compiled into the program.

use std::sync::LazyLock;

use serde::Deserialize;

use super::{About, Draft, Label, Term, Vocabulary};
use crate::model::Element;

/// The text of each file. LOM's comes first, and is read apart, since most commands need no other.
pub(crate) const BUILT_IN_TEXT: [&str; 9] = [
    include_str!("../../vocabularies/lom.toml"),
    include_str!("../../vocabularies/jorum.toml"),
    include_str!("../../vocabularies/jacs.toml"),
    include_str!("../../vocabularies/ldcs.toml"),
    include_str!("../../vocabularies/mla.toml"),
    include_str!("../../vocabularies/lrmi.toml"),
    include_str!("../../vocabularies/ims.toml"),
    include_str!("../../vocabularies/codes.toml"),
    include_str!("../../vocabularies/amb.toml"),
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

/// One vocabulary, as a file gives it.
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
    /// What comes before a term's code in its address.
    base: Option<String>,
    terms: Vec<Entry>,
}

/// The ways in which a file may write a term.
#[derive(Deserialize)]
#[serde(untagged)]
enum Entry {
    Code(String),
    /// A code and its label.
    Labelled(String, String),
    /// A code, its label and its parent's code.
    Placed(String, String, String),
    Described(Description),
}

/// A term written in full.
#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
struct Description {
    code: String,
    label: Option<String>,
    #[serde(default)]
    synonyms: Vec<String>,
    definition: Option<String>,
    parent: Option<String>,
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

/// The list that the program's own code names. It panics on any other name.
pub(crate) fn built_in_named(name: &str) -> &'static Vocabulary {
    built_in()
        .find(|vocabulary| vocabulary.about.name == name)
        .expect("the list is built in")
}

fn read(text: &str) -> Vec<Vocabulary> {
    let mut file: File = toml::from_str(text).expect("a built-in vocabulary file is well formed");
    let lists = std::mem::take(&mut file.list);

    lists
        .into_iter()
        .map(|list| list.into_vocabulary(&file))
        .collect()
}

impl List {
    fn into_vocabulary(self, file: &File) -> Vocabulary {
        let elements = self.elements.unwrap_or_else(|| {
            Element::all()
                .filter(|element| element.vocabulary() == Some(&self.name))
                .collect()
        });

        let mut draft = Draft::default();
        draft.about = About {
            name: self.name,
            title: self.title,
            origin: self.origin.unwrap_or_else(|| file.origin.clone()),
            sources: self.sources.unwrap_or_else(|| file.sources.clone()),
            elements,
            is_whole: self.whole.unwrap_or(file.whole),
            is_ordered: self.ordered,
            digits_narrow: self.digits_narrow,
            is_loaded: false,
        };

        for entry in self.terms {
            entry.in_full().add_to(&mut draft, self.base.as_deref());
        }
        draft.finish().expect("a built-in vocabulary is sound")
    }
}

impl Entry {
    fn in_full(self) -> Description {
        match self {
            Self::Code(code) => Description {
                code,
                ..Description::default()
            },
            Self::Labelled(code, label) => Description {
                code,
                label: Some(label),
                ..Description::default()
            },
            Self::Placed(code, label, parent) => Description {
                code,
                label: Some(label),
                parent: Some(parent),
                ..Description::default()
            },
            Self::Described(description) => description,
        }
    }
}

impl Description {
    fn add_to(self, draft: &mut Draft, base: Option<&str>) {
        let mut labels = Vec::new();
        if let Some(label) = self.label {
            labels.push(Label::plain(label, false));
        }
        for synonym in self.synonyms {
            labels.push(Label::plain(synonym, true));
        }

        if let Some(parent) = &self.parent {
            draft.place(&self.code, parent, None);
        }

        let term = Term {
            uri: base.map(|base| format!("{base}{}", self.code)),
            code: self.code,
            labels,
            definition: self.definition,
            ..Term::default()
        };
        draft.add(term, None);
    }
}

//! The vocabularies that a catalogue knows: those built in, and those loaded into it.

use std::borrow::Cow;

use super::{Term, Vocabulary, built_in};
use crate::error::{Error, Result};
use crate::model::{Element, Value};
use crate::text::phrase;

pub(crate) struct Shelf(Vec<Cow<'static, Vocabulary>>);

impl Shelf {
    /// A loaded list hides the built-in one of its name, and is asked before the others.
    pub(crate) fn with(loaded: Vec<Vocabulary>) -> Self {
        let is_hidden = |list: &Vocabulary| {
            loaded
                .iter()
                .any(|other| other.about.name == list.about.name)
        };
        let shown: Vec<&Vocabulary> = built_in().filter(|list| !is_hidden(list)).collect();
        Self(
            loaded
                .into_iter()
                .map(Cow::Owned)
                .chain(shown.into_iter().map(Cow::Borrowed))
                .collect(),
        )
    }

    pub(crate) fn all(&self) -> impl Iterator<Item = &Vocabulary> {
        self.0.iter().map(Cow::as_ref)
    }

    pub(crate) fn get(&self, name: &str) -> Option<&Vocabulary> {
        self.all()
            .find(|vocabulary| vocabulary.about.name.eq_ignore_ascii_case(name))
    }

    pub(crate) fn named(&self, name: &str) -> Result<&Vocabulary> {
        self.get(name)
            .ok_or_else(|| Error::Request(self.unknown(name)))
    }

    /// The message for a name that is no vocabulary's.
    pub(crate) fn unknown(&self, name: &str) -> String {
        let suggestion = phrase::suggestion(
            name,
            self.all().map(|vocabulary| vocabulary.about.name.as_str()),
        );
        format!(
            "there is no vocabulary {}.{suggestion} `vocab list` lists them",
            phrase::quoted(name)
        )
    }

    /// The list that `source` names in this element.
    pub(crate) fn claimed(&self, element: Element, source: &str) -> Option<&Vocabulary> {
        let applies = |vocabulary: &&Vocabulary| {
            vocabulary.about.elements.is_empty() || vocabulary.about.elements.contains(&element)
        };
        let of_lom =
            Vocabulary::of(element).filter(|vocabulary| vocabulary.source(source).is_some());
        of_lom.or_else(|| {
            self.all()
                .filter(applies)
                .find(|vocabulary| vocabulary.source(source).is_some())
        })
    }

    /// The term that a value of a vocabulary element means: by its source, by its address, or by where it stands.
    pub(crate) fn meaning(&self, element: Element, value: &Value) -> Option<(&Vocabulary, &Term)> {
        let with_term = |vocabulary| Some((vocabulary, Vocabulary::term(vocabulary, &value.text)?));
        let by_address = || self.by_address(&value.text).and_then(with_term);
        match &value.qualifier {
            Some(source) => self
                .claimed(element, source)
                .and_then(with_term)
                .or_else(by_address),
            None => {
                let usual = self
                    .all()
                    .filter(|vocabulary| vocabulary.about.elements.contains(&element));
                Vocabulary::of(element)
                    .into_iter()
                    .chain(usual)
                    .find_map(with_term)
                    .or_else(by_address)
            }
        }
    }

    pub(crate) fn by_address(&self, text: &str) -> Option<&Vocabulary> {
        self.all()
            .filter(|_| text.contains("://"))
            .find(|vocabulary| vocabulary.has_code(text))
    }
}

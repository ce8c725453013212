//! The vocabularies that a catalogue knows: those built in, and those loaded into it.

use std::borrow::Cow;

use super::{Term, Vocabulary, built_in};
use crate::error::{Error, NameKind, Result};
use crate::model::{Element, Value};

/// Vocabularies, in the order in which they are asked.
#[derive(Debug)]
pub(crate) struct Shelf(Vec<Cow<'static, Vocabulary>>);

impl Shelf {
    /// A loaded list hides the built-in one of its name, and is asked before the others.
    pub(crate) fn with(loaded: Vec<Vocabulary>) -> Self {
        let mut lists: Vec<Cow<Vocabulary>> = loaded.into_iter().map(Cow::Owned).collect();

        for list in built_in() {
            let name = &list.about.name;
            if lists.iter().all(|other| other.about.name != *name) {
                lists.push(Cow::Borrowed(list));
            }
        }
        Self(lists)
    }

    pub(crate) fn all(&self) -> impl Iterator<Item = &Vocabulary> {
        self.0.iter().map(Cow::as_ref)
    }

    pub(crate) fn get(&self, name: &str) -> Option<&Vocabulary> {
        self.all()
            .find(|vocabulary| vocabulary.about.name.eq_ignore_ascii_case(name))
    }

    pub(crate) fn named(&self, name: &str) -> Result<&Vocabulary> {
        self.get(name).ok_or_else(|| self.absence_of(name))
    }

    /// The message for a name that is no vocabulary's.
    pub(crate) fn unknown(&self, name: &str) -> String {
        self.absence_of(name).to_string()
    }

    fn absence_of(&self, name: &str) -> Error {
        let known = self.all().map(|vocabulary| vocabulary.about.name.as_str());
        Error::unknown(NameKind::Vocabulary, name, known)
    }

    /// The list that `source` names in this element. LOM's own list for the element comes first.
    pub(crate) fn claimed(&self, element: Element, source: &str) -> Option<&Vocabulary> {
        if let Some(of_lom) = Vocabulary::of(element)
            && of_lom.source(source).is_some()
        {
            return Some(of_lom);
        }

        self.all().find(|vocabulary| {
            let elements = &vocabulary.about.elements;
            let applies = elements.is_empty() || elements.contains(&element);
            applies && vocabulary.source(source).is_some()
        })
    }

    /// The term that a value of a vocabulary element means. Its source tells the list, or with no
    /// source, the element does. Failing that, the value may be a term's address.
    pub(crate) fn meaning(&self, element: Element, value: &Value) -> Option<(&Vocabulary, &Term)> {
        let with_term = |vocabulary| {
            let term = Vocabulary::term(vocabulary, &value.text)?;
            Some((vocabulary, term))
        };

        let by_list = match &value.qualifier {
            Some(source) => self.claimed(element, source).and_then(with_term),
            None => self.usual_in(element).find_map(with_term),
        };
        by_list.or_else(|| self.by_address(&value.text).and_then(with_term))
    }

    /// The lists that are meant for an element, LOM's first.
    fn usual_in(&self, element: Element) -> impl Iterator<Item = &Vocabulary> {
        let others = self
            .all()
            .filter(move |vocabulary| vocabulary.about.elements.contains(&element));
        Vocabulary::of(element).into_iter().chain(others)
    }

    /// The list that has a term with this address.
    pub(crate) fn by_address(&self, text: &str) -> Option<&Vocabulary> {
        if !text.contains("://") {
            return None;
        }
        self.all().find(|vocabulary| vocabulary.has_code(text))
    }
}

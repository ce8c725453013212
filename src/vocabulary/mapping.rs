//! A mapping: what a person has decided that one value of one field stands for.

use serde::{Deserialize, Serialize};

use super::{Term, Vocabulary};
use crate::model::{Element, Field};
use crate::text::words;

/// What stands in place of a target, for a value that is to be taken out of its records.
pub(crate) const LEAVE_OUT: &str = "(leave out)";

/// One value of one field, and what it stands for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Mapping {
    pub(crate) field: Field,
    pub(crate) value: String,
    /// A class may have several. A term has one, or none if it is to be left out.
    pub(crate) targets: Vec<Target>,
}

/// A term or class that a value is mapped to. It holds all that a record needs, so that a mapping
/// outlives its vocabulary.
#[derive(Clone, Debug, Deserialize, PartialEq, Eq, Serialize)]
pub(crate) struct Target {
    /// The name of its vocabulary. A language or an address has none.
    pub(crate) list: Option<String>,
    /// What records call that vocabulary.
    pub(crate) source: Option<String>,
    pub(crate) code: String,
    pub(crate) label: String,
}

/// What a mapping is found by: the name of its field, and its value in any letter case.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct MappingKey {
    pub(crate) field: &'static str,
    pub(crate) value: String,
}

impl MappingKey {
    pub(crate) fn new(field: Field, value: &str) -> Self {
        Self {
            field: field.name(),
            value: words::squeeze(value).to_lowercase(),
        }
    }
}

impl Mapping {
    pub(crate) fn key(&self) -> MappingKey {
        MappingKey::new(self.field, &self.value)
    }

    /// Whether its targets are classes, which are added beside the value rather than replace it.
    pub(crate) fn is_of_class(&self) -> bool {
        holds_classes(self.field)
    }

    /// The targets as a person types them: `learner`, or `jacs/G100`.
    pub(crate) fn target_texts(&self) -> Vec<String> {
        if self.targets.is_empty() {
            return vec![LEAVE_OUT.to_owned()];
        }

        let text = |target: &Target| match &target.list {
            Some(list) if self.is_of_class() => format!("{list}/{}", target.code),
            _ => target.code.clone(),
        };
        self.targets.iter().map(text).collect()
    }

    pub(crate) fn labels(&self) -> Vec<String> {
        let targets = self.targets.iter();
        targets.map(|target| target.label.clone()).collect()
    }

    /// This decision, with the classes of an earlier one in schemes that this says nothing of.
    pub(crate) fn over(mut self, earlier: &Self) -> Self {
        if self.is_of_class() {
            let mut kept = earlier.targets.clone();
            kept.retain(|old| self.targets.iter().all(|new| new.list != old.list));
            self.targets.append(&mut kept);

            // The order of decisions must not make two equal mappings differ.
            self.targets.sort_by(|one, other| one.list.cmp(&other.list));
        }
        self
    }
}

impl Target {
    pub(crate) fn of(list: &Vocabulary, term: &Term) -> Self {
        Self {
            list: Some(list.about.name.clone()),
            source: Some(list.usual_name().to_owned()),
            code: term.code.clone(),
            label: term.label().to_owned(),
        }
    }

    /// A value that belongs to no list.
    pub(crate) fn plain(code: impl Into<String>, label: impl Into<String>) -> Self {
        Self {
            list: None,
            source: None,
            code: code.into(),
            label: label.into(),
        }
    }

    /// A term whose code says what it is goes by that, and any other by its label too.
    pub(crate) fn as_choice(&self, is_class: bool) -> String {
        if !is_class && words::is_same(&self.code, &self.label) {
            self.code.clone()
        } else {
            self.in_full()
        }
    }

    /// The label, with the list and code if there is a list: `Mathematics [jacs/G100]`.
    pub(crate) fn in_full(&self) -> String {
        match &self.list {
            Some(list) => format!("{} [{list}/{}]", self.label, self.code),
            None => self.code.clone(),
        }
    }
}

pub(crate) fn holds_classes(field: Field) -> bool {
    field.element == Element::TAXON
}

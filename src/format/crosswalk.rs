//! The rules of a crosswalk, which its reader, its writer and its report share. `crosswalks/lrmi.toml` explains them.

use std::collections::BTreeMap;

use serde::Deserialize;

use super::losses::RecordLosses;
use crate::model::{Element, Field, Node, Record, Value};
use crate::text::words;
use crate::vocabulary::Vocabulary;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Crosswalk {
    pub(super) rules: Vec<Rule>,
    #[serde(default)]
    pub(super) alignments: BTreeMap<String, Vec<String>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Rule {
    pub(super) from: Element,
    pub(super) when: Option<String>,
    pub(super) to: String,
    #[serde(default)]
    pub(super) also: Vec<String>,
    #[serde(default)]
    pub(super) form: Form,
    pub(super) only: Option<String>,
    #[serde(default)]
    pub(super) terms: BTreeMap<String, String>,
    pub(super) nearly: Option<String>,
}

#[derive(Clone, Copy, Default, Deserialize, PartialEq, Eq)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Form {
    #[default]
    Text,
    /// Text that is always in an array, so that a comma in it does not split it.
    List,
    /// Text in no language.
    Code,
    Type,
    Url,
    /// An address if it can be, or else text.
    Link,
    /// A rights description that is nothing but the address of a licence.
    LicenceAddress,
    Date,
    Duration,
    Size,
    Boolean,
    Agent,
    Audience,
    /// A stage of education that is one of the known contexts.
    Stage,
    /// A term as an alignment to a level.
    Level,
    Identifier,
    Work,
    /// A work of which only the address is known.
    WorkAddress,
    Review,
    Comment,
    Concept,
    Alignment,
}

/// One row of a mapping, for people.
pub(crate) struct Mapping {
    pub(crate) element: Element,
    pub(crate) target: String,
    pub(crate) note: String,
}

impl Crosswalk {
    pub(super) fn read(text: &str) -> Self {
        toml::from_str(text).expect("a built-in crosswalk is well formed")
    }

    pub(super) fn for_writing<'c>(&'c self, version: &str) -> impl Iterator<Item = &'c Rule> {
        self.rules
            .iter()
            .filter(move |rule| rule.only.as_deref().is_none_or(|only| only == version))
    }

    pub(super) fn for_reading(&self) -> impl Iterator<Item = &Rule> {
        self.rules.iter().filter(|rule| rule.nearly.is_none())
    }

    /// The field that a property of the other side is read into.
    pub(super) fn field_of(&self, name: &str) -> Option<Field> {
        let rule = self
            .for_reading()
            .filter(|rule| rule.form != Form::Url || rule.to == "url")
            .find(|rule| rule.names().any(|known| words::is_same(known, name)))?;
        Some(Field::selected_by(
            if rule.from.is_within(Element::RELATION) {
                Element::RELATION
            } else {
                rule.from
            },
            rule.when.as_deref(),
        ))
    }

    pub(super) fn mapping(&self, version: &str) -> Vec<Mapping> {
        let mut rows: Vec<Mapping> = self.for_writing(version).map(Rule::mapping).collect();
        rows.sort_by_key(|row| row.element);
        rows
    }
}

impl Rule {
    pub(super) fn names(&self) -> impl Iterator<Item = &str> {
        [&self.to].into_iter().chain(&self.also).map(String::as_str)
    }

    /// The role, kind or purpose that says what this rule's values are. It is the first element of their container.
    pub(super) fn decider(&self) -> Option<Element> {
        let deciders = [Element::ROLE, Element::RELATION_KIND, Element::PURPOSE].into_iter();
        deciders.into_iter().find(|decider| {
            decider
                .parent()
                .is_some_and(|container| self.from.is_within(container))
        })
    }

    /// Gives `write` each container that the rule applies to. If it writes anything, the deciding term is implied.
    pub(super) fn each_container<'r>(
        &'static self,
        record: &'r Record,
        account: &mut RecordLosses,
        mut write: impl FnMut(&'r Node, &mut RecordLosses) -> bool,
    ) {
        let Some((wanted, decider)) = self.when.as_ref().zip(self.decider()) else {
            write(&record.root, account);
            return;
        };
        for container in record.root.find(decider.parent().unwrap_or(Element::ROOT)) {
            let Some(term) = container
                .values_of(decider)
                .next()
                .filter(|term| words::is_same(&term.text, wanted))
            else {
                continue;
            };
            if write(container, account) && !account.has_claimed(term) {
                let respelt = (term.text != *wanted).then_some("it is respelt");
                account.mark_written(
                    term,
                    &self.to,
                    self.nearly
                        .as_deref()
                        .or(source_loss(decider, term))
                        .or(respelt),
                );
            }
        }
    }

    /// LOM's term for one of the other side's.
    pub(super) fn term_from<'t>(&'t self, theirs: &'t str) -> &'t str {
        self.terms
            .iter()
            .find(|(_, name)| name.eq_ignore_ascii_case(theirs))
            .map_or(theirs, |(ours, _)| ours)
    }

    fn mapping(&self) -> Mapping {
        let when = self
            .when
            .as_ref()
            .zip(self.decider())
            .map(|(term, decider)| format!("where {} is {term}", decider.name()));
        let terms = self
            .terms
            .iter()
            .map(|(ours, theirs)| format!("{ours} is {theirs}"));
        let form = match self.form {
            Form::Url | Form::LicenceAddress | Form::WorkAddress => Some("if it is an address"),
            Form::Review => Some("if it has stars"),
            Form::Concept | Form::Alignment => Some("the last taxon of the path"),
            _ => None,
        };
        let notes: Vec<String> = when
            .into_iter()
            .chain(form.map(String::from))
            .chain(terms)
            .chain(self.nearly.clone())
            .collect();
        Mapping {
            element: self.from,
            target: self.to.clone(),
            note: notes.join("; "),
        }
    }
}

/// Why a term is only approximated where its source cannot be written.
pub(super) fn source_loss(element: Element, value: &Value) -> Option<&'static str> {
    let is_term = element.shape() == crate::model::Shape::Term;
    (is_term && !Vocabulary::is_implied(element, value.qualifier.as_deref()))
        .then_some("the name of its vocabulary is left out")
}

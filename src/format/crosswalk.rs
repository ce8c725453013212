//! The rules of a crosswalk, which its reader, its writer and its report share.
//! `crosswalks/lrmi.toml` explains them.

use std::collections::BTreeMap;

use serde::Deserialize;

use super::losses::RecordLosses;
use crate::model::{Element, Field, Licence, Node, Record, Shape, Value};
use crate::text::words;
use crate::vocabulary::Vocabulary;

/// The elements that say what the other values in their container are.
const DECIDERS: [Element; 3] = [Element::ROLE, Element::RELATION_KIND, Element::PURPOSE];

/// How LOM corresponds to one other format.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Crosswalk {
    pub(super) rules: Vec<Rule>,
    /// The alignment types that each purpose of a classification goes by.
    #[serde(default)]
    pub(super) alignments: BTreeMap<String, Vec<String>>,
    /// The vocabulary that each property takes its terms from.
    #[serde(default)]
    pub(super) lists: BTreeMap<String, String>,
}

/// How one element corresponds to one property of the other format.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Rule {
    pub(super) from: Element,
    /// The role, kind or purpose that the element's container must have.
    pub(super) when: Option<String>,
    pub(super) to: String,
    /// Other properties that are read as this one.
    #[serde(default)]
    pub(super) also: Vec<String>,
    #[serde(default)]
    pub(super) form: Form,
    /// The one version of the format that is written by this rule.
    pub(super) only: Option<String>,
    /// The other format's word for each of LOM's terms that it words differently.
    #[serde(default)]
    pub(super) terms: BTreeMap<String, String>,
    /// Why the rule only approximates. Such a rule is not used for reading.
    pub(super) nearly: Option<String>,
}

/// The shape that a value has in the other format.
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
    /// The address of a picture, alone or in an ImageObject.
    Picture,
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
    /// A term by its address.
    Term,
    /// A media type as that of the file at the resource's address.
    File,
}

/// A node of a record, with the role, kind or purpose beside it.
#[derive(Clone, Copy)]
pub(super) struct Placed<'r> {
    pub(super) node: &'r Node,
    pub(super) term: Option<&'r Value>,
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

    /// The field that a property of the other format is read into.
    pub(super) fn field_of(&self, name: &str) -> Option<Field> {
        // Dublin Core writes a location as an identifier, but not every identifier is a location.
        let rule = self
            .for_reading()
            .filter(|rule| rule.form != Form::Url || rule.to == "url")
            .find(|rule| rule.names().any(|known| words::is_same(known, name)))?;

        let element = if rule.from.is_within(Element::RELATION) {
            Element::RELATION
        } else {
            rule.from
        };
        Some(Field::selected_by(element, rule.when.as_deref()))
    }

    pub(super) fn mapping(&self, version: &str) -> Vec<Mapping> {
        let mut rows: Vec<Mapping> = self.for_writing(version).map(Rule::mapping).collect();
        rows.sort_by_key(|row| row.element);
        rows
    }
}

impl Rule {
    /// The names of the properties that this rule reads.
    pub(super) fn names(&self) -> impl Iterator<Item = &str> {
        [&self.to].into_iter().chain(&self.also).map(String::as_str)
    }

    /// The role, kind or purpose that says what this rule's values are. It is the first element of
    /// their container.
    pub(super) fn decider(&self) -> Option<Element> {
        DECIDERS.into_iter().find(|decider| {
            let container = decider.parent();
            container.is_some_and(|container| self.from.is_within(container))
        })
    }

    /// Gives `write` each container that the rule applies to. If `write` says that it wrote
    /// something, the deciding term counts as written too, since the property implies it.
    pub(super) fn each_container<'r>(
        &'static self,
        record: &'r Record,
        account: &mut RecordLosses,
        mut write: impl FnMut(&'r Node, &mut RecordLosses) -> bool,
    ) {
        let Some((wanted, decider)) = self.condition() else {
            write(&record.root, account);
            return;
        };

        for container in record.root.find(decider.parent().unwrap_or(Element::ROOT)) {
            let Some(term) = container.values_of(decider).next() else {
                continue;
            };
            if !words::is_same(&term.text, wanted) {
                continue;
            }

            let has_written = write(container, account);
            if has_written && !account.has_claimed(term) {
                let respelt = (term.text != wanted).then_some("it is respelt");
                let nearly = self.nearly.as_deref();
                let reason = nearly.or(source_loss(decider, term)).or(respelt);
                account.mark_written(term, &self.to, reason);
            }
        }
    }

    /// LOM's term for one of the other format's.
    pub(super) fn term_from<'t>(&'t self, theirs: &'t str) -> &'t str {
        self.terms
            .iter()
            .find(|(_, name)| name.eq_ignore_ascii_case(theirs))
            .map_or(theirs, |(ours, _)| ours)
    }

    /// The term that a container must have for the rule to apply, and the element that holds it.
    fn condition(&self) -> Option<(&str, Element)> {
        Some((self.when.as_deref()?, self.decider()?))
    }

    fn mapping(&self) -> Mapping {
        let mut notes = Vec::new();
        if let Some((term, decider)) = self.condition() {
            notes.push(format!("where {} is {term}", decider.name()));
        }
        if let Some(restriction) = self.form.restriction() {
            notes.push(restriction.to_owned());
        }
        for (ours, theirs) in &self.terms {
            notes.push(format!("{ours} is {theirs}"));
        }
        if let Some(nearly) = &self.nearly {
            notes.push(nearly.clone());
        }

        Mapping {
            element: self.from,
            target: self.to.clone(),
            note: notes.join("; "),
        }
    }
}

impl Form {
    /// Which of an element's values are written in this form, if not all are.
    fn restriction(self) -> Option<&'static str> {
        match self {
            Self::Url | Self::LicenceAddress | Self::WorkAddress => Some("if it is an address"),
            Self::Review => Some("if it has stars"),
            Self::Concept | Self::Alignment => Some("the last taxon of the path"),
            _ => None,
        }
    }
}

/// The element that says what an instance of this one is.
pub(super) fn decider_of(element: Element) -> Option<Element> {
    match element {
        Element::CONTRIBUTOR | Element::DATE => Some(Element::ROLE),
        Element::RELATED => Some(Element::RELATION_KIND),
        Element::TAXON_PATH => Some(Element::PURPOSE),
        _ => None,
    }
}

/// Each instance of an element, in order.
pub(super) fn instances(record: &Record, element: Element) -> Vec<Placed<'_>> {
    let decider = decider_of(element);
    let parent = decider.and_then(Element::parent).unwrap_or(Element::ROOT);

    let mut all = Vec::new();
    for container in record.root.find(parent) {
        let term = decider.and_then(|decider| container.values_of(decider).next());
        let nodes = container.find(element).into_iter();
        all.extend(nodes.map(|node| Placed { node, term }));
    }
    all
}

/// Why a term is only approximated where its source cannot be written.
pub(super) fn source_loss(element: Element, value: &Value) -> Option<&'static str> {
    // A source with no term is all that the value has, so it never goes without saying.
    let is_implied =
        !value.text.is_empty() && Vocabulary::is_implied(element, value.qualifier.as_deref());
    let needs_source = element.shape() == Shape::Term && !is_implied;

    needs_source.then_some("the name of its vocabulary is left out")
}

/// The terms that name a licence where LOM has only yes or no, as those of LOM-ES do.
pub(super) fn licence_terms(record: &Record) -> impl Iterator<Item = (&Value, Licence)> {
    let terms = record.root.values_of(Element::numbered("6.2"));
    terms.filter_map(|term| Some((term, Licence::named(&term.text)?)))
}

//! The crosswalk between LOM and MARC 21, which `crosswalks/marc.toml` explains.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use serde::Deserialize;

use super::field::Field;
use crate::format::Mapping;
use crate::model::Element;

pub(super) static CROSSWALK: LazyLock<Crosswalk> = LazyLock::new(|| {
    toml::from_str(include_str!("../../../vocabularies/crosswalks/marc.toml"))
        .expect("a built-in crosswalk is well formed")
});

/// All that the file says.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Crosswalk {
    pub(super) rules: Vec<Rule>,
    pub(super) thesauri: BTreeMap<String, String>,
    /// The term and the code for each of LOM's roles.
    pub(super) relators: BTreeMap<String, [String; 2]>,
    pub(super) contents: Vec<ContentType>,
    pub(super) articles: BTreeMap<String, Vec<String>>,
    pub(super) words: Words,
}

/// How one element corresponds to one field.
#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub(super) struct Rule {
    pub(super) from: Element,
    pub(super) when: Option<String>,
    pub(super) tag: String,
    #[serde(default)]
    pub(super) indicators: String,
    if_first: Option<String>,
    #[serde(default = "first_code")]
    pub(super) code: char,
    #[serde(default)]
    also: Vec<String>,
    #[serde(default)]
    pub(super) form: Form,
    pub(super) nearly: Option<String>,
    note: Option<String>,
}

/// The shape that a value has in its field.
#[derive(Clone, Copy, Default, Deserialize, PartialEq, Eq)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Form {
    #[default]
    Phrase,
    Heading,
    Sentence,
    Identifier,
    Title,
    Language,
    Publication,
    Date,
    Name,
    Address,
    MediaType,
    Picture,
    Age,
    Access,
    Licence,
    Rights,
    Work,
    Class,
}

/// One kind of resource, as the fixed fields and RDA describe it.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct ContentType {
    pub(super) media: Vec<String>,
    pub(super) types: Vec<String>,
    #[serde(rename = "type")]
    pub(super) type_of_record: char,
    pub(super) term: String,
    pub(super) code: String,
    /// Positions 18 to 34 of field 008.
    pub(super) particulars: String,
}

/// The words that names and punctuation are judged by.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Words {
    pub(super) abbreviations: Vec<String>,
    pub(super) organisation: Vec<String>,
    pub(super) honorifics: Vec<String>,
}

fn first_code() -> char {
    'a'
}

impl Rule {
    pub(super) fn reads(&self, field: &Field) -> bool {
        let [first, _] = field.indicators();

        self.nearly.is_none()
            && (self.tag == field.tag || self.also.contains(&field.tag))
            && self.if_first.as_ref().is_none_or(|own| own.contains(first))
    }

    /// Its field, with no subfield yet.
    pub(super) fn field(&self) -> Field {
        Field::data(&self.tag, &self.indicators)
    }
}

pub(in crate::format) fn mapping() -> Vec<Mapping> {
    let mut rows = Vec::new();
    for rule in &CROSSWALK.rules {
        let condition = rule.when.iter().map(|term| format!("for {term}"));
        let notes = condition
            .chain(rule.note.clone())
            .chain(rule.nearly.clone());
        rows.push(Mapping {
            element: rule.from,
            target: format!("{} ${}", rule.tag, rule.code),
            note: Vec::from_iter(notes).join("; "),
        });
    }

    rows.sort_by_key(|row| row.element);
    rows
}

//! The words of headers, as `crosswalks/sheet.toml` lists them.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use serde::Deserialize;

use crate::edit::Column;
use crate::format::sheet::Target;
use crate::format::sheet::sense::{Sense, Strength};

pub(super) static LISTS: LazyLock<WordLists> = LazyLock::new(|| {
    toml::from_str(include_str!(
        "../../../../vocabularies/crosswalks/sheet.toml"
    ))
    .expect("the file is well formed")
});

/// The file, which explains its keys.
#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub(super) struct WordLists {
    pub(super) prefixes: Vec<String>,
    pub(super) dublin_core_prefixes: Vec<String>,
    pub(super) things: Vec<String>,
    pub(super) fillers: Vec<String>,
    pub(super) others: Vec<String>,
    pub(super) asides: Vec<String>,
    pub(super) names: Vec<String>,
    pub(super) languages: Vec<String>,
    pub(super) units: BTreeMap<String, Vec<String>>,
    pub(super) meaning: Vec<Meaning>,
}

/// Some headers, and one thing that they may mean.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Meaning {
    pub(super) field: String,
    pub(super) term: Option<String>,
    #[serde(default)]
    pub(super) strength: Strength,
    #[serde(default)]
    pub(super) alone: bool,
    #[serde(default)]
    pub(super) ends: bool,
    #[serde(default)]
    pub(super) beside: Vec<String>,
    pub(super) headers: Vec<String>,
}

impl Meaning {
    /// The sense that it gives a header, which is no stronger than `limit`.
    pub(super) fn sense(&'static self, limit: Strength) -> Option<Sense> {
        let target = match self.field.as_str() {
            "age-from" => Target::AgeFrom,
            "age-to" => Target::AgeTo,
            "extra" => Target::extra(""),
            name => Target::Column(Column::find(name)?),
        };

        Some(Sense {
            target,
            term: self.term.as_deref(),
            strength: self.strength.min(limit),
            beside: &self.beside,
        })
    }
}

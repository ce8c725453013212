//! The facts of `vocabularies/licences.toml`, which explains each of them.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use serde::Deserialize;

/// Stands for the version in a licence's address.
pub(super) const VERSION: &str = "{version}";

pub(super) static TABLE: LazyLock<Table> = LazyLock::new(|| {
    toml::from_str(include_str!("../../../vocabularies/licences.toml"))
        .expect("the built-in licences are well formed")
});

/// The known licences, and the words that they are named by.
#[derive(Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
pub(super) struct Table {
    pub(super) none: Vec<String>,
    pub(super) denials: Vec<String>,
    pub(super) creative_commons: Vec<String>,
    pub(super) linking: Vec<String>,
    pub(super) unported: Vec<String>,
    pub(super) conditions: Vec<Condition>,
    pub(super) ports: BTreeMap<String, Vec<String>>,
    pub(super) licences: Vec<Family>,
}

/// One of the conditions that a Creative Commons licence is made of.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Condition {
    pub(super) code: String,
    pub(super) spellings: Vec<String>,
}

/// All the versions of one licence.
#[derive(Debug, Deserialize, PartialEq, Eq)]
#[serde(deny_unknown_fields)]
pub(super) struct Family {
    pub(super) name: String,
    pub(super) title: String,
    pub(super) address: Option<String>,
    #[serde(default)]
    pub(super) versions: Vec<String>,
    #[serde(default)]
    pub(super) spellings: Vec<String>,
    #[serde(default)]
    pub(super) alone: Vec<String>,
    pub(super) permits: String,
}

impl Table {
    /// The Creative Commons licence that has just these conditions, in any order.
    pub(super) fn with_conditions(&self, codes: &[&str]) -> Option<&Family> {
        let known = self.conditions.iter().map(|condition| &*condition.code);
        let ordered: Vec<&str> = known.filter(|code| codes.contains(code)).collect();
        if !codes.iter().all(|code| ordered.contains(code)) {
            return None;
        }

        let name = format!("CC {}", ordered.join("-").to_uppercase());
        self.licences.iter().find(|family| family.name == name)
    }
}

impl Family {
    /// The version that `written` is. A last `.0` makes no difference.
    pub(super) fn version(&self, written: &str) -> Option<&str> {
        let mut versions = self.versions.iter().map(String::as_str);
        versions.find(|version| version.trim_end_matches(".0") == written.trim_end_matches(".0"))
    }

    /// Whether this version of the licence was adapted to the laws of several countries.
    pub(super) fn has_ports(&self, version: &str) -> bool {
        self.name.starts_with("CC BY") && version != "4.0"
    }
}

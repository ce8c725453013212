//! The rules of the crosswalk.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use serde::Deserialize;

use crate::model::Element;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Rule {
    pub(super) from: Element,
    pub(super) when: Option<String>,
    pub(super) to: String,
    #[serde(default)]
    pub(super) form: Form,
    #[serde(default)]
    pub(super) terms: BTreeMap<String, String>,
    pub(super) alignment: Option<String>,
    #[serde(default)]
    pub(super) nearly: bool,
}

#[derive(Clone, Copy, Default, Deserialize, PartialEq, Eq)]
#[serde(rename_all = "lowercase")]
pub(super) enum Form {
    #[default]
    Text,
    /// Text that is always in an array, so that a comma in it does not split it.
    List,
    /// Text in no language.
    Code,
    Url,
    Date,
    Duration,
    Boolean,
    Agent,
    Audience,
    Identifier,
    Work,
    Review,
    Comment,
    Concept,
    Alignment,
}

pub(super) fn rules() -> &'static [Rule] {
    #[derive(Deserialize)]
    struct File {
        rules: Vec<Rule>,
    }
    static FILE: LazyLock<File> = LazyLock::new(|| {
        toml::from_str(include_str!("../../../vocabularies/crosswalks/lrmi.toml"))
            .expect("the crosswalk is well formed")
    });
    &FILE.rules
}

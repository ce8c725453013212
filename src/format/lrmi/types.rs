//! What schema.org's types and properties mean for import, from `crosswalks/schema-types.toml`.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use foldhash::HashMap;
use serde::Deserialize;

use super::LRMI;
use crate::syntax::rdf::local_name;

/// The namespaces whose names are schema.org's, as they are really written.
const NAMESPACES: [&str; 11] = [
    "https://schema.org/",
    "http://schema.org/",
    "https://schema.org",
    "http://schema.org",
    "https://www.schema.org/",
    "http://www.schema.org/",
    LRMI,
    "https://purl.org/dcx/lrmi-terms/",
    "http://lrmi.net/the-specification#",
    "schema:",
    "lrmi:",
];

/// The lists of the file, which explains each.
#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub(super) struct Lists {
    learning_types: Vec<String>,
    work_types: Vec<String>,
    side_types: Vec<String>,
    page_types: Vec<String>,
    trimming_types: Vec<String>,
    person_types: Vec<String>,
    organisation_types: Vec<String>,
    other_types: Vec<String>,
    pub(super) learning_properties: Names,
    pub(super) address_properties: Names,
    pub(super) listing_properties: Names,
    pub(super) relation_properties: Names,
    pub(super) location_properties: Vec<String>,
    pub(super) stand_ins: BTreeMap<String, Vec<String>>,
}

/// A short list of properties.
#[derive(Deserialize)]
pub(super) struct Names(Vec<String>);

/// The list that a type is in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Learning,
    Work,
    Side,
    Page,
    Trimming,
    Person,
    Organisation,
    Other,
}

pub(super) static LISTS: LazyLock<Lists> = LazyLock::new(|| {
    let text = include_str!("../../../vocabularies/crosswalks/schema-types.toml");
    toml::from_str(text).expect("the file is well formed")
});

/// The kind of each type, by its name as listed and in lower case.
static KINDS: LazyLock<HashMap<String, Kind>> = LazyLock::new(|| {
    let lists = [
        (Kind::Learning, &LISTS.learning_types),
        (Kind::Work, &LISTS.work_types),
        (Kind::Side, &LISTS.side_types),
        (Kind::Page, &LISTS.page_types),
        (Kind::Trimming, &LISTS.trimming_types),
        (Kind::Person, &LISTS.person_types),
        (Kind::Organisation, &LISTS.organisation_types),
        (Kind::Other, &LISTS.other_types),
    ];

    let mut kinds = HashMap::default();
    for (kind, names) in lists {
        for name in names {
            kinds.insert(name.clone(), kind);
            kinds.insert(name.to_ascii_lowercase(), kind);
        }
    }
    kinds
});

impl Names {
    pub(super) fn has(&self, name: &str) -> bool {
        self.0.iter().any(|known| known == name)
    }
}

impl Kind {
    /// The kind of a type, whatever its namespace and letter case.
    pub(super) fn of(class: &str) -> Option<Self> {
        let name = local_name(class);
        let kind = KINDS.get(name);
        kind.or_else(|| KINDS.get(&name.to_ascii_lowercase()))
            .copied()
    }

    pub(super) fn is_never_resource(self) -> bool {
        matches!(self, Self::Person | Self::Organisation | Self::Other)
    }
}

/// A name without schema.org's or LRMI's namespace.
pub(super) fn bare(name: &str) -> &str {
    let mut namespaces = NAMESPACES.iter();
    namespaces
        .find_map(|namespace| name.strip_prefix(namespace))
        .unwrap_or(name)
}

/// Whether a name is in schema.org's or LRMI's namespace.
pub(super) fn is_schemas(name: &str) -> bool {
    bare(name).len() < name.len()
}

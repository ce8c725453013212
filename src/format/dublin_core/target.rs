//! Where in a record each term goes, from `crosswalks/dc.toml` and `crosswalks/dc-dialects.toml`.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use foldhash::HashMap;
use serde::Deserialize;

use super::CROSSWALK;
use crate::format::crosswalk::Form;
use crate::model::Element;

/// The place of a value in a record.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Target {
    pub(super) element: Element,
    /// The role of its contribution, or the kind of its relation.
    pub(super) when: Option<&'static str>,
}

/// The whole of `crosswalks/dc-dialects.toml`, which explains each table.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Dialects {
    terms: BTreeMap<String, Vec<String>>,
    roles: BTreeMap<String, String>,
    properties: BTreeMap<String, Element>,
}

static DIALECTS: LazyLock<Dialects> = LazyLock::new(|| {
    let text = include_str!("../../../vocabularies/crosswalks/dc-dialects.toml");
    toml::from_str(text).expect("the file is well formed")
});

/// The target of each name that is read, in lower case: `title`, or `date.issued`.
static TARGETS: LazyLock<HashMap<String, Target>> = LazyLock::new(targets);

impl Target {
    pub(super) fn plain(element: Element) -> Self {
        Self {
            element,
            when: None,
        }
    }

    /// The target of a term, with exactly this qualifier or lack of one.
    pub(super) fn of(term: &str, qualifier: Option<&str>) -> Option<Self> {
        let mut name = term.to_owned();
        if let Some(qualifier) = qualifier {
            name.extend([".", qualifier]);
        }

        name.make_ascii_lowercase();
        TARGETS.get(&name).copied()
    }
}

/// Whether this is the name of a term that is read.
pub(crate) fn is_term(name: &str) -> bool {
    Target::of(name, None).is_some()
}

fn targets() -> HashMap<String, Target> {
    let mut targets = HashMap::default();

    // A location is written as an identifier, and is read from one by its look.
    for rule in CROSSWALK
        .for_reading()
        .filter(|rule| rule.form != Form::Url)
    {
        let target = Target {
            element: rule.from,
            when: rule.when.as_deref(),
        };
        for name in rule.names() {
            targets.entry(name.to_lowercase()).or_insert(target);
        }
    }

    for (term, names) in &DIALECTS.terms {
        let target = targets[&term.to_lowercase()];
        for name in names {
            targets.insert(name.to_lowercase(), target);
        }
    }

    for (role, code) in &DIALECTS.roles {
        let target = Target {
            element: Element::CONTRIBUTOR,
            when: Some(role),
        };
        for term in ["creator", "contributor"] {
            targets.insert(format!("{term}.{role}"), target);
            targets.insert(format!("{term}.{code}"), target);
        }
    }

    for (property, element) in &DIALECTS.properties {
        targets.insert(property.to_lowercase(), Target::plain(*element));
    }
    targets
}

//! Application profiles, and checking records against them. Profiles are data, apart from the rules
//! of AMB's schema.

pub(crate) mod amb;
mod checker;
mod datatype;
mod file;
mod finding;
pub(crate) mod markup;
mod pass;
mod presence;
mod rule;
mod rulebook;
mod selection;
mod terms;
mod values;
mod weakness;

pub(crate) use checker::Checker;
pub(crate) use datatype::nearest_language;
pub use finding::Severity;
pub(crate) use finding::{Finding, Position, RuleKind};
pub(crate) use rule::{Obligation, Rule, Supplied};
pub(crate) use rulebook::{BUILT_IN_PROFILES, ProfileText, Rulebook, is_name};
pub(crate) use selection::Selection;
pub(crate) use weakness::{CatalogueFacts, Weakness};

use crate::model::Element;

/// What some community asks of its records, with everything that it inherits.
#[derive(Clone, Default)]
pub(crate) struct Profile {
    pub(crate) name: String,
    pub(crate) title: String,
    pub(crate) origin: Option<String>,
    pub(crate) extends: Option<String>,
    /// A schema whose rules hold as well.
    schema: Option<Schema>,
    pub(crate) rules: rule::Rules,
    pub(crate) selections: Vec<Selection>,
}

/// The schemas that lomcat knows the rules of.
#[derive(Clone, Copy, serde::Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Schema {
    Amb,
}

impl Profile {
    pub(crate) fn rule(&self, element: Element) -> &Rule {
        self.rules.of(element)
    }

    /// What is asked of every record. A child is required only as far as its container is.
    pub(crate) fn expectation(&self, element: Element) -> Obligation {
        let is_transparent = |step: Element| step.is_heading() || step == Element::ROOT;

        element
            .lineage()
            .filter(|step| *step == element || !is_transparent(*step))
            .map(|step| self.rule(step).obligation())
            .min()
            .unwrap_or_default()
    }

    pub(crate) fn uses_vocabulary(&self, name: &str) -> bool {
        let mut selections = self.selections.iter();
        self.rules.use_vocabulary(name)
            || selections.any(|selection| selection.rules.use_vocabulary(name))
    }
}

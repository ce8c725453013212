//! Application profiles, and checking records against them. Profiles are data: no code here knows one by name.

mod check;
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

pub(crate) use check::Checker;
pub use finding::Severity;
pub(crate) use finding::{Finding, Position, RuleKind};
pub(crate) use rule::{Obligation, Rule, Supplied};
pub(crate) use rulebook::{BUILT_IN_PROFILES, ProfileText, Rulebook, is_name};
pub(crate) use selection::Selection;
pub(crate) use weakness::{CatalogueFacts, Weakness};

use crate::model::Element;

/// With everything that it inherits.
#[derive(Clone, Default)]
pub(crate) struct Profile {
    pub(crate) name: String,
    pub(crate) title: String,
    pub(crate) origin: Option<String>,
    pub(crate) extends: Option<String>,
    pub(crate) rules: rule::Rules,
    pub(crate) selections: Vec<Selection>,
}

impl Profile {
    pub(crate) fn rule(&self, element: Element) -> &Rule {
        self.rules.of(element)
    }

    /// What is asked of every record. A child is required only as far as its container is.
    pub(crate) fn expectation(&self, element: Element) -> Obligation {
        let steps = element
            .lineage()
            .filter(|step| *step == element || !(step.is_heading() || *step == Element::ROOT));
        steps
            .map(|step| self.rule(step).obligation())
            .min()
            .unwrap_or_default()
    }

    pub(crate) fn uses_vocabulary(&self, name: &str) -> bool {
        let mut all = self
            .selections
            .iter()
            .map(|selection| &selection.rules)
            .chain([&self.rules]);
        all.any(|rules| {
            Element::all()
                .flat_map(|element| rules.of(element).vocabularies())
                .any(|used| used.eq_ignore_ascii_case(name))
        })
    }
}

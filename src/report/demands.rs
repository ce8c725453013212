//! What a profile asks of each element, in words.

use crate::check::{Obligation, Profile, Rule, Selection};
use crate::model::Element;
use crate::text::phrase;

/// What is asked of one element, or of some instances of it.
pub(crate) struct Demand {
    pub(crate) element: Element,
    pub(crate) name: String,
    pub(crate) obligation: Obligation,
    /// Each rule as a phrase.
    pub(crate) rules: Vec<String>,
    /// The values that a new record is given. This is empty if there are none.
    pub(crate) default: String,
    pub(crate) guidance: String,
}

/// A profile's demands in the order of LOM, with each selection after its element.
pub(crate) fn of(profile: &Profile) -> Vec<Demand> {
    let mut demands = Vec::new();

    for element in Element::all() {
        if is_worth_listing(element, profile) {
            let name = element.name().to_owned();
            demands.push(of_rule(element, name, profile.rule(element)));
        }

        for selection in &profile.selections {
            if selection.element == element {
                add_selection(selection, &mut demands);
            }
        }
    }
    demands
}

/// The parts of an unused element are left out, and so are those of our own additions to LOM that
/// the profile does not mention.
fn is_worth_listing(element: Element, profile: &Profile) -> bool {
    let mut containers = element.lineage().skip(1);
    let is_within_unused =
        containers.any(|container| profile.rule(container).obligation() == Obligation::Unused);
    let is_unmentioned = element.is_own() && profile.rule(element).is_empty();

    !is_within_unused && !is_unmentioned
}

fn of_rule(element: Element, name: String, rule: &Rule) -> Demand {
    Demand {
        element,
        name,
        obligation: rule.obligation(),
        rules: rule.describe(),
        default: phrase::list(rule.defaults(), "and"),
        guidance: rule.guidance.clone().unwrap_or_default(),
    }
}

/// Adds the demand for the selection itself, and one for each element that it has rules for.
fn add_selection(selection: &Selection, demands: &mut Vec<Demand>) {
    let mut rules = Vec::new();
    for (element, texts) in &selection.conditions {
        let texts = phrase::list(texts, "or");
        rules.push(format!("{} is {texts}", element.name()));
    }
    if let Some(max) = selection.max {
        rules.push(format!("at most {max}"));
    }

    demands.push(Demand {
        element: selection.element,
        name: selection.name.clone(),
        obligation: selection.obligation,
        rules,
        default: String::new(),
        guidance: format!("{}.", phrase::capitalised(&selection.label)),
    });

    for element in Element::all() {
        let rule = selection.rules.of(element);
        if !rule.is_empty() {
            let name = format!("{} of {}", element.name(), selection.name);
            demands.push(of_rule(element, name, rule));
        }
    }
}

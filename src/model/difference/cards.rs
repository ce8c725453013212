//! How people differ: in their names, their roles and the details on their cards.

use std::collections::{BTreeMap, BTreeSet};

use foldhash::HashSet;

use super::Difference;
use crate::model::vcard::{self, Agent};
use crate::model::{Element, Node, Value};

/// One thing that a card says besides its name.
#[derive(PartialEq, Eq)]
pub(crate) struct Detail {
    /// What to call it, as in `e-mail`.
    kind: String,
    text: String,
}

/// The difference in the names, and then one for each kind of detail that comes or goes.
pub(super) fn between(element: Element, old: &[&Value], new: &[&Value]) -> Vec<Difference> {
    let mut in_names = Difference::of(element.name(), names(old), names(new));
    let old_details = details_by_kind(old, new);
    let new_details = details_by_kind(new, old);
    let kinds: BTreeSet<&String> = old_details.keys().chain(new_details.keys()).collect();

    let mut differences = Vec::new();
    for kind in kinds {
        let old = old_details.get(kind).cloned().unwrap_or_default();
        let new = new_details.get(kind).cloned().unwrap_or_default();
        if old == new {
            in_names.kept.push(format!("{kind} {}", old.join(", ")));
        } else {
            let field = format!("{} {kind}", element.name());
            differences.push(Difference::of(field, old, new));
        }
    }

    if in_names.old != in_names.new {
        differences.insert(0, in_names);
    } else if differences.is_empty() {
        // Only the way that the cards are written has changed.
        let texts = |cards: &[&Value]| cards.iter().map(|card| card.text.clone()).collect();
        differences.push(Difference::of(element.name(), texts(old), texts(new)));
    }
    differences
}

/// The people who are in both versions of some contributions, but not in the same roles.
pub(super) fn changed_roles(element: Element, old: &[&Node], new: &[&Node]) -> Option<Difference> {
    let &[role, person, ..] = element.children() else {
        return None;
    };
    let old = roles_by_name(old, role, person);
    let new = roles_by_name(new, role, person);

    let mut difference = Difference::of(format!("{} role", person.name()), Vec::new(), Vec::new());
    for (name, old_roles) in &old {
        if let Some(new_roles) = new.get(name)
            && new_roles != old_roles
        {
            let with_roles = |roles: &BTreeSet<&str>| {
                let roles: Vec<&str> = roles.iter().copied().collect();
                format!("{name} [{}]", roles.join(", "))
            };
            difference.old.push(with_roles(old_roles));
            difference.new.push(with_roles(new_roles));
        }
    }
    (!difference.old.is_empty()).then_some(difference)
}

fn roles_by_name<'r>(
    contributions: &[&'r Node],
    role: Element,
    person: Element,
) -> BTreeMap<String, BTreeSet<&'r str>> {
    let mut roles: BTreeMap<String, BTreeSet<&str>> = BTreeMap::new();
    for contribution in contributions {
        let role = contribution.first_text(role).unwrap_or("no role");
        for card in contribution.values_of(person) {
            roles.entry(name(&card.text)).or_default().insert(role);
        }
    }
    roles
}

fn names(cards: &[&Value]) -> Vec<String> {
    cards.iter().map(|card| name(&card.text)).collect()
}

fn name(card: &str) -> String {
    Agent::read(card).label().to_owned()
}

/// The details on those of `cards` that are not among `others`.
fn details_by_kind(cards: &[&Value], others: &[&Value]) -> BTreeMap<String, Vec<String>> {
    let others: HashSet<&Value> = others.iter().copied().collect();

    let mut by_kind: BTreeMap<String, Vec<String>> = BTreeMap::new();
    for card in cards.iter().filter(|card| !others.contains(**card)) {
        for detail in card_details(&card.text) {
            by_kind.entry(detail.kind).or_default().push(detail.text);
        }
    }
    by_kind
}

/// All that a card says and its name does not.
pub(crate) fn card_details(card: &str) -> Vec<Detail> {
    let agent = Agent::read(card);
    let name = agent.label();

    let mut details = Vec::new();
    for (property, text) in vcard::details(card) {
        let mut parts = text.split([';', ',', ' ']);
        let is_in_name = matches!(property.as_str(), "" | "FN" | "N" | "ORG")
            && parts.all(|part| name.contains(part));
        if !is_in_name {
            let kind = kind(&property);
            details.push(Detail { kind, text });
        }
    }

    // A bare name may have an address after it.
    let kind = kind("EMAIL");
    if let Some(text) = agent.email
        && details.iter().all(|detail| detail.kind != kind)
    {
        details.push(Detail { kind, text });
    }
    details
}

/// A card on one line, as in `Ada Fell, e-mail ada@example.org`.
pub(crate) fn card_in_full(card: &str) -> String {
    let mut text = name(card);
    for detail in card_details(card) {
        text += &format!(", {} {}", detail.kind, detail.text);
    }
    text
}

fn kind(property: &str) -> String {
    match property {
        "EMAIL" => "e-mail",
        "TEL" => "telephone",
        "ORG" | "ORGNAME" => "organisation",
        "ADR" => "address",
        "URL" => "web address",
        "TITLE" | "ROLE" => "job",
        "" | "FN" | "N" => "other name",
        other => return other.to_lowercase(),
    }
    .to_owned()
}

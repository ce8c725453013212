//! A person or organisation, written `Ada Fell`, or with a role `Ada Fell [editor]`.

use super::bracketed;
use crate::edit::typed;
use crate::model::vcard::{self, Agent};

pub(in crate::edit) fn text(card: &str, role: Option<&str>) -> String {
    let agent = Agent::read(card);
    match role {
        Some(role) => format!("{} [{role}]", agent.label()),
        None => agent.label().to_owned(),
    }
}

pub(in crate::edit) fn name_and_role(text: &str) -> (&str, Option<&str>) {
    match bracketed(text) {
        Some((name, role)) => (name, Some(role)),
        None => (text, None),
    }
}

/// The card with its name corrected, and all else as it was. It is `None` if what was typed has
/// details of its own, and so describes someone afresh.
pub(in crate::edit) fn renamed(card: &str, typed: &str) -> Option<String> {
    let old = Agent::read(card);
    if old.label() == typed {
        return Some(card.to_owned());
    }

    let new = Agent::read(&typed::vcard(typed, false));
    if vcard::is_card(typed) || new.email.is_some() || new.organisation.is_some() {
        return None;
    }

    let renamed = vcard::with_name(card, new.label());
    if other_details(&renamed) == other_details(card) {
        return Some(renamed);
    }
    // A malformed card keeps its details only if it is mended first.
    let mended = vcard::repaired(card)?;
    Some(vcard::with_name(&mended, new.label()))
}

/// What a card says that renaming must not touch.
fn other_details(card: &str) -> Vec<(String, String)> {
    let mut details = vcard::details(card);
    details.retain(|(property, _)| !matches!(property.as_str(), "FN" | "N" | "ORG"));
    details
}

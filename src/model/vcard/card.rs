//! Judging and rewriting the text of a whole card.

use super::property::{self, Property};
use super::{Agent, escaped, listed};

/// Whether `text` is meant as a vCard, however badly written.
pub(crate) fn is_card(text: &str) -> bool {
    const OPENING: &str = "BEGIN:VCARD";

    let unspaced = text.bytes().filter(|byte| *byte != b' ');
    let start = unspaced.take(OPENING.len());
    start
        .map(|byte| byte.to_ascii_uppercase())
        .eq(OPENING.bytes())
}

/// The name and the readable value of each property that says something, such as `TEL`.
pub(crate) fn details(text: &str) -> Vec<(String, String)> {
    let mut details = Vec::new();
    for property in property::read(text) {
        let value = listed(&property.components());
        if property.is_content() && !value.is_empty() {
            details.push((property.name, value));
        }
    }
    details
}

/// A card with another name, and all else as it was. A card with no FN line of its own is written
/// anew.
pub(crate) fn with_name(card: &str, name: &str) -> String {
    let mut agent = Agent::read(card);
    agent.name = Some(name.to_owned());
    agent.given.take_if(|part| !name.contains(part.as_str()));
    agent.family.take_if(|part| !name.contains(part.as_str()));
    if agent.is_organisation {
        agent.organisation = Some(name.to_owned());
    }
    let fresh = agent.to_vcard();

    let mut lines = Vec::new();
    for line in card.lines() {
        let first_word = line.trim_start().split([':', ';']).next().unwrap_or("");
        let property = first_word.to_ascii_uppercase();
        let is_name =
            property == "FN" || property == "N" || (property == "ORG" && agent.is_organisation);

        match line_of(&fresh, &property) {
            Some(fresh_line) if is_name => lines.push(fresh_line),
            _ => lines.push(line),
        }
    }

    let renamed = lines.join("\n");
    if Agent::read(&renamed).label() == name {
        renamed
    } else {
        fresh
    }
}

/// A card whose first property with this name has another value, or with an empty one is gone.
/// Every other property stays.
pub(crate) fn with_property(card: &str, name: &str, value: &str) -> String {
    let card = repaired(card).unwrap_or_else(|| card.to_owned());
    let mut own = property::read(&card);
    let mut changed = format!(
        "BEGIN:VCARD\nVERSION:{}\n",
        version_of(&own).unwrap_or("3.0")
    );
    own.retain(Property::is_content);

    let new = Property {
        name: name.to_owned(),
        parameters: String::new(),
        value: escaped(value),
    };
    match own.iter_mut().find(|property| property.name == name) {
        Some(old) => *old = new,
        None => own.push(new),
    }

    for property in own.iter().filter(|property| property.is_content()) {
        changed += &property.to_line();
    }
    changed + "END:VCARD"
}

/// A card that a strict reader would take, with every property of `text`, if that names anybody.
pub(crate) fn repaired(text: &str) -> Option<String> {
    let agent = Agent::read(text);
    agent.name.as_ref()?;

    let mut own = Vec::new();
    if is_card(text) || text.contains("FN:") {
        own = property::read(text);
    }
    let version = version_of(&own).unwrap_or("3.0");
    let mut card = format!("BEGIN:VCARD\nVERSION:{version}\n");
    own.retain(Property::is_content);

    let fresh = agent.to_vcard();
    for name in ["N", "FN", "ORG", "EMAIL"] {
        if own.iter().all(|property| property.name != name)
            && let Some(line) = line_of(&fresh, name)
        {
            card += line;
            card.push('\n');
        }
    }
    for property in &own {
        card += &property.to_line();
    }
    card += "END:VCARD";

    let is_sound = fault(&card).is_none() && Agent::read(&card).label() == agent.label();
    is_sound.then_some(card)
}

/// Why a strict reader would refuse `text`, in words that follow "it".
pub(crate) fn fault(text: &str) -> Option<&'static str> {
    if !is_card(text) {
        return Some("is only a name");
    }
    if !text.contains('\n') {
        return Some("is all on one line");
    }

    let lines: Vec<&str> = text.lines().collect();
    let line_of = |name| lines.iter().find(|line| is_line_of(line, name));
    if line_of("END").is_none() {
        return Some("has indented lines, or no END:VCARD");
    }

    let Some(line) = line_of("VERSION") else {
        return Some("has no VERSION");
    };
    let version = line["VERSION:".len()..].trim();
    if version != "2.1" && line_of("FN").is_none() {
        return Some("has no FN, which is the full name");
    }
    if version != "4.0" && line_of("N").is_none() {
        return Some("has no N, which is the name in parts");
    }
    None
}

fn version_of(properties: &[Property]) -> Option<&str> {
    properties
        .iter()
        .filter(|property| property.name == "VERSION")
        .map(|property| property.value.trim())
        .find(|version| !version.is_empty())
}

/// The first line that a strict reader would take for the property `name`.
fn line_of<'a>(card: &'a str, name: &str) -> Option<&'a str> {
    card.lines().find(|line| is_line_of(line, name))
}

fn is_line_of(line: &str, name: &str) -> bool {
    line.split_at_checked(name.len())
        .is_some_and(|(start, rest)| {
            start.eq_ignore_ascii_case(name) && rest.starts_with([':', ';'])
        })
}

//! Keeping people's e-mail, telephone and address out of what is published.

use std::sync::LazyLock;

use regex::Regex;

use super::vcard::Agent;
use super::{Element, Extension, Record, Shape, words};

/// An e-mail address, or a number as long as a telephone's that is no span of years.
static CONTACT: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r"(?i)\S+@\S+|\b(tel|adr|phone|fax)\b\s*[:;.].*|\+?\(?\d(?:[ .()-]{0,2}\d){8,}").expect("it is sound")
});
static MENTION: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r"(?i)\w@[\w-]+\.|vcard|e-?mail|phone|\btel\b|\bfax|address|contact").expect("it is sound")
});

/// A name, without any contact details that were written into it.
pub(crate) fn without(name: &str) -> String {
    words::squeeze(CONTACT.replace_all(name, "").trim_matches([' ', ',', ';']))
}

/// Leaves each card only its names, and drops the extensions that are about people or mention a way to reach one.
pub(crate) fn remove(record: &mut Record) {
    let is_about_people = |element: Element| {
        [Element::CONTRIBUTION, Element::RECORD_CONTRIBUTION, Element::ANNOTATION]
            .iter()
            .any(|group| element.is_within(*group))
    };
    let mentions_one =
        |extension: &Extension| MENTION.is_match(&extension.name) || MENTION.is_match(&extension.content);
    record.root.rework(&mut |node| {
        node.extensions.retain(|extension| !is_about_people(node.element) && !mentions_one(extension));
        if node.element.shape() == Shape::Entity {
            node.values.retain_mut(|value| {
                let Agent { name, given, family, organisation, is_organisation, .. } = Agent::read(&value.text);
                let [name, given, family, organisation] = [name, given, family, organisation]
                    .map(|part| part.map(|part| without(&part)).filter(|part| !part.is_empty()));
                let agent = Agent {
                    name: name.or(organisation.clone()),
                    given,
                    family,
                    organisation,
                    email: None,
                    is_organisation,
                };
                value.text = agent.to_vcard();
                agent.name.is_some()
            });
        }
    });
}

#[cfg(test)]
mod tests {
    use super::without;

    #[test]
    fn a_name_loses_its_contact_details_and_keeps_its_years() {
        let names =
            ["Ada Fell (ada@a.example)", "Ada Fell, +44 (0)1632 960001", "Ada Fell TEL:0123", "Fell, Ada, 1815-1852"];
        assert_eq!(names.map(without), ["Ada Fell", "Ada Fell", "Ada Fell", "Fell, Ada, 1815-1852"]);
    }
}

//! Keeping people's e-mail, telephone and address out of what is published.

use std::sync::LazyLock;

use regex::Regex;

use super::vcard::Agent;
use super::{Element, Extension, Record, Shape};
use crate::text::words;

const STREET: &str = concat!(
    r"\b\d+[a-z]?,? (?:[\w'.]+ ){1,3}(?:street|st|road|rd|lane|avenue|ave|drive|close|terrace|crescent|square|way)\b",
    r"|\b\d+,? (?:rue|avenue|boulevard)\b|\b(?:via|calle|rua) [\w ]+,? \d|\b[\w-]+(?:stra(?:ss|ß)e|str\.|weg|straat|gatan) \d",
    r"|\bp\.? ?o\.? box\b|(?-i:\b[A-Z]{1,2}\d[A-Z\d]? \d[A-Z]{2}\b)"
);
const PERSONAL_WORDS: &str = r#"vcard|e-?mail|phone|tel[eé]fon|\btel\b|\bfax|mobile|ad+ress|contact|post(?:al)?.?code|\bzip.?code|birth|person""#;

/// An e-mail or street address, or a number as long as a telephone's that is no span of years.
static CONTACT: LazyLock<Regex> = LazyLock::new(|| {
    let pattern = format!(
        r"(?i)\S+@\S+|(?:\b(?:tel|adr|phone|fax)\b\s*[:;.]|{STREET}).*|\+?\(?\d(?:[ .()-]{{0,2}}\d){{8,}}"
    );
    Regex::new(&pattern).expect("it is sound")
});
/// Text has other long numbers, so here a telephone's must start as one does.
static MENTION: LazyLock<Regex> = LazyLock::new(|| {
    let telephone = r#"(?:^|[\s>"])(?:\+|\(?0)\d(?:[ .()-]{0,2}\d){7,}\b"#;
    Regex::new(&format!(
        r"(?i)\w@[\w-]+\.|{PERSONAL_WORDS}|{STREET}|{telephone}"
    ))
    .expect("it is sound")
});

/// A name, without any contact details that were written into it.
pub(crate) fn without(name: &str) -> String {
    words::squeeze(CONTACT.replace_all(name, "").trim_matches([' ', ',', ';']))
}

/// Leaves each card only its names, and drops the extensions that are about people or mention a way to reach one.
pub(crate) fn remove(record: &mut Record) {
    let is_about_people = |element: Element| {
        [
            Element::CONTRIBUTION,
            Element::RECORD_CONTRIBUTION,
            Element::ANNOTATION,
        ]
        .iter()
        .any(|group| element.is_within(*group))
    };
    let mentions_one = |extension: &Extension| {
        MENTION.is_match(&extension.name) || MENTION.is_match(&extension.content)
    };
    record.root.rework(&mut |node| {
        node.extensions
            .retain(|extension| !is_about_people(node.element) && !mentions_one(extension));
        if node.element.shape() == Shape::Entity {
            node.values.retain_mut(|value| {
                let Agent {
                    name,
                    given,
                    family,
                    organisation,
                    is_organisation,
                    ..
                } = Agent::read(&value.text);
                let [name, given, family, organisation] =
                    [name, given, family, organisation].map(|part| {
                        part.map(|part| without(&part))
                            .filter(|part| !part.is_empty())
                    });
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
    use super::{MENTION, without};

    #[test]
    fn a_name_loses_its_contact_details_and_keeps_its_years() {
        let names = [
            "Ada Fell (ada@a.example)",
            "Ada Fell, +44 (0)1632 960001",
            "Ada Fell TEL:0123",
            "Fell, Ada, 1815-1852",
        ];
        assert_eq!(
            names.map(without),
            ["Ada Fell", "Ada Fell", "Ada Fell", "Fell, Ada, 1815-1852"]
        );
        for address in [
            "12 High Street, Kelderby",
            "Gartenstraße 4",
            "4 rue Haute",
            "PO Box 9",
            "KB1 2AA",
        ] {
            assert_eq!(without(&format!("Ada Fell, {address}")), "Ada Fell");
        }
        assert_eq!(without("Channel 4 Learning"), "Channel 4 Learning");
    }

    #[test]
    fn an_extension_is_withheld_for_any_sign_of_personal_details() {
        for text in [
            "name=\"Mobile\"",
            "Postcode",
            "x:telefon",
            "{\"@type\":\"Person\"}",
            ">07700 900123<",
            ">1 Hush Lane<",
        ] {
            assert!(MENTION.is_match(text), "{text}");
        }
        assert!(
            !MENTION
                .is_match("<x:shelf xmlns:x=\"http://www.w3.org/2001/x\">B4, 978-0-00-000000-2, 2004-05-03</x:shelf>")
        );
    }
}

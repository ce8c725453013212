//! Keeping people's e-mail, telephone and address out of what is published.

use std::sync::LazyLock;

use regex::{Captures, Regex};

use super::vcard::Agent;
use super::{Element, Extension, Node, Record, Shape};
use crate::text::words;

/// A street address in one of several languages, a post office box, or a British postcode.
const STREET: &str = concat!(
    r"\b\d+[a-z]?,? (?:[\w'.]+ ){1,3}",
    r"(?:street|st|road|rd|lane|avenue|ave|drive|close|terrace|crescent|square|way)\b",
    r"|\b\d+,? (?:rue|avenue|boulevard)\b",
    r"|\b(?:via|calle|rua) [\w ]+,? \d",
    r"|\b[\w-]+(?:stra(?:ss|ß)e|str\.|weg|straat|gatan) \d",
    r"|\bp\.? ?o\.? box\b",
    r"|(?-i:\b[A-Z]{1,2}\d[A-Z\d]? \d[A-Z]{2}\b)",
);
/// An e-mail address that is spelt out to hide it from robots, as in `ada at fell dot example`.
const SPELT_EMAIL: &str = concat!(
    r"[\w.+-]+(?: at | ?[(\[]at[)\]] ?)[\w-]+(?:(?: dot | ?[(\[]dot[)\]] ?)[\w-]+)+",
    r"|[\w.+-]+ ?[(\[]at[)\]] ?[\w.-]+",
);
/// What may stand between the digits of a telephone number.
const GAP: &str = r"[ \u{a0}.()/\u{2010}-\u{2013}-]";
const PERSONAL_WORDS: &str = concat!(
    r"vcard|e-?mail|phone|tel[eé]fon|\btel\b|\bfax|mobile|ad+ress|contact",
    r#"|post(?:al)?.?code|\bzip.?code|birth|person""#,
);

/// The details that are written into names. A name has few other uses for six digits, so the
/// shortest local numbers count. What the group `kept` matches only looks like such a detail.
static CONTACT_IN_NAME: LazyLock<Regex> = LazyLock::new(|| {
    let labelled = r"\b(?:tel|adr|phone|fax|mob|mobile)\b\s*[:;.]";
    let extension = r"\b(?:ext|extension|x)\.? ?\d{2,5}\b";
    let number = format!(r"\+?\(?\d(?:{GAP}{{0,3}}\d){{5,}}(?:,? ?(?:ext|x)\.? ?\d+)?");
    let email = format!(r"\S+@\S+|{SPELT_EMAIL}");
    compiled(&format!(
        r"{email}|(?<kept>https?://\S+)|(?:{labelled}|{STREET}).*|{number}|{extension}"
    ))
});
/// A person's dates or an academic year, which have as many digits as a telephone number.
static YEARS: LazyLock<Regex> =
    LazyLock::new(|| compiled(r"^\(?(?:1\d|20)\d\d ?[/\u{2010}-\u{2013}-] ?(?:1\d|20)?\d\d$"));
/// Other text has many long numbers, so there a telephone's must start or be grouped as one is.
static CONTACT_IN_TEXT: LazyLock<Regex> = LazyLock::new(|| {
    let start = r#"(?:^|[\s>"(:])"#;
    let with_prefix = format!(r"{start}(?:\+|0)\d(?:{GAP}{{0,3}}\d){{7,}}\b");
    let north_american = format!(r"{start}(?:1[ .-])?\d{{3}}(?:\) ?|[ ./-])\d{{3}}[ .-]\d{{4}}\b");
    compiled(&format!(
        r"\w@[\w-]+\.|{SPELT_EMAIL}|{PERSONAL_WORDS}|{STREET}|{with_prefix}|{north_american}"
    ))
});

fn compiled(pattern: &str) -> Regex {
    Regex::new(&format!("(?i){pattern}")).expect("the pattern is well formed")
}

/// A name, without any contact details that were written into it.
pub(crate) fn without(name: &str) -> String {
    let rest = CONTACT_IN_NAME.replace_all(name, |found: &Captures| {
        if found.name("kept").is_some() || YEARS.is_match(&found[0]) {
            found[0].to_owned()
        } else {
            String::new()
        }
    });
    if rest == name {
        return words::squeeze(name);
    }

    let rest = words::squeeze(&rest.replace("()", "").replace("[]", ""));
    let rest = rest.trim_matches([' ', ',', ';', ':', '-', '/', '(']);
    if rest.contains('(') {
        rest.to_owned()
    } else {
        rest.trim_end_matches([' ', ',', ')']).to_owned()
    }
}

/// Leaves each card only its names, and drops the extensions that are about people or mention a
/// way to reach one. An extension that `is_exempt` stays whatever it mentions.
pub(crate) fn remove(record: &mut Record, is_exempt: impl Fn(&Extension) -> bool) {
    record.root.rework(&mut |node| {
        if is_about_people(node.element) {
            node.extensions.clear();
        }
        node.extensions
            .retain(|extension| is_exempt(extension) || !mentions_contact(extension));

        if node.element.shape() == Shape::Entity {
            keep_only_names(node);
        }
    });
}

fn is_about_people(element: Element) -> bool {
    element.is_within(Element::CONTRIBUTION)
        || element.is_within(Element::RECORD_CONTRIBUTION)
        || element.is_within(Element::ANNOTATION)
}

fn mentions_contact(extension: &Extension) -> bool {
    CONTACT_IN_TEXT.is_match(&extension.name) || CONTACT_IN_TEXT.is_match(&extension.content)
}

/// A card that has no name left is dropped.
fn keep_only_names(entity: &mut Node) {
    entity.values.retain_mut(|card| {
        let agent = names_of(Agent::read(&card.text));
        card.text = agent.to_vcard();
        agent.name.is_some()
    });
}

fn names_of(agent: Agent) -> Agent {
    let cleaned = |name: Option<String>| {
        let name = without(&name?);
        (!name.is_empty()).then_some(name)
    };
    let organisation = cleaned(agent.organisation);

    Agent {
        name: cleaned(agent.name).or_else(|| organisation.clone()),
        given: cleaned(agent.given),
        family: cleaned(agent.family),
        organisation,
        email: None,
        is_organisation: agent.is_organisation,
    }
}

#[cfg(test)]
mod tests {
    use super::{CONTACT_IN_TEXT, without};

    #[test]
    fn a_name_loses_its_contact_details() {
        for details in [
            " (ada@a.example)",
            " (ada at a dot example)",
            " ada[at]a.example",
            ", +44 (0)1632 960001",
            " TEL:0123",
            ", 555-010-0111",
            " (555) 010-0114 x12",
            " (555-0114)",
            ", 030/5550119",
            " - 01632 / 960117",
            ", 960116",
            ", ext. 204",
            ", 12 High Street, Kelderby",
            ", Gartenstraße 4",
            ", 4 rue Haute",
            ", PO Box 9",
            ", KB1 2AA",
        ] {
            assert_eq!(
                without(&format!("Ada Fell{details}")),
                "Ada Fell",
                "{details}"
            );
        }
    }

    #[test]
    fn a_name_keeps_its_years_and_small_numbers() {
        for name in [
            "Fell, Ada, 1815-1852",
            "Ada Fell (1815–52)",
            "Class of 2019/20",
            "Channel 4 Learning",
            "Learning at Kelderby",
            "https://people.example/12345678",
        ] {
            assert_eq!(without(name), name);
        }
    }

    #[test]
    fn an_extension_is_withheld_for_any_sign_of_personal_details() {
        for text in [
            "name=\"Mobile\"",
            "Postcode",
            "x:telefon",
            "{\"@type\":\"Person\"}",
            ">07700 900123<",
            ">555-010-0112<",
            ">(555) 010-0114<",
            ">Kit Roe 01632/960117<",
            ">ada at fell dot example<",
            ">1 Hush Lane<",
        ] {
            assert!(CONTACT_IN_TEXT.is_match(text), "{text}");
        }
    }

    #[test]
    fn an_isbn_or_a_date_is_no_telephone_number() {
        let shelf = "<x:shelf xmlns:x=\"http://www.w3.org/2001/x\">\
                     B4, 978-0-00-000000-2, 2004-05-03, 03/05/2004</x:shelf>";
        assert!(!CONTACT_IN_TEXT.is_match(shelf));
    }
}

//! People and organisations, from vCards as they are really written. The text itself is always
//! kept.

mod card;
mod property;

pub(crate) use card::{details, fault, is_card, repaired, with_name, with_property};
use property::Property;

use crate::text::words::squeeze;

/// What a card says of who someone is.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Agent {
    /// The person's name, or failing that the organisation's.
    pub(crate) name: Option<String>,
    pub(crate) given: Option<String>,
    pub(crate) family: Option<String>,
    pub(crate) organisation: Option<String>,
    pub(crate) email: Option<String>,
    pub(crate) is_organisation: bool,
}

impl Agent {
    /// Reads a card, or a bare name.
    pub(crate) fn read(text: &str) -> Self {
        let properties = property::read(text);
        let marks_a_card =
            |property: &Property| matches!(property.name.as_str(), "BEGIN" | "FN" | "N" | "ORG");
        if !properties.iter().any(marks_a_card) {
            return Self::from_bare_name(text);
        }

        let first =
            |name: &str, read: fn(&[String]) -> String| first_value(&properties, name, read);
        let organisation = first("ORG", listed).or_else(|| first("ORGNAME", listed));
        let person = first("FN", whole)
            .or_else(|| first("N", in_spoken_order))
            .or_else(|| first("", in_spoken_order));
        let is_organisation = match first("KIND", whole) {
            Some(kind) => kind.eq_ignore_ascii_case("org") || kind.eq_ignore_ascii_case("group"),
            None => organisation.is_some() && (person.is_none() || person == organisation),
        };

        Self {
            name: person.or_else(|| organisation.clone()),
            given: first("N", given_name),
            family: first("N", family_name),
            organisation,
            email: first("EMAIL", email_address),
            is_organisation,
        }
    }

    pub(crate) fn named(name: &str, is_organisation: bool) -> Self {
        let name = squeeze(name);
        Self {
            organisation: is_organisation.then(|| name.clone()),
            name: Some(name),
            is_organisation,
            ..Self::default()
        }
    }

    /// Reads `Ada Byron`, or `Ada Byron <ada@example.org>`.
    pub(crate) fn from_bare_name(text: &str) -> Self {
        let mut agent = Self::default();
        let mut name = text;
        if let Some(opened) = text.strip_suffix('>')
            && let Some((before, email)) = opened.rsplit_once('<')
            && email.contains('@')
        {
            name = before;
            agent.email = Some(email.to_owned());
        }

        agent.name = Some(squeeze(name)).filter(|name| !name.is_empty());
        agent
    }

    /// The agent as vCard 3.0. A name is not taken apart unless its parts are known.
    pub(crate) fn to_vcard(&self) -> String {
        let family = escaped(self.family.as_deref().unwrap_or(""));
        let given = escaped(self.given.as_deref().unwrap_or(""));
        let mut card = format!("BEGIN:VCARD\nVERSION:3.0\nN:{family};{given};;;\n");

        let properties = [
            ("FN", &self.name),
            ("ORG", &self.organisation),
            ("EMAIL", &self.email),
        ];
        for (name, value) in properties {
            if let Some(value) = value {
                card += &format!("{name}:{}\n", escaped(value));
            }
        }
        card + "END:VCARD"
    }

    /// The shortest text that says who this is.
    pub(crate) fn label(&self) -> &str {
        self.name
            .as_deref()
            .or(self.email.as_deref())
            .unwrap_or("(no name)")
    }
}

pub(crate) fn is_email(text: &str) -> bool {
    let is_forbidden = |c: char| c.is_whitespace() || c.is_control() || "@<>".contains(c);
    let is_part = |part: &str| !part.is_empty() && !part.contains(is_forbidden);

    text.split_once('@').is_some_and(|(user, host)| {
        is_part(user) && host.contains('.') && host.split('.').all(is_part)
    })
}

/// The first text that `read` makes of the components of a property with this name.
fn first_value(
    properties: &[Property],
    name: &str,
    read: fn(&[String]) -> String,
) -> Option<String> {
    properties
        .iter()
        .filter(|property| property.name == name)
        .map(|property| squeeze(&read(&property.components())))
        .find(|value| !value.is_empty())
}

fn whole(parts: &[String]) -> String {
    parts.join(";")
}

fn listed(parts: &[String]) -> String {
    let filled = parts.iter().filter(|part| !part.is_empty());
    filled.map(String::as_str).collect::<Vec<_>>().join(", ")
}

fn email_address(parts: &[String]) -> String {
    whole(parts).trim_start_matches("mailto:").to_owned()
}

fn family_name(parts: &[String]) -> String {
    parts.first().cloned().unwrap_or_default()
}

fn given_name(parts: &[String]) -> String {
    parts.get(1).cloned().unwrap_or_default()
}

fn in_spoken_order(parts: &[String]) -> String {
    let [family, given, additional, prefix, suffix] =
        std::array::from_fn(|at| parts.get(at).map_or("", String::as_str));
    [prefix, given, additional, family, suffix].join(" ")
}

fn escaped(text: &str) -> String {
    squeeze(text)
        .replace('\\', "\\\\")
        .replace(';', "\\;")
        .replace(',', "\\,")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_way_of_writing_a_card_gives_the_same_person() {
        let expected = Agent {
            given: None,
            family: None,
            name: Some("Zoë Amis".into()),
            organisation: Some("Fell College".into()),
            email: Some("z@example.org".into()),
            is_organisation: false,
        };
        for card in [
            "BEGIN:VCARD\r\nVERSION:3.0\r\nFN:Zoë Amis\r\nORG:Fell College\r\n\
             EMAIL;TYPE=work:z@example.org\r\nEND:VCARD",
            "BEGIN:VCARD\nVERSION:4.0\nFN:Zoë Am\n is\nORG:Fell\n  College\n\
             EMAIL:z@exam\n\tple.org\nEND:VCARD",
            "BEGIN:VCARD\nVERSION:2.1\nFN:Zoë\n Amis\nORG:Fell College;\n\
             EMAIL;INTERNET:z@example.org\nEND:VCARD",
            "begin: vCard\n    fn: Zoë Am\n     is\n\n    org: Fell College\n    \
             email: z@example.org\n  end: vCard",
            "BEGIN:VCARD VERSION:3.0 N:Amis;Zoë;;; ORG:Fell College EMAIL:z@example.org END:VCARD",
            "BEGIN:VCARDFN:Zoë AmisORG:Fell CollegeEMAIL;INTERNET:z@example.orgEND:VCARD",
            "BEGIN:vcard\\nFN:Zoë Amis\\nORG:Fell College\\nEMAIL:z@example.org\\nEND:vcard",
            "BEGIN:VCARD\nFN;CHARSET=UTF-8;ENCODING=QUOTED-PRINTABLE:Zo=C3=\n=AB Amis\n\
             ORG:Fell College\nEMAIL:z@example.org\nEND:VCARD",
            "BEGIN:VCARD\nN;QUOTED-PRINTABLE;CHARSET=ISO-8859-1:Amis;Zo=EB\nA.ORG:Fell College\n\
             item1.EMAIL:z@example.org\nEND:VCARD",
            "BEGIN:VCARD\nAmis;Zoë\nORG:Fell College\nEMAIL:mailto:z@example.org\nEND:VCARD",
        ] {
            let mut agent = Agent::read(card);
            agent.given = None;
            agent.family = None;
            assert_eq!(agent, expected, "{card}");
        }
    }

    #[test]
    fn a_card_with_only_an_organisation_is_named_after_it() {
        let agent = Agent::read(
            "BEGIN:VCARD\nFN:\nORG:Harbour\\, Dock and Quay Museum;Learning\nEND:VCARD",
        );
        assert_eq!(
            (agent.label(), agent.is_organisation),
            ("Harbour, Dock and Quay Museum, Learning", true)
        );
    }

    #[test]
    fn a_bare_name_is_the_name() {
        assert_eq!(Agent::read("Amis,\n   Zoë").label(), "Amis, Zoë");
        assert_eq!(
            Agent::read("Project title: Tides").label(),
            "Project title: Tides"
        );
        assert_eq!(
            Agent::read("Zoë <z@example.org>").email.unwrap(),
            "z@example.org"
        );
    }

    #[test]
    fn an_empty_card_has_no_name() {
        assert_eq!(
            Agent::read("BEGIN:VCARD VERSION:3.0 FN: EMAIL;TYPE=INTERNET: ORG: END:VCARD"),
            Agent::default()
        );
    }
}

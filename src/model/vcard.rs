//! People and organisations, from vCards as they are really written. The text itself is always kept.

use encoding_rs::{Encoding, WINDOWS_1252};

use crate::text::words::squeeze;

/// The properties of vCard 2.1, 3.0 and 4.0, and ORGNAME, which one editor writes for ORG.
const PROPERTIES: &[&str] = &[
    "BEGIN",
    "END",
    "VERSION",
    "FN",
    "N",
    "NICKNAME",
    "ORG",
    "ORGNAME",
    "EMAIL",
    "TEL",
    "ADR",
    "LABEL",
    "URL",
    "TITLE",
    "ROLE",
    "NOTE",
    "REV",
    "UID",
    "KIND",
    "BDAY",
    "PHOTO",
    "LOGO",
    "CATEGORIES",
    "PRODID",
    "TZ",
    "GEO",
    "LANG",
    "GENDER",
    "SOURCE",
];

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

struct Property {
    /// In capitals, without its group.
    name: String,
    /// In capitals.
    parameters: String,
    value: String,
}

impl Agent {
    pub(crate) fn read(text: &str) -> Self {
        let properties = properties(text);
        if !properties
            .iter()
            .any(|property| matches!(property.name.as_str(), "BEGIN" | "FN" | "N" | "ORG"))
        {
            return Self::from_bare_name(text);
        }
        let get = |name: &str, join: fn(Vec<String>) -> String| {
            let values = properties.iter().filter(|property| property.name == name);
            values
                .map(|property| squeeze(&join(components(&property.decoded()))))
                .find(|value| !value.is_empty())
        };
        let whole = |parts: Vec<String>| parts.join(";");
        let units = |parts: Vec<String>| {
            parts
                .into_iter()
                .filter(|part| !part.is_empty())
                .collect::<Vec<_>>()
                .join(", ")
        };
        let organisation = get("ORG", units).or_else(|| get("ORGNAME", units));
        let person = get("FN", whole)
            .or_else(|| get("N", spoken_order))
            .or_else(|| get("", spoken_order));
        let is_organisation = match get("KIND", whole) {
            Some(kind) => kind.eq_ignore_ascii_case("org") || kind.eq_ignore_ascii_case("group"),
            None => organisation.is_some() && (person.is_none() || person == organisation),
        };
        let email = get("EMAIL", whole).map(|email| email.trim_start_matches("mailto:").to_owned());
        let (family, given) = (
            get("N", |parts| part(parts, 0)),
            get("N", |parts| part(parts, 1)),
        );
        Self {
            name: person.or_else(|| organisation.clone()),
            given,
            family,
            organisation,
            email,
            is_organisation,
        }
    }

    pub(crate) fn named(name: &str, is_organisation: bool) -> Self {
        let name = Some(squeeze(name));
        Self {
            organisation: name.clone().filter(|_| is_organisation),
            name,
            is_organisation,
            ..Self::default()
        }
    }

    /// As vCard 3.0. A name is not taken apart unless its parts are known.
    pub(crate) fn to_vcard(&self) -> String {
        let escaped = |text: &Option<String>| {
            squeeze(text.as_deref().unwrap_or(""))
                .replace('\\', "\\\\")
                .replace(';', "\\;")
                .replace(',', "\\,")
        };
        let line = |name: &str, text: &Option<String>| {
            if text.is_some() {
                format!("{name}:{}\n", escaped(text))
            } else {
                String::new()
            }
        };
        let rest = [
            line("FN", &self.name),
            line("ORG", &self.organisation),
            line("EMAIL", &self.email),
        ]
        .concat();
        format!(
            "BEGIN:VCARD\nVERSION:3.0\nN:{};{};;;\n{rest}END:VCARD",
            escaped(&self.family),
            escaped(&self.given)
        )
    }

    /// `Ada Byron`, or `Ada Byron <ada@example.org>`.
    pub(crate) fn from_bare_name(text: &str) -> Self {
        let address = text
            .strip_suffix('>')
            .and_then(|text| text.rsplit_once('<'))
            .filter(|(_, at)| at.contains('@'));
        let name = squeeze(address.map_or(text, |(name, _)| name));
        Self {
            name: Some(name).filter(|name| !name.is_empty()),
            email: address.map(|(_, at)| at.into()),
            ..Self::default()
        }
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
    let is_part = |part: &str| {
        !part.is_empty()
            && !part.contains(|c: char| c.is_whitespace() || c.is_control() || "@<>".contains(c))
    };
    text.split_once('@').is_some_and(|(user, host)| {
        is_part(user) && host.contains('.') && host.split('.').all(is_part)
    })
}

/// Whether `text` is meant as a vCard, however badly written.
pub(crate) fn is_card(text: &str) -> bool {
    let start: String = text
        .chars()
        .filter(|character| *character != ' ')
        .take(11)
        .collect();
    start.eq_ignore_ascii_case("BEGIN:VCARD")
}

/// A card with another name, and all else as it was. A card with no FN line of its own is written anew.
pub(crate) fn with_name(card: &str, name: &str) -> String {
    let old = Agent::read(card);
    let organisation = if old.is_organisation {
        Some(name.to_owned())
    } else {
        old.organisation.clone()
    };
    let is_still_right = |part: &String| name.contains(part.as_str());
    let (given, family) = (
        old.given.clone().filter(is_still_right),
        old.family.clone().filter(is_still_right),
    );
    let fresh = Agent {
        name: Some(name.to_owned()),
        organisation,
        given,
        family,
        ..old.clone()
    }
    .to_vcard();
    let line_for = |line: &str| {
        let property = line
            .trim_start()
            .split([':', ';'])
            .next()?
            .to_ascii_uppercase();
        let is_name =
            property == "FN" || property == "N" || (property == "ORG" && old.is_organisation);
        fresh
            .lines()
            .find(|fresh| is_name && fresh.starts_with(&format!("{property}:")))
    };
    let renamed = card
        .lines()
        .map(|line| line_for(line).unwrap_or(line))
        .collect::<Vec<_>>()
        .join("\n");
    if Agent::read(&renamed).label() == name {
        renamed
    } else {
        fresh
    }
}

/// A card that a strict reader would take, with every property of `text`. None if it names nobody.
pub(crate) fn repaired(text: &str) -> Option<String> {
    let agent = Agent::read(text);
    agent.name.as_ref()?;
    let (fresh, mut own) = (
        agent.to_vcard(),
        if is_card(text) || text.contains("FN:") {
            properties(text)
        } else {
            Vec::new()
        },
    );
    own.retain(|property| {
        !property.value.trim().is_empty() && !matches!(property.name.as_str(), "" | "BEGIN" | "END")
    });
    let version = own
        .iter()
        .position(|property| property.name == "VERSION")
        .map(|at| own.remove(at).value);
    let is_lacking = |line: &&str| {
        ["N", "FN", "ORG", "EMAIL"].iter().any(|name| {
            head(line).is_some_and(|(own, ..)| own == *name)
                && own.iter().all(|property| property.name != *name)
        })
    };
    let lines = own.iter().map(
        |Property {
             name,
             parameters,
             value,
         }| {
            format!(
                "{name}{}{parameters}:{}\n",
                if parameters.is_empty() { "" } else { ";" },
                value.trim()
            )
        },
    );
    let lines: String = fresh
        .lines()
        .filter(is_lacking)
        .map(|line| format!("{line}\n"))
        .chain(lines)
        .collect();
    let card = format!(
        "BEGIN:VCARD\nVERSION:{}\n{lines}END:VCARD",
        version.as_deref().map_or("3.0", str::trim)
    );
    (fault(&card).is_none() && Agent::read(&card).label() == agent.label()).then_some(card)
}

/// Why a strict reader would refuse `text`, as in "it has no FN".
pub(crate) fn fault(text: &str) -> Option<&'static str> {
    let line = |name: &str| {
        let rests = text
            .lines()
            .filter_map(|line| line.split_at_checked(name.len()))
            .filter(|(start, _)| start.eq_ignore_ascii_case(name));
        rests
            .map(|(_, rest)| rest)
            .find(|rest| rest.starts_with([':', ';']))
    };
    let version = line("VERSION").map(|rest| rest[1..].trim());
    let faults = [
        (!is_card(text), "is only a name"),
        (!text.contains('\n'), "is all on one line"),
        (line("END").is_none(), "has indented lines, or no END:VCARD"),
        (version.is_none(), "has no VERSION"),
        (
            version != Some("2.1") && line("FN").is_none(),
            "has no FN, which is the full name",
        ),
        (
            version != Some("4.0") && line("N").is_none(),
            "has no N, which is the name in parts",
        ),
    ];
    faults
        .into_iter()
        .find(|(is_so, _)| *is_so)
        .map(|(_, fault)| fault)
}

fn part(parts: Vec<String>, position: usize) -> String {
    parts.into_iter().nth(position).unwrap_or_default()
}

/// N is family; given; additional; prefix; suffix.
fn spoken_order(parts: Vec<String>) -> String {
    [3, 1, 2, 0, 4]
        .iter()
        .filter_map(|at| parts.get(*at))
        .cloned()
        .collect::<Vec<_>>()
        .join(" ")
}

fn properties(text: &str) -> Vec<Property> {
    if text.contains(['\n', '\r']) {
        unfold(text)
    } else if text.contains("\\n") {
        unfold(&text.replace("\\r", "").replace("\\n", "\n"))
    } else {
        unfold(&break_lines(text))
    }
}

/// Puts each property of a one-line card on a line of its own.
fn break_lines(text: &str) -> String {
    let (mut lines, mut at) = (String::new(), 0);
    while let Some(character) = text[at..].chars().next() {
        let follows_space = lines.is_empty() || lines.ends_with(char::is_whitespace);
        // Run together, only capitals mark a property; and a lone N could end a name in capitals.
        let starts = |name: &str| {
            let may_be_n =
                lines.ends_with("VCARD") || lines.ends_with(|c: char| c.is_ascii_digit());
            follows_space
                || (name.bytes().all(|byte| byte.is_ascii_uppercase()) && (name != "N" || may_be_n))
        };
        let length = match head(&text[at..]).filter(|(name, _, _)| is_known(name) && starts(name)) {
            Some((_, _, value)) => {
                lines.push('\n');
                text.len() - at - value.len()
            }
            None => character.len_utf8(),
        };
        lines += &text[at..at + length];
        at += length;
    }
    lines
}

fn is_known(name: &str) -> bool {
    PROPERTIES
        .iter()
        .any(|known| known.eq_ignore_ascii_case(name))
}

/// The name without its group, the parameters and the rest, if `line` starts like a property.
fn head(line: &str) -> Option<(&str, &str, &str)> {
    const LONGEST: usize = 200;
    let colon = line.bytes().take(LONGEST).position(|byte| byte == b':')?;
    let (name, parameters) = line[..colon]
        .trim_end()
        .split_once(';')
        .unwrap_or((line[..colon].trim_end(), ""));
    let is_token = |text: &str, others: &str| {
        text.chars()
            .all(|c| c.is_ascii_alphanumeric() || others.contains(c))
    };
    let name = name
        .split_once('.')
        .filter(|(group, _)| is_token(group, "-"))
        .map_or(name, |(_, name)| name);
    let is_head = !name.is_empty() && is_token(name, "-") && is_token(parameters, "-=,;\"/._");
    is_head.then_some((name, parameters, &line[colon + 1..]))
}

/// Indentation hides real folding, so a line continues the last one only if it does not start a property.
fn unfold(text: &str) -> Vec<Property> {
    let mut properties: Vec<Property> = Vec::new();
    let (mut indent, mut folds_within_words) = (0, true);
    for line in text
        .split(['\n', '\r'])
        .filter(|line| !line.trim().is_empty())
    {
        let content = line.trim_start();
        let depth = line.len() - content.len();
        let start = head(content).filter(|(name, _, _)| is_known(name) || depth <= indent);
        match (start, properties.last_mut()) {
            (_, Some(last))
                if last.is_quoted_printable() && last.value.ends_with('=') && !is_end(content) =>
            {
                last.value.pop();
                last.value += content;
            }
            (Some((name, parameters, value)), _) => {
                indent = depth;
                let (name, parameters) =
                    (name.to_ascii_uppercase(), parameters.to_ascii_uppercase());
                folds_within_words &= !(name == "VERSION" && value.trim() == "2.1");
                properties.push(Property {
                    name,
                    parameters,
                    value: value.to_owned(),
                });
            }
            (None, Some(last)) if last.name != "BEGIN" => {
                last.value += if depth == indent + 1 && folds_within_words {
                    ""
                } else {
                    " "
                };
                last.value += content;
            }
            (None, _) => properties.push(Property {
                name: String::new(),
                parameters: String::new(),
                value: content.into(),
            }),
        }
    }
    properties
}

fn is_end(line: &str) -> bool {
    head(line).is_some_and(|(name, _, _)| name.eq_ignore_ascii_case("END"))
}

impl Property {
    fn is_quoted_printable(&self) -> bool {
        self.parameters.contains("QUOTED-PRINTABLE")
    }

    fn decoded(&self) -> String {
        if !self.is_quoted_printable() {
            return self.value.clone();
        }
        // The two escapes differ only in their sign.
        let escaped = self
            .value
            .trim_end_matches('=')
            .replace('%', "%25")
            .replace('=', "%");
        let bytes: Vec<u8> = percent_encoding::percent_decode_str(&escaped).collect();
        let charset = self
            .parameters
            .split(';')
            .find_map(|parameter| parameter.strip_prefix("CHARSET="));
        let encoding = charset
            .and_then(|label| Encoding::for_label(label.as_bytes()))
            .unwrap_or(WINDOWS_1252);
        String::from_utf8(bytes)
            .unwrap_or_else(|error| encoding.decode(error.as_bytes()).0.into_owned())
    }
}

/// The parts between semicolons, with escapes undone.
fn components(value: &str) -> Vec<String> {
    let (mut parts, mut part) = (Vec::new(), String::new());
    let mut characters = value.chars();
    while let Some(character) = characters.next() {
        match character {
            // Doubly escaped text holds entities, whose semicolons separate nothing.
            ';' if !["&amp", "&apos", "&quot", "&#39"]
                .iter()
                .any(|entity| part.ends_with(entity)) =>
            {
                parts.push(std::mem::take(&mut part))
            }
            '\\' => part.extend(
                characters
                    .next()
                    .map(|next| if matches!(next, 'n' | 'N') { ' ' } else { next }),
            ),
            _ => part.push(character),
        }
    }
    parts.push(part);
    parts.iter().map(|part| part.trim().to_owned()).collect()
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
            "BEGIN:VCARD\r\nVERSION:3.0\r\nFN:Zoë Amis\r\nORG:Fell College\r\nEMAIL;TYPE=work:z@example.org\r\nEND:VCARD",
            "BEGIN:VCARD\nVERSION:4.0\nFN:Zoë Am\n is\nORG:Fell\n  College\nEMAIL:z@exam\n\tple.org\nEND:VCARD",
            "BEGIN:VCARD\nVERSION:2.1\nFN:Zoë\n Amis\nORG:Fell College;\nEMAIL;INTERNET:z@example.org\nEND:VCARD",
            "begin: vCard\n    fn: Zoë Am\n     is\n\n    org: Fell College\n    email: z@example.org\n  end: vCard",
            "BEGIN:VCARD VERSION:3.0 N:Amis;Zoë;;; ORG:Fell College EMAIL:z@example.org END:VCARD",
            "BEGIN:VCARDFN:Zoë AmisORG:Fell CollegeEMAIL;INTERNET:z@example.orgEND:VCARD",
            "BEGIN:vcard\\nFN:Zoë Amis\\nORG:Fell College\\nEMAIL:z@example.org\\nEND:vcard",
            "BEGIN:VCARD\nFN;CHARSET=UTF-8;ENCODING=QUOTED-PRINTABLE:Zo=C3=\n=AB Amis\nORG:Fell College\nEMAIL:z@example.org\nEND:VCARD",
            "BEGIN:VCARD\nN;QUOTED-PRINTABLE;CHARSET=ISO-8859-1:Amis;Zo=EB\nA.ORG:Fell College\nitem1.EMAIL:z@example.org\nEND:VCARD",
            "BEGIN:VCARD\nAmis;Zoë\nORG:Fell College\nEMAIL:mailto:z@example.org\nEND:VCARD",
        ] {
            assert_eq!(
                Agent {
                    given: None,
                    family: None,
                    ..Agent::read(card)
                },
                expected,
                "{card}"
            );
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

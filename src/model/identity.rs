//! What makes two records descriptions of the same resource.

use super::{Element, Record};
use crate::text::words;

/// Titles and locations beyond this many are not compared, so that the work for one record is bounded.
const COMPARED: usize = 4;

/// The parts of a record that say which resource it describes, in comparable form.
#[derive(Clone, Debug, Default)]
pub(crate) struct Identity {
    /// 3.1
    pub(crate) record_identifiers: Vec<Identifier>,
    /// 1.1
    pub(crate) identifiers: Vec<Identifier>,
    pub(crate) titles: Vec<String>,
    pub(crate) locations: Vec<String>,
}

#[derive(Clone, Debug)]
pub(crate) struct Identifier {
    /// As written, for messages.
    pub(crate) entry: String,
    /// The same for every spelling of one identifier.
    pub(crate) key: String,
    /// Whether it means the same everywhere: a URI, DOI, Handle, ISBN or UUID.
    pub(crate) is_global: bool,
}

impl Identity {
    pub(crate) fn of(record: &Record) -> Self {
        let texts = |element: Element| {
            record
                .root
                .values_of(element)
                .take(COMPARED)
                .map(|value| value.text.as_str())
        };
        Self {
            record_identifiers: identifiers(record, Element::RECORD_IDENTIFIER),
            identifiers: identifiers(record, Element::IDENTIFIER),
            titles: texts(Element::TITLE)
                .map(|title| words::squeeze(title).to_lowercase())
                .collect(),
            locations: texts(Element::LOCATION).map(str::to_owned).collect(),
        }
    }

    /// The identifiers under each element's number, in the order that they are tried.
    pub(crate) fn by_element(&self) -> [(&'static str, &[Identifier]); 2] {
        [
            (
                Element::RECORD_IDENTIFIER.number(),
                &self.record_identifiers,
            ),
            (Element::IDENTIFIER.number(), &self.identifiers),
        ]
    }

    pub(crate) fn has_identifier(&self) -> bool {
        !self.identifiers.is_empty() || !self.record_identifiers.is_empty()
    }

    pub(crate) fn shares_title(&self, other: &Self) -> bool {
        self.titles.iter().any(|title| other.titles.contains(title))
    }

    pub(crate) fn shares_location(&self, other: &Self) -> bool {
        self.locations
            .iter()
            .any(|location| other.locations.contains(location))
    }

    /// Whether both have a title and a location, and both differ: then no identifier makes them one resource.
    pub(crate) fn contradicts(&self, other: &Self) -> bool {
        let is_described =
            |identity: &Self| !identity.titles.is_empty() && !identity.locations.is_empty();
        is_described(self)
            && is_described(other)
            && !self.shares_title(other)
            && !self.shares_location(other)
    }
}

fn identifiers(record: &Record, element: Element) -> Vec<Identifier> {
    let &[catalog, entry] = element.children() else {
        return Vec::new();
    };
    let nodes = record.root.find(element).into_iter();
    nodes
        .filter_map(|node| {
            Some(Identifier::new(
                node.first_text(catalog).unwrap_or(""),
                node.first_text(entry)?,
            ))
        })
        .collect()
}

impl Identifier {
    pub(crate) fn new(catalog: &str, entry: &str) -> Self {
        let catalog = words::key(catalog);
        let global = global_key(&catalog, entry);
        Self {
            entry: entry.to_owned(),
            is_global: global.is_some(),
            key: global.unwrap_or_else(|| format!("{catalog} {entry}")),
        }
    }
}

fn global_key(catalog: &str, entry: &str) -> Option<String> {
    let lower = entry.to_lowercase();
    let without = |prefixes: &[&str]| {
        prefixes.iter().fold(lower.as_str(), |text, prefix| {
            text.strip_prefix(prefix).unwrap_or(text)
        })
    };

    let doi = without(&["https://", "http://", "dx.", "doi.org/", "doi:"]);
    if doi.starts_with("10.")
        && doi
            .split_once('/')
            .is_some_and(|(prefix, _)| prefix.len() >= 7 && is_numeric(prefix))
    {
        return Some(format!("doi:{doi}"));
    }
    let handle = without(&["https://", "http://", "hdl.handle.net/", "hdl:"]);
    let says_handle = catalog.starts_with("handle") || catalog == "hdl" || lower.contains("hdl");
    if says_handle
        && handle
            .split_once('/')
            .is_some_and(|(prefix, _)| is_numeric(prefix))
    {
        return Some(format!("hdl:{handle}"));
    }
    let uuid = without(&["urn:", "uuid:", "{"]).trim_end_matches('}');
    if is_uuid(uuid) {
        return Some(format!("urn:uuid:{uuid}"));
    }
    let isbn = || without(&["urn:", "isbn", ":"]).replace(['-', ' '], "");
    if (catalog.starts_with("isbn") || lower.contains("isbn") || lower.starts_with("97"))
        && is_isbn(&isbn())
    {
        return Some(format!("urn:isbn:{}", isbn()));
    }
    is_uri(entry).then(|| entry.to_owned())
}

fn is_numeric(text: &str) -> bool {
    !text.is_empty()
        && text
            .bytes()
            .all(|byte| byte.is_ascii_digit() || byte == b'.')
}

/// The nil UUID is a placeholder.
fn is_uuid(text: &str) -> bool {
    text.split('-').map(str::len).eq([8, 4, 4, 4, 12])
        && text
            .bytes()
            .all(|byte| byte.is_ascii_hexdigit() || byte == b'-')
        && text.contains(|c| c != '0' && c != '-')
}

fn is_isbn(text: &str) -> bool {
    matches!(text.len(), 10 | 13)
        && is_numeric(text.strip_suffix('x').unwrap_or(text))
        && text.contains(|c| c != '0')
}

/// Whether `text` is an absolute URI.
pub(crate) fn is_uri(text: &str) -> bool {
    text.split_once(':').is_some_and(|(scheme, rest)| {
        scheme.len() > 1
            && scheme.starts_with(|c: char| c.is_ascii_alphabetic())
            && scheme
                .bytes()
                .all(|byte| byte.is_ascii_alphanumeric() || b"+-.".contains(&byte))
            && rest.contains(char::is_alphanumeric)
            && !rest.contains(|c: char| c.is_whitespace() || "<>\"\\".contains(c))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spellings_of_a_global_identifier_have_one_key() {
        for (one, other) in [
            (
                ("DOI", "10.1234/ABC"),
                ("URI", "https://doi.org/10.1234/abc"),
            ),
            (("ISBN", "0-14-044913-X"), ("URI", "urn:isbn:014044913x")),
            (("Handle", "2003/17"), ("", "http://hdl.handle.net/2003/17")),
            (
                ("GUID", "{6F1E0C2A-1111-4222-8333-444455556666}"),
                ("", "urn:uuid:6f1e0c2a-1111-4222-8333-444455556666"),
            ),
            (
                ("URL", "https://example.org/a"),
                ("URI", "https://example.org/a"),
            ),
        ] {
            let (one, other) = (
                Identifier::new(one.0, one.1),
                Identifier::new(other.0, other.1),
            );
            assert!(one.is_global && one.key == other.key, "{one:?} {other:?}");
        }
    }

    #[test]
    fn placeholders_are_not_global_whatever_their_catalogue_says() {
        for (catalog, entry) in [
            ("URI", "1"),
            ("ISBN", "TBD"),
            ("URI", "http://"),
            ("", "00000000-0000-0000-0000-000000000000"),
        ] {
            assert!(!Identifier::new(catalog, entry).is_global, "{entry}");
        }
    }
}

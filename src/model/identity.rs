//! What makes two records descriptions of the same resource.

use super::{Element, Record};
use crate::text::words;

/// Titles and locations beyond this many are not compared, so that the work for one record is
/// bounded.
const COMPARED: usize = 4;

/// The parts of a record that say which resource it describes, in comparable form.
#[derive(Clone, Debug, Default)]
pub(crate) struct Identity {
    /// The identifiers of the record itself (3.1).
    pub(crate) record_identifiers: Vec<Identifier>,
    /// The identifiers of the resource (1.1).
    pub(crate) identifiers: Vec<Identifier>,
    pub(crate) titles: Vec<String>,
    pub(crate) locations: Vec<String>,
}

/// An identifier in a form that can be compared.
#[derive(Clone, Debug)]
pub(crate) struct Identifier {
    /// The entry as it was written, for messages.
    pub(crate) entry: String,
    /// This is the same for every spelling of one identifier.
    pub(crate) key: String,
    /// Whether it means the same everywhere: a URI, DOI, Handle, ISBN or UUID.
    pub(crate) is_global: bool,
}

impl Identity {
    pub(crate) fn of(record: &Record) -> Self {
        let texts = |element: Element| {
            let values = record.root.values_of(element).take(COMPARED);
            values.map(|value| value.text.as_str())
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

    /// Whether both have a DOI, and have none in common.
    pub(crate) fn has_other_doi(&self, other: &Self) -> bool {
        let own: Vec<&str> = self.dois().collect();
        let mut others = other.dois().peekable();
        !own.is_empty() && others.peek().is_some() && others.all(|doi| !own.contains(&doi))
    }

    fn dois(&self) -> impl Iterator<Item = &str> {
        let keys = self.identifiers.iter().map(|one| one.key.as_str());
        keys.filter(|key| key.starts_with("doi:"))
    }

    /// Whether each has a title and a location, and they share neither. No identifier then makes
    /// them one resource.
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

    let mut identifiers = Vec::new();
    for node in record.root.find(element) {
        if let Some(entry) = node.first_text(entry) {
            let catalog = node.first_text(catalog).unwrap_or("");
            identifiers.push(Identifier::new(catalog, entry));
        }
    }
    identifiers
}

impl Identifier {
    /// Whether it is global, and is not that of a book or serial, which all of its parts carry.
    pub(crate) fn names_one_resource(&self) -> bool {
        let is_in = |scheme: &str| {
            let start = self.key.get(..scheme.len());
            start.is_some_and(|start| start.eq_ignore_ascii_case(scheme))
        };
        self.is_global && !["urn:isbn:", "urn:issn:", "issn:"].into_iter().any(is_in)
    }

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

/// Catalogues store fingerprints of these keys, so they must not change.
fn global_key(catalog: &str, entry: &str) -> Option<String> {
    let lower = entry.to_lowercase();

    doi_key(&lower)
        .or_else(|| handle_key(catalog, &lower))
        .or_else(|| uuid_key(&lower))
        .or_else(|| isbn_key(catalog, &lower))
        .or_else(|| is_uri(entry).then(|| entry.to_owned()))
}

fn doi_key(entry: &str) -> Option<String> {
    let doi = without(entry, &["https://", "http://", "dx.", "doi.org/", "doi:"]);
    let (prefix, _) = doi.split_once('/')?;

    let is_doi = prefix.starts_with("10.") && prefix.len() >= 7 && is_numeric(prefix);
    is_doi.then(|| format!("doi:{doi}"))
}

fn handle_key(catalog: &str, entry: &str) -> Option<String> {
    let handle = without(entry, &["https://", "http://", "hdl.handle.net/", "hdl:"]);
    let (prefix, _) = handle.split_once('/')?;

    let says_so = catalog.starts_with("handle") || catalog == "hdl" || entry.contains("hdl");
    (says_so && is_numeric(prefix)).then(|| format!("hdl:{handle}"))
}

fn uuid_key(entry: &str) -> Option<String> {
    let uuid = without(entry, &["urn:", "uuid:", "{"]).trim_end_matches('}');
    is_uuid(uuid).then(|| format!("urn:uuid:{uuid}"))
}

fn isbn_key(catalog: &str, entry: &str) -> Option<String> {
    let may_be_one =
        catalog.starts_with("isbn") || entry.contains("isbn") || entry.starts_with("97");
    if !may_be_one {
        return None;
    }

    let isbn = without(entry, &["urn:", "isbn", ":"]).replace(['-', ' '], "");
    is_isbn(&isbn).then(|| format!("urn:isbn:{isbn}"))
}

/// `text` without whichever of the `prefixes` it starts with, taken in their order.
fn without<'a>(mut text: &'a str, prefixes: &[&str]) -> &'a str {
    for prefix in prefixes {
        text = text.strip_prefix(prefix).unwrap_or(text);
    }
    text
}

fn is_numeric(text: &str) -> bool {
    !text.is_empty() && text.chars().all(|c| c.is_ascii_digit() || c == '.')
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
    let Some((scheme, rest)) = text.split_once(':') else {
        return false;
    };

    let is_in_scheme = |c: char| c.is_ascii_alphanumeric() || "+-.".contains(c);
    let is_scheme = scheme.len() > 1
        && scheme.starts_with(|c: char| c.is_ascii_alphabetic())
        && scheme.chars().all(is_in_scheme);

    let is_forbidden = |c: char| c.is_whitespace() || "<>\"\\".contains(c);
    is_scheme && rest.contains(char::is_alphanumeric) && !rest.contains(is_forbidden)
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
            let one = Identifier::new(one.0, one.1);
            let other = Identifier::new(other.0, other.1);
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

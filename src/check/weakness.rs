//! Content that breaks no rule, and yet helps nobody.

use foldhash::{HashMap, HashSet};
use xxhash_rust::xxh3::xxh3_64;

use super::markup;
use crate::error::{Error, Result};
use crate::model::identity::Identifier;
use crate::model::{Datatype, Element, Node, Record, RecordId, Shape, age, date, unconfirmed};
use crate::text::{phrase, words};
use crate::vocabulary::built_in_named;

/// This many records with one description are too many.
const MANY: u32 = 5;
const OLDEST_AGE: f64 = 120.0;
/// This upper age is a common way of saying "and older".
const NO_UPPER_AGE: f64 = 999.0;
/// Identifiers that start like this can be looked up elsewhere.
const RESOLVABLE: [&str; 5] = ["http", "ftp", "doi:", "hdl:", "urn:isbn:"];
/// The earliest day that a resource can be from, as `YYYYMMDD`.
const EARLIEST_DATE: f64 = 1000.0 * 10_000.0;
/// Titles that stand in for a real one, folded and without any number at the end.
const PLACEHOLDERS: [&str; 24] = [
    "",
    "untitled",
    "no title",
    "title",
    "new title",
    "test",
    "testing",
    "teste",
    "tbd",
    "tbc",
    "todo",
    "n a",
    "none",
    "null",
    "unknown",
    "xxx",
    "default",
    "new resource",
    "untitled document",
    "document",
    "sans titre",
    "sin titulo",
    "titulo",
    "ohne titel",
];

/// A way in which a record can be of little use, whatever its profile.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Weakness {
    PlaceholderTitle,
    FileNameTitle,
    RepeatedTitle,
    SharedDescription,
    ImpossibleAge,
    ImpossibleDate,
    DanglingRelation,
    BrokenLink,
    Html,
    Encoding,
    Unconfirmed,
}

/// What the rest of the catalogue says about any one record.
pub(crate) struct CatalogueFacts {
    /// The use of each description, by its hash.
    descriptions: HashMap<u64, Usage>,
    /// The hash of each identifier.
    identifiers: HashSet<u64>,
    broken_links: HashSet<String>,
    /// Today's date, as `YYYYMMDD`.
    today: f64,
}

/// How many records have one description.
struct Usage {
    records: u32,
    /// The record that was counted last.
    last: RecordId,
}

impl Weakness {
    pub(crate) const ALL: [Self; 11] = [
        Self::PlaceholderTitle,
        Self::FileNameTitle,
        Self::RepeatedTitle,
        Self::SharedDescription,
        Self::ImpossibleAge,
        Self::ImpossibleDate,
        Self::DanglingRelation,
        Self::BrokenLink,
        Self::Html,
        Self::Encoding,
        Self::Unconfirmed,
    ];

    pub(crate) fn named(name: &str) -> Result<Self> {
        let is_meant = |weakness: &Self| words::is_same(weakness.name(), name);
        Self::ALL.into_iter().find(is_meant).ok_or_else(|| {
            let name = phrase::quoted(name);
            let known = phrase::list(Self::ALL.map(Self::name), "or");
            Error::Request(format!("there is no weakness {name}. Write {known}"))
        })
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::PlaceholderTitle => "placeholder-title",
            Self::FileNameTitle => "file-name-title",
            Self::RepeatedTitle => "repeated-title",
            Self::SharedDescription => "shared-description",
            Self::ImpossibleAge => "impossible-age",
            Self::ImpossibleDate => "impossible-date",
            Self::DanglingRelation => "dangling-relation",
            Self::BrokenLink => "broken-link",
            Self::Html => "html",
            Self::Encoding => "encoding",
            Self::Unconfirmed => "unconfirmed",
        }
    }

    pub(crate) fn problem(self) -> &'static str {
        match self {
            Self::PlaceholderTitle => "The title is a placeholder",
            Self::FileNameTitle => "The title is a file's name",
            Self::RepeatedTitle => "The description only repeats the title",
            Self::SharedDescription => "Many records share the description",
            Self::ImpossibleAge => "The age range is impossible",
            Self::ImpossibleDate => "A date is impossible",
            Self::DanglingRelation => "A relation points nowhere",
            Self::BrokenLink => "The link has failed more than once",
            Self::Html => "Plain text has HTML in it",
            Self::Encoding => "Text is doubly encoded",
            Self::Unconfirmed => "Nobody has accepted a suggested class",
        }
    }

    /// Whether there is a repair of the same name.
    pub(crate) fn is_repairable(self) -> bool {
        matches!(self, Self::Html | Self::Encoding)
    }

    pub(crate) fn is_in(self, record: &Record, facts: &CatalogueFacts) -> bool {
        let root = &record.root;
        let texts = |element: Element| root.values_of(element).map(|value| value.text.as_str());

        match self {
            Self::PlaceholderTitle => texts(Element::TITLE).any(is_placeholder),
            Self::FileNameTitle => texts(Element::TITLE).any(is_file_name),
            Self::RepeatedTitle => texts(Element::TITLE)
                .any(|title| texts(Element::DESCRIPTION).any(|text| repeats(text, title))),
            Self::SharedDescription => {
                texts(Element::DESCRIPTION).any(|text| facts.is_shared(text))
            }
            Self::ImpossibleAge => texts(Element::AGE).any(is_impossible_age),
            Self::ImpossibleDate => any_value(root, &|element, text| {
                element.datatype() == Datatype::DateTime && facts.is_impossible_date(text)
            }),
            Self::DanglingRelation => root
                .children_of(Element::RELATION)
                .any(|relation| !facts.has_target(relation)),
            Self::BrokenLink => {
                texts(Element::LOCATION).any(|location| facts.broken_links.contains(location))
            }
            Self::Html => any_value(root, &|element, text| {
                element.shape() == Shape::Strings && is_change(text, markup::without_html(text))
            }),
            Self::Encoding => any_value(root, &|element, text| {
                is_change(text, markup::decoded(element, text))
            }),
            Self::Unconfirmed => unconfirmed::is_in(record),
        }
    }
}

impl CatalogueFacts {
    pub(crate) fn new() -> Self {
        let today = date::span(&date::today()).map_or(f64::MAX, |span| span.high);
        Self {
            descriptions: HashMap::default(),
            identifiers: HashSet::default(),
            broken_links: HashSet::default(),
            today,
        }
    }

    /// The descriptions of one record must be added together, so that it is counted once.
    pub(crate) fn add_description(&mut self, id: RecordId, text: &str) {
        let usage = self.descriptions.entry(hash(text)).or_insert(Usage {
            records: 1,
            last: id,
        });
        if usage.last != id {
            usage.records += 1;
            usage.last = id;
        }
    }

    pub(crate) fn add_identifier(&mut self, _: RecordId, entry: &str) {
        self.identifiers.insert(hash(entry));
    }

    pub(crate) fn add_broken_link(&mut self, _: RecordId, url: &str) {
        self.broken_links.insert(url.to_owned());
    }

    fn is_shared(&self, description: &str) -> bool {
        let usage = self.descriptions.get(&hash(description));
        usage.is_some_and(|usage| usage.records >= MANY)
    }

    /// Words such as "Spring term" are no date, but not an impossible one.
    fn is_impossible_date(&self, text: &str) -> bool {
        if let Some(span) = date::span(text) {
            return span.low > self.today || span.high < EARLIEST_DATE;
        }

        let has_three_parts = text.split(['-', '/', '.']).count() == 3;
        has_three_parts && text.bytes().take(8).all(|byte| !byte.is_ascii_alphabetic())
    }

    /// A target is a record here, or something that can be looked up elsewhere. Failing any
    /// identifier, a description will do.
    fn has_target(&self, relation: &Node) -> bool {
        let entries: Vec<_> = match Element::RELATED.main() {
            Some(entry) => relation.values_of(entry).collect(),
            None => Vec::new(),
        };
        if entries.is_empty() {
            return relation.first_text(Element::RELATED_DESCRIPTION).is_some();
        }

        entries
            .iter()
            .any(|entry| self.leads_somewhere(&entry.text))
    }

    fn leads_somewhere(&self, entry: &str) -> bool {
        let key = Identifier::new("", entry).key;
        self.identifiers.contains(&hash(entry))
            || RESOLVABLE.iter().any(|start| key.starts_with(start))
    }
}

fn hash(text: &str) -> u64 {
    xxh3_64(text.as_bytes())
}

/// Whether any value at or below a node is weak.
fn any_value(node: &Node, is_weak: &dyn Fn(Element, &str) -> bool) -> bool {
    let mut values = node.values.iter();
    values.any(|value| is_weak(node.element, &value.text))
        || node.children.iter().any(|child| any_value(child, is_weak))
}

/// Whether a repair would leave something other than `text`.
fn is_change(text: &str, mended: Option<String>) -> bool {
    mended.is_some_and(|mended| !mended.is_empty() && mended != text)
}

/// A long description is not worth folding to compare it with a title.
fn repeats(description: &str, title: &str) -> bool {
    description.len() < title.len() * 2 + 10 && words::is_same(title, description)
}

fn is_placeholder(title: &str) -> bool {
    let folded = words::fold(title);
    let stem = folded.trim_end_matches(|c: char| c.is_ascii_digit() || c == ' ');

    // A title of digits alone may be "1984".
    let is_a_number = stem.is_empty() && !folded.is_empty();
    (PLACEHOLDERS.contains(&stem) && !is_a_number) || folded.starts_with("lorem ipsum")
}

/// "Node.js" is no file.
fn is_file_name(title: &str) -> bool {
    let Some((stem, ending)) = title.rsplit_once('.') else {
        return false;
    };

    !stem.is_empty()
        && ending.len() <= 4
        && !ending.contains(' ')
        && !ending.eq_ignore_ascii_case("js")
        && built_in_named("media-types").term(ending).is_some()
}

fn is_impossible_age(text: &str) -> bool {
    if let Some((low, high)) = text.split_once('-')
        && let Ok(low) = low.trim().parse::<f64>()
        && let Ok(high) = high.trim().parse::<f64>()
    {
        return low > high || low > OLDEST_AGE || (high > OLDEST_AGE && high != NO_UPPER_AGE);
    }

    let lowest = text.parse().ok().or(age::span(text).map(|span| span.low));
    lowest.is_some_and(|age| age > OLDEST_AGE)
}

//! Content that breaks no rule, and yet helps nobody.

use foldhash::{HashMap, HashSet};
use xxhash_rust::xxh3::xxh3_64;

use super::markup;
use crate::error::{Error, Result};
use crate::model::identity::Identifier;
use crate::model::{Datatype, Element, Node, Record, RecordId, Shape, age, date};
use crate::text::{phrase, words};
use crate::vocabulary::built_in_named;

/// This many records with one description are too many.
const MANY: u32 = 5;
const OLDEST_AGE: f64 = 120.0;
/// As `YYYYMMDD`.
const EARLIEST_DATE: f64 = 1000.0 * 10_000.0;
/// Folded, and without any number at the end.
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
}

/// What the rest of the catalogue says about any one record.
pub(crate) struct CatalogueFacts {
    /// By hash: how many records have it, and the last of them.
    descriptions: HashMap<u64, (u32, RecordId)>,
    identifiers: HashSet<u64>,
    broken_links: HashSet<String>,
    /// As `YYYYMMDD`.
    today: f64,
}

impl Weakness {
    pub(crate) const ALL: [Self; 10] = [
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
        self.words().0
    }

    pub(crate) fn problem(self) -> &'static str {
        self.words().1
    }

    fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::PlaceholderTitle => ("placeholder-title", "The title is a placeholder"),
            Self::FileNameTitle => ("file-name-title", "The title is a file's name"),
            Self::RepeatedTitle => ("repeated-title", "The description only repeats the title"),
            Self::SharedDescription => ("shared-description", "Many records share the description"),
            Self::ImpossibleAge => ("impossible-age", "The age range is impossible"),
            Self::ImpossibleDate => ("impossible-date", "A date is impossible"),
            Self::DanglingRelation => ("dangling-relation", "A relation points nowhere"),
            Self::BrokenLink => ("broken-link", "The link has failed more than once"),
            Self::Html => ("html", "Plain text has HTML in it"),
            Self::Encoding => ("encoding", "Text is doubly encoded"),
        }
    }

    /// Whether `fix` has a repair of the same name.
    pub(crate) fn is_repairable(self) -> bool {
        matches!(self, Self::Html | Self::Encoding)
    }

    pub(crate) fn is_in(self, record: &Record, around: &CatalogueFacts) -> bool {
        let texts = |element: Element| {
            record
                .root
                .values_of(element)
                .map(|value| value.text.as_str())
        };
        let anywhere = |is_weak: &dyn Fn(Element, &str) -> bool| {
            let mut is_found = false;
            record.root.walk(&mut |node| {
                is_found |= node
                    .values
                    .iter()
                    .any(|value| is_weak(node.element, &value.text))
            });
            is_found
        };
        let is_change = |text: &str, mended: Option<String>| {
            mended.is_some_and(|mended| !mended.is_empty() && mended != text)
        };
        match self {
            Self::PlaceholderTitle => texts(Element::TITLE).any(is_placeholder),
            Self::FileNameTitle => texts(Element::TITLE).any(is_file_name),
            Self::RepeatedTitle => texts(Element::TITLE).any(|title| {
                texts(Element::DESCRIPTION)
                    .any(|text| text.len() < title.len() * 2 + 10 && words::is_same(title, text))
            }),
            Self::SharedDescription => texts(Element::DESCRIPTION).any(|text| {
                around
                    .descriptions
                    .get(&hash(text))
                    .is_some_and(|(count, _)| *count >= MANY)
            }),
            Self::ImpossibleAge => texts(Element::AGE).any(is_impossible_age),
            Self::ImpossibleDate => anywhere(&|element, text| {
                element.datatype() == Datatype::DateTime && around.is_impossible_date(text)
            }),
            Self::DanglingRelation => record
                .root
                .children_of(Element::RELATION)
                .any(|relation| !around.has_target(relation)),
            Self::BrokenLink => {
                texts(Element::LOCATION).any(|location| around.broken_links.contains(location))
            }
            Self::Html => anywhere(&|element, text| {
                element.shape() == Shape::Strings && is_change(text, markup::without_html(text))
            }),
            Self::Encoding => {
                anywhere(&|element, text| is_change(text, markup::decoded(element, text)))
            }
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

    /// Those of one record come together.
    pub(crate) fn add_description(&mut self, id: RecordId, text: &str) {
        let (count, last) = self.descriptions.entry(hash(text)).or_insert((1, id));
        *count += u32::from(std::mem::replace(last, id) != id);
    }

    pub(crate) fn add_identifier(&mut self, _: RecordId, entry: &str) {
        self.identifiers.insert(hash(entry));
    }

    pub(crate) fn add_broken_link(&mut self, _: RecordId, url: &str) {
        self.broken_links.insert(url.to_owned());
    }

    /// Words such as "Spring term" are no date, but not an impossible one.
    fn is_impossible_date(&self, text: &str) -> bool {
        let is_numeric = || {
            text.split(['-', '/', '.']).count() == 3
                && text.bytes().take(8).all(|byte| !byte.is_ascii_alphabetic())
        };
        date::span(text).map_or_else(is_numeric, |span| {
            span.low > self.today || span.high < EARLIEST_DATE
        })
    }

    /// A record here, something that can be looked up elsewhere, or failing any identifier a description.
    fn has_target(&self, relation: &Node) -> bool {
        let leads_somewhere = |entry: &str| {
            let key = Identifier::new("", entry).key;
            self.identifiers.contains(&hash(entry))
                || ["http", "ftp", "doi:", "hdl:", "urn:isbn:"]
                    .iter()
                    .any(|start| key.starts_with(start))
        };
        let mut entries = Element::RELATED
            .main()
            .into_iter()
            .flat_map(|entry| relation.values_of(entry))
            .peekable();
        match entries.peek() {
            Some(_) => entries.any(|entry| leads_somewhere(&entry.text)),
            None => relation.first_text(Element::RELATED_DESCRIPTION).is_some(),
        }
    }
}

fn hash(text: &str) -> u64 {
    xxh3_64(text.as_bytes())
}

/// A title of digits alone may be "1984".
fn is_placeholder(title: &str) -> bool {
    let folded = words::fold(title);
    let stem = folded.trim_end_matches(|c: char| c.is_ascii_digit() || c == ' ');
    (PLACEHOLDERS.contains(&stem) && (folded.is_empty() || !stem.is_empty()))
        || folded.starts_with("lorem ipsum")
}

/// "Node.js" is no file.
fn is_file_name(title: &str) -> bool {
    title.rsplit_once('.').is_some_and(|(stem, ending)| {
        !stem.is_empty()
            && ending.len() <= 4
            && !ending.contains(' ')
            && !ending.eq_ignore_ascii_case("js")
            && built_in_named("media-types").term(ending).is_some()
    })
}

/// 999 is a common way of saying "and older".
fn is_impossible_age(text: &str) -> bool {
    let ends = text.split_once('-').and_then(|(low, high)| {
        Some((
            low.trim().parse::<f64>().ok()?,
            high.trim().parse::<f64>().ok()?,
        ))
    });
    let lowest = ends
        .map(|(low, _)| low)
        .or(text.parse().ok())
        .or(age::span(text).map(|span| span.low));
    ends.is_some_and(|(low, high)| low > high || (high > OLDEST_AGE && high != 999.0))
        || lowest.is_some_and(|age| age > OLDEST_AGE)
}

//! Licences, recognised wherever and however a record states them. The record itself stays as it
//! was written.

mod address;
mod prose;
mod table;

use super::{Element, Record};
use crate::text::words;
use table::{Family, TABLE, VERSION};

/// The elements in which a licence may be stated. LOM-ES has terms for licences in 6.2.
pub(crate) const ELEMENTS: [Element; 3] =
    [Element::LICENCE, Element::RIGHTS, Element::numbered("6.2")];

/// A licence that lomcat knows, as exactly as it was stated.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Licence {
    family: &'static Family,
    version: Option<&'static str>,
    /// The country whose law it was adapted to, as its address has it.
    port: Option<String>,
}

/// One thing that a record gives as its licence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Stated {
    Known(Licence),
    /// A value of the licence field that names no known licence, such as a museum's own terms.
    Other(String),
}

/// What one value of one of the [`ELEMENTS`] says.
#[derive(Clone)]
pub(crate) struct Evidence {
    is_in_licence_field: bool,
    stated: Vec<Stated>,
}

impl Licence {
    /// The licence that `text` is the name or the address of, in any spelling.
    pub(crate) fn named(text: &str) -> Option<Self> {
        prose::whole(text)
    }

    /// The licence of a record, if it states just one and that is a known one.
    pub(crate) fn of(record: &Record) -> Option<Self> {
        match &stated_by(record)[..] {
            [Stated::Known(licence)] => Some(licence.clone()),
            _ => None,
        }
    }

    /// The latest version of each licence that has an address, for someone who is to choose one.
    pub(crate) fn current() -> Vec<Self> {
        let with_address = TABLE
            .licences
            .iter()
            .filter(|family| family.address.is_some());
        let latest = |family: &'static Family| Self {
            version: family.versions.last().map(String::as_str),
            ..Self::of_family(family)
        };
        with_address.map(latest).collect()
    }

    fn of_family(family: &'static Family) -> Self {
        Self {
            family,
            version: None,
            port: None,
        }
    }

    /// The short name, as in `CC BY-SA 4.0`.
    pub(crate) fn name(&self) -> String {
        let port = self.port.as_deref().map(str::to_uppercase);
        let parts = [Some(&*self.family.name), self.version, port.as_deref()];
        parts.into_iter().flatten().collect::<Vec<_>>().join(" ")
    }

    /// The name in full, without a version.
    pub(crate) fn title(&self) -> &'static str {
        &self.family.title
    }

    /// The canonical address. Each version has its own, so `CC BY` alone has none.
    pub(crate) fn address(&self) -> Option<String> {
        let pattern = self.family.address.as_deref()?;
        if self.family.versions.is_empty() {
            return Some(pattern.to_owned());
        }

        let address = pattern.replace(VERSION, self.version?);
        Some(match &self.port {
            Some(port) => format!("{address}{port}/"),
            None => address,
        })
    }

    /// The one spelling that stands for all: the address, or else the short name.
    pub(crate) fn text(&self) -> String {
        self.address().unwrap_or_else(|| self.name())
    }

    /// What it lets a reader do, as a sentence without its full stop.
    pub(crate) fn plain_words(&self) -> &'static str {
        &self.family.permits
    }

    /// Whether this is `other`, or says less of it, as `CC BY` does of `CC BY 4.0`.
    pub(crate) fn covers(&self, other: &Self) -> bool {
        self.family.name == other.family.name
            && (self.version.is_none() || self.version == other.version)
            && (self.port.is_none() || self.port == other.port)
    }
}

impl Stated {
    pub(crate) fn text(&self) -> String {
        match self {
            Self::Known(licence) => licence.text(),
            Self::Other(text) => text.clone(),
        }
    }
}

impl Evidence {
    pub(crate) fn of(element: Element, text: &str) -> Self {
        let is_in_licence_field = element == Element::LICENCE;

        let mut stated: Vec<Stated> = prose::all(text).into_iter().map(Stated::Known).collect();
        if stated.is_empty() && is_in_licence_field && !is_none(text) {
            stated.push(Stated::Other(text.to_owned()));
        }
        Self {
            is_in_licence_field,
            stated,
        }
    }
}

/// Whether a text, such as `n/a`, only stands in for a licence or for terms of use.
pub(crate) fn is_none(text: &str) -> bool {
    TABLE.none.contains(&words::fold(text))
}

/// Every licence that a record states, each once.
pub(crate) fn stated_by(record: &Record) -> Vec<Stated> {
    let mut evidence = Vec::new();
    for element in ELEMENTS {
        let values = record.root.values_of(element);
        evidence.extend(values.map(|value| Evidence::of(element, &value.text)));
    }
    weigh(&evidence)
}

/// What a record states, given all its evidence. The licence field decides if it says anything,
/// and the other elements can then only add a version.
pub(crate) fn weigh(evidence: &[Evidence]) -> Vec<Stated> {
    let has_field = evidence
        .iter()
        .any(|value| value.is_in_licence_field && !value.stated.is_empty());

    let mut known: Vec<&Licence> = Vec::new();
    let mut granted: Vec<&Licence> = Vec::new();
    let mut others = Vec::new();
    for value in evidence {
        for stated in &value.stated {
            match stated {
                Stated::Other(text) => others.push(text),
                Stated::Known(licence) => {
                    push_new(&mut known, licence);
                    if value.is_in_licence_field || !has_field {
                        push_new(&mut granted, licence);
                    }
                }
            }
        }
    }

    let is_granted = |licence: &Licence| granted.iter().any(|given| given.covers(licence));
    let is_said_better = |licence: &Licence| {
        let mut rivals = known.iter().filter(|other| **other != licence);
        rivals.any(|other| licence.covers(other))
    };
    let best = known
        .iter()
        .filter(|licence| is_granted(licence) && !is_said_better(licence))
        .map(|licence| Stated::Known((*licence).clone()));

    others.sort_unstable();
    others.dedup();
    best.chain(others.into_iter().cloned().map(Stated::Other))
        .collect()
}

fn push_new<'l>(licences: &mut Vec<&'l Licence>, licence: &'l Licence) {
    if !licences.contains(&licence) {
        licences.push(licence);
    }
}

//! Fields: how users name elements, the same way in queries, columns and reports.

use std::sync::LazyLock;

use super::{Element, Node, Record, Shape, display, extra, licence};
use crate::error::{Error, NameKind, Result};
use crate::text::{phrase, words};

/// An element, or those of its instances that a role or purpose selects.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Field {
    pub(crate) element: Element,
    pub(crate) selector: Option<&'static Selector>,
}

/// "In a contribution whose role is author."
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Selector {
    name: &'static str,
    element: Element,
    /// The element that decides; its container is the one selected.
    pub(crate) by: Element,
    pub(crate) term: &'static str,
}

static SELECTORS: [Selector; 4] = [
    Selector {
        name: "author",
        element: Element::CONTRIBUTOR,
        by: Element::ROLE,
        term: "author",
    },
    Selector {
        name: "publisher",
        element: Element::CONTRIBUTOR,
        by: Element::ROLE,
        term: "publisher",
    },
    Selector {
        name: "subject",
        element: Element::TAXON,
        by: Element::PURPOSE,
        term: "discipline",
    },
    Selector {
        name: "level",
        element: Element::TAXON,
        by: Element::PURPOSE,
        term: "educational level",
    },
];

/// What a listing can show of a record.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Column {
    Id,
    Revision,
    Field(Field),
    /// The extra column with this header.
    Extra(String),
}

static PATHS: LazyLock<Vec<(Element, String)>> = LazyLock::new(|| {
    Element::all()
        .map(|element| (element, element.path()))
        .collect()
});

impl Field {
    /// What nearly every record should have, whatever its profile.
    pub(crate) const COMMON: [&str; 12] = [
        "title",
        "description",
        "keyword",
        "language",
        "author",
        "publisher",
        "date",
        "location",
        "type",
        "age",
        "license",
        "subject",
    ];

    /// As `has:` asks.
    pub(crate) fn is_in(self, record: &Record) -> bool {
        if self.element == Element::LICENCE {
            return !licence::stated_by(record).is_empty();
        }

        self.instances(self.element, record)
            .iter()
            .any(|node| node.has_value())
    }

    /// Every field, with the selected ones before their element.
    pub(crate) fn all() -> impl Iterator<Item = Self> {
        Element::all().flat_map(|element| {
            let selectors = SELECTORS
                .iter()
                .filter(move |selector| selector.element == element);
            selectors
                .map(Some)
                .chain([None])
                .map(move |selector| Self { element, selector })
        })
    }

    pub(crate) fn selectors() -> impl Iterator<Item = &'static Selector> {
        SELECTORS.iter()
    }

    /// The field that a role or purpose selects, or else the element.
    pub(crate) fn selected_by(element: Element, term: Option<&str>) -> Self {
        let selector = SELECTORS
            .iter()
            .find(|selector| Some(selector.term) == term && selector.element.is_within(element));
        selector.map_or(element.into(), |selector| Self {
            element: selector.element,
            selector: Some(selector),
        })
    }

    /// By short name, LOM number or path, in any letter case.
    pub(crate) fn find(name: &str) -> Option<Self> {
        let short = name.to_ascii_lowercase().replace('_', "-");
        let by_name = |short: &str| Self::all().find(|field| field.name() == short);
        let by_path = || {
            PATHS
                .iter()
                .find(|(_, path)| path.eq_ignore_ascii_case(name))
                .map(|(element, _)| *element)
        };
        by_name(&short)
            .or_else(|| {
                Element::from_number(name)
                    .filter(|element| *element != Element::ROOT)
                    .map(Self::from)
            })
            .or_else(|| by_path().map(Self::from))
            .or_else(|| {
                by_name(if short == "licence" {
                    "license"
                } else {
                    short.strip_suffix('s')?
                })
            })
    }

    pub(crate) fn named(name: &str) -> Result<Self> {
        Self::find(name).ok_or_else(|| Self::unknown(name))
    }

    /// The error for a name that is no field's.
    pub(crate) fn unknown(name: &str) -> Error {
        let names = Self::all().map(|field| -> &str { field.name() });
        let paths = PATHS.iter().map(|(_, path)| path.as_str());
        Error::unknown(NameKind::Field, name, names.chain(paths))
    }

    pub(crate) fn name(self) -> &'static str {
        self.selector
            .map_or(self.element.name(), |selector| selector.name)
    }

    pub(crate) fn heading(self) -> String {
        self.selector.map_or_else(
            || self.element.label().to_owned(),
            |selector| phrase::capitalised(selector.name),
        )
    }

    pub(crate) fn label(self) -> String {
        match self.selector {
            Some(selector) => format!(
                "{} whose {} is {}",
                self.element.label(),
                selector.by.name(),
                selector.term
            ),
            None => self.element.label().to_owned(),
        }
    }

    /// The field whose values stand for this one when records are sorted or counted by it.
    pub(crate) fn representative(self) -> Result<Self> {
        self.element
            .main()
            .map(|element| Self { element, ..self })
            .ok_or_else(|| {
                let parts = phrase::list(
                    self.element.children().iter().map(|child| child.name()),
                    "or",
                );
                Error::Request(format!(
                    "{} is a group of fields. Choose one of them: {parts}",
                    self.name()
                ))
            })
    }

    /// Whether a correct record can have several values.
    pub(crate) fn repeats(self) -> bool {
        self.element.lineage().any(Element::repeats)
    }

    /// The elements at or below this one that hold values.
    pub(crate) fn leaves(self) -> impl Iterator<Item = Element> {
        Element::all().filter(move |element| {
            element.shape() != Shape::Group && element.is_within(self.element)
        })
    }

    /// The instances of `element`, which is this field's or near it, in the containers that the field selects.
    pub(crate) fn instances(self, element: Element, record: &Record) -> Vec<&Node> {
        match self.selector {
            None => record.root.find(element),
            Some(selector) => {
                let containers = record.root.find(selector.container()).into_iter();
                containers
                    .filter(|node| selector.selects(node))
                    .flat_map(|node| node.find(element))
                    .collect()
            }
        }
    }

    /// The field's values as a listing shows them. A licence may be stated in another field.
    pub(crate) fn texts(self, record: &Record) -> Vec<String> {
        if self.element == Element::LICENCE && record.root.first_text(self.element).is_none() {
            let stated = licence::stated_by(record);
            return stated.iter().map(licence::Stated::text).collect();
        }

        // A taxon means little without those above it.
        let element = if self.element == Element::TAXON {
            Element::TAXON_PATH
        } else {
            self.element
        };
        self.instances(element, record)
            .into_iter()
            .flat_map(display::texts)
            .collect()
    }
}

impl From<Element> for Field {
    fn from(element: Element) -> Self {
        Self {
            element,
            selector: None,
        }
    }
}

impl Selector {
    pub(crate) fn container(&self) -> Element {
        self.by.parent().unwrap_or(Element::ROOT)
    }

    pub(crate) fn selects(&self, container: &Node) -> bool {
        container
            .first_text(self.by)
            .is_some_and(|term| words::is_same(term, self.term))
    }
}

impl Column {
    pub(crate) fn named(name: &str) -> Result<Self> {
        if let Some(header) = extra::header(name) {
            return Ok(Self::Extra(header.to_owned()));
        }

        match name.trim().to_ascii_lowercase().as_str() {
            "id" => Ok(Self::Id),
            "revision" => Ok(Self::Revision),
            _ => Field::named(name.trim()).map(Self::Field),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_field_has_a_name_a_number_and_a_path() {
        for name in [
            "type",
            "TYPE",
            "5.2",
            "educational.learningresourcetype",
            "types",
        ] {
            assert_eq!(Field::find(name).unwrap().element.number(), "5.2", "{name}");
        }
    }

    #[test]
    fn a_mistyped_field_gets_the_nearest_name() {
        assert!(
            Field::named("pubisher")
                .unwrap_err()
                .to_string()
                .contains("Did you mean \"publisher\"?")
        );
    }
}

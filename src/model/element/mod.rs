//! The elements of LOM, and lomcat's additions. Everything that handles records works from them.

mod table;

use std::fmt;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::Field;
use table::{Row, TABLE};

pub(crate) const IEEE_NAMESPACE: &str = "http://ltsc.ieee.org/xsd/LOM";
pub(crate) const ELEMENT_TABLE: &str = include_str!("../../../vocabularies/elements.tsv");

/// One row of the element table. Elements sort in the table's order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Element(u8);

/// What an element's values mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Datatype {
    Group,
    /// Text that is searched by its words.
    Text,
    /// Text that only makes sense whole, such as a media type.
    Code,
    Language,
    Size,
    Number,
    Entity,
    LangString,
    Age,
    Term,
    DateTime,
    Duration,
}

/// How an element's values are laid out, which is all that formats and the store need to know.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    Group,
    Plain,
    Entity,
    /// Strings, each with a language.
    Strings,
    /// A value with the source of its vocabulary.
    Term,
    /// A date or duration, which may have a description.
    Timed,
}

/// A way of writing LOM in XML.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Binding {
    Ieee,
    Ims12,
    Ims11,
}

impl Element {
    pub(crate) const ROOT: Self = Self::numbered("0");
    pub(crate) const GENERAL: Self = Self::numbered("1");
    pub(crate) const IDENTIFIER: Self = Self::numbered("1.1");
    pub(crate) const IDENTIFIER_ENTRY: Self = Self::numbered("1.1.2");
    pub(crate) const TITLE: Self = Self::numbered("1.2");
    pub(crate) const LANGUAGE: Self = Self::numbered("1.3");
    pub(crate) const DESCRIPTION: Self = Self::numbered("1.4");
    pub(crate) const KEYWORD: Self = Self::numbered("1.5");
    pub(crate) const LIFE_CYCLE: Self = Self::numbered("2");
    pub(crate) const CONTRIBUTION: Self = Self::numbered("2.3");
    pub(crate) const ROLE: Self = Self::numbered("2.3.1");
    pub(crate) const CONTRIBUTOR: Self = Self::numbered("2.3.2");
    pub(crate) const DATE: Self = Self::numbered("2.3.3");
    pub(crate) const META_METADATA: Self = Self::numbered("3");
    pub(crate) const RECORD_IDENTIFIER: Self = Self::numbered("3.1");
    pub(crate) const RECORD_CONTRIBUTION: Self = Self::numbered("3.2");
    pub(crate) const RECORD_LANGUAGE: Self = Self::numbered("3.4");
    pub(crate) const FORMAT: Self = Self::numbered("4.1");
    pub(crate) const SIZE: Self = Self::numbered("4.2");
    pub(crate) const LOCATION: Self = Self::numbered("4.3");
    pub(crate) const AGE: Self = Self::numbered("5.7");
    pub(crate) const RIGHTS: Self = Self::numbered("6.3");
    pub(crate) const LICENCE: Self = Self::numbered("6.6");
    pub(crate) const RELATION: Self = Self::numbered("7");
    pub(crate) const RELATION_KIND: Self = Self::numbered("7.1");
    pub(crate) const RELATED: Self = Self::numbered("7.2");
    pub(crate) const RELATED_IDENTIFIER: Self = Self::numbered("7.2.1");
    pub(crate) const RELATED_DESCRIPTION: Self = Self::numbered("7.2.2");
    pub(crate) const ANNOTATION: Self = Self::numbered("8");
    pub(crate) const ANNOTATOR: Self = Self::numbered("8.1");
    pub(crate) const ANNOTATION_DATE: Self = Self::numbered("8.2");
    pub(crate) const COMMENT: Self = Self::numbered("8.3");
    pub(crate) const STARS: Self = Self::numbered("8.4");
    pub(crate) const CLASSIFICATION: Self = Self::numbered("9");
    pub(crate) const PURPOSE: Self = Self::numbered("9.1");
    pub(crate) const TAXON_PATH: Self = Self::numbered("9.2");
    pub(crate) const SCHEME: Self = Self::numbered("9.2.1");
    pub(crate) const TAXON: Self = Self::numbered("9.2.2");
    pub(crate) const TAXON_ID: Self = Self::numbered("9.2.2.1");
    pub(crate) const TAXON_ENTRY: Self = Self::numbered("9.2.2.2");
    pub(crate) const TARGET_URL: Self = Self::numbered("9.2.2.3");
    pub(crate) const TARGET_DESCRIPTION: Self = Self::numbered("9.2.2.4");

    /// This is for constants: a number that the table lacks fails the build.
    pub(crate) const fn numbered(number: &str) -> Self {
        Self(table::row_of(number))
    }

    pub(crate) fn from_number(number: &str) -> Option<Self> {
        TABLE.by_number.get(number).copied()
    }

    /// The element of a field, or the root, which has a number but is no field.
    pub(crate) fn named(name: &str) -> crate::error::Result<Self> {
        match Self::from_number(name) {
            Some(element) => Ok(element),
            None => Ok(Field::named(name)?.element),
        }
    }

    pub(super) fn from_code(code: usize) -> Option<Self> {
        TABLE.by_code.get(&code).copied()
    }

    /// The number as one integer, which stays the same when the table grows.
    pub(super) fn code(self) -> usize {
        self.row().code
    }

    /// Every element below the root.
    pub(crate) fn all() -> impl Iterator<Item = Self> {
        (1..TABLE.rows.len() as u8).map(Self)
    }

    /// The position in the table, for look-up arrays.
    pub(crate) fn index(self) -> usize {
        self.0.into()
    }

    fn row(self) -> &'static Row {
        &TABLE.rows[self.index()]
    }

    pub(crate) fn number(self) -> &'static str {
        self.row().number
    }

    pub(crate) fn name(self) -> &'static str {
        self.row().name
    }

    pub(crate) fn label(self) -> &'static str {
        self.row().label
    }

    pub(crate) fn datatype(self) -> Datatype {
        self.row().datatype
    }

    pub(crate) fn shape(self) -> Shape {
        self.datatype().shape()
    }

    pub(crate) fn repeats(self) -> bool {
        self.row().repeats
    }

    /// The name of the list that LOM draws this element's terms from.
    pub(crate) fn vocabulary(self) -> Option<&'static str> {
        Some(self.row().vocabulary).filter(|name| !name.is_empty())
    }

    /// The local name in XML, unless the binding leaves this level out.
    pub(crate) fn spelling(self, binding: Binding) -> Option<&'static str> {
        self.row().spellings[binding as usize].as_deref()
    }

    /// The local name in the IEEE binding, which has one for every element.
    pub(crate) fn xml_name(self) -> &'static str {
        self.spelling(Binding::Ieee).unwrap_or_default()
    }

    pub(crate) fn is_spelt(self, name: &str) -> bool {
        let mut spellings = self.row().spellings.iter().flatten();
        spellings.any(|spelling| spelling.eq_ignore_ascii_case(name))
    }

    pub(crate) fn is_misspelt(self, name: &str) -> bool {
        self.row()
            .misspellings
            .iter()
            .any(|spelling| spelling.eq_ignore_ascii_case(name))
    }

    /// Whether lomcat adds this element to LOM, in its own namespace.
    pub(crate) fn is_own(self) -> bool {
        self.row().is_own
    }

    /// Whether it is about the record or its encoding, rather than the resource.
    pub(crate) fn is_bookkeeping(self) -> bool {
        self.is_within(Self::META_METADATA) || self.is_attribute() || self.number() == "1.9"
    }

    pub(crate) fn is_attribute(self) -> bool {
        self.row().is_attribute
    }

    pub(crate) fn is_identifier(self) -> bool {
        matches!(
            self,
            Self::IDENTIFIER | Self::RECORD_IDENTIFIER | Self::RELATED_IDENTIFIER
        )
    }

    /// The identifier, if this is the entry of one.
    pub(crate) fn entry_of(self) -> Option<Self> {
        self.parent()
            .filter(|group| group.is_identifier() && group.main() == Some(self))
    }

    /// Whether this is a category that only gathers its children, unlike a relation, an annotation
    /// or a classification.
    pub(crate) fn is_heading(self) -> bool {
        self.parent() == Some(Self::ROOT) && self < Self::RELATION
    }

    pub(crate) fn parent(self) -> Option<Self> {
        self.row().parent
    }

    pub(crate) fn children(self) -> &'static [Self] {
        &self.row().children
    }

    /// The element whose values stand for this one: itself, unless it is a group.
    pub(crate) fn main(self) -> Option<Self> {
        if self.shape() == Shape::Group {
            Self::from_number(self.row().main)
        } else {
            Some(self)
        }
    }

    /// This element, its container, and so on up to the root.
    pub(crate) fn lineage(self) -> impl Iterator<Item = Self> {
        std::iter::successors(Some(self), |element| element.parent())
    }

    /// The one of LOM's nine categories that it is in. The root is its own.
    pub(crate) fn category(self) -> Self {
        Self::ROOT.step_towards(self).unwrap_or(Self::ROOT)
    }

    /// The element just below this one that is, or holds, `inner`.
    pub(crate) fn step_towards(self, inner: Self) -> Option<Self> {
        let depth = self.row().path.len();
        let step = *inner.row().path.get(depth)?;
        (step.parent() == Some(self)).then_some(step)
    }

    pub(crate) fn is_within(self, container: Self) -> bool {
        self == container || container.step_towards(self).is_some()
    }

    /// The names that lead to it in XML, as in `educational.learningResourceType`.
    pub(crate) fn path(self) -> String {
        match self.parent() {
            Some(parent) if parent != Self::ROOT => {
                format!("{}.{}", parent.path(), self.xml_name())
            }
            _ => self.xml_name().to_owned(),
        }
    }
}

/// Data files name an element as a user would.
impl<'de> Deserialize<'de> for Element {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let name = String::deserialize(deserializer)?;
        Self::named(&name).map_err(serde::de::Error::custom)
    }
}

impl Serialize for Element {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.number())
    }
}

impl fmt::Debug for Element {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{} {}", self.number(), self.name())
    }
}

impl Datatype {
    const NAMES: [(Self, &'static str); 12] = [
        (Self::Group, "group"),
        (Self::Text, "text"),
        (Self::Code, "code"),
        (Self::Language, "language"),
        (Self::Size, "size"),
        (Self::Number, "number"),
        (Self::Entity, "entity"),
        (Self::LangString, "langstring"),
        (Self::Age, "age"),
        (Self::Term, "term"),
        (Self::DateTime, "datetime"),
        (Self::Duration, "duration"),
    ];

    pub(crate) fn name(self) -> &'static str {
        Self::NAMES[self as usize].1
    }

    fn named(name: &str) -> Option<Self> {
        let (datatype, _) = Self::NAMES.iter().find(|(_, known)| *known == name)?;
        Some(*datatype)
    }

    fn shape(self) -> Shape {
        match self {
            Self::Group => Shape::Group,
            Self::Text | Self::Code | Self::Language | Self::Size | Self::Number => Shape::Plain,
            Self::Entity => Shape::Entity,
            Self::LangString | Self::Age => Shape::Strings,
            Self::Term => Shape::Term,
            Self::DateTime | Self::Duration => Shape::Timed,
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    #[test]
    fn constants_point_at_their_rows() {
        assert_eq!(Element::TITLE.path(), "general.title");
        assert_eq!(
            Element::TAXON_ENTRY.path(),
            "classification.taxonPath.taxon.entry"
        );
        assert_eq!(Element::numbered("5.10").path(), "educational.description");
    }

    #[test]
    fn the_table_has_the_77_elements_of_lom_and_five_descriptions_of_times() {
        let is_time_description =
            |element: &Element| element.parent().unwrap().shape() == Shape::Timed;
        let (descriptions, lom): (Vec<_>, Vec<_>) = Element::all()
            .filter(|element| !element.is_own())
            .partition(is_time_description);
        assert_eq!((lom.len(), descriptions.len()), (77, 5));
    }

    #[test]
    fn names_and_paths_are_unique() {
        let count = Element::all().count();
        assert_eq!(
            Element::all()
                .map(Element::name)
                .collect::<HashSet<_>>()
                .len(),
            count
        );
        assert_eq!(
            Element::all()
                .map(Element::path)
                .collect::<HashSet<_>>()
                .len(),
            count
        );
    }

    #[test]
    fn a_datatype_keeps_the_name_it_was_read_by() {
        assert!(
            Datatype::NAMES
                .iter()
                .all(|(datatype, name)| datatype.name() == *name)
        );
    }
}

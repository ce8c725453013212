//! Dublin Core as XML elements, in any container.

use foldhash::HashSet;

use super::read::{Entry, Fallback, Statement, read_entries};
use super::target::Target;
use super::{ELEMENTS, TERMS, dspace, is_namespace, package};
use crate::format::lom;
use crate::model::{Element, Note, NoteKind, Record, Shape};
use crate::syntax::xml::{self, Attribute, Content, XSI_NAMESPACE, XmlElement};

/// The names that a Dublin Core record goes by.
const RECORD_NAMES: &[&str] = &[
    "dc",
    "oai_dc",
    "nsdl_dc",
    "qdc",
    "qualifieddc",
    "simpledc",
    "uketddc",
];

/// The kinds of element that hold one record's Dublin Core.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Container {
    /// Each child is named for its term.
    Plain,
    /// The `metadata` of an EPUB's package file, whose children refine each other.
    Package,
    /// DSpace's `dublin_core` or `dim`, whose children give their terms in attributes.
    Fields,
    /// DSpace's `xoai`, in which each part of a field's name is a level of elements.
    Levels,
}

/// Turns the children of one container into entries.
pub(super) struct Reader<'x> {
    container: &'x XmlElement<'x>,
    /// The wrong namespaces that have a note already.
    noted: HashSet<&'x str>,
    notes: Vec<Note>,
}

/// Whether an element of this name is a Dublin Core record, whatever it holds.
pub(crate) fn is_record(name: &str) -> bool {
    RECORD_NAMES
        .iter()
        .any(|known| known.eq_ignore_ascii_case(name))
}

/// Whether a prefix stands for Dublin Core by custom, whatever it is bound to.
pub(crate) fn is_usual_prefix(prefix: &str) -> bool {
    matches!(prefix, "dc" | "dcterms" | "dct")
}

impl Container {
    pub(crate) fn read(self, xml: &XmlElement) -> (Record, Vec<Note>) {
        let mut reader = Reader {
            container: xml,
            noted: HashSet::default(),
            notes: Vec::new(),
        };

        let entries = match self {
            Self::Plain => xml
                .elements()
                .filter_map(|child| reader.entry(child))
                .collect(),
            Self::Package => package::entries(xml, &mut reader),
            Self::Fields => dspace::fields(xml, &mut reader),
            Self::Levels => dspace::levels(xml),
        };

        // DSpace's `schema` is part of each field's name.
        let attributes = xml
            .attributes
            .iter()
            .filter(|attribute| self != Self::Fields || attribute.name != "schema");

        read_entries(entries, |draft| {
            draft.notes = reader.notes;
            lom::keep_stray_text(xml, &mut draft.record.root);
            lom::keep_attributes(attributes, &mut draft.record.root, &mut draft.notes);
        })
    }
}

impl<'x> Reader<'x> {
    /// What an element says, unless it is empty.
    pub(super) fn entry(&mut self, xml: &'x XmlElement<'x>) -> Option<Entry<'x>> {
        if lom::is_filler(xml) {
            return None;
        }
        if !self.is_dublin_core(xml) {
            return Some(Entry::foreign(xml));
        }

        let mut entry = Entry::new(statement(xml), Fallback::Element(xml));
        entry.details = details(xml, &["xml:lang"]);

        if xml.has_elements() {
            self.read_markup(xml, &mut entry);
        } else if entry.statement.text.is_empty() {
            read_reference(&mut entry);
        }

        if entry.statement.text.is_empty() {
            let is_empty = !xml.has_elements() && entry.details.is_empty();
            return (!is_empty).then(|| Entry::foreign(xml));
        }
        if entry.target.is_some() {
            self.note_namespace(xml);
        }
        Some(entry)
    }

    fn is_dublin_core(&self, xml: &XmlElement) -> bool {
        let (prefix, _) = xml::split_name(xml.name);

        self.is_in_right_namespace(xml)
            || xml.namespace.is_empty()
            || is_usual_prefix(prefix)
            || is_namespace(&xml.namespace)
    }

    /// Many writers leave the elements in the namespace of their container.
    fn is_in_right_namespace(&self, xml: &XmlElement) -> bool {
        [ELEMENTS, TERMS, &self.container.namespace].contains(&&*xml.namespace)
    }

    fn note_namespace(&mut self, xml: &'x XmlElement<'x>) {
        if self.is_in_right_namespace(xml) || !self.noted.insert(&xml.namespace) {
            return;
        }

        let (original, message) = if xml.has_declared_namespace() {
            (&*xml.namespace, "this namespace was read as Dublin Core's")
        } else {
            (
                xml.name,
                "elements with no namespace were read as Dublin Core's",
            )
        };
        let note = Note::new(NoteKind::Repaired, Element::ROOT, original, message);
        self.notes.push(note);
    }

    /// HTML in a string is part of its text. Any other element with children is no statement.
    fn read_markup(&mut self, xml: &XmlElement, entry: &mut Entry) {
        entry.statement.text.clear();

        let Some(Target { element, .. }) = entry.target else {
            return;
        };
        if element.shape() != Shape::Strings || !xml.elements().all(lom::is_html) {
            return;
        }

        let mut text = String::new();
        for content in &xml.content {
            match content {
                Content::Text(run) => text.push_str(run),
                Content::Element(child) => xml::write::push_as_text(child, &mut text),
            }
        }
        entry.statement.text = xml::trim(&text).to_owned();

        let note = Note::new(NoteKind::Repaired, element, "", lom::TAGS_KEPT);
        self.notes.push(note);
    }
}

/// What an element's name, text and language say. Some write a qualifier into the name.
fn statement(xml: &XmlElement) -> Statement {
    let mut statement = Statement::new(xml.local_name, xml.text());
    statement.language = stated(xml, "xml:lang").map(str::to_owned);

    if let Some((term, qualifier)) = xml.local_name.split_once('.') {
        statement.term = term.to_owned();
        statement.qualifier = Some(qualifier.to_owned());
    }

    // The type of a subject is its scheme. Other types only tell a validator what to expect.
    if xml.is_named("subject") {
        let mut attributes = xml.attributes.iter();
        let kind = attributes.find(|attribute| {
            attribute.namespace() == XSI_NAMESPACE && attribute.local_name() == "type"
        });
        statement.scheme = kind.map(|kind| xml::split_name(kind.text()).1.to_owned());
    }
    statement
}

/// An empty element may point to its value, as it would in RDF.
fn read_reference(entry: &mut Entry) {
    let is_reference = |attribute: &&Attribute| attribute.name == "rdf:resource";

    if let Some(position) = entry.details.iter().position(is_reference) {
        entry.statement.text = entry.details.remove(position).text().to_owned();
    }
}

/// The value of an attribute, unless it is empty.
pub(super) fn stated<'x>(xml: &'x XmlElement, name: &str) -> Option<&'x str> {
    xml.attribute(name).filter(|value| !value.is_empty())
}

/// The attributes that say something, apart from those that have been `read`.
pub(super) fn details<'x>(xml: &'x XmlElement<'x>, read: &[&str]) -> Vec<&'x Attribute<'x>> {
    xml.attributes
        .iter()
        .filter(|attribute| lom::is_worth_keeping(attribute) && !read.contains(&attribute.name))
        .collect()
}

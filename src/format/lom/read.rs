//! An XML element as a record. It is read by local name and shape, because the namespaces of real
//! files do not tell their binding.

use std::rc::Rc;

use super::attributes::Attributes;
use super::keep::{keep_element, keep_stray_text, put_in_order};
use super::{IEEE_NAMESPACE, ims11};
use crate::model::{
    Anchor, Binding, Element, Line, Lines, Node, Note, NoteKind, Record, Shape, Value,
};
use crate::own_extension::OWN_NAMESPACE;
use crate::syntax::xml::{Repair, XmlElement};

/// The state of reading one record.
pub(super) struct Reader {
    /// The namespaces in which this record writes LOM's own elements.
    native: Vec<Rc<str>>,
    /// The parser's repairs that are not yet noted against an element, with the earliest last.
    repairs: Vec<Repair>,
    lines: Lines,
    pub(super) notes: Vec<Note>,
    pub(super) evidence: ims11::Evidence,
}

/// `inherited` is the default namespace round the record, which careless wrappers leave it in.
pub(crate) fn record(
    root: &XmlElement,
    inherited: Rc<str>,
    mut repairs: Vec<Repair>,
    lines: Lines,
) -> (Record, Vec<Note>) {
    let mut native = vec![root.namespace.clone(), inherited];
    if *root.namespace != *IEEE_NAMESPACE
        && let Some(category) = root.elements().find(|child| is_category(child.local_name))
    {
        native.push(category.namespace.clone());
    }

    repairs.reverse();
    let mut reader = Reader {
        native,
        repairs,
        lines,
        notes: Vec::new(),
        evidence: ims11::Evidence::default(),
    };

    reader.evidence.weigh(Element::ROOT, root.local_name);
    let mut node = reader.group(Element::ROOT, root);
    reader.note_repairs(Element::ROOT, root.end);

    if reader.evidence.is_ims11() {
        ims11::convert(&mut node, &mut reader.notes);
    }
    (Record { root: node }, reader.notes)
}

/// Whether this names one of LOM's nine categories.
pub(crate) fn is_category(name: &str) -> bool {
    Element::ROOT
        .children()
        .iter()
        .any(|category| category.is_spelt(name))
}

/// Adds a child, unless it is empty and so says nothing.
pub(super) fn push(parent: &mut Node, child: Node) {
    if !child.is_empty() {
        parent.children.push(child);
    }
}

impl Reader {
    /// An empty node that knows the line of `xml`.
    pub(super) fn node(&self, element: Element, xml: &XmlElement) -> Node {
        let line = self.lines.at(xml.offset);
        Node {
            line: Line(line.try_into().unwrap_or(0)),
            ..Node::new(element)
        }
    }

    /// Whether `xml` is one of LOM's own elements, and has one of these names.
    pub(super) fn is_one_of(&self, xml: &XmlElement, names: &[&str]) -> bool {
        names.iter().any(|name| xml.is_named(name)) && self.is_native(xml)
    }

    pub(super) fn note(&mut self, element: Element, original: &str, message: impl Into<String>) {
        let note = Note::new(NoteKind::Repaired, element, original, message);
        self.notes.push(note);
    }

    /// The child of `parent` that `xml` is, if it is one.
    pub(super) fn recognise(&mut self, parent: Element, xml: &XmlElement) -> Option<Element> {
        let is_own = *xml.namespace == *OWN_NAMESPACE;
        if parent.children().is_empty() || !(is_own || self.is_native(xml)) {
            return None;
        }

        let name = xml.local_name;
        let candidates = || {
            let children = parent.children().iter().copied();
            children.filter(|child| child.is_own() == is_own || child.is_attribute())
        };

        if let Some(element) = candidates().find(|child| child.is_spelt(name)) {
            self.evidence.weigh(element, name);
            return Some(element);
        }

        let element = candidates().find(|child| child.is_misspelt(name))?;
        let message = format!("this element name was read as {}", element.xml_name());
        self.note(element, name, message);
        Some(element)
    }

    /// Reads `xml` as `element` and adds what it says to `parent`.
    pub(super) fn read(&mut self, element: Element, xml: &XmlElement, parent: &mut Node) {
        self.note_repairs(parent.element, xml.offset);

        if element.shape() == Shape::Group {
            push(parent, self.group(element, xml));
        } else {
            self.leaf(element, xml, parent);
        }
        if element == Element::TAXON {
            self.read_lower_taxa(xml, parent);
        }

        self.note_repairs(element, xml.end);
    }

    fn is_native(&self, xml: &XmlElement) -> bool {
        self.native.contains(&xml.namespace)
            || xml.namespace.is_empty()
            || *xml.namespace == *IEEE_NAMESPACE
    }

    /// IMS 1.2.1 puts each taxon inside the one above it.
    fn read_lower_taxa(&mut self, xml: &XmlElement, path: &mut Node) {
        let lower: Vec<&XmlElement> = xml
            .elements()
            .filter(|child| self.is_one_of(child, &["taxon"]))
            .collect();

        if lower.len() > 1 {
            let message = "a path that branches was read as one list of taxa";
            self.note(Element::TAXON_PATH, "", message);
        }
        for taxon in lower {
            self.read(Element::TAXON, taxon, path);
        }
    }

    fn group(&mut self, element: Element, xml: &XmlElement) -> Node {
        let mut node = self.node(element, xml);
        let mut implied = implied_child(element).map(|child| self.node(child, xml));
        let entry = bare_entry(element);

        for child in xml.elements() {
            if let Some(known) = self.recognise(element, child) {
                self.read(known, child, &mut node);
            } else if let Some(implied) = &mut implied
                && let Some(known) = self.recognise(implied.element, child)
            {
                self.read(known, child, implied);
            } else if let Some(entry) = entry
                && self.is_one_of(child, &["string", "langstring"])
            {
                self.read(entry, child, &mut node);
            } else if element == Element::TAXON && self.is_one_of(child, &["taxon"]) {
                // A lower taxon is read once this one is in its path.
            } else {
                keep_element(child, &mut node);
            }
        }

        if let Some(mut implied) = implied {
            put_in_order(&mut implied);
            push(&mut node, implied);
        }

        if let Some(entry) = entry
            && xml.has_text()
        {
            push(&mut node, Node::holding(entry, Value::plain(xml.text())));
        } else {
            keep_stray_text(xml, &mut node);
        }

        let mut attributes = Attributes::default();
        for attribute in &xml.attributes {
            attributes.add(Anchor::Node, attribute);
        }
        attributes.keep(&mut node, &mut self.notes);

        put_in_order(&mut node);
        node
    }

    /// Notes against `element` the repairs that were made before an offset.
    fn note_repairs(&mut self, element: Element, before: usize) {
        while let Some(repair) = self.repairs.pop_if(|repair| repair.offset < before) {
            self.note(element, &repair.original, repair.message);
        }
    }
}

/// The child whose tag IMS leaves out: it writes the parts of a requirement with no `orComposite`.
fn implied_child(element: Element) -> Option<Element> {
    let mut children = element.children().iter().copied();
    children.find(|child| child.spelling(Binding::Ims12).is_none())
}

/// The child that a group's own text stands for: IMS has an identifier that is just its entry.
fn bare_entry(element: Element) -> Option<Element> {
    if element.is_identifier() {
        element.main()
    } else {
        None
    }
}

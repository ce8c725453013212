//! An XML element to a record, by local name and shape: real files' namespaces do not tell their binding.

use std::rc::Rc;

use super::attributes::Attributes;
use super::{IEEE_NAMESPACE, ims11};
use crate::edit::own_extension::OWN_NAMESPACE;
use crate::model::{
    Anchor, Binding, Element, Extension, ExtensionKind, Line, Lines, Node, Note, NoteKind, Record,
    Shape, Value,
};
use crate::syntax::xml::{self, Repair, XmlElement};

pub(super) struct Reader {
    /// The namespaces in which this record writes LOM's own elements.
    native: Vec<Rc<str>>,
    /// Those not yet assigned to an element, in order.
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
    if *root.namespace != *IEEE_NAMESPACE {
        let category = root.elements().find(|child| is_category(child.local_name));
        native.extend(category.map(|category| category.namespace.clone()));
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
    reader.claim_repairs(Element::ROOT, root.end);
    if reader.evidence.is_ims11() {
        ims11::convert(&mut node, &mut reader.notes);
    }
    (Record { root: node }, reader.notes)
}

pub(crate) fn is_category(name: &str) -> bool {
    Element::ROOT
        .children()
        .iter()
        .any(|category| category.is_spelt(name))
}

impl Reader {
    pub(super) fn node(&self, element: Element, xml: &XmlElement) -> Node {
        Node {
            line: Line(self.lines.at(xml.offset).try_into().unwrap_or(0)),
            ..Node::new(element)
        }
    }

    pub(super) fn is_native(&self, xml: &XmlElement) -> bool {
        self.native.contains(&xml.namespace)
            || xml.namespace.is_empty()
            || *xml.namespace == *IEEE_NAMESPACE
    }

    pub(super) fn is_one_of(&self, xml: &XmlElement, names: &[&str]) -> bool {
        names.iter().any(|name| xml.is_named(name)) && self.is_native(xml)
    }

    pub(super) fn note(&mut self, element: Element, original: &str, message: impl Into<String>) {
        self.notes
            .push(Note::new(NoteKind::Repaired, element, original, message));
    }

    /// The child of `parent` that `xml` is, if it is one.
    pub(super) fn recognise(&mut self, parent: Element, xml: &XmlElement) -> Option<Element> {
        let is_own = *xml.namespace == *OWN_NAMESPACE;
        if parent.children().is_empty() || !(is_own || self.is_native(xml)) {
            return None;
        }
        let mut candidates = parent
            .children()
            .iter()
            .filter(|child| child.is_own() == is_own || child.is_attribute());
        if let Some(&element) = candidates
            .clone()
            .find(|child| child.is_spelt(xml.local_name))
        {
            self.evidence.weigh(element, xml.local_name);
            return Some(element);
        }
        let element = *candidates.find(|child| child.is_misspelt(xml.local_name))?;
        self.note(
            element,
            xml.local_name,
            format!("this element name was read as {}", element.xml_name()),
        );
        Some(element)
    }

    /// Reads `xml` as `element` and adds what it says to `parent`.
    pub(super) fn read(&mut self, element: Element, xml: &XmlElement, parent: &mut Node) {
        self.claim_repairs(parent.element, xml.offset);
        if element.shape() == Shape::Group {
            let node = self.group(element, xml);
            push(parent, node);
        } else {
            self.leaf(element, xml, parent);
        }
        if element == Element::TAXON {
            self.read_lower_taxa(xml, parent);
        }
        self.claim_repairs(element, xml.end);
    }

    /// IMS 1.2.1 puts each taxon inside the one above it.
    fn read_lower_taxa(&mut self, xml: &XmlElement, path: &mut Node) {
        let lower: Vec<&XmlElement> = xml
            .elements()
            .filter(|child| self.is_one_of(child, &["taxon"]))
            .collect();
        if lower.len() > 1 {
            self.note(
                Element::TAXON_PATH,
                "",
                "a path that branches was read as one list of taxa",
            );
        }
        lower
            .into_iter()
            .for_each(|taxon| self.read(Element::TAXON, taxon, path));
    }

    fn group(&mut self, element: Element, xml: &XmlElement) -> Node {
        let mut node = self.node(element, xml);
        // IMS writes the parts of a requirement without IEEE's orComposite round them.
        let implied = element
            .children()
            .iter()
            .find(|child| child.spelling(Binding::Ims12).is_none());
        let mut implied = implied.map(|implied| self.node(*implied, xml));
        // IMS also has an identifier that is just its entry.
        let entry = element.main().filter(|_| element.is_identifier());
        for child in xml.elements() {
            if let Some(known) = self.recognise(element, child) {
                self.read(known, child, &mut node);
            } else if let Some(implied) = &mut implied
                && let Some(known) = self.recognise(implied.element, child)
            {
                self.read(known, child, implied);
            } else if let Some(entry) =
                entry.filter(|_| self.is_one_of(child, &["string", "langstring"]))
            {
                self.read(entry, child, &mut node);
            } else if !(element == Element::TAXON && self.is_one_of(child, &["taxon"])) {
                keep(child, &mut node);
            }
        }
        if let Some(mut implied) = implied {
            put_in_order(&mut implied);
            push(&mut node, implied);
        }
        keep_stray_text(xml, entry, &mut node);
        let mut attributes = Attributes::default();
        xml.attributes
            .iter()
            .for_each(|attribute| attributes.add(Anchor::Node, attribute));
        attributes.keep(&mut node, &mut self.notes);
        put_in_order(&mut node);
        node
    }

    fn claim_repairs(&mut self, element: Element, before: usize) {
        while let Some(repair) = self.repairs.pop_if(|repair| repair.offset < before) {
            self.note(element, &repair.original, repair.message);
        }
    }
}

/// An empty element says nothing and is left out.
pub(super) fn push(parent: &mut Node, child: Node) {
    if !child.is_empty() {
        parent.children.push(child);
    }
}

pub(super) fn put_in_order(node: &mut Node) {
    node.children.sort_by_key(|child| child.element);
    node.extensions
        .sort_by_key(|extension| (extension.kind, extension.anchor));
}

/// Keeps an element that LOM has no place for.
pub(super) fn keep(xml: &XmlElement, node: &mut Node) {
    if !is_filler(xml) {
        node.extensions.push(extension(xml));
    }
}

/// Whether this is the empty `extension` that IMS 1.1 editors write in every container.
pub(crate) fn is_filler(xml: &XmlElement) -> bool {
    xml.is_named("extension")
        && xml.attributes.is_empty()
        && xml.elements().next().is_none()
        && xml.text().is_empty()
}

/// An element, whole, as an extension.
pub(crate) fn extension(xml: &XmlElement) -> Extension {
    Extension {
        kind: ExtensionKind::Element,
        anchor: Anchor::Node,
        namespace: xml.namespace.to_string(),
        name: xml.name.to_owned(),
        content: xml::write::fragment(xml),
    }
}

/// Keeps the attributes of an element of another format, but for a language that has been read already.
pub(crate) fn keep_attributes(xml: &XmlElement, has_language: bool, node: &mut Node) {
    let mut attributes = Attributes::default();
    let others = xml
        .attributes
        .iter()
        .filter(|attribute| !(has_language && attribute.name == "xml:lang"));
    others.for_each(|attribute| attributes.add(Anchor::Node, attribute));
    attributes.keep(node, &mut Vec::new());
    put_in_order(node);
}

/// With `entry`, the text is that child.
pub(crate) fn keep_stray_text(xml: &XmlElement, entry: Option<Element>, node: &mut Node) {
    if xml.texts().all(|text| xml::trim(text).is_empty()) {
        return;
    }
    match entry {
        Some(entry) => node
            .children
            .push(Node::holding(entry, Value::plain(xml.text()))),
        None => node.extensions.push(Extension::text(xml.text())),
    }
}

//! The metadata of an EPUB's package file (OPF).
//!
//! EPUB 2 qualifies an element with attributes. EPUB 3 has `meta` elements, each of which either
//! describes the book or `refines` another element.

use foldhash::{HashMap, HashSet};

use super::elements::{Reader, details, is_usual_prefix, stated};
use super::read::{Entry, Fallback, Statement};
use super::target::Target;
use crate::model::Element;
use crate::syntax::xml::{self, XmlElement};

/// The first refinement for each element's id and each property.
type Refinements<'x> = HashMap<(&'x str, &'x str), &'x XmlElement<'x>>;

pub(super) fn entries<'x>(metadata: &'x XmlElement<'x>, reader: &mut Reader<'x>) -> Vec<Entry<'x>> {
    let children = children(metadata);
    let refinements = refinements(&children);

    let mut entries = Vec::new();
    let mut absorbed = HashSet::default();
    for child in children {
        if child.is_named("meta") || child.is_named("link") {
            entries.push(property(child).unwrap_or_else(|| Entry::foreign(child)));
        } else if let Some(mut entry) = reader.entry(child) {
            qualify_by_attribute(&mut entry);
            if let Some(refinement) = refine(&mut entry, child, &refinements) {
                absorbed.insert(refinement.offset);
            }
            entries.push(entry);
        }
    }

    // A refinement that has become a qualifier has been read.
    entries.retain(|entry| match entry.fallback {
        Fallback::Element(xml) => !absorbed.contains(&xml.offset),
        Fallback::Extra { .. } => true,
    });

    choose_title(&mut entries);
    entries
}

/// The children of `metadata`, which the oldest packages put in two groups.
fn children<'x>(metadata: &'x XmlElement<'x>) -> Vec<&'x XmlElement<'x>> {
    let mut children = Vec::new();

    for child in metadata.elements() {
        let is_group = child.is_named("dc-metadata") || child.is_named("x-metadata");
        if is_group && !child.has_text() && details(child, &[]).is_empty() {
            children.extend(child.elements());
        } else {
            children.push(child);
        }
    }
    children
}

fn refinements<'x>(children: &[&'x XmlElement<'x>]) -> Refinements<'x> {
    let mut refinements = Refinements::default();

    for child in children {
        if let Some(id) = stated(child, "refines")
            && let Some(property) = stated(child, "property")
            && child.has_text()
            && !child.has_elements()
        {
            let id = id.trim_start_matches('#');
            refinements.entry((id, property)).or_insert(child);
        }
    }
    refinements
}

/// What a `meta` or `link` says of the book itself, if it has a place.
fn property<'x>(xml: &'x XmlElement<'x>) -> Option<Entry<'x>> {
    if xml.has_elements() || stated(xml, "refines").is_some() {
        return None;
    }

    let (name_attribute, text_attribute) = if xml.has_text() {
        ("property", None)
    } else if xml.is_named("link") {
        ("rel", Some("href"))
    } else {
        ("name", Some("content"))
    };
    let name = stated(xml, name_attribute)?;
    let text = match text_attribute {
        Some(attribute) => stated(xml, attribute)?.to_owned(),
        None => xml.text(),
    };

    let (prefix, term) = xml::split_name(name);
    if !is_usual_prefix(prefix) && !matches!(prefix, "schema" | "cc") {
        return None;
    }

    let mut statement = Statement::new(term, text);
    statement.language = stated(xml, "xml:lang").map(str::to_owned);

    let mut entry = Entry::new(statement, Fallback::Element(xml));
    entry.details = details(xml, &[name_attribute, "xml:lang"]);
    entry
        .details
        .retain(|detail| Some(detail.name) != text_attribute);
    Some(entry)
}

/// Reads EPUB 2's role of a person, or event of a date.
fn qualify_by_attribute(entry: &mut Entry) {
    let name = match entry.target.map(|target| target.element) {
        Some(Element::CONTRIBUTOR) => "role",
        Some(Element::DATE) => "event",
        _ => return,
    };
    let Some(position) = entry
        .details
        .iter()
        .position(|detail| detail.local_name() == name)
    else {
        return;
    };

    // A date of an unknown event is not the book's date, but anyone is still a contributor.
    let qualifier = entry.details[position].text();
    if name == "event" || is_known_qualifier(entry, qualifier) {
        entry.details.remove(position);
        entry.qualify(qualifier);
    }
}

/// Reads EPUB 3's role of a person, or type of a title. Returns the refinement if the entry now
/// says all that it did.
fn refine<'x>(
    entry: &mut Entry<'x>,
    xml: &'x XmlElement<'x>,
    refinements: &Refinements<'x>,
) -> Option<&'x XmlElement<'x>> {
    let property = match entry.target?.element {
        Element::CONTRIBUTOR if entry.statement.qualifier.is_none() => "role",
        Element::TITLE => "title-type",
        _ => return None,
    };
    let refinement = *refinements.get(&(stated(xml, "id")?, property))?;

    let qualifier = refinement.text();
    if property == "role" && !is_known_qualifier(entry, &qualifier) {
        return None;
    }
    entry.qualify(&qualifier);

    // A subtitle is kept under that name, unless the element has more to it than its id.
    if entry.target.is_none() {
        if entry.details.iter().any(|detail| detail.name != "id") {
            return None;
        }
        entry.fallback = Fallback::Extra { schema: "dc" };
    }

    let says_no_more = details(refinement, &["refines", "property", "scheme", "id"]).is_empty();
    says_no_more.then_some(refinement)
}

fn is_known_qualifier(entry: &Entry, qualifier: &str) -> bool {
    Target::of(&entry.statement.term, Some(qualifier)).is_some()
}

/// A book has one title: the one that is called main, or else the first. Any other is placed only
/// if it is in another language.
fn choose_title(entries: &mut [Entry]) {
    let is_main = |entry: &Entry| entry.goes_to(Element::TITLE) && !entry.is_plain("title");
    let chosen = entries
        .iter()
        .position(is_main)
        .or_else(|| entries.iter().position(|entry| entry.is_plain("title")))
        .or_else(|| entries.iter().position(|entry| entry.is("title")));
    let Some(chosen) = chosen else {
        return;
    };
    entries[chosen].target = Some(Target::plain(Element::TITLE));

    let mut languages = HashSet::default();
    languages.insert(None);
    languages.insert(entries[chosen].statement.language.clone());

    for (position, entry) in entries.iter_mut().enumerate() {
        let is_other_title = position != chosen && entry.goes_to(Element::TITLE);
        if is_other_title && !languages.insert(entry.statement.language.clone()) {
            entry.target = None;
        }
    }
}

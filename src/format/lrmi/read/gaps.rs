//! Filling the fields that a resource leaves empty, from what else its source says. Each filling
//! leaves a note.

use serde_json::Value as Json;

use super::{Batch, Property, nodes};
use crate::edit::compose::{self, leaf};
use crate::format::account::{Account, Draft};
use crate::format::crosswalk::Rule;
use crate::format::dublin_core;
use crate::format::lrmi::object::{self, Object};
use crate::format::lrmi::types::{Kind, LISTS};
use crate::format::lrmi::{CROSSWALK, Host};
use crate::model::{Element, Node, Note, NoteKind, address};
use crate::syntax::rdf::{self, RDF, local_name};

/// What a source says that may stand for a resource's title, description or address.
#[derive(Default)]
pub(super) struct Clues {
    /// There is one for an element at most: the best.
    clues: Vec<Clue>,
}

/// One value that an element may take if it is empty.
struct Clue {
    element: Element,
    text: String,
    language: Option<String>,
    /// Where it comes from, to end the sentence of its note.
    source: String,
}

/// Reads other properties in the place of those that a resource lacks.
pub(super) fn read_stand_ins(account: &mut Account<Property>) {
    for (wanted, stand_ins) in &LISTS.stand_ins {
        for stand_in in stand_ins {
            account.offer(|property, draft| {
                if is_named(&property.name, stand_in) && lacks(&draft.record.root, wanted) {
                    read_as(wanted, property, draft);
                }
                property.outcome()
            });
        }
    }
}

/// Whether a property is the one that `schema-types.toml` calls `stand_in`.
fn is_named(name: &str, stand_in: &str) -> bool {
    if let Some(local) = stand_in.strip_prefix("*:") {
        return name.ends_with(local) && local_name(name) == local;
    }
    let Some(wanted) = stand_in.strip_prefix("dc:") else {
        return name == stand_in;
    };

    // A page's `DC.date.issued` is the term `issued`.
    let start = name.len().saturating_sub(wanted.len());
    name.get(start..)
        .is_some_and(|end| end.eq_ignore_ascii_case(wanted))
        && dublin_core::term_of(name).is_some_and(|term| {
            let last = term.rsplit('.').next().unwrap_or(term);
            last.eq_ignore_ascii_case(wanted)
        })
}

fn rules_of(property: &str) -> impl Iterator<Item = &'static Rule> {
    CROSSWALK
        .for_reading()
        .filter(move |rule| rule.to == property)
}

/// Whether a record has nothing in the fields that a property is read into.
fn lacks(root: &Node, property: &str) -> bool {
    rules_of(property).all(|rule| {
        let Some(decider) = rule.decider() else {
            return root.find(rule.from).is_empty();
        };

        let containers = root.find(decider.parent().unwrap_or(Element::ROOT));
        containers
            .into_iter()
            .filter(|container| container.first_text(decider) == rule.when.as_deref())
            .all(|container| container.find(rule.from).is_empty())
    })
}

fn read_as(wanted: &str, property: &mut Property, draft: &mut Draft) {
    for rule in rules_of(wanted) {
        let mut batch = property.read(rule);
        batch.add_structured_values(property);
        if batch.nodes.is_empty() {
            continue;
        }

        let message = format!("read as {wanted}, which the source does not give");
        let note = Note::new(NoteKind::Converted, rule.from, &property.name, message);
        draft.notes.push(note);
        batch.place(&mut draft.record.root);
    }
}

impl Batch {
    /// Reads the `rdf:value` of each item that has one. The item stays, since it says more.
    fn add_structured_values(&mut self, property: &Property) {
        let name = format!("{RDF}value");

        for item in &property.items {
            for value in object::items(item.get(&name)) {
                let nodes = nodes::read(self.rule, &property.name, value);
                self.nodes.extend(nodes.unwrap_or_default());
            }
        }
    }
}

impl Clues {
    pub(super) fn of(resource: &Object, id: Option<&str>, host: Option<Host>) -> Self {
        let mut clues = Self::default();
        let pages = object::items(resource.get("mainEntityOfPage"));

        if let Some(page) = pages.iter().find_map(as_web_page) {
            clues.add_text(Element::TITLE, page, "name");
            clues.add_text(Element::DESCRIPTION, page, "description");
        }
        if let Some(title) = host.and_then(|host| host.title) {
            clues.add(Element::TITLE, title, None, "the page's title");
        }
        if let Some(text) = host.and_then(|host| host.description) {
            clues.add(Element::DESCRIPTION, text, None, "the page's description");
        }

        if !resource.contains_key("url") {
            clues.add_addresses(resource, id, host);
        }
        clues
    }

    fn add_addresses(&mut self, resource: &Object, id: Option<&str>, host: Option<Host>) {
        // An id with a fragment names a part of a page's data, so it is the last resort.
        if let Some(id) = id
            && !id.contains('#')
        {
            self.add_address(id, "the resource's id");
        }

        self.add_addresses_in(resource, "mainEntityOfPage");
        if let Some(address) = host.and_then(|host| host.address) {
            self.add_address(address, "the page's own address");
        }
        for local in &LISTS.location_properties {
            if let Some(name) = object::key_named(resource, local) {
                self.add_addresses_in(resource, name);
            }
        }

        if let Some(id) = id {
            self.add_address(id, "the resource's id");
        }
    }

    fn add_addresses_in(&mut self, resource: &Object, name: &str) {
        for item in object::items(resource.get(name)) {
            let address = match object::as_thing(item) {
                Some(thing) => {
                    object::first_text(thing, "url").or_else(|| object::first_text(thing, "@id"))
                }
                None => object::literal(item),
            };

            if let Some(address) = address {
                self.add_address(&address.text, local_name(name));
            }
        }
    }

    fn add_address(&mut self, text: &str, source: &str) {
        if address::web(text).is_some() {
            self.add(Element::LOCATION, text, None, source);
        }
    }

    fn add_text(&mut self, element: Element, page: &Object, name: &str) {
        if let Some(literal) = object::first_text(page, name) {
            self.add(element, &literal.text, literal.language, "mainEntityOfPage");
        }
    }

    fn add(&mut self, element: Element, text: &str, language: Option<&str>, source: &str) {
        if self.clues.iter().all(|clue| clue.element != element) {
            self.clues.push(Clue {
                element,
                text: text.to_owned(),
                language: language.map(str::to_owned),
                source: source.to_owned(),
            });
        }
    }

    pub(super) fn fill_gaps(self, draft: &mut Draft) {
        let root = &mut draft.record.root;

        for clue in self.clues {
            if root.first_text(clue.element).is_some() {
                continue;
            }

            compose::add(
                root,
                leaf(clue.element, &clue.text, clue.language.as_deref()),
            );
            let message = format!("taken from {}", clue.source);
            let note = Note::new(NoteKind::Converted, clue.element, clue.text, message);
            draft.notes.push(note);
        }

        for location in root.values_of(Element::LOCATION) {
            if !rdf::is_absolute(&location.text) {
                let message = "kept as written: the source does not say what it is relative to";
                let note = Note::new(
                    NoteKind::Doubtful,
                    Element::LOCATION,
                    &location.text,
                    message,
                );
                draft.notes.push(note);
            }
        }
    }
}

fn as_web_page(item: &Json) -> Option<&Object> {
    let thing = object::as_thing(item)?;
    let is_page = object::types(thing).any(|class| Kind::of(class) == Some(Kind::Page));
    is_page.then_some(thing)
}

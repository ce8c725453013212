//! XMP, the packet of RDF that PDFs and pictures carry. Only the properties named here are read, so
//! a position or a list of faces never is.

use super::contents::{Contents, PUBLISHER, Part, Reading, children, each_child};
use crate::model::Element;
use crate::syntax::decode::decoded;
use crate::syntax::xml::XmlElement;

const DUBLIN_CORE: &str = "http://purl.org/dc/elements/1.1/";
const BASIC: &str = "http://ns.adobe.com/xap/1.0/";
const RIGHTS: &str = "http://ns.adobe.com/xap/1.0/rights/";
const CREATIVE_COMMONS: &str = "http://creativecommons.org/ns#";

/// One value of a property.
struct Item<'x> {
    text: String,
    language: Option<&'x str>,
}

pub(super) fn read(packet: &[u8], contents: &mut Contents) -> Reading {
    let mut part = contents.part("the file's XMP data");

    // The outermost element is optional.
    each_child("XMP data", &decoded(packet), |child| {
        if child.is_named("Description") {
            read_description(child, &mut part);
        }
        for description in children(child, "Description") {
            read_description(description, &mut part);
        }
    })
}

fn read_description(description: &XmlElement, part: &mut Part) {
    for attribute in &description.attributes {
        let item = Item {
            text: attribute.text().to_owned(),
            language: None,
        };
        state(attribute.namespace(), attribute.local_name(), &item, part);
    }

    for property in description.elements() {
        for item in items(property) {
            state(&property.namespace, property.local_name, &item, part);
        }
    }
}

/// A property's value, or the items of its list. The default of some translations comes first,
/// unless it repeats one of them.
fn items<'x>(property: &'x XmlElement) -> Vec<Item<'x>> {
    let item = |element: &'x XmlElement| Item {
        text: match element.attribute("rdf:resource") {
            Some(address) => address.to_owned(),
            None => element.text(),
        },
        language: element
            .attribute("xml:lang")
            .filter(|tag| !tag.starts_with("x-")),
    };

    let listed = property.elements().flat_map(|list| children(list, "li"));
    let mut items: Vec<Item> = listed.map(item).collect();
    items.sort_by_key(|item| item.language.is_some());

    match &items[..] {
        [] => items.push(item(property)),
        [first, others @ ..] if others.iter().any(|other| other.text == first.text) => {
            items.remove(0);
        }
        _ => {}
    }
    items
}

fn state(namespace: &str, name: &str, item: &Item, part: &mut Part) {
    let element = match (namespace, name) {
        (DUBLIN_CORE, "title") => Element::TITLE,
        (DUBLIN_CORE, "description") => Element::DESCRIPTION,
        (DUBLIN_CORE, "subject") => return part.state_keywords(&item.text),
        (DUBLIN_CORE, "creator") => Element::CONTRIBUTOR,
        (DUBLIN_CORE, "publisher") => return part.credit(PUBLISHER, &item.text),
        (DUBLIN_CORE, "language") => Element::LANGUAGE,
        (DUBLIN_CORE, "rights") => Element::RIGHTS,
        (BASIC, "CreateDate") => Element::DATE,
        (RIGHTS, "WebStatement") | (CREATIVE_COMMONS, "license") => Element::LICENCE,
        _ => return,
    };
    part.state_in(element, &item.text, item.language);
}

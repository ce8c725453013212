//! SCORM and other IMS content packages, by their manifests.

use super::contents::{Contents, Reading, children, each_child};
use super::package::Package;
use crate::model::Element;
use crate::syntax::xml::XmlElement;

pub(super) const MANIFEST: &str = "imsmanifest.xml";

pub(super) fn read(package: &mut Package, contents: &mut Contents) -> Reading {
    let text = package.text(MANIFEST)?.unwrap_or_default();
    let mut first_resource = None;

    each_child(MANIFEST, &text, |section| {
        contents.has_lom |= has_lom(section);

        if section.is_named("organizations")
            && let Some(organisation) = usual_organisation(section)
        {
            state_titles(organisation, contents);
            first_resource = first_reference(organisation).map(str::to_owned);
        } else if section.is_named("resources") {
            contents.start = start(section, first_resource.as_deref());
        }
    })
}

fn has_lom(element: &XmlElement) -> bool {
    element.elements().any(|child| {
        let is_record = child.is_named("lom") || child.is_named("record");
        let is_side_file = child.is_named("location") && child.has_text();
        let is_metadata = (is_record && child.has_elements()) || is_side_file;

        (element.is_named("metadata") && is_metadata) || has_lom(child)
    })
}

fn usual_organisation<'e, 'x>(all: &'e XmlElement<'x>) -> Option<&'e XmlElement<'x>> {
    let is_default = |one: &&XmlElement| one.attribute("identifier") == all.attribute("default");
    all.elements().find(is_default).or(all.elements().next())
}

/// If a package has one item, that item's title will do for the whole.
fn state_titles(organisation: &XmlElement, contents: &mut Contents) {
    for title in children(organisation, "title") {
        contents
            .part("the package's manifest")
            .state(Element::TITLE, &title.text());
    }

    let items: Vec<_> = children(organisation, "item").collect();
    if let [item] = items[..] {
        for title in children(item, "title") {
            contents
                .part("the package's only item")
                .state(Element::TITLE, &title.text());
        }
    }
}

fn first_reference<'e>(item: &'e XmlElement) -> Option<&'e str> {
    item.attribute("identifierref")
        .or_else(|| children(item, "item").find_map(first_reference))
}

/// The address of a resource, unless it leads out of the package.
fn start(resources: &XmlElement, identifier: Option<&str>) -> Option<String> {
    let is_wanted = |resource: &&XmlElement| resource.attribute("identifier") == identifier;
    let resource = resources.elements().find(is_wanted)?;

    let bases = [resources, resource].map(|element| element.attribute("xml:base").unwrap_or(""));
    let address = (bases.concat() + resource.attribute("href")?).replace('\\', "/");

    let is_outside = address.starts_with('/') || address.contains(':') || address.contains("..");
    (!is_outside).then_some(address)
}

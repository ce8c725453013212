//! H5P activities.

use serde_json::Value;

use super::contents::{AUTHOR, Contents, Part, Reading};
use super::package::Package;
use crate::model::{Element, Licence};

pub(super) const MANIFEST: &str = "h5p.json";

pub(super) fn read(package: &mut Package, contents: &mut Contents) -> Reading {
    let text = package.text(MANIFEST)?.unwrap_or_default();
    let manifest: Value = serde_json::from_str(&text)
        .map_err(|error| format!("its {MANIFEST} is damaged ({error})"))?;

    let mut part = contents.part("the activity's h5p.json");
    part.state(Element::TITLE, text_of(&manifest, "title"));
    part.state(Element::DESCRIPTION, text_of(&manifest, "metaDescription"));
    part.state_keywords(text_of(&manifest, "metaKeywords"));
    part.state(Element::LANGUAGE, text_of(&manifest, "language"));
    credit(&manifest, &mut part);
    state_licence(&manifest, &mut part);
    Ok(())
}

fn credit(manifest: &Value, part: &mut Part) {
    let people = manifest["authors"]
        .as_array()
        .map_or(&[][..], Vec::as_slice);
    if people.is_empty() {
        part.credit(AUTHOR, text_of(manifest, "author"));
    }

    for person in people {
        let role = match text_of(person, "role") {
            "Editor" => "editor",
            "Originator" => "initiator",
            "Licensee" => "unknown",
            _ => AUTHOR,
        };
        part.credit(role, text_of(person, "name"));
    }
}

fn state_licence(manifest: &Value, part: &mut Part) {
    let name = match text_of(manifest, "license") {
        // The licence is undisclosed.
        "" | "U" => return,
        "C" => "Copyright",
        "PD" => "Public domain",
        "CC PDM" => "Public Domain Mark",
        name => name,
    };

    let licence = format!("{name} {}", text_of(manifest, "licenseVersion"));
    match Licence::named(&licence).and_then(|known| known.address()) {
        Some(address) => part.state(Element::LICENCE, &address),
        None => part.state(Element::RIGHTS, &licence),
    }
}

fn text_of<'v>(object: &'v Value, key: &str) -> &'v str {
    object[key].as_str().unwrap_or("")
}

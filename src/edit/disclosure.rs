//! What the public may see of a record. Every page, feed and download is made from
//! [`Disclosure::public_form`], and from nothing else.

use serde_json::{Map, Value as Json};

use crate::model::status::Standing;
use crate::model::{Element, Extension, ExtensionKind, Node, Record, contacts};
use crate::own_extension::{self, OwnExtension};
use crate::syntax::xml::{self, XmlElement};
use crate::text::words;

/// The categories whose instances describe some other work, which may have a status of its own.
pub(crate) const PARTS: [Element; 2] = [Element::RELATION, Element::ANNOTATION];

/// What a catalogue's keepers have chosen to publish. The default is the least.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Disclosure {
    /// Whether people's contact details, and with them all extra columns, are public.
    pub(crate) shows_contacts: bool,
    /// The headers of the extra columns that are public in any case.
    pub(crate) columns: Vec<String>,
}

impl Disclosure {
    /// The record as the public may see it, unless they may not see it at all.
    pub(crate) fn public_form(&self, mut record: Record) -> Option<Record> {
        if !record.is_public() {
            return None;
        }

        record.root.children.retain(|child| !is_private_part(child));
        record.root.rework(&mut |node| {
            node.extensions.retain_mut(drop_private_works);
        });
        record
            .root
            .extensions
            .retain(|own| !is_for_library_staff(own));

        if !self.shows_contacts {
            let is_named = |extension: &Extension| self.named_column(extension).is_some();
            record.root.rework(&mut |node| {
                node.extensions
                    .retain(|extension| is_named(extension) || !is_column(extension));
            });
            contacts::remove(&mut record, |own| is_named(own) || is_marc_number(own));
        }
        Some(record)
    }

    /// The header and text of an extension, if it is an extra column that has been named as public.
    pub(crate) fn named_column(&self, extension: &Extension) -> Option<(String, String)> {
        if self.columns.is_empty() {
            return None;
        }
        OwnExtension::Column
            .read(extension)
            .filter(|(header, _)| self.names(header))
    }

    /// Whether the public may have the extra column with this header.
    pub(crate) fn shows_column(&self, header: &str) -> bool {
        self.shows_contacts || self.names(header)
    }

    fn names(&self, header: &str) -> bool {
        self.columns.iter().any(|name| words::is_same(name, header))
    }
}

/// A library's local fields, its holdings and its notes on acquisition are not for its readers.
fn is_for_library_staff(extension: &Extension) -> bool {
    let Some((tag, line)) = OwnExtension::MarcField.read(extension) else {
        return false;
    };

    match tag.parse::<u16>() {
        Ok(49 | 541 | 542 | 561 | 583 | 590..=599 | 852 | 876..=878 | 900..) => true,
        Ok(856) => line.contains("$x"),
        Ok(_) => false,
        Err(_) => tag != "LDR",
    }
}

/// The fields below 100 hold codes and numbers, which only look like a telephone's.
fn is_marc_number(extension: &Extension) -> bool {
    let field = OwnExtension::MarcField.read(extension);
    field.is_some_and(|(tag, _)| tag == "LDR" || (tag.starts_with('0') && tag != "037"))
}

fn is_column(extension: &Extension) -> bool {
    OwnExtension::Column.read(extension).is_some()
}

fn is_private_part(node: &Node) -> bool {
    if !PARTS.contains(&node.element) {
        return false;
    }

    let mut is_private = false;
    node.walk(&mut |inner| {
        is_private |= inner
            .extensions
            .iter()
            .any(|extension| gives_private_status(&extension.name, &extension.content));
    });
    is_private
}

/// Whether an extension with this name and content says that what it belongs to is private.
pub(crate) fn gives_private_status(name: &str, content: &str) -> bool {
    if let Ok(Json::Object(properties)) = serde_json::from_str(content) {
        return is_private_object(&properties);
    }
    xml::with_fragment(content, has_private_status)
        .unwrap_or_else(|| is_status(name) && is_private(content))
}

/// Takes the private works out of an extension, and returns whether anything is left of it.
fn drop_private_works(extension: &mut Extension) -> bool {
    if is_column(extension) {
        return true;
    }

    let property = OwnExtension::Property.read(extension);
    let text = match (&property, extension.kind) {
        (Some((_, text)), _) => text,
        (None, ExtensionKind::Attribute) => &extension.content,
        // Nothing says where one work ends in foreign XML, so all of it goes.
        (None, _) => {
            return xml::with_fragment(&extension.content, has_private_status) != Some(true);
        }
    };
    let Ok(original) = serde_json::from_str::<Json>(text) else {
        return true;
    };
    let Some(rest) = without_private_works(&original) else {
        return false;
    };

    if rest != original {
        let text = own_extension::json_text(&rest);
        match property {
            Some((name, _)) => *extension = OwnExtension::Property.extension(&name, &text),
            None => extension.content = text,
        }
    }
    true
}

/// Gives nothing if the value is itself a private work, or a list of nothing else.
fn without_private_works(value: &Json) -> Option<Json> {
    match value {
        Json::Object(properties) if is_private_object(properties) => None,
        Json::Object(properties) => {
            let kept = properties
                .iter()
                .filter_map(|(name, value)| Some((name.clone(), without_private_works(value)?)));
            Some(Json::Object(kept.collect()))
        }
        Json::Array(items) if !items.is_empty() => {
            let kept: Vec<Json> = items.iter().filter_map(without_private_works).collect();
            (!kept.is_empty()).then_some(Json::Array(kept))
        }
        other => Some(other.clone()),
    }
}

fn is_private_object(properties: &Map<String, Json>) -> bool {
    properties
        .iter()
        .any(|(name, value)| is_status(name) && has_private_text(value))
}

/// A status may be a text, a term with a name or an address, or a list of those.
fn has_private_text(value: &Json) -> bool {
    match value {
        Json::String(text) => is_private(text),
        Json::Array(items) => items.iter().any(has_private_text),
        Json::Object(properties) => properties
            .iter()
            .any(|(name, value)| name != "@language" && has_private_text(value)),
        _ => false,
    }
}

/// Whether the element, or one inside it, gives a private status.
fn has_private_status(element: &XmlElement) -> bool {
    let in_attribute = element
        .attributes
        .iter()
        .any(|attribute| is_status(attribute.name) && is_private(&attribute.value));

    in_attribute
        || (is_status(element.local_name) && holds_private_text(element))
        || element.elements().any(has_private_status)
}

fn holds_private_text(element: &XmlElement) -> bool {
    let is_term = |name: &str| matches!(name, "resource" | "about" | "value");
    let in_attribute = element
        .attributes
        .iter()
        .any(|attribute| is_term(attribute.local_name()) && is_private(&attribute.value));

    in_attribute || is_private(&element.text()) || element.elements().any(holds_private_text)
}

fn is_status(name: &str) -> bool {
    name.to_ascii_lowercase().ends_with("status")
}

fn is_private(status: &str) -> bool {
    Standing::of(status) == Standing::Private
}

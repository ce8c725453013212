//! What other formats say that LOM cannot. It is kept as extensions in lomcat's namespace, so that
//! it can be written back.

use serde_json::{Map, Value as Json};

use crate::model::{Anchor, Extension, ExtensionKind, Node, extra, unconfirmed};
use crate::syntax::rdf::local_name;
use crate::syntax::xml::{self, write};

pub(crate) use crate::model::OWN_NAMESPACE;

pub(crate) const OWN_PREFIX: &str = "lomcat";

/// The attribute that holds the other properties of the object that a node was read from.
const DETAILS: &str = "lomcat:properties";

/// A kind of extension that lomcat makes, which has a name and a text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum OwnExtension {
    /// A property of linked data. Its text is JSON.
    Property,
    /// A cell of a spreadsheet's extra column.
    Column,
    /// A field of a MARC record, under its tag.
    MarcField,
}

impl OwnExtension {
    pub(crate) fn tag(self) -> &'static str {
        match self {
            Self::Property => "lomcat:property",
            Self::Column => "lomcat:column",
            Self::MarcField => "lomcat:marc",
        }
    }

    /// The extension is in the form that reading it back from XML gives.
    pub(crate) fn extension(self, name: &str, text: &str) -> Extension {
        let mut content = format!("<{}", self.tag());
        write::push_declaration(OWN_PREFIX, OWN_NAMESPACE, &mut content);
        write::push_attribute("name", name, &mut content);
        content.push('>');
        write::push_text(text, &mut content);
        content.extend(["</", self.tag(), ">"]);

        Extension {
            kind: ExtensionKind::Element,
            anchor: Anchor::Node,
            namespace: OWN_NAMESPACE.to_owned(),
            name: self.tag().to_owned(),
            content,
        }
    }

    /// The name and text of each extension of this kind that a node has.
    pub(crate) fn all(self, node: &Node) -> impl Iterator<Item = (String, String)> {
        node.extensions
            .iter()
            .filter_map(move |extension| self.read(extension))
    }

    /// The text, if the extension is of this kind and has this name.
    pub(crate) fn text_under(self, name: &str, extension: &Extension) -> Option<String> {
        // Every column asks this of every extension, so most are ruled out unparsed.
        let is_escaped = |letter: char| letter.is_control() || "&<>\"'".contains(letter);
        let unescaped_start = name.split(is_escaped).next()?;
        if !extension.content.contains(unescaped_start) {
            return None;
        }

        let (own_name, text) = self.read(extension)?;
        (own_name == name).then_some(text)
    }

    /// The name and text, if the extension is of this kind.
    pub(crate) fn read(self, extension: &Extension) -> Option<(String, String)> {
        if extension.namespace != OWN_NAMESPACE || extension.name != self.tag() {
            return None;
        }

        Self::name_and_text(&extension.content)
    }

    /// The text, if the extension is a cell under this header, in any letter case.
    pub(crate) fn cell_under(header: &str, extension: &Extension) -> Option<String> {
        let (held, text) = Self::Column.read(extension)?;
        extra::is_same(&held, header).then_some(text)
    }

    /// Reads the content of an extension of any of these kinds.
    pub(crate) fn name_and_text(content: &str) -> Option<(String, String)> {
        xml::with_fragment(content, |element| {
            let name = element.attribute("name")?;
            Some((name.to_owned(), element.text()))
        })?
    }
}

/// Keeps the properties of an object that its node has no place for.
pub(crate) fn keep_details(node: &mut Node, details: Map<String, Json>) {
    if details.is_empty() {
        return;
    }

    let attribute = Extension {
        kind: ExtensionKind::Attribute,
        anchor: Anchor::Node,
        namespace: OWN_NAMESPACE.to_owned(),
        name: DETAILS.to_owned(),
        content: json_text(&Json::Object(details)),
    };
    node.extensions.insert(0, attribute);
}

/// Gives back what [`keep_details`] kept, with the extension that holds it.
pub(crate) fn details(node: &Node) -> Option<(&Extension, Map<String, Json>)> {
    let extension = node
        .extensions
        .iter()
        .find(|extension| extension.name == DETAILS && extension.namespace == OWN_NAMESPACE)?;

    let details = serde_json::from_str(&extension.content).ok()?;
    Some((extension, details))
}

/// JSON that XML can carry.
pub(crate) fn json_text(json: &Json) -> String {
    json.to_string()
        .replace('\u{fffe}', "\\ufffe")
        .replace('\u{ffff}', "\\uffff")
}

/// What to call an extension as a field.
pub(crate) fn field_name(extension: &Extension) -> String {
    match OwnExtension::Column.read(extension) {
        Some((header, _)) => extra::name(&header),
        None => describe(extension).0,
    }
}

/// Any extension as a name and lines of text, for people.
pub(crate) fn describe(extension: &Extension) -> (String, String) {
    if let Some((name, json)) = OwnExtension::Property.read(extension) {
        return (local_name(&name).to_owned(), readable(&json));
    }
    if let Some(header_and_text) = OwnExtension::Column.read(extension) {
        return header_and_text;
    }

    if let Some((tag, line)) = OwnExtension::MarcField.read(extension) {
        return (format!("MARC {tag}"), line);
    }

    let Extension { name, content, .. } = extension;
    if unconfirmed::is_mark(extension) {
        return ("unconfirmed".to_owned(), format!("confidence {content}"));
    }
    match extension.kind {
        ExtensionKind::Attribute if name == DETAILS => ("details".to_owned(), readable(content)),
        ExtensionKind::Attribute => (name.clone(), content.clone()),
        ExtensionKind::Element => (name.clone(), xml::outline(content)),
        ExtensionKind::Text => ("text".to_owned(), content.clone()),
    }
}

fn readable(json: &str) -> String {
    match serde_json::from_str(json) {
        Ok(json) => outline(&json),
        Err(_) => json.to_owned(),
    }
}

fn outline(json: &Json) -> String {
    match json {
        Json::String(text) => text.clone(),
        Json::Array(items) => items.iter().map(outline).collect::<Vec<_>>().join("; "),
        Json::Object(members) if let Some(value) = members.get("@value") => outline(value),
        Json::Object(members) => {
            let parts = members.iter().map(|(name, value)| {
                let name = local_name(name).trim_start_matches('@');
                format!("{name} {}", outline(value))
            });
            parts.collect::<Vec<_>>().join(", ")
        }
        other => other.to_string(),
    }
}

//! What other formats say that LOM cannot, as extensions in lomcat's namespace, so that it can be written back.

use serde_json::{Map, Value as Json};

use crate::model::{Anchor, Extension, ExtensionKind, Node};
use crate::syntax::xml::{self, write};

pub(crate) const OWN_NAMESPACE: &str = "urn:x-lomcat:1";
pub(crate) const OWN_PREFIX: &str = "lomcat";

/// The attribute that holds the other properties of the object that a node was read from.
const DETAILS: &str = "lomcat:properties";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum OwnExtension {
    /// Of linked data. Its content is JSON.
    Property,
    /// Of a spreadsheet.
    Column,
}

impl OwnExtension {
    const ALL: [Self; 2] = [Self::Property, Self::Column];

    fn tag(self) -> &'static str {
        match self {
            Self::Property => "lomcat:property",
            Self::Column => "lomcat:column",
        }
    }

    /// In the form that reading it back from XML gives.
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

    pub(crate) fn all(self, node: &Node) -> impl Iterator<Item = (String, String)> {
        node.extensions
            .iter()
            .filter_map(move |extension| self.read(extension))
    }

    /// The text, if the extension is of this kind and has this name.
    pub(crate) fn text_under(self, name: &str, extension: &Extension) -> Option<String> {
        // Every column asks this of every extension, so most are ruled out unparsed.
        let unescaped = name
            .split(|c: char| c.is_control() || "&<>\"'".contains(c))
            .next()?;
        let (own, text) = extension
            .content
            .contains(unescaped)
            .then(|| self.read(extension))??;
        (own == name).then_some(text)
    }

    /// The name and text, if the extension is of this kind.
    pub(crate) fn read(self, extension: &Extension) -> Option<(String, String)> {
        let is_it = extension.namespace == OWN_NAMESPACE && extension.name == self.tag();
        is_it.then(|| {
            xml::with_fragment(&extension.content, |element| {
                Some((element.attribute("name")?.to_owned(), element.text()))
            })
        })??
    }
}

pub(crate) fn keep_details(node: &mut Node, details: Map<String, Json>) {
    if !details.is_empty() {
        let (namespace, content) = (OWN_NAMESPACE.to_owned(), json_text(&Json::Object(details)));
        node.extensions.insert(
            0,
            Extension {
                kind: ExtensionKind::Attribute,
                anchor: Anchor::Node,
                namespace,
                name: DETAILS.to_owned(),
                content,
            },
        );
    }
}

pub(crate) fn details(node: &Node) -> Option<(&Extension, Map<String, Json>)> {
    let extension = node
        .extensions
        .iter()
        .find(|extension| extension.name == DETAILS && extension.namespace == OWN_NAMESPACE)?;
    Some((extension, serde_json::from_str(&extension.content).ok()?))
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
        Some((header, _)) => format!("extra[{header}]"),
        None => describe(extension).0,
    }
}

/// Any extension as a name and lines of text, for people.
pub(crate) fn describe(extension: &Extension) -> (String, String) {
    let readable = |text: &str| {
        serde_json::from_str(text).map_or_else(|_| text.to_owned(), |json| outline(&json))
    };
    match (
        OwnExtension::ALL
            .into_iter()
            .find_map(|kind| Some((kind, kind.read(extension)?))),
        extension.kind,
    ) {
        (Some((OwnExtension::Property, (name, json))), _) => (
            crate::syntax::rdf::local_name(&name).to_owned(),
            readable(&json),
        ),
        (Some((OwnExtension::Column, named)), _) => named,
        (_, ExtensionKind::Attribute) if extension.name == DETAILS => {
            ("details".to_owned(), readable(&extension.content))
        }
        (_, ExtensionKind::Attribute) => (extension.name.clone(), extension.content.clone()),
        (_, ExtensionKind::Element) => (extension.name.clone(), xml::outline(&extension.content)),
        (_, ExtensionKind::Text) => ("text".to_owned(), extension.content.clone()),
    }
}

fn outline(json: &Json) -> String {
    match json {
        Json::String(text) => text.clone(),
        Json::Array(items) => items.iter().map(outline).collect::<Vec<_>>().join("; "),
        Json::Object(members) => members.get("@value").map(outline).unwrap_or_else(|| {
            let parts = members.iter().map(|(name, value)| {
                format!(
                    "{} {}",
                    crate::syntax::rdf::local_name(name).trim_start_matches('@'),
                    outline(value)
                )
            });
            parts.collect::<Vec<_>>().join(", ")
        }),
        other => other.to_string(),
    }
}

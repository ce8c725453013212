//! Documents, presentations and workbooks, in Office Open XML and in OpenDocument.
//!
//! A workbook's cells are never read, since they may be a class's names and marks.

use super::contents::{Contents, ENCRYPTED, Part, Reading, each_child};
use super::kind;
use super::package::Package;
use super::prose::Markup;
use crate::model::Element;
use crate::syntax::xml::XmlElement;

/// The file that says where the parts of an Office Open XML package are.
pub(super) const RELATIONSHIPS: &str = "_rels/.rels";
/// The file that says what kind of OpenDocument a package is.
pub(super) const MEDIA_TYPE: &str = "mimetype";

const PART: &str = "the document's properties";
const OPEN_DOCUMENT: &str = "application/vnd.oasis.opendocument.";
const SLIDES_READ: usize = 12;

const OPEN_XML_TEXT: Markup = Markup {
    paragraphs: &["p"],
    visible: &["t"],
    spaces: &["tab", "br", "cr"],
    asides: &["Fallback", "del", "moveFrom", "fld"],
};

const OPEN_DOCUMENT_TEXT: Markup = Markup {
    paragraphs: &["p", "h"],
    visible: &["p", "h"],
    spaces: &["s", "tab", "line-break"],
    asides: &[
        "annotation",
        "tracked-changes",
        "note",
        "notes",
        "title",
        "desc",
        "page-number",
        "binary-data",
    ],
};

pub(super) fn read_open_xml(package: &mut Package, contents: &mut Contents) -> Reading {
    let mut main = String::new();
    let mut properties = "docProps/core.xml".to_owned();
    let relationships = package.text(RELATIONSHIPS)?.unwrap_or_default();
    each_child(RELATIONSHIPS, &relationships, |relationship| {
        let kind = relationship.attribute("Type").unwrap_or("");
        let target = relationship.attribute("Target").unwrap_or("");
        let target = target.trim_start_matches('/').to_owned();

        if kind.ends_with("/officeDocument") {
            main = target;
        } else if kind.ends_with("/core-properties") {
            properties = target;
        }
    })?;

    let ending = match main.split('/').next() {
        Some("word") => "docx",
        Some("ppt") => "pptx",
        Some("xl") => "xlsx",
        _ => "",
    };
    if let Some(media_type) = kind::type_of_ending(ending) {
        contents.is_of_type(media_type);
    }

    if let Some(text) = package.text(&properties)? {
        let mut part = contents.part(PART);
        each_child(&properties, &text, |property| match property.local_name {
            "creator" => part.state(Element::CONTRIBUTOR, &property.text()),
            _ => state_property(property, &mut part),
        })?;
    }

    let bodies = match ending {
        "docx" => vec![main],
        "pptx" => (1..=SLIDES_READ)
            .map(|number| format!("ppt/slides/slide{number}.xml"))
            .collect(),
        _ => Vec::new(),
    };
    for name in bodies {
        if contents.wants_text()
            && let Some(body) = package.body(&name)?
        {
            OPEN_XML_TEXT.read(&body, contents);
        }
    }
    Ok(())
}

pub(super) fn read_open_document(package: &mut Package, contents: &mut Contents) -> Reading {
    let media_type = package.text(MEDIA_TYPE)?.unwrap_or_default();
    let media_type = media_type.trim();
    let Some(kind) = media_type.strip_prefix(OPEN_DOCUMENT) else {
        return Ok(());
    };
    if kind.len() < 40 && kind.chars().all(|c| c.is_ascii_lowercase() || c == '-') {
        contents.is_of_type(media_type);
    }

    let manifest = package.text("META-INF/manifest.xml")?;
    if manifest.is_some_and(|manifest| manifest.contains("encryption-data")) {
        return Err(ENCRYPTED.to_owned());
    }

    if let Some(text) = package.text("meta.xml")? {
        let mut part = contents.part(PART);
        each_child("meta.xml", &text, |properties| {
            for property in properties.elements() {
                state_property(property, &mut part);
            }
        })?;
    }

    if !kind.starts_with("spreadsheet")
        && let Some(body) = package.body("content.xml")?
    {
        OPEN_DOCUMENT_TEXT.read(&body, contents);
    }
    Ok(())
}

/// `creator` is not among these, since in OpenDocument it is whoever saved the file last.
fn state_property(property: &XmlElement, part: &mut Part) {
    let text = property.text();
    match property.local_name {
        "title" => part.state(Element::TITLE, &text),
        "description" => part.state(Element::DESCRIPTION, &text),
        "subject" | "keyword" => part.state(Element::KEYWORD, &text),
        "keywords" => part.state_keywords(&text),
        "language" => part.state(Element::LANGUAGE, &text),
        "initial-creator" => part.state(Element::CONTRIBUTOR, &text),
        "created" | "creation-date" => part.state(Element::DATE, &text),
        "rights" => part.state(Element::RIGHTS, &text),
        _ => {}
    }
}

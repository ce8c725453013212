//! A second reading of source files, with another XML parser and none of lomcat's code.

use std::io::Read;
use std::path::Path;

use roxmltree::{Document, Node, ParsingOptions};

const CATEGORIES: [&str; 6] = [
    "general",
    "lifecycle",
    "metametadata",
    "technical",
    "educational",
    "rights",
];

#[derive(Default)]
pub(super) struct Source {
    pub(super) records: usize,
    /// The texts and attribute values within records.
    pub(super) values: Vec<String>,
}

impl Source {
    /// With the files that it names, or that it holds if it is an archive.
    pub(super) fn read(path: &Path) -> Result<Self, roxmltree::Error> {
        let (bytes, mut source) = (std::fs::read(path).unwrap(), Self::default());
        if let Ok(mut archive) = zip::ZipArchive::new(std::io::Cursor::new(&bytes)) {
            for index in 0..archive.len() {
                let mut content = Vec::new();
                archive
                    .by_index(index)
                    .unwrap()
                    .read_to_end(&mut content)
                    .unwrap();
                // Most of a package is not XML.
                source.add(&content).ok();
            }
            return Ok(source);
        }
        let mut named = source.add(&bytes)?;
        named.sort();
        named.dedup();
        for bytes in named
            .iter()
            .filter_map(|name| std::fs::read(path.with_file_name(name)).ok())
        {
            source.add(&bytes)?;
        }
        Ok(source)
    }

    pub(super) fn of_text(xml: &str) -> Self {
        let mut source = Self::default();
        source.add(xml.as_bytes()).unwrap();
        source
    }

    /// Returns the metadata files that the document names.
    fn add(&mut self, bytes: &[u8]) -> Result<Vec<String>, roxmltree::Error> {
        let text = decoded(bytes);
        let document = Document::parse_with_options(
            text.trim_start(),
            ParsingOptions {
                allow_dtd: true,
                ..Default::default()
            },
        )?;
        for record in document
            .descendants()
            .filter(|node| is_record(*node) && !node.ancestors().skip(1).any(is_record))
        {
            self.records += 1;
            for node in record.descendants() {
                // The language of an empty string says nothing.
                let has_text = node
                    .descendants()
                    .any(|inner| inner.is_text() && !inner.text().unwrap().trim().is_empty());
                let attributes = node
                    .attributes()
                    .filter(|attribute| {
                        !is_plumbing(attribute)
                            && (has_text || !attribute.name().starts_with("lang"))
                    })
                    .map(|attribute| attribute.value());
                let texts = attributes.chain(node.text().filter(|_| node.is_text()));
                self.values
                    .extend(texts.map(squeezed).filter(|text| !text.is_empty()));
            }
        }
        let is_address = |node: &Node| {
            name(*node) == "location"
                && node
                    .parent()
                    .is_some_and(|parent| name(parent) == "metadata")
        };
        Ok(document
            .descendants()
            .filter(is_address)
            .filter_map(|node| node.text())
            .map(|text| text.trim().replace('\\', "/"))
            .collect())
    }
}

fn decoded(bytes: &[u8]) -> String {
    let (text, _, has_faults) = encoding_rs::UTF_8.decode(bytes);
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(100)]);
    let label = head
        .split("encoding=")
        .nth(1)
        .and_then(|rest| rest.split(['"', '\'']).nth(1))
        .unwrap_or("");
    let declared = encoding_rs::Encoding::for_label(label.as_bytes())
        .filter(|encoding| *encoding != encoding_rs::UTF_8);
    if has_faults {
        declared
            .unwrap_or(encoding_rs::WINDOWS_1252)
            .decode(bytes)
            .0
    } else {
        text
    }
    .into_owned()
}

fn name(node: Node) -> String {
    node.tag_name().name().to_lowercase()
}

fn is_record(node: Node) -> bool {
    matches!(&*name(node), "lom" | "obaa" | "dc" | "nsdl_dc")
        || (name(node) == "record"
            && node
                .children()
                .any(|child| CATEGORIES.contains(&&*name(child))))
}

/// Hints for a validator, and the mark of a string that has no language.
fn is_plumbing(attribute: &roxmltree::Attribute) -> bool {
    attribute.namespace() == Some("http://www.w3.org/2001/XMLSchema-instance")
        || attribute.name() == "uniqueElementName"
        || attribute.value() == "x-none"
}

pub(super) fn squeezed(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

//! What the XML round records says about them: OAI-PMH headers and errors, and the files that a manifest names.

use std::collections::BTreeMap;

use crate::format::{Document, Found};
use crate::syntax::xml::XmlElement;
use crate::text::phrase;

/// An element outside any record that is read whole, for what it says.
#[derive(Clone, Copy)]
pub(super) enum WrapperElement {
    Header,
    Error,
    ResumptionToken,
    SideFile,
}

pub(super) enum Statement {
    Header {
        identifier: Option<String>,
        is_deleted: bool,
    },
    Error(String),
    MoreToFetch(bool),
    SideFile(String),
}

/// The state of an OAI-PMH or SRU response.
#[derive(Default)]
pub(super) struct Response {
    pub(super) oai_identifier: Option<String>,
    /// The root of the current record's metadata and its line, until a record is found in it.
    payload: Option<(String, u64)>,
    /// How many records are in each other format, and the line of the first.
    foreign: BTreeMap<String, (u64, u64)>,
    more_to_fetch: Option<u64>,
}

impl WrapperElement {
    pub(super) fn of(parent: &str, name: &str) -> Option<Self> {
        match (parent, name) {
            ("record", "header") => Some(Self::Header),
            ("OAI-PMH", "error") => Some(Self::Error),
            ("ListRecords", "resumptionToken") => Some(Self::ResumptionToken),
            ("metadata", "location") => Some(Self::SideFile),
            _ => None,
        }
    }

    pub(super) fn read(self, xml: &XmlElement) -> Statement {
        match self {
            Self::Header => {
                let identifier = xml
                    .elements()
                    .find(|child| child.is_named("identifier"))
                    .map(XmlElement::text);
                let is_deleted = xml.attribute("status") == Some("deleted");
                Statement::Header {
                    identifier: identifier.filter(|text| !text.is_empty()),
                    is_deleted,
                }
            }
            Self::Error => {
                let (code, text) = (
                    xml.attribute("code").unwrap_or("an error"),
                    phrase::shortened(&xml.text(), 200),
                );
                Statement::Error(
                    format!("the OAI-PMH server sent no records but {code}. {text}")
                        .trim_end()
                        .to_owned(),
                )
            }
            Self::ResumptionToken => Statement::MoreToFetch(!xml.text().is_empty()),
            Self::SideFile => Statement::SideFile(xml.text()),
        }
    }
}

impl Response {
    /// `ancestors` are the names of the open elements, innermost first.
    pub(super) fn open<'a>(
        &mut self,
        name: &str,
        mut ancestors: impl Iterator<Item = &'a str>,
        line: u64,
    ) {
        if matches!(
            (ancestors.next(), ancestors.next()),
            (Some("metadata" | "recordData"), Some("record"))
        ) {
            self.payload.get_or_insert_with(|| (name.to_owned(), line));
        }
    }

    pub(super) fn found_record(&mut self) {
        self.payload = None;
    }

    /// Called as an element closes. `is_inner` is for a `record` inside another, as MARC has.
    pub(super) fn close(&mut self, name: &str, is_inner: bool) {
        if name == "record" && !is_inner {
            self.oai_identifier = None;
            if let Some((root, line)) = self.payload.take() {
                // Beyond a few kinds, the names no longer help.
                let root = if self.foreign.len() < 8 || self.foreign.contains_key(&root) {
                    root
                } else {
                    "…".to_owned()
                };
                self.foreign.entry(root).or_insert((0, line)).0 += 1;
            }
        }
    }

    pub(super) fn note_more_to_fetch(&mut self, line: Option<u64>) {
        self.more_to_fetch = line;
    }

    /// What to say once the document has ended.
    pub(super) fn conclusions(self, document: &Document) -> Vec<Found> {
        let foreign = self.foreign.into_iter().map(|(root, (count, line))| {
            let cause = format!(
                "{} in a format that is neither LOM nor Dublin Core (<{root}>)",
                phrase::counted(count, "record")
            );
            Found::Refusal(document.problem(Some(line), cause))
        });
        let more = self.more_to_fetch.map(|line| {
            Found::MoreToFetch(document.problem(
                Some(line),
                "this is one page of an OAI-PMH list; the server has more, and `harvest` fetches all",
            ))
        });
        foreign.chain(more).collect()
    }
}

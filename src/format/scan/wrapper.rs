//! What the XML round records says about them: OAI-PMH headers and errors, and the files that a
//! manifest names.

use std::collections::BTreeMap;

use crate::format::{Document, Found};
use crate::remedy::Remedy;
use crate::syntax::xml::XmlElement;
use crate::text::phrase;

/// Beyond this many unknown formats, their names no longer help.
const FORMATS_NAMED: usize = 8;

/// An element outside any record that is read whole, for what it says.
#[derive(Clone, Copy)]
pub(super) enum WrapperElement {
    Header,
    Error,
    ResumptionToken,
    SideFile,
}

/// What a [`WrapperElement`] says.
pub(super) enum Message {
    /// The next record has this OAI identifier.
    Header(Option<String>),
    /// The record with this OAI identifier was deleted.
    Deletion(Option<String>),
    Error(String),
    MoreToFetch,
    LastPage,
    /// There is metadata in the file at this address.
    SideFile(String),
}

/// The state of an OAI-PMH or SRU response.
#[derive(Default)]
pub(super) struct Response {
    pub(super) oai_identifier: Option<String>,
    /// The line of the token that says that the list goes on.
    pub(super) more_to_fetch: Option<u64>,
    /// The current record's metadata, until a known format is found in it.
    payload: Option<Payload>,
    /// The records that are in unknown formats, by the names of their roots.
    foreign: BTreeMap<String, Foreign>,
}

/// The element that holds one record's metadata.
struct Payload {
    root: String,
    line: u64,
}

/// The records that are in one unknown format.
struct Foreign {
    count: u64,
    first_line: u64,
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

    pub(super) fn read(self, xml: &XmlElement) -> Message {
        match self {
            Self::Header => read_header(xml),
            Self::Error => read_error(xml),
            Self::ResumptionToken if xml.has_text() => Message::MoreToFetch,
            Self::ResumptionToken => Message::LastPage,
            Self::SideFile => Message::SideFile(xml.text()),
        }
    }
}

fn read_header(header: &XmlElement) -> Message {
    let identifier = header
        .elements()
        .find(|child| child.is_named("identifier"))
        .map(XmlElement::text)
        .filter(|text| !text.is_empty());

    if header.attribute("status") == Some("deleted") {
        Message::Deletion(identifier)
    } else {
        Message::Header(identifier)
    }
}

fn read_error(error: &XmlElement) -> Message {
    let code = error.attribute("code").unwrap_or("an error");
    let text = phrase::shortened(&error.text(), 200);

    let cause = format!("the OAI-PMH server sent no records but {code}. {text}");
    Message::Error(cause.trim_end().to_owned())
}

impl Response {
    /// Takes note that an element opens. `ancestors` names those round it, innermost first.
    pub(super) fn open<'a>(
        &mut self,
        name: &str,
        mut ancestors: impl Iterator<Item = &'a str>,
        line: u64,
    ) {
        let is_payload = matches!(ancestors.next(), Some("metadata" | "recordData"))
            && ancestors.next() == Some("record");

        if is_payload && self.payload.is_none() {
            self.payload = Some(Payload {
                root: name.to_owned(),
                line,
            });
        }
    }

    pub(super) fn found_record(&mut self) {
        self.payload = None;
    }

    /// Takes note that an element closes. MARC has a `record` that `is_within_record`.
    pub(super) fn close(&mut self, name: &str, is_within_record: bool) {
        if name != "record" || is_within_record {
            return;
        }

        self.oai_identifier = None;
        if let Some(payload) = self.payload.take() {
            self.count_foreign(payload);
        }
    }

    fn count_foreign(&mut self, payload: Payload) {
        let Payload { mut root, line } = payload;
        if self.foreign.len() >= FORMATS_NAMED && !self.foreign.contains_key(&root) {
            root = "…".to_owned();
        }

        let none_yet = Foreign {
            count: 0,
            first_line: line,
        };
        self.foreign.entry(root).or_insert(none_yet).count += 1;
    }

    /// What to say once the document has ended.
    pub(super) fn conclusions(&self, document: &Document) -> Vec<Found> {
        let mut conclusions = Vec::new();

        for (root, foreign) in &self.foreign {
            let records = phrase::counted(foreign.count, "record");
            let cause =
                format!("{records} in a format that is neither LOM nor Dublin Core (<{root}>)");
            let problem = document.problem(Some(foreign.first_line), cause);
            conclusions.push(Found::Refusal(problem));
        }

        if let Some(line) = self.more_to_fetch {
            let cause = "this is one page of an OAI-PMH list; the server has more";
            let problem = document.problem(Some(line), cause);
            conclusions.push(Found::MoreToFetch(problem.with_remedy(Remedy::Harvest)));
        }
        conclusions
    }
}

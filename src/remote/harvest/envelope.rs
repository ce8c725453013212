//! What an OAI-PMH response says round its records.
//!
//! One broken record must not hide the token that follows it. So the response is read tag by tag,
//! only the protocol's own small elements are read whole, and reading goes on after a fault.

use crate::limits;
use crate::syntax::decode::decoded;
use crate::syntax::xml::{self, Cause, Entities, Scope, Tag, Token, Tokens, Tree, XmlElement};

const ROOT: &str = "OAI-PMH";
/// Each comment or quotation that is never closed costs a search to the end of the response.
const UNCLOSED_PIECES: usize = 200;

/// All that a harvester needs of a response, apart from the records' metadata.
#[derive(Debug, Default)]
pub(super) struct Envelope {
    /// Whether the protocol's root element starts.
    pub(super) is_oai: bool,
    /// Whether it also ends.
    pub(super) is_whole: bool,
    pub(super) response_date: Option<String>,
    pub(super) error: Option<ProtocolError>,
    pub(super) granularity: Option<String>,
    /// Whether deletions are kept: `no`, `transient` or `persistent`.
    pub(super) deleted_record: Option<String>,
    pub(super) formats: Vec<MetadataFormat>,
    /// The identifier of each record, deleted or not.
    pub(super) identifiers: Vec<String>,
    /// It is never empty.
    pub(super) token: Option<String>,
}

/// The first error that a response reports.
#[derive(Debug)]
pub(super) struct ProtocolError {
    pub(super) code: String,
    pub(super) message: String,
}

/// A format that a server offers.
#[derive(Debug)]
pub(super) struct MetadataFormat {
    pub(super) prefix: String,
    /// It is empty if the server gives none.
    pub(super) namespace: String,
}

/// The elements that are read whole.
#[derive(Clone, Copy)]
enum Part {
    ResponseDate,
    Error,
    Granularity,
    DeletedRecord,
    Format,
    Identifier,
    Token,
}

/// Where reading has got to.
#[derive(Default)]
struct Reader<'a> {
    envelope: Envelope,
    /// The local names of the open elements, outermost first.
    open: Vec<&'a str>,
}

impl Envelope {
    pub(super) fn read(bytes: &[u8]) -> Self {
        let text = decoded(bytes);
        let mut reader = Reader::default();
        let mut rest = text.as_str();
        let mut unclosed = 0;

        while !rest.is_empty() && !reader.envelope.is_whole && unclosed < UNCLOSED_PIECES {
            let mut tokens = Tokens::new(rest);
            let Err((offset, cause)) = reader.read(&mut tokens) else {
                break;
            };
            if matches!(cause, Cause::Unfinished) {
                unclosed += 1;
            }
            rest = &rest[rest.ceil_char_boundary(offset + 1)..];
        }
        reader.envelope
    }

    fn take(&mut self, part: Part, element: &XmlElement) {
        let text = Some(element.text()).filter(|text| !text.is_empty());
        let child = |name: &str| {
            let child = element.elements().find(|child| child.is_named(name));
            child.map(XmlElement::text).unwrap_or_default()
        };

        match part {
            Part::ResponseDate => self.response_date = text,
            Part::Granularity => self.granularity = text,
            Part::DeletedRecord => self.deleted_record = text,
            Part::Token => self.token = text,
            Part::Identifier => self.identifiers.extend(text),
            Part::Format => self.formats.push(MetadataFormat {
                prefix: child("metadataPrefix"),
                namespace: child("metadataNamespace"),
            }),
            Part::Error => {
                self.error.get_or_insert(ProtocolError {
                    code: element.attribute("code").unwrap_or("an error").to_owned(),
                    message: text.unwrap_or_default(),
                });
            }
        }
    }
}

impl Part {
    fn of(parent: &str, name: &str) -> Option<Self> {
        Some(match (parent, name) {
            (ROOT, "responseDate") => Self::ResponseDate,
            (ROOT, "error") => Self::Error,
            ("Identify", "granularity") => Self::Granularity,
            ("Identify", "deletedRecord") => Self::DeletedRecord,
            (_, "metadataFormat") => Self::Format,
            ("header", "identifier") => Self::Identifier,
            // A record that was cut short may have left its elements open.
            (_, "resumptionToken") => Self::Token,
            _ => return None,
        })
    }
}

impl<'a> Reader<'a> {
    /// Reads to the end of the root element, or gives the place and cause of a fault.
    fn read(&mut self, tokens: &mut Tokens<'a>) -> Result<(), (usize, Cause)> {
        while !self.envelope.is_whole {
            let offset = tokens.offset();
            match tokens.next().map_err(|fault| (offset, fault.cause))? {
                // A quotation mark that is never closed has swallowed the tags after it.
                Token::Start(tag) if tag.attributes.contains('<') => {
                    return Err((offset, Cause::Unfinished));
                }
                Token::Start(tag) => self.start(tag, tokens).map_err(|cause| (offset, cause))?,
                Token::End(name) => self.end(xml::split_name(name).1),
                _ => {}
            }
        }
        Ok(())
    }

    fn start(&mut self, tag: Tag<'a>, tokens: &mut Tokens<'a>) -> Result<(), Cause> {
        let name = tag.local_name();
        self.envelope.is_oai |= name == ROOT;

        let parent = self.open.last().copied().unwrap_or("");
        if let Some(part) = Part::of(parent, name) {
            let element = Tree::new(&mut Scope::default(), Entities::default())
                .element(tag, tokens, 0)
                .map_err(|fault| fault.cause)?;
            self.envelope.take(part, &element);
        } else if !tag.is_empty && self.open.len() < limits::NESTING {
            self.open.push(name);
        }
        Ok(())
    }

    fn end(&mut self, name: &str) {
        if let Some(position) = self.open.iter().rposition(|open| *open == name) {
            self.open.truncate(position);
        }

        if name == "metadata" || name == "about" {
            // What looked like a token was a part of some record.
            self.envelope.token = None;
        } else if name == ROOT && !self.open.contains(&ROOT) {
            self.envelope.is_whole = true;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Envelope;

    fn page(metadata: &str, end: &str) -> Envelope {
        let text = format!(
            "<o:OAI-PMH xmlns:o='urn:o'><o:ListRecords><o:record>\
             <o:header><o:identifier> oai:x:1 </o:identifier></o:header>\
             <o:metadata>{metadata}</o:metadata></o:record>{end}</o:ListRecords></o:OAI-PMH>"
        );
        Envelope::read(text.as_bytes())
    }

    #[test]
    fn a_token_is_found_however_it_is_written() {
        for end in [
            "<o:resumptionToken>a&amp;b</o:resumptionToken><!-- took 0.2 s -->",
            "<o:resumptionToken note='1 > 0'>\n a&#38;b\n</o:resumptionToken><?done?>",
            "<o:resumptionToken><![CDATA[a&b]]></o:resumptionToken>",
            "<o:resumptionToken>a&b</o:resumptionToken>",
            "<o:resumptionToken>a&amp;<!-- x -->b</o:resumptionToken><o:extra/>",
        ] {
            assert_eq!(page("", end).token.as_deref(), Some("a&b"), "{end}");
        }
    }

    #[test]
    fn no_broken_record_hides_the_token() {
        let end = "<o:resumptionToken cursor=\"0\">t</o:resumptionToken>";
        for metadata in [
            "<a>1 < 2</a>",
            "<a><i></a>",
            "<a></b></a>",
            "<a b=\"c></a>",
            "<a><!-- </a>",
            "<a><![CDATA[</a>",
            "<a>\u{1}<é </a>",
        ] {
            let envelope = page(metadata, end);
            assert!(envelope.is_whole, "{metadata}");
            assert_eq!(envelope.token.as_deref(), Some("t"), "{metadata}");
            assert_eq!(envelope.identifiers, ["oai:x:1"], "{metadata}");
        }
    }

    #[test]
    fn what_a_record_or_a_comment_holds_is_not_the_protocols() {
        let metadata = "<a><error code='x'/><resumptionToken>t</resumptionToken></a>";
        let envelope = page(metadata, "<!-- <resumptionToken>u</resumptionToken> -->");

        assert!(envelope.is_whole);
        assert!(envelope.error.is_none());
        assert_eq!(envelope.token, None);
    }
}

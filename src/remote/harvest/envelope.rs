//! What an OAI-PMH response says round its records. It is found by pattern, since a broken record would stop a parser.

use regex::Regex;

use crate::error::{Error, Result};
use crate::syntax::decode::decoded;
use crate::text::phrase;

/// An element's name may have a prefix.
const PREFIX: &str = r"(?:[\w.-]+:)?";

pub(super) struct Envelope {
    bytes: Vec<u8>,
    text: String,
}

impl Envelope {
    pub(super) fn new(bytes: Vec<u8>) -> Self {
        Self {
            text: decoded(&bytes),
            bytes,
        }
    }

    pub(super) fn into_bytes(self) -> Vec<u8> {
        self.bytes
    }

    pub(super) fn is_oai(&self) -> bool {
        self.find("<~OAI-PMH()").is_some()
    }

    pub(super) fn is_whole(&self) -> bool {
        self.find(r"</~OAI-PMH\s*>()").is_some()
    }

    /// Of the first element with this name.
    pub(super) fn text(&self, name: &str) -> Option<String> {
        self.find(&format!(r"<~{name}\b[^>]*>([^<]*)<"))
    }

    pub(super) fn token(&self) -> Option<String> {
        let token = self
            .find(r"<~resumptionToken\b[^>]*>\s*(<!\[CDATA\[.*?\]\]>|[^<]*)\s*</~resumptionToken>\s*</~ListRecords>");
        token.filter(|token| !token.is_empty())
    }

    /// Its code and text.
    pub(super) fn error(&self) -> Option<(String, String)> {
        let code = self.find(
            r#"(?:</~request>|<~request\b[^>]*/>|</~responseDate>)\s*<~error\s+code=["'](\w+)"#,
        )?;
        Some((code, self.text("error").unwrap_or_default()))
    }

    pub(super) fn or_failure(self, url: &str) -> Result<Self> {
        let Some((code, text)) = self.error() else {
            return Ok(self);
        };
        Err(Error::Request(
            format!("{url} answered {code}. {}", phrase::shortened(&text, 200))
                .trim_end()
                .to_owned(),
        ))
    }

    /// Prefixes with their namespaces.
    pub(super) fn formats(&self) -> Vec<(String, String)> {
        let parts = self
            .text
            .split("metadataFormat>")
            .map(|part| Self::new(part.into()));
        parts
            .filter_map(|part| {
                Some((
                    part.text("metadataPrefix")?,
                    part.text("metadataNamespace").unwrap_or_default(),
                ))
            })
            .collect()
    }

    /// The text of a pattern's one group. `~` stands for a prefix.
    fn find(&self, pattern: &str) -> Option<String> {
        let found = Regex::new(&pattern.replace('~', PREFIX))
            .ok()?
            .captures(&self.text)?
            .get(1)?
            .as_str()
            .trim();
        let literal = found
            .strip_prefix("<![CDATA[")
            .and_then(|rest| rest.strip_suffix("]]>"));
        Some(literal.map_or_else(
            || {
                quick_xml::escape::unescape(found)
                    .unwrap_or(found.into())
                    .into_owned()
            },
            str::to_owned,
        ))
    }
}

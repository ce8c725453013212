//! Telling what a document is from how it starts.

use crate::format::Format;
use crate::syntax::decode::decoded;
use crate::syntax::{rdf, xml};

/// Enough to get past a licence in a comment.
pub(super) const HEAD_BYTES: u64 = 16 * 1024;

/// Tags that a page, or a piece of one, starts with.
const HTML_TAGS: &[&str] = &[
    "a", "article", "body", "div", "h1", "h2", "head", "html", "ol", "nav", "header", "link",
    "main", "meta", "p", "script", "section", "span", "table", "ul",
];
const HTML_MARKS: [&str; 4] = [
    "<!doctype html",
    "application/ld+json",
    " itemscope",
    " typeof=",
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Syntax {
    Xml,
    Html,
    Json,
    Turtle,
    RdfXml,
    /// Perhaps a table.
    Other,
    Binary,
}

impl Syntax {
    /// A `format` that the user names leaves only its own syntaxes to choose from.
    pub(super) fn of(head: &[u8], format: Option<Format>) -> Self {
        let seen = Self::seen_in(&decoded(head));
        match format {
            None => seen,
            Some(Format::JsonLd) if seen == Self::Html => seen,
            Some(Format::JsonLd) => Self::Json,
            Some(Format::Turtle) => Self::Turtle,
            Some(Format::Csv | Format::Xlsx) => Self::Other,
            Some(Format::Lom | Format::Ims11 | Format::Ims12 | Format::DublinCore) => Self::Xml,
        }
    }

    fn seen_in(text: &str) -> Self {
        let text = text.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
        let has_mark = || {
            HTML_MARKS
                .iter()
                .any(|mark| text.to_ascii_lowercase().contains(mark))
        };
        let is_html = |root: &str| {
            HTML_TAGS.iter().any(|tag| tag.eq_ignore_ascii_case(root)) && !text.contains("<lom")
        };
        match text.chars().next() {
            _ if rdf::turtle::is_start(text) => Self::Turtle,
            // A sheet's title can start with a bracket too.
            Some('{') => Self::Json,
            Some('[') if !text[1..].trim_start().starts_with(char::is_alphanumeric) => Self::Json,
            Some('<') | None => match xml::root_name(text) {
                Some("RDF") if !text.contains("<lom") => Self::RdfXml,
                root if root.map_or_else(has_mark, is_html)
                    || text
                        .get(..14)
                        .is_some_and(|start| start.eq_ignore_ascii_case(HTML_MARKS[0])) =>
                {
                    Self::Html
                }
                _ => Self::Xml,
            },
            Some(_)
                if text
                    .chars()
                    .filter(|c| c.is_control() && !c.is_whitespace())
                    .count()
                    > text.len() / 50 + 4 =>
            {
                Self::Binary
            }
            Some(_) if has_mark() => Self::Html,
            Some(_) => Self::Other,
        }
    }
}

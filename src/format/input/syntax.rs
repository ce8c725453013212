//! Telling what a document is from how it starts.

use crate::format::{Format, marc};
use crate::syntax::decode::decoded;
use crate::syntax::{rdf, xml};

/// This many bytes are enough to get past a licence in a comment.
pub(super) const HEAD_BYTES: u64 = 16 * 1024;

const HTML_DOCTYPE: &str = "<!doctype html";

/// Tags that a page, or a piece of one, starts with.
const HTML_TAGS: &[&str] = &[
    "a", "article", "body", "div", "h1", "h2", "head", "html", "ol", "nav", "header", "link",
    "main", "meta", "p", "script", "section", "span", "table", "ul",
];

/// Text that gives a page away when its start does not.
const HTML_MARKS: &[&str] = &[
    HTML_DOCTYPE,
    "application/ld+json",
    " itemscope",
    " typeof=",
];

/// The notation of a document, which decides the parser that it goes to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Syntax {
    Xml,
    Html,
    Json,
    Turtle,
    RdfXml,
    /// MARC in ISO 2709.
    Marc,
    /// Any other text, which may be a table.
    Other,
    Binary,
}

impl Syntax {
    /// A `format` that the user names leaves only its own syntaxes to choose from.
    pub(super) fn of(head: &[u8], format: Option<Format>) -> Self {
        let seen = if marc::is_start(head) {
            Self::Marc
        } else {
            Self::seen_in(&decoded(head))
        };

        match format {
            None => seen,
            Some(Format::JsonLd | Format::Amb) if seen == Self::Html => seen,
            Some(Format::JsonLd | Format::Amb) => Self::Json,
            Some(Format::Marc | Format::MarcXml) if seen == Self::Xml => seen,
            Some(Format::Marc | Format::MarcXml) => Self::Marc,
            Some(Format::Turtle) => Self::Turtle,
            Some(Format::Csv | Format::Xlsx) => Self::Other,
            Some(Format::DublinCore) if seen.is_linked_data() => seen,
            Some(Format::Lom | Format::Ims11 | Format::Ims12 | Format::DublinCore) => Self::Xml,
        }
    }

    fn is_linked_data(self) -> bool {
        matches!(self, Self::Html | Self::Json | Self::Turtle | Self::RdfXml)
    }

    fn seen_in(text: &str) -> Self {
        let text = text.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');

        if text.starts_with("%PDF-") {
            Self::Binary
        } else if rdf::turtle::is_start(text) {
            Self::Turtle
        } else if is_json(text) {
            Self::Json
        } else if text.is_empty() || text.starts_with('<') {
            Self::of_markup(text)
        } else if is_binary(text) {
            Self::Binary
        } else if has_html_mark(text) && !is_markup_in_cell(text) {
            Self::Html
        } else {
            Self::Other
        }
    }

    /// LOM is looked for within any XML, even one that starts as RDF or a page does.
    fn of_markup(text: &str) -> Self {
        let has_lom = || text.contains("<lom");
        let is_html_tag = |name| HTML_TAGS.iter().any(|tag| tag.eq_ignore_ascii_case(name));
        let has_doctype = text
            .get(..HTML_DOCTYPE.len())
            .is_some_and(|start| start.eq_ignore_ascii_case(HTML_DOCTYPE));

        match xml::root_name(text) {
            Some("RDF") if !has_lom() => Self::RdfXml,
            _ if has_doctype => Self::Html,
            Some(root) if is_html_tag(root) && !has_lom() => Self::Html,
            Some(_) if rdf::xml::is_lone_description(text) && !has_lom() => Self::RdfXml,
            None if has_html_mark(text) => Self::Html,
            _ => Self::Xml,
        }
    }
}

fn is_json(text: &str) -> bool {
    match text.strip_prefix('[') {
        // A sheet's title can start with a bracket too.
        Some(rest) => !rest.trim_start().starts_with(char::is_alphanumeric),
        None => text.starts_with('{'),
    }
}

/// Text has a stray control character here and there at most.
fn is_binary(text: &str) -> bool {
    let controls = text
        .chars()
        .filter(|character| character.is_control() && !character.is_whitespace())
        .count();
    controls > text.len() / 50 + 4
}

/// Whether any tags in a text are no sign of a page, because the first is in a cell of a table.
fn is_markup_in_cell(text: &str) -> bool {
    const SEPARATORS: [char; 4] = [',', ';', '\t', '|'];

    let Some((before, _)) = text.split_once('<') else {
        return true;
    };
    let is_quoted = before.matches('"').count() % 2 == 1;
    let line = before.rsplit('\n').next().unwrap_or("");

    // A tag that starts its line may be in a first column, so the header decides.
    let header = before.lines().next().unwrap_or("");
    let has_header = header.contains(SEPARATORS) && !header.contains([':', '.']);

    is_quoted || has_header || line.trim_start().contains(SEPARATORS)
}

fn has_html_mark(text: &str) -> bool {
    let text = text.to_ascii_lowercase();
    HTML_MARKS.iter().any(|mark| text.contains(mark))
}

//! Telling the tags of HTML from other text in angle brackets, such as `List<String>`,
//! `a<b and c>d` and `<Enter>`. A parser would take them all for tags.

use std::ops::Range;
use std::sync::LazyLock;

use foldhash::{HashMap, HashSet};
use regex::{Captures, Regex};

/// A comment, or else what may be a tag: its slash, its name and its attributes.
static CANDIDATE: LazyLock<Regex> = LazyLock::new(|| {
    let attributes = r#"\s(?:=\s*"[^"]*"|=\s*'[^']*'|[^<>])*"#;
    let pattern = format!(r"(?s)<!--.*?-->|<(/?)([A-Za-z][A-Za-z0-9:]*)({attributes})?/?>");
    Regex::new(&pattern).expect("the pattern is sound")
});

static ELEMENTS: LazyLock<HashSet<&str>> = LazyLock::new(|| {
    let names = "a abbr acronym address area article aside audio b big blockquote body br caption \
        center cite code col colgroup dd del details dfn div dl dt em embed figcaption figure font \
        footer h1 h2 h3 h4 h5 h6 head header hr html i iframe img ins kbd li link main mark meta \
        nav nobr object ol p param pre q s samp script section small source span strike strong \
        style sub summary sup table tbody td tfoot th thead time tr tt u ul var video wbr";
    names.split(' ').collect()
});

/// The prefixes of the elements that word processors put into their HTML.
const OFFICE_PREFIXES: [&str; 4] = ["o:", "v:", "w:", "st1:"];
/// The elements that are complete as they stand, and are names for nothing else.
const BREAKS: [&str; 3] = ["br", "hr", "wbr"];
/// The elements whose end tags HTML lets one leave out.
const OPEN_ENDED: [&str; 7] = ["p", "li", "dd", "dt", "tr", "td", "th"];
/// The attributes that show a tag to be HTML even though it is never closed.
const USUAL_ATTRIBUTES: [&str; 20] = [
    "align", "alt", "border", "charset", "class", "clear", "color", "dir", "face", "height",
    "href", "id", "lang", "name", "rel", "src", "style", "target", "title", "width",
];
/// The attributes that need no value.
const FLAGS: [&str; 6] = [
    "allowfullscreen",
    "border",
    "compact",
    "controls",
    "noshade",
    "nowrap",
];

/// A tag or comment that is HTML.
pub(super) struct Tag {
    pub(super) span: Range<usize>,
    /// In lower case. A comment has none.
    pub(super) name: String,
    evidence: Evidence,
}

/// How far a piece of text shows itself to be HTML.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Evidence {
    None,
    /// It is HTML if something else in the text is.
    Weak,
    Strong,
}

/// The real tags of a text, in order. A text that only mentions tags has none.
pub(super) fn find(text: &str) -> Vec<Tag> {
    if !text.contains('<') {
        return Vec::new();
    }

    let mut tags: Vec<Tag> = Vec::new();
    let mut open: HashMap<String, Vec<usize>> = HashMap::default();
    for candidate in CANDIDATE.captures_iter(text) {
        let Some(mut tag) = read(text, &candidate) else {
            continue;
        };

        let starts = open.entry(tag.name.clone()).or_default();
        if !text[tag.span.clone()].starts_with("</") {
            starts.push(tags.len());
        } else if let Some(start) = starts.pop() {
            let start = &mut tags[start];
            tag.evidence = evidence_of_pair(&text[start.span.end..tag.span.start]);
            start.evidence = tag.evidence;
        }
        tags.push(tag);
    }

    if !tags.iter().any(|tag| tag.evidence == Evidence::Strong) {
        return Vec::new();
    }
    tags.retain(|tag| tag.evidence != Evidence::None);
    tags
}

/// A candidate that could be HTML, with the evidence that it gives alone.
fn read(text: &str, candidate: &Captures) -> Option<Tag> {
    let span = candidate.get(0)?.range();
    let Some(written_name) = candidate.get(2).map(|name| name.as_str()) else {
        return Some(Tag {
            span,
            name: String::new(),
            evidence: Evidence::Weak,
        });
    };

    let name = written_name.to_ascii_lowercase();
    let is_office = OFFICE_PREFIXES
        .iter()
        .any(|prefix| name.starts_with(prefix));
    if !is_office && !ELEMENTS.contains(name.as_str()) {
        return None;
    }

    let attributes = candidate
        .get(3)
        .map_or("", |attributes| attributes.as_str());
    let attribute = first_attribute(attributes)?;
    let is_end = !candidate[1].is_empty();
    // In Box<P>, the P is a type.
    let is_parameter = written_name != name && text[..span.start].ends_with(char::is_alphanumeric);

    let evidence = if BREAKS.contains(&name.as_str()) || USUAL_ATTRIBUTES.contains(&&*attribute) {
        Evidence::Strong
    } else if is_end {
        evidence_of_stray_end(&text[span.end..])
    } else if is_office || (OPEN_ENDED.contains(&name.as_str()) && !is_parameter) {
        Evidence::Weak
    } else {
        Evidence::None
    };
    Some(Tag {
        span,
        name,
        evidence,
    })
}

/// The name of the first attribute, which is empty if there is none. It is `None` for words that
/// are no attributes, as in `a<b and c>d`.
fn first_attribute(attributes: &str) -> Option<String> {
    let attributes = attributes.trim_end_matches('/').trim();
    let is_in_name = |letter: char| letter.is_ascii_alphanumeric() || "-:".contains(letter);
    let end = attributes.find(|letter| !is_in_name(letter));
    let (name, rest) = attributes.split_at(end.unwrap_or(attributes.len()));

    let name = name.to_ascii_lowercase();
    let has_value = !name.is_empty() && rest.trim_start().starts_with('=');
    (attributes.is_empty() || has_value || FLAGS.contains(&name.as_str())).then_some(name)
}

/// "Put it between `<b>` and `</b>`" is about the tags.
fn evidence_of_pair(content: &str) -> Evidence {
    if matches!(content, " and " | "..." | "…" | " ... " | " … ") {
        Evidence::None
    } else {
        Evidence::Strong
    }
}

/// An end tag whose start was cut off is HTML, but "the `</p>` tag" is about it.
fn evidence_of_stray_end(following: &str) -> Evidence {
    if following.starts_with(" tag") {
        Evidence::None
    } else {
        Evidence::Strong
    }
}

//! Text that has been encoded twice, or that was meant for a web page.

use std::sync::LazyLock;

use encoding_rs::WINDOWS_1252;
use quick_xml::escape::resolve_html5_entity;
use regex::{Captures, Regex};

use crate::model::{Element, Shape};
use crate::syntax::xml;
use crate::text::words;

fn pattern(text: &str) -> Regex {
    Regex::new(text).expect("the pattern is sound")
}

static ENTITY: LazyLock<Regex> =
    LazyLock::new(|| pattern("&(#[0-9]{1,7}|#[xX][[:xdigit:]]{1,6}|[A-Za-z][A-Za-z0-9]{1,30});"));
/// A text that only mentions a tag seldom closes it.
static HTML: LazyLock<Regex> = LazyLock::new(|| {
    pattern(
        r"(?i)</(p|div|span|a|b|i|u|em|strong|li|ul|ol|h[1-6]|font|td|table|sub|sup)>|<br\s*/?>",
    )
});
static UNSEEN: LazyLock<Regex> =
    LazyLock::new(|| pattern(r"(?is)<!--.*?-->|<style\b.*?</style>|<script\b.*?</script>"));
static LINK: LazyLock<Regex> =
    LazyLock::new(|| pattern(r#"(?is)<a\s[^<>]*?href=["'](https?://[^"']+)["'][^<>]*>(.*?)</a>"#));
static TAG: LazyLock<Regex> =
    LazyLock::new(|| pattern(r"</?([A-Za-z][A-Za-z0-9:]*)(\s[^<>]*)?/?>"));

pub(crate) fn decoded(element: Element, text: &str) -> Option<String> {
    let is_prose = matches!(element.shape(), Shape::Strings | Shape::Entity);
    let decoded = match reread(text).filter(|_| is_prose) {
        Some(reread) => reread,
        // In HTML, entities are as they should be.
        None if !text.contains('&') || HTML.is_match(text) => return None,
        None if is_prose => without_entities(text),
        None => text.replace("&amp;", "&"),
    };
    Some(xml::trim(&decoded).to_owned())
}

/// UTF-8 that was taken for Windows-1252. Real text in that encoding is hardly ever valid UTF-8 as well.
fn reread(text: &str) -> Option<String> {
    let (bytes, _, has_others) = WINDOWS_1252.encode(Some(text).filter(|text| !text.is_ascii())?);
    String::from_utf8(bytes.into_owned())
        .ok()
        .filter(|reread| !has_others && reread.chars().all(xml::is_allowed))
}

fn without_entities(text: &str) -> String {
    let resolved = |name: &str| match name.strip_prefix('#') {
        Some(number) => {
            let code = number
                .strip_prefix(['x', 'X'])
                .map_or(number.parse(), |hex| u32::from_str_radix(hex, 16));
            char::from_u32(code.ok()?)
                .filter(|character| xml::is_allowed(*character))
                .map(String::from)
        }
        None => resolve_html5_entity(name).map(str::to_owned),
    };
    ENTITY
        .replace_all(text, |entity: &Captures| {
            resolved(&entity[1]).unwrap_or_else(|| entity[0].to_owned())
        })
        .into_owned()
}

/// Paragraphs become lines, and a link keeps its address. None for a text about HTML, whose examples would be lost.
pub(crate) fn without_html(text: &str) -> Option<String> {
    const BLOCKS: [&str; 12] = [
        "p",
        "div",
        "br",
        "li",
        "tr",
        "h1",
        "h2",
        "h3",
        "h4",
        "h5",
        "h6",
        "blockquote",
    ];
    let shown = UNSEEN.replace_all(
        Some(text).filter(|text| text.contains('<') && HTML.is_match(text))?,
        "",
    );
    let linked = LINK.replace_all(&shown, |link: &Captures| {
        if link[2].contains(&link[1]) {
            link[2].to_owned()
        } else {
            format!("{} ({})", &link[2], &link[1])
        }
    });
    let plain = TAG.replace_all(&linked, |tag: &Captures| {
        match tag[1].to_lowercase().as_str() {
            name if BLOCKS.contains(&name) => "\n",
            "td" | "th" | "img" => " ",
            "sup" if !tag[0].starts_with("</") => "^",
            _ => "",
        }
    });
    let lines: Vec<String> = without_entities(&plain)
        .lines()
        .map(words::squeeze)
        .filter(|line| !line.is_empty())
        .collect();
    Some(lines.join("\n")).filter(|plain| !HTML.is_match(plain))
}

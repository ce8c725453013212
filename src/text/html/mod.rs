//! HTML as plain text. Paragraphs become lines, and links and pictures keep their addresses.

mod tags;

use scraper::{ElementRef, Html};

use super::{misread, words};
use tags::Tag;

/// The parser takes time with the square of the depth, so a text with more tags is left alone.
const MOST_TAGS: usize = 10_000;

/// The elements that stand on lines of their own.
const BLOCKS: [&str; 29] = [
    "address",
    "article",
    "aside",
    "blockquote",
    "br",
    "caption",
    "center",
    "dd",
    "details",
    "div",
    "dt",
    "figcaption",
    "footer",
    "h1",
    "h2",
    "h3",
    "h4",
    "h5",
    "h6",
    "header",
    "hr",
    "li",
    "ol",
    "p",
    "pre",
    "section",
    "table",
    "tr",
    "ul",
];

/// What is left to do on the way through a tree. The way is kept in a list, since a recursion
/// could overflow the stack.
enum Step<'h> {
    Text(&'h str),
    Open(ElementRef<'h>),
    /// The element's own text has been written, from `start` on.
    Close {
        element: ElementRef<'h>,
        start: usize,
    },
}

/// Whether a text has real tags, and not just something in angle brackets.
pub(crate) fn is_html(text: &str) -> bool {
    !tags::find(text).is_empty()
}

/// It is `None` for a text that is not HTML, and for HTML about HTML, whose examples would be
/// taken for markup the next time.
pub(crate) fn to_text(text: &str) -> Option<String> {
    let tags = tags::find(text);
    if tags.is_empty() || tags.len() > MOST_TAGS {
        return None;
    }

    let fragment = Html::parse_fragment(&with_only(&tags, text));
    let written = write(fragment.root_element());
    let mut lines: Vec<String> = written.lines().map(words::squeeze).collect();
    lines.retain(|line| !line.is_empty());

    let plain = lines.join("\n");
    (!is_html(&plain)).then_some(plain)
}

/// Any text as it is shown to a reader: without tags, and with characters for entities.
pub(crate) fn for_reading(text: &str) -> String {
    to_text(text).unwrap_or_else(|| misread::without_entities(text))
}

/// The text as HTML in which nothing but `tags` is markup.
fn with_only(tags: &[Tag], text: &str) -> String {
    let mut html = String::with_capacity(text.len());
    let mut end = 0;
    for tag in tags {
        push_escaped(&text[end..tag.span.start], &mut html);
        end = tag.span.end;

        // The parser drops the tags of a row that has no table, and would run its cells together.
        match tag.name.as_str() {
            "td" | "th" => html.push(' '),
            "tr" => html.push('\n'),
            _ => {}
        }
        html.push_str(&text[tag.span.clone()]);
    }

    push_escaped(&text[end..], &mut html);
    html
}

/// An ampersand that starts no whole entity is escaped too, or `?a=1&copy=2` would get a ©.
fn push_escaped(text: &str, html: &mut String) {
    for (position, character) in text.char_indices() {
        match character {
            '<' => html.push_str("&lt;"),
            '&' if !misread::starts_with_entity(&text[position..]) => html.push_str("&amp;"),
            _ => html.push(character),
        }
    }
}

fn write(root: ElementRef) -> String {
    let mut plain = String::new();
    let mut steps = vec![Step::Open(root)];
    while let Some(step) = steps.pop() {
        match step {
            Step::Text(text) => plain.push_str(text),
            Step::Open(element) => {
                let name = element.value().name();
                if matches!(name, "script" | "style") {
                    continue;
                }
                if BLOCKS.contains(&name) {
                    plain.push('\n');
                }

                let start = plain.len();
                steps.push(Step::Close { element, start });
                for child in element.children().rev() {
                    steps.extend(ElementRef::wrap(child).map(Step::Open));
                    steps.extend(child.value().as_text().map(|text| Step::Text(text)));
                }
            }
            Step::Close { element, start } => close(element, start, &mut plain),
        }
    }
    plain
}

/// Adds what an element says beyond its text, which `plain` has from `start` on.
fn close(element: ElementRef, start: usize, plain: &mut String) {
    let name = element.value().name();
    match name {
        "img" | "area" => {
            plain.push(' ');
            plain.push_str(element.attr("alt").unwrap_or(""));
        }
        "sup" => raise(start, plain),
        "del" | "s" | "strike" if !plain[start..].trim().is_empty() => {
            plain.insert_str(start, "[deleted: ");
            plain.push(']');
        }
        _ => {}
    }

    let aside = match name {
        "a" | "area" => element.attr("href"),
        "audio" | "embed" | "iframe" | "img" | "source" | "video" => element.attr("src"),
        "object" => element.attr("data"),
        "abbr" | "acronym" => element.attr("title"),
        _ => None,
    };
    if let Some(aside) = aside.map(str::trim)
        && is_worth_keeping(aside, &plain[start..])
    {
        plain.push_str(&format!(" ({aside})"));
    }

    if BLOCKS.contains(&name) {
        plain.push('\n');
    } else if matches!(name, "img" | "area" | "td" | "th") {
        plain.push(' ');
    }
}

/// Marks a superscript, so that 10 to the 3rd does not become 103.
fn raise(start: usize, plain: &mut String) {
    let raised = plain[start..].trim();
    if matches!(raised, "" | "st" | "nd" | "rd" | "th" | "®" | "™") {
        return;
    }

    if raised.chars().all(char::is_alphanumeric) {
        plain.insert(start, '^');
    } else {
        plain.insert_str(start, "^(");
        plain.push(')');
    }
}

/// A picture that is embedded has no address, and a link may spell its address out already.
fn is_worth_keeping(aside: &str, text: &str) -> bool {
    let is_spelt_out = text.split_whitespace().any(|word| word == aside);
    !matches!(aside, "" | "#") && !aside.starts_with("data:") && !is_spelt_out
}

#[cfg(test)]
mod tests {
    use super::to_text;

    #[test]
    fn only_real_tags_go() {
        for (html, plain) in [
            (
                "<p>Use List<String> or Vec<A>.</p>",
                "Use List<String> or Vec<A>.",
            ),
            (
                "If a<b and c>d.<br>Ten minutes.",
                "If a<b and c>d.\nTen minutes.",
            ),
            (
                "<p>Press <Enter>, <b>then</b> <Select></p>",
                "Press <Enter>, then <Select>",
            ),
            (
                "<div>Box<P>, Map<K, V>, a<b>c</div>",
                "Box<P>, Map<K, V>, a<b>c",
            ),
            ("<P class=MsoNormal>One<o:p></o:p><P>Two", "One\nTwo"),
            ("<tr><td>a</td><td>b</td></tr>", "a b"),
            (
                "<style>p {}</style><!-- x --><p>?a=1&copy=2 &amp; b</p>",
                "?a=1&copy=2 & b",
            ),
        ] {
            assert_eq!(to_text(html).as_deref(), Some(plain));
        }
    }

    #[test]
    fn addresses_and_meaning_stay() {
        for (html, plain) in [
            (
                "<a href='mailto:a@b.example'>us</a>",
                "us (mailto:a@b.example)",
            ),
            (
                "<a title=\"a > b\" href=/pack.pdf>pack</a>",
                "pack (/pack.pdf)",
            ),
            (
                "<a href='http://a.example'>http://a.example</a>",
                "http://a.example",
            ),
            ("See <img src='x.png' alt='E = mc2'>", "See E = mc2 (x.png)"),
            ("10<sup>3</sup> on the 4<sup>th</sup>", "10^3 on the 4th"),
            ("<del>£5</del> £3", "[deleted: £5] £3"),
        ] {
            assert_eq!(to_text(html).as_deref(), Some(plain));
        }
    }

    #[test]
    fn a_text_about_tags_is_left_alone() {
        for text in [
            "The <b> tag, a < b",
            "Put it between <b> and </b>",
            "<p>Write &lt;b&gt;bold&lt;/b&gt;</p>",
            "<person><name>Ada</name></person>",
        ] {
            assert_eq!(to_text(text), None, "{text}");
        }
    }
}

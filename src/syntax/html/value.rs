//! The value that an element gives a property, by HTML's rules.

use scraper::{ElementRef, Node};

use crate::syntax::rdf::{Base, Object};
use crate::text::words;

/// The elements whose content is not for people to read.
const UNREAD: [&str; 3] = ["script", "style", "template"];

/// The elements that set their text apart from the text round them.
const BLOCKS: &[&str] = &[
    "address",
    "article",
    "aside",
    "blockquote",
    "br",
    "dd",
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
    "td",
    "th",
    "ul",
];

/// A part of an element that is still to be turned into text.
enum Part<'p> {
    Element(ElementRef<'p>),
    Text(&'p str),
}

pub(super) fn value(element: ElementRef, base: &Base) -> Object {
    if let Some(text) = stated(element) {
        return Object::text(text, language(element));
    }

    match link(element) {
        Some(address) if address.trim().is_empty() => Object::text("", None),
        Some(address) => Object::text(base.resolve(address), None),
        None => Object::text(text(element), language(element)),
    }
}

/// The value that an attribute gives for programs, in place of the text that people see.
fn stated<'p>(element: ElementRef<'p>) -> Option<&'p str> {
    let stated = element.attr("content").or(element.attr("datetime"));

    match element.value().name() {
        "data" | "meter" => stated.or(element.attr("value")),
        _ => stated,
    }
}

fn link<'p>(element: ElementRef<'p>) -> Option<&'p str> {
    match element.value().name() {
        "a" | "area" | "link" => element.attr("href"),
        "audio" | "embed" | "iframe" | "img" | "source" | "track" | "video" => element.attr("src"),
        "object" => element.attr("data"),
        _ => None,
    }
}

/// The language that the element or the nearest one round it declares.
pub(super) fn language<'p>(element: ElementRef<'p>) -> Option<&'p str> {
    let outer = element.ancestors().filter_map(ElementRef::wrap);

    std::iter::once(element)
        .chain(outer)
        .find_map(|one| one.attr("lang").or(one.attr("xml:lang")))
}

/// The text that a reader sees, on one line.
pub(super) fn text(element: ElementRef) -> String {
    let mut text = String::new();
    let mut waiting = Vec::new();
    push_content(element, &mut waiting);

    while let Some(part) = waiting.pop() {
        match part {
            Part::Text(words) => text.push_str(words),
            Part::Element(inner) => {
                let name = inner.value().name();
                if BLOCKS.contains(&name) {
                    text.push(' ');
                    waiting.push(Part::Text(" "));
                }
                if !UNREAD.contains(&name) {
                    push_content(inner, &mut waiting);
                }
            }
        }
    }
    words::squeeze(&text)
}

/// Puts an element's content on a stack, so that it comes off in order.
fn push_content<'p>(element: ElementRef<'p>, waiting: &mut Vec<Part<'p>>) {
    for child in element.children().rev() {
        if let Node::Text(text) = child.value() {
            waiting.push(Part::Text(text));
        } else if let Some(inner) = ElementRef::wrap(child) {
            waiting.push(Part::Element(inner));
        }
    }
}

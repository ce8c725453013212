//! What a page says without linked data: its ordinary tags, and its text.

use scraper::{ElementRef, Node};

use super::{Page, has_word};

/// The elements whose content is not the page's own text.
const ASIDES: &[&str] = &[
    "aside", "button", "footer", "head", "nav", "noscript", "script", "select", "style", "svg",
    "template", "textarea",
];

/// The elements that do not end a paragraph.
const INLINE: &[&str] = &[
    "a", "abbr", "b", "big", "br", "cite", "code", "em", "font", "i", "img", "kbd", "mark", "q",
    "small", "span", "strong", "sub", "sup", "time", "tt", "u", "var",
];

/// What is still to be read of a page.
enum Step<'p> {
    Element(ElementRef<'p>),
    Text(&'p str),
    EndOfParagraph,
}

impl Page<'_> {
    /// The content of the first `meta` tag with this name or property.
    pub(crate) fn meta(&self, name: &str) -> Option<&str> {
        let is_named = |meta: &ElementRef| {
            has_word(meta.attr("name"), name) || has_word(meta.attr("property"), name)
        };
        self.elements("meta").find(is_named)?.attr("content")
    }

    pub(crate) fn language(&self) -> Option<&str> {
        self.html.root_element().attr("lang")
    }

    /// The address of the page's licence. A link in the body may be about a picture, and is not it.
    pub(crate) fn licence(&self) -> Option<&str> {
        let is_licence = |link: &ElementRef| has_word(link.attr("rel"), "license");
        self.elements("link").find(is_licence)?.attr("href")
    }

    /// The paragraphs of the page's main text, some of which may be blank.
    pub(crate) fn paragraphs(&self) -> impl Iterator<Item = String> {
        let main = self.elements("main").next();
        let mut steps = vec![Step::Element(main.unwrap_or(self.html.root_element()))];

        std::iter::from_fn(move || {
            let mut paragraph = String::new();
            loop {
                match steps.pop()? {
                    Step::Element(element) => open(element, &mut steps),
                    Step::Text(text) => paragraph += text,
                    Step::EndOfParagraph => return Some(paragraph),
                }
            }
        })
    }
}

/// Puts an element's content on the stack of steps, last first.
fn open<'p>(element: ElementRef<'p>, steps: &mut Vec<Step<'p>>) {
    let name = element.value().name();
    if ASIDES.contains(&name) || element.attr("hidden").is_some() {
        return;
    }

    let is_block = !INLINE.contains(&name);
    if is_block {
        steps.push(Step::EndOfParagraph);
    }
    for child in element.children().rev() {
        match child.value() {
            Node::Text(text) => steps.push(Step::Text(text)),
            _ => steps.extend(ElementRef::wrap(child).map(Step::Element)),
        }
    }

    if is_block {
        steps.push(Step::EndOfParagraph);
    } else if name == "br" {
        steps.push(Step::Text(" "));
    }
}

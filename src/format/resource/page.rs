//! Web pages.

use super::contents::{self, Bytes, Contents, Reading};
use crate::limits;
use crate::model::Element;
use crate::syntax::decode::decoded;
use crate::syntax::html::Page;

const DUBLIN_CORE: [(Element, &str); 5] = [
    (Element::DESCRIPTION, "description"),
    (Element::CONTRIBUTOR, "creator"),
    (Element::DATE, "date"),
    (Element::LANGUAGE, "language"),
    (Element::RIGHTS, "rights"),
];

pub(super) fn read(input: &mut dyn Bytes, contents: &mut Contents) -> Reading {
    let text = decoded(&contents::whole(input, limits::PAGE_BYTES, "it")?);
    let page = Page::parse(&text).map_err(|error| error.cause)?;
    let meta = |name| page.meta(name).unwrap_or("");

    contents
        .part("the page's linked data")
        .state_as_imported(&text);

    // An import makes nothing of Dublin Core tags that have no title among them.
    let mut part = contents.part("the page's Dublin Core tags");
    for (element, term) in DUBLIN_CORE {
        let mut names = ["dc", "dcterms"]
            .into_iter()
            .map(|prefix| format!("{prefix}.{term}"));
        part.state(
            element,
            names.find_map(|name| page.meta(&name)).unwrap_or(""),
        );
    }

    let mut part = contents.part("the page's head");
    part.state(
        Element::TITLE,
        &page.title().unwrap_or_else(|| meta("title").to_owned()),
    );
    part.state(Element::DESCRIPTION, meta("description"));
    part.state_keywords(meta("keywords"));
    part.state(Element::CONTRIBUTOR, meta("author"));
    part.state(Element::LANGUAGE, page.language().unwrap_or(""));
    part.state(Element::RIGHTS, meta("copyright"));
    part.state(Element::LICENCE, page.licence().unwrap_or(""));

    let mut part = contents.part("the page's Open Graph tags");
    part.state(Element::TITLE, meta("og:title"));
    part.state(Element::DESCRIPTION, meta("og:description"));
    part.state(Element::LANGUAGE, meta("og:locale"));

    for paragraph in page.paragraphs() {
        if !contents.wants_text() {
            break;
        }
        contents.add_paragraph(&paragraph);
    }
    Ok(())
}

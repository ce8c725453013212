//! EPUB books.

use foldhash::HashMap;
use percent_encoding::percent_decode_str;

use super::contents::{Contents, Reading, each_child};
use super::package::Package;
use super::prose::Markup;
use crate::format::input::epub;

pub(super) use epub::CONTAINER;

/// The first chapters are often no more than a cover and a title page.
const CHAPTERS_READ: usize = 6;

const TEXT: Markup = Markup {
    paragraphs: &["p", "div", "li", "td", "h1", "h2", "h3", "h4", "h5", "h6"],
    visible: &["body"],
    spaces: &["br"],
    asides: &["nav", "script", "style", "svg", "aside"],
};

pub(super) fn read(package: &mut Package, contents: &mut Contents) -> Reading {
    let container = package.text(CONTAINER)?.unwrap_or_default();
    let address = epub::package_address(container.as_bytes()).unwrap_or_default();
    let Some(text) = package.text(&address)? else {
        return Err("it has no package file".to_owned());
    };

    contents.is_of_type("application/epub+zip");
    contents
        .part("the book's metadata")
        .state_as_imported(&text);

    let folder = address.rfind('/').map_or("", |slash| &address[..=slash]);
    for chapter in chapters(&address, &text)?.iter().take(CHAPTERS_READ) {
        if contents.wants_text()
            && let Some(body) = package.body(&format!("{folder}{chapter}"))?
        {
            TEXT.read(&body, contents);
        }
    }
    Ok(())
}

/// The paths of a book's chapters, in the order of reading.
fn chapters(name: &str, text: &str) -> Reading<Vec<String>> {
    let mut paths = HashMap::default();
    let mut order = Vec::new();

    each_child(name, text, |section| {
        for item in section.elements() {
            if let (Some(id), Some(address)) = (item.attribute("id"), item.attribute("href")) {
                let path = percent_decode_str(address).decode_utf8_lossy();
                paths.insert(id.to_owned(), path.into_owned());
            }
            if item.attribute("linear") != Some("no") {
                order.extend(item.attribute("idref").map(str::to_owned));
            }
        }
    })?;
    Ok(order.iter().filter_map(|id| paths.remove(id)).collect())
}

//! What a resource's own file says of it.

use std::io::Read;
use std::path::Path;

use scraper::{Html, Selector};

use crate::edit::compose::{self, leaf};
use crate::error::{Error, Result};
use crate::files;
use crate::model::{Element, Record};
use crate::syntax::decode::decoded;
use crate::text::words;
use crate::vocabulary::built_in_named;

/// A page's title is near its start.
const HEAD_BYTES: u64 = 16 * 1024;

/// A record with a file's format, size and title. The title is a web page's own, or else the
/// file's name.
pub(crate) fn describe_file(path: &Path) -> Result<Record> {
    let file = files::open(path).map_err(Error::at(path))?;
    let size = file.metadata().map_err(Error::at(path))?.len();

    let mut head = Vec::new();
    file.take(HEAD_BYTES)
        .read_to_end(&mut head)
        .map_err(Error::at(path))?;

    let format = media_type(path);
    let title = if format.contains("html")
        && let Some(title) = page_title(&head)
    {
        title
    } else {
        name_as_title(path)
    };

    let mut root = Record::empty().root;
    compose::add(
        &mut root,
        leaf(Element::TITLE, &words::squeeze(&title), None),
    );
    compose::add(&mut root, leaf(Element::FORMAT, format, None));
    compose::add(&mut root, leaf(Element::SIZE, &size.to_string(), None));
    Ok(compose::finish(root, &mut Vec::new()))
}

/// The media type that a file's ending stands for, or nothing.
fn media_type(path: &Path) -> &'static str {
    let ending = path.extension().unwrap_or_default().to_string_lossy();
    let term = built_in_named("media-types").term(&ending);
    term.map_or("", |term| &term.code)
}

fn name_as_title(path: &Path) -> String {
    let name = path.file_stem().unwrap_or_default().to_string_lossy();
    name.replace(['_', '-'], " ")
}

fn page_title(head: &[u8]) -> Option<String> {
    let page = Html::parse_document(&decoded(head));
    let selector = Selector::parse("title").ok()?;
    let title: String = page.select(&selector).next()?.text().collect();

    if title.trim().is_empty() {
        return None;
    }
    Some(title)
}

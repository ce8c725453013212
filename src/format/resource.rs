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

/// The title is a web page's own, or else the file's name.
pub(crate) fn describe_file(path: &Path) -> Result<Record> {
    let (file, mut head) = (files::open(path).map_err(Error::at(path))?, Vec::new());
    let size = file.metadata().and_then(|metadata| {
        file.take(HEAD_BYTES)
            .read_to_end(&mut head)
            .map(|_| metadata.len())
    });
    let size = size.map_err(Error::at(path))?.to_string();
    let ending = path.extension().unwrap_or_default().to_string_lossy();
    let format = built_in_named("media-types")
        .term(&ending)
        .map_or("", |term| term.code.as_str());
    let name = path
        .file_stem()
        .unwrap_or_default()
        .to_string_lossy()
        .replace(['_', '-'], " ");
    let title = format
        .contains("html")
        .then(|| page_title(&head))
        .flatten()
        .unwrap_or(name);
    let mut record = Record::empty();
    for (element, text) in [
        (Element::TITLE, &*words::squeeze(&title)),
        (Element::FORMAT, format),
        (Element::SIZE, &size),
    ] {
        compose::add(&mut record.root, leaf(element, text, None));
    }
    Ok(compose::finish(record.root, &mut Vec::new()))
}

fn page_title(head: &[u8]) -> Option<String> {
    let page = Html::parse_document(&decoded(head));
    let title: String = page
        .select(&Selector::parse("title").ok()?)
        .next()?
        .text()
        .collect();
    Some(title).filter(|title| !title.trim().is_empty())
}

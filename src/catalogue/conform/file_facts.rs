//! What a record's location tells of the resource. No file is opened, and nothing is fetched.

use std::fs;
use std::path::{Path, PathBuf};

use url::Url;

use crate::format::title_of_file;
use crate::model::{Element, Origin, Record, address};

/// A location that ends in the name of a file gives a title.
pub(super) fn title(record: &Record) -> Option<String> {
    let location = only_location(record)?;
    let path = match address::web(location) {
        Some(url) if url.query().is_some() => return None,
        Some(url) => url.path().to_owned(),
        None => location.to_owned(),
    };
    title_of_file(path.rsplit(['/', '\\']).next()?)
}

/// Whether the record's one location may be a file on this computer.
pub(super) fn is_on_disk(record: &Record) -> bool {
    only_location(record).is_some_and(|location| address::web(location).is_none())
}

/// A relative location is looked for beside the file that the record came from.
pub(super) fn size(record: &Record, origins: &[Origin]) -> Option<u64> {
    let location = only_location(record)?;
    let as_file = Url::parse(location)
        .ok()
        .filter(|url| url.scheme() == "file");
    let path = match as_file {
        Some(url) => url.to_file_path().ok()?,
        None => PathBuf::from(location),
    };

    let sources = origins.iter().filter_map(|origin| origin.source.as_deref());
    sources
        .filter_map(|source| fs::metadata(Path::new(source).parent()?.join(&path)).ok())
        .find(fs::Metadata::is_file)
        .map(|file| file.len())
}

/// Of several locations, none is known to be the whole resource.
fn only_location(record: &Record) -> Option<&str> {
    let mut locations = record.root.values_of(Element::LOCATION);
    let first = locations.next()?;
    locations.next().is_none().then_some(first.text.as_str())
}

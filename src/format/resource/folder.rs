//! The resources in a folder.

use std::path::{Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

use super::{h5p, moodle, scorm};
use crate::error::describe;
use crate::files;
use crate::format::input::is_hidden;

/// What Windows keeps in folders for itself.
const SYSTEM_NAMES: [&str; 4] = [
    "Thumbs.db",
    "desktop.ini",
    "$RECYCLE.BIN",
    "System Volume Information",
];

/// Something that a walk through a folder comes to.
pub(crate) enum Member {
    /// A file, or the folder of an unpacked package.
    Resource(PathBuf),
    Unreadable {
        path: PathBuf,
        cause: String,
    },
}

/// The resources at or below a path, in the order of their names.
pub(crate) fn members(path: &Path) -> impl Iterator<Item = Member> {
    let mut entries = WalkDir::new(path)
        .follow_links(true)
        .sort_by_file_name()
        .into_iter()
        .filter_entry(|entry| entry.depth() == 0 || !is_clutter(entry));

    std::iter::from_fn(move || {
        loop {
            match entries.next()? {
                Ok(entry) if !entry.file_type().is_dir() => {
                    if entry.file_type().is_file() || entry.depth() == 0 {
                        return Some(Member::Resource(entry.into_path()));
                    }
                }
                Ok(entry) if marker_in(entry.path()).is_some() => {
                    entries.skip_current_dir();
                    return Some(Member::Resource(entry.into_path()));
                }
                Ok(_) => {}
                Err(error) => {
                    // The only other error is a link back to a folder above, which is read anyway.
                    if let Some(cause) = error.io_error() {
                        return Some(Member::Unreadable {
                            path: error.path().unwrap_or(path).to_owned(),
                            cause: describe(cause),
                        });
                    }
                }
            }
        }
    })
}

/// The file that makes one resource of a folder and all that is in it.
pub(super) fn marker_in(folder: &Path) -> Option<PathBuf> {
    let markers = [scorm::MANIFEST, h5p::MANIFEST, moodle::BACKUP].map(|name| folder.join(name));
    markers.into_iter().find(|marker| marker.is_file())
}

pub(super) fn size_of(folder: &Path) -> u64 {
    let entries = WalkDir::new(folder).into_iter();
    entries
        .filter_entry(|entry| entry.depth() == 0 || !is_clutter(entry))
        .filter_map(|entry| entry.ok()?.metadata().ok())
        .filter(|metadata| metadata.is_file())
        .map(|metadata| metadata.len())
        .sum()
}

/// Whether a program put this here for its own use.
fn is_clutter(entry: &DirEntry) -> bool {
    let name = entry.file_name().to_string_lossy();
    let is_system = SYSTEM_NAMES
        .iter()
        .any(|own| own.eq_ignore_ascii_case(&name));
    let is_temporary = name.starts_with("~$") || name.ends_with('~') || name.ends_with(".tmp");

    // A browser saves a page's pictures and scripts in a folder that is named after it.
    let is_part_of_page = name.strip_suffix("_files").is_some_and(|page| {
        let is_beside = |ending| {
            entry
                .path()
                .with_file_name(format!("{page}.{ending}"))
                .is_file()
        };
        is_beside("html") || is_beside("htm")
    });

    is_hidden(&name)
        || is_system
        || is_temporary
        || is_part_of_page
        || files::is_companion(entry.path())
}

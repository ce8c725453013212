//! Packages, whose content is not to be taken for metadata, and the metadata files that a SCORM,
//! QTI or Common Cartridge manifest names. Only those inside its package are read.

use std::path::{Path, PathBuf};

use unicode_normalization::UnicodeNormalization;

use super::{Input, Reached, dspace};
use crate::error::Result;
use crate::format::scan::SideFile;
use crate::format::{Document, Found};
use crate::model::identity;
use crate::text::phrase;

pub(super) const MISSING: &str = "is missing from the package";
const OUTSIDE: &str = "is outside the package, so it was not read";

/// A file that makes a package of its folder, and all below that.
pub(super) struct Marker {
    name: &'static str,
    /// What must be beside a file whose name alone proves nothing.
    pub(super) neighbour: Option<&'static str>,
    /// Whether the file itself may hold or name records.
    pub(super) is_metadata: bool,
    /// What to say of such a package if it gives no records.
    pub(super) absence: &'static str,
}

/// A folder with several of these is a package of the first kind.
const MARKERS: &[Marker] = &[
    Marker {
        name: "imsmanifest.xml",
        neighbour: None,
        is_metadata: true,
        absence: "this package has no LOM metadata",
    },
    Marker {
        name: dspace::MAIN_FILE,
        neighbour: Some("contents"),
        is_metadata: true,
        absence: "this DSpace item has no metadata",
    },
    Marker::of_resource("h5p.json", "it is an H5P activity, and holds no records"),
    Marker::of_resource("tincan.xml", "it is an xAPI course, and holds no records"),
    Marker::of_resource("cmi5.xml", "it is a cmi5 course, and holds no records"),
    Marker::of_resource(
        "moodle_backup.xml",
        "it is a Moodle backup, and holds no records",
    ),
    Marker::of_resource(
        "[Content_Types].xml",
        "it is a document, and holds no records",
    ),
    Marker::of_resource("mimetype", "it is a document, and holds no records"),
];

impl Marker {
    /// The marker of a package that is a resource, rather than a description of one.
    const fn of_resource(name: &'static str, absence: &'static str) -> Self {
        Self {
            name,
            neighbour: None,
            is_metadata: false,
            absence,
        }
    }

    pub(super) fn named(name: &str) -> Option<&'static Self> {
        MARKERS.get(rank(name))
    }
}

/// The place of a file in the order of reading. Markers come first, so that it is known which files
/// are content, and which a manifest names.
pub(super) fn rank(name: &str) -> usize {
    MARKERS
        .iter()
        .position(|marker| marker.name.eq_ignore_ascii_case(name))
        .unwrap_or(MARKERS.len())
}

/// A name as it is compared. Packages are made on systems that ignore letter case, and macOS writes
/// an accent apart from its letter.
pub(super) fn comparable(name: &str) -> String {
    name.to_lowercase().nfc().collect()
}

/// The paths below the manifest's folder that an address may mean: decoded, and as written.
pub(super) fn meanings(address: &str) -> Result<[String; 2], &'static str> {
    if identity::is_uri(&address.replace([' ', '\\'], "/")) {
        return Err(OUTSIDE);
    }

    let decoded = percent_encoding::percent_decode_str(address).decode_utf8_lossy();
    Ok([
        normalised(&decoded).ok_or(OUTSIDE)?,
        normalised(address).ok_or(OUTSIDE)?,
    ])
}

/// A path with forward slashes and without `.` and `..`, unless it climbs out of its folder.
pub(super) fn normalised(path: &str) -> Option<String> {
    let mut steps = Vec::new();

    for step in path.split(['/', '\\']) {
        match step {
            "" | "." => {}
            ".." => {
                steps.pop()?;
            }
            _ => steps.push(step),
        }
    }
    Some(steps.join("/"))
}

impl Input<'_> {
    /// Reads a metadata file of the unpacked package whose manifest is at `path`.
    pub(super) fn read_side_file(
        &mut self,
        path: &Path,
        manifest: &Document,
        side_file: &SideFile,
    ) -> Result<()> {
        let folder = path.parent().unwrap_or(Path::new(""));

        match locate(folder, &side_file.address) {
            Ok(path) => self.read_file(&path, Reached::Named),
            Err(reason) => self.refuse_side_file(manifest, side_file, reason),
        }
    }

    pub(super) fn refuse_side_file(
        &mut self,
        manifest: &Document,
        side_file: &SideFile,
        reason: &str,
    ) -> Result<()> {
        let address = phrase::quoted(&side_file.address);
        let cause = format!("the metadata file {address} {reason}");
        let problem = manifest.problem(Some(side_file.line), cause);
        self.emit(Found::Refusal(problem))
    }
}

/// The file at an address within a folder, or why there is none.
fn locate(folder: &Path, address: &str) -> Result<PathBuf, &'static str> {
    let path = meanings(address)?
        .iter()
        .find_map(|relative| file_below(folder, relative))
        .ok_or(MISSING)?;

    // A link could lead anywhere.
    match (path.canonicalize(), folder.join(".").canonicalize()) {
        (Ok(file), Ok(folder)) if file.starts_with(&folder) => Ok(path),
        _ => Err(OUTSIDE),
    }
}

fn file_below(folder: &Path, relative: &str) -> Option<PathBuf> {
    let mut path = folder.to_owned();
    for name in relative.split('/') {
        path = child(&path, name)?;
    }

    path.is_file().then_some(path)
}

/// What a folder has under this name, or under one that compares equal.
fn child(folder: &Path, name: &str) -> Option<PathBuf> {
    let exact = folder.join(name);
    if exact.exists() {
        return Some(exact);
    }

    let wanted = comparable(name);
    let entries = folder.join(".").read_dir().ok()?;
    let found = entries
        .flatten()
        .map(|entry| entry.file_name())
        .find(|found| comparable(&found.to_string_lossy()) == wanted)?;
    Some(folder.join(found))
}

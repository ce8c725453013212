//! The metadata files that a SCORM, QTI or Common Cartridge manifest names. Only those inside its
//! package are read.

use std::path::{Path, PathBuf};

use super::{Input, Reached};
use crate::error::Result;
use crate::format::scan::SideFile;
use crate::format::{Document, Found};
use crate::model::identity;
use crate::text::phrase;

pub(super) const MISSING: &str = "is missing from the package";
const OUTSIDE: &str = "is outside the package, so it was not read";

pub(super) fn is_manifest(name: &str) -> bool {
    name.eq_ignore_ascii_case("imsmanifest.xml")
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

/// Packages are made on systems that ignore letter case, so a name need not match exactly.
fn child(folder: &Path, name: &str) -> Option<PathBuf> {
    let exact = folder.join(name);
    if exact.exists() {
        return Some(exact);
    }

    let entries = folder.join(".").read_dir().ok()?;
    let found = entries
        .flatten()
        .map(|entry| entry.file_name())
        .find(|found| found.eq_ignore_ascii_case(name))?;
    Some(folder.join(found))
}

//! The metadata files that a SCORM, QTI or Common Cartridge manifest names. Only those inside its package are read.

use std::path::{Path, PathBuf};

use super::{Input, Reached};
use crate::error::Result;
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
    let decoded = percent_encoding::percent_decode_str(address).decode_utf8_lossy();
    if identity::is_uri(&address.replace([' ', '\\'], "/")) {
        return Err(OUTSIDE);
    }
    Ok([
        normalised(&decoded).ok_or(OUTSIDE)?,
        normalised(address).ok_or(OUTSIDE)?,
    ])
}

/// With forward slashes and without `.` and `..`, unless it climbs out.
pub(super) fn normalised(path: &str) -> Option<String> {
    let mut steps = Vec::new();
    for step in path
        .split(['/', '\\'])
        .filter(|step| !matches!(*step, "" | "."))
    {
        if step == ".." {
            _ = steps.pop()?
        } else {
            steps.push(step)
        }
    }
    Some(steps.join("/"))
}

impl Input<'_> {
    pub(super) fn read_side_file(
        &mut self,
        manifest: &Path,
        document: &Document,
        side: &(String, u64),
    ) -> Result<()> {
        match locate(manifest.parent().unwrap_or(Path::new("")), &side.0) {
            Ok(path) => self.read_file(&path, Reached::Named),
            Err(reason) => self.refuse_side_file(document, side, reason),
        }
    }

    pub(super) fn refuse_side_file(
        &mut self,
        manifest: &Document,
        (address, line): &(String, u64),
        reason: &str,
    ) -> Result<()> {
        let cause = format!("the metadata file {} {reason}", phrase::quoted(address));
        self.emit(Found::Refusal(manifest.problem(Some(*line), cause)))
    }
}

fn locate(folder: &Path, address: &str) -> Result<PathBuf, &'static str> {
    let paths = meanings(address)?.map(|path| path.split('/').try_fold(folder.to_owned(), child));
    let path = paths
        .into_iter()
        .flatten()
        .find(|path| path.is_file())
        .ok_or(MISSING)?;
    // A link could lead anywhere.
    match (path.canonicalize(), folder.join(".").canonicalize()) {
        (Ok(file), Ok(folder)) if file.starts_with(&folder) => Ok(path),
        _ => Err(OUTSIDE),
    }
}

/// Packages are made on systems that ignore letter case.
fn child(folder: PathBuf, name: &str) -> Option<PathBuf> {
    let exact = folder.join(name);
    if exact.exists() {
        return Some(exact);
    }
    let mut names = folder
        .join(".")
        .read_dir()
        .ok()?
        .flatten()
        .map(|entry| entry.file_name());
    names
        .find(|found| found.eq_ignore_ascii_case(name))
        .map(|found| folder.join(found))
}

//! Folders, with any unpacked packages in them.

use std::path::{Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

use super::package::{Marker, rank};
use super::{Input, Reached, is_hidden, is_worth_opening};
use crate::error::{Result, describe};
use crate::format::Found;

impl Input<'_> {
    pub(super) fn read_folder(&mut self, folder: &Path) -> Result<()> {
        let outcomes_before = self.outcomes;
        let mut package = None;

        for entry in walk(folder) {
            match entry {
                Ok(entry) if entry.file_type().is_file() => {
                    self.read_member(&entry, &mut package)?;
                }
                Ok(_) => {}
                Err(error) => {
                    // The only other error is a link back to a folder above, which is read anyway.
                    if let Some(cause) = error.io_error() {
                        let path = error.path().unwrap_or(folder);
                        self.refuse(&self.document(path), describe(cause))?;
                    }
                }
            }
        }

        if self.outcomes == outcomes_before {
            let cause = "no file in this folder holds records";
            self.refuse(&self.document(folder), cause.to_owned())?;
        }
        Ok(())
    }

    /// Reads one file. `package` is the folder of the outermost package that was last entered.
    fn read_member(&mut self, entry: &DirEntry, package: &mut Option<PathBuf>) -> Result<()> {
        let path = entry.path();
        let name = name(entry);

        let is_in_package = package
            .as_ref()
            .is_some_and(|package| path.starts_with(package));
        if is_in_package {
            if is_worth_opening(&name) {
                self.read_file(path, Reached::InPackage)?;
            }
            return Ok(());
        }

        let marker = marker_at(path, &name);
        if marker.is_some() {
            *package = path.parent().map(Path::to_owned);
        }

        let may_hold_records = match marker {
            Some(marker) => marker.is_metadata,
            None => is_worth_opening(&name) || self.options.format.is_some(),
        };
        if may_hold_records {
            self.read_file(path, Reached::InFolder)
        } else {
            self.emit(Found::PassedOver(self.document(path).name))
        }
    }
}

/// All that is in a folder and is not hidden, in the order of reading.
fn walk(folder: &Path) -> impl Iterator<Item = Result<DirEntry, walkdir::Error>> {
    WalkDir::new(folder)
        .follow_links(true)
        .sort_by_key(|entry| (rank(&name(entry)), entry.file_name().to_owned()))
        .into_iter()
        .filter_entry(|entry| entry.depth() == 0 || !is_hidden(&name(entry)))
}

fn marker_at(path: &Path, name: &str) -> Option<&'static Marker> {
    let marker = Marker::named(name)?;
    let is_beside = |neighbour| path.with_file_name(neighbour).exists();

    marker.neighbour.is_none_or(is_beside).then_some(marker)
}

fn name(entry: &DirEntry) -> String {
    entry.file_name().to_string_lossy().into_owned()
}

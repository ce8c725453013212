//! Folders, with any unpacked packages in them.

use std::path::{Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

use super::package::is_manifest;
use super::{Input, Reached, is_hidden, is_worth_opening};
use crate::error::{Result, describe};
use crate::format::{Document, Found};

impl Input<'_> {
    pub(super) fn read_folder(&mut self, folder: &Path) -> Result<()> {
        let outcomes = self.outcomes;
        // A manifest comes first, so that the files it names are known to be metadata.
        let order = |entry: &DirEntry| (!is_manifest(&name(entry)), entry.file_name().to_owned());
        let walk = WalkDir::new(folder)
            .follow_links(true)
            .sort_by_key(order)
            .into_iter();
        let mut package: Option<PathBuf> = None;
        for entry in walk.filter_entry(|entry| entry.depth() == 0 || !is_hidden(&name(entry))) {
            match entry {
                Ok(entry) if entry.file_type().is_file() => {
                    self.read_member(&entry, &mut package)?
                }
                Ok(_) => {}
                // A link back to a folder above leads only to files that are read anyway.
                Err(error) => {
                    if let Some(cause) = error.io_error() {
                        self.refuse(&named(error.path().unwrap_or(folder)), describe(cause))?;
                    }
                }
            }
        }
        if self.outcomes == outcomes {
            self.refuse(
                &named(folder),
                "no file in this folder holds records".to_owned(),
            )?;
        }
        Ok(())
    }

    /// `package` is the folder of the outermost manifest above the file.
    fn read_member(&mut self, entry: &DirEntry, package: &mut Option<PathBuf>) -> Result<()> {
        let (path, name) = (entry.path(), name(entry));
        package.take_if(|package| !path.starts_with(package));
        let reached = if package.is_some() {
            Reached::InPackage
        } else {
            Reached::InFolder
        };
        if is_manifest(&name) && package.is_none() {
            *package = path.parent().map(Path::to_owned);
        }
        if is_worth_opening(&name)
            || (self.options.format.is_some() && reached == Reached::InFolder)
        {
            self.read_file(path, reached)
        } else if reached == Reached::InFolder {
            self.emit(Found::PassedOver(named(path).name))
        } else {
            Ok(())
        }
    }
}

fn name(entry: &DirEntry) -> String {
    entry.file_name().to_string_lossy().into_owned()
}

fn named(path: &Path) -> Document {
    Document {
        name: path.to_string_lossy().into(),
        source: None,
    }
}

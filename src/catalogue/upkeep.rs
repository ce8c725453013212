//! Looking after the file: backing it up, checking it, and rebuilding its search index.

use std::fs::{self, File};
use std::path::{Path, PathBuf};

use super::destination::{Draft, refuse_own_file};
use super::{Catalogue, Destination};
pub(crate) use crate::catalogue::store::Part;
use crate::catalogue::store::Store;
use crate::error::{Error, Result};
use crate::files;
use crate::model::date;
use crate::remedy::Remedy;

/// A copy that has been made.
pub(crate) struct Backup {
    pub(crate) path: PathBuf,
    pub(crate) bytes: u64,
}

/// Which catalogues a backup may take the place of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Replacing {
    /// Only an earlier state of this one, with which nothing is lost.
    EarlierCopy,
    AnyCatalogue,
}

/// What a check found in one part of the catalogue.
pub(crate) struct Checked {
    pub(crate) part: Part,
    pub(crate) fault: Option<String>,
}

impl Catalogue {
    /// Copies the catalogue to a file, or into a folder under a name with today's date. The copy
    /// appears whole or not at all, and has reached the disk when this returns.
    pub(crate) fn back_up(&self, path: &Path, replacing: Replacing) -> Result<Backup> {
        let path = self.backup_path(path)?;
        refuse_own_file(&self.store.path, &path)?;

        let is_taken = Store::exists(&path).map_err(|error| match error {
            Error::NotACatalogue(_) | Error::NewerFormat(_) => Error::Request(format!(
                "{} is there already, and is no earlier copy. Choose another name",
                path.display()
            )),
            other => other,
        })?;

        if !is_taken {
            self.copy_to_new_file(&path)?;
        } else if replacing == Replacing::AnyCatalogue || self.store.has_grown_from(&path)? {
            // The file is written in place, since another program may have it open.
            self.store.copy_to(&path).map_err(naming(&path))?;
        } else {
            let reason = format!(
                "{} is a catalogue with records or history that this one lacks",
                path.display()
            );
            return Err(Error::refused(reason, Remedy::ReplaceCatalogue));
        }

        let bytes = fs::metadata(&path).map_err(Error::at(&path))?.len();
        Ok(Backup { path, bytes })
    }

    /// Checks every part of the catalogue.
    pub(crate) fn check(&self) -> Result<Vec<Checked>> {
        let check = |part| {
            let fault = self.store.fault_in(part)?;
            Ok(Checked { part, fault })
        };
        Part::ALL.into_iter().map(check).collect()
    }

    /// Makes the search index anew from the records.
    pub(crate) fn rebuild_index(&self) -> Result<()> {
        self.store.rebuild_index()
    }

    fn backup_path(&self, path: &Path) -> Result<PathBuf> {
        let Destination::Folder(folder) = Destination::of_path(path) else {
            return Ok(path.to_owned());
        };
        fs::create_dir_all(folder).map_err(Error::at(folder))?;

        let name = self.store.path.file_stem().unwrap_or_default();
        Ok(folder.join(format!("{}-{}.db", name.display(), date::today())))
    }

    fn copy_to_new_file(&self, path: &Path) -> Result<()> {
        let Draft { file, target } = Draft::of(path)?;

        // Our own handle is closed before SQLite locks the file.
        let draft = file.into_temp_path();
        self.store.copy_to(&draft).map_err(naming(path))?;

        // SQLite would apply a journal that an earlier file of this name left to the new one.
        let journal = files::companion(&target, files::JOURNAL);
        if journal.exists() {
            return Err(Error::Request(format!(
                "{} is in the way. Remove it, or choose another name",
                journal.display()
            )));
        }

        draft
            .persist(&target)
            .map_err(|failure| Error::at(path)(failure.error))?;
        sync_name(&target);
        Ok(())
    }
}

/// For `map_err`, since a message about "the catalogue" would not say which of the two is meant.
fn naming(copy: &Path) -> impl FnOnce(Error) -> Error {
    move |error| {
        let cause = match error {
            Error::Storage(cause) => cause,
            Error::Busy => "another program is using it or the catalogue".to_owned(),
            other => return other,
        };
        Error::Storage(format!("no copy was made at {}: {cause}", copy.display()))
    }
}

/// A new name is safe from a power cut once its folder is synced. Not every system can do that.
fn sync_name(path: &Path) {
    if let Some(folder) = path.parent()
        && let Ok(folder) = File::open(folder)
    {
        folder.sync_all().ok();
    }
}

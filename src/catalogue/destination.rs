//! Where results go. A file appears whole or not at all, and never over a catalogue.

use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::catalogue::store::Store;
use crate::error::{Error, Result};
use crate::files;

const BUFFER_BYTES: usize = 1 << 16;

/// Where an export is written.
pub(crate) enum Destination<'a> {
    Stream(&'a mut dyn Write),
    /// A stream that will be saved as a file.
    Download(&'a mut dyn Write),
    File(&'a Path),
    /// The folder gets one standalone file for each record.
    Folder(&'a Path),
}

/// A hidden file that takes the place of its target once it is complete.
pub(super) struct Draft {
    pub(super) file: NamedTempFile,
    /// The path has no links in it, so that a link goes on leading to the new file.
    pub(super) target: PathBuf,
}

impl<'a> Destination<'a> {
    /// A path names a folder if there is one, or if it ends with a slash.
    pub(crate) fn of_path(path: &'a Path) -> Self {
        let ends_with_slash = path.to_string_lossy().ends_with(std::path::is_separator);

        if ends_with_slash || path.is_dir() {
            Self::Folder(path)
        } else {
            Self::File(path)
        }
    }
}

impl Draft {
    pub(super) fn of(path: &Path) -> Result<Self> {
        if cfg!(windows) {
            check_for_windows(path)?;
        }

        let target = path
            .canonicalize()
            .or_else(|_| std::path::absolute(path))
            .map_err(Error::at(path))?;

        // A missing folder is named as such, rather than as a fault of the file.
        let folder = target.parent().unwrap_or(&target);
        fs::metadata(folder).map_err(Error::at(folder))?;

        // The usual temporary file could be read by its owner alone.
        let file = tempfile::Builder::new()
            .prefix(".lomcat-")
            .make_in(folder, |draft| File::create_new(draft))
            .map_err(Error::at(path))?;

        if let Ok(replaced) = fs::metadata(&target) {
            file.as_file()
                .set_permissions(replaced.permissions())
                .map_err(Error::at(path))?;
        }
        Ok(Self { file, target })
    }
}

/// Writes the file at `path`, unless that would harm `catalogue` or any other.
pub(crate) fn write_file<T>(
    catalogue: &Path,
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> Result<T>,
) -> Result<T> {
    // A pipe or device cannot be replaced, only written to.
    if fs::metadata(path).is_ok_and(|metadata| !metadata.is_file()) {
        let stream = File::create(path).map_err(Error::at(path))?;
        return write_buffered(&stream, path, write);
    }

    if !files::is_second_name(catalogue, path) {
        refuse_own_file(catalogue, path)?;
        refuse_other_catalogue(path)?;
    }

    let draft = Draft::of(path)?;
    let value = write_buffered(draft.file.as_file(), path, write)?;
    draft
        .file
        .persist(&draft.target)
        .map_err(|failure| Error::at(path)(failure.error))?;
    Ok(value)
}

/// Windows cannot replace a file that a program has open, and would say only that access is denied,
/// after all the work. Opening the file tells the real reason beforehand.
fn check_for_windows(path: &Path) -> Result<()> {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    if files::is_device_name(&name) {
        let complaint = format!("Windows takes {name} for a device. Choose another name");
        return Err(Error::Request(complaint));
    }

    if path.is_file() {
        File::options()
            .write(true)
            .open(path)
            .map_err(Error::at(path))?;
    }
    Ok(())
}

/// Fails if `path` is `catalogue` under any name, or a file that SQLite would take for its journal.
pub(super) fn refuse_own_file(catalogue: &Path, path: &Path) -> Result<()> {
    if files::belongs_to(catalogue, path) {
        return Err(Error::Request(format!(
            "{} is the catalogue itself. Choose another name",
            path.display()
        )));
    }
    Ok(())
}

fn refuse_other_catalogue(path: &Path) -> Result<()> {
    if matches!(Store::exists(path), Ok(true) | Err(Error::NewerFormat(_))) {
        return Err(Error::Request(format!(
            "{} is another catalogue. Choose another name",
            path.display()
        )));
    }
    Ok(())
}

fn write_buffered<T>(
    file: &File,
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> Result<T>,
) -> Result<T> {
    let mut output = BufWriter::with_capacity(BUFFER_BYTES, file);

    let value = write(&mut output).map_err(|error| match error {
        Error::Output(source) => Error::at(path)(source),
        other => other,
    })?;
    output.flush().map_err(Error::at(path))?;
    Ok(value)
}

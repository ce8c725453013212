//! Where results go. A file appears whole or not at all, and never over the catalogue.

use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::path::Path;

use crate::error::{Error, Result};

pub(crate) enum Destination<'a> {
    Stream(&'a mut dyn Write),
    File(&'a Path),
    /// One standalone file for each record.
    Folder(&'a Path),
}

impl<'a> Destination<'a> {
    pub(crate) fn of_path(path: &'a Path) -> Self {
        let names_folder = path
            .as_os_str()
            .to_string_lossy()
            .ends_with(std::path::is_separator);
        if names_folder || path.is_dir() {
            Self::Folder(path)
        } else {
            Self::File(path)
        }
    }
}

pub(crate) fn write_file<T>(
    catalogue: &Path,
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> Result<T>,
) -> Result<T> {
    let is_special = fs::metadata(path).is_ok_and(|metadata| !metadata.is_file());
    if !is_special && is_part_of(catalogue, path) {
        return Err(Error::Request(format!(
            "{} is the catalogue itself. Choose another name",
            path.display()
        )));
    }
    let in_file = |file: &File| {
        let mut output = BufWriter::with_capacity(1 << 16, file);
        let outcome = write(&mut output).and_then(|value| Ok(output.flush().map(|()| value)?));
        outcome.map_err(|error| {
            if let Error::Output(source) = error {
                Error::at(path)(source)
            } else {
                error
            }
        })
    };
    // A pipe or device cannot be replaced, only written to.
    if is_special {
        return in_file(&File::create(path).map_err(Error::at(path))?);
    }
    let target = path
        .canonicalize()
        .or_else(|_| std::path::absolute(path))
        .map_err(Error::at(path))?;
    let folder = target.parent().unwrap_or(&target);
    fs::metadata(folder).map_err(Error::at(folder))?;
    let draft = tempfile::Builder::new()
        .prefix(".lomcat-")
        .make_in(folder, |draft| File::create_new(draft))
        .map_err(Error::at(path))?;
    let value = in_file(draft.as_file())?;
    if let Ok(replaced) = fs::metadata(&target) {
        draft
            .as_file()
            .set_permissions(replaced.permissions())
            .map_err(Error::at(path))?;
    }
    draft
        .persist(&target)
        .map_err(|failure| Error::at(path)(failure.error))?;
    Ok(value)
}

/// SQLite would take a file with the journal's name for an unfinished change. Neither file is opened to find out,
/// since closing it would drop SQLite's locks.
fn is_part_of(catalogue: &Path, path: &Path) -> bool {
    let stem = path
        .to_str()
        .and_then(|path| path.strip_suffix("-journal"))
        .map(Path::new);
    [path]
        .into_iter()
        .chain(stem)
        .filter_map(|path| path.canonicalize().ok())
        .any(|path| catalogue.canonicalize().is_ok_and(|own| own == path))
}

//! Telling a second writer who the first is. SQLite does the locking; this is only a note beside
//! the file.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use crate::files;

/// Every note has these words, which tell it from another program's file of the same name.
const MARK: &str = " with lomcat (process ";
const NOTE_BYTES: u64 = 500;

/// The note lasts as long as this does. It is locked, unlike one that a killed program left.
pub(super) struct WriterNote {
    path: PathBuf,
    _file: File,
}

impl WriterNote {
    /// A change goes ahead without a note if none can be written.
    pub(super) fn make(catalogue: &Path) -> Option<Self> {
        let path = path_beside(catalogue);
        let mut file = File::create_new(&path).ok()?;

        let user = std::env::var("USER")
            .or_else(|_| std::env::var("USERNAME"))
            .unwrap_or_else(|_| "someone".to_owned());
        let process = std::process::id();
        let since = jiff::ZonedDateTime::now().strftime("%H:%M");

        write!(file, "{user}{MARK}{process}), since {since}").ok();
        file.try_lock_shared().ok();
        Some(Self { path, _file: file })
    }
}

impl Drop for WriterNote {
    fn drop(&mut self) {
        fs::remove_file(&self.path).ok();
    }
}

/// Who is changing a catalogue, if it is another lomcat.
pub(crate) fn holder(catalogue: &Path) -> Option<String> {
    read(&open(&path_beside(catalogue))?)
}

/// Removes a note that a killed program left.
pub(super) fn clear_stale(catalogue: &Path) {
    let path = path_beside(catalogue);

    if let Some(file) = open(&path)
        && read(&file).is_some()
        && file.try_lock().is_ok()
    {
        fs::remove_file(path).ok();
    }
}

/// A link or a long file is no note. It might be a catalogue, so it is not opened.
fn open(path: &Path) -> Option<File> {
    let metadata = fs::symlink_metadata(path).ok()?;
    if !metadata.is_file() || metadata.len() > NOTE_BYTES {
        return None;
    }
    File::open(path).ok()
}

fn read(file: &File) -> Option<String> {
    let note = io::read_to_string(file.take(NOTE_BYTES)).ok()?;
    note.contains(MARK).then_some(note)
}

fn path_beside(catalogue: &Path) -> PathBuf {
    let real_path = catalogue.canonicalize();
    files::companion(
        real_path.as_deref().unwrap_or(catalogue),
        files::WRITER_NOTE,
    )
}

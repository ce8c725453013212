//! Telling a second writer who the first is. SQLite does the locking; this is only a note beside the file.

use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};

/// The note lasts as long as this does. It is locked, which tells it from one that a killed program left.
pub(super) struct WriterNote {
    path: PathBuf,
    _file: File,
}

impl WriterNote {
    /// A change goes ahead without a note if none can be written.
    pub(super) fn make(catalogue: &Path) -> Option<Self> {
        let path = path_beside(catalogue);
        let mut file = File::create_new(&path).ok()?;
        let user = ["USER", "USERNAME"]
            .iter()
            .find_map(|name| std::env::var(name).ok())
            .unwrap_or_else(|| "someone".to_owned());
        let since = jiff::ZonedDateTime::now().strftime("%H:%M");
        write!(file, "{user}{MARK}{}), since {since}", std::process::id()).ok();
        file.try_lock_shared().ok();
        Some(Self { path, _file: file })
    }
}

const MARK: &str = " with lomcat (process ";

impl Drop for WriterNote {
    fn drop(&mut self) {
        fs::remove_file(&self.path).ok();
    }
}

/// Who is changing a catalogue, if it is another lomcat.
pub(crate) fn holder(catalogue: &Path) -> Option<String> {
    let file = File::open(path_beside(catalogue)).ok()?;
    std::io::read_to_string(std::io::Read::take(file, 500))
        .ok()
        .filter(|note| note.contains(MARK))
}

pub(super) fn clear_stale(catalogue: &Path) {
    let path = path_beside(catalogue);
    if holder(catalogue).is_some() && File::open(&path).is_ok_and(|file| file.try_lock().is_ok()) {
        fs::remove_file(path).ok();
    }
}

fn path_beside(catalogue: &Path) -> PathBuf {
    let mut name = catalogue
        .canonicalize()
        .unwrap_or_else(|_| catalogue.to_owned())
        .into_os_string();
    name.push("-writer");
    name.into()
}

//! Keeps catalogues apart from the other files that lomcat reads and writes.
//!
//! On Unix, closing any handle on a file drops every lock that the process holds on it, SQLite's
//! included. A second writer could then corrupt the catalogue. So each open catalogue is entered in
//! one register for the whole process, and every input is opened by [`open`], which consults it.

use std::fs::{self, File, Metadata};
use std::io::{self, Read, Seek};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard};

use crate::parallel::locked;

/// What a catalogue has in the field of its header that SQLite leaves to applications.
pub(crate) const APPLICATION_ID: [u8; 4] = *b"LOMc";
const APPLICATION_ID_OFFSET: usize = 68;
const SQLITE_SIGNATURE: &[u8] = b"SQLite format 3\0";

/// What is added to a catalogue's name to name its journal.
pub(crate) const JOURNAL: &str = "-journal";
/// The same for the note that says who is changing it.
pub(crate) const WRITER_NOTE: &str = "-writer";
/// The same for every file that SQLite or lomcat may keep beside a catalogue.
const COMPANIONS: [&str; 4] = [JOURNAL, "-wal", "-shm", WRITER_NOTE];

/// An entry for each open connection, so one catalogue may be in it several times.
static REGISTER: Mutex<Vec<Entry>> = Mutex::new(Vec::new());

/// Why a file was not opened as input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum NotInput {
    #[error("it is the catalogue itself")]
    OpenCatalogue,
    #[error("it is a lomcat catalogue, which cannot be read as input. Export from it first")]
    OtherCatalogue,
}

/// Keeps a catalogue in the register. It must outlive the connection that it stands for.
#[derive(Debug)]
pub(crate) struct Registration(Entry);

/// An open catalogue.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Entry {
    id: FileId,
    /// The path has no links in it, since SQLite keeps the journal beside the file itself.
    path: PathBuf,
}

/// What every name of one file has in common. Learning it does not open the file.
#[cfg(unix)]
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct FileId {
    device: u64,
    inode: u64,
}

/// Other systems tie a lock to its handle, so a second name for a file does no harm there.
#[cfg(not(unix))]
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct FileId(PathBuf);

/// Opens a file to read it. A catalogue is refused with an error that holds a [`NotInput`].
pub(crate) fn open(path: &Path) -> io::Result<File> {
    // A pipe may keep its reader waiting, which must not happen while the register is held.
    if !fs::metadata(path)?.is_file() {
        return File::open(path);
    }

    let register = register();
    if is_registered(&register, path) {
        return Err(io::Error::other(NotInput::OpenCatalogue));
    }

    // Another thread may be about to open this catalogue, so it is closed while that one waits.
    let mut file = File::open(path)?;
    if has_catalogue_header(&mut file)? {
        return Err(io::Error::other(NotInput::OtherCatalogue));
    }
    Ok(file)
}

/// Whether `path` names `catalogue` or an open one, or a file that is or would be kept beside it.
pub(crate) fn belongs_to(catalogue: &Path, path: &Path) -> bool {
    let _registration = Registration::new(catalogue);
    is_registered(&register(), path)
}

/// Whether `path` is a hard link to `catalogue`, which can be replaced without harm to it.
pub(crate) fn is_second_name(catalogue: &Path, path: &Path) -> bool {
    match (Entry::of(catalogue), Entry::of(path)) {
        (Ok(one), Ok(other)) => one.id == other.id && one.path != other.path,
        _ => false,
    }
}

/// Whether standard input comes from an open catalogue.
pub(crate) fn is_catalogue_piped() -> bool {
    cfg!(unix) && is_registered(&register(), Path::new("/dev/stdin"))
}

/// Makes an empty file for a new catalogue, unless there is a file already.
pub(crate) fn create_empty(path: &Path) -> io::Result<()> {
    // No other thread can have locked the new file by the time that it is closed.
    let _register = register();

    if !path.try_exists()? {
        File::options().append(true).create(true).open(path)?;
    }
    Ok(())
}

/// The path of a file that is kept beside a catalogue.
pub(crate) fn companion(catalogue: &Path, ending: &str) -> PathBuf {
    let mut name = catalogue.as_os_str().to_owned();
    name.push(ending);
    name.into()
}

/// Whether a file is named as one that is kept beside a database, and that database is there.
pub(crate) fn is_companion(path: &Path) -> bool {
    let name = path.to_string_lossy();
    let mut owners = COMPANIONS
        .iter()
        .filter_map(|ending| name.strip_suffix(ending));
    owners.any(|owner| Path::new(owner).is_file())
}

impl NotInput {
    /// The reason in an error from [`open`], unless the error is the system's.
    pub(crate) fn of(error: &io::Error) -> Option<Self> {
        error.get_ref()?.downcast_ref().copied()
    }
}

impl Registration {
    pub(crate) fn new(path: &Path) -> io::Result<Self> {
        let entry = Entry::of(path)?;
        register().push(entry.clone());
        Ok(Self(entry))
    }

    /// Whether `path` still leads to the file that was registered.
    pub(crate) fn is_at(&self, path: &Path) -> bool {
        FileId::of(path).is_ok_and(|id| id == self.0.id)
    }
}

impl Drop for Registration {
    fn drop(&mut self) {
        let mut register = register();
        if let Some(position) = register.iter().position(|entry| *entry == self.0) {
            register.swap_remove(position);
        }
    }
}

impl Entry {
    fn of(path: &Path) -> io::Result<Self> {
        Ok(Self {
            id: FileId::of(path)?,
            path: path.canonicalize()?,
        })
    }

    fn companions(&self) -> impl Iterator<Item = PathBuf> {
        COMPANIONS
            .iter()
            .map(|ending| companion(&self.path, ending))
    }

    fn owns(&self, id: &FileId) -> bool {
        let is_it = |path: PathBuf| FileId::of(&path).is_ok_and(|other| other == *id);
        self.id == *id || self.companions().any(is_it)
    }
}

impl FileId {
    pub(crate) fn of(path: &Path) -> io::Result<Self> {
        Self::from_metadata(path, &fs::metadata(path)?)
    }

    #[cfg(unix)]
    fn from_metadata(_: &Path, metadata: &Metadata) -> io::Result<Self> {
        use std::os::unix::fs::MetadataExt;

        Ok(Self {
            device: metadata.dev(),
            inode: metadata.ino(),
        })
    }

    #[cfg(not(unix))]
    fn from_metadata(path: &Path, _: &Metadata) -> io::Result<Self> {
        path.canonicalize().map(Self)
    }
}

fn register() -> MutexGuard<'static, Vec<Entry>> {
    // The list is sound whatever a thread was doing when it panicked.
    locked(&REGISTER)
}

fn is_registered(register: &[Entry], path: &Path) -> bool {
    if let Ok(id) = FileId::of(path) {
        return register.iter().any(|entry| entry.owns(&id));
    }

    // SQLite would take a new file with the journal's name for an unfinished change.
    let Some(path) = in_real_folder(path) else {
        return false;
    };
    register
        .iter()
        .flat_map(Entry::companions)
        .any(|companion| companion == path)
}

/// The path that a file would have if it were made, with no links in it.
fn in_real_folder(path: &Path) -> Option<PathBuf> {
    let path = std::path::absolute(path).ok()?;
    let folder = path.parent()?.canonicalize().ok()?;
    Some(folder.join(path.file_name()?))
}

fn has_catalogue_header(file: &mut File) -> io::Result<bool> {
    let mut header = [0; APPLICATION_ID_OFFSET + APPLICATION_ID.len()];
    let is_whole = file.read_exact(&mut header).is_ok();
    file.rewind()?;

    Ok(is_whole && header.starts_with(SQLITE_SIGNATURE) && header.ends_with(&APPLICATION_ID))
}

/// One step of a path, with what Windows forbids in it replaced.
pub(crate) fn portable_name(name: &str) -> String {
    let is_forbidden = |letter: char| letter.is_control() || "<>:\"/\\|?*".contains(letter);
    let name = name.trim_end_matches(['.', ' ']).replace(is_forbidden, "_");

    if is_device_name(&name) {
        format!("_{name}")
    } else {
        name
    }
}

/// Whether Windows takes this name for a device, which it does whatever the ending.
pub(crate) fn is_device_name(name: &str) -> bool {
    let stem = name.split('.').next().unwrap_or(name);
    match stem.trim_end().to_ascii_lowercase().as_bytes() {
        b"con" | b"prn" | b"aux" | b"nul" => true,
        [b'c', b'o', b'm', digit] | [b'l', b'p', b't', digit] => digit.is_ascii_digit(),
        _ => false,
    }
}

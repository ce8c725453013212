//! What a resource's own file says of it.
//!
//! Each reader only gathers [`Contents`]. Which of its values to believe is decided once, in `draft`.

mod contents;
mod draft;
mod epub;
mod folder;
mod h5p;
mod jpeg;
mod kind;
mod moodle;
mod office;
mod opening;
mod package;
mod page;
mod pdf;
mod pdf_font;
mod pdf_text;
mod placeholder;
mod prose;
mod scorm;
mod xmp;

use std::fs::{self, File};
use std::io::{self, BufReader, Read, Seek, SeekFrom};
use std::path::Path;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use xxhash_rust::xxh3::Xxh3;

pub(crate) use folder::{Member, members};
pub(crate) use kind::is_resource_name;
pub(crate) use placeholder::title_of_file;

use crate::error::{Error, Result};
use crate::interrupt::Interrupt;
use crate::model::{Digest, Note, Record};
use crate::{files, limits};
use contents::Contents;
use package::Package;

/// So much of each end of a file goes into its digest. A film is then as quick to know as a page.
const DIGESTED_BYTES: u64 = 1 << 20;
/// The readers recurse as deeply as a document may nest.
const STACK_BYTES: usize = 16 << 20;
/// How long a reader may be silent before we look for an interrupt again.
const PAUSE: Duration = Duration::from_millis(50);

/// A file or an unpacked package, as it describes itself.
pub(crate) struct Resource {
    pub(crate) record: Record,
    /// Where each value came from, and what was passed over.
    pub(crate) notes: Vec<Note>,
    /// What the file is known by if it is moved or renamed.
    pub(crate) digest: Digest,
    /// Why it could not be read to the end.
    pub(crate) trouble: Option<String>,
    /// Whether it is a package with LOM metadata, of which an import would make more.
    pub(crate) has_lom: bool,
    /// For an unpacked package, the address within its folder at which it starts.
    pub(crate) start: Option<String>,
}

impl Resource {
    /// Reads a file or an unpacked package. One that can be opened always gives a record.
    pub(crate) fn read(path: &Path, interrupt: &Interrupt) -> Result<Self> {
        let metadata = fs::metadata(path).map_err(Error::at(path))?;
        if let Some(marker) = folder::marker_in(path) {
            return Self::read_unpacked(path, &marker, interrupt);
        }
        if !metadata.is_file() {
            return Err(Error::at(path)(io::Error::other("it is not a file")));
        }

        let size = metadata.len();
        let mut file = files::open(path).map_err(Error::at(path))?;
        let digest = digest_of(&mut file, size).map_err(Error::at(path))?;

        let ending = kind::ending(path);
        let usual_type = kind::type_of_ending(&ending);
        let mut contents = within_time(interrupt, move || {
            kind::read(&mut BufReader::new(file), &ending)
        })?;
        contents.media_type = contents.media_type.or(usual_type.map(str::to_owned));

        let name = path.file_stem().unwrap_or_default().to_string_lossy();
        Ok(Self::new(contents, &name, size, digest))
    }

    /// What to tell a person of a file that could not be read to the end.
    pub(crate) fn warning(&self) -> Option<String> {
        let trouble = self.trouble.as_ref()?;
        Some(format!("{trouble}, so its record may lack details"))
    }

    /// Reads bytes as a file with this ending. A reader's panic is not caught.
    #[cfg(any(test, fuzzing))]
    pub(crate) fn of_bytes(bytes: &[u8], ending: &str) -> Self {
        let contents = kind::read(&mut io::Cursor::new(bytes), ending);
        Self::new(contents, "input", bytes.len() as u64, Digest([0; 16]))
    }

    fn read_unpacked(path: &Path, marker: &Path, interrupt: &Interrupt) -> Result<Self> {
        let size = folder::size_of(path);
        let digest = files::open(marker).and_then(|mut file| digest_of(&mut file, size));
        let digest = digest.map_err(Error::at(marker))?;

        let folder = path.canonicalize().map_err(Error::at(path))?;
        let name = folder.file_name().unwrap_or_default().to_owned();
        let mut contents = within_time(interrupt, move || {
            Contents::gather(|contents| package::read(&mut Package::Unpacked(folder), contents))
        })?;

        let start = contents.start.take().unwrap_or_default();
        Ok(Self {
            start: Some(start),
            ..Self::new(contents, &name.to_string_lossy(), size, digest)
        })
    }

    fn new(contents: Contents, name: &str, size: u64, digest: Digest) -> Self {
        let (record, notes) = draft::of(&contents, name, size);
        Self {
            record,
            notes,
            digest,
            trouble: contents.trouble,
            has_lom: contents.has_lom,
            start: None,
        }
    }
}

/// Catalogues store this, so the recipe must never change. The file is left at its start.
fn digest_of(file: &mut File, size: u64) -> io::Result<Digest> {
    let mut ends = Vec::new();
    file.take(DIGESTED_BYTES).read_to_end(&mut ends)?;
    if ends.len() as u64 == DIGESTED_BYTES {
        let last = size.saturating_sub(DIGESTED_BYTES).max(DIGESTED_BYTES);
        file.seek(SeekFrom::Start(last))?;
        file.take(DIGESTED_BYTES).read_to_end(&mut ends)?;
    }
    file.rewind()?;

    let mut hasher = Xxh3::new();
    hasher.update(&size.to_le_bytes());
    hasher.update(&ends);
    Ok(Digest(hasher.digest128().to_be_bytes()))
}

/// Runs a reader on a thread of its own, so that a file that stalls it or makes it panic costs only
/// that file's details.
fn within_time(
    interrupt: &Interrupt,
    read: impl FnOnce() -> Contents + Send + 'static,
) -> Result<Contents> {
    let (sender, receiver) = mpsc::channel();
    thread::Builder::new()
        .stack_size(STACK_BYTES)
        .spawn(move || sender.send(read()).ok())?;

    let deadline = Instant::now() + Duration::from_secs(limits::RESOURCE_SECONDS);
    let trouble = loop {
        interrupt.check()?;
        match receiver.recv_timeout(PAUSE) {
            Ok(contents) => return Ok(contents),
            Err(RecvTimeoutError::Disconnected) => break contents::DAMAGED.to_owned(),
            Err(RecvTimeoutError::Timeout) if Instant::now() >= deadline => {
                let limit = limits::RESOURCE_SECONDS;
                break format!("it takes longer to read than the limit of {limit} seconds");
            }
            Err(RecvTimeoutError::Timeout) => {}
        }
    };
    Ok(Contents::gather(|_| Err(trouble)))
}

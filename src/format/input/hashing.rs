//! Knowing a file by its bytes.

use std::io::{self, BufReader, Read};
use std::path::Path;

use xxhash_rust::xxh3::Xxh3;

use super::{dspace, is_hidden, is_worth_opening};
use crate::files;
use crate::model::Digest;

const BUFFER_BYTES: usize = 1 << 18;

/// Takes the digest of all that is read through it.
pub(super) struct Hashing<R> {
    input: R,
    hasher: Xxh3,
}

impl<R> Hashing<R> {
    /// Another version of lomcat may read the same bytes differently.
    pub(super) fn new(input: R) -> Self {
        let mut hasher = Xxh3::new();
        hasher.update(env!("CARGO_PKG_VERSION").as_bytes());
        Self { input, hasher }
    }

    pub(super) fn digest(&self) -> Digest {
        Digest(self.hasher.digest128().to_be_bytes())
    }
}

impl<R: Read> Read for Hashing<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.input.read(buffer)?;
        self.hasher.update(&buffer[..length]);
        Ok(length)
    }
}

/// The digest of a file, if an import of `root` would come to it and read it by itself.
pub(crate) fn digest_within(root: &Path, file: &Path) -> Option<Digest> {
    let below = file.strip_prefix(root).ok()?;
    let is_reached = file == root
        || (is_worth_opening(&below.to_string_lossy())
            && !below.iter().any(|step| is_hidden(&step.to_string_lossy())));
    if !is_reached || !file.is_file() || !dspace::supplements_of(file).is_empty() {
        return None;
    }

    let mut hashing = Hashing::new(files::open(file).ok()?);
    let mut buffered = BufReader::with_capacity(BUFFER_BYTES, &mut hashing);
    io::copy(&mut buffered, &mut io::sink()).ok()?;
    Some(hashing.digest())
}

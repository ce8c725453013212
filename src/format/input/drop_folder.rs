//! Files that came through a browser, which tells their names but not where they are kept.

use std::path::{Path, PathBuf};

use crate::format::Document;
use crate::model::{Digest, Revision};

/// What stands for the unknown folder in an origin. Catalogues store it.
const UNKNOWN_FOLDER: &str = "(desk)";

/// A temporary folder that holds copies of such files. Its own path means nothing to their owner,
/// so it is in no message and no origin.
#[derive(Clone, Debug)]
pub(crate) struct DropFolder {
    /// It has no links in it.
    pub(crate) path: PathBuf,
}

impl DropFolder {
    pub(crate) fn document(&self, path: &Path) -> Document {
        match self.within(path).to_string_lossy() {
            name if name.is_empty() => Document::named("the files"),
            name => Document::named(&name),
        }
    }

    /// The path by which a file is known when it is dropped again.
    pub(crate) fn lasting_path(&self, path: &Path) -> PathBuf {
        Path::new(UNKNOWN_FOLDER).join(self.within(path))
    }

    /// A path that is the same only for a file of the same name and content.
    pub(crate) fn path_by_content(&self, path: &Path, digest: Digest) -> PathBuf {
        let folder = Path::new(UNKNOWN_FOLDER).join(Revision::from(digest).0);
        folder.join(self.within(path))
    }

    fn within<'p>(&self, path: &'p Path) -> &'p Path {
        path.strip_prefix(&self.path).unwrap_or(path)
    }
}

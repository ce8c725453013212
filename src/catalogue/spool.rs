//! Input that can be read only once, copied so that a preview and its change can both read it.

use std::fs::File;
use std::io::{self, Seek};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::error::{Error, Result};
use crate::format::Input;

const STANDARD_INPUT: &str = "-";

/// A copy of all that came through a pipe.
#[derive(Clone, Debug)]
pub(crate) struct Spool {
    pub(super) path: PathBuf,
    copy: Arc<File>,
}

impl Spool {
    /// Reads `path` to its end, if it is standard input or a pipe.
    pub(super) fn of(path: &Path) -> Result<Option<Self>> {
        let is_standard_input = path == Path::new(STANDARD_INPUT);
        let is_pipe = path
            .metadata()
            .is_ok_and(|found| !found.is_file() && !found.is_dir());
        if !is_standard_input && !is_pipe {
            return Ok(None);
        }

        let mut copy = tempfile::tempfile().map_err(Error::at(&std::env::temp_dir()))?;
        let copied = if is_standard_input {
            io::copy(&mut io::stdin(), &mut copy)
        } else {
            File::open(path).and_then(|mut pipe| io::copy(&mut pipe, &mut copy))
        };
        copied.map_err(Error::at(path))?;

        Ok(Some(Self {
            path: path.to_owned(),
            copy: Arc::new(copy),
        }))
    }

    /// Reads the copy from its start, under the name of the pipe.
    pub(super) fn read(&self, input: &mut Input) -> Result<()> {
        let mut copy = &*self.copy;
        copy.rewind().map_err(Error::at(&self.path))?;

        if self.path == Path::new(STANDARD_INPUT) {
            input.read_named(&mut copy, "standard input")
        } else {
            input.read_named(&mut copy, &self.path.to_string_lossy())
        }
    }
}

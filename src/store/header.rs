//! Telling a catalogue from any other file, without changing the file or disturbing a lock on it.

use std::fs;
use std::io::{self, ErrorKind};
use std::path::Path;

use percent_encoding::{NON_ALPHANUMERIC, percent_encode};
use rusqlite::{Connection, ErrorCode, OpenFlags};

use super::{Store, migrate};
use crate::error::{Error, Result};
use crate::files::APPLICATION_ID;

/// What the first page of a SQLite file says of it.
struct Header {
    application_id: i32,
    version: u32,
}

impl Store {
    /// Whether there is a catalogue at `path`. An empty file is none, and any other is an error.
    pub(crate) fn exists(path: &Path) -> Result<bool> {
        let metadata = match fs::metadata(path) {
            Err(error) if error.kind() == ErrorKind::NotFound => return Ok(false),
            outcome => outcome.map_err(Error::at(path))?,
        };
        if metadata.is_dir() {
            return Err(Error::at(path)(ErrorKind::IsADirectory.into()));
        }
        if !metadata.is_file() {
            return Err(Error::NotACatalogue(path.to_owned()));
        }
        if metadata.len() == 0 {
            return Ok(false);
        }

        let uri = immutable_uri(path).map_err(Error::at(path))?;
        let header = Header::read(&uri).map_err(|error| match error.sqlite_error_code() {
            Some(ErrorCode::CannotOpen) => Error::at(path)(ErrorKind::PermissionDenied.into()),
            Some(ErrorCode::NotADatabase) => Error::NotACatalogue(path.to_owned()),
            _ => error.into(),
        })?;

        if header.application_id.to_be_bytes() != APPLICATION_ID {
            return Err(Error::NotACatalogue(path.to_owned()));
        }
        if header.version > migrate::LATEST {
            return Err(Error::NewerFormat(path.to_owned()));
        }
        Ok(true)
    }
}

impl Header {
    /// SQLite does the reading, because it alone knows which of its connections hold locks.
    fn read(uri: &str) -> rusqlite::Result<Self> {
        let flags = OpenFlags::SQLITE_OPEN_READ_ONLY | OpenFlags::SQLITE_OPEN_URI;
        let connection = Connection::open_with_flags(uri, flags)?;

        // This makes SQLite accept a file that is shorter than its header says, as one is in the
        // middle of a commit.
        connection.execute_batch("PRAGMA writable_schema = ON")?;

        let number = |name| connection.pragma_query_value(None, name, |row| row.get::<_, i32>(0));
        Ok(Self {
            application_id: number("application_id")?,
            version: number("user_version")?.cast_unsigned(),
        })
    }
}

/// SQLite may write to a file that it merely opens, unless it is told that the file is immutable.
fn immutable_uri(path: &Path) -> io::Result<String> {
    let path = std::path::absolute(path)?;
    let encoded = percent_encode(path.as_os_str().as_encoded_bytes(), NON_ALPHANUMERIC);
    Ok(format!("file:{encoded}?immutable=1"))
}

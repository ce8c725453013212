//! SQLite's errors in a cataloguer's words.

use rusqlite::ErrorCode;

use crate::error::Error;

impl From<rusqlite::Error> for Error {
    fn from(error: rusqlite::Error) -> Self {
        Self::Storage(match error.sqlite_error_code() {
            Some(ErrorCode::OperationInterrupted) => return Self::Interrupted,
            Some(ErrorCode::DatabaseBusy) => return Self::Busy,
            Some(ErrorCode::ReadOnly) => "the catalogue or its folder is read-only, so nothing was changed".into(),
            Some(ErrorCode::DiskFull) => "the disk is full, so nothing was changed".into(),
            Some(ErrorCode::SystemIoFailure) => "the catalogue could not be read or written, so nothing was changed. Its disk may be full or disconnected".into(),
Some(ErrorCode::CannotOpen) => {
                "the catalogue cannot be opened. Check that you may write to its folder".into()
            }
            Some(ErrorCode::DatabaseCorrupt | ErrorCode::NotADatabase) => return damaged("SQLite cannot read it"),
            _ => format!("the catalogue could not be read or changed ({error})"),
        })
    }
}

pub(super) fn damaged(symptom: &str) -> Error {
    Error::Storage(format!(
        "the catalogue is damaged ({symptom}). Go back to a copy of the file"
    ))
}

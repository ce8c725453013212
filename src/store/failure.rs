//! SQLite's errors in a cataloguer's words.

use rusqlite::ErrorCode;

use crate::error::Error;

impl From<rusqlite::Error> for Error {
    fn from(error: rusqlite::Error) -> Self {
        let storage = |message: &str| Self::Storage(message.to_owned());

        match error.sqlite_error_code() {
            Some(ErrorCode::OperationInterrupted) => Self::Interrupted,
            Some(ErrorCode::DatabaseBusy) => Self::Busy,
            Some(ErrorCode::ReadOnly) => storage(READ_ONLY),
            Some(ErrorCode::CannotOpen) => storage(CANNOT_OPEN),
            Some(ErrorCode::DiskFull) => storage("the disk is full, so nothing was changed"),
            Some(ErrorCode::SystemIoFailure) => storage(
                "the catalogue could not be read or written, so nothing was changed. \
                 Its disk may be full or disconnected",
            ),
            Some(ErrorCode::DatabaseCorrupt | ErrorCode::NotADatabase) => {
                damaged("SQLite cannot read it")
            }
            _ => Self::Storage(format!(
                "the catalogue could not be read or changed ({error})"
            )),
        }
    }
}

const READ_ONLY: &str = "the catalogue or its folder is read-only, so nothing was changed";
const CANNOT_OPEN: &str = "the catalogue cannot be opened. Check that you may write to its folder";

/// Whether SQLite failed because it may not write the file, or make a journal beside it.
pub(super) fn forbids_writing(error: &rusqlite::Error) -> bool {
    matches!(
        error.sqlite_error_code(),
        Some(ErrorCode::ReadOnly | ErrorCode::CannotOpen)
    )
}

pub(super) fn read_only() -> Error {
    Error::Storage(READ_ONLY.to_owned())
}

pub(super) fn damaged(symptom: &str) -> Error {
    Error::Storage(format!(
        "the catalogue is damaged ({symptom}). Go back to a copy of the file"
    ))
}

/// For what is read from a packed record, which is whole unless the file is damaged.
pub(super) fn or_damaged<T>(unpacked: Option<T>) -> Result<T, Error> {
    unpacked.ok_or_else(|| damaged("a record cannot be unpacked"))
}

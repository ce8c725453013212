//! What every format's writer does.

use std::io::{self, Write};

use super::losses::RecordLosses;
use super::sheet::Row;
use crate::model::{Record, RecordId};

/// Writes one document.
///
/// Nearly all the work is in drafting, which depends on no other record. So a twin of the writer
/// may draft on another thread what this one then places.
pub(crate) trait Writer<'p>: Send {
    fn begin(&mut self, output: &mut dyn Write) -> io::Result<()>;

    /// Makes one record ready, and claims in `account` each value that is written.
    fn draft(
        &self,
        id: RecordId,
        record: &Record,
        account: &mut RecordLosses,
    ) -> io::Result<Draft<'p>>;

    /// Takes the classes that a reviewer may choose from for the next record, as cells have them.
    fn offer(&mut self, _classes: Vec<String>) {}

    /// Writes the draft of the next record.
    fn place(&mut self, draft: &Draft<'p>, _: &Record, output: &mut dyn Write) -> io::Result<()> {
        output.write_all(&draft.bytes)
    }

    fn finish(&mut self, output: &mut dyn Write) -> io::Result<()>;
}

/// A record that is ready to take its place in a document.
#[derive(Default)]
pub(crate) struct Draft<'p> {
    pub(super) bytes: Vec<u8>,
    /// A hash of the resource's id, in a format where no two may share one.
    pub(super) id: Option<u64>,
    /// What a workbook has in place of bytes.
    pub(super) row: Row<'p>,
}

impl Draft<'_> {
    pub(super) fn of(bytes: impl Into<Vec<u8>>) -> Self {
        Self {
            bytes: bytes.into(),
            ..Self::default()
        }
    }
}

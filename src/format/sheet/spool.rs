//! Rows in a temporary file, so that a sheet of any size can be gone through more than once.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, Seek};

use crate::syntax::Row;

/// Each row is written as its number, its links as JSON, and then its cells.
pub(super) struct Spool(csv::Writer<File>);

impl Spool {
    pub(super) fn new() -> io::Result<Self> {
        let writer = csv::WriterBuilder::new()
            .flexible(true)
            .buffer_capacity(1 << 16)
            .from_writer(tempfile::tempfile()?);
        Ok(Self(writer))
    }

    pub(super) fn push(&mut self, row: &Row) -> io::Result<()> {
        self.0.write_field(row.number.to_string())?;
        self.0.write_field(serde_json::to_string(&row.links)?)?;
        Ok(self.0.write_record(&row.cells)?)
    }

    /// The rows from the first. No more may be pushed afterwards.
    pub(super) fn rows(&mut self) -> io::Result<impl Iterator<Item = io::Result<Row>> + use<>> {
        self.0.flush()?;
        let mut file = self.0.get_ref().try_clone()?;
        file.rewind()?;

        let reader = csv::ReaderBuilder::new()
            .flexible(true)
            .has_headers(false)
            .buffer_capacity(1 << 16)
            .from_reader(file);
        Ok(reader.into_records().map(|fields| row_of(&fields?)))
    }
}

fn row_of(fields: &csv::StringRecord) -> io::Result<Row> {
    let mut fields = fields.iter();
    let number = fields
        .next()
        .unwrap_or("")
        .parse()
        .map_err(io::Error::other)?;
    let links: BTreeMap<usize, String> = serde_json::from_str(fields.next().unwrap_or(""))?;

    Ok(Row {
        number,
        cells: fields.map(str::to_owned).collect(),
        links,
    })
}

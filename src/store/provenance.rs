//! What is kept beside a record: the notes made on it, and where it came from.

use std::sync::Arc;

use foldhash::HashMap;
use rusqlite::types::ValueRef;
use rusqlite::{Connection, OptionalExtension};

use super::Store;
use super::assemble::element;
use super::failure::damaged;
use super::insert::{Rows, number, text};
use crate::error::Result;
use crate::model::{Digest, Note, NoteKind, Origin, RecordId, Revision};

/// Rows of notes and origins on their way in.
pub(super) struct Provenance<'a> {
    connection: &'a Connection,
    change: i64,
    notes: Rows<'a>,
    origins: Rows<'a>,
    /// The path and the id of the last source, since the next origin mostly has the same.
    last_source: Option<(&'a str, i64)>,
}

impl<'a> Provenance<'a> {
    pub(super) fn new(connection: &'a Connection, change: i64) -> Self {
        Self {
            connection,
            change,
            notes: Rows::new("note", 6),
            origins: Rows::new("origin", 8),
            last_source: None,
        }
    }

    pub(super) fn add_notes(&mut self, id: RecordId, notes: &'a [Note]) {
        for (position, note) in notes.iter().enumerate() {
            self.notes.push([
                number(id.0),
                number(position),
                text(note.kind.name()),
                text(note.element.number()),
                text(note.original.as_str()),
                text(note.message.as_str()),
            ]);
        }
    }

    pub(super) fn add_origin(
        &mut self,
        id: RecordId,
        position: usize,
        origin: &'a Origin,
    ) -> Result<()> {
        let source = match &origin.source {
            Some(path) => number(self.source_id(path)?),
            None => ValueRef::Null,
        };

        self.origins.push([
            number(id.0),
            number(position),
            number(self.change),
            source,
            number(origin.line),
            text(origin.oai_identifier.as_deref()),
            ValueRef::Blob(&origin.digest.0),
            text(origin.revision.0.as_str()),
        ]);
        Ok(())
    }

    pub(super) fn insert(self) -> Result<()> {
        self.notes.insert(self.connection)?;
        self.origins.insert(self.connection)
    }

    /// The id of a source, which is added if it is new.
    fn source_id(&mut self, path: &'a str) -> Result<i64> {
        if let Some((last_path, id)) = self.last_source
            && last_path == path
        {
            return Ok(id);
        }

        let mut find = self
            .connection
            .prepare_cached("SELECT id FROM source WHERE path = ?")?;
        let id = match find.query_row([path], |row| row.get(0)).optional()? {
            Some(id) => id,
            None => self
                .connection
                .prepare_cached("INSERT OR FAIL INTO source VALUES (NULL, ?)")?
                .insert([path])?,
        };

        self.last_source = Some((path, id));
        Ok(id)
    }
}

impl Store {
    pub(crate) fn notes(&self, id: RecordId) -> Result<Vec<Note>> {
        let mut statement = self.connection.prepare_cached(
            "SELECT kind, element, original, message FROM note WHERE record = ? ORDER BY position",
        )?;

        let notes = statement.query_and_then([id.0], |row| {
            let kind: String = row.get(0)?;
            Ok(Note {
                kind: NoteKind::named(&kind).ok_or_else(|| damaged("a note is unreadable"))?,
                element: element(row, 1)?,
                original: row.get(2)?,
                message: row.get(3)?,
            })
        })?;
        notes.collect()
    }

    /// The files and servers that records first came from, and the position among them of each
    /// record's. A package counts as one file.
    pub(crate) fn sources(&self) -> Result<(Vec<String>, HashMap<RecordId, usize>)> {
        let mut statement = self.connection.prepare(
            "SELECT path, record FROM origin JOIN source ON source.id = source
             WHERE position = 0 ORDER BY path",
        )?;
        let mut rows = statement.query([])?;

        let mut names: Vec<String> = Vec::new();
        let mut positions = HashMap::default();
        while let Some(row) = rows.next()? {
            let path = row.get_ref(0)?.as_str().unwrap_or("");
            let name = path.split_once('!').map_or(path, |(package, _)| package);

            if names.last().is_none_or(|last| last != name) {
                names.push(name.to_owned());
            }
            positions.insert(RecordId(row.get(1)?), names.len() - 1);
        }
        Ok((names, positions))
    }

    pub(crate) fn origins(&self, id: RecordId) -> Result<Vec<Origin>> {
        let mut statement = self.connection.prepare_cached(
            "SELECT path, line, oai_identifier, digest, revision
             FROM origin LEFT JOIN source ON source.id = source
             WHERE record = ? ORDER BY position",
        )?;

        let origins = statement.query_and_then([id.0], |row| {
            Ok(Origin {
                source: row.get::<_, Option<String>>(0)?.map(Arc::from),
                line: row.get::<_, i64>(1)? as u64,
                oai_identifier: row.get(2)?,
                digest: Digest(row.get(3)?),
                revision: Revision(row.get(4)?),
            })
        })?;
        origins.collect()
    }
}

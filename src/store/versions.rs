//! Records as they were before each change.

use std::io::{self, Read, Write};
use std::sync::Arc;

use flate2::Compression;
use flate2::bufread::DeflateDecoder;
use flate2::write::DeflateEncoder;
use rusqlite::{OptionalExtension, Params, Row};
use serde::Deserialize;

use super::Store;
use super::failure::damaged;
use crate::error::Result;
use crate::model::{Digest, Element, Note, NoteKind, Origin, Packed, Record, RecordId, Revision};

/// A record with all that is kept beside it. The default is one that does not exist yet.
#[derive(Default)]
pub(crate) struct Version {
    /// A deleted record has no content.
    pub(crate) record: Option<Record>,
    pub(crate) notes: Vec<Note>,
    pub(crate) origins: Vec<Origin>,
}

/// A compressor for many records, since setting one up costs more than compressing one record.
pub(super) struct Deflater(DeflateEncoder<Vec<u8>>);

/// A note as `sql/keep-version.sql` writes it, which is an array of these fields.
#[derive(Deserialize)]
struct KeptNote {
    kind: String,
    element: Element,
    original: String,
    message: String,
}

/// An origin as `sql/keep-version.sql` writes it, which is an array of these fields.
#[derive(Deserialize)]
struct KeptOrigin {
    source: Option<String>,
    line: u64,
    oai_identifier: Option<String>,
    hex_digest: String,
    revision: String,
}

impl Default for Deflater {
    fn default() -> Self {
        Self(DeflateEncoder::new(Vec::new(), Compression::fast()))
    }
}

impl Deflater {
    pub(super) fn deflate(&mut self, record: &Packed) -> io::Result<Vec<u8>> {
        self.0.write_all(&record.0)?;
        self.0.reset(Vec::new())
    }
}

impl Store {
    /// A record as it was before a change that touched it.
    pub(crate) fn before(&self, id: RecordId, change: i64) -> Result<Version> {
        let condition =
            "replaced_in = ?2 AND replaced_in > (SELECT added_in FROM record WHERE id = ?1)";
        Ok(self.version(condition, (id.0, change))?.unwrap_or_default())
    }

    /// A record as it was at a revision that it no longer has.
    pub(crate) fn earlier_content(
        &self,
        id: RecordId,
        revision: &Revision,
    ) -> Result<Option<Record>> {
        let version = self.version("revision = ?2", (id.0, &revision.0))?;
        Ok(version.and_then(|version| version.record))
    }

    /// A record as it was when it was last public.
    pub(super) fn last_public_content(&self, id: RecordId) -> Result<Record> {
        for change in self.changes_to(id)?.into_iter().rev() {
            if let Some(record) = self.before(id, change)?.record
                && record.is_public()
            {
                return Ok(record);
            }
        }
        Ok(Record::empty())
    }

    /// A deleted record as it last was.
    pub(super) fn last_content(&self, id: RecordId) -> Result<Record> {
        let version = self.version("content NOT NULL ORDER BY replaced_in DESC", [id.0])?;
        let record = version.and_then(|version| version.record);
        Ok(record.unwrap_or_else(Record::empty))
    }

    /// The first version of record `?1` that meets a condition.
    fn version(&self, condition: &str, parameters: impl Params) -> Result<Option<Version>> {
        let mut statement = self.connection.prepare_cached(&format!(
            "SELECT content, notes, origins FROM version WHERE record = ?1 AND {condition}"
        ))?;
        let row = statement.query_row(parameters, |row| Ok(Version::read(row)));

        match row.optional()? {
            Some(None) => Err(damaged("an earlier version is unreadable")),
            found => Ok(found.flatten()),
        }
    }
}

impl Version {
    fn read(row: &Row) -> Option<Self> {
        let record = match row.get_ref(0).ok()?.as_blob_or_null().ok()? {
            Some(deflated) => Some(inflate(deflated)?),
            None => None,
        };

        let json = |column: usize| row.get_ref(column).ok()?.as_str().ok();
        let notes: Vec<KeptNote> = serde_json::from_str(json(1)?).ok()?;
        let origins: Vec<KeptOrigin> = serde_json::from_str(json(2)?).ok()?;

        let notes = notes.into_iter().map(KeptNote::into_note);
        let origins = origins.into_iter().map(KeptOrigin::into_origin);
        Some(Self {
            record,
            notes: notes.collect::<Option<_>>()?,
            origins: origins.collect::<Option<_>>()?,
        })
    }
}

impl KeptNote {
    fn into_note(self) -> Option<Note> {
        Some(Note {
            kind: NoteKind::named(&self.kind)?,
            element: self.element,
            original: self.original,
            message: self.message,
        })
    }
}

impl KeptOrigin {
    fn into_origin(self) -> Option<Origin> {
        let digest = u128::from_str_radix(&self.hex_digest, 16).ok()?;

        Some(Origin {
            source: self.source.map(Arc::from),
            line: self.line,
            oai_identifier: self.oai_identifier,
            digest: Digest(digest.to_be_bytes()),
            revision: Revision(self.revision),
        })
    }
}

pub(super) fn inflate(deflated: &[u8]) -> Option<Record> {
    let mut packed = Packed(Vec::with_capacity(deflated.len() * 4));
    DeflateDecoder::new(deflated)
        .read_to_end(&mut packed.0)
        .ok()?;
    packed.unpack()
}

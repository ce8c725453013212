//! The changes that a catalogue has had, and its records as they were before each.

use std::io::{self, Read, Write};
use std::sync::Arc;

use flate2::Compression;
use flate2::bufread::DeflateDecoder;
use flate2::write::DeflateEncoder;
use rusqlite::{OptionalExtension, Params, Row};

use super::Store;
use super::failure::damaged;
use crate::error::{Error, Result};
use crate::model::{Digest, Element, Note, NoteKind, Origin, Packed, Record, RecordId, Revision};

/// A change that has been made.
#[derive(Clone)]
pub(crate) struct Logged {
    pub(crate) number: i64,
    pub(crate) time: String,
    pub(crate) command: String,
    pub(crate) summary: String,
    pub(crate) undoes: Option<i64>,
    /// The change that undid it, unless that was undone in turn.
    pub(crate) undone_by: Option<i64>,
}

/// A record with all that is kept beside it. The default is one that does not exist yet.
#[derive(Default)]
pub(crate) struct Version {
    /// None if it is deleted.
    pub(crate) record: Option<Record>,
    pub(crate) notes: Vec<Note>,
    pub(crate) origins: Vec<Origin>,
}

/// Setting up a compressor costs more than compressing one record.
pub(super) struct Deflater(DeflateEncoder<Vec<u8>>);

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
    /// Oldest first.
    pub(crate) fn changes(&self) -> Result<Vec<Logged>> {
        let mut statement = self
            .connection
            .prepare("SELECT id, time, command, summary, undoes FROM change ORDER BY id")?;
        let rows = statement.query_map([], |row| {
            let (number, time, command, summary, undoes) = row.try_into()?;
            Ok(Logged {
                number,
                time,
                command,
                summary,
                undoes,
                undone_by: None,
            })
        })?;
        let mut changes: Vec<Logged> = rows.collect::<Result<_, _>>()?;
        for later in (0..changes.len()).rev() {
            let Logged {
                number,
                undoes: Some(undone),
                undone_by: None,
                ..
            } = changes[later]
            else {
                continue;
            };
            if let Ok(earlier) = changes.binary_search_by_key(&undone, |change| change.number) {
                changes[earlier].undone_by = Some(number);
            }
        }
        Ok(changes)
    }

    /// The records that a change touched, each with the last change to it if it is no longer as that one left it.
    pub(crate) fn touched_by(&self, change: i64) -> Result<Vec<(RecordId, Option<i64>)>> {
        let mut statement = self
            .connection
            .prepare(include_str!("../../sql/touched-records.sql"))?;
        statement
            .query_and_then([change], |row| Ok((RecordId(row.get(0)?), row.get(1)?)))?
            .collect()
    }

    /// The numbers of the changes to a record, oldest first.
    pub(crate) fn changes_to(&self, id: RecordId) -> Result<Vec<i64>> {
        self.revision(id)?;
        let sql = "SELECT added_in FROM record WHERE id = ?1 UNION SELECT replaced_in FROM version WHERE record = ?1 ORDER BY 1";
        self.connection
            .prepare(sql)?
            .query_and_then([id.0], |row| Ok(row.get(0)?))?
            .collect()
    }

    /// A record as it was before a change that touched it.
    pub(crate) fn before(&self, id: RecordId, change: i64) -> Result<Version> {
        let condition =
            "replaced_in = ?2 AND replaced_in > (SELECT added_in FROM record WHERE id = ?1)";
        Ok(self.version(condition, (id.0, change))?.unwrap_or_default())
    }

    pub(super) fn earlier_content(
        &self,
        id: RecordId,
        revision: &Revision,
    ) -> Result<Option<Record>> {
        Ok(self
            .version("revision = ?2", (id.0, &revision.0))?
            .and_then(|version| version.record))
    }

    /// As it was when it was last public.
    pub(super) fn last_public_content(&self, id: RecordId) -> Result<Record> {
        let earlier = self
            .changes_to(id)?
            .into_iter()
            .rev()
            .map(|change| Ok(self.before(id, change)?.record.filter(Record::is_public)));
        earlier
            .filter_map(Result::transpose)
            .next()
            .unwrap_or_else(|| Ok(Record::empty()))
    }

    pub(super) fn last_content(&self, id: RecordId) -> Result<Record> {
        let version = self.version("content NOT NULL ORDER BY replaced_in DESC", [id.0])?;
        Ok(version
            .and_then(|version| version.record)
            .unwrap_or_else(Record::empty))
    }

    fn version(&self, condition: &str, parameters: impl Params) -> Result<Option<Version>> {
        let sql = format!(
            "SELECT content, notes, origins FROM version WHERE record = ?1 AND {condition}"
        );
        let version = self
            .connection
            .prepare_cached(&sql)?
            .query_row(parameters, |row| Ok(unpack(row)))
            .optional()?;
        version
            .map(|version| version.ok_or_else(unreadable))
            .transpose()
    }
}

fn unreadable() -> Error {
    damaged("an earlier version is unreadable")
}

fn unpack(row: &Row) -> Option<Version> {
    let record = match row.get_ref(0).ok()?.as_blob_or_null().ok()? {
        Some(deflated) => {
            let mut packed = Packed(Vec::with_capacity(deflated.len() * 4));
            DeflateDecoder::new(deflated)
                .read_to_end(&mut packed.0)
                .ok()?;
            Some(packed.unpack()?)
        }
        None => None,
    };
    let json = |column: usize| row.get_ref(column).ok()?.as_str().ok();
    let notes: Vec<(String, Element, String, String)> = serde_json::from_str(json(1)?).ok()?;
    let notes = notes.into_iter().map(|(kind, element, original, message)| {
        Some(Note {
            kind: NoteKind::named(&kind)?,
            element,
            original,
            message,
        })
    });
    let origins: Vec<(Option<String>, _, _, String, _)> = serde_json::from_str(json(2)?).ok()?;
    let origins = origins
        .into_iter()
        .map(|(source, line, oai_identifier, digest, revision)| {
            let digest = Digest(u128::from_str_radix(&digest, 16).ok()?.to_be_bytes());
            Some(Origin {
                source: source.map(Arc::from),
                line,
                oai_identifier,
                digest,
                revision: Revision(revision),
            })
        });
    Some(Version {
        record,
        notes: notes.collect::<Option<_>>()?,
        origins: origins.collect::<Option<_>>()?,
    })
}

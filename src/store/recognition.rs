//! What an import asks and remembers, so that it knows a record when that comes again.

use std::path::PathBuf;
use std::sync::Arc;

use rusqlite::{Connection, OptionalExtension};

use super::failure::or_damaged;
use super::provenance::Provenance;
use super::versions::{Deflater, inflate};
use super::{Change, Fingerprint, Prepared};
use crate::error::Result;
use crate::model::identity::Identity;
use crate::model::{Digest, Origin, Record, RecordId, Revision, WHOLE_FILE};

/// An origin that an earlier release made, and that its record still has.
#[derive(Clone, Copy)]
pub(crate) struct EarlierOrigin {
    pub(crate) record: RecordId,
    pub(crate) digest: Digest,
    /// When the source was read, in Unix time.
    pub(crate) read_at: i64,
}

/// The origin of a record that was made from the file that it describes.
pub(crate) struct DescribedOrigin {
    pub(crate) record: RecordId,
    pub(crate) is_deleted: bool,
    pub(crate) path: PathBuf,
    pub(crate) origin: Origin,
}

impl Change<'_> {
    /// The origins of all described files, newest first. Those of deleted records come last.
    pub(crate) fn described_origins(&self) -> Result<Vec<DescribedOrigin>> {
        let mut statement = self.transaction.prepare(
            "SELECT record, record.revision IS NULL AS is_deleted, path, digest, origin.revision
             FROM origin JOIN source ON source.id = source JOIN record ON record.id = record
             WHERE path GLOB '*' || ? ORDER BY is_deleted, origin.change DESC, record, position",
        )?;

        let origins = statement.query_and_then([WHOLE_FILE], |row| {
            let origin = Origin {
                source: Some(row.get::<_, String>(2)?.into()),
                line: 0,
                oai_identifier: None,
                digest: Digest(row.get(3)?),
                revision: Revision(row.get(4)?),
            };
            Ok(DescribedOrigin {
                record: RecordId(row.get(0)?),
                is_deleted: row.get(1)?,
                path: origin.described_file().unwrap_or("").into(),
                origin,
            })
        })?;
        origins.collect()
    }

    /// Up to `limit` records that have this fingerprint or once had it, newest first.
    pub(crate) fn candidates(&self, fingerprint: Fingerprint, limit: u32) -> Result<Vec<RecordId>> {
        let mut statement = self
            .transaction
            .prepare_cached("SELECT record FROM fingerprint WHERE hash = ? ORDER BY record DESC")?;

        let ids = statement.query_and_then([fingerprint.0], |row| Ok(RecordId(row.get(0)?)))?;
        ids.take(limit as usize).collect()
    }

    /// Whether a record has ever come from this source.
    pub(crate) fn knows_source(&self, path: &str) -> Result<bool> {
        let sql = "SELECT 1 FROM source WHERE path = ?";
        Ok(self.transaction.prepare_cached(sql)?.exists([path])?)
    }

    pub(crate) fn source_paths(&self) -> Result<Vec<Arc<str>>> {
        let mut statement = self.transaction.prepare("SELECT path FROM source")?;
        let paths = statement.query_and_then([], |row| Ok(row.get::<_, String>(0)?.into()))?;
        paths.collect()
    }

    /// Up to `limit` of the origins that an earlier release made for a source, oldest first.
    pub(crate) fn earlier_origins(
        &self,
        source: Option<&str>,
        limit: usize,
    ) -> Result<Vec<EarlierOrigin>> {
        let mut statement = self.transaction.prepare_cached(
            "SELECT record, digest, read_at FROM earlier_origin AS earlier
             WHERE path = coalesce(?, '') AND EXISTS (
                 SELECT 1 FROM origin WHERE record = earlier.record AND digest = earlier.digest)
             ORDER BY record",
        )?;

        let origins = statement.query_and_then([source], |row| {
            Ok(EarlierOrigin {
                record: RecordId(row.get(0)?),
                digest: Digest(row.get(1)?),
                read_at: row.get(2)?,
            })
        })?;
        origins.take(limit).collect()
    }

    /// A record as it was imported from one of its origins, if that is still known.
    pub(crate) fn as_imported(&mut self, id: RecordId, origin: &Origin) -> Result<Option<Record>> {
        // An origin that came by a merge has its content in the history of the record that went.
        let others = self.candidates(Fingerprint::of_digest(origin.digest), u32::MAX)?;

        for holder in [id].into_iter().chain(others) {
            let found = match self.source_version(holder, origin)? {
                Some(record) => Some(record),
                None => self.at_revision(holder, &origin.revision)?,
            };

            // Another program may have altered the rows without changing their revision.
            if let Some(record) = found
                && record.revision() == origin.revision
            {
                return Ok(Some(record));
            }
        }
        Ok(None)
    }

    /// Keeps what an origin gave, when the record is to hold something else.
    pub(crate) fn keep_source_version(
        &mut self,
        id: RecordId,
        origin: &Origin,
        as_read: &Prepared,
    ) -> Result<()> {
        let content = Deflater::default().deflate(&as_read.content.packed)?;
        self.transaction
            .prepare_cached("INSERT OR IGNORE INTO source_version VALUES (?, ?, ?)")?
            .execute((id.0, &as_read.revision.0, content))?;

        let mut fingerprints = Fingerprint::all_of_content(as_read);
        fingerprints.extend(Fingerprint::all_of_origin(origin, as_read));
        remember(&self.transaction, id, fingerprints)
    }

    /// Remembers one more place that a record came from.
    pub(crate) fn add_origin(
        &mut self,
        id: RecordId,
        origin: &Origin,
        as_read: &Prepared,
    ) -> Result<()> {
        self.has_written = true;
        let fingerprints = Fingerprint::all_of_origin(origin, as_read);
        remember(&self.transaction, id, fingerprints)?;

        let position: u32 = self
            .transaction
            .prepare_cached("SELECT coalesce(max(position) + 1, 0) FROM origin WHERE record = ?")?
            .query_row([id.0], |row| row.get(0))?;

        let mut provenance = Provenance::new(&self.transaction, self.number);
        provenance.add_origin(id, position as usize, origin)?;
        provenance.insert()
    }

    pub(crate) fn forget_origin(&mut self, id: RecordId, oai_identifier: &str) -> Result<()> {
        self.has_noted = true;
        self.transaction.execute(
            "DELETE FROM origin WHERE record = ? AND oai_identifier = ?",
            (id.0, oai_identifier),
        )?;
        Ok(())
    }

    /// Makes `heir` known by all that `other` is known by.
    pub(super) fn inherit_recognition(&self, heir: RecordId, other: RecordId) -> Result<()> {
        for sql in [
            "INSERT OR IGNORE INTO fingerprint SELECT hash, ? FROM fingerprint WHERE record = ?",
            "INSERT OR IGNORE INTO earlier_origin
             SELECT path, ?, digest, read_at FROM earlier_origin WHERE record = ?",
        ] {
            self.transaction.execute(sql, (heir.0, other.0))?;
        }
        Ok(())
    }

    fn source_version(&self, id: RecordId, origin: &Origin) -> Result<Option<Record>> {
        let content: Option<Vec<u8>> = self
            .transaction
            .prepare_cached("SELECT content FROM source_version WHERE record = ? AND revision = ?")?
            .query_row((id.0, &origin.revision.0), |row| row.get(0))
            .optional()?;

        match content {
            Some(deflated) => or_damaged(inflate(&deflated)).map(Some),
            None => Ok(None),
        }
    }
}

pub(super) fn remember(
    connection: &Connection,
    id: RecordId,
    fingerprints: impl IntoIterator<Item = Fingerprint>,
) -> Result<()> {
    let mut statement =
        connection.prepare_cached("INSERT OR IGNORE INTO fingerprint VALUES (?, ?)")?;

    for fingerprint in fingerprints {
        statement.execute((fingerprint.0, id.0))?;
    }
    Ok(())
}

/// Gives a record the fingerprints that format 1 did not have.
pub(super) fn add_missing_fingerprints(
    connection: &Connection,
    id: RecordId,
    record: &Record,
) -> Result<()> {
    let identity = Identity::of(record);
    remember(connection, id, Fingerprint::all_of_identifiers(&identity))?;
    remember(
        connection,
        id,
        Fingerprint::of_title_and_location(&identity),
    )
}

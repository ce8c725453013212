//! What each file gave when it was last read.

use foldhash::HashMap;

use super::Change;
use crate::error::Result;
use crate::model::{Digest, RecordId};

/// A file that gave records and nothing else.
pub(crate) struct WholeFile {
    pub(crate) path: String,
    /// The digest of its bytes.
    pub(crate) content: Digest,
    pub(crate) records: RecordSum,
}

/// Stands for some records as they were read, in whatever order.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct RecordSum {
    pub(crate) count: u32,
    digests: u128,
}

impl RecordSum {
    pub(crate) fn add(&mut self, digest: Digest) {
        self.count += 1;
        self.digests = self.digests.wrapping_add(u128::from_be_bytes(digest.0));
    }
}

impl Change<'_> {
    /// This is kept only together with a real change.
    pub(crate) fn remember_file(&self, file: &WholeFile) -> Result<()> {
        let RecordSum { count, digests } = file.records;
        self.transaction
            .prepare_cached("REPLACE INTO whole_file VALUES (?, ?, ?, ?)")?
            .execute((&file.path, file.content.0, count, digests.to_be_bytes()))?;
        Ok(())
    }

    /// The files whose paths start so.
    pub(crate) fn whole_files(&self, start: &str) -> Result<Vec<WholeFile>> {
        let mut statement = self.transaction.prepare_cached(
            "SELECT * FROM whole_file WHERE path BETWEEN ?1 AND ?1 || char(0x10ffff)",
        )?;

        let files = statement.query_and_then([start], |row| {
            Ok(WholeFile {
                path: row.get(0)?,
                content: Digest(row.get(1)?),
                records: RecordSum {
                    count: row.get(2)?,
                    digests: u128::from_be_bytes(row.get(3)?),
                },
            })
        })?;
        files.collect()
    }

    /// The records of each file that the catalogue still holds all of. One that has been deleted,
    /// merged with another, or replaced from elsewhere is not held.
    pub(crate) fn records_of(&self, files: &[WholeFile]) -> Result<Vec<Option<Vec<RecordId>>>> {
        let mut held: HashMap<&str, (RecordSum, Vec<RecordId>)> = files
            .iter()
            .map(|file| (file.path.as_str(), Default::default()))
            .collect();

        let mut statement = self.transaction.prepare(
            "SELECT path, record, digest FROM origin AS own
             CROSS JOIN source ON source.id = source
             CROSS JOIN record ON record.id = record
             WHERE record.revision NOT NULL AND NOT EXISTS (
                 SELECT 1 FROM origin WHERE record = own.record AND revision <> own.revision)",
        )?;
        let mut rows = statement.query([])?;
        while let Some(row) = rows.next()? {
            if let Some((sum, ids)) = held.get_mut(row.get_ref(0)?.as_str().unwrap_or("")) {
                ids.push(RecordId(row.get(1)?));
                sum.add(Digest(row.get(2)?));
            }
        }

        let all_of = |file: &WholeFile| {
            let (sum, ids) = held.remove(file.path.as_str())?;
            (sum == file.records).then_some(ids)
        };
        Ok(files.iter().map(all_of).collect())
    }
}

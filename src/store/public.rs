//! The catalogue as the public may see it.

use std::time::Duration;

use rusqlite::Connection;

use super::Store;
use crate::error::Result;
use crate::model::{Record, RecordId, contacts};

/// The setting that lets the public have contributors' contact details.
pub(crate) const SHOW_CONTACTS: &str = "show-contacts";
/// A visitor is told to come back rather than kept waiting.
const PATIENCE: Duration = Duration::from_millis(200);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Audience {
    Staff,
    Public { sees_contacts: bool },
}

/// A record that is public, or once was.
pub(crate) struct Item {
    pub(crate) id: RecordId,
    /// In Unix time.
    pub(crate) stamp: i64,
    pub(crate) is_public: bool,
    /// If it is not public, as it last was, and so only good for telling which sets it was in.
    pub(crate) record: Record,
    /// The id and path of the source that it came from.
    pub(crate) source: Option<(i64, String)>,
}

impl Store {
    /// From now on, searches, counts and schemes leave out what is private.
    pub(crate) fn restrict_to_public(&mut self) -> Result<()> {
        self.connection.busy_timeout(PATIENCE)?;
        self.audience = Audience::Public {
            sees_contacts: false,
        };
        self.audience = Audience::Public {
            sees_contacts: self.setting(SHOW_CONTACTS)?.as_deref() == Some("yes"),
        };
        Ok(())
    }

    /// What to add to a condition on the records with the id `column`.
    pub(super) fn visibility(&self, column: &str) -> String {
        match self.audience {
            Audience::Staff => String::new(),
            Audience::Public { .. } => {
                format!(" AND (SELECT is_public FROM record AS seen WHERE seen.id = {column})")
            }
        }
    }

    /// An expression on a row of `agent`: its name, or all that it can be searched by.
    pub(super) fn agent_text(&self, is_name: bool) -> &'static str {
        match (
            self.audience
                == Audience::Public {
                    sees_contacts: false,
                },
            is_name,
        ) {
            (false, true) => "coalesce(name, email)",
            (false, false) => "concat_ws(' ', name, organisation, email)",
            (true, true) => "lomcat_without_contacts(name)",
            (true, false) => {
                "lomcat_without_contacts(name) || ' ' || lomcat_without_contacts(organisation)"
            }
        }
    }

    /// Up to `limit` items with ids above `after` and stamps within `stamps`.
    pub(crate) fn items(&self, after: i64, stamps: (i64, i64), limit: u32) -> Result<Vec<Item>> {
        let mut statement = self.connection.prepare_cached(
            "SELECT record.id, stamp, is_public, source.id, path FROM record
             LEFT JOIN origin ON origin.record = record.id AND position = 0 LEFT JOIN source ON source.id = source
             WHERE record.id > ? AND was_public AND stamp BETWEEN ? AND ? ORDER BY record.id LIMIT ?",
        )?;
        let rows = statement.query_and_then((after, stamps.0, stamps.1, limit), |row| {
            let (id, stamp, is_public, source, path): (_, _, _, Option<i64>, Option<String>) =
                row.try_into()?;
            Ok(Item {
                id: RecordId(id),
                stamp,
                is_public,
                record: Record::empty(),
                source: source.zip(path),
            })
        })?;
        let mut items: Vec<Item> = rows.collect::<Result<_>>()?;
        let (ids, mut waiting) = (
            items.iter().map(|item| item.id).collect::<Vec<_>>(),
            items.iter_mut(),
        );
        self.each_of(&ids, |id, record| {
            let Some(item) = waiting.next() else {
                return Ok(());
            };
            item.record = if item.is_public {
                record
            } else {
                self.last_public_content(id)?
            };
            Ok(())
        })?;
        Ok(items)
    }

    pub(crate) fn item(&self, id: RecordId) -> Result<Option<Item>> {
        Ok(self
            .items(id.0.saturating_sub(1), (0, i64::MAX), 1)?
            .pop()
            .filter(|item| item.id == id))
    }

    /// A record as it may be served.
    pub(crate) fn published(&self, mut record: Record) -> Record {
        if self.audience
            != (Audience::Public {
                sees_contacts: true,
            })
        {
            contacts::remove(&mut record);
        }
        record
    }

    pub(crate) fn count_items(&self, stamps: (i64, i64)) -> Result<u64> {
        let sql = "SELECT count(*) FROM record WHERE was_public AND stamp BETWEEN ? AND ?";
        Ok(self
            .connection
            .query_row(sql, stamps, |row| row.get::<_, i64>(0))? as u64)
    }

    /// The ids and stamps of some public records.
    pub(crate) fn stamps(&self, skipped: u32, limit: u32) -> Result<Vec<(i64, i64)>> {
        let mut statement = self.connection.prepare_cached(
            "SELECT id, stamp FROM record WHERE is_public ORDER BY id LIMIT ? OFFSET ?",
        )?;
        statement
            .query_and_then((limit, skipped), |row| Ok(row.try_into()?))?
            .collect()
    }

    /// No stamp is earlier.
    pub(crate) fn beginning(&self) -> Result<i64> {
        let sql = "SELECT coalesce((SELECT unixepoch(time) FROM change ORDER BY id), unixepoch())";
        Ok(self.connection.query_row(sql, [], |row| row.get(0))?)
    }

    /// Differs after anything has been written.
    pub(crate) fn edition(&self) -> Result<i64> {
        Ok(self
            .connection
            .pragma_query_value(None, "data_version", |row| row.get(0))?)
    }

    /// The schemes that records use for educational levels.
    pub(crate) fn level_schemes(&self) -> Result<Vec<String>> {
        let sql = "SELECT DISTINCT scheme FROM taxon_path AS path
                   JOIN classification ON classification.record = path.record AND classification.node = path.parent
                   WHERE scheme NOT NULL AND purpose IN (SELECT id FROM used_term WHERE element = '9.1' AND key = 'educationallevel')";
        self.connection
            .prepare(sql)?
            .query_and_then([], |row| Ok(row.get(0)?))?
            .collect()
    }
}

/// For when every record would be served differently.
pub(super) fn restamp(connection: &Connection) -> Result<()> {
    Ok(connection
        .execute(
            "UPDATE record SET stamp = max(stamp + 1, unixepoch()) WHERE is_public",
            [],
        )
        .map(drop)?)
}

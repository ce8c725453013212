//! The catalogue as the public may see it.
//!
//! [`Disclosure`] decides what that is. The conditions here keep searches and counts from telling
//! more than it does.

use std::time::Duration;

use rusqlite::functions::FunctionFlags;
use rusqlite::{Connection, Params, Row};

use super::Store;
use super::assemble::{ID_LIST, id_list};
use crate::edit::disclosure::{self, Disclosure};
use crate::error::Result;
use crate::model::{Element, Node, Record, RecordId};

/// The setting that lets the public have contributors' contact details.
pub(crate) const SHOW_CONTACTS: &str = "show-contacts";
/// The setting that names the extra columns which the public may have, with commas between them.
pub(crate) const PUBLIC_COLUMNS: &str = "public-columns";
const ITEMS_AT_ONCE: usize = 500;
/// A visitor is told to come back rather than kept waiting.
const PATIENCE: Duration = Duration::from_millis(200);

/// Whom a store answers.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Audience {
    Staff,
    Public(Disclosure),
}

/// A stretch of Unix time, with both ends included.
#[derive(Clone, Copy)]
pub(crate) struct Period {
    pub(crate) from: i64,
    pub(crate) until: i64,
}

/// A record that is public, or once was. Only [`Store::published`] gives its content.
pub(crate) struct Item {
    pub(crate) id: RecordId,
    /// When what is served for it last changed, in Unix time.
    pub(crate) stamp: i64,
    pub(crate) is_public: bool,
    pub(crate) source: Option<ItemSource>,
    /// If it is no longer public, this is the record as it was when it last was.
    record: Record,
}

/// The file or server that an item first came from.
pub(crate) struct ItemSource {
    pub(crate) number: i64,
    pub(crate) path: String,
}

impl Period {
    pub(crate) const ALWAYS: Self = Self {
        from: 0,
        until: i64::MAX,
    };
}

impl Item {
    /// They tell which sets the item is in, or was in.
    pub(crate) fn classifications(&self) -> impl Iterator<Item = &Node> {
        self.record.root.children_of(Element::CLASSIFICATION)
    }

    fn from_row(row: &Row) -> Result<Self> {
        let source = match row.get(3)? {
            Some(number) => Some(ItemSource {
                number,
                path: row.get(4)?,
            }),
            None => None,
        };
        Ok(Self {
            id: RecordId(row.get(0)?),
            stamp: row.get(1)?,
            is_public: row.get(2)?,
            source,
            record: Record::empty(),
        })
    }
}

impl Store {
    /// From now on, searches, counts and schemes leave out what is private.
    pub(crate) fn restrict_to_public(&mut self) -> Result<()> {
        self.connection.busy_timeout(PATIENCE)?;
        self.audience = Audience::Public(Disclosure::default());

        let flags = FunctionFlags::SQLITE_UTF8 | FunctionFlags::SQLITE_DIRECTONLY;
        self.connection.create_scalar_function(
            "lomcat_gives_private_status",
            2,
            flags,
            |call| {
                let name: String = call.get(0)?;
                let content: String = call.get(1)?;
                Ok(disclosure::gives_private_status(&name, &content))
            },
        )?;
        Ok(())
    }

    /// Takes up what the settings now let the public see.
    pub(crate) fn refresh_disclosure(&mut self) -> Result<()> {
        let shows_contacts = self.setting(SHOW_CONTACTS)?.as_deref() == Some("yes");
        let named = self.setting(PUBLIC_COLUMNS)?.unwrap_or_default();
        let columns = named
            .split([',', ';', '|'])
            .map(str::trim)
            .filter(|name| !name.is_empty())
            .map(str::to_owned)
            .collect();

        self.audience = Audience::Public(Disclosure {
            shows_contacts,
            columns,
        });
        Ok(())
    }

    /// What the public may see. A store that answers the staff has nothing to publish.
    pub(crate) fn disclosure(&self) -> Option<&Disclosure> {
        match &self.audience {
            Audience::Staff => None,
            Audience::Public(disclosure) => Some(disclosure),
        }
    }

    /// What to add to a condition on the records with the id `column`.
    pub(super) fn visibility(&self, column: &str) -> String {
        match self.audience {
            Audience::Staff => String::new(),
            Audience::Public(_) => {
                format!(" AND (SELECT is_public FROM record AS seen WHERE seen.id = {column})")
            }
        }
    }

    /// A condition on the value `v` of an element, narrowed so that no private part meets it.
    pub(super) fn outside_private_parts(&self, element: Element, condition: String) -> String {
        let part = disclosure::PARTS
            .into_iter()
            .find(|part| element.is_within(*part));
        let (Some(part), Audience::Public(_)) = (part, &self.audience) else {
            return condition;
        };

        // Nodes are numbered in document order, so a node is in the last part that precedes it.
        let table = if part == Element::RELATION {
            "relation"
        } else {
            "annotation"
        };
        let part_of = |row: &str| {
            format!(
                "(SELECT max(node) FROM {table} WHERE record = v.record AND node <= {row}.node)"
            )
        };
        format!(
            "({condition}) AND NOT EXISTS (
                 SELECT 1 FROM extension AS kept
                 WHERE kept.record = v.record AND kept.element GLOB '{}*' AND {} = {}
                   AND lomcat_gives_private_status(kept.name, kept.content))",
            part.number(),
            part_of("kept"),
            part_of("v"),
        )
    }

    /// An expression on a row of `agent`: its name, or all that it can be searched by.
    pub(super) fn agent_text(&self, is_name: bool) -> &'static str {
        let hides_contacts = self
            .disclosure()
            .is_some_and(|disclosure| !disclosure.shows_contacts);

        match (hides_contacts, is_name) {
            (false, true) => "coalesce(name, email)",
            (false, false) => "concat_ws(' ', name, organisation, email)",
            (true, true) => "lomcat_without_contacts(name)",
            (true, false) => {
                "lomcat_without_contacts(name) || ' ' || lomcat_without_contacts(organisation)"
            }
        }
    }

    /// Up to `limit` items with ids above `after` and stamps within `period`.
    pub(crate) fn items(&self, after: i64, period: Period, limit: u32) -> Result<Vec<Item>> {
        let condition = "record.id > ? AND stamp BETWEEN ? AND ? ORDER BY record.id LIMIT ?";
        self.items_where(condition, (after, period.from, period.until, limit))
    }

    /// Gives the first public item with each taxon path, and the first from each source.
    pub(crate) fn each_typical_item(&self, mut take: impl FnMut(&Item)) -> Result<()> {
        let mut ids = self.first_with_each_path()?;
        let mut statement = self.connection.prepare(
            "SELECT min(record) FROM origin CROSS JOIN record ON record.id = record
             WHERE position = 0 AND is_public GROUP BY source",
        )?;
        for id in statement.query_map([], |row| row.get(0))? {
            ids.push(RecordId(id?));
        }
        ids.sort_unstable();
        ids.dedup();

        let condition = format!("record.id IN {ID_LIST} ORDER BY record.id");
        for batch in ids.chunks(ITEMS_AT_ONCE) {
            for item in self.items_where(&condition, [id_list(batch.iter().copied())])? {
                take(&item);
            }
        }
        Ok(())
    }

    fn items_where(&self, condition: &str, parameters: impl Params) -> Result<Vec<Item>> {
        let mut statement = self.connection.prepare_cached(&format!(
            "SELECT record.id, stamp, is_public, source.id, path FROM record
             LEFT JOIN origin ON origin.record = record.id AND position = 0
             LEFT JOIN source ON source.id = source
             WHERE was_public AND {condition}"
        ))?;
        let mut items: Vec<Item> = statement
            .query_and_then(parameters, Item::from_row)?
            .collect::<Result<_>>()?;

        let ids: Vec<RecordId> = items.iter().map(|item| item.id).collect();
        let mut waiting = items.iter_mut();
        self.each_of(&ids, |id, record| {
            if let Some(item) = waiting.next() {
                item.record = if item.is_public {
                    record
                } else {
                    self.last_public_content(id)?
                };
            }
            Ok(())
        })?;
        Ok(items)
    }

    pub(crate) fn item(&self, id: RecordId) -> Result<Option<Item>> {
        let next = self.items(id.0.saturating_sub(1), Period::ALWAYS, 1)?.pop();
        Ok(next.filter(|item| item.id == id))
    }

    /// An item's record as it may be served, unless it has been withdrawn.
    pub(crate) fn published(&self, item: Item) -> Option<Record> {
        if !item.is_public {
            return None;
        }
        self.disclosure()?.public_form(item.record)
    }

    pub(crate) fn count_items(&self, period: Period) -> Result<u64> {
        let count: i64 = self.connection.query_row(
            "SELECT count(*) FROM record WHERE was_public AND stamp BETWEEN ? AND ?",
            (period.from, period.until),
            |row| row.get(0),
        )?;
        Ok(count.unsigned_abs())
    }

    /// The ids and stamps of some public records.
    pub(crate) fn stamps(&self, skipped: u32, limit: u32) -> Result<Vec<(RecordId, i64)>> {
        let mut statement = self.connection.prepare_cached(
            "SELECT id, stamp FROM record WHERE is_public ORDER BY id LIMIT ? OFFSET ?",
        )?;
        statement
            .query_and_then((limit, skipped), |row| {
                Ok((RecordId(row.get(0)?), row.get(1)?))
            })?
            .collect()
    }

    /// The time of the first change. No stamp is earlier.
    pub(crate) fn earliest_stamp(&self) -> Result<i64> {
        let sql = "SELECT coalesce((SELECT unixepoch(time) FROM change ORDER BY id), unixepoch())";
        Ok(self.connection.query_row(sql, [], |row| row.get(0))?)
    }

    /// A number that differs after another connection has written anything.
    pub(crate) fn data_version(&self) -> Result<i64> {
        Ok(self
            .connection
            .pragma_query_value(None, "data_version", |row| row.get(0))?)
    }
}

/// Whether a change to this setting changes what is served for every record.
pub(super) fn affects_every_record(setting: &str) -> bool {
    setting == SHOW_CONTACTS || setting == PUBLIC_COLUMNS
}

/// Moves the stamp of every public record forward, so that harvesters fetch each again.
pub(super) fn restamp(connection: &Connection) -> Result<()> {
    connection.execute(
        "UPDATE record SET stamp = max(stamp + 1, unixepoch()) WHERE is_public",
        [],
    )?;
    Ok(())
}

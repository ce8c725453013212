//! Reading the full-text tables word by word, for a search that does its own ranking.
//!
//! Every record that this gives is one that the store's audience may see.

use foldhash::{HashMap, HashSet};
use rusqlite::OptionalExtension;

use super::assemble::{ID_LIST, id_list};
use super::name_index::{Key, LANGUAGE_MARK};
use super::{Store, values};
use crate::error::Result;
use crate::model::{Field, RecordId};

/// The columns of the `search` table.
const COLUMNS: usize = 4;

/// Where in a record a word stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Zone {
    Title,
    Description,
    Keyword,
    Subject,
    /// A name, type or identifier. These have no length, and their words no order.
    Name,
}

/// One place where a word stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Occurrence {
    pub(crate) record: RecordId,
    pub(crate) zone: Zone,
    /// The number of words before it in its zone.
    pub(crate) offset: u32,
}

/// A word of the index. Its count includes private records, so it must never be shown.
#[derive(Clone, Debug)]
pub(crate) struct IndexedWord {
    pub(crate) text: String,
    pub(crate) records: u64,
}

/// The number of words in each zone that has a length.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Lengths([f32; COLUMNS]);

/// The full-text tables, in one state of the catalogue.
pub(crate) struct Index<'s> {
    store: &'s Store,
    hidden: HashSet<RecordId>,
    pub(crate) records: u64,
    pub(crate) average: Lengths,
}

impl Lengths {
    pub(crate) fn of(self, zone: Zone) -> Option<f32> {
        self.0.get(zone as usize).copied()
    }

    fn read(numbers: impl Iterator<Item = u64>, records: u64) -> Self {
        let mut lengths = Self::default();
        for (length, words) in lengths.0.iter_mut().zip(numbers) {
            *length = words as f32 / records.max(1) as f32;
        }
        lengths
    }
}

impl Store {
    /// To be used within [`Store::consistently`].
    pub(crate) fn index(&self) -> Result<Index<'_>> {
        // FTS5 documents this row: the number of records, and then of words in each column.
        let sql = "SELECT block FROM search_data WHERE id = 1";
        let totals: Option<Vec<u8>> = self
            .connection
            .query_row(sql, [], |row| row.get(0))
            .optional()?;
        let totals = totals.unwrap_or_default();
        let mut numbers = varints(&totals);
        let records = numbers.next().unwrap_or(0);

        Ok(Index {
            store: self,
            hidden: self.hidden_records()?,
            records,
            average: Lengths::read(numbers, records),
        })
    }

    fn hidden_records(&self) -> Result<HashSet<RecordId>> {
        let visibility = self.visibility("record.id");
        if visibility.is_empty() {
            return Ok(HashSet::default());
        }

        let sql = "SELECT id FROM record WHERE revision NOT NULL AND NOT is_public";
        let mut statement = self.connection.prepare_cached(sql)?;
        statement
            .query_and_then([], |row| Ok(RecordId(row.get(0)?)))?
            .collect()
    }
}

impl Index<'_> {
    /// The words that start with `prefix`, in order. With an empty prefix, that is every word.
    pub(crate) fn words_starting(&self, prefix: &str) -> Result<Vec<IndexedWord>> {
        // Keys and languages start with marks that come before the digits.
        let first = if prefix.is_empty() { "0" } else { prefix };
        let last = format!("{prefix}{}", char::MAX);

        let mut words = self.words_between("search_word", first, &last)?;
        words.extend(self.words_between("search_name_word", first, &last)?);
        words.sort_by(|one, other| one.text.cmp(&other.text));
        words.dedup_by(|later, earlier| {
            let is_same = later.text == earlier.text;
            if is_same {
                earlier.records += later.records;
            }
            is_same
        });
        Ok(words)
    }

    /// The number of records with a word in their text, private ones included.
    pub(crate) fn frequency(&self, word: &str) -> Result<u64> {
        let words = self.words_between("search_word", word, word)?;
        Ok(words.first().map_or(0, |word| word.records))
    }

    /// The languages that records' text is in, each with its number of records.
    pub(crate) fn languages(&self) -> Result<Vec<IndexedWord>> {
        let last = format!("{LANGUAGE_MARK}{}", char::MAX);
        let mut languages = self.words_between("search_name_word", LANGUAGE_MARK, &last)?;
        for language in &mut languages {
            language.text.replace_range(..LANGUAGE_MARK.len(), "");
        }
        Ok(languages)
    }

    /// The records with some text in a language, in order.
    pub(crate) fn in_language(&self, language: &str) -> Result<Vec<RecordId>> {
        self.matching("search_name", &format!("{LANGUAGE_MARK}{language}"))
    }

    /// The records with a whole title or identifier, in order.
    pub(crate) fn with_key(&self, key: Key) -> Result<Vec<RecordId>> {
        self.matching("search_name", &key.token())
    }

    /// The records in whose text these folded words stand together, in order.
    pub(crate) fn with_phrase(&self, folded: &str) -> Result<Vec<RecordId>> {
        self.matching("search", folded)
    }

    /// Every place where a folded word stands, in no order.
    pub(crate) fn occurrences(&self, word: &str) -> Result<Vec<Occurrence>> {
        let sql = "SELECT doc, col, offset FROM search_place WHERE term = ?";
        let mut statement = self.store.connection.prepare_cached(sql)?;
        let mut rows = statement.query([word])?;

        let mut found = Vec::new();
        while let Some(row) = rows.next()? {
            let record = RecordId(row.get(0)?);
            let zone = match row.get_ref(1)?.as_bytes() {
                Ok(b"title") => Zone::Title,
                Ok(b"keyword") => Zone::Keyword,
                Ok(b"subject") => Zone::Subject,
                _ => Zone::Description,
            };
            if !self.hidden.contains(&record) {
                found.push(Occurrence {
                    record,
                    zone,
                    offset: row.get(2)?,
                });
            }
        }

        found.extend(
            self.matching("search_name", word)?
                .into_iter()
                .map(Occurrence::in_names),
        );
        Ok(found)
    }

    pub(crate) fn lengths(&self, records: &[RecordId]) -> Result<HashMap<RecordId, Lengths>> {
        // Reading the whole table is faster than looking up a large part of it.
        let is_large_part = records.len() as u64 * 4 > self.records;
        let (sql, ids) = if is_large_part {
            (
                "SELECT id, sz FROM search_docsize WHERE ? IS NULL".to_owned(),
                None,
            )
        } else {
            let sql = format!("SELECT id, sz FROM search_docsize WHERE id IN {ID_LIST}");
            (sql, Some(id_list(records.iter().copied())))
        };

        let mut statement = self.store.connection.prepare_cached(&sql)?;
        let rows = statement.query_and_then([ids], |row| {
            let sizes = row.get_ref(1)?.as_blob().unwrap_or_default();
            Ok((RecordId(row.get(0)?), Lengths::read(varints(sizes), 1)))
        });
        rows?.collect()
    }

    /// The other labels of every term that has a label with this key: its synonyms and translations.
    pub(crate) fn labels_beside(&self, key: &str) -> Result<Vec<String>> {
        let sql = include_str!("../../sql/labels-beside.sql");
        let mut statement = self.store.connection.prepare_cached(sql)?;
        statement
            .query_and_then([key], |row| Ok(row.get(0)?))?
            .collect()
    }

    /// Gives each value of a field, in any record. A term is given as its code.
    pub(crate) fn each_text(
        &self,
        field: Field,
        mut take: impl FnMut(RecordId, &str),
    ) -> Result<()> {
        let columns = |column: &str| format!("record, {}", self.store.shown(field.element, column));
        let sql = values::values(field, columns, "1");
        let mut statement = self.store.connection.prepare(&sql)?;
        let mut rows = statement.query([])?;

        while let Some(row) = rows.next()? {
            let record = RecordId(row.get(0)?);
            if !self.hidden.contains(&record) {
                take(record, row.get_ref(1)?.as_str().unwrap_or(""));
            }
        }
        Ok(())
    }

    fn words_between(&self, table: &str, first: &str, last: &str) -> Result<Vec<IndexedWord>> {
        let sql = format!("SELECT term, doc FROM {table} WHERE term >= ? AND term <= ?");
        let mut statement = self.store.connection.prepare_cached(&sql)?;
        let rows = statement.query_and_then([first, last], |row| {
            // FTS5 cuts a huge word short, even within a character.
            let text = String::from_utf8_lossy(row.get_ref(0)?.as_bytes().unwrap_or_default());
            Ok(IndexedWord {
                text: text.into_owned(),
                records: row.get::<_, i64>(1)? as u64,
            })
        });
        rows?.collect()
    }

    /// Folded words hold no quotation mark.
    fn matching(&self, table: &str, tokens: &str) -> Result<Vec<RecordId>> {
        let sql = format!("SELECT rowid FROM {table}(?) ORDER BY rowid");
        let mut statement = self.store.connection.prepare_cached(&sql)?;
        let rows =
            statement.query_map([format!("\"{tokens}\"")], |row| row.get(0).map(RecordId))?;

        let mut records: Vec<RecordId> = rows.collect::<Result<_, _>>()?;
        records.retain(|record| !self.hidden.contains(record));
        Ok(records)
    }
}

impl Occurrence {
    pub(crate) fn in_names(record: RecordId) -> Self {
        Self {
            record,
            zone: Zone::Name,
            offset: 0,
        }
    }
}

/// SQLite's integers of varying length: seven bits to a byte, highest first.
fn varints(bytes: &[u8]) -> impl Iterator<Item = u64> {
    let numbers = bytes.split_inclusive(|byte| byte & 0x80 == 0);
    numbers.map(|bytes| {
        bytes
            .iter()
            .fold(0, |number, byte| number << 7 | u64::from(byte & 0x7f))
    })
}

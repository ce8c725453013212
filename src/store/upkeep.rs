//! Checking the file, and rebuilding its search index.

use std::collections::BTreeSet;

use rusqlite::{Connection, OptionalExtension, Transaction, TransactionBehavior};
use xxhash_rust::xxh3::xxh3_64_with_seed;

use super::name_index;
use super::prepared::{SEARCH_COLUMNS, indexed_words};
use super::{Selection, Store, write};
use crate::error::{Error, Result};
use crate::model::{Record, RecordId};
use crate::query::Query;
use crate::text::phrase;

/// FTS5 cuts a longer word short.
const WORD_BYTES: usize = 32_768;

/// A part of a catalogue that can be checked.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Part {
    File,
    Keys,
    Records,
    Index,
}

/// One use of a word in one record.
struct Occurrence<'a> {
    word: &'a [u8],
    record: i64,
    column: usize,
    offset: u32,
}

impl Part {
    pub(crate) const ALL: [Self; 4] = [Self::File, Self::Keys, Self::Records, Self::Index];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::File => "file",
            Self::Keys => "keys",
            Self::Records => "records",
            Self::Index => "search index",
        }
    }
}

impl Store {
    /// What is wrong with a part, if anything.
    pub(crate) fn fault_in(&self, part: Part) -> Result<Option<String>> {
        let outcome = match part {
            Part::File => self.first_text(
                "SELECT * FROM pragma_integrity_check(1) WHERE integrity_check != 'ok'",
            ),
            Part::Keys => self.first_text(
                "SELECT format('a row of %s refers to a missing %s', \"table\", parent)
                 FROM pragma_foreign_key_check",
            ),
            Part::Records => self.consistently(|| self.altered_records()),
            Part::Index => self.index_fault(),
        };

        match outcome {
            Err(Error::Storage(fault)) => Ok(Some(fault)),
            outcome => outcome,
        }
    }

    pub(crate) fn rebuild_index(&self) -> Result<()> {
        self.without_history(|connection| {
            connection.execute("INSERT INTO search (search) VALUES ('delete-all')", [])?;
            connection.execute(
                "INSERT INTO search_name (search_name) VALUES ('delete-all')",
                [],
            )?;
            self.each_record(Selection::by_id(&Query::all()), |id, record| {
                write::index(connection, id, None, Some(&indexed_words(&record)))?;
                name_index::add(connection, id, &record)
            })
        })
    }

    /// Runs a transaction that alters no record or rule, and so needs no numbered change.
    pub(super) fn without_history(
        &self,
        write: impl FnOnce(&Connection) -> Result<()>,
    ) -> Result<()> {
        let _writable = self.writable()?;
        let transaction =
            Transaction::new_unchecked(&self.connection, TransactionBehavior::Immediate)?;

        write(&transaction)?;
        Ok(transaction.commit()?)
    }

    pub(super) fn first_text(&self, sql: &str) -> Result<Option<String>> {
        let text = self.connection.query_row(sql, [], |row| row.get(0));
        Ok(text.optional()?)
    }

    fn altered_records(&self) -> Result<Option<String>> {
        let mut altered = Vec::new();
        let worker = |_, record: Record| record.revision();

        self.map_records(
            Selection::by_id(&Query::all()),
            || worker,
            |id, revision| {
                if self.revision(id)?.as_ref() != Some(revision) {
                    altered.push(id);
                }
                Ok(())
            },
        )?;

        let count = phrase::counted(altered.len() as u64, "record");
        Ok(altered.first().map(|first| {
            format!("the rows of {count} are not as lomcat wrote them; the first is {first}")
        }))
    }

    /// The index keeps no text, so a sum over its words is compared with one over the records'.
    fn index_fault(&self) -> Result<Option<String>> {
        let agrees = self.consistently(|| Ok(self.sum_of_records()? == self.sum_of_index()?))?;
        Ok((!agrees).then(|| "it does not match the records".to_owned()))
    }

    fn sum_of_records(&self) -> Result<u64> {
        let mut sum = 0_u64;
        let worker = |id, record| sum_of_record(id, &record);

        self.map_records(
            Selection::by_id(&Query::all()),
            || worker,
            |_, own| {
                sum = sum.wrapping_add(*own);
                Ok(())
            },
        )?;
        Ok(sum)
    }

    fn sum_of_index(&self) -> Result<u64> {
        let mut statement = self.connection.prepare(
            "SELECT term, doc, col, offset FROM search_place
             UNION ALL SELECT term, doc, '', 0 FROM search_name_place",
        )?;
        let mut rows = statement.query([])?;

        let mut sum = 0_u64;
        while let Some(row) = rows.next()? {
            let name = row.get_ref(2)?.as_str().unwrap_or_default();
            let column = SEARCH_COLUMNS.iter().position(|column| column.name == name);

            let occurrence = Occurrence {
                word: row.get_ref(0)?.as_bytes().unwrap_or_default(),
                record: row.get(1)?,
                column: column.unwrap_or(0),
                offset: row.get(3)?,
            };
            sum = sum.wrapping_add(occurrence.hash());
        }
        Ok(sum)
    }
}

impl Occurrence<'_> {
    fn hash(&self) -> u64 {
        let word = &self.word[..self.word.len().min(WORD_BYTES)];
        let place = (self.record as u64) << 32 | u64::from(self.offset) << 2 | self.column as u64;
        xxh3_64_with_seed(word, place)
    }
}

/// The sum of the hashes of all that the index should hold of one record.
fn sum_of_record(id: RecordId, record: &Record) -> u64 {
    let mut sum = 0_u64;
    let mut add = |word: &str, column, offset| {
        let occurrence = Occurrence {
            word: word.as_bytes(),
            record: id.0,
            column,
            offset,
        };
        sum = sum.wrapping_add(occurrence.hash());
    };

    for (column, text) in indexed_words(record).iter().enumerate() {
        let words = text.split(' ').filter(|word| !word.is_empty());
        for (offset, word) in (0..).zip(words) {
            add(word, column, offset);
        }
    }

    // The table of names keeps each token once, and no places.
    let tokens = name_index::tokens(record);
    for token in BTreeSet::from_iter(tokens.split_ascii_whitespace()) {
        add(token, 0, 0);
    }
    sum
}

//! Copying the file, checking it, and rebuilding its search index.

use std::fs::File;
use std::io::{self, Write};

use rusqlite::{Connection, Transaction, TransactionBehavior};
use xxhash_rust::xxh3::xxh3_64_with_seed;

use super::prepared::{SEARCH_COLUMNS, indexed_words};
use super::{Selection, Store, write};
use crate::error::{Error, Result};
use crate::query::Query;
use crate::text::phrase;

/// FTS5 cuts a longer word short.
const WORD_BYTES: usize = 32_768;

/// What `check` looks at.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Part {
    File,
    Keys,
    Records,
    Index,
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
    /// No other program can write while the file is read.
    pub(crate) fn copy_to(&self, output: &mut dyn Write) -> Result<u64> {
        self.consistently(|| {
            self.connection
                .query_row("SELECT count(*) FROM change", [], |_| Ok(()))?;
            Ok(io::copy(
                &mut File::open(&self.path).map_err(Error::at(&self.path))?,
                output,
            )?)
        })
    }

    /// What is wrong with a part, if anything.
    pub(crate) fn fault_in(&self, part: Part) -> Result<Option<String>> {
        let first_of = |sql: &str| {
            self.connection
                .prepare(sql)?
                .query_and_then([], |row| Ok(row.get(0)?))?
                .next()
                .transpose()
        };
        let outcome = match part {
            Part::File => {
                first_of("SELECT * FROM pragma_integrity_check(1) WHERE integrity_check != 'ok'")
            }
            Part::Keys => first_of(
                "SELECT format('a row of %s refers to a missing %s', \"table\", parent) FROM pragma_foreign_key_check",
            ),
            Part::Records => self.consistently(|| self.altered_records()),
            Part::Index => self.index_fault(),
        };
        outcome.or_else(|error| {
            if let Error::Storage(fault) = error {
                Ok(Some(fault))
            } else {
                Err(error)
            }
        })
    }

    pub(crate) fn rebuild_index(&self) -> Result<()> {
        self.without_history(|connection| {
            connection.execute("INSERT INTO search (search) VALUES ('delete-all')", [])?;
            self.each_record(Selection::by_id(&Query::all()), |id, record| {
                write::index(connection, id, None, Some(&indexed_words(&record)))
            })
        })
    }

    /// A transaction on what can be worked out again, and so is no numbered change.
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

    fn altered_records(&self) -> Result<Option<String>> {
        let mut altered = Vec::new();
        self.each_record(Selection::by_id(&Query::all()), |id, record| {
            altered.extend((self.revision(id)? != Some(record.revision())).then_some(id));
            Ok(())
        })?;
        let count = phrase::counted(altered.len() as u64, "record");
        Ok(altered.first().map(|first| {
            format!("the rows of {count} are not as lomcat wrote them; the first is {first}")
        }))
    }

    /// The index keeps no text, so a sum over each word's places is compared with the same sum over the records.
    fn index_fault(&self) -> Result<Option<String>> {
        let sql = "CREATE VIRTUAL TABLE IF NOT EXISTS temp.places USING fts5vocab (main, search, instance)";
        self.writable()
            .and_then(|_writable| Ok(self.connection.execute_batch(sql)?))?;
        let hash = |word: &[u8], id: i64, column: usize, offset: u64| {
            xxh3_64_with_seed(
                &word[..word.len().min(WORD_BYTES)],
                (id as u64) << 32 | offset << 2 | column as u64,
            )
        };
        let mut balance = 0_u64;
        self.consistently(|| {
            self.each_record(Selection::by_id(&Query::all()), |id, record| {
                for (column, words) in indexed_words(&record).iter().enumerate() {
                    for (offset, word) in
                        (0..).zip(words.split(' ').filter(|word| !word.is_empty()))
                    {
                        balance = balance.wrapping_add(hash(word.as_bytes(), id.0, column, offset));
                    }
                }
                Ok(())
            })?;
            let mut statement = self
                .connection
                .prepare("SELECT term, doc, col, offset FROM temp.places")?;
            let mut rows = statement.query([])?;
            while let Some(row) = rows.next()? {
                let (word, name) = (
                    row.get_ref(0)?.as_bytes().unwrap_or_default(),
                    row.get_ref(2)?.as_str().ok(),
                );
                let column = SEARCH_COLUMNS
                    .iter()
                    .position(|(known, ..)| Some(*known) == name)
                    .unwrap_or(0);
                balance = balance.wrapping_sub(hash(
                    word,
                    row.get(1)?,
                    column,
                    row.get::<_, u32>(3)?.into(),
                ));
            }
            Ok((balance != 0).then(|| "it does not match the records".to_owned()))
        })
    }
}

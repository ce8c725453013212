//! Which changes still stand, and what is left to undo of each.
//!
//! An undo is itself a change, so it can be undone in turn. It may also reverse only part of a
//! change, and a later undo may reverse the rest.

use std::collections::BTreeMap;

use foldhash::{HashMap, HashSet};
use rusqlite::Connection;

use super::{Change, Store};
use crate::error::Result;
use crate::model::RecordId;

const MARK_PARTIAL: &str = include_str!("../../sql/mark-partial-undo.sql");

/// One thing that a change touched.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Subject {
    Record(RecordId),
    Rule { kind: String, name: String },
}

/// How much is undone of each change of which any is.
#[derive(Default)]
pub(super) struct Undos(HashMap<i64, Undone>);

enum Undone {
    Wholly { by: i64 },
    Partly(HashSet<Subject>),
}

/// A change that undoes another.
struct Undo {
    number: i64,
    is_partial: bool,
}

impl Undos {
    /// The change that undid the last of change `number`.
    pub(super) fn undone_by(&self, number: i64) -> Option<i64> {
        match self.0.get(&number)? {
            Undone::Wholly { by } => Some(*by),
            Undone::Partly(_) => None,
        }
    }

    /// Whether what change `number` did to `subject` has been reversed.
    pub(super) fn has_reversed(&self, number: i64, subject: &Subject) -> bool {
        match self.0.get(&number) {
            None => false,
            Some(Undone::Wholly { .. }) => true,
            Some(Undone::Partly(subjects)) => subjects.contains(subject),
        }
    }
}

impl Store {
    /// The records on which a change still stands. Each comes with the last change to it, if it is
    /// no longer as this change left it.
    pub(crate) fn touched_by(&self, change: i64) -> Result<Vec<(RecordId, Option<i64>)>> {
        let undos = self.undos()?;
        let mut statement = self
            .connection
            .prepare(include_str!("../../sql/touched-records.sql"))?;
        let mut rows = statement.query([change])?;

        let mut touched = Vec::new();
        while let Some(row) = rows.next()? {
            let id = RecordId(row.get(0)?);
            if !undos.has_reversed(change, &Subject::Record(id)) {
                touched.push((id, row.get(1)?));
            }
        }
        Ok(touched)
    }

    pub(super) fn undos(&self) -> Result<Undos> {
        let mut statement = self.connection.prepare(
            "SELECT undoes, id, undoes_part FROM change WHERE undoes NOT NULL ORDER BY id",
        )?;
        let mut rows = statement.query([])?;

        let mut undos_of = BTreeMap::<i64, Vec<Undo>>::new();
        while let Some(row) = rows.next()? {
            undos_of.entry(row.get(0)?).or_default().push(Undo {
                number: row.get(1)?,
                is_partial: row.get(2)?,
            });
        }

        // The newest come first, since how much of a change stands depends on later ones only.
        let mut undos = Undos::default();
        for (number, own) in undos_of.into_iter().rev() {
            if let Some(undone) = self.how_undone(number, &own, &undos)? {
                undos.0.insert(number, undone);
            }
        }
        Ok(undos)
    }

    /// What the undos of change `number` come to, given what has become of `later` changes.
    fn how_undone(&self, number: i64, own: &[Undo], later: &Undos) -> Result<Option<Undone>> {
        let standing: Vec<&Undo> = own
            .iter()
            .filter(|undo| later.undone_by(undo.number).is_none())
            .collect();
        let Some(last) = standing.last() else {
            return Ok(None);
        };
        let wholly = Undone::Wholly { by: last.number };

        // This is the usual case, and it needs no look at the records.
        let is_whole = |undo: &&Undo| !undo.is_partial && !later.0.contains_key(&undo.number);
        if standing.iter().any(is_whole) {
            return Ok(Some(wholly));
        }

        let mut reversed = HashSet::default();
        for undo in standing {
            let subjects = self.subjects_of(undo.number)?.into_iter();
            reversed.extend(subjects.filter(|subject| !later.has_reversed(undo.number, subject)));
        }

        let subjects = self.subjects_of(number)?;
        if subjects.iter().all(|subject| reversed.contains(subject)) {
            Ok(Some(wholly))
        } else {
            Ok(Some(Undone::Partly(reversed)))
        }
    }

    fn subjects_of(&self, change: i64) -> Result<Vec<Subject>> {
        let mut statement = self
            .connection
            .prepare_cached(include_str!("../../sql/subjects-of-change.sql"))?;

        let subjects = statement.query_and_then([change], |row| {
            Ok(match row.get(0)? {
                Some(id) => Subject::Record(RecordId(id)),
                None => Subject::Rule {
                    kind: row.get(1)?,
                    name: row.get(2)?,
                },
            })
        })?;
        subjects.collect()
    }
}

impl Change<'_> {
    /// Marks this change as the undoing of another, and takes back what that one only remembered.
    pub(crate) fn undo(&mut self, number: i64) -> Result<()> {
        self.undoes = Some(number);
        self.has_written = true;

        // What a harvest brought must be fetched again if it is wanted again. Sets can overlap, so
        // that goes for every set of the server.
        self.transaction.execute(
            "UPDATE provider SET since = NULL, token = NULL
             WHERE url = (SELECT provider FROM change WHERE id = ?)",
            [number],
        )?;

        // An import also adds origins to records that it leaves unchanged.
        self.transaction.execute(
            "DELETE FROM origin
             WHERE change = ?1
               AND record NOT IN (SELECT id FROM record WHERE added_in = ?1)
               AND record NOT IN (SELECT record FROM version WHERE replaced_in = ?1)",
            [number],
        )?;
        Ok(())
    }
}

/// Notes whether an undo that has just been logged left part of its change standing.
pub(super) fn mark_if_partial(connection: &Connection, undo: i64) -> Result<()> {
    connection.execute(MARK_PARTIAL, [undo])?;
    Ok(())
}

/// Does the same for every undo, since format 1 did not.
pub(super) fn mark_all_partial(connection: &Connection) -> Result<()> {
    connection.execute(MARK_PARTIAL, [None::<i64>])?;
    Ok(())
}

//! Taking back the texts of a sheet or a form, which were typed over an earlier record.

use super::typed::Typing;
use super::write::Manner;
use super::{Column, Prefer, Reconciled, reconcile};
use crate::model::{Note, Record};

/// The texts that a person has left in one column, which differ from those that were shown.
pub(crate) struct Retyped {
    pub(crate) column: Column,
    pub(crate) texts: Vec<String>,
    pub(crate) typing: Typing,
}

/// Applies what was typed over `shown`, and merges the result with `current`. It also returns the
/// notes that were made in tidying.
pub(crate) fn revise(
    shown: &Record,
    mut columns: Vec<Retyped>,
    current: &Record,
    prefer: Prefer,
) -> (Reconciled, Vec<Note>) {
    if current != shown {
        columns.retain_mut(|retyped| !retyped.is_already_in(current, shown));
    }
    // Translations are written before the first strings that they follow, since the removal of
    // one would make a translation the first. Where there is none yet, it must come before them.
    columns.sort_by_cached_key(|retyped| {
        let column = &retyped.column;
        match column.language() {
            None if column.texts(shown).is_empty() => 0,
            Some(_) => 1,
            None => 2,
        }
    });

    let mut edited = shown.clone();
    let mut notes = Vec::new();
    for mut retyped in columns {
        retyped.write(&mut edited, shown);
        notes.append(&mut retyped.typing.notes);
    }
    (reconcile(shown, &edited, current, prefer), notes)
}

impl Retyped {
    fn write(&mut self, record: &mut Record, shown: &Record) {
        let manner = Manner::Retyped { shown };
        self.column
            .set(record, &self.texts, manner, &mut self.typing);
    }

    /// Whether the catalogue reads the same by now. It may know more than a text can say, such as
    /// a person's address, and that is no conflict.
    fn is_already_in(&mut self, current: &Record, shown: &Record) -> bool {
        let mut edited = shown.clone();
        self.write(&mut edited, shown);
        self.typing.notes.clear();

        let held = self.column.texts(current);
        held == self.texts || held == self.column.texts(&edited)
    }
}

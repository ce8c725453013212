//! A reader's account of the values in one source record.
//!
//! The account holds both the values and the record that is made of them, and closing it is the
//! only way to get the record. A value leaves the account when the reader places or reports it.
//! Whatever remains is kept as an extension, so a value that a reader overlooks is not dropped.
//!
//! LOM XML needs no account: its reader keeps each element that it does not know where it stands.

use crate::edit::compose;
use crate::model::{Extension, Note, Record};

/// The values of a source that are not yet accounted for, and the record so far.
///
/// A value is whatever the format counts as one: an element, a property or a cell.
pub(crate) struct Account<V> {
    outstanding: Vec<V>,
    draft: Draft,
}

/// A record that is being read, with the notes that it has gathered.
pub(crate) struct Draft {
    pub(crate) record: Record,
    pub(crate) notes: Vec<Note>,
}

/// What a reader did with a value that it was offered.
#[must_use]
pub(crate) enum Outcome {
    /// All that the value says is now in the record.
    Placed,
    /// The value is not in the record, and this note quotes it and says why.
    Reported(Note),
    /// The value stays in the account, for a later offer or to be kept as an extension.
    Left,
}

impl<V> Account<V> {
    /// Opens an account of `values`, from which the reader has left out only the empty ones.
    pub(crate) fn open(values: impl IntoIterator<Item = V>) -> Self {
        Self {
            outstanding: values.into_iter().collect(),
            draft: Draft {
                record: Record::empty(),
                notes: Vec::new(),
            },
        }
    }

    /// Offers `read` each outstanding value, in order.
    ///
    /// A reader that places part of a value removes that part from it, and leaves the rest.
    pub(crate) fn offer(&mut self, mut read: impl FnMut(&mut V, &mut Draft) -> Outcome) {
        let draft = &mut self.draft;

        self.outstanding
            .retain_mut(|value| match read(value, draft) {
                Outcome::Placed => false,
                Outcome::Reported(note) => {
                    draft.notes.push(note);
                    false
                }
                Outcome::Left => true,
            });
    }

    /// The record so far, for work that concerns no single value.
    pub(crate) fn draft(&mut self) -> &mut Draft {
        &mut self.draft
    }

    /// Gives the record, in which `keep` has made an extension of every outstanding value.
    pub(crate) fn close(self, keep: impl FnMut(V) -> Extension) -> (Record, Vec<Note>) {
        let Draft { record, mut notes } = self.draft;
        let mut root = record.root;

        root.extensions
            .extend(self.outstanding.into_iter().map(keep));
        root.extensions
            .sort_by_key(|extension| (extension.kind, extension.anchor));

        let record = compose::finish(root, &mut notes);
        (record, notes)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Element, NoteKind};
    use crate::own_extension::OwnExtension;

    #[test]
    fn a_value_that_is_neither_placed_nor_reported_is_kept() {
        let mut account = Account::open(["Tide pools", "#N/A", "Shelf 4"]);
        account.offer(|text, draft| match *text {
            "Tide pools" => {
                let title = compose::leaf(Element::TITLE, text, None);
                compose::add(&mut draft.record.root, title);
                Outcome::Placed
            }
            "#N/A" => Outcome::Reported(Note::new(
                NoteKind::Repaired,
                Element::ROOT,
                *text,
                "an error is no value",
            )),
            _ => Outcome::Left,
        });

        let (record, notes) = account.close(|text| OwnExtension::Column.extension("C", text));

        let kept: Vec<_> = OwnExtension::Column.all(&record.root).collect();
        let reported: Vec<_> = notes.iter().map(|note| &note.original).collect();
        assert_eq!(record.title(), "Tide pools");
        assert_eq!(kept, [("C".to_owned(), "Shelf 4".to_owned())]);
        assert_eq!(reported, ["#N/A"]);
    }
}

//! The steps that bring one record closer to a profile, and what is left after them. None of them
//! makes up a fact about the resource.

mod classes;
mod dates;
mod filler;
mod gap;

pub(crate) use filler::Filler;
pub(crate) use gap::Gap;

use super::compose::{self, leaf};
use super::supply::OWN_ENTRY_PREFIX;
use super::{Editor, Repair};
use crate::check::Obligation;
use crate::error::Result;
use crate::model::{Element, Licence, Note, NoteKind, Record};

const RECORD_CATALOGUE: Element = Element::numbered("3.1.1");
const RECORD_ENTRY: Element = Element::numbered("3.1.2");

impl Editor<'_> {
    /// Makes every step that needs only the record and the values that a person has given.
    pub(crate) fn conform(
        &self,
        record: &mut Record,
        fillers: &[Filler],
        notes: &mut Vec<Note>,
    ) -> Result<()> {
        let named_roles = dates::named_roles(record);
        for filler in fillers.iter().filter(|filler| !filler.is_date()) {
            self.fill_in(record, filler)?;
        }

        // A record's own date comes before one that is given for all the records.
        self.join_dates(record, &named_roles, notes);
        for filler in fillers.iter().filter(|filler| filler.is_date()) {
            self.fill_in(record, filler)?;
        }

        self.state_licence_as_rights(record, notes);
        self.repair(record, &Repair::ALL);
        self.name_supplier(record);
        self.complete_classes(record);
        Ok(())
    }

    /// Gives an element a value that is known, if the profile wants one and the record has none.
    /// `source` says in a note where it is known from.
    pub(crate) fn supply_known(
        &self,
        record: &mut Record,
        element: Element,
        notes: &mut Vec<Note>,
        source: &str,
        known: impl FnOnce(&Record) -> Option<String>,
    ) {
        let is_wanted = self.checker.profile.expectation(element) >= Obligation::Recommended;
        if is_wanted
            && record.root.first_text(element).is_none()
            && let Some(text) = known(record)
        {
            compose::add(&mut record.root, leaf(element, &text, None));
            let message = format!("taken from {source}");
            notes.push(Note::new(NoteKind::Supplied, element, text, message));
        }
    }

    fn state_licence_as_rights(&self, record: &mut Record, notes: &mut Vec<Note>) {
        self.supply_known(record, Element::RIGHTS, notes, "the licence", |record| {
            let text = record.root.first_text(Element::LICENCE)?;
            Some(Licence::named(text).map_or_else(|| text.to_owned(), |licence| licence.name()))
        });
    }

    /// An identifier that lomcat made before it knew the supplier code gets that as its catalogue.
    fn name_supplier(&self, record: &mut Record) {
        let Some(code) = &self.institution.supplier_code else {
            return;
        };
        if self
            .checker
            .profile
            .rule(RECORD_CATALOGUE)
            .supplied
            .is_none()
        {
            return;
        }

        record.root.rework(&mut |node| {
            if node.element == Element::RECORD_IDENTIFIER
                && node.first_text(RECORD_CATALOGUE) == Some("URI")
                && node
                    .first_text(RECORD_ENTRY)
                    .is_some_and(|entry| entry.starts_with(OWN_ENTRY_PREFIX))
            {
                node.children
                    .retain(|child| child.element != RECORD_CATALOGUE);
                node.adopt(leaf(RECORD_CATALOGUE, code, None));
            }
        });
    }

    fn requires(&self, element: Element) -> bool {
        self.checker.profile.rule(element).obligation() == Obligation::Required
    }
}

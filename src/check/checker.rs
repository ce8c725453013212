//! Checking a record against a profile. `presence.rs` checks what is there and how often, and
//! `values.rs` and `terms.rs` check what it says.

use super::pass::{Fault, Pass, Trail};
use super::{Finding, Profile, RuleKind, Schema, Selection, Severity, amb};
use crate::model::{Element, Note, NoteKind, Record};
use crate::text::phrase;
use crate::vocabulary::{Shelf, Vocabulary};

/// A profile, with the vocabularies that it names.
#[derive(Clone, Copy)]
pub(crate) struct Checker<'p> {
    pub(crate) profile: &'p Profile,
    pub(crate) shelf: &'p Shelf,
}

impl<'p> Checker<'p> {
    /// The findings come gravest first, and then in the order of the elements.
    pub(crate) fn check(&self, record: &Record) -> Vec<Finding<'p>> {
        self.check_as_read(record, &[])
    }

    pub(crate) fn errors(&self, record: &Record) -> Vec<Finding<'p>> {
        let mut findings = self.check(record);
        findings.retain(|finding| finding.severity == Severity::Error);
        findings
    }

    /// The errors of `new` that `old` did not have.
    pub(crate) fn new_errors(&self, old: &Record, new: &Record) -> Vec<Finding<'p>> {
        let mut errors = self.errors(new);
        if errors.is_empty() {
            return errors;
        }

        let known = self.errors(old);
        errors.retain(|error| known.iter().all(|other| other.message != error.message));
        errors
    }

    /// The lists that an element's terms are to come from: the profile's, or else LOM's.
    pub(crate) fn lists(&self, element: Element) -> Vec<&'p Vocabulary> {
        let names = self.profile.rule(element).vocabularies();
        if names.is_empty() {
            return Vocabulary::of(element).into_iter().collect();
        }

        self.named_lists(names)
    }

    /// Those of a selection's schemes that the catalogue has a list of.
    pub(crate) fn schemes(&self, selection: &Selection) -> Vec<&'p Vocabulary> {
        let shelf = self.shelf;
        let names = selection.wanted(Element::SCHEME).iter();

        names
            .filter_map(|name| {
                shelf
                    .get(name)
                    .or_else(|| shelf.claimed(Element::TAXON_ID, name))
            })
            .collect()
    }

    /// Whether a record has anything that a selection selects.
    pub(crate) fn selects_any(&self, selection: &Selection, record: &Record) -> bool {
        let mut is_found = false;
        Trail::from_root(record).each_instance(selection.element, &mut |trail| {
            is_found |= selection.selects(trail, self.shelf);
        });
        is_found
    }

    pub(super) fn named_lists(&self, names: &[String]) -> Vec<&'p Vocabulary> {
        names
            .iter()
            .filter_map(|name| self.shelf.get(name))
            .collect()
    }

    /// Checks a record that was read without tidying. What its reader had to repair is found too.
    pub(crate) fn check_as_read(&self, record: &Record, notes: &[Note]) -> Vec<Finding<'p>> {
        let mut findings = Vec::new();

        let mut pass = Pass::new(*self, None, &mut findings);
        pass.visit(&mut Trail::from_root(record));
        for note in notes {
            if note.kind == NoteKind::Repaired {
                report_repair(&mut pass, record, note);
            }
        }

        for selection in &self.profile.selections {
            Pass::new(*self, Some(selection), &mut findings).check_selection(selection, record);
        }

        if let Some(Schema::Amb) = self.profile.schema {
            amb::check(*self, record, &mut findings);
        }

        findings.sort_by_key(|finding| (finding.severity, finding.element));
        findings
    }
}

fn report_repair(pass: &mut Pass, record: &Record, note: &Note) {
    let mut subject = note.element.label().to_owned();
    if !note.original.is_empty() {
        subject = format!("{subject} {}", phrase::quoted(&note.original));
    }

    let trail = Trail::to_first(record, note.element).unwrap_or_else(|| Trail::from_root(record));
    let message = format!("{subject}: {}.", note.message);
    let fault = Fault::new(Severity::Warning, RuleKind::Syntax, message);
    pass.report(&trail, note.element, fault);
}

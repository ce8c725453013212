//! Bringing a contribution's date and its contributor together. A spreadsheet gives them in
//! separate columns, and often gives only one.

use std::slice;

use crate::edit::{Assignment, Editor};
use crate::error::Result;
use crate::model::{Element, Node, Note, NoteKind, Record};
use crate::text::phrase;

/// The roles in which somebody is named. A contribution may have no role.
pub(super) fn named_roles(record: &Record) -> Vec<Option<String>> {
    let contributions = record.root.find(Element::CONTRIBUTION).into_iter();
    contributions
        .filter(|contribution| is_named(contribution))
        .map(role_of)
        .collect()
}

impl Editor<'_> {
    /// Gives a date to each contributor who has just been supplied, if the record has only one to
    /// give. `named_before` are the roles that had a contributor already.
    pub(super) fn join_dates(
        &self,
        record: &mut Record,
        named_before: &[Option<String>],
        notes: &mut Vec<Note>,
    ) {
        let contributions = record.root.find(Element::CONTRIBUTION);
        let undated: Vec<&Node> = contributions
            .iter()
            .copied()
            .filter(|contribution| is_undated(contribution))
            .collect();
        let lone_dates: Vec<&Node> = contributions
            .iter()
            .copied()
            .filter(|contribution| is_only_a_date(contribution))
            .collect();

        let mut takers: Vec<Option<String>> = undated.iter().copied().map(role_of).collect();
        let is_only_taker = takers.len() == 1 && lone_dates.len() == 1;
        if !(is_only_taker && self.requires(Element::DATE)) {
            takers.retain(|role| !named_before.contains(role));
        }

        let giver = match lone_dates[..] {
            [lone] => Some(lone),
            [] if self.requires(Element::DATE) => only_dated(&contributions),
            _ => None,
        };
        let Some(giver) = giver.cloned() else {
            return;
        };
        if takers.is_empty() {
            return;
        }

        let life_cycle = record.root.reach(Element::LIFE_CYCLE);
        for contribution in &mut life_cycle.children {
            if is_undated(contribution) && takers.contains(&role_of(contribution)) {
                notes.push(note_of_passing(&giver, contribution));
                for date in giver.children_of(Element::DATE) {
                    contribution.adopt(date.clone());
                }
            }
        }
        if is_only_a_date(&giver) {
            life_cycle.children.retain(|child| *child != giver);
        }
    }

    /// A date that a person gives goes to every contributor who needs one.
    pub(super) fn give_date(&self, record: &mut Record, date: &Assignment) -> Result<()> {
        let has_date = record.root.first_text(Element::DATE).is_some();
        if has_date && !self.requires(Element::DATE) {
            return Ok(());
        }
        if !has_date && named_roles(record).is_empty() {
            return self.assign(record, slice::from_ref(date));
        }

        let mut scratch = Record::empty();
        self.assign(&mut scratch, slice::from_ref(date))?;
        if let Some(&date) = scratch.root.find(Element::DATE).first() {
            record.root.rework(&mut |node| {
                if is_undated(node) {
                    node.adopt(date.clone());
                }
            });
        }
        Ok(())
    }
}

/// A contribution with a date, unless another has a different one.
fn only_dated<'r>(contributions: &[&'r Node]) -> Option<&'r Node> {
    let mut dated = contributions
        .iter()
        .filter_map(|node| Some((*node, node.first_text(Element::DATE)?)));

    let (first, date) = dated.next()?;
    dated.all(|(_, other)| other == date).then_some(first)
}

fn note_of_passing(giver: &Node, taker: &Node) -> Note {
    let whose = |contribution: &Node| match contribution.first_text(Element::ROLE) {
        Some(role) => phrase::with_article(role),
        None => "a contribution with no role".to_owned(),
    };

    let message = format!("the date of {} was given to {}", whose(giver), whose(taker));
    let date = giver.first_text(Element::DATE).unwrap_or_default();
    Note::new(NoteKind::Supplied, Element::DATE, date, message)
}

fn role_of(contribution: &Node) -> Option<String> {
    contribution.first_text(Element::ROLE).map(str::to_owned)
}

fn is_named(node: &Node) -> bool {
    node.element == Element::CONTRIBUTION && node.first_text(Element::CONTRIBUTOR).is_some()
}

/// A date in words, such as "Victorian", is a date too.
fn is_undated(node: &Node) -> bool {
    is_named(node) && node.children_of(Element::DATE).next().is_none()
}

fn is_only_a_date(contribution: &Node) -> bool {
    !is_named(contribution)
        && contribution.first_text(Element::DATE).is_some()
        && contribution.extensions.is_empty()
}

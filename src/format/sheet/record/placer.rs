//! Putting the values of a row in their fields.

use foldhash::HashSet;

use super::entry::Entry;
use super::parts::Parts;
use crate::edit::typed::Typing;
use crate::edit::{Column, compose};
use crate::format::account::{Draft, Outcome};
use crate::format::sheet::plan::Plan;
use crate::format::sheet::sense::Strength;
use crate::format::sheet::{Target, addresses, cells, doubts};
use crate::model::{Element, Node, Note, NoteKind, Record};

/// Places the entries of one row.
pub(super) struct Placer<'r> {
    plan: &'r Plan,
    /// The columns whose field has been given, by them or by a column that yields to them.
    given: HashSet<usize>,
    locations: HashSet<&'r str>,
    has_location: bool,
    age_from: Option<&'r str>,
    age_to: Option<&'r str>,
    parts: Parts,
}

impl<'r> Placer<'r> {
    pub(super) fn new(plan: &'r Plan) -> Self {
        Self {
            plan,
            given: HashSet::default(),
            locations: HashSet::default(),
            has_location: false,
            age_from: None,
            age_to: None,
            parts: Parts::default(),
        }
    }

    pub(super) fn place(&mut self, entry: &Entry<'r>, draft: &mut Draft) -> Outcome {
        if entry.is_link {
            return self.place_link(entry, draft);
        }
        if entry.element() == Element::ROOT {
            return Outcome::Left;
        }
        if let Some(note) = self.why_no_value(entry) {
            return Outcome::Reported(note);
        }

        let first = entry.column.yields_to.unwrap_or(entry.position);
        if self.given.contains(&first) {
            return Outcome::Left;
        }

        let outcome = match &entry.column.target {
            Target::AgeFrom => place_once(&mut self.age_from, entry.text),
            Target::AgeTo => place_once(&mut self.age_to, entry.text),
            _ if entry.element() == Element::LOCATION => self.place_locations(entry, draft),
            _ => self.place_values(entry, draft),
        };
        if entry.element() != Element::LOCATION || self.has_location {
            self.given.insert(first);
        }
        outcome
    }

    /// The note for a cell that has text but no value.
    fn why_no_value(&self, entry: &Entry) -> Option<Note> {
        let element = entry.element();
        let is_blank_identifier =
            element == Element::IDENTIFIER_ENTRY && !entry.text.contains(char::is_alphanumeric);
        let may_tidy = !self.plan.as_is && !self.plan.is_ours && element != Element::TITLE;

        if cells::is_error(entry.text) && !self.plan.is_ours {
            Some(entry.note(NoteKind::Repaired, "a spreadsheet's error was left out"))
        } else if is_blank_identifier
            || (may_tidy && entry.link.is_none() && cells::is_placeholder(entry.text))
        {
            Some(entry.note(NoteKind::Tidied, "it stands for no value, and was left out"))
        } else {
            None
        }
    }

    fn place_values(&mut self, entry: &Entry<'r>, draft: &mut Draft) -> Outcome {
        let values = self.plan.values(entry.column, entry.text);
        let Some(column) = entry.column.target.field() else {
            return Outcome::Left;
        };
        if values.is_empty() {
            return Outcome::Left;
        }

        let mut typing = self.plan.typing(entry.column);
        for value in &values {
            self.parts.make_room(column, &mut draft.record);
            add(
                column,
                entry.column.term,
                value,
                &mut draft.record,
                &mut typing,
            );
        }
        draft.notes.append(&mut typing.notes);

        if !self.plan.is_ours && doubts::is_range_made_date(entry.element(), entry.text) {
            let message = "kept as written: a spreadsheet may have made this date of a range";
            draft.notes.push(entry.note(NoteKind::Doubtful, message));
        }

        let is_fallback = entry.column.gives_location && addresses::starts_with_address(entry.text);
        match entry.element() {
            Element::LOCATION => self.has_location = true,
            Element::IDENTIFIER_ENTRY if is_fallback && !self.has_location => {
                self.add_addresses_in(entry.text, draft);
            }
            _ => {}
        }
        Outcome::Placed
    }

    /// A cell that has words as well as addresses is also kept whole.
    fn place_locations(&mut self, entry: &Entry<'r>, draft: &mut Draft) -> Outcome {
        if let Some(link) = entry.overruling_link() {
            self.add_addresses_in(link, draft);
            let message = "the address behind this text was taken";
            return Outcome::Reported(entry.note(NoteKind::Converted, message));
        }
        if self.plan.is_ours || entry.text.contains("\\|") {
            return self.place_values(entry, draft);
        }

        let addresses = addresses::find(entry.text);
        if addresses.found.is_empty() {
            let is_wanted = entry.column.strength == Strength::Chosen;
            return if is_wanted || doubts::could_be_location(entry.text) {
                self.place_values(entry, draft)
            } else {
                Outcome::Left
            };
        }

        for address in addresses.found {
            self.add_location(address, draft);
        }
        if addresses.has_more {
            Outcome::Left
        } else {
            Outcome::Placed
        }
    }

    fn place_link(&mut self, entry: &Entry<'r>, draft: &mut Draft) -> Outcome {
        let link = entry.link.unwrap_or_default();

        if entry.column.gives_location && !self.has_location {
            self.add_addresses_in(link, draft);
        }

        let is_location = link.split(' ').all(|one| self.locations.contains(one));
        if is_location || self.locations.contains(link) || addresses::shows(entry.text, link) {
            Outcome::Placed
        } else {
            Outcome::Left
        }
    }

    /// A link may lead to a file, and a cell may have several links.
    fn add_addresses_in(&mut self, link: &'r str, draft: &mut Draft) {
        let addresses = addresses::find(link);

        if addresses.found.len() > 1 && !addresses.has_more {
            for address in addresses.found {
                self.add_location(address, draft);
            }
        } else {
            self.add_location(link, draft);
        }
    }

    fn add_location(&mut self, address: &'r str, draft: &mut Draft) {
        self.has_location = true;

        if self.locations.insert(address) {
            let node = compose::leaf(Element::LOCATION, address, None);
            compose::add(&mut draft.record.root, node);
        }
    }

    pub(super) fn finish(self, draft: &mut Draft) {
        let root = &mut draft.record.root;

        self.parts.join_with(root);

        if self.age_from.is_some() || self.age_to.is_some() {
            let from = self.age_from.unwrap_or("");
            let to = self.age_to.unwrap_or("");
            let range = compose::leaf(Element::AGE, &format!("{from}-{to}"), None);
            compose::add(root, range);
        }
    }
}

fn place_once<'r>(place: &mut Option<&'r str>, text: &'r str) -> Outcome {
    if place.is_some() {
        return Outcome::Left;
    }
    *place = Some(text);
    Outcome::Placed
}

/// Adds one value, with the role or kind that its column's header gives it.
fn add(column: &Column, term: Option<&str>, value: &str, record: &mut Record, typing: &mut Typing) {
    match (column.element(), term) {
        (Element::DATE, Some(role)) => {
            let date = typing.leaf(Element::DATE, value, None);
            add_date(&mut record.root, role, date);
        }
        (Element::CONTRIBUTOR, Some(role)) => {
            column.add(record, &format!("{value} [{role}]"), typing);
        }
        (Element::RELATION, Some(kind)) => column.add(record, &format!("{kind}: {value}"), typing),
        _ => column.add(record, value, typing),
    }
}

/// A contribution has one date, so a second needs a contribution of its own.
fn add_date(root: &mut Node, role: &str, date: Node) {
    let contribution = compose::contribution(root, Some(role));

    if contribution.first_text(Element::DATE).is_none() {
        contribution.adopt(date);
    } else {
        let role = compose::leaf(Element::ROLE, role, None);
        compose::add(root, Node::group(Element::CONTRIBUTION, [role, date]));
    }
}

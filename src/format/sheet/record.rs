//! One row as a record. Each of its cells is placed in a field, kept as an extra, or noted.

use std::mem;

use foldhash::HashSet;

use super::lexicon::{self, Strength};
use super::plan::{Plan, Planned};
use super::{Target, addresses, doubts};
use crate::edit::own_extension::OwnExtension;
use crate::edit::typed::Typing;
use crate::edit::{Column, cell, compose};
use crate::format::account::{Account, Draft, Outcome};
use crate::model::{Datatype, Element, Extension, Node, Note, NoteKind, Record, Shape};
use crate::syntax::Row;

/// Adding a value takes longer the more a record has, so a record is made in parts of this size.
const VALUES_A_PART: usize = 400;

/// A value that the row must account for: a cell's text, or the address behind it.
#[derive(Clone, Copy)]
struct Entry<'r> {
    position: usize,
    column: &'r Planned,
    text: &'r str,
    link: Option<&'r str>,
    /// Whether this entry is the cell's link, rather than its text.
    is_link: bool,
}

/// The order in which entries are placed, since some join what others have made.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Turn {
    /// What a record has only one of goes into its first part.
    repeats: bool,
    /// A link is the location only if no column gives one.
    is_last_resort: bool,
    /// Translations and dates join what is there.
    joins: bool,
    /// A date with no role takes a place that the others have left.
    is_plain_date: bool,
    /// A bare taxon id must not join a subject.
    is_class: bool,
    yields: bool,
}

/// Places the entries of one row.
struct Placer<'r> {
    plan: &'r Plan,
    /// The columns whose field has been given, by them or by a column that yields to them.
    given: HashSet<usize>,
    locations: HashSet<&'r str>,
    has_location: bool,
    age_from: Option<&'r str>,
    age_to: Option<&'r str>,
    values_in_part: usize,
    /// The earlier parts of a record that has very many values.
    parts: Vec<Node>,
}

impl Plan {
    pub(super) fn record(&self, row: &Row) -> (Record, Vec<Note>) {
        let mut account = Account::open(self.entries(row));
        let mut placer = Placer::new(self);

        account.offer(|entry, draft| placer.place(entry, draft));
        placer.finish(account.draft());
        account.close(Entry::into_extra)
    }

    fn entries<'r>(&'r self, row: &'r Row) -> Vec<Entry<'r>> {
        let mut entries = Vec::new();

        for (position, text) in row.filled() {
            let column = &self.columns[position];
            if matches!(
                column.target,
                Target::Id | Target::Revision | Target::Ignored
            ) {
                continue;
            }

            let link = row.links.get(&position).map(String::as_str);
            let entry = Entry {
                position,
                column,
                text,
                link,
                is_link: false,
            };
            entries.push(entry);
            if link.is_some() {
                entries.push(Entry {
                    is_link: true,
                    ..entry
                });
            }
        }

        entries.sort_by_cached_key(Entry::turn);
        entries
    }
}

impl<'r> Entry<'r> {
    fn element(&self) -> Element {
        self.column.target.element()
    }

    fn turn(&self) -> Turn {
        let target = &self.column.target;
        let element = self.element();
        let is_date = element.datatype() == Datatype::DateTime;
        let is_translation = matches!(
            target.field(),
            Some(Column::Field {
                language: Some(_),
                ..
            })
        );
        let gives_location = self.column.gives_location && element != Element::TITLE;

        Turn {
            repeats: self.is_link || target.repeats(),
            is_last_resort: self.is_link || gives_location,
            joins: is_translation || is_date,
            is_plain_date: is_date && self.column.term.is_none(),
            is_class: element == Element::TAXON_PATH,
            yields: self.column.yields_to.is_some(),
        }
    }

    /// The link that is the cell's real value. A whole address in the text is believed before it,
    /// since filling a column down copies a link that the typed address then leaves behind.
    fn overruling_link(&self) -> Option<&'r str> {
        let link = self.link?;
        let is_whole = self.text.contains("://")
            && !self.text.ends_with('…')
            && !self.text.ends_with("...")
            && !link.starts_with(self.text);

        if is_whole { None } else { Some(link) }
    }

    fn into_extra(self) -> Extension {
        let name = self.column.extra_name();

        match self.link {
            Some(link) if self.is_link => {
                OwnExtension::Column.extension(&format!("{name} (link)"), link)
            }
            _ => {
                let text = cell::unprotect(self.text).replace("\\|", "|");
                OwnExtension::Column.extension(name, &text)
            }
        }
    }

    fn note(&self, kind: NoteKind, message: &str) -> Note {
        Note::new(kind, self.element(), self.text, message)
    }
}

impl<'r> Placer<'r> {
    fn new(plan: &'r Plan) -> Self {
        Self {
            plan,
            given: HashSet::default(),
            locations: HashSet::default(),
            has_location: false,
            age_from: None,
            age_to: None,
            values_in_part: 0,
            parts: Vec::new(),
        }
    }

    fn place(&mut self, entry: &Entry<'r>, draft: &mut Draft) -> Outcome {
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

        if doubts::is_error(entry.text) && !self.plan.is_ours {
            Some(entry.note(NoteKind::Repaired, "a spreadsheet's error was left out"))
        } else if is_blank_identifier
            || (may_tidy && entry.link.is_none() && lexicon::is_placeholder(entry.text))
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
            self.make_room(column, draft);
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

    fn make_room(&mut self, column: &Column, draft: &mut Draft) {
        self.values_in_part += 1;

        if self.values_in_part > VALUES_A_PART && column.repeats() {
            let full = mem::replace(&mut draft.record, Record::empty());
            self.parts.push(full.root);
            self.values_in_part = 0;
        }
    }

    fn finish(mut self, draft: &mut Draft) {
        let root = &mut draft.record.root;

        if !self.parts.is_empty() {
            self.parts
                .push(mem::replace(root, Node::new(Element::ROOT)));
            *root = joined(Element::ROOT, self.parts);
        }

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

/// Several instances of a group as one, in which the groups that cannot repeat are joined in turn.
fn joined(element: Element, parts: Vec<Node>) -> Node {
    let mut children: Vec<Node> = parts.into_iter().flat_map(|part| part.children).collect();
    let mut whole = Node::new(element);

    for child in element.children() {
        let instances: Vec<Node> = children
            .extract_if(.., |node| node.element == *child)
            .collect();
        if instances.len() > 1 && child.shape() == Shape::Group && !child.repeats() {
            whole.children.push(joined(*child, instances));
        } else {
            whole.children.extend(instances);
        }
    }
    whole
}

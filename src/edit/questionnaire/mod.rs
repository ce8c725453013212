//! A record as the questions of a page, each with the answers that the record gives.
//!
//! Every text of every column belongs to just one entry, so answers that come back as they were
//! shown change nothing.

mod fill_in;
mod person;

pub(crate) use fill_in::{Answers, FilledIn};

use super::column::role_or_purpose;
use super::typed::Typing;
use super::{Column, Columns, Editor, Kind, Question, Slot};
use crate::check::{Finding, Obligation, RuleKind, Selection};
use crate::model::{Element, Field, Record, Shape, language};
use crate::text::words;

/// One question, and what a record has for it.
pub(crate) struct Entry<'p> {
    /// What tells it from the other entries: its column's name, and that of any selection.
    pub(crate) key: String,
    pub(crate) question: Question<'p>,
    pub(crate) prominence: Prominence,
    pub(crate) held: Vec<Held>,
    pub(crate) findings: Vec<Finding<'p>>,
}

/// Where on a form an entry belongs.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Prominence {
    /// In the short form.
    Essential,
    Recommended,
    /// With the rest of this category of LOM. That of an extra column is the root.
    Within(Element),
}

/// One value as a person sees and types it. Only a person or organisation has more than a text.
#[derive(Clone, Default)]
pub(crate) struct Answer {
    pub(crate) text: String,
    pub(crate) role: String,
    pub(crate) organisation: String,
    pub(crate) email: String,
}

/// A value that the record has, and where.
pub(crate) struct Held {
    pub(crate) answer: Answer,
    column: Column,
    /// Its position among the column's texts.
    rank: usize,
    /// Its text in the column.
    text: String,
    path: Vec<usize>,
    value: usize,
    /// A sentence on what goes with it, and the answer does not show.
    pub(crate) remark: Option<String>,
}

/// All the entries for one record.
pub(crate) struct Questionnaire<'p> {
    pub(crate) entries: Vec<Entry<'p>>,
    /// The findings that no entry could mend.
    pub(crate) other_findings: Vec<Finding<'p>>,
}

impl<'p> Editor<'p> {
    /// The entries are in the order of the element table, and have no findings yet.
    pub(crate) fn questionnaire(&self, record: &Record) -> Questionnaire<'p> {
        let mut columns = Columns::in_use();
        columns.survey(record);

        let selections = self.checker.profile.selections.iter();
        let mut about_classes: Vec<Entry> = selections
            .filter_map(|selection| self.class_entry(selection))
            .collect();

        let mut entries = Vec::new();
        for column in columns.all() {
            let mut entry = self.column_entry(column, &about_classes);
            for (rank, slot) in slots(column, record).into_iter().enumerate() {
                if slot.text.trim().is_empty() {
                    continue;
                }
                let mut classes = about_classes.iter_mut();
                let owner = classes.find(|class| self.is_selected(class, &slot));
                let owner = owner.unwrap_or(&mut entry);
                let held = self.held(&owner.question, column, rank, slot);
                owner.held.push(held);
            }
            entries.push(entry);
        }

        let is_class = |entry: &Entry| entry.question.column.element() == Element::TAXON_PATH;
        let first_class = entries.iter().position(is_class).unwrap_or(entries.len());
        entries.splice(first_class..first_class, about_classes);
        entries.retain(|entry| {
            entry.question.obligation > Obligation::Unused || !entry.held.is_empty()
        });

        Questionnaire {
            entries,
            other_findings: Vec::new(),
        }
    }

    fn class_entry(&self, selection: &'p Selection) -> Option<Entry<'p>> {
        let question = self.about_class(selection)?;
        let prominence = match question.obligation {
            Obligation::Required => Prominence::Essential,
            Obligation::Recommended => Prominence::Recommended,
            _ => Prominence::Within(Element::CLASSIFICATION),
        };

        let key = format!("{}@{}", question.column.name(), selection.name);
        Some(Entry::new(key, question, prominence))
    }

    fn column_entry(&self, column: &Column, about_classes: &[Entry]) -> Entry<'p> {
        let mut question = self.about_column(column);
        let is_class = column.element() == Element::TAXON_PATH;
        let is_covered = about_classes.iter().any(|class| {
            class.question.column == *column
                || (is_class && class.prominence == Prominence::Essential)
        });
        if is_covered {
            question.label = format!("Other {}", column.field_name());
            question.obligation = Obligation::Optional;
        }

        let is_asked = self.is_asked(column) && !is_covered;
        let is_common = Field::COMMON.contains(&column.field_name());
        let prominence = match question.obligation {
            Obligation::Required if is_asked => Prominence::Essential,
            _ if is_asked && is_common => Prominence::Essential,
            Obligation::Recommended if is_asked => Prominence::Recommended,
            _ => Prominence::Within(column.element().category()),
        };

        if let Column::Extra(header) = column {
            question.label.clone_from(header);
            question.obligation = Obligation::Optional;
        } else if let Some(tag) = column.language() {
            let name = language::friendly(tag).unwrap_or_else(|| tag.to_owned());
            question.label += &format!(" in {name}");
            question.obligation = Obligation::Optional;
        }
        Entry::new(column.name(), question, prominence)
    }

    /// Whether a slot holds a class with the scheme and purpose that an entry asks for.
    fn is_selected(&self, entry: &Entry, slot: &Slot) -> bool {
        let (Kind::Class(selection), [.., container, path]) =
            (entry.question.kind, &slot.nodes[..])
        else {
            return false;
        };
        if path.element != Element::TAXON_PATH {
            return false;
        }
        let is_among = |element: Element, text: &str| {
            let mut wanted = selection.wanted(element).iter();
            wanted.any(|name| words::is_same(name, text))
        };

        let scheme = path.first_text(Element::SCHEME).unwrap_or("");
        let lists = self.checker.schemes(selection);
        let has_scheme = is_among(Element::SCHEME, scheme)
            || lists.iter().any(|list| list.source(scheme).is_some());
        let has_purpose = selection.wanted(Element::PURPOSE).is_empty()
            || is_among(Element::PURPOSE, role_or_purpose(container).unwrap_or(""));
        has_scheme && has_purpose
    }

    fn held(&self, question: &Question, column: &Column, rank: usize, slot: Slot) -> Held {
        let card = match (question.kind, slot.nodes.last()) {
            (Kind::Person, Some(node)) => Some(node.values[slot.value].text.clone()),
            _ => None,
        };
        let answer = match (&card, question.kind) {
            (Some(card), _) => person::answer(card, column, &slot),
            (None, Kind::Class(selection)) => {
                Answer::plain(self.short_class(selection, column, &slot.text))
            }
            (None, _) => Answer::plain(&slot.text),
        };

        Held {
            answer,
            remark: remark(&slot, card.as_deref()),
            column: column.clone(),
            rank,
            text: slot.text,
            path: slot.path,
            value: slot.value,
        }
    }

    /// A class as the entry for a question shows it.
    pub(crate) fn class_as_shown<'t>(&self, question: &Question, text: &'t str) -> &'t str {
        match question.kind {
            Kind::Class(selection) => self.short_class(selection, &question.column, text),
            Kind::Value | Kind::Person => text,
        }
    }

    /// A class goes by its label alone, if typing that would give it again.
    fn short_class<'t>(&self, selection: &Selection, column: &Column, text: &'t str) -> &'t str {
        let (_, class) = column.split_role_or_purpose(text, &Typing::default());
        let label = class.rsplit_once(" [").map_or(class, |(label, _)| label);

        match self.class(selection, column, label) {
            Ok(full) if full.ends_with(class) => label,
            _ => class,
        }
    }
}

impl<'p> Questionnaire<'p> {
    /// Gives each finding to the entry in which a person could mend it.
    pub(crate) fn place(&mut self, findings: Vec<Finding<'p>>) {
        for finding in findings {
            match self.position_for(&finding) {
                Some(position) => self.entries[position].findings.push(finding),
                None => self.other_findings.push(finding),
            }
        }
    }

    fn position_for(&self, finding: &Finding) -> Option<usize> {
        let first = |fits: &dyn Fn(&Entry) -> bool| self.entries.iter().position(fits);
        let element_of = |entry: &Entry| entry.question.column.element();

        if let RuleKind::Selection(name) = finding.rule
            && let Some(position) = first(&|entry| entry.is_named(name))
        {
            return Some(position);
        }
        if finding.element == Element::ROOT {
            return None;
        }

        let holds_it = |entry: &Entry| {
            let mut held = entry.held.iter().filter(|held| !held.path.is_empty());
            held.any(|held| finding.position.is_within(&held.path, held.value))
        };
        let main = finding.element.main().unwrap_or(finding.element);
        first(&holds_it)
            .or_else(|| first(&|entry| element_of(entry) == main))
            .or_else(|| first(&|entry| element_of(entry).is_within(finding.element)))
    }
}

impl<'p> Entry<'p> {
    fn new(key: String, question: Question<'p>, prominence: Prominence) -> Self {
        Self {
            key,
            question,
            prominence,
            held: Vec::new(),
            findings: Vec::new(),
        }
    }

    /// Whether this is its key, or the name of the selection that it is for.
    pub(crate) fn is_named(&self, name: &str) -> bool {
        match self.question.kind {
            Kind::Class(selection) if selection.name == name => true,
            _ => self.key == name,
        }
    }

    /// Whether each of its people has a role of their own.
    pub(crate) fn states_roles(&self) -> bool {
        person::states_role(&self.question.column)
    }

    pub(crate) fn is_prose(&self) -> bool {
        let element = self.question.column.element();
        element.shape() == Shape::Strings && element.xml_name() == "description"
    }
}

impl Answer {
    pub(crate) fn plain(text: &str) -> Self {
        Self {
            text: text.to_owned(),
            ..Self::default()
        }
    }

    pub(crate) fn is_blank(&self) -> bool {
        let parts = [&self.text, &self.organisation, &self.email];
        parts.iter().all(|part| part.trim().is_empty())
    }

    /// The answer without its white space, which browsers change by themselves.
    fn key(&self) -> [String; 4] {
        [&self.text, &self.role, &self.organisation, &self.email].map(|part| words::squeeze(part))
    }
}

fn remark(slot: &Slot, card: Option<&str>) -> Option<String> {
    if let [.., contribution, date] = slot.nodes[..]
        && date.element == Element::DATE
    {
        let role = role_or_purpose(contribution)?;
        return Some(format!("The date that goes with the {role}."));
    }

    let details = person::other_details(card?);
    (!details.is_empty()).then(|| format!("Also kept: {}", details.join("; ")))
}

/// The texts of an extra column are in no node, so their slots lead nowhere.
fn slots<'r>(column: &Column, record: &'r Record) -> Vec<Slot<'r>> {
    if !matches!(column, Column::Extra(_)) {
        return column.slots(record);
    }

    let unplaced = |text| Slot {
        path: Vec::new(),
        nodes: Vec::new(),
        value: 0,
        text,
    };
    column.texts(record).into_iter().map(unplaced).collect()
}

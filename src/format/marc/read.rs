//! A record's fields as LOM.

use std::collections::BTreeMap;

use foldhash::HashSet;

use super::compose::Composer;
use super::field::{Content, Field, LEADER};
use super::fixed;
use super::statements::{self, Statement};
use crate::edit::compose::{self, leaf};
use crate::format::crosswalk::decider_of;
use crate::format::losses::RecordLosses;
use crate::model::{Element, Node, Note, NoteKind, Record};
use crate::own_extension::OwnExtension;
use crate::syntax::xml;

pub(super) fn record(mut fields: Vec<Field>) -> (Record, Vec<Note>) {
    let mut notes = Vec::new();
    fields.retain_mut(|field| clean(field, &mut notes));

    let mut root = Node::new(Element::ROOT);
    let mut seen = HashSet::default();
    let mut silent_tags = HashSet::default();
    for field in &fields {
        let statements = statements::of(field);
        if statements.is_empty() {
            silent_tags.insert(field.tag.as_str());
        }
        for statement in statements {
            if seen.insert(statement.key()) {
                place(&mut root, statement);
            }
        }
    }
    add_from_control_fields(&mut root, &fields);

    let mut record = compose::finish(root, &mut notes);
    let remade = remade_tags(&record, &fields);
    for field in &fields {
        let tag = field.tag.as_str();
        if silent_tags.contains(tag) || !remade.contains(tag) {
            let extension = OwnExtension::MarcField.extension(tag, &field.to_line());
            record.root.extensions.push(extension);
        }
    }

    if control_text(&fields, LEADER).is_some_and(|leader| leader.get(5..6) == Some("d")) {
        let message = "the leader marks this record as deleted in its own catalogue";
        notes.push(Note::new(NoteKind::Doubtful, Element::ROOT, "", message));
    }
    (record, notes)
}

/// Removes what no XML can carry, and says whether anything is left. A hash sign stands for a
/// blank in MARC's manuals, and some systems write it so.
fn clean(field: &mut Field, notes: &mut Vec<Note>) -> bool {
    let has_positions = matches!(field.tag.as_str(), LEADER | "006" | "007" | "008");
    let is_unfit = |character: char| character.is_control() || !xml::is_allowed(character);
    field.tag.retain(|character| !is_unfit(character));

    match &mut field.content {
        Content::Control(text) if has_positions => *text = text.replace('#', " "),
        Content::Control(_) => {}
        Content::Data {
            indicators,
            subfields,
        } => {
            *indicators = indicators.map(|own| {
                if own == '#' || is_unfit(own) {
                    ' '
                } else {
                    own
                }
            });
            for subfield in subfields.iter_mut().filter(|own| is_unfit(own.code)) {
                subfield.code = 'a';
            }
        }
    }
    if field.tag == LEADER {
        *field = Field::control(
            LEADER,
            fixed::sound_leader(field.control_text().unwrap_or("")),
        );
    }

    let message = format!(
        "a character that XML forbids became a space in field {}",
        field.tag
    );
    for text in field.texts_mut() {
        if let Some(forbidden) = text.chars().find(|own| !xml::is_allowed(*own)) {
            let code = format!("U+{:04X}", u32::from(forbidden));
            notes.push(Note::new(NoteKind::Repaired, Element::ROOT, code, &message));
            *text = text.replace(|own| !xml::is_allowed(own), " ");
        }
    }
    field.texts_mut().iter().any(|text| !text.trim().is_empty())
}

fn place(root: &mut Node, statement: Statement) {
    let Statement { term, node } = statement;
    let element = node.element;

    match decider_of(element) {
        Some(Element::ROLE) => {
            let contribution = compose::contribution(root, term.as_deref());
            if element.repeats() || contribution.find(element).is_empty() {
                contribution.adopt(node);
                return;
            }

            // A contribution has one date, so a second needs another.
            let role = leaf(Element::ROLE, term.as_deref().unwrap_or(""), None);
            compose::add(root, Node::group(Element::CONTRIBUTION, [role, node]));
        }
        Some(decider) => {
            let term = leaf(decider, term.as_deref().unwrap_or(""), None);
            root.adopt(Node::group(element.category(), [term, node]));
        }
        None => compose::add(root, node),
    }
}

fn add_from_control_fields(root: &mut Node, fields: &[Field]) {
    for statement in statements::of_fixed_field(control_text(fields, "008").unwrap_or("")) {
        if root.find(statement.node.element).is_empty() {
            place(root, statement);
        }
    }

    if let Some(number) = control_text(fields, "001") {
        let agency = fields.iter().find(|field| field.tag == "040");
        let library = control_text(fields, "003").or(agency.and_then(|own| own.first('a')));
        place(root, statements::of_control_number(number, library));
    }
}

fn control_text<'f>(fields: &'f [Field], tag: &str) -> Option<&'f str> {
    fields.iter().find(|field| field.tag == tag)?.control_text()
}

/// The tags whose fields would all be written just as they are from the record alone.
fn remade_tags<'f>(record: &Record, fields: &'f [Field]) -> HashSet<&'f str> {
    let mut account = RecordLosses::default();
    let made = Composer::new(record, &mut account, &[]).lines();

    let mut by_tag: BTreeMap<&str, Vec<&Field>> = BTreeMap::new();
    for field in fields {
        by_tag.entry(&field.tag).or_default().push(field);
    }

    // Whether a date or a language is written in a field of its own depends on what is kept.
    by_tag.retain(|tag, own| {
        let remade = made.iter().map(|line| &line.field);
        !matches!(*tag, "041" | "264")
            && remade.filter(|one| one.tag == *tag).eq(own.iter().copied())
    });
    by_tag.into_keys().collect()
}

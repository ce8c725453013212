//! What an export does to each topic, as its readers would notice it.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use foldhash::HashMap;

use crate::edit::label;
use crate::format::losses::{Entry, Fate, Item, NO_PLACE, RecordLosses};
use crate::model::{Element, Node, Record, RecordId, display};
use crate::report::page::{Affected, ComparedValue};
use crate::report::topic::{Topic, Weight};
use crate::text::phrase;

/// Examples are the commonest among the first so many values of an effect.
const SAMPLED: usize = 2_000;
const EXAMPLES: usize = 3;
const EXAMPLE_CHARACTERS: usize = 48;
const COMPARED_CHARACTERS: usize = 180;

/// The effects of an export on the records that it has been fed.
#[derive(Default)]
pub(super) struct Effects {
    pub(super) kept: BTreeMap<Topic, Effect>,
    pub(super) approximated: BTreeMap<Topic, Effect>,
    pub(super) lost: BTreeMap<Topic, Effect>,
}

/// The values of one topic that meet one fate.
#[derive(Default)]
pub(super) struct Effect {
    pub(super) affected: Affected,
    /// The first of the records, before and after.
    pub(super) comparison: Vec<ComparedValue>,
    reasons: BTreeMap<&'static str, u64>,
    sample: HashMap<String, u32>,
    sampled: usize,
}

/// One thing that a record says, and what becomes of it.
struct Statement<'r> {
    topic: Topic,
    content: Content<'r>,
    entry: Entry,
}

/// What a statement consists of.
#[derive(Clone, Copy)]
enum Content<'r> {
    Item(Item<'r>),
    /// A whole taxon path, which a reader knows as one class.
    Class(&'r Node),
}

impl Effects {
    pub(super) fn add(&mut self, id: RecordId, record: &Record, account: &RecordLosses) {
        let mut statements = Vec::new();
        gather(&record.root, account, &mut statements);

        for statement in &statements {
            let by_topic = match statement.entry.fate {
                Fate::Kept => &mut self.kept,
                Fate::Approximated => &mut self.approximated,
                Fate::Lost => &mut self.lost,
            };
            let effect = by_topic.entry(statement.topic).or_default();
            if effect.affected.count == 0 {
                effect.comparison = compare(&statements);
            }
            effect.affected.add(id, record);
            effect.count(statement);
        }
    }
}

impl Effect {
    fn count(&mut self, statement: &Statement) {
        if statement.entry.fate == Fate::Kept {
            return;
        }
        *self.reasons.entry(statement.entry.reason).or_default() += 1;

        if self.sampled < SAMPLED {
            self.sampled += 1;
            let text = phrase::shortened(&statement.content.text(), EXAMPLE_CHARACTERS);
            *self.sample.entry(text).or_default() += 1;
        }
    }

    pub(super) fn examples(&self) -> Vec<String> {
        let mut sample: Vec<(&String, &u32)> = self.sample.iter().collect();
        sample.retain(|(text, _)| !text.is_empty());
        sample.sort_by_key(|&(text, count)| (Reverse(count), text));

        let commonest = sample.into_iter().take(EXAMPLES);
        commonest.map(|(text, _)| text.clone()).collect()
    }

    /// The commonest reason, as a sentence.
    pub(super) fn remark(&self) -> String {
        let commonest = self.reasons.iter().max_by_key(|(_, count)| **count);
        match commonest.map(|(reason, _)| *reason) {
            None | Some(NO_PLACE) => String::new(),
            Some(reason) if self.reasons.len() > 1 => format!("Most often, {reason}."),
            Some(reason) => as_sentence(reason),
        }
    }
}

impl Content<'_> {
    fn text(self) -> String {
        match self {
            Self::Class(path) => display::texts(path).concat(),
            Self::Item(Item::Value(element, value)) => {
                let friendly = display::friendly(element, &value.text);
                friendly
                    .unwrap_or_else(|| label::shown(element, &display::text(element, value), None))
            }
            Self::Item(item) => item.text(),
        }
    }
}

fn gather<'r>(node: &'r Node, account: &RecordLosses, statements: &mut Vec<Statement<'r>>) {
    for value in &node.values {
        let entry = account.entry_of(value);
        // A role or purpose that is written only echoes the fate of the values beside it.
        let is_echo = node.element == Element::PURPOSE
            || (node.element == Element::ROLE && entry.fate != Fate::Lost);
        if !is_echo && !value.text.is_empty() {
            statements.push(Statement {
                topic: Topic::of(node.element),
                content: Content::Item(Item::Value(node.element, value)),
                entry,
            });
        }
    }

    for child in &node.children {
        if child.element == Element::TAXON_PATH {
            let purpose = node.first_text(Element::PURPOSE).unwrap_or("");
            gather_class(child, Topic::of_classes(purpose), account, statements);
        } else {
            gather(child, account, statements);
        }
    }

    for extension in &node.extensions {
        statements.push(Statement {
            topic: Topic::of_extensions(),
            content: Content::Item(Item::Extension(extension)),
            entry: account.entry_of(extension),
        });
    }
}

/// A class fares as the name of its narrowest taxon does. Its other parts are worth a mention only
/// if it arrives without them.
fn gather_class<'r>(
    path: &'r Node,
    topic: Topic,
    account: &RecordLosses,
    statements: &mut Vec<Statement<'r>>,
) {
    let narrowest = path.children_of(Element::TAXON).last();
    let Some(name) = narrowest.and_then(display::taxon_label) else {
        return gather(path, account, statements);
    };

    let entry = account.entry_of(name);
    statements.push(Statement {
        topic,
        content: Content::Class(path),
        entry,
    });

    if entry.fate != Fate::Lost {
        let mut parts = Vec::new();
        gather(path, account, &mut parts);
        parts.retain(|part| part.entry.fate == Fate::Lost);
        statements.append(&mut parts);
    }
}

/// A row for each topic and fate in a record. Bookkeeping is left out.
fn compare(statements: &[Statement]) -> Vec<ComparedValue> {
    let mut statements: Vec<&Statement> = statements.iter().collect();
    statements.retain(|statement| statement.topic.weight != Weight::Bookkeeping);
    statements.sort_by_key(|statement| {
        (
            statement.topic.weight,
            statement.topic != Topic::of(Element::TITLE),
        )
    });

    let mut rows: Vec<ComparedValue> = Vec::new();
    for Statement {
        topic,
        content,
        entry,
    } in statements
    {
        let label = topic.label();
        let is_alike = |row: &&mut ComparedValue| {
            row.label == label && row.fate == entry.fate && row.target == entry.target
        };

        match rows.iter_mut().find(is_alike) {
            Some(row) => row.text.extend(["; ", &content.text()]),
            None => rows.push(ComparedValue {
                label,
                text: content.text(),
                fate: entry.fate,
                target: entry.target,
                reason: as_sentence(entry.reason),
            }),
        }
    }

    for row in &mut rows {
        row.text = phrase::shortened(&row.text, COMPARED_CHARACTERS);
    }
    rows
}

fn as_sentence(reason: &str) -> String {
    format!("{}.", phrase::capitalised(reason))
}

//! Writing back the fields that were kept whole.

use foldhash::{HashMap, HashSet};

use super::field::{Content, Field, LEADER};
use super::statements::{self, Key, Statement};
use super::write::Line;
use crate::edit::tidy::tidy_node;
use crate::format::crosswalk::{Placed, instances};
use crate::format::losses::{Item, RecordLosses};
use crate::model::{Element, Record};
use crate::own_extension::OwnExtension;

const AS_IT_WAS: &str = "the field that it came from";

/// The nodes of a record by what they say, each with the position of the value that says it.
struct Index<'r>(HashMap<Key, (Placed<'r>, usize)>);

/// The kept fields that still hold. Their values are claimed, so that none is written twice.
pub(super) fn fields<'r>(record: &'r Record, account: &mut RecordLosses) -> Vec<Line<'r>> {
    let mut lines = Vec::new();
    let mut index = None;
    let mut singles = HashSet::default();

    for extension in &record.root.extensions {
        let Some((tag, text)) = OwnExtension::MarcField.read(extension) else {
            continue;
        };
        let index = index.get_or_insert_with(|| Index::of(record));
        let field = Field::from_line(&tag, &text);

        let mut statements = statements::of(&field);
        for statement in statements.iter_mut().filter(|own| !index.has(own)) {
            // Import may have tidied its spelling, which is no edit.
            tidy_node(&mut statement.node, &mut Vec::new());
        }
        if !statements.iter().all(|own| index.has(own)) {
            account.mark_lost(extension, "what the field said has been edited");
            continue;
        }
        // A merged record has the fields of several.
        if only_one(&field).is_some_and(|kind| !singles.insert(kind.to_owned())) {
            account.mark_lost(extension, "a record has only one such field");
            continue;
        }

        let mut sources = vec![Item::Extension(extension)];
        for statement in statements.iter().chain(&implied(&field, record)) {
            index.gather(statement, &mut sources);
        }
        for source in &sources {
            account.mark_item(*source, AS_IT_WAS, None);
        }
        lines.push(Line { field, sources });
    }
    lines
}

/// What a control field says, which need not hold for the field to be written.
fn implied(field: &Field, record: &Record) -> Vec<Statement> {
    match (field.tag.as_str(), &field.content) {
        ("008", Content::Control(text)) => statements::of_fixed_field(text),
        ("001", Content::Control(number)) => {
            let library = record.root.first_text(Element::numbered("3.1.1"));
            vec![statements::of_control_number(number, library)]
        }
        _ => Vec::new(),
    }
}

/// The kind of a field, if a record can have only one of that kind.
fn only_one(field: &Field) -> Option<&str> {
    match field.tag.as_str() {
        _ if field.is_main_entry() => Some("1"),
        tag @ (LEADER | "001" | "003" | "005" | "008" | "245") => Some(tag),
        _ => None,
    }
}

impl<'r> Index<'r> {
    fn of(record: &'r Record) -> Self {
        let mut elements = HashSet::default();
        record.root.walk(&mut |node| {
            elements.insert(node.element);
        });

        let mut index = HashMap::default();
        for placed in elements.into_iter().flat_map(|own| instances(record, own)) {
            let term = placed.term.map(|term| term.text.as_str());
            for position in 0..placed.node.values.len().max(1) {
                let key = Key::new(placed.node, position, term);
                index.entry(key).or_insert((placed, position));
            }
        }
        Self(index)
    }

    fn has(&self, statement: &Statement) -> bool {
        self.0.contains_key(&statement.key())
    }

    /// Adds the values of the record that a statement says.
    fn gather(&self, statement: &Statement, sources: &mut Vec<Item<'r>>) {
        let Some(&(Placed { node, term }, position)) = self.0.get(&statement.key()) else {
            return;
        };
        sources.extend(term.map(|term| Item::Value(Element::ROLE, term)));

        if let Some(value) = node.values.get(position) {
            sources.push(Item::Value(node.element, value));
            return;
        }
        node.walk(&mut |part| {
            for value in &part.values {
                let mut said = statement.node.values_of(part.element);
                if said.any(|own| own.text == value.text) {
                    sources.push(Item::Value(part.element, value));
                }
            }
        });
    }
}

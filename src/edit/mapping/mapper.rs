//! Applying mappings to a record. A term is replaced and a class is added, each with a note of the
//! original.

use foldhash::HashMap;

use crate::edit::compose::{self, leaf};
use crate::model::{Element, Field, Node, Note, NoteKind, Record, Shape, Value, display};
use crate::text::{phrase, words};
use crate::vocabulary::mapping::{Mapping, MappingKey, Target, holds_classes};

/// A term that was mapped for one profile may be mapped again for another, but no more often than
/// this.
const LONGEST_CHAIN: usize = 8;

/// Some mappings, at most one for each value of a field.
#[derive(Clone, Debug, Default)]
pub(crate) struct Mapper {
    by_key: HashMap<MappingKey, Mapping>,
    /// The fields that have mappings. Classes come last, since a mapped purpose can reveal them.
    fields: Vec<Field>,
}

/// What a mapping did with one value, as its note says.
#[derive(Clone, Copy)]
enum Fate<'t> {
    Replaced(&'t Target),
    /// It was taken out, since its target was there already.
    Absorbed(&'t Target),
    LeftOut,
    Accompanied(&'t Target),
}

impl Mapper {
    pub(crate) fn new(mappings: impl IntoIterator<Item = Mapping>) -> Self {
        let mut mapper = Self::default();
        for mapping in mappings {
            mapper.insert(mapping);
        }
        mapper
    }

    /// Takes a decision in place of any earlier one about its value.
    pub(crate) fn insert(&mut self, mapping: Mapping) {
        if !self.fields.contains(&mapping.field) {
            self.fields.push(mapping.field);
            self.fields
                .sort_by_key(|field| (field.element, field.name()));
        }

        let key = mapping.key();
        let mapping = match self.by_key.get(&key) {
            Some(earlier) => mapping.over(earlier),
            None => mapping.clone().over(&mapping),
        };
        self.by_key.insert(key, mapping);
    }

    pub(crate) fn remove(&mut self, key: &MappingKey) {
        self.by_key.remove(key);
    }

    pub(crate) fn get(&self, field: Field, value: &str) -> Option<&Mapping> {
        self.by_key.get(&MappingKey::new(field, value))
    }

    /// The mappings, by field and then by value.
    pub(crate) fn all(&self) -> Vec<&Mapping> {
        let mut all: Vec<(&MappingKey, &Mapping)> = self.by_key.iter().collect();
        all.sort_by_key(|(key, mapping)| (mapping.field.element, key.field, &key.value));
        all.into_iter().map(|(_, mapping)| mapping).collect()
    }

    /// The mappings that a term passes through, each of which maps the target of the one before.
    pub(crate) fn chain(&self, field: Field, value: &str) -> Vec<&Mapping> {
        let mut chain: Vec<&Mapping> = Vec::new();
        let mut next = self.get(field, value);

        while let Some(mapping) = next
            && chain.len() < LONGEST_CHAIN
            && !chain.contains(&mapping)
        {
            chain.push(mapping);
            let target = mapping.targets.first();
            next = target.and_then(|target| self.get(field, &target.code));
        }
        chain
    }

    /// Maps every value that has a mapping, and adds a note for each.
    pub(crate) fn apply(&self, record: &mut Record, notes: &mut Vec<Note>) {
        for &field in &self.fields {
            if holds_classes(field) {
                self.add_classes(field, record, notes);
            } else if record.root.first_text(field.element).is_some() {
                record.root.rework(&mut |node| {
                    if Some(node.element) == field.element.parent() {
                        self.replace_terms(field, node, notes);
                    }
                });
            }
        }
    }

    fn replace_terms(&self, field: Field, container: &mut Node, notes: &mut Vec<Note>) {
        let element = field.element;

        for position in 0..container.children.len() {
            let node = &container.children[position];
            if node.element != element {
                continue;
            }
            let [old] = &node.values[..] else {
                continue;
            };
            let Some(mapping) = self.chain(field, &old.text).pop() else {
                continue;
            };

            let target = mapping.targets.first();
            let new = target.map(|target| value_of(element, target));
            if new.as_ref() == Some(old) {
                continue;
            }

            // An attribute belongs to its value, so a value that has one is never taken out.
            let can_go = node.extensions.is_empty();
            let is_there = |new: &Value| container.values_of(element).any(|held| held == new);
            let fate = match target {
                Some(target) if can_go && new.as_ref().is_some_and(is_there) => {
                    Fate::Absorbed(target)
                }
                Some(target) => Fate::Replaced(target),
                None if can_go => Fate::LeftOut,
                None => continue,
            };

            notes.push(fate.note(element, &old.text));
            container.children[position].values = match fate {
                Fate::Replaced(_) => Vec::from_iter(new),
                _ => Vec::new(),
            };
        }
        container.children.retain(|child| !child.is_empty());
    }

    fn add_classes(&self, field: Field, record: &mut Record, notes: &mut Vec<Note>) {
        for value in field.texts(record) {
            let mapping = self.get(field, &value);

            for target in mapping.iter().flat_map(|mapping| &mapping.targets) {
                let paths = field.instances(Element::TAXON_PATH, record);
                if !paths.iter().any(|path| leads_to(path, target)) {
                    add_path(field, record, target);
                    notes.push(Fate::Accompanied(target).note(Element::TAXON_PATH, &value));
                }
            }
        }
    }

    /// Takes back what these mappings did to a record, as far as its notes show that they did it.
    /// Returns whether there was any such thing.
    pub(crate) fn retract(&self, record: &mut Record, notes: &mut Vec<Note>) -> bool {
        let count = notes.len();

        // The last is undone first, so that an absorbed value is back before its target goes.
        for position in (0..count).rev() {
            let note = &notes[position];
            if note.kind == NoteKind::Mapped && self.retract_one(record, note, notes) {
                notes.remove(position);
            }
        }
        notes.len() < count
    }

    fn retract_one(&self, record: &mut Record, note: &Note, all: &[Note]) -> bool {
        let is_noted = |fate: Fate| fate.note(note.element, &note.original) == *note;

        for &field in &self.fields {
            let Some(mapping) = self.get(field, &note.original) else {
                continue;
            };

            if holds_classes(field) {
                let mut targets = mapping.targets.iter();
                if let Some(target) = targets.find(|target| is_noted(Fate::Accompanied(target))) {
                    remove_path(field, record, target);
                    return true;
                }
            } else if field.element == note.element {
                match mapping.targets.first() {
                    Some(target) if is_noted(Fate::Replaced(target)) => {
                        // Another value may have gone because this target was there.
                        let is_relied_on = all.iter().any(|other| {
                            Fate::Absorbed(target).note(note.element, &other.original) == *other
                        });
                        if is_relied_on {
                            return put_back(record, note);
                        }
                        return change_back(record, note, target);
                    }
                    Some(target) if is_noted(Fate::Absorbed(target)) => {
                        return put_back(record, note);
                    }
                    None if is_noted(Fate::LeftOut) => return put_back(record, note),
                    _ => {}
                }
            }
        }
        false
    }
}

impl Fate<'_> {
    fn note(self, element: Element, original: &str) -> Note {
        let message = match self {
            Self::Replaced(target) => format!("mapped to {}", phrase::quoted(&target.code)),
            Self::Absorbed(target) => format!(
                "mapped to {}, which was there already",
                phrase::quoted(&target.code)
            ),
            Self::LeftOut => "left out by a mapping".to_owned(),
            Self::Accompanied(target) => {
                format!("mapped to {}, which was added", target.in_full())
            }
        };
        Note::new(NoteKind::Mapped, element, original, message)
    }
}

/// A target as a value of an element. Only a term names its source.
pub(super) fn value_of(element: Element, target: &Target) -> Value {
    Value {
        text: target.code.clone(),
        qualifier: match element.shape() {
            Shape::Term => target.source.clone(),
            _ => None,
        },
    }
}

/// A scheme goes by several names, so the same code with the same label is enough.
fn leads_to(path: &Node, target: &Target) -> bool {
    let Some(taxon) = path.children_of(Element::TAXON).last() else {
        return false;
    };
    let Some(scheme) = path.first_text(Element::SCHEME) else {
        return false;
    };

    let label = display::taxon_label(taxon).map_or("", |label| &label.text);
    let source = target.source.as_deref().unwrap_or("");
    taxon.first_text(Element::TAXON_ID) == Some(&target.code)
        && (words::is_same(scheme, source) || label == target.label)
}

/// The path goes in the first classification of the field, where the value that led to it is.
fn add_path(field: Field, record: &mut Record, target: &Target) {
    let taxon = [
        leaf(Element::TAXON_ID, &target.code, None),
        leaf(Element::TAXON_ENTRY, &target.label, None),
    ];
    let path = [
        leaf(
            Element::SCHEME,
            target.source.as_deref().unwrap_or(""),
            None,
        ),
        Node::group(Element::TAXON, taxon),
    ];

    if let Some(classification) = classifications(field, record).next() {
        classification.adopt(Node::group(Element::TAXON_PATH, path));
    }
}

fn remove_path(field: Field, record: &mut Record, target: &Target) {
    for classification in classifications(field, record) {
        let children = &mut classification.children;
        children.retain(|child| !leads_to(child, target));
    }
}

fn classifications(field: Field, record: &mut Record) -> impl Iterator<Item = &mut Node> {
    record.root.children.iter_mut().filter(move |child| {
        child.element == Element::CLASSIFICATION
            && field
                .selector
                .is_none_or(|selector| selector.selects(child))
    })
}

/// Gives a value that was replaced its original text again, unless it has since been changed.
fn change_back(record: &mut Record, note: &Note, target: &Target) -> bool {
    let mut is_done = false;
    record.root.rework(&mut |node| {
        if node.element == note.element
            && !is_done
            && node.values == [value_of(node.element, target)]
        {
            node.values = vec![Value::plain(&note.original)];
            is_done = true;
        }
    });
    is_done
}

/// Adds a value that was taken out. Which contribution a role was in is not known, so only a value
/// of a category has a place to go back to.
fn put_back(record: &mut Record, note: &Note) -> bool {
    let element = note.element;
    let has_room = element.repeats() || record.root.first_text(element).is_none();
    let has_place = has_room && element.parent().is_some_and(Element::is_heading);

    if has_place {
        let value = Value::plain(&note.original);
        compose::add(&mut record.root, Node::holding(element, value));
    }
    has_place
}

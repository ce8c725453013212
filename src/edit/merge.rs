//! Uniting two records of one resource. Whatever does not come along is reported.

use super::compose;
use crate::model::vcard::Agent;
use crate::model::{
    Anchor, Element, Extension, ExtensionKind, Node, Record, Shape, Value, difference,
};
use crate::own_extension;
use crate::text::words;

/// Something of the other record that the survivor does not get.
pub(crate) struct LeftOut {
    pub(crate) field: String,
    pub(crate) value: String,
}

/// A merge that is under way.
#[derive(Default)]
struct Merge {
    left_out: Vec<LeftOut>,
}

/// Adds to `survivor` what `other` has besides.
pub(crate) fn merge(survivor: &mut Record, other: &Record) -> Vec<LeftOut> {
    let mut merge = Merge::default();
    merge.unite(&mut survivor.root, &other.root);
    merge.left_out
}

impl Merge {
    /// Adds to a node the values, children and extensions of its counterpart.
    fn unite(&mut self, own: &mut Node, other: &Node) {
        let disagree = !other.values.is_empty() && !own.values.is_empty() && !repeats(own, other);
        self.unite_values(own, other);

        // What is said about a value that is left out must not pass to the one that stays.
        if disagree {
            self.leave_out_all_but_values(other);
            return;
        }

        for child in &other.children {
            self.take_child(own, child);
        }
        for extension in &other.extensions {
            self.take_extension(own, extension);
        }
    }

    fn take_child(&mut self, own: &mut Node, child: &Node) {
        if own.children.contains(child) {
            return;
        }

        let mut children = own.children.iter_mut();
        match children.find(|held| is_counterpart(held, child)) {
            // The making of the record that goes is no part of the history of the one that stays.
            Some(_) if child.element == Element::RECORD_CONTRIBUTION => self.leave_out(child),
            Some(held) => self.unite(held, child),
            None => own.adopt(child.clone()),
        }
    }

    fn unite_values(&mut self, own: &mut Node, other: &Node) {
        if own.values.is_empty() {
            own.values.clone_from(&other.values);
            return;
        }

        for value in &other.values {
            if own
                .values
                .iter()
                .any(|held| says_all_of(own.element, held, value))
            {
                continue;
            }

            if is_new_translation(own, value) {
                own.values.push(value.clone());
            } else {
                self.leave_out_value(own, value);
            }
        }
    }

    fn take_extension(&mut self, own: &mut Node, extension: &Extension) {
        if own.extensions.contains(extension) {
            return;
        }

        // An element can have an attribute only once, and one on a value belongs to that value.
        let mut held = own.extensions.iter();
        let has_room = match extension.kind {
            ExtensionKind::Element => true,
            ExtensionKind::Text => false,
            ExtensionKind::Attribute => {
                extension.anchor == Anchor::Node && held.all(|held| held.kind != extension.kind)
            }
        };

        if has_room {
            let position = own
                .extensions
                .partition_point(|held| held.kind <= extension.kind);
            own.extensions.insert(position, extension.clone());
        } else {
            self.leave_out_extension(own.element, extension);
        }
    }

    fn leave_out(&mut self, node: &Node) {
        for value in &node.values {
            self.leave_out_value(&Node::new(node.element), value);
        }
        self.leave_out_all_but_values(node);
    }

    fn leave_out_all_but_values(&mut self, node: &Node) {
        for child in &node.children {
            self.leave_out(child);
        }
        for extension in &node.extensions {
            self.leave_out_extension(node.element, extension);
        }
    }

    /// A language or source is named only if `own`, the node that stays, does not have it too.
    fn leave_out_value(&mut self, own: &Node, value: &Value) {
        let mut held = own.values.iter();
        let text = if own.element.shape() == Shape::Entity {
            difference::card_in_full(&value.text)
        } else if held.any(|held| held.qualifier == value.qualifier) {
            value.text.clone()
        } else {
            difference::with_qualifier(value)
        };

        self.left_out.push(LeftOut {
            field: own.element.name().to_owned(),
            value: text,
        });
    }

    fn leave_out_extension(&mut self, element: Element, extension: &Extension) {
        let (name, value) = own_extension::describe(extension);
        self.left_out.push(LeftOut {
            field: format!("{name} on {}", element.name()),
            value,
        });
    }
}

/// Whether the two are to be one node.
fn is_counterpart(held: &Node, other: &Node) -> bool {
    let element = other.element;
    if held.element != element {
        return false;
    }

    match element {
        Element::CONTRIBUTION => {
            let is_alike = |part: Element| {
                let own = held.find(part);
                let others = other.find(part);
                let mut pairs = own.iter().zip(&others);
                own.len() == others.len() && pairs.all(|(own, other)| repeats(own, other))
            };
            is_alike(Element::ROLE) && is_alike(Element::CONTRIBUTOR)
        }
        _ if element.is_heading() || element == Element::RECORD_CONTRIBUTION => true,
        _ if element.repeats() => repeats(held, other) && has_room_for_values(held, other),
        _ => true,
    }
}

/// Whether the first value of `other` is one that `held` has, perhaps written another way.
fn repeats(held: &Node, other: &Node) -> bool {
    let Some(value) = other.values.first() else {
        return false;
    };
    held.values
        .iter()
        .any(|own| is_repeat(held.element, own, value))
}

/// Whether each value of `other` is a repeat or a translation that `held` lacks.
fn has_room_for_values(held: &Node, other: &Node) -> bool {
    other.values.iter().all(|value| {
        let mut own = held.values.iter();
        is_new_translation(held, value) || own.any(|own| is_repeat(held.element, own, value))
    })
}

fn is_new_translation(held: &Node, value: &Value) -> bool {
    held.element.shape() == Shape::Strings && compose::is_in_new_language(value, held)
}

/// Words may differ in their capitals and a last full stop. Anything else must be the very same,
/// since 11.2 is not 1.12 and résumé is not resume.
fn is_repeat(element: Element, held: &Value, value: &Value) -> bool {
    let is_in_words = matches!(element.shape(), Shape::Strings | Shape::Term);
    let may_share_qualifier =
        held.qualifier == value.qualifier || held.qualifier.is_none() || value.qualifier.is_none();

    says_all_of(element, held, value)
        || (is_in_words && may_share_qualifier && wording(&held.text) == wording(&value.text))
}

/// Whether nothing at all is lost by keeping only `held`.
fn says_all_of(element: Element, held: &Value, value: &Value) -> bool {
    if element.shape() != Shape::Entity {
        let has_qualifier = value.qualifier.is_none() || held.qualifier == value.qualifier;
        return has_qualifier && held.text == value.text;
    }

    let own_details = difference::card_details(&held.text);
    let mut details = difference::card_details(&value.text).into_iter();
    Agent::read(&held.text).label() == Agent::read(&value.text).label()
        && details.all(|detail| own_details.contains(&detail))
}

/// The words of a text, without the capitals that only start them. `US` and `mW` stay as they are.
fn wording(text: &str) -> Vec<String> {
    let text = words::squeeze(text);
    let sentence = text.strip_suffix('.').unwrap_or(&text);

    let plain = sentence.split(' ').map(|word| {
        let has_inner_capital = word.chars().skip(1).any(char::is_uppercase);
        if has_inner_capital {
            word.to_owned()
        } else {
            word.to_lowercase()
        }
    });
    plain.collect()
}

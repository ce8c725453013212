//! What passes from an old value to the text that takes its place: all that was not shown if the
//! text corrects it, and nothing if the text replaces it.

use super::pairing::is_same_wording;
use super::tree::{self, above, at};
use super::{Manner, Place, Rewrite, Typed, add};
use crate::edit::notation::class::{self, Keep};
use crate::edit::notation::{person, relation};
use crate::model::{Anchor, Element, Node, Shape, Value};
use crate::text::words;
use crate::vocabulary::{Vocabulary, built_in};

/// The descriptions that may repeat. Unlike a keyword, each is about the same thing however it is
/// reworded.
const DESCRIPTIONS: [Element; 3] = [
    Element::DESCRIPTION,
    Element::numbered("5.10"),
    Element::RELATED_DESCRIPTION,
];

impl Rewrite<'_> {
    /// Changes the text of the value at `position` of a node, and nothing else about it.
    pub(super) fn correct(&self, node: &mut Node, position: usize, typed: Typed) {
        match (node.element, node.element.shape()) {
            (Element::TAXON_PATH, _) => self.correct_class(node, &typed, Keep::Everything),
            (Element::RELATION, _) => relation::correct(node, typed.text),
            (_, Shape::Entity) => match person::renamed(&node.values[position].text, typed.text) {
                Some(card) => node.values[position].text = card,
                None => *node = typed.node,
            },
            (element, shape) => {
                let Some(new) = typed.node.values.into_iter().next() else {
                    return;
                };
                let value = &mut node.values[position];
                // Only one of LOM's terms may name LOM as its source.
                if shape == Shape::Term
                    && Vocabulary::is_implied(element, value.qualifier.as_deref())
                {
                    value.qualifier = new.qualifier;
                }
                value.text = new.text;
            }
        }
    }

    fn correct_class(&self, path: &mut Node, typed: &Typed, keep: Keep) {
        match self.typing.class(typed.text) {
            Some(_) => path.clone_from(&typed.node),
            None => class::correct(path, typed.text, keep),
        }
    }

    /// Puts a new value where an old one stood.
    pub(super) fn replace(&self, root: &mut Node, place: &Place, typed: Typed) {
        let element = typed.node.element;
        if element.entry_of().is_some() {
            let identifier = at(root, above(&place.path));
            if identifier.children_of(element).count() == 1 {
                *identifier = add::with_catalogue(typed.node);
                return;
            }
        }

        let node = at(root, &place.path);
        if element == Element::TAXON_PATH && matches!(self.manner, Manner::Retyped { .. }) {
            // The broader classes that are left standing in the cell are still the same.
            self.correct_class(node, &typed, Keep::SameTaxa(is_same_wording));
        } else if let Some(value) = typed.node.values.first() {
            self.replace_value(node, place.value, value.clone());
        } else {
            *node = typed.node;
        }
    }

    fn replace_value(&self, node: &mut Node, position: usize, mut new: Value) {
        let element = node.element;
        let old = &node.values[position];
        let keeps_translations = self.keeps_translations(element, &old.text, Some(&new.text));

        if element.shape() == Shape::Term && new.qualifier.is_none() {
            new.qualifier = self.source_that_lists(old, &new.text);
        } else if element.shape() == Shape::Strings && (keeps_translations || position > 0) {
            new.qualifier.clone_from(&old.qualifier);
        }
        node.values[position] = new;

        tree::remove_attributes(node, position);
        if position > 0 {
            return;
        }
        node.extensions
            .retain(|extension| extension.anchor != Anchor::Node);
        node.children.retain(|child| !child.element.is_attribute());
        if !keeps_translations {
            self.remove_translations(node);
        }
    }

    /// Removes a value, and the translations that would otherwise take its place.
    pub(super) fn remove(&self, root: &mut Node, place: &Place) {
        let node = at(root, &place.path);
        if place.value == 0 && !self.keeps_translations(node.element, &place.text, None) {
            self.remove_translations(node);
        }
        tree::remove(root, &place.path, place.value);
    }

    /// Whether the translations of a first string outlive it. With no `new`, it is removed.
    fn keeps_translations(&self, element: Element, old: &str, new: Option<&str>) -> bool {
        let is_single = !element.repeats();
        match (self.manner, new) {
            // A sheet or form gives each translation a place of its own, where it still stands.
            (Manner::Retyped { .. }, _) => is_single || DESCRIPTIONS.contains(&element),
            // A title that only gains words is the old one, lengthened.
            (_, Some(new)) => is_single && words::contains(new, &words::fold(old), false),
            (_, None) => is_single,
        }
    }

    /// A translation that was typed along with the new text is meant for it, and stays.
    fn remove_translations(&self, node: &mut Node) {
        if node.element.shape() != Shape::Strings {
            return;
        }

        for position in (1..node.values.len()).rev() {
            let value = &node.values[position];
            let is_in_column = value.qualifier.as_deref() == self.column.language();
            let is_newly_typed = match self.manner {
                Manner::Retyped { shown } => {
                    let mut old_values = shown.root.values_of(node.element);
                    !old_values.any(|old| old == value)
                }
                Manner::Assigned => false,
            };
            if value.qualifier.is_some() && !is_in_column && !is_newly_typed {
                tree::remove_value(node, position);
            }
        }
    }

    /// The source of the old term, if that is a known list which has the new term too.
    fn source_that_lists(&self, old: &Value, new: &str) -> Option<String> {
        let source = old.qualifier.as_deref()?;
        let lists_it = |list: &Vocabulary| list.term_from(Some(source), new).is_some();

        let is_listed = match &self.typing.shelf {
            Some(shelf) => shelf.all().any(lists_it),
            None => built_in().any(lists_it),
        };
        is_listed.then(|| source.to_owned())
    }
}

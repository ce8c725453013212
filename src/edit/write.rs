//! Changing one column of a record. Whatever its texts do not show stays as it is.

use super::Column;
use super::compose::{self, leaf};
use super::own_extension::OwnExtension;
use super::typed::Typing;
use crate::model::vcard::{self, Agent};
use crate::model::{Anchor, Element, Extension, Node, Record, Shape, Value};
use crate::text::words;

/// Where a text of the column is.
struct Place {
    path: Vec<usize>,
    value: usize,
}

impl Column {
    /// Makes the column hold `texts`, in their order. A text that it holds already keeps its node.
    pub(crate) fn set(&self, record: &mut Record, texts: &[String], typing: &mut Typing) {
        if let Self::Extra(name) = self {
            let is_own =
                |extension: &Extension| OwnExtension::Column.text_under(name, extension).is_some();
            let extensions = &mut record.root.extensions;
            let position = extensions
                .iter()
                .position(is_own)
                .unwrap_or(extensions.len());
            extensions.retain(|extension| !is_own(extension));
            extensions.splice(
                position..position,
                texts
                    .iter()
                    .map(|text| OwnExtension::Column.extension(name, text)),
            );
            return;
        }
        let (old, places): (Vec<String>, Vec<Place>) = self
            .slots(record)
            .into_iter()
            .map(|slot| {
                (
                    slot.text,
                    Place {
                        path: slot.path,
                        value: slot.value,
                    },
                )
            })
            .unzip();
        let mut sources = pair(&old, texts);
        for (text, source) in texts.iter().zip(&mut sources) {
            source.take_if(|source| {
                !super::cell::is_same(&old[*source], text)
                    && !self.amend(record, &places[*source], text, typing)
            });
        }
        let survivors = reorder(record, &places, &sources);
        // Last first, so that the paths of the others hold.
        let mut added: Vec<Vec<&String>> = vec![Vec::new(); survivors.len() + 1];
        let mut rank = 0;
        texts.iter().zip(&sources).for_each(|(text, source)| {
            if source.is_some() {
                rank += 1
            } else {
                added[rank].push(text)
            }
        });
        let mut homeless = Vec::new();
        for (position, place) in places.iter().enumerate().rev() {
            match survivors.binary_search(&position) {
                Ok(rank) => {
                    let after = std::mem::take(&mut added[rank + 1])
                        .into_iter()
                        .rev()
                        .map(|text| (text, 1));
                    let before = if rank == 0 {
                        std::mem::take(&mut added[0])
                    } else {
                        Vec::new()
                    };
                    homeless.extend(
                        after
                            .chain(before.into_iter().rev().map(|text| (text, 0)))
                            .filter(|(text, offset)| {
                                !self.insert_beside(record, place, *offset, text, typing)
                            })
                            .map(|(text, _)| text),
                    );
                }
                Err(_) => remove(&mut record.root, &place.path, place.value),
            }
        }
        added[0]
            .iter()
            .chain(homeless.iter().rev())
            .for_each(|text| self.add(record, text, typing));
    }

    /// Adds a text after those that the column has.
    pub(crate) fn add(&self, record: &mut Record, text: &str, typing: &mut Typing) {
        let root = &mut record.root;
        let (node, term) = self.read(text, typing);
        match self {
            Self::Extra(name) => root
                .extensions
                .push(OwnExtension::Column.extension(name, text)),
            _ if node.is_empty() => {}
            Self::Field {
                language: Some(language),
                ..
            } => match home(root, node.element, &|other| {
                other
                    .values
                    .iter()
                    .all(|value| value.qualifier.as_ref() != Some(language))
            }) {
                Some(path)
                    if node.element.shape() == Shape::Strings
                        && !at(root, &path).values.is_empty() =>
                {
                    at(root, &path).values.extend(node.values)
                }
                _ => settle(root, node),
            },
            _ if node.element == Element::CONTRIBUTOR => {
                compose::contribution(root, term.as_deref()).adopt(node)
            }
            _ if node.element == Element::TAXON_PATH => {
                let has_purpose = |other: &&mut Node| {
                    other.element == Element::CLASSIFICATION
                        && other.first_text(Element::PURPOSE) == term.as_deref()
                };
                match root.children.iter_mut().rfind(has_purpose) {
                    Some(classification) => classification.adopt(node),
                    None => root.adopt(Node::group(
                        Element::CLASSIFICATION,
                        term.iter()
                            .map(|term| leaf(Element::PURPOSE, term, None))
                            .chain([node]),
                    )),
                }
            }
            _ => match node.element.entry_of() {
                Some(group) => settle(root, compose::identifier(group, None, &node.values[0].text)),
                None => settle(root, node),
            },
        }
    }

    /// Changes a text where it stands. Returns false if the new one is something else altogether.
    fn amend(&self, record: &mut Record, place: &Place, text: &str, typing: &mut Typing) -> bool {
        let (new, term) = self.read(text, typing);
        let container = at(&mut record.root, &place.path[..place.path.len() - 1]);
        let has_decider = matches!(new.element, Element::CONTRIBUTOR | Element::TAXON_PATH);
        let is_in_place = !has_decider
            || words::is_same(
                container
                    .first_text(container.element.children()[0])
                    .unwrap_or(""),
                term.as_deref().unwrap_or(""),
            );
        if new.is_empty() || !is_in_place {
            return false;
        }
        let node = at(&mut record.root, &place.path);
        match (new.element.shape(), new.values.first()) {
            (Shape::Entity, Some(card)) => {
                match renamed(&node.values[place.value].text, &card.text) {
                    Some(text) => node.values[place.value].text = text,
                    None => *node = new,
                }
            }
            (_, Some(Value { text, qualifier })) => {
                let value = &mut node.values[place.value];
                let is_lom = crate::vocabulary::Vocabulary::is_implied(
                    new.element,
                    value.qualifier.as_deref(),
                );
                if new.element.shape() == Shape::Term && (qualifier.is_some() || is_lom) {
                    value.qualifier.clone_from(qualifier);
                }
                value.text.clone_from(text);
            }
            (_, None) => *node = merged(node, new),
        }
        true
    }

    /// Returns false if the element cannot repeat there.
    fn insert_beside(
        &self,
        record: &mut Record,
        place: &Place,
        offset: usize,
        text: &str,
        typing: &mut Typing,
    ) -> bool {
        let identifier = self.element().entry_of();
        let is_translation = matches!(
            self,
            Self::Field {
                language: Some(_),
                ..
            }
        );
        if is_translation
            || !(self.element().repeats() || identifier.is_some())
            || (matches!(self.element(), Element::CONTRIBUTOR | Element::TAXON_PATH)
                && !self.is_selected())
        {
            return false;
        }
        let path = &place.path[..place.path.len() - usize::from(identifier.is_some())];
        let node = identifier.map_or_else(
            || self.read(text, typing).0,
            |group| compose::identifier(group, None, text),
        );
        if let Some((position, above)) = path.split_last().filter(|_| !node.is_empty()) {
            at(&mut record.root, above)
                .children
                .insert(position + offset, node);
        }
        true
    }
}

/// For each new text, the old one that it is, or else the one that stood in its place.
fn pair(old: &[String], new: &[String]) -> Vec<Option<usize>> {
    let mut is_free = vec![true; old.len()];
    let mut claim = |wanted: &dyn Fn(usize) -> bool| {
        (0..old.len())
            .find(|position| is_free[*position] && wanted(*position))
            .inspect(|position| is_free[*position] = false)
    };
    let mut sources: Vec<Option<usize>> = new
        .iter()
        .map(|text| claim(&|position| super::cell::is_same(&old[position], text)))
        .collect();
    for rank in 0..sources.len() {
        let next = if rank == 0 {
            Some(0)
        } else {
            sources[rank - 1].map(|position| position + 1)
        };
        sources[rank] = sources[rank].or_else(|| claim(&|position| Some(position) == next));
    }
    sources
}

/// Moves the surviving values into their new order, among their own places, and returns those places.
fn reorder(record: &mut Record, places: &[Place], sources: &[Option<usize>]) -> Vec<usize> {
    let wanted: Vec<usize> = sources.iter().flatten().copied().collect();
    let mut survivors = wanted.clone();
    survivors.sort_unstable();
    let moved: Vec<Node> = wanted
        .iter()
        .map(|source| at(&mut record.root, &places[*source].path).clone())
        .collect();
    let are_whole = survivors
        .iter()
        .all(|position| places[*position].value == 0)
        && survivors
            .windows(2)
            .all(|pair| places[pair[0]].path != places[pair[1]].path);
    for ((source, target), node) in wanted
        .iter()
        .zip(&survivors)
        .zip(moved)
        .filter(|((source, target), _)| source != target)
    {
        let held = at(&mut record.root, &places[*target].path);
        if are_whole {
            *held = node
        } else {
            held.values[places[*target].value] = node.values[places[*source].value].clone()
        }
    }
    survivors
}

fn at<'n>(root: &'n mut Node, path: &[usize]) -> &'n mut Node {
    path.iter()
        .fold(root, |node, position| &mut node.children[*position])
}

/// The path of the first instance of `element` that suits.
fn home(node: &Node, element: Element, suits: &dyn Fn(&Node) -> bool) -> Option<Vec<usize>> {
    if node.element == element {
        return suits(node).then(Vec::new);
    }
    let mut children = node
        .children
        .iter()
        .enumerate()
        .filter(|(_, child)| element.is_within(child.element));
    children
        .find_map(|(position, child)| Some([vec![position], home(child, element, suits)?].concat()))
}

/// Puts a node in the first container with room for it, or else in a new one.
fn settle(root: &mut Node, node: Node) {
    let (element, container) = (node.element, node.element.parent().unwrap_or(Element::ROOT));
    let has_room = |other: &Node| {
        element.repeats()
            || other
                .children_of(element)
                .all(|held| held.values.is_empty())
    };
    match home(root, container, &has_room) {
        Some(path) => match at(root, &path).children.iter_mut().find(|held| {
            held.element == element && held.values.is_empty() && !node.values.is_empty()
        }) {
            Some(held) => held.values = node.values,
            None => at(root, &path).adopt(node),
        },
        None if container.lineage().any(Element::repeats) && container != Element::ROOT => {
            settle(root, Node::group(container, [node]))
        }
        None => root.reach(container).adopt(node),
    }
}

/// Removes a value or a group, and any container that is left with only a role, purpose or catalogue.
fn remove(node: &mut Node, path: &[usize], value: usize) {
    let Some((position, rest)) = path.split_first() else {
        if node.values.len() <= 1
            && (node.element.shape() != Shape::Timed || node.children.is_empty())
        {
            return *node = Node::new(node.element);
        }
        node.values.remove(value);
        node.extensions.retain(|extension| {
            extension.anchor == Anchor::Node || extension.anchor.parts().1 != value
        });
        for extension in &mut node.extensions {
            if let Anchor::Source(position) | Anchor::Value(position) = &mut extension.anchor {
                *position -= usize::from(*position > value);
            }
        }
        return;
    };
    let child = &mut node.children[*position];
    remove(child, rest, value);
    let is_labelled = matches!(
        child.element,
        Element::CONTRIBUTION | Element::RECORD_CONTRIBUTION | Element::CLASSIFICATION
    ) || child.element.is_identifier();
    let is_husk = is_labelled
        && child.extensions.is_empty()
        && child
            .children
            .iter()
            .all(|left| left.element == child.element.children()[0]);
    if child.is_empty() || is_husk {
        node.children.remove(*position);
    }
}

/// The old card with the new name, if that looks like a correction rather than another person.
fn renamed(old: &str, new: &str) -> Option<String> {
    let (was, is) = (Agent::read(old), Agent::read(new));
    let (old_name, new_name) = (words::fold(was.label()), words::fold(is.label()));
    let is_alike = strsim::normalized_damerau_levenshtein(&old_name, &new_name) >= 0.6
        || old_name
            .split(' ')
            .any(|word| word.len() > 2 && new_name.split(' ').any(|other| other == word));
    (is_alike && is.email.is_none() && vcard::is_card(old))
        .then(|| vcard::with_name(old, is.label()))
}

/// A class or relation keeps those of its parts that its new text leaves as they were.
fn merged(old: &Node, mut new: Node) -> Node {
    let shown = |node: &Node| crate::model::display::texts(node).into_iter().next();
    let last = new.children.len().saturating_sub(1);
    for (position, child) in new.children.iter_mut().enumerate() {
        let has_same_code = |kept: &&Node| {
            position < last
                || kept
                    .first_text(Element::TAXON_ID)
                    .filter(|_| kept.first_text(Element::TAXON_ENTRY).is_some())
                    == child.first_text(Element::TAXON_ID)
        };
        // A related resource shows more here than in its cell.
        let is_same = |kept: &&Node| {
            shown(kept)
                .zip(shown(child))
                .is_some_and(|(kept, new)| kept == new || kept.starts_with(&format!("{new}, ")))
        };
        if let Some(kept) = old
            .children_of(child.element)
            .filter(is_same)
            .find(has_same_code)
        {
            *child = kept.clone();
        }
    }
    new.extensions.clone_from(&old.extensions);
    new
}

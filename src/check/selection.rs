//! Rules about some instances of an element, such as "a contribution whose role is publisher".

use super::Obligation;
use super::datatype::Form;
use super::rule::Rules;
use crate::model::{Element, Node, Value};
use crate::text::words;
use crate::vocabulary::Shelf;

#[derive(Clone)]
pub(crate) struct Selection {
    pub(crate) name: String,
    /// As in "a publisher".
    pub(crate) label: String,
    pub(crate) element: Element,
    /// Each element, in or beside the instance, must have one of its texts.
    pub(crate) conditions: Vec<(Element, Vec<String>)>,
    pub(super) datatype: Option<Form>,
    pub(crate) obligation: Obligation,
    pub(crate) max: Option<usize>,

    /// For the elements within each instance.
    pub(crate) rules: Rules,
}

impl Selection {
    /// The smallest container of all that the selection looks at, which is where findings are reported.
    pub(crate) fn scope(&self) -> Element {
        let holds_all = |container: &Element| {
            self.conditions
                .iter()
                .all(|(element, _)| element.is_within(*container))
        };
        self.element
            .lineage()
            .take_while(|container| *container != Element::ROOT)
            .find(holds_all)
            .unwrap_or(self.element)
    }

    /// The texts of which an element must have one.
    pub(crate) fn wanted(&self, element: Element) -> &[String] {
        self.conditions
            .iter()
            .find(|(own, _)| *own == element)
            .map_or(&[], |(_, texts)| texts)
    }

    /// Gives `take` each selected instance, as the last of the nodes that lead to it.
    pub(super) fn each<'r>(
        &self,
        trail: &mut Vec<&'r Node>,
        shelf: &Shelf,
        take: &mut dyn FnMut(&mut Vec<&'r Node>),
    ) {
        let node = trail[trail.len() - 1];
        if node.element == self.element {
            if self.selects(trail, shelf) {
                take(trail);
            }
            return;
        }
        for child in node
            .children
            .iter()
            .filter(|child| self.element.is_within(child.element))
        {
            trail.push(child);
            self.each(trail, shelf, take);
            trail.pop();
        }
    }

    fn selects(&self, trail: &[&Node], shelf: &Shelf) -> bool {
        let has_form = |form: Form| {
            trail[trail.len() - 1]
                .values
                .iter()
                .any(|value| form.fault(&value.text).is_none())
        };
        self.datatype.is_none_or(has_form)
            && self.conditions.iter().all(|(element, texts)| {
                nearest(trail, *element).any(|value| {
                    texts
                        .iter()
                        .any(|text| is_same(*element, value, text, shelf))
                })
            })
    }
}

/// The values of `element` in the innermost node of `trail` that can hold it.
pub(super) fn nearest<'r>(
    trail: &[&'r Node],
    element: Element,
) -> impl Iterator<Item = &'r Value> + use<'r> {
    let container = trail
        .iter()
        .rev()
        .copied()
        .find(|node| element.is_within(node.element));
    container
        .into_iter()
        .flat_map(move |node| node.values_of(element))
}

/// A scheme may go by any of its vocabulary's names.
fn is_same(element: Element, value: &Value, wanted: &str, shelf: &Shelf) -> bool {
    let is_other_name = || {
        shelf
            .get(wanted)
            .is_some_and(|vocabulary| vocabulary.source(&value.text).is_some())
    };
    words::is_same(&value.text, wanted) || (element == Element::SCHEME && is_other_name())
}

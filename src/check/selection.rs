//! Rules about some instances of an element, such as "a contribution whose role is publisher".

use super::Obligation;
use super::datatype::Form;
use super::pass::Trail;
use super::rule::Rules;
use crate::model::Element;
use crate::text::words;
use crate::vocabulary::Shelf;

/// The instances of an element that meet some conditions, and what a profile asks of them.
#[derive(Clone)]
pub(crate) struct Selection {
    pub(crate) name: String,
    /// What a message calls it, as in "a publisher".
    pub(crate) label: String,
    pub(crate) element: Element,
    /// Each element, in or beside the instance, must have one of its texts.
    pub(crate) conditions: Vec<(Element, Vec<String>)>,
    pub(super) datatype: Option<Form>,
    pub(crate) obligation: Obligation,
    pub(crate) max: Option<usize>,
    /// The rules for the elements within each instance.
    pub(crate) rules: Rules,
}

impl Selection {
    /// The smallest container of all that the selection looks at. Its findings are reported there.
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

    /// Whether it selects the instance that `trail` leads to.
    pub(super) fn selects(&self, trail: &Trail, shelf: &Shelf) -> bool {
        let values = &trail.node().values;
        if let Some(form) = self.datatype
            && !values.iter().any(|value| form.fits(&value.text))
        {
            return false;
        }

        self.conditions.iter().all(|(element, wanted)| {
            let mut held = trail.nearest(*element);
            held.any(|value| is_wanted(*element, &value.text, wanted, shelf))
        })
    }
}

/// A scheme may go by any of its vocabulary's names.
fn is_wanted(element: Element, text: &str, wanted: &[String], shelf: &Shelf) -> bool {
    let is_other_name = |name: &str| {
        element == Element::SCHEME
            && shelf
                .get(name)
                .is_some_and(|vocabulary| vocabulary.source(text).is_some())
    };

    wanted
        .iter()
        .any(|name| words::is_same(text, name) || is_other_name(name))
}

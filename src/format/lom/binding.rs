//! What the IMS bindings can hold, from `crosswalks/ims.toml`.

use std::sync::LazyLock;

use serde::Deserialize;

use crate::format::crosswalk::Mapping;
use crate::model::{Binding, Element, Shape};

/// Where one IMS binding differs from IEEE's. The file explains each list.
#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub(super) struct Ims {
    pub(super) namespace: String,
    pub(super) first: Vec<Element>,
    pub(super) single: Vec<Element>,
    pub(super) one_string: Vec<Element>,
    pub(super) absent: Vec<Element>,
    pub(super) required: Vec<Element>,
    pub(super) as_string: Vec<Element>,
    pub(super) as_text: Vec<Element>,
    pub(super) capitalised: Vec<Element>,
}

/// The whole of `crosswalks/ims.toml`.
#[derive(Deserialize)]
struct Bindings {
    ims11: Ims,
    ims12: Ims,
}

static BINDINGS: LazyLock<Bindings> = LazyLock::new(|| {
    let text = include_str!("../../../vocabularies/crosswalks/ims.toml");
    toml::from_str(text).expect("the file is well formed")
});

impl Ims {
    pub(super) fn of(binding: Binding) -> Option<&'static Self> {
        match binding {
            Binding::Ieee => None,
            Binding::Ims12 => Some(&BINDINGS.ims12),
            Binding::Ims11 => Some(&BINDINGS.ims11),
        }
    }
}

/// Whether `binding` is one of IMS's, and has `element` in one of its lists.
pub(super) fn is_listed(binding: Binding, element: Element, list: fn(&Ims) -> &[Element]) -> bool {
    Ims::of(binding).is_some_and(|ims| list(ims).contains(&element))
}

/// Where a binding puts each element that holds values, for people.
pub(crate) fn mapping(binding: Binding) -> Vec<Mapping> {
    let is_absent = |element: Element| {
        element
            .lineage()
            .any(|step| is_listed(binding, step, |ims| &ims.absent))
    };

    Element::all()
        .filter(|element| element.shape() != Shape::Group && !is_absent(*element))
        .map(|element| Mapping {
            element,
            target: path(element, binding),
            note: restrictions(element, binding).join("; "),
        })
        .collect()
}

fn path(element: Element, binding: Binding) -> String {
    let mut steps: Vec<&str> = element
        .lineage()
        .filter(|step| *step != Element::ROOT)
        .filter_map(|step| step.spelling(binding))
        .collect();

    steps.reverse();
    steps.join("/")
}

fn restrictions(element: Element, binding: Binding) -> Vec<&'static str> {
    let is_ims_attribute = element.is_attribute() && binding != Binding::Ieee;
    let has_one_language = element
        .lineage()
        .any(|step| is_listed(binding, step, |ims| &ims.one_string));

    let mut notes = Vec::new();
    if element.is_own() && !is_ims_attribute {
        notes.push("an extension in lomcat's namespace");
    }
    if is_listed(binding, element, |ims| &ims.single) {
        notes.push("the first only");
    }
    if has_one_language {
        notes.push("one language only");
    }
    if binding == Binding::Ims11 && element.shape() == Shape::Term {
        notes.push("without its source");
    }
    notes
}

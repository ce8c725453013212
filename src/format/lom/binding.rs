//! What the IMS bindings can hold, from `crosswalks/ims.toml`.

use std::sync::LazyLock;

use serde::Deserialize;

use crate::format::crosswalk::Mapping;
use crate::model::{Binding, Element, Shape};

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

impl Ims {
    pub(super) fn of(binding: Binding) -> Option<&'static Self> {
        #[derive(Deserialize)]
        struct File {
            ims11: Ims,
            ims12: Ims,
        }
        static FILE: LazyLock<File> = LazyLock::new(|| {
            toml::from_str(include_str!("../../../vocabularies/crosswalks/ims.toml"))
                .expect("the file is well formed")
        });
        match binding {
            Binding::Ieee => None,
            Binding::Ims12 => Some(&FILE.ims12),
            Binding::Ims11 => Some(&FILE.ims11),
        }
    }
}

pub(crate) fn mapping(binding: Binding) -> Vec<Mapping> {
    let is_among = |element: Element, list: fn(&Ims) -> &Vec<Element>| {
        Ims::of(binding).is_some_and(|ims| element.lineage().any(|step| list(ims).contains(&step)))
    };
    let elements = Element::all().filter(|element| {
        element.shape() != Shape::Group && !is_among(*element, |ims| &ims.absent)
    });
    let rows = elements.map(|element| {
        let mut steps: Vec<&str> = element
            .lineage()
            .filter(|step| *step != Element::ROOT)
            .filter_map(|step| step.spelling(binding))
            .collect();
        steps.reverse();
        let notes = [
            (
                element.is_own() && !(element.is_attribute() && binding != Binding::Ieee),
                "an extension in lomcat's namespace",
            ),
            (
                Ims::of(binding).is_some_and(|ims| ims.single.contains(&element)),
                "the first only",
            ),
            (
                is_among(element, |ims| &ims.one_string),
                "one language only",
            ),
            (
                binding == Binding::Ims11 && element.shape() == Shape::Term,
                "without its source",
            ),
        ];
        let notes: Vec<&str> = notes
            .into_iter()
            .filter(|(is_so, _)| *is_so)
            .map(|(_, note)| note)
            .collect();
        Mapping {
            element,
            target: steps.join("/"),
            note: notes.join("; "),
        }
    });
    rows.collect()
}

//! The parts of a record in everyday words, from `vocabularies/topics.tsv`.

use std::sync::LazyLock;

use crate::model::{Element, Field};
use crate::text::{phrase, words};

const TABLE: &str = include_str!("../../vocabularies/topics.tsv");

/// Something that a record says, as its reader would name it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Topic {
    pub(super) weight: Weight,
    /// As in "the age range".
    pub(super) name: &'static str,
}

/// How much a topic matters to someone who looks for a resource. The weightiest sorts first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Weight {
    Content,
    Detail,
    Bookkeeping,
}

/// The topic of each part that has a row.
static ROWS: LazyLock<foldhash::HashMap<&str, Topic>> = LazyLock::new(|| {
    let lines = TABLE.lines().filter(|line| !line.starts_with('#'));
    lines
        .map(|line| read_row(line).expect("the table of topics is well formed"))
        .collect()
});

/// The topic of each element, the root included.
static OF_ELEMENTS: LazyLock<foldhash::HashMap<Element, Topic>> = LazyLock::new(|| {
    let with_topic = |element: Element| {
        let nearest = element.lineage().find_map(|step| ROWS.get(step.number()));
        (element, *nearest.unwrap_or(&ROWS["0"]))
    };
    Element::all()
        .chain([Element::ROOT])
        .map(with_topic)
        .collect()
});

impl Topic {
    pub(super) fn of(element: Element) -> Self {
        OF_ELEMENTS[&element]
    }

    pub(super) fn of_extensions() -> Self {
        ROWS["extension"]
    }

    /// The topic of the classes that have a purpose.
    pub(super) fn of_classes(purpose: &str) -> Self {
        let known = ROWS.get(words::fold(purpose).as_str());
        *known.unwrap_or(&ROWS["other purpose"])
    }

    /// Only a field's name can tell an author from a publisher.
    pub(super) fn name_of(field: Field) -> String {
        match field.selector {
            Some(selector) if selector.by == Element::PURPOSE => {
                Self::of_classes(selector.term).name.to_owned()
            }
            Some(selector) => format!("the {}", selector.term),
            None => Self::of(field.element).name.to_owned(),
        }
    }

    /// The name as it heads a row: "Age range".
    pub(super) fn label(self) -> String {
        phrase::capitalised(self.name.trim_start_matches("the "))
    }
}

fn read_row(line: &'static str) -> Option<(&'static str, Topic)> {
    let (part, rest) = line.split_once('\t')?;
    let (weight, name) = rest.split_once('\t')?;
    let weight = match weight {
        "content" => Weight::Content,
        "detail" => Weight::Detail,
        "bookkeeping" => Weight::Bookkeeping,
        _ => return None,
    };

    Some((part, Topic { weight, name }))
}

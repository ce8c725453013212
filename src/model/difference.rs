//! How two versions of a record differ, field by field.

use std::collections::BTreeMap;

use super::{Element, Extension, Record, Shape, Value, display};

/// How one field differs between two versions of a record.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Difference {
    /// The name of the field.
    pub field: String,
    /// Its values before, as text.
    pub old: Vec<String>,
    /// Its values after.
    pub new: Vec<String>,
}

impl Difference {
    /// The old values that are not among the new.
    pub fn removed(&self) -> Vec<&str> {
        without(&self.old, &self.new)
    }

    /// The new values that are not among the old.
    pub fn added(&self) -> Vec<&str> {
        without(&self.new, &self.old)
    }
}

/// A text that stands twice in `texts` and once in `others` is left once.
fn without<'a>(texts: &'a [String], others: &[String]) -> Vec<&'a str> {
    let mut unmatched: BTreeMap<&str, usize> = BTreeMap::new();
    for other in others {
        *unmatched.entry(other).or_default() += 1;
    }

    let mut left = Vec::new();
    for text in texts {
        match unmatched.get_mut(text.as_str()) {
            Some(count) if *count > 0 => *count -= 1,
            _ => left.push(text.as_str()),
        }
    }
    left
}

/// Gives an extension's name and readable text.
type Describe = fn(&Extension) -> (String, String);

pub(crate) fn between(old: &Record, new: &Record, describe: Describe) -> Vec<Difference> {
    let elements = Element::all().filter(|element| element.shape() != Shape::Group);
    let mut differences: Vec<Difference> = elements
        .filter_map(|element| in_element(element, old, new))
        .collect();
    let mut by_name: BTreeMap<String, [Vec<String>; 2]> = BTreeMap::new();
    for (side, record) in [old, new].into_iter().enumerate() {
        record.root.walk(&mut |node| {
            node.extensions
                .iter()
                .map(describe)
                .for_each(|(name, text)| by_name.entry(name).or_default()[side].push(text));
        });
    }
    let changed = by_name.into_iter().filter(|(_, [old, new])| old != new);
    differences.extend(changed.map(|(field, [old, new])| Difference { field, old, new }));
    differences
}

fn in_element(element: Element, old: &Record, new: &Record) -> Option<Difference> {
    let values = [old, new].map(|record| record.root.values_of(element).collect::<Vec<_>>());
    if values[0] == values[1] {
        return None;
    }
    let shown = |show: fn(Element, &Value) -> String| {
        values.each_ref().map(|values| {
            values
                .iter()
                .map(|value| show(element, value))
                .collect::<Vec<_>>()
        })
    };
    // What changed may be something that is not usually shown, such as a language.
    let [old, new] = Some(shown(display::text))
        .filter(|[old, new]| old != new)
        .unwrap_or_else(|| shown(in_full));
    Some(Difference {
        field: element.name().to_owned(),
        old,
        new,
    })
}

fn in_full(_: Element, value: &Value) -> String {
    value
        .qualifier
        .as_ref()
        .map_or(value.text.clone(), |qualifier| {
            format!("{} [{qualifier}]", value.text)
        })
}

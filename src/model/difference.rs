//! How two versions of a record differ, field by field.

use std::collections::BTreeMap;

use super::{Element, Extension, Record, Shape, Value, display};

pub(crate) struct Difference {
    pub(crate) field: String,
    pub(crate) old: Vec<String>,
    pub(crate) new: Vec<String>,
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

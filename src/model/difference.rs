//! How two versions of a record differ, field by field.

use super::{Element, Record, Shape, Value, display};

pub(crate) struct Difference {
    pub(crate) field: &'static str,
    pub(crate) old: Vec<String>,
    pub(crate) new: Vec<String>,
}

pub(crate) fn between(old: &Record, new: &Record) -> Vec<Difference> {
    let elements = Element::all().filter(|element| element.shape() != Shape::Group);
    let mut differences: Vec<Difference> = elements.filter_map(|element| in_element(element, old, new)).collect();
    let (old_extensions, new_extensions) = (extensions(old), extensions(new));
    if old_extensions != new_extensions {
        differences.push(Difference { field: "extensions", old: old_extensions, new: new_extensions });
    }
    differences
}

fn in_element(element: Element, old: &Record, new: &Record) -> Option<Difference> {
    let values = [old, new].map(|record| record.root.values_of(element).collect::<Vec<_>>());
    if values[0] == values[1] {
        return None;
    }
    let shown = |show: fn(Element, &Value) -> String| {
        values.each_ref().map(|values| values.iter().map(|value| show(element, value)).collect::<Vec<_>>())
    };
    // What changed may be something that is not usually shown, such as a language.
    let [old, new] = Some(shown(display::text)).filter(|[old, new]| old != new).unwrap_or_else(|| shown(in_full));
    Some(Difference { field: element.name(), old, new })
}

fn in_full(_: Element, value: &Value) -> String {
    value.qualifier.as_ref().map_or(value.text.clone(), |qualifier| format!("{} [{qualifier}]", value.text))
}

fn extensions(record: &Record) -> Vec<String> {
    let mut contents = Vec::new();
    record.root.walk(&mut |node| contents.extend(node.extensions.iter().map(|extension| extension.content.clone())));
    contents
}

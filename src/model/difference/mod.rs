//! How two versions of a record differ, field by field. Whatever one has and the other lacks is
//! named in some difference.

mod cards;

use std::collections::{BTreeMap, BTreeSet};

use foldhash::HashSet;

use super::{Element, Extension, Node, Record, Shape, Value, display};

pub(crate) use cards::{card_details, card_in_full};

/// The source of LOM's own terms, which goes without saying.
const LOM_SOURCE: &str = "LOMv1.0";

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
    /// What stays with a value that changes, such as the e-mail address of a corrected name.
    pub kept: Vec<String>,
}

/// Gives an extension's name and readable text.
type Describe = fn(&Extension) -> (String, String);

impl Difference {
    fn of(field: impl Into<String>, old: Vec<String>, new: Vec<String>) -> Self {
        Self {
            field: field.into(),
            old,
            new,
            kept: Vec::new(),
        }
    }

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

pub(crate) fn between(old: &Record, new: &Record, describe: Describe) -> Vec<Difference> {
    let mut differences = Vec::new();
    for category in Element::ROOT.children() {
        compare(*category, &old.root, &new.root, &mut differences);
    }

    differences.extend(in_extensions(&old.root, &new.root, describe));
    differences
}

/// Adds the differences in an element and in all below it. `old` and `new` are the roots.
fn compare(element: Element, old: &Node, new: &Node, differences: &mut Vec<Difference>) {
    let old_nodes = old.find(element);
    let new_nodes = new.find(element);
    if old_nodes == new_nodes {
        return;
    }

    let known = differences.len();
    in_values(element, &old_nodes, &new_nodes, differences);
    for child in element.children() {
        compare(*child, old, new, differences);
    }
    if matches!(
        element,
        Element::CONTRIBUTION | Element::RECORD_CONTRIBUTION
    ) {
        differences.extend(cards::changed_roles(element, &old_nodes, &new_nodes));
    }

    // The same values may have been grouped in another way, as when a date changes hands.
    if differences.len() == known {
        let old = summaries(&old_nodes);
        let new = summaries(&new_nodes);
        if old != new {
            differences.push(Difference::of(element.name(), old, new));
        }
    }
}

fn summaries(nodes: &[&Node]) -> Vec<String> {
    let summaries = nodes.iter().map(|node| display::texts(node).join(" / "));
    summaries.filter(|summary| !summary.is_empty()).collect()
}

fn in_values(element: Element, old: &[&Node], new: &[&Node], differences: &mut Vec<Difference>) {
    let old_values = values(old);
    let new_values = values(new);
    if old_values == new_values {
        return;
    }

    if element.shape() == Shape::Entity {
        differences.extend(cards::between(element, &old_values, &new_values));
    } else {
        differences.push(Difference::of(
            element.name(),
            shown(old, &old_values, &new_values),
            shown(new, &new_values, &old_values),
        ));
    }
}

fn values<'r>(nodes: &[&'r Node]) -> Vec<&'r Value> {
    nodes.iter().flat_map(|node| &node.values).collect()
}

/// The values of one side. Each has its language or source, if that is part of what changes.
fn shown(nodes: &[&Node], own: &[&Value], others: &[&Value]) -> Vec<String> {
    let own_qualifiers = qualifier_counts(own);
    let other_qualifiers = qualifier_counts(others);
    let other_values: HashSet<&Value> = others.iter().copied().collect();
    let other_texts: HashSet<&str> = others.iter().map(|value| value.text.as_str()).collect();
    let have_same_texts = own
        .iter()
        .map(|value| &value.text)
        .eq(others.iter().map(|value| &value.text));

    let mut texts = Vec::new();
    for node in nodes {
        for (position, value) in node.values.iter().enumerate() {
            let qualifier = value.qualifier.as_deref();
            let comes_or_goes = own_qualifiers.get(&qualifier) != other_qualifiers.get(&qualifier);
            let is_telling = other_texts.contains(value.text.as_str())
                || (qualifier != Some(LOM_SOURCE) && (comes_or_goes || position > 0));

            let is_changed = !other_values.contains(value);
            if (is_changed && is_telling) || have_same_texts || value.text.is_empty() {
                texts.push(with_qualifier(value));
            } else {
                texts.push(value.text.clone());
            }
        }
    }
    texts
}

fn qualifier_counts<'v>(values: &[&'v Value]) -> BTreeMap<Option<&'v str>, usize> {
    let mut counts = BTreeMap::new();
    for value in values {
        *counts.entry(value.qualifier.as_deref()).or_default() += 1;
    }
    counts
}

/// A value with its language or source, as in `Lave [fr]`.
pub(crate) fn with_qualifier(value: &Value) -> String {
    match &value.qualifier {
        Some(qualifier) if value.text.is_empty() => format!("[{qualifier}]"),
        Some(qualifier) => format!("{} [{qualifier}]", value.text),
        None => value.text.clone(),
    }
}

/// An extension with its readable text.
struct Described<'r> {
    extension: &'r Extension,
    text: String,
}

fn in_extensions(old: &Node, new: &Node, describe: Describe) -> Vec<Difference> {
    let old = extensions(old);
    let new = extensions(new);
    if old == new {
        return Vec::new();
    }

    let old = by_name(&old, describe);
    let new = by_name(&new, describe);
    let names: BTreeSet<&String> = old.keys().chain(new.keys()).collect();

    let mut differences = Vec::new();
    for name in names {
        let sides = |show: fn(&Described) -> String| {
            let [old, new] = [&old, &new].map(|side| {
                let described = side.get(name).into_iter().flatten();
                described.map(show).collect()
            });
            Difference::of(name, old, new)
        };

        // A change to the markup alone does not show in the readable text.
        let readable = sides(|described| described.text.clone());
        let whole = sides(|described| described.extension.content.clone());
        if readable.old != readable.new {
            differences.push(readable);
        } else if whole.old != whole.new {
            differences.push(whole);
        }
    }
    differences
}

fn extensions(root: &Node) -> Vec<&Extension> {
    let mut extensions = Vec::new();
    root.walk(&mut |node| extensions.extend(&node.extensions));
    extensions
}

fn by_name<'r>(
    extensions: &[&'r Extension],
    describe: Describe,
) -> BTreeMap<String, Vec<Described<'r>>> {
    let mut by_name: BTreeMap<String, Vec<Described>> = BTreeMap::new();
    for extension in extensions {
        let (name, text) = describe(extension);
        let described = Described { extension, text };
        by_name.entry(name).or_default().push(described);
    }
    by_name
}

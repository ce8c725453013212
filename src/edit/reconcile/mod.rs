//! The three-way merge of a record, field by field.
//!
//! A reviewed row, an edited form and a source that is imported again each give a record
//! (theirs) that comes from an earlier one (the base), while the catalogue's (ours) may have moved
//! on. The merge works on whole trees, so it also carries what no column shows.

mod line_up;
mod sides;

use super::cell;
use crate::model::{
    Anchor, Element, Extension, ExtensionKind, Field, Node, Record, RecordId, Shape, Value, display,
};
use crate::own_extension;
use crate::text::{phrase, words};
use line_up::{Versions, line_up, translation};
use sides::{Sides, merge_by_key};

/// Whose version a field gets when both sides have changed it differently.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Prefer {
    /// The catalogue's.
    Ours,
    /// The incoming one.
    Theirs,
}

/// A record with the changes of both sides.
pub(crate) struct Reconciled {
    pub(crate) record: Record,
    pub(crate) conflicts: Vec<FieldConflict>,
}

/// A field that both sides have changed differently, with its three versions as text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct FieldConflict {
    pub(crate) field: String,
    pub(crate) base: Vec<String>,
    pub(crate) theirs: Vec<String>,
    pub(crate) ours: Vec<String>,
}

/// A merge that is under way.
struct Merge {
    prefer: Prefer,
    conflicts: Vec<FieldConflict>,
}

/// What tells one extension of a node from another.
#[derive(PartialEq)]
struct ExtensionKey<'r> {
    kind: ExtensionKind,
    namespace: &'r str,
    name: String,
}

/// Gives `ours` every change that leads from `base` to `theirs`.
pub(crate) fn reconcile(
    base: &Record,
    theirs: &Record,
    ours: &Record,
    prefer: Prefer,
) -> Reconciled {
    let mut merge = Merge {
        prefer,
        conflicts: Vec::new(),
    };
    let roots = Sides { base, theirs, ours }.map(|record| &record.root);
    let root = merge.node(roots, None);

    Reconciled {
        record: Record { root },
        conflicts: merge.conflicts,
    }
}

impl FieldConflict {
    /// The conflict as a sentence, for when the catalogue's version was preferred.
    pub(crate) fn describe(&self, id: RecordId) -> String {
        let field = &self.field;
        if self.theirs == self.ours {
            return format!(
                "{field} of record {id} has changed both here and in the catalogue, with \
                 different details, and was left alone"
            );
        }

        let [base, theirs, ours] =
            [&self.base, &self.theirs, &self.ours].map(|texts| phrase::quoted(&cell::join(texts)));
        format!(
            "{field} of record {id} was changed from {base} to {theirs} here, but to {ours} in \
             the catalogue, and was left alone"
        )
    }
}

impl Merge {
    /// `label` is the role or purpose of the container that the node is, or is in.
    fn node(&mut self, sides: Sides<&Node>, label: Option<&str>) -> Node {
        if let Some(node) = sides.settled() {
            return (*node).clone();
        }

        let element = sides.ours.element;
        let mut merged = Node::new(element);
        merged.values = self.values(sides);
        for child in element.children() {
            let instances = sides.map(|node| node.children_of(*child).collect());
            merged.children.extend(self.field(*child, instances, label));
        }
        merged.extensions = self.extensions(sides);
        merged
    }

    /// Contributions of different roles are different fields, as are classes of different purposes.
    fn field(
        &mut self,
        element: Element,
        sides: Sides<Vec<&Node>>,
        label: Option<&str>,
    ) -> Vec<Node> {
        if let Some(nodes) = sides.settled() {
            return cloned(nodes);
        }
        let Some(label_element) = label_element(element) else {
            return self.instances(element, sides, label);
        };

        let labelled = sides.map(|nodes| {
            let label_of = |node: &Node| node.first_text(label_element).map(words::fold);
            nodes
                .into_iter()
                .map(|node| (label_of(node), node))
                .collect()
        });
        merge_by_key(&labelled, |label, sides| {
            self.instances(element, sides, label.as_deref())
        })
    }

    fn instances(
        &mut self,
        element: Element,
        sides: Sides<Vec<&Node>>,
        label: Option<&str>,
    ) -> Vec<Node> {
        let is_divisible = sides
            .all()
            .into_iter()
            .flatten()
            .all(|node| has_several_fields(node));
        if sides.settled().is_none()
            && is_divisible
            && let Some(instances) = line_up(&sides)
        {
            let merged = instances
                .into_iter()
                .map(|versions| self.instance(element, versions, label));
            return merged.filter(|node| !node.is_empty()).collect();
        }

        self.whole(field_name(element, label), sides, |node| {
            display::texts(node).join(" / ")
        })
    }

    fn instance(&mut self, element: Element, versions: Versions, label: Option<&str>) -> Node {
        let empty = Node::new(element);
        let mut merged = self.node(versions.map(|node| node.unwrap_or(&empty)), label);

        // A role or purpose goes or stays with whatever else is left of its container.
        if let Some(label_element) = label_element(element)
            && !merged.is_empty()
            && merged.children_of(label_element).next().is_none()
            && let Some(survivor) = versions.ours.xor(versions.theirs)
        {
            for label in survivor.children_of(label_element) {
                merged.adopt(label.clone());
            }
        }
        merged
    }

    /// Each translation is a field of its own.
    fn values(&mut self, sides: Sides<&Node>) -> Vec<Value> {
        let element = sides.ours.element;
        let by_language = sides.map(|node| {
            let values = node.values.iter().enumerate();
            values
                .map(|(position, value)| (translation(node, position), value))
                .collect()
        });

        merge_by_key(&by_language, |language, sides| {
            let field = match language {
                Some(language) => format!("{}[{language}]", element.name()),
                None => element.name().to_owned(),
            };
            self.whole(field, sides, |value| display::text(element, value))
        })
    }

    fn extensions(&mut self, sides: Sides<&Node>) -> Vec<Extension> {
        if let Some(extensions) = sides.map(|node| &node.extensions).settled() {
            return extensions.to_vec();
        }

        let by_name = sides.map(|node| {
            let keyed = node.extensions.iter().map(|extension| {
                let key = ExtensionKey {
                    kind: extension.kind,
                    namespace: &extension.namespace,
                    name: own_extension::field_name(extension),
                };
                (key, extension)
            });
            keyed.collect()
        });
        let mut merged = merge_by_key(&by_name, |key, sides| {
            self.whole(key.name.clone(), sides, |extension| {
                own_extension::describe(extension).1
            })
        });
        merged.sort_by_key(|extension| extension.kind);
        merged
    }

    /// Takes one side's version of a field, and notes the conflict if there is one.
    fn whole<T: Clone + PartialEq>(
        &mut self,
        field: String,
        sides: Sides<Vec<&T>>,
        show: impl Fn(&T) -> String,
    ) -> Vec<T> {
        if let Some(items) = sides.settled() {
            return cloned(items);
        }

        let Sides { base, theirs, ours } = sides
            .as_ref()
            .map(|items| items.iter().map(|item| show(item)).collect());
        self.conflicts.push(FieldConflict {
            field,
            base,
            theirs,
            ours,
        });

        match self.prefer {
            Prefer::Ours => cloned(&sides.ours),
            Prefer::Theirs => cloned(&sides.theirs),
        }
    }
}

/// A card, an identifier, a class or a relation is one value, whose parts must not be mixed with
/// another's. So is a node with an attribute that belongs to the position of a value.
fn has_several_fields(node: &Node) -> bool {
    let element = node.element;
    let is_divisible = match element.shape() {
        Shape::Group => {
            !element.is_identifier() && !matches!(element, Element::TAXON_PATH | Element::RELATION)
        }
        Shape::Strings | Shape::Timed => true,
        Shape::Plain | Shape::Entity | Shape::Term => false,
    };

    let mut extensions = node.extensions.iter();
    is_divisible && extensions.all(|extension| extension.anchor == Anchor::Node)
}

fn label_element(container: Element) -> Option<Element> {
    match container {
        Element::CONTRIBUTION | Element::RECORD_CONTRIBUTION | Element::CLASSIFICATION => {
            container.children().first().copied()
        }
        _ => None,
    }
}

fn field_name(element: Element, label: Option<&str>) -> String {
    let field = Field::selected_by(element, label);
    if field.element == Element::TAXON_PATH {
        return Element::CLASSIFICATION.name().to_owned();
    }
    field.name().to_owned()
}

fn cloned<T: Clone>(items: &[&T]) -> Vec<T> {
    items.iter().copied().cloned().collect()
}

#[cfg(test)]
mod tests;

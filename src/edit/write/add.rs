//! Adding a text after those that a column has.

use super::tree;
use crate::edit::Column;
use crate::edit::compose::{self, leaf};
use crate::edit::typed::Typing;
use crate::model::{Element, Node, Record};
use crate::own_extension::OwnExtension;

impl Column {
    /// Adds a text after those that the column has.
    pub(crate) fn add(&self, record: &mut Record, text: &str, typing: &mut Typing) {
        if let Self::Extra(header) = self {
            let extension = OwnExtension::Column.extension(header, text);
            record.root.extensions.push(extension);
            return;
        }

        let (node, role_or_purpose) = self.read(text, typing);
        self.add_node(&mut record.root, node, role_or_purpose.as_deref());
    }

    pub(super) fn add_node(&self, root: &mut Node, node: Node, role_or_purpose: Option<&str>) {
        if node.is_empty() {
            return;
        }
        match (node.element, self.language()) {
            (_, Some(language)) => add_translation(root, node, language),
            (Element::CONTRIBUTOR, _) => add_person(root, node, role_or_purpose),
            (Element::TAXON_PATH, _) => add_class(root, node, role_or_purpose),
            _ => tree::insert(root, with_catalogue(node)),
        }
    }
}

/// The whole identifier, if the node is the entry of one. Any other node is left as it is.
pub(super) fn with_catalogue(node: Node) -> Node {
    match (node.element.entry_of(), node.values.first()) {
        (Some(identifier), Some(entry)) => compose::identifier(identifier, None, &entry.text),
        _ => node,
    }
}

/// A translation joins the first instance that lacks its language.
fn add_translation(root: &mut Node, node: Node, language: &str) {
    let lacks_language = |other: &Node| {
        let mut values = other.values.iter();
        values.all(|value| value.qualifier.as_deref() != Some(language))
    };

    match tree::find_container(root, node.element, &lacks_language) {
        Some(original) if !original.values.is_empty() => original.values.extend(node.values),
        _ => tree::insert(root, node),
    }
}

/// The first person in a role joins a date that has no one, so that neither stays incomplete.
fn add_person(root: &mut Node, person: Node, role: Option<&str>) {
    let is_new_role = role.is_some_and(|role| {
        let mut roles = root.values_of(Element::ROLE);
        roles.all(|held| held.text != role)
    });
    let has_only_date = |contribution: &Node| {
        let mut parts = contribution.children.iter();
        contribution.has_value() && parts.all(|part| part.element == Element::DATE)
    };

    if is_new_role
        && let Some(contribution) =
            tree::find_container(root, Element::CONTRIBUTION, &has_only_date)
    {
        contribution.adopt(leaf(Element::ROLE, role.unwrap_or(""), None));
        contribution.adopt(person);
        return;
    }
    compose::contribution(root, role).adopt(person);
}

fn add_class(root: &mut Node, path: Node, purpose: Option<&str>) {
    let has_purpose = |other: &&mut Node| {
        other.element == Element::CLASSIFICATION && other.first_text(Element::PURPOSE) == purpose
    };

    match root.children.iter_mut().rfind(has_purpose) {
        Some(classification) => classification.adopt(path),
        None => {
            let purpose = leaf(Element::PURPOSE, purpose.unwrap_or(""), None);
            root.adopt(Node::group(Element::CLASSIFICATION, [purpose, path]));
        }
    }
}

//! A relation, written `is part of: ADDRESS`, or with the other resource's description if that
//! has no identifier.

use super::{after_term, respell};
use crate::edit::compose::{self, leaf};
use crate::model::{Element, Node, identity};
use crate::vocabulary::Vocabulary;

const ENTRY: Element = Element::numbered("7.2.1.2");

/// The text is empty if the relation names no other resource.
pub(in crate::edit) fn text(relation: &Node) -> String {
    let entry = relation.first_text(ENTRY);
    let Some(other) = entry.or_else(|| relation.first_text(Element::RELATED_DESCRIPTION)) else {
        return String::new();
    };
    let Some(kind) = relation.first_text(Element::RELATION_KIND) else {
        return other.to_owned();
    };

    let term = Vocabulary::of(Element::RELATION_KIND).and_then(|list| list.term(kind));
    format!("{}: {other}", term.map_or(kind, |term| term.label()))
}

pub(in crate::edit) fn read(text: &str) -> Node {
    let (kind, other) = after_term(Element::RELATION_KIND, text);
    let part = if identity::is_uri(other) || !other.contains(' ') {
        compose::identifier(Element::RELATED_IDENTIFIER, None, other)
    } else {
        leaf(Element::RELATED_DESCRIPTION, other, None)
    };

    let kind = leaf(Element::RELATION_KIND, &kind.unwrap_or_default(), None);
    let related = Node::group(Element::RELATED, [part]);
    Node::group(Element::RELATION, [kind, related])
}

/// The other resource, as the text names it.
pub(in crate::edit) fn target(text: &str) -> &str {
    after_term(Element::RELATION_KIND, text).1
}

/// Makes a relation read as `new_text`, and keeps all that its text does not show.
pub(in crate::edit) fn correct(relation: &mut Node, new_text: &str) {
    // A kind that is not LOM's is known only by being the one that is there.
    let own_kind = relation.first_text(Element::RELATION_KIND);
    let after_own_kind = own_kind.and_then(|kind| new_text.strip_prefix(&format!("{kind}: ")));
    let (kind, other) = match after_own_kind {
        Some(other) => (None, other),
        None => after_term(Element::RELATION_KIND, new_text),
    };

    let old_kind = after_term(Element::RELATION_KIND, &text(relation)).0;
    if after_own_kind.is_none() && (kind.is_none() || kind != old_kind) {
        let children = &mut relation.children;
        children.retain(|child| child.element != Element::RELATION_KIND);
        relation.adopt(leaf(
            Element::RELATION_KIND,
            &kind.unwrap_or_default(),
            None,
        ));
    }

    let is_respelt = !other.is_empty()
        && (respell(relation, ENTRY, other)
            || respell(relation, Element::RELATED_DESCRIPTION, other));
    if !is_respelt {
        *relation = read(new_text);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_kind_is_read_in_any_spelling() {
        let relation = read("IsPartOf:https://example.org/a");

        assert_eq!(text(&relation), "is part of: https://example.org/a");
    }
}

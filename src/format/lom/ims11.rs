//! IMS 1.1 counts its scales from 0, where LOM has words or counts from 1.

use crate::model::{Binding, Element, Node, Note, NoteKind};
use crate::vocabulary::Vocabulary;

/// What a record's spellings say about its binding. A number changes meaning only if they all agree.
#[derive(Default)]
pub(super) struct Evidence {
    is_for: bool,
    is_against: bool,
}

impl Evidence {
    pub(super) fn weigh(&mut self, element: Element, name: &str) {
        let is_spelt =
            |binding: Binding| element.spelling(binding).is_some_and(|known| known.eq_ignore_ascii_case(name));
        let (is_old, is_later) = (is_spelt(Binding::Ims11), is_spelt(Binding::Ims12) || is_spelt(Binding::Ieee));
        // Old records are often given the later root, and 1.2 has centity elsewhere.
        self.is_for |= is_old && !is_later && !name.eq_ignore_ascii_case("centity");
        self.is_against |= is_later && !is_old && element != Element::ROOT;
    }

    pub(super) fn weigh_carrier(&mut self, name: &str) {
        self.is_against |= name == "string" || name == "value";
    }

    pub(super) fn is_ims11(&self) -> bool {
        self.is_for && !self.is_against
    }
}

pub(super) fn convert_scales(node: &mut Node, notes: &mut Vec<Note>) {
    node.children.iter_mut().for_each(|child| convert_scales(child, notes));
    let Some(scale) = Vocabulary::of(node.element).filter(|vocabulary| vocabulary.about.is_ordered) else { return };
    for value in node.values.iter_mut().filter(|value| value.qualifier.is_none()) {
        if let Some(term) = value.text.parse().ok().and_then(|step: usize| scale.terms().get(step)) {
            let message = format!("IMS 1.1 counts from 0; in LOM this is \"{}\"", term.code);
            let original = std::mem::replace(&mut value.text, term.code.clone());
            notes.push(Note::new(NoteKind::Repaired, node.element, original, message));
        }
    }
}

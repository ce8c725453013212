//! IMS 1.1 counts its scales from 0, where LOM has words or counts from 1, and it writes durations
//! as dates.

use crate::model::{Binding, Datatype, Element, Node, Note, NoteKind, duration};
use crate::vocabulary::Vocabulary;

/// What a record's spellings say about its binding. A number changes meaning only if they agree.
#[derive(Default)]
pub(super) struct Evidence {
    is_for: bool,
    is_against: bool,
}

impl Evidence {
    /// Takes note that the record spells `element` as `name`.
    pub(super) fn weigh(&mut self, element: Element, name: &str) {
        let is_spelt = |binding: Binding| {
            let spelling = element.spelling(binding);
            spelling.is_some_and(|known| known.eq_ignore_ascii_case(name))
        };
        let is_old = is_spelt(Binding::Ims11);
        let is_later = is_spelt(Binding::Ims12) || is_spelt(Binding::Ieee);

        // IMS 1.2 has `centity` too, in other places.
        if is_old && !is_later && !name.eq_ignore_ascii_case("centity") {
            self.is_for = true;
        }
        // Old records are often given the later root.
        if is_later && !is_old && element != Element::ROOT {
            self.is_against = true;
        }
    }

    /// Takes note of the tag round a value's text.
    pub(super) fn weigh_carrier(&mut self, name: &str) {
        if name == "string" || name == "value" {
            self.is_against = true;
        }
    }

    pub(super) fn is_ims11(&self) -> bool {
        self.is_for && !self.is_against
    }
}

/// Replaces IMS 1.1's spellings with LOM's, at and below `node`.
pub(super) fn convert(node: &mut Node, notes: &mut Vec<Note>) {
    for child in &mut node.children {
        convert(child, notes);
    }

    for value in &mut node.values {
        if value.qualifier.is_none()
            && let Some(meant) = meaning(node.element, &value.text)
        {
            let message = format!("IMS 1.1's way of writing \"{meant}\"");
            let written = std::mem::replace(&mut value.text, meant);
            notes.push(Note::new(
                NoteKind::Converted,
                node.element,
                written,
                message,
            ));
        }
    }
}

/// What a text means in IMS 1.1, if that is not what it would mean in LOM.
pub(super) fn meaning(element: Element, text: &str) -> Option<String> {
    if element.datatype() == Datatype::Duration && text.starts_with('0') && text.contains('T') {
        return duration::standard(text);
    }

    let terms = scale(element)?.terms();
    let step: usize = text.parse().ok()?;
    Some(terms.get(step)?.code.clone())
}

/// How IMS 1.1 writes a value, if not as LOM does.
pub(super) fn spelling(element: Element, text: &str) -> Option<String> {
    if element.datatype() == Datatype::Duration {
        return duration::on_clock(text);
    }

    let step = scale(element)?.position(text)?;
    Some(step.to_string())
}

fn scale(element: Element) -> Option<&'static Vocabulary> {
    Vocabulary::of(element).filter(|vocabulary| vocabulary.about.is_ordered)
}

//! IMS 1.1 counts its scales from 0, where LOM has words or counts from 1, and writes durations as dates.

use crate::model::{Binding, Datatype, Element, Node, Note, NoteKind, duration};
use crate::vocabulary::Vocabulary;

/// What a record's spellings say about its binding. A number changes meaning only if they all agree.
#[derive(Default)]
pub(super) struct Evidence {
    is_for: bool,
    is_against: bool,
}

impl Evidence {
    pub(super) fn weigh(&mut self, element: Element, name: &str) {
        let is_spelt = |binding: Binding| {
            element
                .spelling(binding)
                .is_some_and(|known| known.eq_ignore_ascii_case(name))
        };
        let (is_old, is_later) = (
            is_spelt(Binding::Ims11),
            is_spelt(Binding::Ims12) || is_spelt(Binding::Ieee),
        );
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

pub(super) fn convert(node: &mut Node, notes: &mut Vec<Note>) {
    node.children
        .iter_mut()
        .for_each(|child| convert(child, notes));
    for value in node
        .values
        .iter_mut()
        .filter(|value| value.qualifier.is_none())
    {
        if let Some(meant) = meaning(node.element, &value.text) {
            let message = format!("IMS 1.1's way of writing \"{meant}\"");
            notes.push(Note::new(
                NoteKind::Converted,
                node.element,
                std::mem::replace(&mut value.text, meant),
                message,
            ));
        }
    }
}

/// What a text means in IMS 1.1, if that is not what it would mean in LOM.
pub(super) fn meaning(element: Element, text: &str) -> Option<String> {
    match element.datatype() {
        Datatype::Duration if text.starts_with('0') && text.contains('T') => {
            duration::standard(text)
        }
        _ => Some(
            scale(element)?
                .terms()
                .get(text.parse::<usize>().ok()?)?
                .code
                .clone(),
        ),
    }
}

/// How IMS 1.1 writes a value, if not as LOM does.
pub(super) fn spelling(element: Element, text: &str) -> Option<String> {
    match element.datatype() {
        Datatype::Duration => duration::on_clock(text),
        _ => scale(element)?.position(text).map(|step| step.to_string()),
    }
}

fn scale(element: Element) -> Option<&'static Vocabulary> {
    Vocabulary::of(element).filter(|vocabulary| vocabulary.about.is_ordered)
}

//! Changing one column of a record. A text that stays keeps all that the column does not show,
//! and a new one inherits none of it.

mod add;
mod order;
mod pairing;
mod succession;
mod tree;

use super::Column;
use super::column::{Reach, role_or_purpose};
use super::notation::class;
use super::typed::Typing;
use crate::model::{Extension, Node, Record};
use crate::own_extension::OwnExtension;
use crate::text::words;
use pairing::{Entry, Fate, Origin, Pairing};
use tree::{above, at};

/// How the new texts of a column were given.
#[derive(Clone, Copy)]
pub(super) enum Manner<'r> {
    /// As values in their own right.
    Assigned,
    /// By typing over the texts of a record, which a sheet or a form showed.
    Retyped { shown: &'r Record },
}

/// One text of the column, and where it is.
struct Place {
    path: Vec<usize>,
    value: usize,
    text: String,
}

/// A new text, and what it stands for.
struct Typed<'t> {
    /// The text without its role or purpose.
    text: &'t str,
    node: Node,
    role_or_purpose: Option<String>,
}

/// What is to happen at one place.
#[derive(Default)]
struct Step<'t> {
    action: Action<'t>,
    /// New texts that come before this one. Only the first text that survives has any.
    before: Vec<Typed<'t>>,
    after: Vec<Typed<'t>>,
}

/// What is to happen to an old text.
#[derive(Default)]
enum Action<'t> {
    #[default]
    Remove,
    Keep,
    Correct(Typed<'t>),
    Replace(Typed<'t>),
}

/// Where a new text goes.
enum Plan<'t> {
    /// It takes the place of the old text that it comes from.
    InPlace(Action<'t>),
    Elsewhere(Typed<'t>),
    /// It says nothing that can be stored.
    Nowhere,
}

/// A change to a column that is under way.
struct Rewrite<'a> {
    column: &'a Column,
    manner: Manner<'a>,
    reach: Reach,
    typing: &'a mut Typing,
}

impl Column {
    /// Makes the column hold `texts`, in their order.
    pub(super) fn set(
        &self,
        record: &mut Record,
        texts: &[String],
        manner: Manner,
        typing: &mut Typing,
    ) {
        if let Self::Extra(header) = self {
            set_extra(&mut record.root.extensions, header, texts);
            return;
        }

        let reach = match manner {
            Manner::Assigned => Reach::Language,
            Manner::Retyped { .. } => Reach::Translations,
        };
        let old = self.texts_within(record, reach);
        let old: Vec<&str> = old.iter().map(String::as_str).collect();
        let mut pairing = Pairing::new(&old, texts);
        if let Manner::Retyped { .. } = manner {
            pairing.find_corrections(self);
        }

        let mut rewrite = Rewrite {
            column: self,
            manner,
            reach,
            typing,
        };
        rewrite.run(record, pairing.finish());
    }

    /// Changes each text where it stands. `texts` has one for each that is within `reach`, and an
    /// empty one removes its value.
    pub(super) fn correct(&self, record: &mut Record, texts: &[String], reach: Reach) {
        if let Self::Extra(header) = self {
            set_extra(&mut record.root.extensions, header, texts);
            return;
        }

        let old = self.texts_within(record, reach);
        let mut entries = Vec::new();
        for (position, (old, text)) in old.iter().zip(texts).enumerate() {
            let fate = if old == text {
                Fate::Kept
            } else {
                Fate::Corrected
            };
            if !text.is_empty() {
                let origin = Some(Origin { position, fate });
                entries.push(Entry { text, origin });
            }
        }

        let mut rewrite = Rewrite {
            column: self,
            manner: Manner::Assigned,
            reach,
            typing: &mut Typing::default(),
        };
        rewrite.run(record, entries);
    }
}

impl Rewrite<'_> {
    fn run(&mut self, record: &mut Record, entries: Vec<Entry>) {
        let origins = entries.iter().filter_map(|entry| entry.origin);
        let wanted: Vec<usize> = origins.map(|origin| origin.position).collect();
        let places = self.places(record);
        let positions = order::reorder(&mut record.root, self.column, &places, &wanted);

        let places = self.places(record);
        let mut steps: Vec<Step> = places.iter().map(|_| Step::default()).collect();
        let mut unplaced = Vec::new();
        let mut previous = None;
        for Entry { text, origin } in entries {
            let origin = origin.map(|origin| Origin {
                position: positions[origin.position],
                ..origin
            });
            let place = origin.map(|origin| (&places[origin.position], origin.fate));

            match (self.plan(&mut record.root, text, place), origin) {
                (Plan::InPlace(action), Some(Origin { position, .. })) => {
                    steps[position].action = action;
                    if previous.is_none() && self.can_stand_beside() {
                        steps[position].before = std::mem::take(&mut unplaced);
                    }
                    previous = Some(position);
                }
                (Plan::Elsewhere(typed), _) => match previous {
                    Some(position) if self.can_stand_beside() => steps[position].after.push(typed),
                    _ => unplaced.push(typed),
                },
                _ => {}
            }
        }

        // The last place comes first, so that the paths of the others hold.
        for (position, step) in steps.into_iter().enumerate().rev() {
            self.take(&mut record.root, step, &places[..=position]);
        }
        for typed in unplaced {
            let role_or_purpose = typed.role_or_purpose.as_deref();
            self.column
                .add_node(&mut record.root, typed.node, role_or_purpose);
        }
    }

    fn places(&self, record: &Record) -> Vec<Place> {
        let slots = self.column.slots_within(record, self.reach).into_iter();
        let places = slots.map(|slot| Place {
            path: slot.path,
            value: slot.value,
            text: slot.text,
        });
        places.collect()
    }

    /// Decides where a text goes. `origin` is the place of the old text that it comes from.
    fn plan<'t>(
        &mut self,
        root: &mut Node,
        text: &'t str,
        origin: Option<(&Place, Fate)>,
    ) -> Plan<'t> {
        if let Some((_, Fate::Kept)) = origin {
            return Plan::InPlace(Action::Keep);
        }

        let typed = self.read(text);
        if typed.node.is_empty() {
            return Plan::Nowhere;
        }
        let Some((place, fate)) = origin else {
            return Plan::Elsewhere(typed);
        };

        let fits = self.fits_container(root, place, &typed);
        match (fate, fits) {
            (Fate::Corrected, true) => Plan::InPlace(Action::Correct(typed)),
            (Fate::Corrected, false) => {
                // The same person or class moves to another role or purpose.
                let mut node = at(root, &place.path).clone();
                let text = typed.text;
                let role_or_purpose = typed.role_or_purpose.clone();
                self.correct(&mut node, place.value, typed);
                Plan::Elsewhere(Typed {
                    text,
                    node,
                    role_or_purpose,
                })
            }
            // A text that is tidied to the old one, as English is to en, has not changed.
            _ if self.is_held_at(root, place, &typed) && fits => Plan::InPlace(Action::Keep),
            (_, true) => Plan::InPlace(Action::Replace(typed)),
            (_, false) => Plan::Elsewhere(typed),
        }
    }

    fn read<'t>(&mut self, text: &'t str) -> Typed<'t> {
        let (node, role_or_purpose) = self.column.read(text, self.typing);
        let (_, text) = self.column.split_role_or_purpose(text, self.typing);
        Typed {
            text,
            node,
            role_or_purpose,
        }
    }

    fn is_held_at(&self, root: &mut Node, place: &Place, typed: &Typed) -> bool {
        let held = at(root, &place.path).values.get(place.value);
        match (held, typed.node.values.first()) {
            (Some(held), Some(new)) => held.text == new.text,
            _ => class::text(&typed.node, None) == place.text,
        }
    }

    /// Whether the container of a place has the role or purpose that a text asks for.
    fn fits_container(&self, root: &mut Node, place: &Place, typed: &Typed) -> bool {
        if !self.column.has_role_or_purpose() {
            return true;
        }

        let held = role_or_purpose(at(root, above(&place.path))).unwrap_or("");
        words::is_same(held, typed.role_or_purpose.as_deref().unwrap_or(""))
    }

    /// Whether a new text belongs next to its neighbour in the column, in the same container.
    fn can_stand_beside(&self) -> bool {
        let element = self.column.element();
        let repeats = element.repeats() || element.entry_of().is_some();
        let states_own_container = self.column.has_role_or_purpose() && !self.column.is_selected();

        repeats && !states_own_container && self.column.language().is_none()
    }

    /// Takes the step for the last of `places`.
    fn take(&self, root: &mut Node, step: Step, places: &[Place]) {
        let Some((place, earlier)) = places.split_last() else {
            return;
        };
        match step.action {
            Action::Remove => self.remove(root, place),
            Action::Keep => {}
            Action::Correct(typed) => self.correct(at(root, &place.path), place.value, typed),
            Action::Replace(typed) => self.replace(root, place, typed),
        }
        if step.before.is_empty() && step.after.is_empty() {
            return;
        }

        let path = match self.column.element().entry_of() {
            Some(_) => above(&place.path),
            None => &place.path,
        };
        let position = path[path.len() - 1];
        let nodes = |texts: Vec<Typed>| -> Vec<Node> {
            let nodes = texts
                .into_iter()
                .map(|typed| add::with_catalogue(typed.node));
            nodes.collect()
        };
        // A node that also holds an earlier text must not move before that has been dealt with.
        let is_shared = earlier
            .last()
            .is_some_and(|other| other.path.starts_with(path));
        let start = position + usize::from(is_shared);

        let siblings = &mut at(root, above(path)).children;
        siblings.splice(position + 1..position + 1, nodes(step.after));
        siblings.splice(start..start, nodes(step.before));
    }
}

/// The new values stand where the first of the old ones did.
fn set_extra(extensions: &mut Vec<Extension>, header: &str, texts: &[String]) {
    let is_old =
        |extension: &Extension| OwnExtension::Column.text_under(header, extension).is_some();
    let position = extensions
        .iter()
        .position(is_old)
        .unwrap_or(extensions.len());
    extensions.retain(|extension| !is_old(extension));

    let filled = texts.iter().filter(|text| !text.is_empty());
    let new = filled.map(|text| OwnExtension::Column.extension(header, text));
    extensions.splice(position..position, new);
}

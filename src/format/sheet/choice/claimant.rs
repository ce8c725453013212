//! One column's claims to fields, and how good they are.

use super::Choice;
use crate::format::sheet::lexicon::Understanding;
use crate::format::sheet::profile::Profile;
use crate::format::sheet::sense::{Sense, Strength};
use crate::format::sheet::{Target, WhyExtra};
use crate::model::Element;

/// A column while the choices are being made.
pub(super) struct Claimant<'p> {
    pub(super) header: &'p str,
    pub(super) understanding: Understanding,
    pub(super) profile: &'p Profile,
    /// The senses that its values fit, and that no other column has taken from it.
    pub(super) fitting: Vec<Sense>,
    pub(super) choice: Choice,
}

impl<'p> Claimant<'p> {
    pub(super) fn new(
        header: &'p str,
        understanding: Understanding,
        profile: &'p Profile,
        chosen: Option<&Target>,
    ) -> Self {
        let senses = &understanding.senses;
        let fitting = match chosen {
            Some(target) => vec![Sense::new(target.clone(), Strength::Chosen)],
            None => senses.iter().filter(|s| profile.fits(s)).cloned().collect(),
        };

        let why_extra = match senses.iter().find(|sense| sense.is_stated()) {
            Some(sense) => WhyExtra::Unfit {
                field: sense.target.field_name(),
            },
            None => WhyExtra::NotUnderstood { likely: None },
        };
        Self {
            header,
            understanding,
            profile,
            fitting,
            choice: Choice::of(Err(why_extra)),
        }
    }

    /// Whether the user chose the field that it has been given.
    pub(super) fn is_chosen(&self) -> bool {
        let sense = self.choice.sense.as_ref();
        sense.is_ok_and(|sense| sense.strength == Strength::Chosen)
    }

    pub(super) fn guess(&mut self, element: Element) {
        if !self.understanding.is_aside {
            self.fitting
                .extend(Sense::of_element(element, Strength::Guess));
        } else if element == Element::LOCATION && self.profile.variety() >= 0.8 {
            self.fitting
                .extend(Sense::of_element(element, Strength::LastResort));
        }
    }

    /// Takes its senses of a field out of the running, and gives the strongest if it has no field.
    pub(super) fn withdraw_claim(&mut self, element: Element) -> Option<Sense> {
        let is_it = |sense: &Sense| sense.target.element() == element;
        let claim = self.fitting.iter().find(|sense| is_it(sense)).cloned();
        self.fitting.retain(|sense| !is_it(sense));

        // "Topic" heads the titles only if the rows differ in it. Otherwise it is their subject.
        let has_other_use = self.fitting.iter().any(Sense::is_stated);
        let is_category =
            has_other_use && (self.profile.variety() < 0.8 || self.profile.values() < 2);
        claim.filter(|sense| self.choice.sense.is_err() && (sense.is_stated() || !is_category))
    }

    /// How well its values tell the rows apart, from 0 to 1.
    pub(super) fn distinction(&self, rows: usize) -> f64 {
        self.profile.variety() * self.profile.values() as f64 / rows.max(1) as f64
    }

    /// How good its claim is. The header counts most, but a column of the same few values, such as
    /// the courses that lessons belong to, gives way to one that tells the rows apart.
    pub(super) fn score(&self, sense: &Sense, rows: usize) -> i32 {
        let for_header = match sense.strength {
            Strength::Chosen => return i32::MAX,
            _ if self.profile.values() == 0 => return i32::MIN,
            Strength::Named => 100,
            Strength::Worded => 90,
            Strength::Second if self.understanding.names_thing => 78,
            Strength::Second if self.profile.has_names_of_people() => 45,
            Strength::Second => 75,
            // Under "Resource", whole phrases are likelier titles than the words under "Subject".
            Strength::Hint if self.understanding.names_thing && self.profile.has_words(3) => 77,
            Strength::Hint => 50,
            Strength::Guess if self.profile.has_names_of_people() => 5,
            Strength::Guess => 10,
            Strength::LastResort => 0,
        };

        let for_values = match self.distinction(rows) {
            0.8.. => 20,
            0.5.. => 10,
            0.3.. => 0,
            _ if sense.strength == Strength::Named => 0,
            _ => -25,
        };
        let for_shape = match sense.target.element() {
            Element::TITLE if self.profile.has_slugs() => -30,
            Element::LOCATION if self.profile.has_web_pages() => 2,
            Element::LOCATION if self.profile.has_folders() => 1,
            _ => 0,
        };
        for_header + for_values + for_shape
    }
}

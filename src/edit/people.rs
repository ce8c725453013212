//! The people and organisations that a catalogue knows, so that none is typed in twice.

use crate::model::vcard::{self, Agent};

/// A name with its latest vCard.
struct Person {
    name: String,
    card: String,
}

/// The names in use, latest first.
pub(crate) struct People(Vec<Person>);

impl People {
    /// From names, each with its vCard.
    pub(crate) fn new(cards: Vec<(String, String)>) -> Self {
        let people = cards.into_iter().map(|(name, card)| Person { name, card });
        Self(people.collect())
    }

    pub(crate) fn names(&self) -> Vec<String> {
        self.0.iter().map(|person| person.name.clone()).collect()
    }

    /// A well-formed card for a name that is known, in any letter case.
    pub(crate) fn card_of(&self, name: &str) -> Option<String> {
        let wanted = name.to_lowercase();
        let mut people = self.0.iter();
        let card = &people
            .find(|person| person.name.to_lowercase() == wanted)?
            .card;

        match vcard::fault(card) {
            None => Some(card.clone()),
            Some(_) => vcard::repaired(card),
        }
    }

    /// Remembers someone new, and returns their card.
    pub(crate) fn add(&mut self, name: &str, agent: &Agent) -> String {
        let card = agent.to_vcard();
        self.0.push(Person {
            name: name.to_owned(),
            card: card.clone(),
        });
        card
    }
}

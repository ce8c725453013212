//! A person or organisation as a name, an organisation and an e-mail address.

use super::Answer;
use crate::edit::column::role_or_purpose;
use crate::edit::{Column, Slot};
use crate::model::Element;
use crate::model::vcard::{self, Agent};
use crate::text::words;

pub(super) fn states_role(column: &Column) -> bool {
    column.element() == Element::CONTRIBUTOR && !column.is_selected()
}

pub(super) fn answer(card: &str, column: &Column, slot: &Slot) -> Answer {
    let mut answer = Answer::of_card(card);
    if let [.., container, _] = slot.nodes[..]
        && states_role(column)
    {
        answer.role = role_or_purpose(container).unwrap_or("").to_owned();
    }
    answer
}

impl Answer {
    pub(crate) fn of_card(card: &str) -> Self {
        let agent = Agent::read(card);
        let text = agent.label().to_owned();

        Self {
            organisation: agent
                .organisation
                .filter(|name| *name != text)
                .unwrap_or_default(),
            email: agent.email.unwrap_or_default(),
            role: String::new(),
            text,
        }
    }

    /// Whether this is still the person of an earlier answer, and so keeps the rest of their card.
    pub(super) fn is_same_person(&self, earlier: &Self) -> bool {
        let has_same_email = !self.email.is_empty() && self.email == earlier.email;
        !self.text.is_empty() && (words::is_same(&self.text, &earlier.text) || has_same_email)
    }

    /// The card of an earlier answer, with what this one changes.
    pub(super) fn over_card(&self, card: &str, earlier: &Self) -> String {
        let mut card = card.to_owned();
        if self.text != earlier.text {
            let sound = vcard::repaired(&card).unwrap_or(card);
            card = vcard::with_name(&sound, &self.text);
        }
        if self.organisation != earlier.organisation {
            card = vcard::with_property(&card, "ORG", &self.organisation);
        }
        if self.email != earlier.email {
            card = vcard::with_property(&card, "EMAIL", &self.email);
        }
        card
    }

    pub(super) fn new_card(&self, is_organisation: bool) -> String {
        let mut agent = match (self.text.as_str(), self.organisation.as_str()) {
            ("", "") => Agent::named(&self.email, false),
            ("", organisation) => Agent::named(organisation, true),
            (name, "") => Agent::named(name, is_organisation),
            (name, organisation) => Agent {
                organisation: Some(organisation.to_owned()),
                ..Agent::named(name, false)
            },
        };
        if !self.email.is_empty() {
            agent.email = Some(self.email.clone());
        }
        agent.to_vcard()
    }

    /// A name or card, followed by the role if there is one.
    pub(super) fn with_role(&self, person: &str) -> String {
        match self.role.as_str() {
            "" => person.to_owned(),
            role => format!("{person} [{role}]"),
        }
    }

    /// The person as they are typed in a command: `Name; Organisation <e-mail> [role]`.
    pub(super) fn in_one_line(&self) -> String {
        let mut names = vec![self.text.as_str(), self.organisation.as_str()];
        names.retain(|name| !name.is_empty());

        let mut line = names.join("; ");
        if !self.email.is_empty() {
            line += &format!(" <{}>", self.email);
        }
        self.with_role(&line)
    }
}

/// What a card says that its answer does not show, such as a telephone number.
pub(super) fn other_details(card: &str) -> Vec<String> {
    let details = vcard::details(card).into_iter();
    details
        .filter(|(name, _)| !matches!(name.as_str(), "FN" | "N" | "ORG" | "EMAIL" | "KIND"))
        .map(|(_, value)| value)
        .collect()
}

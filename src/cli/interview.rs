//! The questions of `new`.

use super::console::Console;
use super::prompt::ask;
use crate::check::Obligation;
use crate::edit::{Editor, Kind, Question, cell};
use crate::error::Result;
use crate::model::Record;
use crate::model::vcard::{self, Agent};
use crate::text::phrase;

/// The answer that ends the questions.
const ENOUGH: &str = ".";

pub(super) struct Interview<'a, 'p> {
    pub(super) console: &'a mut Console,
    pub(super) editor: &'a Editor<'p>,
    /// Names with their vCards.
    pub(super) people: Vec<(String, String)>,
}

impl Interview<'_, '_> {
    /// What `record` has already is offered as the default.
    pub(super) fn hold(&mut self, record: &mut Record) -> Result<()> {
        self.console.say_fitted(&format!(
            "A new record under {}. Enter takes the [default] or skips, Tab completes, | separates values, a full stop ends early, and Ctrl-C abandons.",
            self.editor.checker.profile.name
        ))?;
        for mut question in self.editor.questions() {
            let mut answered = record.clone();
            question.take_from(&mut answered, self.editor);
            if !self.put(&question, &mut answered)? {
                break;
            }
            *record = answered;
        }
        Ok(())
    }

    /// Returns whether to go on.
    fn put(&mut self, question: &Question, record: &mut Record) -> Result<bool> {
        self.console.say_fitted(&format!(
            "\n{} ({}). {}",
            question.label,
            question.obligation.name(),
            question.guidance
        ))?;
        let (is_person, mut is_answered) = (matches!(question.kind, Kind::Person), false);
        loop {
            let names: Vec<String> = self
                .people
                .iter()
                .filter(|_| is_person)
                .map(|(name, _)| name.clone())
                .collect();
            let prompt = match &question.default {
                _ if is_answered => format!("Another {}: ", question.label.to_lowercase()),
                Some(default) => {
                    format!("{} [{}]: ", question.label, phrase::shortened(default, 50))
                }
                None => format!("{}: ", question.label),
            };
            let typed = self.ask(&prompt, if is_person { &names } else { &question.choices })?;
            let typed = question
                .default
                .clone()
                .filter(|_| typed.is_empty())
                .unwrap_or(typed);
            if typed.is_empty() || typed == ENOUGH {
                if is_answered || question.obligation < Obligation::Required {
                    return Ok(typed.is_empty());
                }
                self.console.note("  This one is required.");
                continue;
            }
            let typed = if is_person {
                cell::join(&[self.card(&typed, question)?])
            } else {
                typed
            };
            match self.editor.answer(record, question, &typed) {
                Ok(()) if is_person && question.repeats() => is_answered = true,
                Ok(()) => return Ok(true),
                Err(objection) => self.console.note(&format!("  {objection}")),
            }
        }
    }

    fn card(&mut self, name: &str, question: &Question) -> Result<String> {
        let known = self
            .people
            .iter()
            .find(|(known, _)| known.to_lowercase() == name.to_lowercase());
        if let Some(card) = known.and_then(|(_, card)| {
            if vcard::fault(card).is_none() {
                Some(card.clone())
            } else {
                vcard::repaired(card)
            }
        }) {
            let Agent {
                organisation,
                email,
                ..
            } = Agent::read(&card);
            self.console.note(&format!(
                "  Known already{}",
                [organisation, email]
                    .iter()
                    .flatten()
                    .fold(String::new(), |text, part| text + ", " + part)
            ));
            return Ok(card);
        }
        let mut agent = Agent::named(name, question.is_about_an_organisation());
        if !agent.is_organisation {
            agent.organisation =
                Some(self.ask("  Organisation: ", &[])?).filter(|name| !name.is_empty());
        }
        agent.email = loop {
            match self.ask("  E-mail: ", &[])? {
                email if email.is_empty() => break None,
                email if vcard::is_email(&email) => break Some(email),
                _ => self.console.note("  That is no e-mail address."),
            }
        };
        self.people.push((name.to_owned(), agent.to_vcard()));
        Ok(agent.to_vcard())
    }

    fn ask(&mut self, prompt: &str, choices: &[String]) -> Result<String> {
        std::io::Write::flush(&mut self.console.output)?;
        ask(prompt, choices)
    }
}

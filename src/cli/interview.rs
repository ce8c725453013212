//! The questions of `new`.

use std::io::Write;

use super::classifying::show_suggestions;
use super::console::Console;
use super::prompt;
use crate::catalogue::Catalogue;
use crate::check::Obligation;
use crate::edit::{Editor, Kind, People, Question, cell};
use crate::error::Result;
use crate::model::vcard::{self, Agent};
use crate::model::{Element, Record};
use crate::report::suggest::Suggestion;
use crate::text::phrase;

/// The answer that ends the questions.
const ENOUGH: &str = ".";
/// How much of a default the prompt shows.
const DEFAULT_CHARACTERS: usize = 50;

/// A conversation that fills in one record.
pub(super) struct Interview<'a, 'p> {
    pub(super) console: &'a mut Console,
    pub(super) catalogue: &'a Catalogue,
    pub(super) editor: &'a Editor<'p>,
    pub(super) people: People,
}

/// What follows a question.
#[derive(PartialEq, Eq)]
enum Next {
    GoOn,
    Stop,
}

impl Interview<'_, '_> {
    /// What `record` has already is offered as the default.
    pub(super) fn hold(&mut self, record: &mut Record) -> Result<()> {
        self.console.say_fitted(&format!(
            "A new record under {}. Enter takes the [default] or skips, Tab completes, | separates \
             values, a full stop ends early, and Ctrl-C abandons.",
            self.editor.checker.profile.name
        ))?;

        for mut question in self.editor.questions() {
            let mut answered = record.clone();
            question.take_from(&mut answered, self.editor);
            if self.put(&question, &mut answered)? == Next::Stop {
                break;
            }
            *record = answered;
        }
        Ok(())
    }

    /// Asks one question until it has an answer that fits, or is skipped.
    fn put(&mut self, question: &Question, record: &mut Record) -> Result<Next> {
        let obligation = question.obligation.name();
        self.console.say_fitted(&format!(
            "\n{} ({obligation}). {}",
            question.label, question.guidance
        ))?;

        let suggestions = self.offer_classes(question, record)?;
        let is_person = matches!(question.kind, Kind::Person);
        let mut is_answered = false;
        loop {
            let mut typed = self.read_answer(question, is_answered)?;
            if typed.is_empty() || typed == ENOUGH {
                if is_answered || question.obligation < Obligation::Required {
                    return Ok(if typed == ENOUGH {
                        Next::Stop
                    } else {
                        Next::GoOn
                    });
                }
                self.console.note("  This one is required.");
                continue;
            }

            let mut numbered = (1_u8..).zip(&suggestions);
            if let Some((_, chosen)) = numbered.find(|(number, _)| number.to_string() == typed) {
                typed = cell::join(&[&chosen.class.text]);
            }
            if is_person {
                typed = cell::join(&[self.card(&typed, question)?]);
            }
            match self.editor.answer(record, question, &typed) {
                Ok(()) if is_person && question.repeats() => is_answered = true,
                Ok(()) => return Ok(Next::GoOn),
                Err(objection) => self.console.note(&format!("  {objection}")),
            }
        }
    }

    /// Shows the classes that the answers so far point to, if the question is about a class.
    fn offer_classes(&mut self, question: &Question, record: &Record) -> Result<Vec<Suggestion>> {
        let Kind::Class(selection) = question.kind else {
            return Ok(Vec::new());
        };
        let Some(scheme) = self
            .catalogue
            .likeliest_scheme(selection.wanted(Element::SCHEME))?
        else {
            return Ok(Vec::new());
        };

        let suggestions = self.catalogue.classifier(&scheme)?.suggest(record);
        if !suggestions.is_empty() {
            self.console.say("A number takes one of these:")?;
            show_suggestions(self.console, &suggestions)?;
        }
        Ok(suggestions)
    }

    /// The default stands only for a question's first answer.
    fn read_answer(&mut self, question: &Question, is_answered: bool) -> Result<String> {
        let choices = match question.kind {
            Kind::Person => self.people.names(),
            _ => question.choices.clone(),
        };
        let label = &question.label;
        if is_answered {
            return self.ask(&format!("Another {}: ", label.to_lowercase()), &choices);
        }
        let Some(default) = &question.default else {
            return self.ask(&format!("{label}: "), &choices);
        };

        let shown = phrase::shortened(default, DEFAULT_CHARACTERS);
        let typed = self.ask(&format!("{label} [{shown}]: "), &choices)?;
        Ok(if typed.is_empty() {
            default.clone()
        } else {
            typed
        })
    }

    /// The vCard for a name: the one that the catalogue has, or else one that is asked for.
    fn card(&mut self, name: &str, question: &Question) -> Result<String> {
        if let Some(card) = self.people.card_of(name) {
            let agent = Agent::read(&card);
            let mut remark = "  Known already".to_owned();
            for detail in [agent.organisation, agent.email].into_iter().flatten() {
                remark += &format!(", {detail}");
            }
            self.console.note(&remark);
            return Ok(card);
        }

        let mut agent = Agent::named(name, question.is_about_an_organisation());
        if !agent.is_organisation {
            let organisation = self.ask("  Organisation: ", &[])?;
            agent.organisation = Some(organisation).filter(|name| !name.is_empty());
        }
        agent.email = self.email()?;
        Ok(self.people.add(name, &agent))
    }

    fn email(&mut self) -> Result<Option<String>> {
        loop {
            let email = self.ask("  E-mail: ", &[])?;
            if email.is_empty() {
                return Ok(None);
            }
            if vcard::is_email(&email) {
                return Ok(Some(email));
            }
            self.console.note("  That is no e-mail address.");
        }
    }

    fn ask(&mut self, prompt: &str, choices: &[String]) -> Result<String> {
        self.console.output.flush()?;
        prompt::ask(prompt, choices)
    }
}

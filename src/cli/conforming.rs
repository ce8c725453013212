//! The questions of `conform`.

use std::io::Write;

use super::console::Console;
use super::prompt;
use crate::catalogue::{Agenda, Catalogue, ConformRequest, Inquiry, Setting, UnmappedValue};
use crate::edit::{Editor, Occasion, label};
use crate::error::{Error, Result};
use crate::text::phrase;

/// The answer that ends the questions.
const ENOUGH: &str = ".";
/// The answer that passes over a question which has a proposal.
const SKIP: &str = "-";
/// Past this many, a sheet is the quicker way.
const MOST_QUESTIONS: usize = 25;

/// A conversation that adds to one request.
struct Conversation<'a, 'p> {
    console: &'a mut Console,
    editor: &'a Editor<'p>,
    request: &'a mut ConformRequest,
}

/// What came of a question.
enum Reply {
    Answered,
    Skipped,
    Enough,
}

/// Asks what would settle most records, and adds the answers to `request`.
pub(super) fn ask(
    console: &mut Console,
    catalogue: &Catalogue,
    profile: Option<&str>,
    request: &mut ConformRequest,
) -> Result<()> {
    let lacked = catalogue.with_editor(profile, Occasion::now(), |editor| {
        Ok(Setting::lacked_by(editor))
    })?;
    for setting in lacked {
        ask_for_setting(console, catalogue, &setting)?;
    }

    catalogue.with_editor(profile, Occasion::now(), |editor| {
        let agenda = console.with_progress(|_| catalogue.agenda(editor, request))?;
        let mut conversation = Conversation {
            console,
            editor,
            request,
        };
        conversation.hold(agenda)
    })
}

/// A setting is saved at once, since it holds for every later command too.
fn ask_for_setting(console: &mut Console, catalogue: &Catalogue, setting: &Setting) -> Result<()> {
    loop {
        console.output.flush()?;
        let typed = prompt::ask(&format!("{} (Enter skips): ", setting.meaning), &[])?;
        if typed.is_empty() {
            return Ok(());
        }

        match catalogue.configure(setting, &typed) {
            Ok(()) => return Ok(()),
            Err(error) => console.note(&format!("  {error}")),
        }
    }
}

impl Conversation<'_, '_> {
    fn hold(&mut self, mut agenda: Agenda) -> Result<()> {
        for asked in 0..MOST_QUESTIONS {
            let Some((inquiry, records)) = agenda.first() else {
                break;
            };
            if asked == 0 {
                self.console.say_fitted(
                    "A few answers settle most records. Enter takes the [proposal] or skips, a \
                     hyphen skips, Tab completes, and a full stop ends the questions. Next time, \
                     only what is left is asked.",
                )?;
            }

            match self.put(inquiry, records)? {
                Reply::Answered => drop(agenda.settle_first()),
                Reply::Skipped => agenda.pass_over_first(),
                Reply::Enough => break,
            }
        }
        Ok(())
    }

    /// Asks one question until it has an answer that fits, or is skipped.
    fn put(&mut self, inquiry: &Inquiry, records: u64) -> Result<Reply> {
        let records = phrase::counted(records, "record");
        let (prompt, choices) = match inquiry {
            Inquiry::Value {
                question,
                label,
                guidance,
                choices,
                ..
            } => {
                self.console
                    .say_fitted(&format!("\n{question} ({records}) {guidance}"))?;
                (format!("{label}: "), choices)
            }
            Inquiry::Target { value, choices } => (self.introduce(value, &records)?, choices),
        };

        loop {
            self.console.output.flush()?;
            let typed = match prompt::ask(&prompt, choices) {
                // The answers so far are kept, and the preview is still to come.
                Err(Error::Interrupted) => return Ok(Reply::Enough),
                typed => typed?,
            };

            match typed.as_str() {
                ENOUGH => return Ok(Reply::Enough),
                SKIP => return Ok(Reply::Skipped),
                _ => {}
            }
            match self.take(inquiry, &typed) {
                Ok(reply) => return Ok(reply),
                Err(objection) => self.console.note(&format!("  {objection}")),
            }
        }
    }

    /// Says which value is meant and what it might be, and returns the prompt.
    fn introduce(&mut self, value: &UnmappedValue, records: &str) -> Result<String> {
        let noun = if value.is_of_class() { "class" } else { "term" };
        let titles = value.titles.iter().filter(|title| !title.is_empty());
        let examples = phrase::list(titles.map(|title| phrase::quoted(title)), "and");
        self.console.say_fitted(&format!(
            "\nWhich {noun} is the {} {}? ({records}) See {examples}.",
            value.field.name(),
            phrase::quoted(&value.value)
        ))?;

        let likely = value.likely_proposal();
        if likely.is_none() && !value.proposals.is_empty() {
            self.console.say_fitted(&format!(
                "No {noun} has a name like it. These are guesses from the records' words:"
            ))?;
        }

        let numbered = (1..).zip(&value.proposals);
        for (number, proposal) in numbered.skip(usize::from(likely.is_some())) {
            let target = label::of_targets(&proposal.mapping);
            self.console.say(&format!("  {number} takes {target}"))?;
        }
        let noun = phrase::capitalised(noun);
        Ok(match likely {
            Some(best) => format!("{noun} [{}]: ", label::of_targets(&best.mapping)),
            None => format!("{noun}: "),
        })
    }

    fn take(&mut self, inquiry: &Inquiry, typed: &str) -> Result<Reply> {
        match inquiry {
            Inquiry::Value { .. } if typed.is_empty() => return Ok(Reply::Skipped),
            Inquiry::Value { name, .. } => {
                let value = format!("{name}={typed}");
                self.editor.filler(&value)?;
                self.request.values.push(value);
            }
            Inquiry::Target { value, .. } => {
                let mut numbered = (1_u8..).zip(&value.proposals);
                let chosen = if typed.is_empty() {
                    value.likely_proposal()
                } else {
                    numbered
                        .find(|(number, _)| number.to_string() == typed)
                        .map(|(_, proposal)| proposal)
                };
                let mapping = match chosen {
                    Some(proposal) => proposal.mapping.clone(),
                    None if typed.is_empty() => return Ok(Reply::Skipped),
                    None => self
                        .editor
                        .goals()
                        .mapping(Some(value.field), &value.value, typed)?,
                };
                self.request.mappings.push(mapping);
            }
        }
        Ok(Reply::Answered)
    }
}

//! Going through records at a terminal, and deciding the class of each with one key.

use std::io::Write;

use super::console::Console;
use super::prompt;
use crate::edit::Decision;
use crate::error::Result;
use crate::model::{Element, Record};
use crate::report::suggest::{Classifier, Suggestion};
use crate::text::{phrase, words};

pub(super) const KEYS: &str = "A number takes that class, o types another, n takes none, Enter skips, \
     and q stops and keeps what is decided.";
const DESCRIPTION_CHARACTERS: usize = 220;

/// What a person said about one record.
pub(super) enum Answer {
    Decided(Vec<Decision>),
    Skip,
    Stop,
}

/// One record's turn.
pub(super) struct Turn<'a> {
    pub(super) classifier: &'a Classifier,
    pub(super) heading: String,
    pub(super) record: &'a Record,
}

impl Turn<'_> {
    pub(super) fn take(&self, console: &mut Console) -> Result<Answer> {
        let unconfirmed = self.classifier.standing(self.record).unconfirmed;
        let suggestions = self.classifier.suggest(self.record);
        self.show(console, &unconfirmed)?;
        show_suggestions(console, &suggestions)?;

        let mut keys: Vec<char> = ('1'..='9').take(suggestions.len()).collect();
        if !unconfirmed.is_empty() {
            keys.push('y');
        }
        keys.extend(['o', 'n', 'q']);
        let listed: Vec<String> = keys.iter().map(char::to_string).collect();
        let question = format!("Which? [{}] ", listed.join(" "));

        loop {
            console.output.flush()?;
            let accepted = match prompt::ask_for_key(&question, &keys)? {
                None => return Ok(Answer::Skip),
                Some('q') => return Ok(Answer::Stop),
                Some('n') => Vec::new(),
                Some('y') => unconfirmed.clone(),
                Some('o') => match self.ask_for_class(console)? {
                    Some(class) => vec![class],
                    None => continue,
                },
                Some(digit) => {
                    let numbered = ('1'..).zip(&suggestions);
                    let chosen = numbered.filter(|(number, _)| *number == digit);
                    chosen.map(|(_, one)| one.class.text.clone()).collect()
                }
            };
            if !accepted.is_empty() {
                console.say(&format!("  Taken: {}", accepted.join(", ")))?;
            }
            return Ok(Answer::Decided(Decision::settling(&unconfirmed, accepted)));
        }
    }

    fn show(&self, console: &mut Console, unconfirmed: &[String]) -> Result<()> {
        console.say("")?;
        console.say_boldly(&format!("{}  {}", self.heading, self.record.title()))?;

        if let Some(description) = self.record.root.first_text(Element::DESCRIPTION) {
            let start = phrase::shortened(&words::squeeze(description), DESCRIPTION_CHARACTERS);
            console.say_hanging("  ", &start)?;
        }
        for class in unconfirmed {
            console.say_hanging("  y  ", &format!("Keep {class}, which is unconfirmed"))?;
        }
        Ok(())
    }

    /// Returns the class as a cell has it, or `None` if the person goes back.
    fn ask_for_class(&self, console: &mut Console) -> Result<Option<String>> {
        let classes = self.classifier.classes();
        let texts: Vec<String> = classes.iter().map(|class| class.text.clone()).collect();

        loop {
            let typed = prompt::ask("Class (Tab completes, Enter goes back): ", &texts)?;
            if typed.is_empty() {
                return Ok(None);
            }

            match self.classifier.named(&typed)[..] {
                [class] => return Ok(Some(class.text.clone())),
                [] => {
                    let labels = classes.iter().map(|class| class.label.as_str());
                    let suggestion = phrase::suggestion(&typed, labels);
                    console.note(&format!("  That is no known class.{suggestion}"));
                }
                _ => console.note("  Several classes have that name. Tab lists them."),
            }
        }
    }
}

/// Lists suggestions under the numbers that choose them.
pub(super) fn show_suggestions(console: &mut Console, suggestions: &[Suggestion]) -> Result<()> {
    for (number, suggestion) in (1..).zip(suggestions) {
        let line = format!(
            "{} ({}), {:.0}%, from {}",
            suggestion.class.label,
            suggestion.class.code,
            suggestion.confidence * 100.0,
            suggestion.words.join(", ")
        );
        console.say_hanging(&format!("  {number}  "), &line)?;
    }
    Ok(())
}

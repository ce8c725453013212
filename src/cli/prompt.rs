//! One question at a terminal, with answers that Tab completes.

use rustyline::completion::Completer;
use rustyline::error::ReadlineError;
use rustyline::highlight::Highlighter;
use rustyline::hint::Hinter;
use rustyline::history::MemHistory;
use rustyline::validate::Validator;
use rustyline::{CompletionType, Config, Context, Editor, Helper};

use super::console::printable;
use crate::error::{Error, Result};

/// The answers that Tab offers, in order and without repeats.
struct Choices(Vec<String>);

/// Asks a question and returns the answer. Ctrl-C and Ctrl-D interrupt.
pub(super) fn ask(prompt: &str, choices: &[String]) -> Result<String> {
    match read_answer(prompt, Choices::new(choices)) {
        Ok(answer) => Ok(answer.trim().to_owned()),
        Err(ReadlineError::Eof | ReadlineError::Interrupted) => Err(Error::Interrupted),
        Err(error) => Err(Error::Request(format!(
            "the answer could not be read ({error})"
        ))),
    }
}

fn read_answer(prompt: &str, choices: Choices) -> rustyline::Result<String> {
    let config = Config::builder()
        .completion_type(CompletionType::List)
        .build();

    let mut editor = Editor::with_history(config, MemHistory::new())?;
    editor.set_helper(Some(choices));
    editor.readline(&printable(prompt).into_owned())
}

impl Choices {
    fn new(choices: &[String]) -> Self {
        let mut choices: Vec<String> = choices
            .iter()
            .map(|choice| printable(choice).replace('\n', " "))
            .collect();

        choices.sort();
        choices.dedup();
        Self(choices)
    }

    /// The choices that fit, when they are put in lower case.
    fn fitting(&self, fits: impl Fn(&str) -> bool) -> Vec<String> {
        let fitting = self.0.iter().filter(|choice| fits(&choice.to_lowercase()));
        fitting.cloned().collect()
    }
}

impl Completer for Choices {
    type Candidate = String;

    /// Completes the last of several values: by its start, or failing that by any part.
    fn complete(
        &self,
        line: &str,
        position: usize,
        _: &Context<'_>,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        let last_value = line[..position].rsplit('|').next().unwrap_or("");
        let typed = last_value.trim_start();
        let sought = typed.to_lowercase();

        let mut offers = self.fitting(|choice| choice.starts_with(&sought));
        if offers.is_empty() {
            offers = self.fitting(|choice| choice.contains(&sought));
        }
        Ok((position - typed.len(), offers))
    }
}

impl Hinter for Choices {
    type Hint = String;
}

impl Highlighter for Choices {}

impl Validator for Choices {}

impl Helper for Choices {}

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

struct Choices(Vec<String>);

/// Ctrl-C and Ctrl-D interrupt.
pub(super) fn ask(prompt: &str, choices: &[String]) -> Result<String> {
    let config = Config::builder()
        .completion_type(CompletionType::List)
        .build();
    let answer = Editor::with_history(config, MemHistory::new()).and_then(|mut editor| {
        editor.set_helper(Some(Choices(
            choices
                .iter()
                .map(|choice| printable(choice).replace('\n', " "))
                .collect(),
        )));
        editor.readline(&printable(prompt).into_owned())
    });
    match answer {
        Ok(answer) => Ok(answer.trim().to_owned()),
        Err(ReadlineError::Eof | ReadlineError::Interrupted) => Err(Error::Interrupted),
        Err(error) => Err(Error::Request(format!(
            "the answer could not be read ({error})"
        ))),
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
        let typed = line[..position]
            .rsplit('|')
            .next()
            .unwrap_or("")
            .trim_start();
        let lower = typed.to_lowercase();
        let those = |fits: &dyn Fn(String) -> bool| {
            self.0
                .iter()
                .filter(|choice| fits(choice.to_lowercase()))
                .cloned()
                .collect::<Vec<_>>()
        };
        let mut offers = Some(those(&|choice| choice.starts_with(&lower)))
            .filter(|offers| !offers.is_empty())
            .unwrap_or_else(|| those(&|choice| choice.contains(&lower)));
        offers.sort();
        offers.dedup();
        Ok((position - typed.len(), offers))
    }
}

impl Hinter for Choices {
    type Hint = String;
}

impl Highlighter for Choices {}

impl Validator for Choices {}

impl Helper for Choices {}

//! One question at a terminal, with answers that Tab completes.

use std::sync::{Arc, OnceLock};

use rustyline::completion::Completer;
use rustyline::error::ReadlineError;
use rustyline::highlight::Highlighter;
use rustyline::hint::Hinter;
use rustyline::history::MemHistory;
use rustyline::validate::Validator;
use rustyline::{
    Cmd, CompletionType, ConditionalEventHandler, Config, Context, Editor, Event, EventContext,
    EventHandler, Helper, KeyCode, KeyEvent, Modifiers, RepeatCount,
};

use super::console::printable;
use super::status_line;
use crate::error::{Error, Result};

/// The answers that Tab offers, in order and without repeats.
struct Choices(Vec<String>);

/// Ends the line at the first of its keys, and notes which it was.
struct KeyListener {
    keys: Vec<char>,
    pressed: Arc<OnceLock<char>>,
}

/// Asks a question and returns the answer. Ctrl-C and Ctrl-D interrupt.
pub(super) fn ask(prompt: &str, choices: &[String]) -> Result<String> {
    status_line::erase();
    let answer = read_answer(prompt, Choices::new(choices)).map_err(failure)?;
    Ok(answer.trim().to_owned())
}

/// Asks a question that one of `keys` answers at once. Enter gives `None`.
pub(super) fn ask_for_key(prompt: &str, keys: &[char]) -> Result<Option<char>> {
    status_line::erase();
    let pressed = Arc::new(OnceLock::new());
    let listener = KeyListener {
        keys: keys.to_vec(),
        pressed: Arc::clone(&pressed),
    };

    let mut editor: Editor<(), _> =
        Editor::with_history(Config::default(), MemHistory::new()).map_err(failure)?;
    editor.bind_sequence(Event::Any, EventHandler::Conditional(Box::new(listener)));
    let line = editor.readline(prompt).map_err(failure)?;

    // A terminal that cannot give single keys gives a line.
    let typed = line.trim().chars().next().filter(|key| keys.contains(key));
    Ok(pressed.get().copied().or(typed))
}

fn failure(error: ReadlineError) -> Error {
    match error {
        ReadlineError::Eof | ReadlineError::Interrupted => Error::Interrupted,
        error => Error::Request(format!("the answer could not be read ({error})")),
    }
}

impl ConditionalEventHandler for KeyListener {
    fn handle(&self, event: &Event, _: RepeatCount, _: bool, _: &EventContext) -> Option<Cmd> {
        let KeyEvent(KeyCode::Char(key), Modifiers::NONE) = *event.get(0)? else {
            return None;
        };

        let key = key.to_ascii_lowercase();
        if !self.keys.contains(&key) {
            return Some(Cmd::Noop);
        }
        self.pressed.get_or_init(|| key);
        Some(Cmd::AcceptLine)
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

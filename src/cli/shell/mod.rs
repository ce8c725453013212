//! The shell: commands typed at a prompt, or piped in as a script.

mod complete;
mod line;
mod paths;
mod words;

use std::io::{self, BufRead, IsTerminal};
use std::path::PathBuf;

use clap::Parser;
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{CompletionType, Config, Editor};

use super::CommandLine;
use super::session::{Session, Status};
use crate::error::{Error, Result};
use crate::query::Query;
use crate::text::phrase;
use complete::Completion;
pub(super) use paths::with_wildcards;

pub(super) const PROMPT: &str = "lomcat> ";
const CONTINUATION: &str = "   ...> ";
const HISTORY_LINES: usize = 2000;
const FAREWELLS: [&str; 2] = ["quit", "exit"];

/// At a prompt, a failed command is the user's to see. In a script, the worst one is the exit
/// status.
pub(super) fn run(session: &mut Session) -> Status {
    session.is_in_shell = true;
    let outcome = if io::stdin().is_terminal() {
        converse(session)
    } else {
        run_script(session)
    };
    session.conclude(outcome)
}

pub(super) fn run_line(session: &mut Session, text: &str) -> Status {
    let arguments = match line::arguments(text) {
        Ok(arguments) => arguments,
        Err(error) => return session.conclude(Err(error)),
    };

    match CommandLine::try_parse_from(arguments) {
        Ok(line) => run_command(session, line),
        Err(complaint) if complaint.use_stderr() => {
            let text = complaint.to_string().replace("Usage: lomcat ", "Usage: ");
            session.console.note(text.trim_end());
            Status::Failed
        }
        Err(help) => {
            let outcome = session.console.say(help.to_string().trim_end());
            session.conclude(outcome.map(|()| Status::Done))
        }
    }
}

/// A catalogue that the line names is used for that line only.
fn run_command(session: &mut Session, line: CommandLine) -> Status {
    let Some(command) = line.command else {
        return Status::Done;
    };
    let Some(other_path) = line.catalogue else {
        return session.run(command);
    };

    let own_path = std::mem::replace(&mut session.path, other_path);
    let status = session.run(command);
    session.path = own_path;
    status
}

/// All that is done with a line before its command runs.
#[cfg(any(test, fuzzing))]
pub(crate) fn read_line(text: &str) {
    line::is_complete_with(&mut String::new(), text);
    if let Ok(arguments) = line::arguments(text) {
        CommandLine::try_parse_from(arguments).ok();
    }
}

fn converse(session: &mut Session) -> Result<Status> {
    greet(session)?;
    let mut editor = line_editor(session).map_err(unreadable)?;

    // The shell works without a history, so failures to keep one are passed over.
    let history = history_path();
    if let Some(path) = &history {
        editor.load_history(path).ok();
    }

    let mut text = String::new();
    loop {
        let prompt = if text.is_empty() {
            PROMPT
        } else {
            CONTINUATION
        };
        let typed = match editor.readline(prompt) {
            Ok(typed) => typed,
            Err(ReadlineError::Interrupted) => {
                text.clear();
                continue;
            }
            Err(ReadlineError::Eof) => return Ok(Status::Done),
            Err(error) => return Err(unreadable(error)),
        };
        if !line::is_complete_with(&mut text, &typed) {
            continue;
        }
        if is_farewell(&text) {
            return Ok(Status::Done);
        }

        editor.add_history_entry(&text).map_err(unreadable)?;
        if let Some(path) = &history {
            editor.append_history(path).ok();
        }

        session.interrupt.clear();
        run_line(session, &text);
        text.clear();
    }
}

fn line_editor(session: &Session) -> rustyline::Result<Editor<Completion, FileHistory>> {
    let config = Config::builder()
        .completion_type(CompletionType::List)
        .max_history_size(HISTORY_LINES)?
        .build();

    let mut editor = Editor::with_config(config)?;
    editor.set_helper(Some(Completion::new(session.path.clone())));
    Ok(editor)
}

fn unreadable(error: ReadlineError) -> Error {
    Error::Request(format!("the terminal cannot be read ({error})"))
}

fn run_script(session: &mut Session) -> Result<Status> {
    let mut worst = Status::Done;
    let mut text = String::new();

    for bytes in io::stdin().lock().split(b'\n') {
        let Ok(typed) = String::from_utf8(bytes?) else {
            return Err(Error::Request("the script is not UTF-8 text".to_owned()));
        };
        session.interrupt.check()?;

        if !line::is_complete_with(&mut text, typed.trim_start_matches('\u{feff}')) {
            continue;
        }
        if is_farewell(&text) {
            return Ok(worst);
        }
        worst = worst.max(run_line(session, &text));
        text.clear();
    }

    // The last statement of a script needs no semicolon.
    Ok(worst.max(run_line(session, &text)))
}

fn is_farewell(text: &str) -> bool {
    let word = text.trim().trim_end_matches(';');
    FAREWELLS
        .iter()
        .any(|known| known.eq_ignore_ascii_case(word))
}

fn greet(session: &mut Session) -> Result<()> {
    let records = match session.open() {
        Ok(catalogue) => catalogue.count(&Query::all())?,
        Err(Error::NoCatalogue(_)) => 0,
        Err(error) => return Err(error),
    };

    let path = session.path.display();
    let greeting = if records == 0 {
        format!(
            "{path} has no records yet. `import PATH` adds some from a file or folder, \
             `desk` opens it in your web browser, and `demo` gives a tour."
        )
    } else {
        let records = phrase::counted(records, "record");
        format!("{path} has {records}. `find WORDS` searches them.")
    };

    let console = &mut session.console;
    console.note(&greeting);
    console.note("`help` lists the commands, Tab completes, and `quit` leaves.");
    Ok(())
}

fn history_path() -> Option<PathBuf> {
    std::env::home_dir().map(|home| home.join(".lomcat_history"))
}

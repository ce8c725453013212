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

pub(super) const PROMPT: &str = "lomcat> ";
const CONTINUATION: &str = "   ...> ";
const FAREWELLS: [&str; 2] = ["quit", "exit"];

/// At a prompt, a failed command is the user's to see; in a script, the worst one is the exit status.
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
    let parsed = line::arguments(text).map(CommandLine::try_parse_from);
    match parsed {
        Ok(Ok(CommandLine { command: None, .. })) => Status::Done,
        Ok(Ok(CommandLine {
            command: Some(command),
            catalogue,
        })) => {
            let own_path = catalogue.map(|path| std::mem::replace(&mut session.path, path));
            let status = session.run(command);
            own_path.into_iter().for_each(|path| session.path = path);
            status
        }
        Ok(Err(complaint)) if complaint.use_stderr() => {
            session.console.note(
                complaint
                    .to_string()
                    .replace("Usage: lomcat ", "Usage: ")
                    .trim_end(),
            );
            Status::Failed
        }
        Ok(Err(help)) => {
            let outcome = session.console.say(help.to_string().trim_end());
            session.conclude(outcome.map(|()| Status::Done))
        }
        Err(error) => session.conclude(Err(error)),
    }
}

/// All that is done with a line before its command runs.
#[cfg(any(test, fuzzing))]
pub(crate) fn read_line(text: &str) {
    line::is_complete_with(&mut String::new(), text);
    line::arguments(text).map(CommandLine::try_parse_from).ok();
}

fn converse(session: &mut Session) -> Result<Status> {
    greet(session)?;
    let failed =
        |error: ReadlineError| Error::Request(format!("the terminal cannot be read ({error})"));
    let config = Config::builder()
        .completion_type(CompletionType::List)
        .max_history_size(2000)
        .map_err(failed)?
        .build();
    let mut editor: Editor<Completion, FileHistory> =
        Editor::with_config(config).map_err(failed)?;
    editor.set_helper(Some(Completion::new(session.path.clone())));
    // The shell works without a history, so failures to keep one are passed over.
    let history = history_path();
    history.as_ref().map(|path| editor.load_history(path));
    let mut text = String::new();
    loop {
        match editor.readline(if text.is_empty() {
            PROMPT
        } else {
            CONTINUATION
        }) {
            Ok(typed) if !line::is_complete_with(&mut text, &typed) => {}
            Ok(_) if is_farewell(&text) => return Ok(Status::Done),
            Ok(_) => {
                editor.add_history_entry(text.as_str()).map_err(failed)?;
                history.as_ref().map(|path| editor.append_history(path));
                session.interrupt.clear();
                run_line(session, &std::mem::take(&mut text));
            }
            Err(ReadlineError::Interrupted) => text.clear(),
            Err(ReadlineError::Eof) => return Ok(Status::Done),
            Err(error) => return Err(failed(error)),
        }
    }
}

fn run_script(session: &mut Session) -> Result<Status> {
    let (mut worst, mut text) = (Status::Done, String::new());
    for typed in io::stdin().lock().split(b'\n') {
        let typed = String::from_utf8(typed?)
            .map_err(|_| Error::Request("the script is not UTF-8 text".to_owned()))?;
        session.interrupt.check()?;
        if line::is_complete_with(&mut text, typed.trim_start_matches('\u{feff}')) {
            if is_farewell(&text) {
                return Ok(worst);
            }
            worst = worst.max(run_line(session, &std::mem::take(&mut text)));
        }
    }
    Ok(worst.max(run_line(session, &text)))
}

fn is_farewell(text: &str) -> bool {
    FAREWELLS
        .iter()
        .any(|word| word.eq_ignore_ascii_case(text.trim().trim_end_matches(';')))
}

fn greet(session: &mut Session) -> Result<()> {
    let records = match session.open() {
        Err(Error::NoCatalogue(_)) => 0,
        catalogue => catalogue?.count(&Query::all())?,
    };
    let path = session.path.display().to_string();
    session.console.note(&match records {
        0 => format!(
            "{path} has no records yet. `import PATH` adds some from a file or folder, and `demo` gives a tour."
        ),
        _ => format!("{path} has {}. `find WORDS` searches them.", phrase::counted(records, "record")),
    });
    session
        .console
        .note("`help` lists the commands, Tab completes, and `quit` leaves.");
    Ok(())
}

fn history_path() -> Option<PathBuf> {
    std::env::home_dir().map(|home| home.join(".lomcat_history"))
}

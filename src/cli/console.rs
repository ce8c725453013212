//! The user's terminal, or whatever stands in for it. Results go to standard output, all else to standard error.

use std::borrow::Cow;
use std::io::{self, BufWriter, IsTerminal, Stdout, Write};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};
use terminal_size::{Height, Width};
use textwrap::WordSplitter;

use super::prompt;
use super::report_file::Tables;
use crate::error::{Error, Result};

pub(super) struct Console {
    pub(super) output: BufWriter<Stdout>,
    /// Whether a person reads the results.
    pub(super) is_terminal: bool,
    /// Whether a person can be asked a question.
    pub(super) is_attended: bool,
    /// Whether a person reads the notes as they come.
    pub(super) notes_are_read: bool,
    /// Where listings go instead, if anywhere.
    pub(super) tables: Option<Tables>,
    progress: Option<ProgressBar>,
}

impl Console {
    pub(super) fn new() -> Self {
        let is_terminal = io::stdout().is_terminal();
        let output = BufWriter::with_capacity(1 << 16, io::stdout());
        Self {
            output,
            is_terminal,
            is_attended: is_terminal && io::stdin().is_terminal(),
            notes_are_read: io::stderr().is_terminal(),
            tables: None,
            progress: None,
        }
    }

    /// A result.
    pub(super) fn say(&mut self, text: &str) -> Result<()> {
        Ok(writeln!(self.output, "{}", printable(text))?)
    }

    /// A result in sentences, which may be broken to fit the terminal.
    pub(super) fn say_fitted(&mut self, text: &str) -> Result<()> {
        self.say(&wrapped(
            text,
            terminal_size::terminal_size_of(io::stdout()),
        ))
    }

    /// `text` after `start`, and below itself if it does not fit.
    pub(super) fn say_hanging(&mut self, start: &str, text: &str) -> Result<()> {
        let indent = " ".repeat(start.chars().count());
        let lines = wrapped(
            &format!("{indent}{text}"),
            terminal_size::terminal_size_of(io::stdout()),
        );
        self.say(&format!("{start}{}", lines.trim_start()))
    }

    /// A result that stands out on a terminal.
    pub(super) fn say_boldly(&mut self, text: &str) -> Result<()> {
        let (on, off) = if self.has_styles() {
            ("\x1b[1m", "\x1b[0m")
        } else {
            ("", "")
        };
        Ok(writeln!(self.output, "{on}{}{off}", printable(text))?)
    }

    /// Part of a document. It goes out as it is, unless to a terminal.
    pub(super) fn write_data(&mut self, bytes: &[u8]) -> Result<()> {
        Ok(self.data().write_all(bytes)?)
    }

    pub(super) fn data(&mut self) -> impl Write {
        Data(self)
    }

    pub(super) fn has_styles(&self) -> bool {
        let is_refused = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
        self.is_terminal
            && !is_refused
            && std::env::var_os("TERM").is_some_and(|name| name != "dumb")
    }

    /// A remark, warning or error.
    pub(super) fn note(&mut self, text: &str) {
        self.output.flush().ok();
        self.progress
            .as_ref()
            .map_or_else(|| note(text), |progress| progress.suspend(|| note(text)));
    }

    /// Shows a count that ticks on a terminal, while `work` runs.
    pub(super) fn with_progress<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let style =
            ProgressStyle::with_template("{spinner} {human_pos} records in {elapsed}  {wide_msg}");
        let progress = ProgressBar::new_spinner()
            .with_style(style.unwrap_or_else(|_| ProgressStyle::default_spinner()));
        if !progress.is_hidden() {
            progress.enable_steady_tick(Duration::from_millis(120));
            self.progress = Some(progress);
        }
        let outcome = work(self);
        self.progress.take().inspect(ProgressBar::finish_and_clear);
        outcome
    }

    /// Counts one record, which is in `file`.
    pub(super) fn advance(&self, file: &str) {
        if let Some(progress) = &self.progress {
            if progress.position() % 64 == 0 {
                progress.set_message(printable(file).into_owned());
            }
            progress.inc(1);
        }
    }

    /// Anything but a yes is a no.
    pub(super) fn agrees(&mut self, question: &str) -> Result<bool> {
        self.output.flush()?;
        let ask = || prompt::ask(&format!("{question} [y/N] "), &[]);
        match self
            .progress
            .as_ref()
            .map_or_else(ask, |progress| progress.suspend(ask))
        {
            Err(Error::Interrupted) => Ok(false),
            answer => Ok(matches!(answer?.to_lowercase().as_str(), "y" | "yes")),
        }
    }
}

/// Writers hand over whole characters.
struct Data<'a>(&'a mut Console);

impl Write for Data<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.0.is_terminal {
            self.0
                .output
                .write_all(printable(&String::from_utf8_lossy(bytes)).as_bytes())?;
        } else {
            self.0.output.write_all(bytes)?;
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.output.flush()
    }
}

/// For when the console is busy with a document. There is nowhere to report a failure to write a note.
pub(super) fn note(text: &str) {
    writeln!(
        io::stderr(),
        "{}",
        wrapped(
            &printable(text),
            terminal_size::terminal_size_of(io::stderr())
        )
    )
    .ok();
}

/// Breaks lines between words, never within a path, and keeps their indent.
fn wrapped(text: &str, terminal: Option<(Width, Height)>) -> String {
    let Some((Width(width), _)) = terminal else {
        return text.to_owned();
    };
    let lines = text.split('\n').map(|line| {
        let indent = &line[..line.len() - line.trim_start().len()];
        let options = textwrap::Options::new(width.into())
            .break_words(false)
            .word_splitter(WordSplitter::NoHyphenation);
        textwrap::fill(line, options.subsequent_indent(indent))
    });
    lines.collect::<Vec<_>>().join("\n")
}

/// `text` without the characters that would drive a terminal or turn its lines round.
pub(super) fn printable(text: &str) -> Cow<'_, str> {
    let is_unsafe = |c: char| {
        (c.is_control() && c != '\n')
            || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
    };
    if !text.contains(is_unsafe) {
        return Cow::Borrowed(text);
    }
    let safe = text.chars().map(|c| match c {
        '\t' | '\r' => ' ',
        _ if is_unsafe(c) => char::REPLACEMENT_CHARACTER,
        _ => c,
    });
    Cow::Owned(safe.collect())
}

//! The user's terminal, or whatever stands in for it. Results go to standard output, and all else
//! to standard error.

use std::borrow::Cow;
use std::io::{self, BufWriter, IsTerminal, Stdout, Write};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};
use terminal_size::{Height, Width, terminal_size_of};
use textwrap::core::Word;
use textwrap::{WordSeparator, WordSplitter};

use super::{prompt, status_line};
use crate::error::{Error, Result};
use crate::format::table::TableFile;

const OUTPUT_BUFFER_BYTES: usize = 1 << 16;
const PROGRESS_TEMPLATE: &str = "{spinner} {human_pos} records in {elapsed}  {wide_msg}";
const PROGRESS_TICK: Duration = Duration::from_millis(120);
/// The name of the file being read is shown afresh after so many records.
const RECORDS_PER_MESSAGE: u64 = 64;

/// Where a command's results, notes and questions go.
pub(super) struct Console {
    pub(super) output: BufWriter<Results>,
    /// Whether a person reads the results.
    pub(super) is_terminal: bool,
    /// Whether a person can be asked a question.
    pub(super) is_attended: bool,
    /// Whether a person reads the notes as they come.
    pub(super) notes_are_read: bool,
    /// Where listings go instead, if anywhere.
    pub(super) tables: Option<TableFile>,
    progress: Option<ProgressBar>,
}

/// Standard output, which may share a terminal with the status line.
pub(super) struct Results {
    stdout: Stdout,
    is_terminal: bool,
}

impl Write for Results {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.is_terminal {
            status_line::make_way(bytes.ends_with(b"\n"));
        }
        self.stdout.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.stdout.flush()
    }
}

impl Console {
    pub(super) fn new() -> Self {
        let is_terminal = io::stdout().is_terminal();
        let results = Results {
            stdout: io::stdout(),
            is_terminal,
        };

        Self {
            output: BufWriter::with_capacity(OUTPUT_BUFFER_BYTES, results),
            is_terminal,
            is_attended: is_terminal && io::stdin().is_terminal(),
            notes_are_read: io::stderr().is_terminal(),
            tables: None,
            progress: None,
        }
    }

    /// Prints a result.
    pub(super) fn say(&mut self, text: &str) -> Result<()> {
        Ok(writeln!(self.output, "{}", printable(text))?)
    }

    /// Prints a result in sentences, which may be broken to fit the terminal.
    pub(super) fn say_fitted(&mut self, text: &str) -> Result<()> {
        self.say(&wrapped(text, terminal_size_of(io::stdout())))
    }

    /// Prints `text` after `start`, and below itself if it does not fit.
    pub(super) fn say_hanging(&mut self, start: &str, text: &str) -> Result<()> {
        let lines = self.hanging(start, text);
        Ok(writeln!(self.output, "{lines}")?)
    }

    /// Prints a result that stands out on a terminal.
    pub(super) fn say_boldly(&mut self, text: &str) -> Result<()> {
        let line = self.bold(text);
        Ok(writeln!(self.output, "{line}")?)
    }

    /// What [`Console::say_hanging`] prints, for lines that must wait their turn.
    pub(super) fn hanging(&self, start: &str, text: &str) -> String {
        let start = printable(start);
        let text = printable(text);
        if !self.is_terminal {
            return format!("{start}{text}");
        }

        let indent = " ".repeat(start.chars().count());
        let lines = wrapped(&format!("{indent}{text}"), terminal_size_of(io::stdout()));
        format!("{start}{}", lines.trim_start())
    }

    /// What [`Console::say_boldly`] prints, for a line that must wait its turn.
    pub(super) fn bold(&self, text: &str) -> String {
        let text = printable(text);
        if self.has_styles() {
            format!("\x1b[1m{text}\x1b[0m")
        } else {
            text.into_owned()
        }
    }

    /// Prints part of a document. It goes out as it is, unless to a terminal.
    pub(super) fn write_data(&mut self, bytes: &[u8]) -> Result<()> {
        Ok(self.data().write_all(bytes)?)
    }

    /// Standard output, for the writer of a document.
    pub(super) fn data(&mut self) -> impl Write {
        Data(self)
    }

    pub(super) fn has_styles(&self) -> bool {
        if !self.is_terminal {
            return false;
        }

        let is_refused = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
        let is_capable = std::env::var_os("TERM").is_some_and(|name| name != "dumb");
        is_capable && !is_refused
    }

    /// Prints a remark, warning or error.
    pub(super) fn note(&mut self, text: &str) {
        // A failure to write the results is reported when the command ends.
        self.output.flush().ok();
        self.clear_of_progress(|| note(text));
    }

    /// Shows a count that ticks on a terminal, while `work` runs.
    pub(super) fn with_progress<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let style = ProgressStyle::with_template(PROGRESS_TEMPLATE)
            .unwrap_or_else(|_| ProgressStyle::default_spinner());
        let progress = ProgressBar::new_spinner().with_style(style);
        if !progress.is_hidden() {
            progress.enable_steady_tick(PROGRESS_TICK);
            self.progress = Some(progress);
        }

        let had_status_line = status_line::set_wanted(false);
        let outcome = work(self);
        status_line::set_wanted(had_status_line);

        if let Some(progress) = self.progress.take() {
            progress.finish_and_clear();
        }
        outcome
    }

    /// Counts one record, which is in `file`.
    pub(super) fn advance(&self, file: &str) {
        let Some(progress) = &self.progress else {
            return;
        };

        if progress.position() % RECORDS_PER_MESSAGE == 0 {
            progress.set_message(printable(file).into_owned());
        }
        progress.inc(1);
    }

    /// Asks a question. Anything but a yes is a no.
    pub(super) fn agrees(&mut self, question: &str) -> Result<bool> {
        self.output.flush()?;

        let prompt = format!("{question} [y/N] ");
        match self.clear_of_progress(|| prompt::ask(&prompt, &[])) {
            Ok(answer) => Ok(matches!(answer.to_lowercase().as_str(), "y" | "yes")),
            Err(Error::Interrupted) => Ok(false),
            Err(error) => Err(error),
        }
    }

    /// Takes the ticking count off the screen while `work` writes there.
    fn clear_of_progress<T>(&self, work: impl FnOnce() -> T) -> T {
        match &self.progress {
            Some(progress) => progress.suspend(work),
            None => work(),
        }
    }
}

/// Standard output for a document. Its writers hand over whole characters.
struct Data<'a>(&'a mut Console);

impl Write for Data<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let Self(console) = self;
        if console.is_terminal {
            let text = String::from_utf8_lossy(bytes);
            console.output.write_all(printable(&text).as_bytes())?;
        } else {
            console.output.write_all(bytes)?;
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.output.flush()
    }
}

/// Prints a note while the console is busy with a document.
pub(super) fn note(text: &str) {
    let lines = wrapped(&printable(text), terminal_size_of(io::stderr()));
    status_line::erase();

    // There is nowhere to report a failure to write a note.
    writeln!(io::stderr(), "{lines}").ok();
}

/// Breaks lines between words, never within a path or a command, and keeps their indent.
fn wrapped(text: &str, terminal: Option<(Width, Height)>) -> String {
    let Some((Width(width), _)) = terminal else {
        return text.to_owned();
    };

    let mut lines = Vec::new();
    for line in text.split('\n') {
        let indent = &line[..line.len() - line.trim_start().len()];
        let options = textwrap::Options::new(width.into())
            .break_words(false)
            .word_separator(WordSeparator::Custom(words_and_commands))
            .word_splitter(WordSplitter::NoHyphenation)
            .subsequent_indent(indent);
        lines.push(textwrap::fill(line, options));
    }
    lines.join("\n")
}

/// The words of a line. A command between backticks counts as one word, since pasting it with a
/// line break would run half of it.
fn words_and_commands(line: &str) -> Box<dyn Iterator<Item = Word<'_>> + '_> {
    let mut words = Vec::new();
    let mut start = 0;
    let mut is_in_command = false;

    for (at, character) in line.char_indices() {
        if !is_in_command && character != ' ' && line[..at].ends_with(' ') {
            words.push(Word::from(&line[start..at]));
            start = at;
        }
        if character == '`' {
            is_in_command = !is_in_command && line[at + 1..].contains('`');
        }
    }

    words.push(Word::from(&line[start..]));
    Box::new(words.into_iter())
}

/// `text` without the characters that would drive a terminal or turn its lines round.
pub(super) fn printable(text: &str) -> Cow<'_, str> {
    if !text.contains(is_unprintable) {
        return Cow::Borrowed(text);
    }

    let safe = text.chars().map(|character| match character {
        '\t' | '\r' => ' ',
        _ if is_unprintable(character) => char::REPLACEMENT_CHARACTER,
        _ => character,
    });
    Cow::Owned(safe.collect())
}

fn is_unprintable(character: char) -> bool {
    let sets_direction = matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    sets_direction || (character.is_control() && character != '\n')
}

#[cfg(test)]
mod tests {
    use super::*;

    fn in_twenty_columns(text: &str) -> String {
        wrapped(text, Some((Width(20), Height(24))))
    }

    #[test]
    fn a_command_is_never_broken_across_lines() {
        assert_eq!(
            in_twenty_columns("2 groups. `merge 101 102 103 104` unites the first."),
            "2 groups.\n`merge 101 102 103 104`\nunites the first."
        );
    }

    #[test]
    fn a_lone_backtick_does_not_stop_lines_from_being_broken() {
        assert_eq!(
            in_twenty_columns("  the `title of a record is long"),
            "  the `title of a\n  record is long"
        );
    }
}

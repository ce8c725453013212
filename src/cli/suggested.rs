//! The commands that lomcat prints for its user to paste, where they hold text from a record or a
//! query. Each means the same in lomcat's shell and in bash, or else it is not printed.

use super::console::printable;
use crate::catalogue::{Facet, Variants};
use crate::query::Query;
use crate::report::page::NextStep;
use crate::text::phrase;

/// A command that is being put together.
struct Command(String);

/// The command for a report's next step. `query` chose the report's records.
pub(super) fn next_step(step: &NextStep, query: &str) -> Option<String> {
    match step {
        NextStep::Find(condition) => {
            let narrowed = Query::narrowed(query, condition);
            Command::new("find").query(&narrowed).finish()
        }
        NextStep::Repair(weakness) => Command::new("fix")
            .query(query)
            .flag("--only")
            .word(weakness.name())
            .finish(),
    }
}

/// The command that gives a value its commonest spelling, in the records of `query`.
pub(super) fn unify(variants: &Variants, facet: Facet, query: &str) -> Option<String> {
    let mut command = if query.is_empty() {
        Command::new("set").flag("--all")
    } else if query
        .chars()
        .all(|c| c.is_ascii_digit() || " ,".contains(c))
    {
        // `set` refuses bare numbers, in case they were meant as ids.
        Command::new("set").query(&format!("({query})"))
    } else {
        Command::new("set").query(query)
    };

    command = command.word(facet.name()).flag("--whole");
    for other in &variants.others {
        command = command
            .flag("--replace")
            .word(&other.value)
            .word(&variants.commonest.value);
    }
    command.finish()
}

/// The command that shows a scheme, to stand between backticks in a sentence. A name that cannot
/// be printed is left for the user to fill in.
pub(super) fn browse(scheme: &str) -> String {
    let mut command = Command::new("browse");
    if scheme.starts_with('-') {
        command = command.flag("--");
    }

    let command = command.word(scheme).finish().and_then(within_sentence);
    command.unwrap_or_else(|| "browse SCHEME".to_owned())
}

/// A command with a backtick in it cannot stand between backticks: nobody could see where it ends.
pub(super) fn within_sentence(command: String) -> Option<String> {
    if command.contains('`') {
        None
    } else {
        Some(command)
    }
}

impl Command {
    fn new(name: &str) -> Self {
        Self(name.to_owned())
    }

    fn flag(self, flag: &'static str) -> Self {
        Self(format!("{} {flag}", self.0))
    }

    fn word(self, text: &str) -> Self {
        Self(format!("{} {}", self.0, phrase::as_argument(text)))
    }

    fn query(self, text: &str) -> Self {
        if text.is_empty() {
            return self;
        }
        Self(format!("{} {}", self.0, Query::as_arguments(text)))
    }

    /// There is no command if the terminal would show anything other than its text.
    fn finish(self) -> Option<String> {
        let Self(text) = self;
        if text.contains('\n') || printable(&text) != text {
            return None;
        }
        Some(text)
    }
}

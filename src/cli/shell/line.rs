//! From a line of the shell to the arguments of a command. What a word is for decides how it is
//! read.

use std::ffi::OsString;

use clap::{Arg, Command, CommandFactory};

use super::paths;
use super::words::{self, Word};
use crate::cli::arguments::{ASSIGNMENT, EDITS, PATH, QUERY, STATEMENT, WORDS};
use crate::cli::{CommandLine, other_names};
use crate::edit::Assignment;
use crate::error::{Error, Result};
use crate::query::Query;
use crate::text::phrase;

/// Words that start a statement with no `sql` before it. Those that write are here so that they
/// can be refused in plain words.
const SQL_STARTS: [&str; 11] = [
    "select", "with", "values", "explain", "pragma", "insert", "update", "drop", "create", "alter",
    "attach",
];

/// What a word of a command is for.
#[derive(Clone, Copy)]
pub(super) enum Role<'c> {
    /// The name of one of this command's subcommands.
    Subcommand(&'c Command),
    /// One of this command's flags.
    Flag(&'c Command),
    Value(&'c Arg),
    Surplus,
}

/// How far the words so far have led through the tree of commands.
struct Progress<'c> {
    command: &'c Command,
    /// How many of the command's positional arguments have had all their values.
    filled: usize,
    /// The flag that is waiting for values, and how many more it can take.
    awaited: Option<(&'c Arg, usize)>,
}

impl Role<'_> {
    /// Whether it is a value that help calls `name`.
    pub(super) fn is_value(self, name: &str) -> bool {
        let Self::Value(argument) = self else {
            return false;
        };
        let names = argument.get_value_names().unwrap_or_default();
        names.iter().any(|known| known == name)
    }
}

impl<'c> Progress<'c> {
    fn role_of(&mut self, word: &Word) -> Role<'c> {
        if let Some((argument, room)) = self.awaited.take()
            && !(takes_several(argument) && word.raw.starts_with("--"))
        {
            if room > 1 {
                self.awaited = Some((argument, room - 1));
            }
            return Role::Value(argument);
        }

        let command = self.command;
        if word.raw.starts_with('-') && word.raw != "-" {
            self.awaited = command
                .get_arguments()
                .find(|flag| is_named(flag, &word.text) && flag.get_action().takes_values())
                .map(|flag| (flag, most_values(flag)));
            return Role::Flag(command);
        }

        let may_be_a_value = command.get_positionals().next().is_some()
            && command.find_subcommand(&word.text).is_none();
        if command.has_subcommands() && !may_be_a_value {
            if let Some(subcommand) = command.find_subcommand(word.text.to_lowercase()) {
                self.command = subcommand;
            }
            return Role::Subcommand(command);
        }

        let Some(argument) = command.get_positionals().nth(self.filled) else {
            return Role::Surplus;
        };
        if !takes_several(argument) {
            self.filled += 1;
        }
        Role::Value(argument)
    }
}

pub(super) fn tree() -> Command {
    let mut tree = CommandLine::command();
    tree.build();
    tree
}

pub(super) fn roles<'c>(tree: &'c Command, words: &[Word]) -> Vec<Role<'c>> {
    let mut progress = Progress {
        command: tree,
        filled: 0,
        awaited: None,
    };
    words.iter().map(|word| progress.role_of(word)).collect()
}

fn is_named(flag: &Arg, typed: &str) -> bool {
    let long = flag.get_long().map(|name| format!("--{name}"));
    let short = flag.get_short().map(|letter| format!("-{letter}"));
    long.as_deref() == Some(typed) || short.as_deref() == Some(typed)
}

fn most_values(argument: &Arg) -> usize {
    argument
        .get_num_args()
        .map_or(1, |count| count.max_values())
}

fn takes_several(argument: &Arg) -> bool {
    most_values(argument) > 1
}

pub(super) fn is_sql(text: &str) -> bool {
    let mut words = text.trim_start().split(|c: char| !c.is_alphabetic());
    let first = words.next().unwrap_or("");
    SQL_STARTS
        .iter()
        .any(|start| start.eq_ignore_ascii_case(first))
}

/// Adds a typed line to `text`, and says whether that can now run. Bare SQL runs at a semicolon or
/// an empty line.
pub(super) fn is_complete_with(text: &mut String, typed: &str) -> bool {
    if !text.is_empty() {
        text.push('\n');
    }
    text.push_str(typed.trim_end());

    if !is_sql(text) {
        return !words::ends_at_quoted_line_break(text);
    }

    let code = match typed.split_once("--") {
        Some((code, _)) if !has_open_string(code) => code,
        _ => typed,
    };
    typed.trim().is_empty() || (code.trim_end().ends_with(';') && !has_open_string(text))
}

/// Whether SQL ends inside a string. An apostrophe in a comment does not count.
fn has_open_string(sql: &str) -> bool {
    let mut marks = 0;
    for line in sql.lines() {
        let code = line.split_once(" -- ").map_or(line, |(code, _)| code);
        marks += code.matches('\'').count();
    }
    marks % 2 == 1
}

/// The arguments that the same command would have outside the shell.
pub(super) fn arguments(line: &str) -> Result<Vec<OsString>> {
    let line = line.trim();
    if is_sql(line) {
        return Ok(["lomcat", "sql", "--", line].map(OsString::from).into());
    }

    // Examples are often copied with the program's name, and SQL teaches the habit of a semicolon.
    let line = line.strip_prefix("lomcat ").unwrap_or(line);
    let line = line.trim_end_matches(';');

    let mut arguments = vec![OsString::from("lomcat")];
    if line.starts_with('#') {
        return Ok(arguments);
    }

    let tree = tree();
    let words = words::split(line);
    let roles = roles(&tree, &words);
    let edits_start = edits_start(&words, &roles);
    let mut query_position = None;

    let mut at = 0;
    while let Some(word) = words.get(at) {
        let role = roles[at];
        let mut taken = 1;

        if role.is_value(STATEMENT) && !word.raw.starts_with(['"', '\'']) {
            taken = statement_length(&words[at..]);
            arguments.push(line[word.start..words[at + taken - 1].end()].into());
        } else if is_search_word(word, role) {
            // Anything may be searched for, so it goes on as it was typed.
            extend_query(&mut arguments, &mut query_position, word.raw);
        } else if word.is_open {
            let message = "a quotation mark is never closed";
            return Err(Error::Request(message.to_owned()));
        } else if role.is_value(QUERY) || (role.is_value(EDITS) && at < edits_start) {
            extend_query(&mut arguments, &mut query_position, &query_text(word));
        } else if let Role::Value(argument) = role
            && role.is_value(PATH)
            && takes_several(argument)
        {
            let count = roles[at..].iter().take_while(|role| role.is_value(PATH));
            let found = paths::expanded(&words[at..at + count.count()]);
            taken = found.words;
            arguments.extend(found.paths.into_iter().map(OsString::from));
        } else {
            arguments.push(single_argument(word, role)?);
        }
        at += taken;
    }
    Ok(arguments)
}

/// All of a query goes into one argument, whose first space has it read as it stands.
fn extend_query(arguments: &mut Vec<OsString>, position: &mut Option<usize>, word: &str) {
    let position = *position.get_or_insert_with(|| {
        arguments.push(OsString::new());
        arguments.len() - 1
    });
    arguments[position].push(format!(" {word}"));
}

/// In a search, what has one hyphen and is no flag is a word, as in `-ing endings`.
fn is_search_word(word: &Word, role: Role) -> bool {
    let Role::Flag(command) = role else {
        return role.is_value(WORDS);
    };

    let takes_words = command
        .get_positionals()
        .any(|argument| Role::Value(argument).is_value(WORDS));
    let mut letters = command.get_arguments().filter_map(Arg::get_short);
    takes_words
        && !word.raw.starts_with("--")
        && !letters.any(|letter| word.raw == format!("-{letter}"))
}

fn single_argument(word: &Word, role: Role) -> Result<OsString> {
    Ok(match role {
        Role::Subcommand(parent) => subcommand(parent, &word.text)?.into(),
        _ if role.is_value(PATH) || role.is_value("FILE") => paths::resolved(&word.text).into(),
        _ if role.is_value(EDITS) || role.is_value(ASSIGNMENT) => assignment_text(word).into(),
        _ => word.text.clone().into(),
    })
}

/// Where the query of `set` ends: at its first assignment, or else at the one field of a
/// replacement.
fn edits_start(words: &[Word], roles: &[Role]) -> usize {
    let mut last = 0;
    for (at, word) in words.iter().enumerate() {
        if roles[at].is_value(EDITS) {
            last = at;
            if !word.raw.starts_with('"') && Assignment::is_one(&assignment_text(word)) {
                break;
            }
        }
    }
    last
}

/// Without its quotation marks `title="=1+1"` would be a condition, so a space takes their place.
fn assignment_text(word: &Word) -> String {
    if Assignment::is_one(word.raw) && !Assignment::is_one(&word.text) {
        word.text.replacen('=', "= ", 1)
    } else {
        word.text.clone()
    }
}

fn subcommand(parent: &Command, typed: &str) -> Result<String> {
    let name = match typed {
        "?" => "help".to_owned(),
        _ => typed.to_lowercase(),
    };
    if parent.find_subcommand(&name).is_some() {
        return Ok(name);
    }

    if let Some(complaint) = other_names::complaint(typed)
        && parent.get_name() == "lomcat"
    {
        return Err(Error::Request(complaint));
    }

    let known = parent.get_subcommands().map(Command::get_name);
    let mut advice = phrase::suggestion(typed, known.chain(["quit"]));
    if advice.is_empty() && parent.get_name() == "lomcat" {
        advice = format!(
            " To search, type `search {}`.",
            phrase::shortened(typed, 40)
        );
    }

    Err(Error::Request(format!(
        "there is no command {}.{advice} `help` lists the commands",
        phrase::quoted(typed)
    )))
}

/// How many words unquoted SQL has. It runs to the end of the line, or to the first flag.
fn statement_length(words: &[Word]) -> usize {
    let is_flag = |word: &Word| matches!(word.raw.split('=').next(), Some("--format" | "--limit"));
    let end = words.iter().position(is_flag).unwrap_or(words.len());
    end.max(1)
}

/// A word as the query language would have it, which knows only double quotation marks.
fn query_text(word: &Word) -> String {
    let Some(start) = word.single_quote_at else {
        return word.raw.to_owned();
    };

    // A whole word in single quotation marks is what a system's shell would pass on.
    let (subject, value) = word.text.split_at(start);
    if subject.is_empty() {
        Query::part_of(value)
    } else if value.starts_with('"') {
        word.text.clone()
    } else {
        format!("{subject}{}", Query::quoted(value))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_query_and_a_statement_reach_their_commands_as_typed() {
        for (line, expected) in [
            (
                r#"find "plate tectonics" --limit 2 l'eau"#,
                &["find", r#" "plate tectonics" l'eau"#, "--limit", "2"][..],
            ),
            ("FIND title:'hot rocks';", &["find", " title:\"hot rocks\""]),
            (
                "sql select 'a  b', \"c\" --format csv",
                &["sql", "select 'a  b', \"c\"", "--format", "csv"],
            ),
            ("sql \"select 1\"", &["sql", "select 1"]),
            ("# a comment", &[]),
        ] {
            assert_eq!(arguments(line).unwrap()[1..], *expected, "{line}");
        }
    }

    #[test]
    fn sql_waits_for_a_semicolon_outside_a_string() {
        let mut text = String::new();
        let endings = ["SELECT 'a;", "b'", "FROM records; -- that's all"]
            .map(|typed| is_complete_with(&mut text, typed));
        assert_eq!(endings, [false, false, true]);
    }
}

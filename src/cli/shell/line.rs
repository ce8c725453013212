//! From a line of the shell to the arguments of a command. What a word is for decides how it is read.

use std::ffi::OsString;

use clap::{Arg, Command, CommandFactory};

use super::paths;
use super::words::{self, Word};
use crate::cli::CommandLine;
use crate::cli::arguments::{EDITS, PATH, QUERY, STATEMENT};
use crate::edit::Assignment;
use crate::error::{Error, Result};
use crate::text::phrase;

/// Words that start a statement with no `sql` before it. Those that write are here to be refused in plain words.
const SQL_STARTS: [&str; 11] = [
    "select", "with", "values", "explain", "pragma", "insert", "update", "drop", "create", "alter",
    "attach",
];

#[derive(Clone, Copy)]
pub(super) enum Role<'c> {
    /// The name of one of this command's subcommands.
    Subcommand(&'c Command),
    /// One of this command's flags.
    Flag(&'c Command),
    Value(&'c Arg),
    Surplus,
}

impl Role<'_> {
    pub(super) fn is_value(self, name: &str) -> bool {
        matches!(self, Self::Value(argument) if argument.get_value_names().is_some_and(|names| names.iter().any(|known| known == name)))
    }
}

pub(super) fn tree() -> Command {
    let mut tree = CommandLine::command();
    tree.build();
    tree
}

pub(super) fn roles<'c>(tree: &'c Command, words: &[Word]) -> Vec<Role<'c>> {
    let (mut command, mut positionals, mut awaited, mut room) = (tree, 0, None::<&Arg>, 0);
    let role = |word: &Word| {
        if let Some(argument) = awaited
            .take()
            .filter(|argument| !(takes_several(argument) && word.raw.starts_with("--")))
        {
            room -= 1;
            awaited = Some(argument).filter(|_| room > 0);
            return Role::Value(argument);
        }
        if word.raw.starts_with('-') && word.raw != "-" {
            let is_named = |argument: &&Arg| {
                argument
                    .get_long()
                    .is_some_and(|long| word.text == format!("--{long}"))
                    || argument
                        .get_short()
                        .is_some_and(|short| word.text == format!("-{short}"))
            };
            awaited = command
                .get_arguments()
                .find(is_named)
                .filter(|argument| argument.get_action().takes_values());
            room = awaited
                .and_then(Arg::get_num_args)
                .map_or(1, |count| count.max_values());
            return Role::Flag(command);
        }
        let may_be_a_value = command.get_positionals().next().is_some()
            && command.find_subcommand(&word.text).is_none();
        if command.has_subcommands() && !may_be_a_value {
            let parent = command;
            command = command
                .find_subcommand(word.text.to_lowercase())
                .unwrap_or(command);
            return Role::Subcommand(parent);
        }
        let argument = command.get_positionals().nth(positionals);
        positionals += usize::from(!argument.is_some_and(takes_several));
        argument.map_or(Role::Surplus, Role::Value)
    };
    words.iter().map(role).collect()
}

fn takes_several(argument: &Arg) -> bool {
    argument
        .get_num_args()
        .is_some_and(|count| count.max_values() > 1)
}

pub(super) fn is_sql(text: &str) -> bool {
    let first = text
        .trim_start()
        .split(|c: char| !c.is_alphabetic())
        .next()
        .unwrap_or("");
    SQL_STARTS
        .iter()
        .any(|start| start.eq_ignore_ascii_case(first))
}

/// Adds a typed line to `text`, and says whether that can now run. Bare SQL runs at a semicolon or an empty line.
pub(super) fn is_complete_with(text: &mut String, typed: &str) -> bool {
    text.extend([if text.is_empty() { "" } else { "\n" }, typed.trim_end()]);
    let code = typed
        .split("--")
        .next()
        .filter(|code| code.matches('\'').count() % 2 == 0)
        .unwrap_or(typed)
        .trim_end();
    let is_in_string = || {
        text.lines()
            .map(|line| {
                line.split(" -- ")
                    .next()
                    .unwrap_or(line)
                    .matches('\'')
                    .count()
            })
            .sum::<usize>()
            % 2
            == 1
    };
    !is_sql(text) || typed.trim().is_empty() || (code.ends_with(';') && !is_in_string())
}

/// The arguments that the same command would have outside the shell.
pub(super) fn arguments(line: &str) -> Result<Vec<OsString>> {
    let line = line.trim();
    let mut arguments: Vec<OsString> = vec!["lomcat".into()];
    if is_sql(line) {
        arguments.extend(["sql", "--", line].map(OsString::from));
        return Ok(arguments);
    }
    // Examples are often copied with the program's name, and SQL teaches the habit of a semicolon.
    let line = line
        .strip_prefix("lomcat ")
        .unwrap_or(line)
        .trim_end_matches(';');
    let (tree, words) = (
        tree(),
        if line.starts_with('#') {
            Vec::new()
        } else {
            words::split(line)
        },
    );
    let roles = roles(&tree, &words);
    let (mut at, mut query) = (0, None);
    while let Some((word, role)) = words.get(at).zip(roles.get(at).copied()) {
        let mut taken = 1;
        match role {
            _ if role.is_value(STATEMENT) && !word.raw.starts_with(['"', '\'']) => {
                taken = statement(line, &words[at..], &mut arguments)
            }
            _ if word.is_open => {
                return Err(Error::Request(
                    "a quotation mark is never closed".to_owned(),
                ));
            }
            Role::Subcommand(parent) => arguments.push(subcommand(parent, &word.text)?.into()),
            // All of a query goes into one argument, which is then read as it was typed.
            _ if role.is_value(QUERY)
                || (role.is_value(EDITS) && is_in_query(&words, &roles, at)) =>
            {
                let position = *query.get_or_insert(arguments.len());
                arguments.resize(arguments.len().max(position + 1), OsString::new());
                arguments[position].push(format!(" {}", query_text(word)));
            }
            Role::Value(argument) if role.is_value(PATH) && takes_several(argument) => {
                let run = words[at..]
                    .iter()
                    .zip(&roles[at..])
                    .take_while(|(_, role)| role.is_value(PATH));
                let found;
                (found, taken) =
                    paths::expanded(&run.map(|(word, _)| word.text.as_str()).collect::<Vec<_>>());
                arguments.extend(found.into_iter().map(OsString::from));
            }
            _ if role.is_value(PATH) || role.is_value("FILE") => {
                arguments.push(paths::resolved(&word.text).into())
            }
            _ => arguments.push(word.text.clone().into()),
        }
        at += taken;
    }
    Ok(arguments)
}

/// `set`'s query comes before its assignments, or else before the one field of a replacement.
fn is_in_query(words: &[Word], roles: &[Role], at: usize) -> bool {
    let own: Vec<usize> = (0..words.len())
        .filter(|position| roles[*position].is_value(EDITS))
        .collect();
    let first_assignment = own.iter().find(|position| {
        !words[**position].raw.starts_with('"') && Assignment::is_one(&words[**position].text)
    });
    first_assignment.or(own.last()).is_some_and(|end| at < *end)
}

fn subcommand(parent: &Command, typed: &str) -> Result<String> {
    let name = if typed == "?" {
        "help".to_owned()
    } else {
        typed.to_lowercase()
    };
    if parent.find_subcommand(&name).is_some() {
        return Ok(name);
    }
    let advice = match phrase::suggestion(
        typed,
        parent
            .get_subcommands()
            .map(Command::get_name)
            .chain(["quit"]),
    ) {
        nothing if nothing.is_empty() && parent.get_name() == "lomcat" => {
            format!(" To search, type `find {}`.", phrase::shortened(typed, 40))
        }
        suggestion => suggestion,
    };
    Err(Error::Request(format!(
        "there is no command {}.{advice} `help` lists the commands",
        phrase::quoted(typed)
    )))
}

/// Unquoted SQL runs to the end of the line, or to the first flag.
fn statement(line: &str, words: &[Word], arguments: &mut Vec<OsString>) -> usize {
    let count = words
        .iter()
        .take_while(|word| !matches!(word.raw.split('=').next(), Some("--format" | "--limit")))
        .count()
        .max(1);
    arguments.push(line[words[0].start..words[count - 1].end()].into());
    count
}

/// The query language has only double quotation marks.
fn query_text(word: &Word) -> String {
    match word.raw.split_once('\'') {
        Some((before, rest)) if word.is_quoted && !word.raw.contains('"') => {
            format!("{before}\"{}\"", rest.trim_end_matches('\''))
        }
        _ => word.raw.to_owned(),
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

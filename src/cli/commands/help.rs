use clap::{Args, CommandFactory};

use crate::cli::CommandLine;
use crate::cli::arguments::COMMAND;
use crate::cli::listing::write_pairs;
use crate::cli::session::{Session, Status};
use crate::error::{Error, Result};
use crate::text::phrase;

pub(in crate::cli) const QUERY_TOPIC: &str = "query";
const QUERY_EXAMPLES: &[(&str, &str)] = &[
    (
        "volcano erupt*",
        "words in the title, description, keywords or subjects; * is any ending",
    ),
    ("\"plate tectonics\"", "words next to each other"),
    (
        "title:volcano",
        "words in one field; `fields` lists the fields",
    ),
    ("type:exercise", "a whole term or code"),
    ("id:12  id:3..9", "records by number"),
    ("language:en", "English, including en-GB"),
    ("age:9  date:2010..2015", "by meaning: age:9 finds 7-11"),
    (
        "time<=30m  size>5MB",
        "less or more; also difficulty>=medium",
    ),
    (
        "under:jacs/K100",
        "a class and all below it; `browse` shows the classes",
    ),
    ("fails:jorum", "records with errors under a profile"),
    ("weak:html", "records with a weakness that `quality` names"),
    ("has:keyword", "records with a value in a field"),
    ("missing:description", "records with none"),
    (
        "a b   a OR b   NOT a",
        "both, either, not; brackets group them",
    ),
];

/// List the commands, or explain one with examples. `help query` explains searching
#[derive(Args)]
#[command(after_help = "Examples:
  help import
  help query")]
pub(in crate::cli) struct Arguments {
    /// A command, or `query`
    #[arg(value_name = COMMAND)]
    topic: Vec<String>,
}

impl Arguments {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        let mut command = CommandLine::command();
        command.build();
        match self.topic.as_slice() {
            [] if session.is_in_shell => list_commands(session, &command)?,
            [topic] if topic == QUERY_TOPIC => {
                session.console.say(
                    "A query is words and conditions. Letter case and accents do not matter.\n",
                )?;
                write_examples(
                    session,
                    QUERY_EXAMPLES
                        .iter()
                        .map(|(example, meaning)| (*example, (*meaning).to_owned())),
                )?;
            }
            names => {
                let mut command = names
                    .iter()
                    .try_fold(&command, |command, name| subcommand(command, name))?
                    .clone();
                session
                    .console
                    .say(command.render_help().to_string().trim_end())?;
            }
        }
        Ok(Status::Done)
    }
}

fn subcommand<'a>(command: &'a clap::Command, name: &str) -> Result<&'a clap::Command> {
    command.find_subcommand(name).ok_or_else(|| {
        let suggestion = phrase::suggestion(
            name,
            command
                .get_subcommands()
                .map(clap::Command::get_name)
                .chain([QUERY_TOPIC]),
        );
        Error::Request(format!(
            "there is no help on {}.{suggestion} `help` lists the commands",
            phrase::quoted(name)
        ))
    })
}

fn list_commands(session: &mut Session, tree: &clap::Command) -> Result<()> {
    let commands = tree.get_subcommands().map(|command| {
        (
            command.get_name(),
            command
                .get_about()
                .map(ToString::to_string)
                .unwrap_or_default(),
        )
    });
    write_examples(
        session,
        commands.chain([("quit", "Leave the shell".to_owned())]),
    )?;
    session
        .console
        .say("\nTab completes commands, fields, terms and paths. Ctrl-C stops a command.")
}

fn write_examples<'a>(
    session: &mut Session,
    pairs: impl Iterator<Item = (&'a str, String)>,
) -> Result<()> {
    write_pairs(&mut session.console, &pairs.collect::<Vec<_>>(), 0)
}
